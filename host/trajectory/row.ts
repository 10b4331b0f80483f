/** The time and the position in one row of a trajectory. */
import { hasTimeZone, parseGpsTime } from "../gnss/calendar.js";
import { ecefOf, type Vector3 } from "../gnss/geodesy.js";
import { gpsSecondsOfUtc } from "../gnss/leap-seconds.js";
import { gpsSecondsOfDate, SECONDS_PER_WEEK, type GpsSeconds } from "../gnss/time.js";
import { plainCells } from "../input/cells.js";
import { isoSpelling, timeProblem, type DateOrder } from "../input/dates.js";
import { parseDecimal } from "../input/number.js";
import { quoted } from "../text/printable.js";
import { refuse, type Columns } from "./columns.js";
import { isNearEarth } from "./point.js";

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
  /** The cells that hold numbers, the position's first, and what messages call them. */
  private readonly numbered: number[];
  private readonly names: string[];
  private readonly numbers: number[] = [];
  private timeText = "";
  /** A track has hundreds of rows in each minute, and a date is slow to read. */
  private readonly minutes = new Map<DateOrder | undefined, { before: string; after: string; time: GpsSeconds }>();

  constructor(private readonly columns: Columns) {
    const { position, time, clock, isCartesian } = columns;
    this.numbered = clock === "calendar" ? position : [...position, ...time];
    this.names = [...(isCartesian ? ["x", "y", "z"] : ["lat", "lon", "height"]), clock, "tow"];
  }

  /** Makes this the row that `position` and `time` are of. False where a value is missing, as without a fix. */
  take(cells: string[]): boolean {
    const { time, clock } = this.columns;
    if (clock === "calendar") {
      const last = cells[time[time.length - 1]] ?? "";
      this.timeText = time.length > 1 && /^\d\d?:/.test(last) ? `${cells[time[0]]} ${last}` : last;
      if (NO_VALUE.test(last)) return false;
      if (this.timeText.length > MAX_CELL_CHARACTERS) refuse(`time must be a date and time, not ${quoted(last)}`);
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

  /** The date and time as the row has them. Empty for a count of seconds. */
  get date(): string {
    return this.timeText;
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
    const text = this.timeText;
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
    const tag = parseGpsTime(isoSpelling(text, order)) ?? refuse(`time ${timeProblem(this.timeText)}`);
    return hasTimeZone(text) ? tag : this.inGpsTime(tag);
  }
}
