/** What each port costs on each board. IMAGES may name further ELF files for the M7, such as an interpreter's. */
import { buildImage } from "../../host/engines/board/images.js";
import { TARGETS } from "../../host/engines/board/targets.js";
import { readModule } from "../../host/engines/node.js";
import { grouped } from "../../host/text/wording.js";
import type { EmulatedName } from "./clocks.js";
import { flashAndRam } from "./elf.js";
import { countInstructions, withBoard } from "./measure.js";
import { mean, printTable } from "./table.js";
import { dualVectors } from "./vectors.js";
import { deepEpochs } from "./worst-search.js";

const BUILT: [EmulatedName, Record<string, string>][] = [
  ["qemu-m7", {}],
  ["qemu-m7", { PORT: "wasm2c-checked" }],
  ["qemu-m4", {}],
];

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
  const deep = await deepEpochs();
  const rows = [["Board and port", "Baseline", "Optimal", "Flash", "RAM", "Stack used"]];
  for (const [name, image] of images) {
    const measure = withBoard(
      name,
      async (engine) => {
        const { baseline, optimal } = await countInstructions(engine, vectors);
        for (const request of deep) await engine.solve(request);
        const identity = await engine.board.identify();
        const figures = [mean(baseline), mean(optimal), ...flashAndRam(image), identity.stackUsedBytes];
        return [identity.name, ...figures.map(grouped)];
      },
      image,
    );
    rows.push(await measure);
  }
  await printTable(rows);
}
