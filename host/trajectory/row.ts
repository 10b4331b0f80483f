/** The time and the position in a row of a trajectory: which columns hold them, and on which clock. */
import { hasTimeZone, parseGpsTime } from "../gnss/calendar.js";
import { ecefOf, type Vector3 } from "../gnss/geodesy.js";
import { gpsSecondsOfDate, gpsSecondsOfUtc, SECONDS_PER_WEEK, type GpsSeconds } from "../gnss/time.js";
import { isoSpelling, timeProblem, type DateOrder } from "../input/dates.js";
import { parseDecimal } from "../input/number.js";
import { plainCells } from "../input/table.js";
import { quoted } from "../text/printable.js";
import { isNearEarth } from "./point.js";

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

interface Columns {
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
function columnsByPlace(data: string[]): Columns {
  const time = isNumber(data[0]) ? [0, 1] : [0];
  const position = [0, 1, 2].map((axis) => time.length + axis);
  const isCartesian = !position.slice(0, 2).every((index) => Math.abs(parseFloat(data[index])) <= 360);
  return { clock: time.length > 1 ? "week" : "calendar", time, position, isCartesian };
}

const SEXAGESIMAL = /^([+-]?\d{1,3} [0-5]?\d [0-5]?\d([.,]\d+)? ){2}[+-]?\d/;
const PADDED_SEXAGESIMAL = /^(\S+ \d\d \d\d[.,]\d+ ){2}/;

/** Whether the latitude and the longitude are three cells each: degrees, minutes and seconds. */
function spreadsAngles({ position: [lat], isCartesian }: Columns, data: string[], headings?: string[]): boolean {
  const cells = data.slice(lat, lat + 7).join(" ");
  if (isCartesian || data[lat]?.includes(" ") || !SEXAGESIMAL.test(cells)) return false;
  if (headings) return data.length >= headings.length + 4 || /\(d'|d ?m ?s/i.test(headings.join());
  return PADDED_SEXAGESIMAL.test(cells) || refuse("this may be degrees, minutes and seconds: add a row of headings");
}

const MAX_WEEK = 9999;
/** The patterns for angles and times take the square of a length. */
const MAX_CELL_CHARACTERS = 100;
const UNIX_ORIGIN = gpsSecondsOfDate(1970, 1, 1);
/** What programs and spreadsheets write where they have no value. */
const NO_VALUE = /^(-*|[+-]?(nan|inf|infinity)|n\/?a|null|none|#[a-z/0]+[!?]?)$/i;
/** Such as -0 30 36.0, 45°10'00.5"N or 45.1 S. */
const ANGLE =
  /^([+-]?)(\d+(?:\.\d+(?!\d*[° :]+\d))?)(?:[° :]+([0-5]?\d)['′ :]+([0-5]?\d(?:\.\d+)?)["'′]*)?°? ?([NSEW]?)$/;
const HEMISPHERES = ["NS", "EW"];
const SECONDS_IN_TIME = /(?<=\d:\d\d:)[0-5]\d(\.\d+|,\d+)?/;

function angleOf(text: string, hemispheres: string): number | undefined {
  const [, sign, degrees, minutes = 0, seconds = 0, side] = ANGLE.exec(text) ?? [];
  if (degrees === undefined || (side && (sign || !hemispheres.includes(side)))) return undefined;
  const size = Number(degrees) + Number(minutes) / 60 + Number(seconds) / 3600;
  return sign === "-" || side === hemispheres[1] ? -size : size;
}

function checked(name: string, value: number, min: number, max: number): number {
  return value >= min && value <= max ? value : refuse(`${name} must be from ${min} to ${max}, not ${value}`);
}

/** Reads the rows of one table. Its methods throw BadRow. */
export class RowReader {
  readonly columns: Columns;
  private readonly hasSpreadAngles: boolean;
  private readonly width: number;
  /** The cells that hold numbers, the position's first, and what messages call them. */
  private readonly numbered: number[];
  private readonly names: string[];
  private readonly numbers: number[] = [];
  /** The date and time as the row has them. Empty for a count of seconds. */
  date = "";
  /** A track has hundreds of rows in each minute, and a date is slow to read. */
  private readonly minutes = new Map<DateOrder | undefined, { before: string; after: string; time: GpsSeconds }>();

  constructor(firstRow: string[], headings: string[] | undefined, units: string[]) {
    const data = plainCells(firstRow);
    this.columns = (headings && columnsNamed(withUnits(headings, units), data)) ?? columnsByPlace(data);
    const { position, time, clock, isCartesian, quality } = this.columns;
    this.hasSpreadAngles = spreadsAngles(this.columns, firstRow, headings);
    // RTKLIB's headings need not name all its columns.
    this.width = quality ? Infinity : (headings ?? firstRow).length;
    this.numbered = clock === "calendar" ? position : [...position, ...time];
    this.names = [...(isCartesian ? ["x", "y", "z"] : ["lat", "lon", "height"]), clock, "tow"];
  }

  /** Makes this the row that `position` and `time` are of. False where a value is missing, as without a fix. */
  take(cells: string[]): boolean {
    const { position, time, clock } = this.columns;
    if (this.hasSpreadAngles)
      for (const at of position.slice(0, 2)) cells.splice(at, 3, cells.slice(at, at + 3).join(" "));
    if (cells.length > this.width && cells.slice(this.width).some(Boolean)) {
      refuse(`has ${cells.length} cells, and the first row has ${this.width}`);
    }
    if (clock === "calendar") {
      const last = cells[time[time.length - 1]] ?? "";
      this.date = time.length > 1 && /^\d\d?:/.test(last) ? `${cells[time[0]]} ${last}` : last;
      if (NO_VALUE.test(last)) return false;
      if (this.date.length > MAX_CELL_CHARACTERS) refuse(`time must be a date and time, not ${quoted(last)}`);
    }
    const { numbered, numbers } = this;
    let isPlain = true;
    for (let at = 0; at < numbered.length && isPlain; at++) {
      isPlain = !Number.isNaN((numbers[at] = this.numberOf(cells[numbered[at]] ?? "", at) ?? NaN));
    }
    return isPlain || this.takeFormatted(numbered.map((index) => cells[index] ?? ""));
  }

  private numberOf(text: string, at: number): number | undefined {
    const mayBeAngle = at < HEMISPHERES.length && !this.columns.isCartesian && text.length < MAX_CELL_CHARACTERS;
    return parseDecimal(text) ?? (mayBeAngle ? angleOf(text, HEMISPHERES[at]) : undefined);
  }

  private takeFormatted(given: string[]): boolean {
    if (given.some((cell) => NO_VALUE.test(cell))) return false;
    plainCells(given).forEach((text, at) => {
      this.numbers[at] =
        this.numberOf(text, at) ?? refuse(`${this.names[at]} must be a number, not ${quoted(given[at])}`);
    });
    return true;
  }

  position(): Vector3 {
    const { numbers, names } = this;
    const ecef: Vector3 = this.columns.isCartesian
      ? [numbers[0], numbers[1], numbers[2]]
      : ecefOf({
          lat: checked("lat", numbers[0], -90, 90),
          lon: checked("lon", numbers[1], -180, 360),
          height: numbers[2],
        });
    if (isNearEarth(ecef)) return ecef;
    return refuse(`${names.slice(0, 3).join(", ")} is not on or near the Earth; lengths are metres`);
  }

  time(order: DateOrder | undefined): GpsSeconds {
    const { clock, ticksPerS = 1 } = this.columns;
    if (clock === "calendar") return this.calendarTime(order);
    const count = this.numbers[3];
    if (clock === "week") {
      if (!Number.isInteger(checked("week", count, 0, MAX_WEEK))) refuse(`week must be a whole number, not ${count}`);
      return this.inGpsTime(count * SECONDS_PER_WEEK + checked("tow", this.numbers[4], 0, SECONDS_PER_WEEK));
    }
    const origin = clock === "unix" ? UNIX_ORIGIN : 0;
    const time =
      origin + checked(clock, count, -origin * ticksPerS, MAX_WEEK * SECONDS_PER_WEEK * ticksPerS) / ticksPerS;
    return clock === "unix" ? gpsSecondsOfUtc(time) : time;
  }

  private inGpsTime(tag: number): GpsSeconds {
    const { zoneS } = this.columns;
    return zoneS === undefined ? tag : gpsSecondsOfUtc(tag - zoneS);
  }

  private calendarTime(order: DateOrder | undefined): GpsSeconds {
    const text = this.date;
    const seconds = SECONDS_IN_TIME.exec(text);
    if (!seconds) return this.parsed(text, order);
    const [before, after] = [text.slice(0, seconds.index), text.slice(seconds.index + seconds[0].length)];
    let minute = this.minutes.get(order);
    if (minute?.before !== before || minute.after !== after) {
      this.minutes.set(order, (minute = { before, after, time: this.parsed(`${before}00${after}`, order) }));
    }
    return minute.time + Number(seconds[0].replace(",", "."));
  }

  private parsed(given: string, order: DateOrder | undefined): GpsSeconds {
    // Seconds since 1970 and since 1980 look alike.
    if (/^\d{9,}(\.\d+)?$/.test(given)) {
      refuse("time is a bare number: if it is seconds since 1970, head its column unix_time");
    }
    const text = given.normalize("NFKC");
    const tag = parseGpsTime(isoSpelling(text, order)) ?? refuse(`time ${timeProblem(this.date)}`);
    return hasTimeZone(text) ? tag : this.inGpsTime(tag);
  }
}
