/** The public recordings that replays are measured on. They are not part of the project: see docs/evidence.md. */
import { existsSync, readFileSync } from "node:fs";
import { join, resolve } from "node:path";
import { openRecording } from "../../host/formats/recording.js";
import type { Vector3 } from "../../host/gnss/geodesy.js";
import type { AnyRecord, SignalObservation } from "../../host/gnss/records.js";
import { gpsSecondsOfDate } from "../../host/gnss/time.js";
import { replay, replayRecords, type ReplayOptions, type ReplaySummary } from "../../host/index.js";
import { packageFile } from "../../host/package/files.js";

const FOLDER = resolve(process.env.ARAIM_RECORDINGS ?? packageFile("../shared/recordings"));
const MANIFEST = join(FOLDER, "manifest.json");

export const NO_RECORDINGS = `no recordings in ${FOLDER} (ARAIM_RECORDINGS)`;
export const STATION_DAYS = ["esbc-2020-177", "nya1-2024-124"];
export const CITY_SETS = ["city-car-2021-137", "city-car-l1-2021-137", "city-car-2023-173", "city-rest-2020-155"];
export const SETS_WITHOUT_L5 = ["delf-2021-001-rinex2", "kour-2003-301"];
/** Six minutes at 1 Hz. It has a base. */
export const DRIVE = "moving-2021-265";
export const DUAL_FREQUENCY_SETS = [
  ...STATION_DAYS,
  "tlse-2024-001-1hz",
  DRIVE,
  "tlse-2022-001-nav4",
  ...SETS_WITHOUT_L5,
  "rtcm-msm7-str1-2018-195",
  "rtcm-msm4-str2-2018-195",
  "kms3-2022-159-rinex4",
  "ubx-walk-2025-240",
  "ubx-simulator-2023-008",
];

/** The paper's operation, under the support data that its kind of study assumes. */
export const AIRLINER = { profile: "lpv200", isd: "study" } as const;

export const VARIANTS: Readonly<Record<string, ReplayOptions>> = {
  optimal: AIRLINER,
  baseline: { ...AIRLINER, estimator: "baseline" },
  l1l5: { ...AIRLINER, signals: "l1l5" },
  both: { ...AIRLINER, signals: "l1l5", estimator: "baseline" },
  "G,E,C": { ...AIRLINER, systems: ["G", "E", "C"] },
  tight: { ...AIRLINER, convention: "tight", optimiseHorizontal: true },
};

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

export function replaySet(name: string, options: ReplayOptions): Promise<ReplaySummary> {
  const set = recordingSet(name);
  return replay(set.files, { ...set.options, ...options });
}

/** Makes a recording what another receiver, or another converter, might have saved. */
type Change = (records: readonly AnyRecord[]) => AnyRecord[];

const THINNED_INTERVAL_S = 30;
const TAG_JITTER_S = 0.5;

function ofEachSignal(change: (signal: SignalObservation) => SignalObservation): Change {
  return (records) =>
    records.map((record) =>
      record.kind === "epoch"
        ? { ...record, satellites: record.satellites.map((each) => ({ ...each, signals: each.signals.map(change) })) }
        : record,
    );
}

const strongerBy = (gainDb: number): Change =>
  ofEachSignal((signal) => ({ ...signal, cn0DbHz: signal.cn0DbHz && signal.cn0DbHz + gainDb }));

const thinned: Change = (records) => {
  let next = -Infinity;
  return records.filter((record) => {
    if (record.kind !== "epoch") return true;
    if (record.time < next) return false;
    next = record.time + THINNED_INTERVAL_S - TAG_JITTER_S;
    return true;
  });
};

const CHANGES = {
  "as it is": (records) => [...records],
  "8 dB stronger": strongerBy(8),
  "4 dB stronger": strongerBy(4),
  "4 dB weaker": strongerBy(-4),
  "8 dB weaker": strongerBy(-8),
  "no C/N0": ofEachSignal((signal) => ({ ...signal, cn0DbHz: undefined })),
  "no Doppler": ofEachSignal((signal) => ({ ...signal, dopplerHz: undefined })),
  "every 30 s": thinned,
} satisfies Record<string, Change>;

type ChangeName = keyof typeof CHANGES;
export const CHANGE_NAMES = Object.keys(CHANGES) as ChangeName[];
type ChangedReplay = (change: ChangeName, options: ReplayOptions) => Promise<ReplaySummary>;

/** Reads the set once. */
export async function changedReplays(name: string): Promise<ChangedReplay> {
  const set = recordingSet(name);
  const { approximateTime } = set.options;
  const { sources, batches } = await openRecording(set.files, {
    approximateTime,
    bareWithdrawals: true,
    ionosphere: true,
  });
  const records: AnyRecord[] = [];
  for await (const batch of batches) records.push(...batch);
  return (change, options) =>
    replayRecords({ sources, batches: [CHANGES[change](records)] }, { ...set.options, ...options });
}
