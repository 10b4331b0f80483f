/** One line of output for each epoch. */
import { formatGpsTime } from "../gnss/time.js";
import { roundedUp } from "../text/wording.js";
import type { ReplayEpoch } from "../replay/epoch.js";
import { NmeaWriter } from "./nmea.js";

export type RowFormat = "csv" | "jsonl" | "nmea";

const MILLIMETRES = 3;
/** A tenth of a millimetre. */
const DEGREE_DECIMALS = 9;

/** Keys that are undefined do not appear. */
export function jsonRow(epoch: ReplayEpoch, hasTruth: boolean): Record<string, unknown> {
  const { result, injected, leftOut, overridden, own } = epoch;
  const isProtecting = own !== undefined;
  const { position } = result;
  return {
    time: formatGpsTime(epoch.time),
    status: result.status,
    reason: result.reason,
    ecef: position?.ecef ?? null,
    lat: position?.lat ?? null,
    lon: position?.lon ?? null,
    height: position?.height ?? null,
    vpl: result.vpl,
    hpl: result.hpl,
    emt: result.emt,
    sigmaAcc: result.sigmaAcc,
    available: epoch.available,
    failed: epoch.failed,
    used: result.used,
    excluded: result.excluded,
    error: hasTruth ? epoch.error : undefined,
    vplBaseline: result.baseline.vpl,
    hplBaseline: result.baseline.hpl,
    leftOut: Object.fromEntries(leftOut.map(({ id, reason }) => [id, reason])),
    dropped: result.dropped.length > 0 ? result.dropped : undefined,
    injected: injected.length > 0 ? injected : undefined,
    spoofing: epoch.isSpoofed,
    ranges: epoch.ranges,
    baseAge: epoch.baseAge && Math.round(1000 * epoch.baseAge) / 1000,
    healthOverridden: overridden.length > 0 ? overridden : undefined,
    instructions: result.instructions,
    cycles: result.cycles,
    work: result.work,
    ownVpl: isProtecting ? (result.own?.vpl ?? null) : undefined,
    ownHpl: isProtecting ? (result.own?.hpl ?? null) : undefined,
    ownError: isProtecting && hasTruth ? (own?.error ?? null) : undefined,
  };
}

function quoted(text: string): string {
  return /[",\r\n]/.test(text) ? `"${text.replaceAll('"', '""')}"` : text;
}

function levelCell(levelM: number | null | undefined): string | undefined {
  return typeof levelM === "number" ? roundedUp(levelM, MILLIMETRES) : undefined;
}

/** By heading. An undefined cell is an empty one. */
function csvRow(
  { time, result, available, failed, error, own }: ReplayEpoch,
  hasTruth: boolean,
): Record<string, unknown> {
  const { position, instructions, cycles, work } = result;
  const row: Record<string, unknown> = {
    time: formatGpsTime(time),
    status: result.status,
    reason: quoted(result.reason ?? ""),
    x: position?.ecef[0].toFixed(MILLIMETRES),
    y: position?.ecef[1].toFixed(MILLIMETRES),
    z: position?.ecef[2].toFixed(MILLIMETRES),
    lat: position?.lat.toFixed(DEGREE_DECIMALS),
    lon: position?.lon.toFixed(DEGREE_DECIMALS),
    height: position?.height.toFixed(MILLIMETRES),
    vpl: levelCell(result.vpl),
    hpl: levelCell(result.hpl),
    emt: levelCell(result.emt),
    sigmaAcc: levelCell(result.sigmaAcc),
    available,
    failed: failed.join(" "),
    used: result.used.join(" "),
    excluded: result.excluded.join(" "),
  };
  const addError = (name: string, enu?: ReplayEpoch["error"]): void =>
    ["East", "North", "Up"].forEach((title, axis) => (row[name + title] = enu?.[axis].toFixed(MILLIMETRES)));
  if (hasTruth) addError("error", error);
  if (instructions !== undefined) row.instructions = instructions;
  if (cycles !== undefined) row.cycles = cycles;
  if (own !== undefined) Object.assign(row, { ownVpl: levelCell(result.own?.vpl), ownHpl: levelCell(result.own?.hpl) });
  if (own !== undefined && hasTruth) addError("ownError", own?.error);
  if (work !== undefined) row.work = work;
  return row;
}

/**
 * The function gives each epoch's text with its line ending, and with the first a heading where the format has one.
 * A row of JSON takes the `warnings` that are waiting.
 */
export function rowFormatter(
  format: RowFormat,
  hasTruth: boolean,
  warnings: string[] = [],
): (epoch: ReplayEpoch) => string {
  if (format === "nmea") {
    const writer = new NmeaWriter();
    return (epoch) => writer.sentencesOf(epoch);
  }
  let isFirst = true;
  return (epoch) => {
    const row = format === "csv" ? csvRow(epoch, hasTruth) : jsonRow(epoch, hasTruth);
    if (warnings.length > 0 && format === "jsonl") row.warnings = warnings.splice(0);
    if (format === "jsonl") return `${JSON.stringify(row)}\n`;
    const headings = isFirst ? `${Object.keys(row).join(",")}\n` : "";
    isFirst = false;
    return `${headings}${Object.values(row).join(",")}\n`;
  };
}
