/** One row of a trajectory, whatever the file's layout. */
import { hasTimeZone, parseGpsTime } from "../gnss/calendar.js";
import { ecefOf, type Vector3 } from "../gnss/geodesy.js";
import { gpsSecondsOfUtc } from "../gnss/leap-seconds.js";
import { gpsSecondsOfDate, SECONDS_PER_WEEK, type GpsSeconds } from "../gnss/time.js";
import { isoSpelling, timeProblem, type DateOrder } from "../input/dates.js";
import { parseDecimal } from "../input/number.js";
import { isNearEarth, type TruthPoint } from "./point.js";

export type Field = "time" | "unix" | "week" | "tow" | "x" | "y" | "z" | "lat" | "lon" | "height";

/** The text of a time, or of a week and its seconds; and of x, y and z, or of latitude, longitude and height. */
export type Fields = Partial<Record<Field, string>>;

/** How a file writes its times. */
export interface Clock {
  /** How far those that name no zone are ahead of UTC. Absent for GPS time. */
  zoneS?: number;
  dateOrder?: DateOrder;
}

const MAX_WEEK = 9999;
const UNIX_ORIGIN = gpsSecondsOfDate(1970, 1, 1);
/** What programs and spreadsheets write where they have no value. */
const NO_VALUE = /^(-*|[+-]?(nan|inf|infinity)|n\/?a|null|none|#[a-z/0]+[!?]?)$/i;

/** Its message is the problem alone: the reader knows the file and the line. */
export class BadRow extends Error {}

export function refuse(problem: string): never {
  throw new BadRow(problem);
}

function numberOf(fields: Fields, name: Field, min = -Infinity, max = Infinity): number {
  const text = fields[name] ?? "";
  const value = parseDecimal(text) ?? refuse(`${name} must be a number, not ${JSON.stringify(text.slice(0, 40))}`);
  return value >= min && value <= max ? value : refuse(`${name} must be from ${min} to ${max}, not ${value}`);
}

function timeOf(fields: Fields, { zoneS, dateOrder }: Clock): GpsSeconds {
  const inGpsTime = (tag: number): GpsSeconds => (zoneS === undefined ? tag : gpsSecondsOfUtc(tag - zoneS));
  if (fields.unix !== undefined) {
    return gpsSecondsOfUtc(UNIX_ORIGIN + numberOf(fields, "unix", -UNIX_ORIGIN, MAX_WEEK * SECONDS_PER_WEEK));
  }
  if (fields.time !== undefined) {
    // Seconds since 1970 and since 1980 look alike.
    if (/^\d{9,}(\.\d+)?$/.test(fields.time))
      refuse("time is a bare number: if it is seconds since 1970, head its column unix_time");
    const tag = parseGpsTime(isoSpelling(fields.time, dateOrder)) ?? refuse(`time ${timeProblem(fields.time)}`);
    return hasTimeZone(fields.time) ? tag : inGpsTime(tag);
  }
  const week = numberOf(fields, "week", 0, MAX_WEEK);
  if (!Number.isInteger(week)) refuse(`week must be a whole number, not ${week}`);
  return inGpsTime(week * SECONDS_PER_WEEK + numberOf(fields, "tow", 0, SECONDS_PER_WEEK));
}

function positionOf(fields: Fields): Vector3 {
  const cartesian = fields.x !== undefined;
  const ecef: Vector3 = cartesian
    ? [numberOf(fields, "x"), numberOf(fields, "y"), numberOf(fields, "z")]
    : ecefOf({
        lat: numberOf(fields, "lat", -90, 90),
        lon: numberOf(fields, "lon", -180, 360),
        height: numberOf(fields, "height"),
      });
  if (isNearEarth(ecef)) return ecef;
  return refuse(`${cartesian ? "x, y, z" : "lat, lon, height"} is not on or near the Earth; lengths are metres`);
}

/** Undefined where a value is missing, as in an epoch that had no fix. Throws BadRow. */
export function pointOf(fields: Fields, clock: Clock): TruthPoint | undefined {
  if (Object.values(fields).some((text) => NO_VALUE.test(text))) return undefined;
  return { ecef: positionOf(fields), time: timeOf(fields, clock) };
}
