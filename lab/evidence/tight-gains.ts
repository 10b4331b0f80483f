/** What the tight convention buys over add: on the real recordings, and in a coverage study. */
import { print } from "../../host/cli/output.js";
import type { Convention } from "../../host/core/index.js";
import { planStudy, runStudy, type ScenarioInput } from "../../host/coverage/index.js";
import type { ReplaySummary } from "../../host/replay/summary.js";
import { roundedUp } from "../../host/text/wording.js";
import { DUAL_FREQUENCY_SETS, replaySet } from "../bench/replay-recordings.js";
import { AIRLINER, NO_RECORDINGS, recordingsArePresent } from "../bench/replay-sets.js";
import { printTable } from "../bench/table.js";
import { median } from "../reference/numerics.js";

const CONVENTIONS = ["add", "tight"] as const;

/** The world for a day, with exclusion and all axes optimised. */
const WORLD: ScenarioInput = {
  constellations: [{ nominal: "gps24" }, { nominal: "galileo24" }],
  isd: "study",
  step: "10min",
  limits: { val: [20, 25, 35] },
  budget: { sigmaAccMaxHor: 3 },
};

interface Replayed {
  summary: ReplaySummary;
  /** NaN where an epoch has none. */
  levels: { vpl: number; hpl: number }[];
}

async function replayed(name: string, convention: Convention): Promise<Replayed> {
  const levels: Replayed["levels"] = [];
  const summary = await replaySet(name, {
    ...AIRLINER,
    convention,
    optimiseHorizontal: true,
    onEpoch: ({ result }) => void levels.push({ vpl: result.vpl ?? NaN, hpl: result.hpl ?? NaN }),
  });
  return { summary, levels };
}

/** False if an error lay beyond a tight level. */
export async function reportTightOnRecordings(): Promise<boolean> {
  if (!recordingsArePresent()) {
    await print(`Skipped: ${NO_RECORDINGS}\n\n`);
    return true;
  }
  const rows = [["Recording", "VPL over `add`'s", "HPL over `add`'s", "Largest error / level"]];
  let misleading = 0;
  for (const name of DUAL_FREQUENCY_SETS) {
    const [add, tight] = [await replayed(name, "add"), await replayed(name, "tight")];
    const ratio = (level: "vpl" | "hpl"): string =>
      median(tight.levels.map((each, k) => each[level] / add.levels[k][level]).filter(Number.isFinite)).toFixed(3);
    const { errors } = tight.summary;
    const worst = errors ? roundedUp(Math.max(errors.maxVerticalRatio, errors.maxHorizontalRatio), 2) : "-";
    rows.push([name, ratio("vpl"), ratio("hpl"), worst]);
    misleading += errors?.misleading ?? 0;
  }
  await printTable(rows);
  return misleading === 0;
}

export async function reportTightCoverage(): Promise<void> {
  const rows: string[][] = [];
  for (const convention of CONVENTIONS) {
    const { coverage, places } = await runStudy(await planStudy({ ...WORLD, convention }));
    if (rows.length === 0)
      rows.push(["Convention", "VPL (m)", "HPL (m)", ...coverage.map(({ val }) => `Covered, VPL within ${val} m`)]);
    const typical = (level: "vpl" | "hpl"): string =>
      median(places.map(({ optimal }) => optimal.levels[0][level] ?? Infinity)).toFixed(1);
    rows.push([
      `\`${convention}\``,
      typical("vpl"),
      typical("hpl"),
      ...coverage.map(({ optimal }) => `${optimal.toFixed(1)}%`),
    ]);
  }
  await printTable(rows);
}
