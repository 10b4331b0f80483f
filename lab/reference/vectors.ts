/** Files of `araim solve` cases that carry the figures of other solvers. */
import type { GeometryRequest } from "../../host/core/index.js";
import { parseJson, readTextFile } from "../../host/input/index.js";

export interface Expected {
  vplBaseline: number;
  hplBaseline: number;
  sigmaAccBaseline: number;
  vplOptimum: number;
  hplOptimum: number;
  vplTight: number;
  hplTight: number;
  ownVpl: number;
  ownHpl: number;
  /** In the file for `tight`: the optima under `add`, and the better of MAAST's estimators. */
  vplAdd: number;
  hplAdd: number;
  vplMaast: number;
  hplMaast: number;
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

/** The same case, for the monitor to choose its own fault list. */
export function withAutomaticList(request: GeometryRequest): GeometryRequest {
  return { ...request, faults: undefined, pNotMonitored: undefined };
}
