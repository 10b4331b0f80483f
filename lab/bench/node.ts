/** Time per epoch of the monitor alone on this computer: in Node, and as C. */
import { cpus } from "node:os";
import { print } from "../../host/cli/output.js";
import type { Request } from "../../host/core/index.js";
import { timeNative, timeNode, withBoard } from "./measure.js";
import { measuredEpochs } from "./skies.js";
import { unlessToolsAreMissing } from "./skip.js";
import { mean, printTable } from "./table.js";
import { dualVectors } from "./vectors.js";

const SATELLITES = 18;
const EPOCHS = 8;

export async function run(): Promise<void> {
  const vectors = await dualVectors();
  const sets: [string, Request[]][] = [
    [`${vectors.length} dual-constellation vectors`, vectors],
    [`${SATELLITES} measurements`, measuredEpochs(SATELLITES, EPOCHS)],
  ];
  const rows = [["Time per epoch", "Engine", "Baseline (µs)", "Optimal (µs)", "Ratio"]];
  const add = (label: string, engine: string, baseline: number, optimal: number): void =>
    void rows.push([label, engine, baseline.toFixed(1), optimal.toFixed(1), (optimal / baseline).toFixed(2)]);
  for (const [label, requests] of sets) {
    const { baseline, optimal } = await timeNode(requests);
    add(label, "node", baseline, optimal);
    await unlessToolsAreMissing(async () => {
      const costs = await withBoard("native", (engine) => timeNative(engine, requests));
      add(label, "native", mean(costs.baseline), mean(costs.optimal));
    });
  }
  await printTable(rows, 2);
  await print(`Node ${process.versions.node} on ${cpus()[0]?.model ?? process.arch}.\n\n`);
}
