/** Time per epoch of the core alone, in Node. */
import { cpus } from "node:os";
import { print } from "../../host/cli/output.js";
import { timeNode } from "./measure.js";
import { printTable } from "./table.js";
import { dualVectors } from "./vectors.js";

export async function run(): Promise<void> {
  const cases = await dualVectors();
  const { baseline, optimal } = await timeNode(cases);
  await printTable([
    ["Time per epoch", "Baseline (µs)", "Optimal (µs)", "Ratio"],
    [`${cases.length} dual-constellation vectors`, ...[baseline, optimal, optimal / baseline].map((x) => x.toFixed(2))],
  ]);
  await print(`Node ${process.versions.node} on ${cpus()[0]?.model ?? process.arch}.\n\n`);
}
