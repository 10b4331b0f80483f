/** An inspection as a person reads it, and records as the lines of `--format jsonl`. */
import { systemName } from "../formats/reader.js";
import type { Ephemeris, GnssRecord, ObservationEpoch } from "../gnss/records.js";
import { formatGpsTime } from "../gnss/time.js";
import { LEFT_OUT_REASONS, type LeftOutReason } from "../receiver/verdict.js";
import { joinSections } from "../text/table.js";
import { counted } from "../text/wording.js";
import type { InspectedFile, InspectedSystem, Inspection } from "./inspect.js";

const LABEL_WIDTH = 16;

function line(label: string, text: string): string {
  return label.padEnd(LABEL_WIDTH) + text;
}

/** Nothing where `text` is empty. */
function detail(label: string, text: string | undefined): string[] {
  return text ? [line(`  ${label}`, text)] : [];
}

function listed(counts: Record<string, number>): string {
  return Object.entries(counts)
    .map(([name, count]) => `${name} (${count})`)
    .join(", ");
}

function fileLines({ name, format, wrappings, simulated, approximateEcefM, skipped }: InspectedFile): string[] {
  return [
    name,
    ...detail("Format", [format, ...wrappings.toReversed()].join(", in ")),
    ...detail("Origin", simulated ? "SIMULATED: not real signals" : undefined),
    ...detail("Position", approximateEcefM?.map((metres) => metres.toFixed(3)).join(",")),
    ...detail("Passed over", listed(skipped)),
  ];
}

function epochsText({ epochs, start, end, intervalS, gaps }: Inspection): string {
  if (intervalS === null) return epochs === 0 ? "none" : `1, at ${start} GPS time`;
  const holes = gaps > 0 ? `, with ${counted(gaps, "gap")}` : "";
  return `${epochs}, from ${start} to ${end} GPS time, every ${intervalS} s${holes}`;
}

function systemLines(letter: string, system: InspectedSystem): string[] {
  const { satellites, pseudoranges, pairs, rangedEpochs, messages, firstToe, lastToe, unhealthyL5 } = system;
  const reasons = Object.entries(system.leftOut).map(([reason, count]) => [
    LEFT_OUT_REASONS[reason as LeftOutReason],
    count,
  ]);
  return [
    line(systemName(letter), satellites.length > 0 ? counted(satellites.length, "satellite") : "no observations"),
    ...detail("Pseudoranges", listed(pseudoranges)),
    ...detail("Carriers", listed(system.carriers) || (satellites.length > 0 ? "none, so there is no smoothing" : "")),
    ...detail("Dopplers", listed(system.dopplers)),
    ...detail("Ephemerides", firstToe === null ? "none" : `${listed(messages)}, toe from ${firstToe} to ${lastToe}`),
    ...detail("Usable", rangedEpochs > 0 ? `in ${counted(rangedEpochs, "epoch")}, as ${pairs.join(" or ")}` : ""),
    ...detail("Left out", listed(Object.fromEntries(reasons))),
    ...detail("L5 unhealthy", unhealthyL5.length > 0 ? `${unhealthyL5.join(" ")}; only --signals l1l5 uses it` : ""),
  ];
}

function ionosphereText({ ionosphere }: Inspection): string {
  const sets = Object.entries(ionosphere).map(([letter, count]) => `${counted(count, "set")} of ${systemName(letter)}`);
  return sets.length > 0
    ? `broadcast coefficients: ${sets.join(", ")}`
    : "no broadcast coefficients, so one frequency gives higher levels";
}

export function inspectionText(inspection: Inspection): string {
  const { possible, reason } = inspection.replay;
  return joinSections([
    inspection.files.flatMap(fileLines),
    [
      line("Epochs", epochsText(inspection)),
      ...Object.entries(inspection.systems).flatMap(([letter, system]) => systemLines(letter, system)),
      line("Ionosphere", ionosphereText(inspection)),
    ],
    [line("Replay", possible ? "possible" : `not possible: ${reason}`)],
  ]);
}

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
