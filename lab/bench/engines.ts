/** The cost of a whole measurement epoch on each emulated board, by the number of satellites. */
import { print } from "../../host/cli/output.js";
import { clockOf, estimatedMs, estimateNote } from "./clocks.js";
import { COST_HEADS, costCells } from "./m7.js";
import { countInstructions, EMULATED, withBoard } from "./measure.js";
import { measuredEpochs } from "./skies.js";
import { printTable } from "./table.js";

const SATELLITE_COUNTS = [8, 12, 18, 24, 32];
const EPOCHS = 8;

export async function run(): Promise<void> {
  const clocks = await Promise.all(EMULATED.map(clockOf));
  const rows = [["Board", "Satellites", ...COST_HEADS, "Optimal max (ms, est.)"]];
  for (const clock of clocks) {
    await withBoard(clock.name, async (engine) => {
      for (const count of SATELLITE_COUNTS) {
        const costs = await countInstructions(engine, measuredEpochs(count, EPOCHS));
        rows.push([clock.name, `${count}`, ...costCells(costs), estimatedMs(clock, Math.max(...costs.optimal))]);
      }
    });
  }
  await printTable(rows);
  await print(estimateNote(clocks));
}
