/** The long Monte Carlo, as two tables. */
import { print } from "../../../host/cli/output.js";
import { ESTIMATORS } from "../../../host/coverage/study.js";
import { Random } from "../../../host/simulate/random.js";
import { grouped } from "../../../host/text/wording.js";
import { printTable } from "../../bench/table.js";
import {
  SCENARIOS,
  shippedMonitor,
  TARGETS,
  withBaselinePosition,
  withShrunkLevels,
  type Monitor,
} from "./monitors.js";
import { DOUBT, falseAlertRate, misleadingRate, type Effort, type Rate } from "./rates.js";

const SHRINK_FACTOR = 0.75;
const CONFIDENCE = `${100 * (1 - DOUBT)}%`;

function cell(rate: Rate, bound: "upperBound" | "lowerBound", wanted: Rate["verdict"]): string {
  const [measured, limit] = [rate.count / rate.trials, rate[bound]].map((value) => (value / rate.budget).toFixed(2));
  return `${measured} (${limit})${rate.verdict === wanted ? "" : ` ${rate.verdict}`}`;
}

async function reportShipped(effort: Effort, random: () => Random): Promise<boolean> {
  const rows = [
    ["Scenario", "Estimator", "Exclusion", "VPL (m)", "Vertical", "Horizontal", "False alerts", "Would miss"],
  ];
  let passed = true;
  for (const [name, scenario] of Object.entries(SCENARIOS)) {
    process.stderr.write(`Running the scenario ${name}\n`);
    for (const exclusion of [false, true]) {
      for (const estimator of ESTIMATORS) {
        const monitor = await shippedMonitor({ ...scenario, estimator, exclusion });
        const misleading = TARGETS.map((target) => misleadingRate(monitor, target, effort, random()));
        const rates = [...misleading, falseAlertRate(monitor, effort, random())];
        const unseen = misleading.map(({ unseenShortfall }) => `${Math.ceil(100 * unseenShortfall)}%`).join(", ");
        passed &&= rates.every(({ verdict }) => verdict === "within");
        const vpl = (monitor.nominal.own ?? monitor.nominal).vpl?.toFixed(1) ?? "";
        const cells = rates.map((rate) => cell(rate, "upperBound", "within"));
        rows.push([name, estimator, exclusion ? "on" : "off", vpl, ...cells, unseen]);
      }
    }
  }
  await print(
    `Rate over budget, of ${grouped(effort.trials)} trials each. In brackets, its ${CONFIDENCE} upper bound.\n\n`,
  );
  await printTable(rows, 3);
  return passed;
}

async function reportBroken(effort: Effort, random: () => Random): Promise<boolean> {
  const [baseline, optimal] = await Promise.all(
    ESTIMATORS.map((estimator) => shippedMonitor({ ...SCENARIOS.dual, estimator })),
  );
  const broken: Record<string, Monitor> = {
    [`Baseline levels times ${SHRINK_FACTOR}`]: withShrunkLevels(baseline, SHRINK_FACTOR),
    [`Optimal levels times ${SHRINK_FACTOR}`]: withShrunkLevels(optimal, SHRINK_FACTOR),
    "Optimal levels with the baseline position": await withBaselinePosition(optimal),
    [`Tight levels times ${SHRINK_FACTOR}`]: withShrunkLevels(await shippedMonitor(SCENARIOS.tight), SHRINK_FACTOR),
    [`Own levels times ${SHRINK_FACTOR}`]: withShrunkLevels(await shippedMonitor(SCENARIOS.own), SHRINK_FACTOR),
  };
  const results = Object.entries(broken).map(([name, monitor]) => {
    return { name, rate: misleadingRate(monitor, "vertical", effort, random()) };
  });
  await print(`In brackets, the ${CONFIDENCE} lower bound.\n\n`);
  const rows = results.map(({ name, rate }) => [name, cell(rate, "lowerBound", "exceeded")]);
  await printTable([["Broken on purpose, on dual", "Vertical"], ...rows]);
  return results.every(({ rate }) => rate.verdict === "exceeded");
}

/** Whether every rate of the module was shown to be within its budget, and every broken monitor was caught. */
export async function reportIntegrity(effort: Effort, seed: number): Promise<boolean> {
  let stream = 0;
  const random = (): Random => new Random(seed, stream++);
  const passed = await reportShipped(effort, random);
  return (await reportBroken(effort, random)) && passed;
}
