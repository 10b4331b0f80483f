/** A trajectory from a file: a table, or a solution of RTKLIB. */
import { readTextFile } from "../input/files.js";
import type { Warn } from "../input/warnings.js";
import { readCsvTrajectory } from "./truth-csv.js";
import type { TruthPoint } from "./truth-point.js";
import { TrajectoryReading } from "./truth-reading.js";
import { isRtklibSolution, readRtklibSolution } from "./truth-rtklib.js";

/** A day at 20 Hz. */
const MAX_FILE_BYTES = 128 << 20;

export function parseTrajectory(text: string, file: string, warn?: Warn): TruthPoint[] {
  const reading = new TrajectoryReading(file, warn);
  (isRtklibSolution(text) ? readRtklibSolution : readCsvTrajectory)(text, reading);
  return reading.finish();
}

export async function readTrajectory(file: string, warn?: Warn): Promise<TruthPoint[]> {
  return parseTrajectory(await readTextFile(file, MAX_FILE_BYTES), file, warn);
}
