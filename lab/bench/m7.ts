/** Instructions per epoch on the emulated Cortex-M7, by the kind of request. */
import type { Estimator, Request } from "../../host/core/index.js";
import { replay } from "../../host/replay/replay.js";
import { grouped } from "../../host/text/wording.js";
import { countInstructions, withBoard, type Costs } from "./measure.js";
import { recordingsArePresent, recordingSet } from "./replay-sets.js";
import { measuredEpochs } from "../../host/bench/skies.js";
import { mean, printTable } from "./table.js";
import { dualVectors } from "./vectors.js";

const SATELLITES = 18;
const EPOCHS = 10;
/** With their seconds between epochs. The shorter that is, the better the start that each search has from the last. */
const REPLAYED = { "esbc-2020-177": 30, "moving-2021-265": 1 };

export const COST_HEADS = ["Baseline mean", "Baseline max", "Optimal mean", "Optimal max", "Ratio of means"];

export function costCells({ baseline, optimal }: Costs): string[] {
  const figures = [baseline, optimal].flatMap((costs) => [mean(costs), Math.max(...costs)]);
  return [...figures.map(grouped), (mean(optimal) / mean(baseline)).toFixed(2)];
}

/** Of the epochs that use SATELLITES, or else of those that use the most. */
async function replayedRow(name: string, intervalS: number): Promise<string[]> {
  const { files } = recordingSet(name);
  const costsByCount: Costs[] = [];
  for (const estimator of ["baseline", "optimal"] as Estimator[]) {
    await replay(files, {
      ...{ engine: "qemu-m7", verify: true, estimator },
      onEpoch: ({ result: { used, instructions = NaN } }) => {
        (costsByCount[used.length] ??= { baseline: [], optimal: [] })[estimator].push(instructions);
      },
    });
  }
  const count = Math.min(SATELLITES, costsByCount.length - 1);
  return [`${count} real satellites, in a replay of ${name} (${intervalS} s apart)`, ...costCells(costsByCount[count])];
}

export async function run(): Promise<void> {
  const vectors = await dualVectors();
  const epochs = measuredEpochs(SATELLITES, EPOCHS);
  const changed = (changes: object): Request[] => epochs.map((epoch) => ({ ...epoch, ...changes }));
  const allAxes = { budget: { ...epochs[0].budget, sigmaAccMaxHor: 3 } };
  const sets: [string, Request[]][] = [
    [`${vectors.length} dual-constellation vectors`, vectors],
    [`${SATELLITES} simulated measurements`, epochs],
    ["The same with no hint", changed({ hint: undefined })],
    ["The same with exclusion on", changed({ exclusion: true })],
    ["The same with own levels", changed({ protect: epochs[0].hint })],
    ["The same under `tight`", changed({ convention: "tight" })],
    ["All three axes optimised", changed(allAxes)],
    ["All three axes optimised, under `tight`", changed({ ...allAxes, convention: "tight" })],
  ];
  const rows = [["M7 instructions", ...COST_HEADS]];
  await withBoard("qemu-m7", async (engine) => {
    for (const [label, requests] of sets) rows.push([label, ...costCells(await countInstructions(engine, requests))]);
  });
  for (const [name, intervalS] of recordingsArePresent() ? Object.entries(REPLAYED) : []) {
    rows.push(await replayedRow(name, intervalS));
  }
  await printTable(rows);
}
