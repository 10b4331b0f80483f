/** The manual's tables of what an epoch costs on the emulated boards, each from several runs of `araim bench`. */
import { existsSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { costText } from "../../host/bench/wording.js";
import { buildImage, semihostedTwinOf, serialRecipe } from "../../host/engines/board/images.js";
import { TARGETS, type TargetName } from "../../host/engines/board/targets.js";
import { bench, type BenchFigures, type BenchOptions, type Engine, type Request } from "../../host/index.js";
import { packageFile } from "../../host/package/files.js";
import { grouped } from "../../host/text/wording.js";
import { AIRLINER, DRIVE, recordingSet, STATION_DAYS } from "../recordings/sets.js";
import { readVectors, type VectorCase } from "../reference/vectors.js";
import { flashAndRam } from "./emulator.js";
import { buildM33 } from "./m33.js";
import type { Finding } from "./table.js";

/** The F405's instructions are the M4F's. */
const BOTH = ["qemu-m7", "qemu-m4"];
const COST_HEADS = ["M7 median", "M7 worst", "M4F median", "M4F worst"];
const ESTIMATORS = ["baseline", "optimal"] as const;
const SHOWN_SUITES = /^(8|18|32) satellites|one faulty|costliest/;
const RECORDED_EPOCHS = 480;
const DEADLINE_S = 0.1;

const [STATION] = STATION_DAYS;
const RECORDED: [label: string, set: string, options: BenchOptions][] = [
  ["`lpv200`, `study`, least squares", STATION, { ...AIRLINER, estimator: "baseline" }],
  ["`lpv200`, `study`", STATION, AIRLINER],
  ["The same, 1 s apart", DRIVE, AIRLINER],
  ["The defaults", STATION, {}],
  ["With the front end", STATION, { frontEnd: "board" }],
];

const IMAGES: { engine: TargetName; PORT?: string; hasFrontEnd?: boolean }[] = [
  { engine: "qemu-m7" },
  { engine: "qemu-m7", hasFrontEnd: true },
  { engine: "qemu-m7", PORT: "wasm2c-checked" },
  { engine: "qemu-m4" },
  { engine: "qemu-f405" },
];

/** The dual-constellation cases of paper.jsonl: from the full set where it is present, else from the fixtures. */
export async function dualVectors(): Promise<VectorCase[]> {
  const full = join(process.env.ARAIM_VECTORS ?? packageFile("../shared/vectors"), "paper.jsonl");
  const cases = await readVectors(existsSync(full) ? full : packageFile("fixtures/vectors/paper.jsonl"));
  return cases.filter(({ id }) => id.startsWith("dual-"));
}

export async function countInstructions(engine: Engine, requests: Request[]): Promise<Record<string, number[]>> {
  const counts: Record<string, number[]> = { baseline: [], optimal: [] };
  for (const estimator of ESTIMATORS) {
    for (const request of requests) {
      const { instructions, status, reason } = await engine.solve({ ...request, estimator });
      if (instructions === undefined || status === "invalid") throw new Error(`nothing was measured: ${reason}`);
      counts[estimator].push(instructions);
    }
  }
  return counts;
}

/** A row for each suite: its name, and its figures on each engine. */
function costRows({ engines }: BenchFigures): string[][] {
  return engines[0].suites.map(({ name }, index) => [
    name,
    ...engines.flatMap(({ suites }) => [suites[index].median, suites[index].max].map(grouped)),
  ]);
}

export async function skies(folder: string): Promise<Finding> {
  const rows = costRows(await bench([], { ...AIRLINER, engine: BOTH })).filter(([name]) => SHOWN_SUITES.test(name));
  for (const estimator of ESTIMATORS) {
    const file = join(folder, "vectors.jsonl");
    writeFileSync(file, (await dualVectors()).map((vector) => JSON.stringify({ ...vector, estimator })).join("\n"));
    const [[, ...costs]] = costRows(await bench([file], { engine: BOTH }));
    rows.push([`The paper's, ${estimator}`, ...costs]);
  }
  return { rows: [["Instructions", ...COST_HEADS], ...rows] };
}

export async function recorded(): Promise<Finding> {
  const rows = [["Instructions", "Satellites", ...COST_HEADS]];
  for (const [label, set, options] of RECORDED) {
    const figures = await bench(recordingSet(set).files, { ...options, engine: BOTH, maxEpochs: RECORDED_EPOCHS });
    const counts = figures.engines[0].suites[0].bySatellites.map(({ satellites }) => satellites);
    const [, ...costs] = costRows(figures).at(-1) ?? [];
    rows.push([label, `${counts[0]}–${counts.at(-1)}`, ...costs]);
  }
  return { rows };
}

export async function limits(folder: string): Promise<Finding> {
  const rows = [[`For ${1000 * DEADLINE_S} ms`, "MHz", "Instructions a unit", "Work limit", "Worst under it"]];
  const processors = { M7: ["qemu-m7", 400], M4F: ["qemu-m4", 168], M33: [`exec:${buildM33(folder)}`, 160] } as const;
  for (const [name, [engine, megahertz]] of Object.entries(processors)) {
    const [figures] = (await bench([], { ...AIRLINER, engine, deadlineS: DEADLINE_S, clockHz: megahertz * 1e6 }))
      .engines;
    const { unitCost, maxWork, limit } = figures;
    const worst = costText(figures, Number(limit?.max));
    rows.push([name, `${megahertz}`, `${unitCost?.measured.toFixed(2)}`, grouped(Number(maxWork)), worst]);
  }
  return { rows };
}

export async function images(): Promise<Finding> {
  const rows = [["Board and port", "Flash", "RAM", "Stack used", "Instructions, 18 satellites"]];
  for (const { engine, PORT, hasFrontEnd } of IMAGES) {
    const recipe = serialRecipe(TARGETS[engine], hasFrontEnd);
    const image = await buildImage({ ...recipe, variables: { ...recipe.variables, ...(PORT && { PORT }) } });
    const [{ firmware, suites }] = (await bench([], { ...AIRLINER, engine, image: semihostedTwinOf(image) })).engines;
    const ordinary = suites.find(({ name }) => name === "18 satellites");
    const figures = [...flashAndRam(image), Number(firmware.stackBytes), Number(ordinary?.median)].map(grouped);
    rows.push([firmware.name + (hasFrontEnd ? ", front end" : ""), ...figures]);
  }
  return { rows };
}
