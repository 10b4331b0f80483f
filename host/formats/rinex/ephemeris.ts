/** The meaning of a navigation record's fields. */
import type { Ephemeris, GroupDelays, NavigationMessage } from "../../gnss/records.js";
import {
  isBeidouGeostationary,
  isFlaggedUnhealthy,
  MESSAGE_TABLE,
  SYSTEM_TABLE,
  SYSTEMS,
  type MessageRow,
} from "../../gnss/systems.js";
import { BEIDOU_LAG_S, inNearestWeek, SECONDS_PER_DAY, SECONDS_PER_WEEK, type GpsSeconds } from "../../gnss/time.js";
import type { Satellite } from "./fields.js";

export const FIELDS_PER_LINE = 4;

/** A field's index, from its line and its place in the line. The date is field 0. */
const at = (line: number, place: number): number => FIELDS_PER_LINE * line + place;

/** The fields of each line that are the same in every message. */
const LAYOUT = [
  ["date", "af0", "af1", "af2"],
  ["issueOfData", "crs", "deltaN", "m0"],
  ["cuc", "eccentricity", "cus", "sqrtA"],
  ["toe", "cic", "omega0", "cis"],
  ["i0", "crc", "perigee", "omegaDot"],
  ["iDot", "", "", ""],
  ["accuracy", "health", "", ""],
] as const;
const NAMES = LAYOUT.flat();
const FIELD = Object.fromEntries(NAMES.map((name, index) => [name, index])) as Record<(typeof NAMES)[number], number>;
const GALILEO_SOURCES = at(5, 1);
const GPS_FIT_INTERVAL = at(7, 1);

const BEIDOU_DELAYS = { tgd1: at(6, 2), tgd2: at(6, 3) };
const DELAY_FIELDS: Record<MessageRow["format"], GroupDelays> = {
  LNAV: { tgd: at(6, 2) },
  CNAV: { tgd: at(6, 2), iscL1Ca: at(7, 0), iscL2C: at(7, 1), iscL5I: at(7, 2), iscL5Q: at(7, 3) },
  INAV: { bgdE5a: at(6, 2), bgdE5b: at(6, 3) },
  FNAV: { bgdE5a: at(6, 2) },
  D1: BEIDOU_DELAYS,
  D2: BEIDOU_DELAYS,
};

/** Orbits of radius 16,000 to 49,000 km, in √m. Receivers send zeros for a satellite that they have not heard. */
const SQRT_A_RANGE = [4000, 7000];
const MAX_ECCENTRICITY = 0.5;
/** RINEX writes 0.9999E9 for a value that is not known. */
const NOT_KNOWN = 9e8;
/** CNAV's "not available" is the most negative value, -4096 × 2^-35 s; this is halfway to the next. */
const CNAV_NO_DELAY_S = -4095.5 * 2 ** -35;
const WORST_URA_M = 6144;
const NO_URA_INDEX = 15;
const WHOLE_NOMINAL_URAS_M = [2, 4, 8];
const NO_SISA = 255;
const SHORTEST_FIT_HOURS = 4;

export interface NavigationRecord {
  satellite: Satellite;
  /** Where the record names it, as in RINEX 4. */
  message: NavigationMessage | undefined;
  /** On the system's own time scale. */
  toc: number;
  /** NaN where blank, infinite where unreadable. */
  fields: Float64Array;
}

/** The record cannot be used. The message says why. */
export class RecordDamage extends Error {}

function isCnav(message: NavigationMessage): boolean {
  return MESSAGE_TABLE[message].format === "CNAV";
}

export function linesOf(message: NavigationMessage | undefined): number {
  return message && isCnav(message) ? 9 : 8;
}

function required(fields: Float64Array, index: number): number {
  const value = fields[index];
  if (Math.abs(value) < NOT_KNOWN) return value;
  throw new RecordDamage(`its ${NAMES[index]} is ${Number.isNaN(value) ? "blank" : "unreadable"}`);
}

function orZero(fields: Float64Array, index: number): number {
  return Number.isNaN(fields[index]) ? 0 : required(fields, index);
}

/** Bits 8 and 9 say which pair the clock refers to, which is what matters; older files have only bits 0 to 2. */
function galileoMessage(sources: number): NavigationMessage {
  const clock = (sources >> 8) & 0b11;
  if (clock === 0b01) return "FNAV";
  if (clock === 0b10) return "INAV";
  const fnav = (sources & 0b010) !== 0;
  if (fnav !== ((sources & 0b101) !== 0)) return fnav ? "FNAV" : "INAV";
  throw new RecordDamage("its data sources do not say whether it is I/NAV or F/NAV");
}

function messageOf({ satellite, fields }: NavigationRecord): NavigationMessage {
  if (satellite.system === "G") return "LNAV";
  if (satellite.system === "J") return "JLNAV";
  if (satellite.system === "E") return galileoMessage(fields[GALILEO_SOURCES]);
  return isBeidouGeostationary(satellite.number) ? "D2" : "D1";
}

/** A URA may yet turn out to be an index. */
function accuracyOf({ fields }: NavigationRecord, message: NavigationMessage): number | undefined {
  if (isCnav(message)) return undefined;
  const value = fields[FIELD.accuracy];
  if (message === "INAV" || message === "FNAV") return value > 0 && value < NO_SISA ? value : undefined;
  return value >= 0 && value <= WORST_URA_M ? value : undefined;
}

