/** The long Monte Carlo, as two tables. */
import { Random } from "../random.js";
import { DOUBT, type Rate } from "./binomial.js";
import { shippedMonitor, withBaselinePosition, withShrunkLevels, type Monitor } from "./monitors.js";
import { falseAlertRate, misleadingRate, type Effort } from "./monte-carlo.js";
import { SCENARIOS } from "./scenarios.js";
import { header, row } from "./table.js";

const ESTIMATORS = ["baseline", "optimal"] as const;
const TARGETS = ["vertical", "horizontal"] as const;
const SHRINK_FACTOR = 0.75;

type Print = (text: string) => Promise<void>;

function cell(rate: Rate, bound: "upperBound" | "lowerBound", wanted: Rate["verdict"]): string {
  const [measured, limit] = [rate.count / rate.trials, rate[bound]].map((value) => (value / rate.budget).toFixed(2));
  return `${measured} (${limit})${rate.verdict === wanted ? "" : ` ${rate.verdict.toUpperCase()}`}`;
}

async function reportShipped(effort: Effort, random: () => Random, print: Print): Promise<boolean> {
  await print(header(["Scenario", "Estimator", "Exclusion", "VPL (m)", "Vertical", "Horizontal", "False alerts"]));
  let passed = true;
  for (const [name, scenario] of Object.entries(SCENARIOS)) {
    for (const exclusion of [false, true]) {
      for (const estimator of ESTIMATORS) {
        const monitor = await shippedMonitor({ ...scenario, estimator, exclusion });
        const rates = TARGETS.map((target) => misleadingRate(monitor, target, effort, random()));
        rates.push(falseAlertRate(monitor, effort, random()));
        passed &&= rates.every(({ verdict }) => verdict === "within");
        const settings = [name, estimator, exclusion ? "on" : "off", monitor.nominal.vpl?.toFixed(2) ?? ""];
        await print(row([...settings, ...rates.map((rate) => cell(rate, "upperBound", "within"))]));
      }
    }
  }
  return passed;
}

async function reportBroken(effort: Effort, random: () => Random, print: Print): Promise<boolean> {
  const [baseline, optimal] = await Promise.all(
    ESTIMATORS.map((estimator) => shippedMonitor({ ...SCENARIOS.dual, estimator })),
  );
  const broken: Record<string, Monitor> = {
    [`Baseline levels times ${SHRINK_FACTOR}`]: withShrunkLevels(baseline, SHRINK_FACTOR),
    [`Optimal levels times ${SHRINK_FACTOR}`]: withShrunkLevels(optimal, SHRINK_FACTOR),
    "Optimal levels with the baseline position": await withBaselinePosition(optimal),
  };
  await print(header(["Broken on purpose (dual)", "Vertical", "Horizontal"]));
  let caught = true;
  for (const [name, monitor] of Object.entries(broken)) {
    const rates = TARGETS.map((target) => misleadingRate(monitor, target, effort, random()));
    caught &&= rates.some(({ verdict }) => verdict === "exceeded");
    await print(row([name, ...rates.map((rate) => cell(rate, "lowerBound", "exceeded"))]));
  }
  return caught;
}

/** Whether every rate of the module was shown to be within its budget, and every broken monitor was caught. */
export async function reportIntegrity(effort: Effort, seed: number, print: Print): Promise<boolean> {
  let stream = 0;
  const random = (): Random => new Random(seed, stream++);
  const confidence = `${100 * (1 - DOUBT)}%`;
  await print(
    `Rate over budget, of ${effort.trials} trials each, seed ${seed}. In brackets, its ${confidence} upper bound.\n\n`,
  );
  const passed = await reportShipped(effort, random, print);
  await print(`\nIn brackets, the ${confidence} lower bound.\n\n`);
  return (await reportBroken(effort, random, print)) && passed;
}
