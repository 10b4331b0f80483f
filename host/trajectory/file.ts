/** A trajectory from a file: a table, or a solution of RTKLIB. */
import { InputError } from "../input/errors.js";
import { readTextFile } from "../input/files.js";
import type { Warn } from "../input/warnings.js";
import { readCsvTrajectory } from "./csv.js";
import type { TruthPoint } from "./point.js";
import { TrajectoryReading } from "./reading.js";
import { isRtklibSolution, readRtklibSolution } from "./rtklib.js";

/** A day at 20 Hz. */
const MAX_FILE_BYTES = 128 << 20;

/** What users have a track in, that is not read. */
const OTHER_FORMATS: [start: RegExp, what: string, remedy: string][] = [
  [/^\s*(<\?xml[^]{0,400})?<(gpx|kml)\b/, "GPX or KML", "export it as CSV, with heights above the ellipsoid"],
  [
    /^\s*\{[^]{0,200}"type"\s*:\s*"(Feature|LineString)/,
    "GeoJSON",
    "export it as CSV, with heights above the ellipsoid",
  ],
  [/^\s*\$[A-Z]{5},/, "NMEA", "export it as CSV, with heights above the ellipsoid"],
  // eslint-disable-next-line no-control-regex -- these are the files' signatures.
  [/^(PK\x03\x04|ÐÏ\x11à)/, "a workbook or a zip archive", "save the sheet as CSV"],
  // eslint-disable-next-line no-control-regex -- as above.
  [/^\x1f/, "compressed", "unpack it with gunzip"],
];

export function parseTrajectory(text: string, file: string, warn?: Warn): TruthPoint[] {
  const [, what, remedy] = OTHER_FORMATS.find(([start]) => start.test(text)) ?? [];
  if (what) throw new InputError(file, undefined, `it is ${what}, which is not read as a trajectory: ${remedy}`);
  const reading = new TrajectoryReading(file, warn);
  (isRtklibSolution(text) ? readRtklibSolution : readCsvTrajectory)(text, reading);
  return reading.finish();
}

export async function readTrajectory(file: string, warn?: Warn): Promise<TruthPoint[]> {
  return parseTrajectory(await readTextFile(file, MAX_FILE_BYTES), file, warn);
}
