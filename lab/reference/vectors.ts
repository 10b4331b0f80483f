/** Files of `araim solve` cases that carry the figures of other solvers. */
import { join } from "node:path";
import type { GeometryRequest } from "../../host/core/index.js";
import { parseJson, readTextFile } from "../../host/input/index.js";

/** "Maast" is in the file for `tight`: the better of MAAST's estimators. */
type LevelName = `${"vpl" | "hpl"}${"Baseline" | "Optimum" | "Tight" | "Maast"}`;

interface Expected extends Record<LevelName | "sigmaAccBaseline" | "ownVpl" | "ownHpl", number> {
  maast: { vpl: number; hpl: number; emt: number; sigmaAcc: number; vplAdjusted: number; hplAdjusted: number };
}

/** Which figures a case has depends on its file: see fixtures/vectors/README.md. */
export interface VectorCase extends GeometryRequest {
  id: string;
  expected: Expected;
}

export async function readVectors(file: string): Promise<VectorCase[]> {
  const lines = (await readTextFile(file)).trimEnd().split("\n");
  return lines.map((line, index) => parseJson(line, file, { line: index + 1, column: 1 }) as VectorCase);
}

export async function readVectorSet(
  folder: string,
): Promise<Record<"paper" | "add" | "exposure" | "tight", VectorCase[]>> {
  const read = (name: string): Promise<VectorCase[]> => readVectors(join(folder, `${name}.jsonl`));
  const [paper, add, exposure, tight] = await Promise.all(["paper", "add", "add-exposure", "tight"].map(read));
  return { paper, add, exposure, tight };
}

/** The same case, for the monitor to choose its own fault list. */
export function withAutomaticList(request: GeometryRequest): GeometryRequest {
  return { ...request, faults: undefined, pNotMonitored: undefined };
}
