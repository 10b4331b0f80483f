/** Which columns of a table hold a trajectory. */
import { parseDecimal } from "../input/number.js";
import { refuse, type Field } from "./row.js";

export const EXPECTED_COLUMNS = "time, or gps_week and tow_s; then x_m, y_m and z_m, or lat, lon and height";

/** The headings that each column may have, without case or punctuation. A unit that is not here is not read. */
const HEADINGS = {
  time: /^(gps)?(date)?time(stamp)?(gpst?)?$|^gpst$|^epoch$/,
  utc: /^utc((date)?time(stamp)?)?$|^(date)?time(stamp)?utc$/,
  unix: /^(unix|posix)(epoch)?(time(stamp)?)?(s|sec|seconds)?$|^time(stamp)?(unix|posix)s?$/,
  date: /^(gps|utc)?date(gpst?|utc)?$/,
  week: /^(gps)?week$/,
  tow: /^(gps)?(tow|sow|seconds(ofweek)?)(s|sec)?$/,
  x: /^(ecef)?x(ecef)?m?$/,
  y: /^(ecef)?y(ecef)?m?$/,
  z: /^(ecef)?z(ecef)?m?$/,
  lat: /^lat(itude)?(deg(rees)?)?$/,
  lon: /^(lon|lng|long|longitude)(deg(rees)?)?$/,
  height: /^(ell(ipsoid(al)?)?)?(h|height)(ell(ipsoid(al)?)?)?m?$/,
  altitude: /^alt(itude)?m?$/,
};
type Heading = keyof typeof HEADINGS;

export interface Columns {
  indices: Partial<Record<Field, number>>;
  /** Of a date that stands apart from its time of day. */
  dateIndex?: number;
  isUtc?: boolean;
  /** The heights are called altitudes, which are often above sea level. */
  hasAltitude?: boolean;
}

const plain = (cell: string): string => cell.toLowerCase().replace(/[^a-z0-9]/g, "");

/** Undefined where these are not the headings of a trajectory. */
export function columnsNamed(cells: string[]): Columns | undefined {
  const names = cells.map(plain);
  const find = (heading: Heading): number | undefined => {
    const index = names.findIndex((name) => HEADINGS[heading].test(name));
    if (names.findLastIndex((name) => HEADINGS[heading].test(name)) !== index) refuse(`two columns give ${heading}`);
    return index < 0 ? undefined : index;
  };
  const whole = (indices: Columns["indices"]): Columns["indices"] | undefined =>
    Object.values(indices).every((index) => index !== undefined) ? indices : undefined;
  const cartesian = whole({ x: find("x"), y: find("y"), z: find("z") });
  const position =
    cartesian ?? whole({ lat: find("lat"), lon: find("lon"), height: find("height") ?? find("altitude") });
  if (!position) return undefined;
  const hasAltitude = !cartesian && find("height") === undefined;
  const counted = whole({ week: find("week"), tow: find("tow") }) ?? whole({ unix: find("unix") });
  if (counted) return { indices: { ...counted, ...position }, hasAltitude };
  const dateIndex = find("date");
  const time = find("time") ?? find("utc") ?? dateIndex;
  if (time === undefined) return undefined;
  const isUtc = [time, dateIndex].some((index) => index !== undefined && names[index].includes("utc"));
  return { indices: { time, ...position }, dateIndex: time === dateIndex ? undefined : dateIndex, isUtc, hasAltitude };
}

/** What a row of units may say that changes nothing. */
const PLAIN_UNIT = /^(m|met(er|re)s?|deg(rees?)?|s|sec(onds?)?|weeks?|iso(8601)?|(yyyymmddt?)?(hhmmss+)?)$/;

/** The headings, each with the unit that stands below it, so that feet or UTC do not pass unseen. */
export function withUnits(headings: string[], units: string[]): string[] {
  return headings.map((heading, index) => {
    const unit = plain(units[index] ?? "");
    return PLAIN_UNIT.test(unit) || plain(heading).includes(unit) ? heading : `${heading} ${unit}`;
  });
}

/** Without headings: a time, or a week and its seconds, and then a position, whose size tells its kind. */
export function columnsByPlace(cells: string[]): Columns {
  const [time, at] = parseDecimal(cells[0]) === undefined ? [{ time: 0 }, 1] : [{ week: 0, tow: 1 }, 2];
  const inDegrees = cells.slice(at, at + 2).every((cell) => Math.abs(parseFloat(cell)) <= 360);
  const position = inDegrees ? { lat: at, lon: at + 1, height: at + 2 } : { x: at, y: at + 1, z: at + 2 };
  return { indices: { ...time, ...position } };
}
