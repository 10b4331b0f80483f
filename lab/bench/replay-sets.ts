/** The public recordings that replays are measured on. They are not part of the project: see docs/evidence.md. */
import { existsSync, readFileSync } from "node:fs";
import { join, resolve } from "node:path";
import type { Vector3 } from "../../host/gnss/geodesy.js";
import { gpsSecondsOfDate } from "../../host/gnss/time.js";
import { packageFile } from "../../host/package/files.js";
import type { ReplayOptions } from "../../host/replay/options.js";

const FOLDER = resolve(process.env.ARAIM_RECORDINGS ?? packageFile("../shared/recordings"));
const MANIFEST = join(FOLDER, "manifest.json");

export const NO_RECORDINGS = `no recordings in ${FOLDER} (ARAIM_RECORDINGS)`;
export const STATION_DAYS = ["esbc-2020-177", "nya1-2024-124"];
export const CITY_SETS = ["city-car-2021-137", "city-car-l1-2021-137", "city-car-2023-173", "city-rest-2020-155"];
/** The paper's operation, under the support data that its kind of study assumes. */
export const AIRLINER = { profile: "lpv200", isd: "study" } as const;

interface ManifestSet {
  truth_ecef_m: Vector3 | null;
  truth_grade: string;
  rtklib?: { debian_if_L1L2_E1E5b?: { h_rms_m?: number; v_rms_m?: number } };
}

export interface RecordingSet {
  files: string[];
  /** What a replay of the set needs: its date, and its truth where that is good to 0.2 m. */
  options: ReplayOptions;
  /** Of RTKLIB's ionosphere-free single-point solution. */
  rtklibRmsM: { horizontal?: number; vertical?: number };
}

export function recordingsArePresent(): boolean {
  return existsSync(MANIFEST);
}

/** A set's name ends in the year and the day of the year. */
function noonOf(name: string): number {
  const [, year, day] = /-(\d{4})-(\d{3})/.exec(name) ?? [];
  return gpsSecondsOfDate(Number(year), 1, Number(day), 12 * 3600);
}

export function recordingSet(name: string): RecordingSet {
  if (!recordingsArePresent()) throw new Error(NO_RECORDINGS);
  const manifest: { sets: Record<string, ManifestSet>; files: { file: string }[] } = JSON.parse(
    readFileSync(MANIFEST, "utf8"),
  );
  const set = manifest.sets[name];
  const rtklib = set.rtklib?.debian_if_L1L2_E1E5b;
  const files = manifest.files.map(({ file }) => file).filter((file) => file.startsWith(`${name}/`));
  const truth = set.truth_ecef_m ?? join(FOLDER, name, "reference.csv");
  return {
    files: files.filter((file) => !/\.(csv|SP3\.gz)$|\/base-/.test(file)).map((file) => join(FOLDER, file)),
    options: { approximateTime: noonOf(name), truth: ["A", "B"].includes(set.truth_grade) ? truth : undefined },
    rtklibRmsM: { horizontal: rtklib?.h_rms_m, vertical: rtklib?.v_rms_m },
  };
}
