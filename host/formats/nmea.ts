/** NMEA 0183 4.11 output. Each sentence ends in CR LF. */
import type { GpsSeconds } from "../gnss/time.js";
import { roundedUp } from "../text/wording.js";
import { utcSecondOfDay } from "../gnss/leap-seconds.js";

export interface NmeaFix {
  latitudeDeg: number;
  longitudeDeg: number;
  /** Above the WGS 84 ellipsoid. */
  heightM: number;
  hplM: number;
  vplM: number;
}

export interface NmeaEpoch {
  time: GpsSeconds;
  /** Undefined where the position must not be used, even if one was found. */
  fix: NmeaFix | undefined;
  satellitesUsed: number;
  /** As in RINEX 3, such as "E12". */
  excluded: readonly string[];
}

/** The talker of a solution from any mix of constellations. */
const TALKER = "GN";
const SYSTEM_IDS: Readonly<Record<string, string>> = { G: "1", R: "2", E: "3", C: "4", J: "5", I: "6" };
const ALL_SIGNALS = "0";
const QUALITY_NO_FIX = "0";
const QUALITY_AUTONOMOUS = "1";
/** A millionth of a minute is 1.9 mm, and keeps a GGA within NMEA's 82 characters. */
const MINUTE_DECIMALS = 6;

/** One GGA, then one GBS for each excluded satellite, or a single GBS where there is none. */
export function formatNmeaEpoch(epoch: NmeaEpoch): string {
  return ggaSentence(epoch) + gbsSentences(epoch);
}

/**
 * We carry no geoid. The altitude is the ellipsoidal height and the separation is 0, so that their sum is right.
 * An empty separation would make readers take the altitude for a height above sea level.
 */
export function ggaSentence({ time, fix, satellitesUsed }: NmeaEpoch): string {
  const count = padded(satellitesUsed, 2);
  if (!fix) return sentence("GGA", [utcField(time), "", "", "", "", QUALITY_NO_FIX, count, "", "", "", "", "", "", ""]);
  const position = [...angleFields(fix.latitudeDeg, 2, "N", "S"), ...angleFields(fix.longitudeDeg, 3, "E", "W")];
  const height = [(Math.round(fix.heightM * 100) / 100).toFixed(2), "M", "0.0", "M"];
  return sentence("GGA", [utcField(time), ...position, QUALITY_AUTONOMOUS, count, "", ...height, "", ""]);
}

/** The expected errors in latitude, longitude and altitude are HPL, HPL and VPL. */
export function gbsSentences({ time, fix, excluded }: NmeaEpoch): string {
  const levels = fix ? [fix.hplM, fix.hplM, fix.vplM].map(levelField) : ["", "", ""];
  const gbs = (satellite: string, system: string, signal: string): string =>
    sentence("GBS", [utcField(time), ...levels, satellite, "", "", "", system, signal]);
  if (excluded.length === 0) return gbs("", "", "");
  return excluded.map((id) => gbs(id.slice(1), SYSTEM_IDS[id[0]] ?? "", ALL_SIGNALS)).join("");
}

function sentence(type: string, fields: string[]): string {
  const body = [TALKER + type, ...fields].join(",");
  let checksum = 0;
  for (let i = 0; i < body.length; i++) checksum ^= body.charCodeAt(i);
  return `$${body}*${checksum.toString(16).toUpperCase().padStart(2, "0")}\r\n`;
}

/** hhmmss.ss. Rounding comes first, so that it carries into the seconds, minutes and hours. */
function utcField(time: GpsSeconds): string {
  const hundredths = Math.round(time * 100);
  const second = utcSecondOfDay(hundredths / 100);
  const minute = Math.min(Math.floor(second / 60), 24 * 60 - 1);
  const parts = [Math.floor(minute / 60), minute % 60, second - 60 * minute].map((part) => padded(part, 2));
  return `${parts.join("")}.${padded(hundredths % 100, 2)}`;
}

/** Degrees and minutes, then the hemisphere. Rounding comes first, so that 59.9999999 minutes carries. */
function angleFields(angleDeg: number, degreeDigits: number, positive: string, negative: string): string[] {
  const stepsPerMinute = 10 ** MINUTE_DECIMALS;
  const steps = Math.round(Math.abs(angleDeg) * 60 * stepsPerMinute);
  const minutes = Math.floor(steps / stepsPerMinute);
  const whole = padded(Math.floor(minutes / 60), degreeDigits) + padded(minutes % 60, 2);
  const hemisphere = angleDeg < 0 && steps > 0 ? negative : positive;
  return [`${whole}.${padded(steps % stepsPerMinute, MINUTE_DECIMALS)}`, hemisphere];
}

function levelField(levelM: number): string {
  return Number.isFinite(levelM) ? roundedUp(levelM, 2) : "";
}

function padded(value: number, digits: number): string {
  return String(value).padStart(digits, "0");
}
