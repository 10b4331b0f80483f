/** A recording as another receiver, or another converter, might have saved it. */
import { openRecording } from "../../host/formats/recording.js";
import type { AnyRecord, SignalObservation } from "../../host/gnss/records.js";
import type { ReplayOptions } from "../../host/replay/options.js";
import { replayRecords } from "../../host/replay/replay.js";
import type { ReplaySummary } from "../../host/replay/summary.js";
import { recordingSet } from "./replay-sets.js";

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

export const CHANGES = {
  "as it is": (records) => [...records],
  "8 dB stronger": strongerBy(8),
  "4 dB stronger": strongerBy(4),
  "4 dB weaker": strongerBy(-4),
  "8 dB weaker": strongerBy(-8),
  "no C/N0": ofEachSignal((signal) => ({ ...signal, cn0DbHz: undefined })),
  "no Doppler": ofEachSignal((signal) => ({ ...signal, dopplerHz: undefined })),
  "every 30 s": thinned,
} satisfies Record<string, Change>;

export type ChangeName = keyof typeof CHANGES;
export const CHANGE_NAMES = Object.keys(CHANGES) as ChangeName[];
export type ChangedReplay = (change: ChangeName, options: ReplayOptions) => Promise<ReplaySummary>;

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
