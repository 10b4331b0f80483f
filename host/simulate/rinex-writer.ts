/** RINEX 3.04 text for a simulation. */
import type { Ephemeris, ObservationEpoch, SignalObservation } from "../gnss/records.js";
import { ecefOf } from "../gnss/geodesy.js";
import { BEIDOU_FIRST_WEEK, BEIDOU_LAG_S, formatGpsTime, SECONDS_PER_WEEK } from "../gnss/time.js";
import type { GpsSeconds } from "../gnss/time.js";
import { BROADCAST_IONOSPHERE } from "./atmosphere.js";
import { DESIGNS, trackedOf } from "./satellites.js";
import type { SimulationOptions } from "./simulation.js";

export const SIMULATED_LABEL = "SIMULATED by araim: these are not real signals";

/** Galileo's "data sources": the message, and the pair that its clock refers to. */
const DATA_SOURCES = { FNAV: 258, INAV: 513 };
const GPS_FIT_INTERVAL_H = 4;
/** RINEX's value for a time of transmission that is not known. */
const UNKNOWN_TIME = 0.9999e9;

function fixed(value: number, width: number, decimals = 0): string {
  return value.toFixed(decimals).padStart(width);
}

function headerLine(content: string, label: string): string {
  return `${content.padEnd(60)}${label}\n`;
}

/** Year, month, day, hour, minute and second, the last with its fraction. */
function calendarFields(time: GpsSeconds): number[] {
  return formatGpsTime(time).split(/[-T:]/).map(Number);
}

function twoDigits(fields: number[]): string[] {
  return fields.map((field) => String(field).padStart(2, "0"));
}

/** The file's date is the start of the simulation, so that a seed always gives the same bytes. */
function openingLines(type: string, { start, seed }: SimulationOptions): string {
  const date = formatGpsTime(Math.floor(start)).replace(/[-:]/g, "").replace("T", " ");
  return (
    headerLine(`${fixed(3.04, 9, 2).padEnd(20)}${type.padEnd(20)}M`, "RINEX VERSION / TYPE") +
    headerLine(`${"araim simulate".padEnd(40)}${date} GPS`, "PGM / RUN BY / DATE") +
    headerLine(SIMULATED_LABEL, "COMMENT") +
    headerLine(`Seed ${seed}`, "COMMENT")
  );
}

export function observationHeader(options: SimulationOptions): string {
  const { systems, start, intervalS, place } = options;
  const triple = (values: readonly number[]): string => values.map((value) => fixed(value, 14, 4)).join("");
  const types = systems.map((system) => {
    const signals = trackedOf(DESIGNS[system].signals, options.signals);
    const names = signals.flatMap(({ codes }) => ["C", "L", "D", "S"].map((kind) => kind + codes[0]));
    return headerLine(`${system}${fixed(names.length, 5)} ${names.join(" ")}`, "SYS / # / OBS TYPES");
  });
  const first = calendarFields(start).map((field, index) => (index < 5 ? fixed(field, 6) : fixed(field, 13, 7)));
  return [
    openingLines("OBSERVATION DATA", options),
    headerLine("The position below is the true one", "COMMENT"),
    headerLine("SIMULATED", "MARKER NAME"),
    headerLine("NON_PHYSICAL", "MARKER TYPE"),
    ...["OBSERVER / AGENCY", "REC # / TYPE / VERS", "ANT # / TYPE"].map((label) => headerLine("", label)),
    headerLine(triple(ecefOf(place)), "APPROX POSITION XYZ"),
    headerLine(triple([0, 0, 0]), "ANTENNA: DELTA H/E/N"),
    ...types,
    headerLine("DBHZ", "SIGNAL STRENGTH UNIT"),
    headerLine(fixed(intervalS, 10, 3), "INTERVAL"),
    headerLine(`${first.join("")}     GPS`, "TIME OF FIRST OBS"),
    ...systems.map((system) => headerLine(system, "SYS / PHASE SHIFT")),
    headerLine("", "END OF HEADER"),
  ].join("");
}

