/** Instructions per epoch on the emulated Cortex-M7, for the epochs that the budget is stated for. */
import type { Request } from "../../host/core/index.js";
import { grouped } from "../../host/text/wording.js";
import { countInstructions, withBoard, type Costs } from "./measure.js";
import { measuredEpochs } from "./skies.js";
import { mean, printTable } from "./table.js";
import { dualVectors } from "./vectors.js";

const SATELLITES = 18;
const EPOCHS = 10;

export const COST_HEADS = ["Baseline mean", "Baseline max", "Optimal mean", "Optimal max", "Ratio"];

export function costCells({ baseline, optimal }: Costs): string[] {
  const figures = [baseline, optimal].flatMap((costs) => [mean(costs), Math.max(...costs)]);
  return [...figures.map(grouped), (mean(optimal) / mean(baseline)).toFixed(2)];
}

export async function run(): Promise<void> {
  const vectors = await dualVectors();
  const epochs = measuredEpochs(SATELLITES, EPOCHS);
  const sets: [string, Request[]][] = [
    [`${vectors.length} dual-constellation vectors`, vectors],
    [`${SATELLITES} measurements, with a hint`, epochs],
    [`${SATELLITES} measurements, cold start`, epochs.map((epoch) => ({ ...epoch, hint: undefined }))],
    [`${SATELLITES} measurements, hint, exclusion on`, epochs.map((epoch) => ({ ...epoch, exclusion: true }))],
  ];
  const rows = [["M7 instructions", ...COST_HEADS]];
  await withBoard("qemu-m7", async (engine) => {
    for (const [label, requests] of sets) rows.push([label, ...costCells(await countInstructions(engine, requests))]);
  });
  await printTable(rows);
}
