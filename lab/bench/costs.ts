/** The manual's tables of what an epoch costs, each from several runs of `araim bench`. */
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { bench, type BenchOptions } from "../../host/bench/bench.js";
import type { Suite } from "../../host/bench/figures.js";
import { costText } from "../../host/bench/wording.js";
import { print } from "../../host/cli/output.js";
import { buildImage, semihostedTwinOf } from "../../host/engines/board/images.js";
import { TARGETS, type TargetName } from "../../host/engines/board/targets.js";
import { readModule } from "../../host/engines/node.js";
import { readReceiverModule } from "../../host/receiver/module.js";
import { grouped } from "../../host/text/wording.js";
import { flashAndRam } from "./elf.js";
import { buildM33 } from "./m33.js";
import { EMULATED } from "./measure.js";
import { inScratchFolder } from "./replay-process.js";
import { AIRLINER, NO_RECORDINGS, recordingsArePresent, recordingSet } from "./replay-sets.js";
import { printTable } from "./table.js";
import { dualVectors } from "./vectors.js";

const VEHICLE = { profile: "vehicle", isd: "committed" } as const;
const COST_HEADS = ["M7 median", "M7 worst", "M4F median", "M4F worst"];
const RECORDED_EPOCHS = 480;

const RECORDED: [label: string, set: string, options: BenchOptions][] = [
  ["`lpv200`, `study`, least squares", "esbc-2020-177", { ...AIRLINER, estimator: "baseline" }],
  ["`lpv200`, `study`", "esbc-2020-177", AIRLINER],
  ["`lpv200`, `study`, 1 s apart", "moving-2021-265", AIRLINER],
  ["`lpv200`, `committed`", "esbc-2020-177", { ...AIRLINER, isd: "committed" }],
  ["`vehicle`, `committed`", "esbc-2020-177", VEHICLE],
  ["The same with the front end", "esbc-2020-177", { ...VEHICLE, frontEnd: "board" }],
];

const IMAGES: { engine: TargetName; PORT: string; hasFrontEnd?: boolean }[] = [
  { engine: "qemu-m7", PORT: "wasm2c" },
  { engine: "qemu-m7", PORT: "wasm2c", hasFrontEnd: true },
  { engine: "qemu-m7", PORT: "wasm2c-checked" },
  { engine: "qemu-m4", PORT: "wasm2c" },
  { engine: "qemu-f405", PORT: "wasm2c" },
];

/** For each suite, its figures on the M7 and on the M4F. */
async function onBoth(files: string[], options: BenchOptions): Promise<Suite[][]> {
  const { engines } = await bench(files, { ...options, engine: EMULATED });
  return engines[0].suites.map((_, index) => engines.map(({ suites }) => suites[index]));
}

function costCells(suites: Suite[]): string[] {
  return suites.flatMap(({ median, max }) => [median, max].map(grouped));
}

export async function skies(): Promise<void> {
  const rows = (await onBoth([], AIRLINER)).map((suites) => [suites[0].name, ...costCells(suites)]);
  const vectors = await dualVectors();
  await inScratchFolder(async (folder) => {
    for (const estimator of ["baseline", "optimal"]) {
      const file = join(folder, "vectors.jsonl");
      writeFileSync(file, vectors.map((vector) => `${JSON.stringify({ ...vector, estimator })}\n`).join(""));
      rows.push([`The paper's geometries, ${estimator}`, ...costCells((await onBoth([file], AIRLINER))[0])]);
    }
  });
  await printTable([["Instructions", ...COST_HEADS], ...rows]);
}

export async function recorded(): Promise<void> {
  if (!recordingsArePresent()) return print(`Skipped: ${NO_RECORDINGS}.\n\n`);
  const rows = [["Instructions", "Satellites", ...COST_HEADS]];
  for (const [label, set, options] of RECORDED) {
    const suites = (await onBoth(recordingSet(set).files, { ...options, maxEpochs: RECORDED_EPOCHS })).at(-1) ?? [];
    const counts = suites[0].bySatellites.map(({ satellites }) => satellites);
    rows.push([label, [...new Set([counts[0], counts.at(-1)])].join(" to "), ...costCells(suites)]);
  }
  await printTable(rows);
}

export async function limits(): Promise<void> {
  const rows = [["For 100 ms", "MHz", "Cycles an instruction", "Instructions a unit", "Work limit", "Worst under it"]];
  await inScratchFolder(async (folder) => {
    const processors = { M7: ["qemu-m7", 400], M4F: ["qemu-m4", 168], M33: [`exec:${buildM33(folder)}`, 160] } as const;
    for (const [name, [engine, megahertz]] of Object.entries(processors)) {
      const [figures] = (await bench([], { ...AIRLINER, engine, deadlineS: 0.1, clockHz: megahertz * 1e6 })).engines;
      const { cyclesPerInstruction, unitCost, maxWork, limit } = figures;
      const found = [
        `${unitCost?.measured.toFixed(2)}`,
        grouped(Number(maxWork)),
        costText(figures, Number(limit?.max)),
      ];
      rows.push([name, `${megahertz}`, `${cyclesPerInstruction}`, ...found]);
    }
  });
  await printTable(rows);
}

export async function images(): Promise<void> {
  const rows = [["Board and port", "Flash", "RAM", "Stack used", "Instructions, 18 satellites", "Instructions a unit"]];
  for (const { engine, PORT, hasFrontEnd } of IMAGES) {
    const receiver = hasFrontEnd ? readReceiverModule() : undefined;
    const image = await buildImage({
      module: readModule(),
      receiver,
      variables: { BOARD: TARGETS[engine].board, PORT },
    });
    const [{ firmware, suites, unitCost }] = (await bench([], { ...AIRLINER, engine, image: semihostedTwinOf(image) }))
      .engines;
    const ordinary = suites.find(({ name }) => name === "18 satellites");
    const figures = [...flashAndRam(image), Number(firmware.stackBytes), Number(ordinary?.median)].map(grouped);
    rows.push([
      firmware.name + (hasFrontEnd ? ", with the front end" : ""),
      ...figures,
      `${unitCost?.measured.toFixed(2)}`,
    ]);
  }
  await printTable(rows);
}
