/** What each port costs on each board. IMAGES may name further ELF files for the M7, such as an interpreter's. */
import { execFileSync } from "node:child_process";
import { buildImage } from "../engines/board/images.js";
import { TARGETS } from "../engines/board/targets.js";
import { readModule } from "../engines/node.js";
import type { EmulatedName } from "./clocks.js";
import { countInstructions, withBoard } from "./measure.js";
import { loadStepCounter } from "./step-counter.js";
import { mean, printTable, whole } from "./table.js";
import { dualVectors } from "./vectors.js";
import { costlyEpoch, FAMILIES } from "./worst-cases.js";
import { searchCostliest } from "./worst-search.js";

const BUILT: [EmulatedName, Record<string, string>][] = [
  ["qemu-m7", {}],
  ["qemu-m7", { PORT: "wasm2c-checked" }],
  ["qemu-m4", {}],
];
/** Enough of a search to reach the deepest calls, in the optimiser after an exclusion. */
const SEARCH_EFFORT = 0.05;

/** RAM includes all that is reserved for the stack. */
function flashAndRam(image: string): number[] {
  const report = execFileSync("arm-none-eabi-size", ["--", image], { encoding: "utf8" });
  const [text, data, bss] = report.split("\n")[1].trim().split(/\s+/).map(Number);
  return [text + data, data + bss];
}

export async function run(): Promise<void> {
  const images: [EmulatedName, string][] = [];
  for (const [name, variables] of BUILT) {
    images.push([
      name,
      await buildImage({ module: readModule(), variables: { BOARD: TARGETS[name].board, ...variables } }),
    ]);
  }
  for (const image of process.env.IMAGES?.match(/\S+/g) ?? []) images.push(["qemu-m7", image]);

  const vectors = await dualVectors();
  const countSteps = await loadStepCounter();
  const deep = FAMILIES.filter(({ settings }) => settings.exclusion).map((family) =>
    costlyEpoch(family, searchCostliest(family, countSteps, [], SEARCH_EFFORT).knobs),
  );
  const rows = [["Board and port", "Baseline", "Optimal", "Flash", "RAM", "Stack used"]];
  for (const [name, image] of images) {
    const measure = withBoard(
      name,
      async (engine) => {
        const { baseline, optimal } = await countInstructions(engine, vectors);
        for (const request of deep) await engine.solve(request);
        const identity = await engine.board.identify();
        const figures = [mean(baseline), mean(optimal), ...flashAndRam(image), identity.stackUsedBytes];
        return [identity.name, ...figures.map(whole)];
      },
      image,
    );
    rows.push(await measure);
  }
  await printTable(rows);
}
