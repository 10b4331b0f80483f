/** Records as the lines of `araim inspect --format jsonl`. */
import type { Ephemeris, GnssRecord, ObservationEpoch } from "../gnss/records.js";
import { formatGpsTime } from "../gnss/time.js";

function epochRow({ time, satellites }: ObservationEpoch): object {
  const pseudoranges: Record<string, Record<string, number>> = {};
  for (const { id, signals } of satellites) {
    for (const { code, pseudorangeM } of signals) {
      if (pseudorangeM !== undefined) (pseudoranges[id] ??= {})[`C${code}`] = pseudorangeM;
    }
  }
  return { kind: "epoch", time: formatGpsTime(time), pseudoranges };
}

function ephemerisRow(ephemeris: Ephemeris): object {
  const { toc, toe, transmitted, accuracyM = null, fitIntervalS = null } = ephemeris;
  return {
    ...ephemeris,
    toc: formatGpsTime(toc),
    toe: formatGpsTime(toe),
    transmitted: transmitted === undefined ? null : formatGpsTime(transmitted),
    accuracyM,
    fitIntervalS,
    origin: undefined,
  };
}

export function recordLine(record: GnssRecord): string {
  return `${JSON.stringify(record.kind === "epoch" ? epochRow(record) : ephemerisRow(record))}\n`;
}
