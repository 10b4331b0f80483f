/** Which columns of a table hold a trajectory, and on which clock. */
import { parseDecimal } from "../input/number.js";

export const EXPECTED_COLUMNS = "time, or gps_week and tow_s; then x_m, y_m and z_m, or lat, lon and height";

/** Its message is the problem alone: the reader knows the file and the line. */
export class BadRow extends Error {}

export function refuse(problem: string): never {
  throw new BadRow(problem);
}

const METRES = "(m|met(er|re)s)?";
const DEGREES = "(deg(rees)?|d|dms)?";
const ELLIPSOID = "(above)?(wgs84)?(ell(ipsoid(al)?)?)?";
const TICKS = "(s|sec|seconds|ms|millis(econds)?|us|micros(econds)?|ns|nanos(econds)?)";

/** The headings that each column may have, without case or punctuation. A unit that is not here is not read. */
const HEADINGS = {
  time: /^(gps)?(date)?time(stamp)?(gpst?)?(s|sec)?$|^gpst$|^epoch$|^jst$/,
  utc: /^utc((date)?time(stamp)?)?$|^(date)?time(stamp)?utc$/,
  unix: RegExp(`^((unix|posix)(epoch)?(time(stamp)?)?|time(stamp)?(unix|posix))${TICKS}?$|^utctimemillis$`),
  sinceGpsEpoch: RegExp(`^${TICKS}sincegpsepoch$`),
  date: /^(gps|utc)?date(gpst?|utc)?$/,
  week: /^(gps)?week$/,
  tow: /^(gps)?(tow|sow|timeofweek|seconds(ofweek)?)(s|sec)?$/,
  x: RegExp(`^(ecef)?x(ecef)?${METRES}$`),
  y: RegExp(`^(ecef)?y(ecef)?${METRES}$`),
  z: RegExp(`^(ecef)?z(ecef)?${METRES}$`),
  lat: RegExp(`^lat(itude)?${DEGREES}$`),
  lon: RegExp(`^(lon|lng|long|longitude)${DEGREES}$`),
  height: RegExp(`^${ELLIPSOID}(h|hgt|height)${ELLIPSOID}${METRES}$`),
  altitude: RegExp(`^alt(itude)?${METRES}$`),
};
type Heading = keyof typeof HEADINGS;

const TICKS_PER_S: [unit: RegExp, ticks: number][] = [
  [/milli|^ms|ms$/, 1e3],
  [/micro|^us|us$/, 1e6],
  [/nano|^ns|ns$/, 1e9],
];
/** RTKLIB heads its times with their scale, and the seconds of a week have no heading of their own. */
const RTKLIB_TIME = /^%\s*(GPST|UTC|JST)$/;
const JST_S = 9 * 3600;

export interface Columns {
  /** The cells that hold the time: a date and time in one or two, a week and its seconds, or a count. */
  time: number[];
  clock: "calendar" | "week" | "unix" | "sinceGpsEpoch";
  ticksPerS?: number;
  /** How far the times that name no zone are ahead of UTC. Absent for GPS time. */
  zoneS?: number;
  /** The cells of x, y and z, or of latitude, longitude and height. */
  position: number[];
  isCartesian: boolean;
  /** The heights are called altitudes, which are often above sea level. */
  hasAltitude?: boolean;
  /** The cell of RTKLIB's quality flag. */
  quality?: number;
}

const plain = (cell: string): string => cell.toLowerCase().replace(/[^a-z0-9]/g, "");
const isNumber = (cell = ""): boolean => parseDecimal(cell.replace(",", ".")) !== undefined;

/** Undefined where these are not the headings of a trajectory. `data` is its first row, if that has been seen. */
export function columnsNamed(headings: string[], data: string[] = []): Columns | undefined {
  const isRtklib = RTKLIB_TIME.test(headings[0]);
  const names = (isRtklib && isNumber(data[0]) ? ["week", ...headings] : headings).map(plain);
  const find = (heading: Heading): number | undefined => {
    const index = names.findIndex((name) => HEADINGS[heading].test(name));
    if (names.findLastIndex((name) => HEADINGS[heading].test(name)) !== index) refuse(`two columns give ${heading}`);
    return index < 0 ? undefined : index;
  };
  const all = (...indices: (number | undefined)[]): number[] | undefined =>
    indices.every((index) => index !== undefined) ? indices : undefined;
  const cartesian = all(find("x"), find("y"), find("z"));
  const position = cartesian ?? all(find("lat"), find("lon"), find("height") ?? find("altitude"));
  if (!position) return undefined;
  const place = {
    position,
    isCartesian: cartesian !== undefined,
    hasAltitude: !cartesian && find("height") === undefined,
    quality: isRtklib ? position[2] + 1 : undefined,
  };
  const week = all(find("week"), find("tow"));
  if (week) return { ...place, clock: "week", time: week };
  for (const clock of ["unix", "sinceGpsEpoch"] as const) {
    const time = all(find(clock));
    if (time) return { ...place, clock, time, ticksPerS: TICKS_PER_S.find(([unit]) => unit.test(names[time[0]]))?.[1] };
  }
  const [date, ofDay] = [find("date"), find("time") ?? find("utc")];
  const seconds = ofDay !== undefined && isNumber(data[ofDay]) ? all(find("week"), ofDay) : undefined;
  const time = seconds ?? all(date, ofDay) ?? all(ofDay ?? date);
  const scale = time?.map((index) => names[index]).join() ?? "";
  const zoneS = scale.includes("utc") ? 0 : scale.includes("jst") ? JST_S : undefined;
  return time && { ...place, clock: seconds ? "week" : "calendar", time, zoneS };
}

/** What a row of units may say that changes nothing. */
const PLAIN_UNIT = /^(m|met(er|re)s?|deg(rees?)?|dms|s|sec(onds?)?|weeks?|iso(8601)?|ymd|hms|(yyyymmddt?)?(hhmmss+)?)$/;

/** The headings, each with the unit that stands below it, so that feet or UTC do not pass unseen. */
export function withUnits(headings: string[], units: string[]): string[] {
  return headings.map((heading, index) => {
    const unit = plain(units[index] ?? "");
    return PLAIN_UNIT.test(unit) || plain(heading).endsWith(unit) ? heading : `${heading} ${unit}`;
  });
}

/** Without headings: a time, or a week and its seconds, and then a position, whose size tells its kind. */
export function columnsByPlace(data: string[]): Columns {
  const time = isNumber(data[0]) ? [0, 1] : [0];
  const position = [0, 1, 2].map((axis) => time.length + axis);
  const isCartesian = !position.slice(0, 2).every((index) => Math.abs(parseFloat(data[index])) <= 360);
  return { clock: time.length > 1 ? "week" : "calendar", time, position, isCartesian };
}

const SEXAGESIMAL = /^([+-]?\d{1,3} [0-5]?\d [0-5]?\d([.,]\d+)? ){2}[+-]?\d/;
const PADDED_SEXAGESIMAL = /^(\S+ \d\d \d\d[.,]\d+ ){2}/;

/** Whether the latitude and the longitude are three cells each: degrees, minutes and seconds. */
export function spreadsAngles({ position: [lat], isCartesian }: Columns, data: string[], headings?: string[]): boolean {
  const cells = data.slice(lat, lat + 7).join(" ");
  if (isCartesian || data[lat]?.includes(" ") || !SEXAGESIMAL.test(cells)) return false;
  if (headings) return data.length >= headings.length + 4 || /\(d'|d ?m ?s/i.test(headings.join());
  return PADDED_SEXAGESIMAL.test(cells) || refuse("this may be degrees, minutes and seconds: add a row of headings");
}
