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

function jsonFormatter(hasTruth: boolean, warnings: string[]): (epoch: ReplayEpoch) => string {
  return (epoch) => {
    const row = jsonRow(epoch, hasTruth);
    if (warnings.length > 0) row.warnings = warnings.splice(0);
    return `${JSON.stringify(row)}\n`;
  };
}

type CsvColumn = [heading: string, cell: (epoch: ReplayEpoch) => string | number | boolean | undefined];

function quoted(text: string): string {
  return /[",\r\n]/.test(text) ? `"${text.replaceAll('"', '""')}"` : text;
}

function levelCell(levelM: number | null | undefined): string | undefined {
  return typeof levelM === "number" ? roundedUp(levelM, MILLIMETRES) : undefined;
}

function errorColumns(name: string, errorOf: (epoch: ReplayEpoch) => ReplayEpoch["error"] | undefined): CsvColumn[] {
  return ["East", "North", "Up"].map((title, axis) => [
    name + title,
    (epoch) => errorOf(epoch)?.[axis].toFixed(MILLIMETRES),
  ]);
}

const WORK_COLUMN: CsvColumn = ["work", ({ result }) => result.work];

function ownColumns(hasTruth: boolean): CsvColumn[] {
  return [
    ["ownVpl", ({ result }) => levelCell(result.own?.vpl)],
    ["ownHpl", ({ result }) => levelCell(result.own?.hpl)],
    ...(hasTruth ? errorColumns("ownError", ({ own }) => own?.error) : []),
  ];
}

function csvColumns({ result: first, own }: ReplayEpoch, hasTruth: boolean): CsvColumn[] {
  const level = (name: "vpl" | "hpl" | "emt" | "sigmaAcc"): CsvColumn => [
    name,
    ({ result }) => levelCell(result[name]),
  ];
  const costs = (["instructions", "cycles"] as const).filter((name) => first[name] !== undefined);
  return [
    ["time", ({ time }) => formatGpsTime(time)],
    ["status", ({ result }) => result.status],
    ["reason", ({ result }) => quoted(result.reason ?? "")],
    ...["x", "y", "z"].map((name, axis): CsvColumn => [
      name,
      ({ result }) => result.position?.ecef[axis].toFixed(MILLIMETRES),
    ]),
    ["lat", ({ result }) => result.position?.lat.toFixed(DEGREE_DECIMALS)],
    ["lon", ({ result }) => result.position?.lon.toFixed(DEGREE_DECIMALS)],
    ["height", ({ result }) => result.position?.height.toFixed(MILLIMETRES)],
    ...(["vpl", "hpl", "emt", "sigmaAcc"] as const).map(level),
    ["available", ({ available }) => available],
    ["failed", ({ failed }) => failed.join(" ")],
    ["used", ({ result }) => result.used.join(" ")],
    ["excluded", ({ result }) => result.excluded.join(" ")],
    ...(hasTruth ? errorColumns("error", ({ error }) => error) : []),
    ...costs.map((name): CsvColumn => [name, ({ result }) => result[name]]),
    ...(own === undefined ? [] : ownColumns(hasTruth)),
    ...(first.work === undefined ? [] : [WORK_COLUMN]),
  ];
}

function csvFormatter(hasTruth: boolean): (epoch: ReplayEpoch) => string {
  let columns: CsvColumn[] | undefined;
  return (epoch) => {
    const isFirst = columns === undefined;
    columns ??= csvColumns(epoch, hasTruth);
    const headings = isFirst ? `${columns.map(([heading]) => heading).join(",")}\n` : "";
    return `${headings}${columns.map(([, cell]) => cell(epoch)).join(",")}\n`;
  };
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
  if (format === "csv") return csvFormatter(hasTruth);
  if (format === "jsonl") return jsonFormatter(hasTruth, warnings);
  const writer = new NmeaWriter();
  return (epoch) => writer.sentencesOf(epoch);
}