function delaysOf(fields: Float64Array, message: NavigationMessage): GroupDelays {
  const delays: GroupDelays = {};
  const places = DELAY_FIELDS[MESSAGE_TABLE[message].format];
  for (const name of Object.keys(places) as (keyof GroupDelays)[]) {
    const value = fields[places[name] as number];
    if (Math.abs(value) === Infinity) throw new RecordDamage(`its ${name} is unreadable`);
    if (Math.abs(value) < NOT_KNOWN && !(isCnav(message) && value < CNAV_NO_DELAY_S)) delays[name] = value;
  }
  return delays;
}

/** Week numbers are written modulo 1024, on Galileo's count, or for the wrong side of the boundary. The date is not. */
function timesOf(record: NavigationRecord, message: NavigationMessage): [GpsSeconds, GpsSeconds, GpsSeconds?] {
  const { fields, toc } = record;
  const lagS = record.satellite.system === "C" ? BEIDOU_LAG_S : 0;
  const toeOfWeek = required(fields, FIELD.toe);
  if (toeOfWeek < 0 || toeOfWeek > SECONDS_PER_WEEK) throw new RecordDamage("its toe is not a second of the week");
  // CNAV has its time of prediction in that field.
  const toe = isCnav(message) ? toc : inNearestWeek(toeOfWeek, toc);
  const sentOfWeek = fields[at(linesOf(message) - 1, 0)];
  const sent = inNearestWeek(sentOfWeek, toe);
  const sentIsKnown = Math.abs(sentOfWeek) < NOT_KNOWN && Math.abs(sent - toe) < SECONDS_PER_DAY;
  return [toc + lagS, toe + lagS, sentIsKnown ? sent + lagS : undefined];
}

/** Throws RecordDamage. */
export function toEphemeris(record: NavigationRecord): Ephemeris {
  const { fields } = record;
  const message = record.message ?? messageOf(record);
  const [toc, toe, transmitted] = timesOf(record, message);
  const fitHours = message === "LNAV" ? fields[GPS_FIT_INTERVAL] : NaN;
  const ephemeris: Ephemeris = {
    kind: "ephemeris",
    id: record.satellite.id,
    message,
    toc,
    toe,
    transmitted,
    issueOfData: isCnav(message) ? 0 : orZero(fields, FIELD.issueOfData),
    health: required(fields, FIELD.health),
    accuracyM: accuracyOf(record, message),
    // Some files hold the fit flag, 0 or 1, in place of hours.
    fitIntervalS: fitHours >= SHORTEST_FIT_HOURS && fitHours < NOT_KNOWN ? fitHours * 3600 : undefined,
    af0: required(fields, FIELD.af0),
    af1: required(fields, FIELD.af1),
    af2: orZero(fields, FIELD.af2),
    sqrtA: required(fields, FIELD.sqrtA),
    eccentricity: required(fields, FIELD.eccentricity),
    m0: required(fields, FIELD.m0),
    deltaN: required(fields, FIELD.deltaN),
    omega0: required(fields, FIELD.omega0),
    omegaDot: required(fields, FIELD.omegaDot),
    perigee: required(fields, FIELD.perigee),
    i0: required(fields, FIELD.i0),
    iDot: required(fields, FIELD.iDot),
    cuc: required(fields, FIELD.cuc),
    cus: required(fields, FIELD.cus),
    crc: required(fields, FIELD.crc),
    crs: required(fields, FIELD.crs),
    cic: required(fields, FIELD.cic),
    cis: required(fields, FIELD.cis),
    delays: delaysOf(fields, message),
  };
  const { sqrtA, eccentricity, health } = ephemeris;
  if (sqrtA < SQRT_A_RANGE[0] || sqrtA > SQRT_A_RANGE[1] || eccentricity < 0 || eccentricity > MAX_ECCENTRICITY) {
    throw new RecordDamage("its orbit is not that of a navigation satellite");
  }
  if (!Number.isInteger(health) || health < 0) throw new RecordDamage("its health is not a set of bits");
  return ephemeris;
}

function isIndex(value: number): boolean {
  return Number.isInteger(value) && value <= NO_URA_INDEX;
}

function isOnlyIndex(value: number): boolean {
  return isIndex(value) && !WHOLE_NOMINAL_URAS_M.includes(value);
}

/** No URA is 0 or 1 m. One of 3 or 6 m may be rounded, but not where other figures have their decimals. */
function holdsIndices(values: readonly number[]): boolean {
  return (
    values.some((value) => value === 0 || value === 1) || (values.every(Number.isInteger) && values.some(isOnlyIndex))
  );
}

function metresOf(index: number): number | undefined {
  return index === NO_URA_INDEX ? undefined : 2 ** (index <= 6 ? 1 + index / 2 : index - 2);
}

/**
 * RINEX asks for a URA in metres, but many files hold its index, which read as metres promises more than the
 * satellite does. An index of 2 looks just like 2 m, so the question is settled for all of a system's records at once.
 * RINEX 2 files are often merged from writers of both habits.
 */
export function scaleUras(records: readonly Ephemeris[], version: number): void {
  for (const system of SYSTEMS.filter((letter) => !SYSTEM_TABLE[letter].statesSisa)) {
    const own = records.filter(({ id }) => id[0] === system);
    // A satellite that is out of service may send anything.
    const areIndices = holdsIndices(
      own.flatMap(({ message, health, accuracyM }) => (isFlaggedUnhealthy(message, health) ? [] : (accuracyM ?? []))),
    );
    for (const record of own) {
      const value = record.accuracyM;
      if (value === undefined || !(areIndices ? isIndex(value) : version < 3 && isOnlyIndex(value))) continue;
      record.accuracyM = metresOf(value);
    }
  }
}