function signalFields({ pseudorangeM, carrierCycles, dopplerHz, cn0DbHz, lossOfLock }: SignalObservation): string {
  const field = (value: number | undefined): string => (value === undefined ? " ".repeat(14) : fixed(value, 14, 3));
  return `${field(pseudorangeM)}  ${field(carrierCycles)}${lossOfLock ? "1" : " "} ${field(dopplerHz)}  ${field(cn0DbHz)}  `;
}

/** Each satellite's signals must be in the order of the header. */
export function epochText({ time, restarted, satellites }: ObservationEpoch): string {
  const fields = calendarFields(time);
  const flagAndCount = `${restarted ? 1 : 0}${fixed(satellites.length, 3)}`;
  const head = `> ${twoDigits(fields.slice(0, 5)).join(" ")}${fixed(fields[5], 11, 7)}  ${flagAndCount}\n`;
  return head + satellites.map(({ id, signals }) => `${id}${signals.map(signalFields).join("").trimEnd()}\n`).join("");
}

export function navigationHeader(options: SimulationOptions): string {
  const { alpha, beta } = BROADCAST_IONOSPHERE;
  const ionosphere = Object.entries({ GPSA: alpha, GPSB: beta }).map(([name, terms]) =>
    headerLine(`${name} ${terms.map((term) => ` ${scientific(term, 4)}`).join("")}`, "IONOSPHERIC CORR"),
  );
  return openingLines("N: GNSS NAV DATA", options) + ionosphere.join("") + headerLine("", "END OF HEADER");
}

function scientific(value: number, decimals = 12): string {
  const [digits, exponent] = value.toExponential(decimals).split("e");
  return `${digits}E${exponent[0]}${exponent.slice(1).padStart(2, "0")}`.padStart(decimals + 7);
}

/** The fields in which the systems differ: the source of the data, the two after the health, and the last. */
function ownFields({ id, message, issueOfData, delays }: Ephemeris): number[] {
  const { tgd = 0, bgdE5a = 0, bgdE5b = 0, tgd1 = 0, tgd2 = 0 } = delays;
  if (id[0] === "G") return [1, tgd, issueOfData, GPS_FIT_INTERVAL_H];
  if (id[0] === "J") return [2, tgd, issueOfData, 0];
  if (id[0] === "C") return [0, tgd1, tgd2, issueOfData];
  return [DATA_SOURCES[message === "FNAV" ? "FNAV" : "INAV"], bgdE5a, bgdE5b];
}

export function ephemerisText(record: Ephemeris): string {
  const [lagS, firstWeek] = record.id[0] === "C" ? [BEIDOU_LAG_S, BEIDOU_FIRST_WEEK] : [0, 0];
  const week = Math.floor((record.toe - lagS) / SECONDS_PER_WEEK);
  const ofWeek = (time: GpsSeconds): number => time - lagS - week * SECONDS_PER_WEEK;
  const [source, delay, delayOrIssue, ...last] = ownFields(record);
  const rows = [
    [record.af0, record.af1, record.af2],
    [record.issueOfData, record.crs, record.deltaN, record.m0],
    [record.cuc, record.eccentricity, record.cus, record.sqrtA],
    [ofWeek(record.toe), record.cic, record.omega0, record.cis],
    [record.i0, record.crc, record.perigee, record.omegaDot],
    [record.iDot, source, week - firstWeek, 0],
    [record.accuracyM ?? -1, record.health, delay, delayOrIssue],
    [record.transmitted === undefined ? UNKNOWN_TIME : ofWeek(record.transmitted), ...last],
  ];
  const lines = rows.map((row) => row.map((value) => scientific(value)).join(""));
  return `${record.id} ${twoDigits(calendarFields(record.toc - lagS)).join(" ")}${lines.join("\n    ")}\n`;
}
