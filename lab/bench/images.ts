/** What each port costs on each board. IMAGES may name further ELF files for the M7, such as an interpreter's. */
import { existsSync } from "node:fs";
import { buildImage, semihostedTwinOf } from "../../host/engines/board/images.js";
import { TARGETS, type TargetName } from "../../host/engines/board/targets.js";
import { readModule } from "../../host/engines/node.js";
import { readReceiverModule } from "../../host/receiver/module.js";
import { grouped } from "../../host/text/wording.js";
import { flashAndRam } from "./elf.js";
import { countInstructions, withBoard } from "./measure.js";
import { mean, printTable } from "./table.js";
import { dualVectors } from "./vectors.js";
import { deepEpochs } from "./worst-search.js";

const BUILT: { name: TargetName; PORT: string; hasFrontEnd?: boolean }[] = [
  { name: "qemu-m7", PORT: "wasm2c" },
  { name: "qemu-m7", PORT: "wasm2c", hasFrontEnd: true },
  { name: "qemu-m7", PORT: "wasm2c-checked" },
  { name: "qemu-m4", PORT: "wasm2c" },
  { name: "qemu-f405", PORT: "wasm2c" },
];

export async function run(): Promise<void> {
  const images: { name: TargetName; image: string; suffix: string }[] = [];
  for (const { name, PORT, hasFrontEnd } of BUILT) {
    const receiver = hasFrontEnd ? readReceiverModule() : undefined;
    const image = await buildImage({ module: readModule(), receiver, variables: { BOARD: TARGETS[name].board, PORT } });
    images.push({ name, image, suffix: hasFrontEnd ? ", with the front end" : "" });
  }
  for (const image of process.env.IMAGES?.match(/\S+/g) ?? []) images.push({ name: "qemu-m7", image, suffix: "" });

  const vectors = await dualVectors();
  const deep = await deepEpochs();
  const rows = [["Board and port", "Baseline", "Optimal", "Flash", "RAM", "Stack used"]];
  for (const { name, image, suffix } of images) {
    const measure = withBoard(
      name,
      async (engine) => {
        const { baseline, optimal } = await countInstructions(engine, vectors);
        for (const request of deep) await engine.solve(request);
        const identity = await engine.board.identify();
        const figures = [mean(baseline), mean(optimal), ...flashAndRam(image), identity.stackUsedBytes];
        return [identity.name + suffix, ...figures.map(grouped)];
      },
      existsSync(semihostedTwinOf(image)) ? semihostedTwinOf(image) : image,
    );
    rows.push(await measure);
  }
  await printTable(rows);
}
