/** The cost of a whole measurement epoch on each engine, by the number of satellites. */
import { print } from "../../host/cli/output.js";
import type { Request } from "../../host/core/index.js";
import { clockOf, estimatedMs, estimateNote } from "./clocks.js";
import { COST_HEADS, costCells } from "./m7.js";
import { countInstructions, EMULATED, timeNative, timeNode, withBoard, type EmulatedName } from "./measure.js";
import { unlessToolsAreMissing } from "./skip.js";
import { measuredEpochs } from "./skies.js";
import { mean, printTable } from "./table.js";

const SATELLITE_COUNTS = [8, 12, 16, 20, 24, 28, 32];
const EPOCHS = 8;

async function printSweep(
  title: string,
  heads: string[],
  cells: (epochs: Request[]) => Promise<string[]>,
): Promise<void> {
  const rows = [[title, ...heads]];
  for (const count of SATELLITE_COUNTS)
    rows.push([`${count} satellites`, ...(await cells(measuredEpochs(count, EPOCHS)))]);
  await printTable(rows);
}

const TIME_HEADS = ["Baseline mean", "Optimal mean", "Ratio"];

function timeCells(baselineUs: number, optimalUs: number): string[] {
  return [baselineUs.toFixed(1), optimalUs.toFixed(1), (optimalUs / baselineUs).toFixed(2)];
}

function sweepNode(): Promise<void> {
  return printSweep("node (µs)", TIME_HEADS, async (epochs) => {
    const { baseline, optimal } = await timeNode(epochs);
    return timeCells(baseline, optimal);
  });
}

function sweepNative(): Promise<void> {
  return withBoard("native", (engine) =>
    printSweep("native (µs)", TIME_HEADS, async (epochs) => {
      const { baseline, optimal } = await timeNative(engine, epochs);
      return timeCells(mean(baseline), mean(optimal));
    }),
  );
}

async function sweepEmulated(name: EmulatedName): Promise<void> {
  const clock = await clockOf(name);
  await withBoard(name, (engine) =>
    printSweep(`${name} (instructions)`, [...COST_HEADS, "Max (ms, est.)"], async (epochs) => {
      const costs = await countInstructions(engine, epochs);
      return [...costCells(costs), estimatedMs(clock, Math.max(...costs.optimal))];
    }),
  );
  await print(estimateNote([clock]));
}

export async function run(): Promise<void> {
  await sweepNode();
  await unlessToolsAreMissing(sweepNative);
  for (const name of EMULATED) await unlessToolsAreMissing(() => sweepEmulated(name));
}
