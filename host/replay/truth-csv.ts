/** Trajectories in CSV, as programs and spreadsheets save them. */
import { CsvError, parse } from "csv-parse/sync";
import { InputError } from "../input/errors.js";
import { parseGpsTime } from "../gnss/calendar.js";
import { ecefOf, type Vector3 } from "../gnss/geodesy.js";
import { formatGpsTime, SECONDS_PER_WEEK, type GpsSeconds } from "../gnss/time.js";
import { readTextFile } from "../input/files.js";
import { parseDecimal } from "../input/number.js";
import { isNearEarth, type TruthPoint } from "./truth-point.js";

/** A day at 20 Hz. */
const MAX_FILE_BYTES = 128 << 20;
const MAX_LINE_CHARACTERS = 1 << 16;
const MAX_WEEK = 9999;

/** The headings that each column may have, without case, punctuation or a unit. */
const HEADINGS = {
  time: /^(gps)?(date)?time(stamp)?$|^gpst$|^epoch$/,
  week: /^(gps)?week$/,
  tow: /^(gps)?(tow|sow|seconds(ofweek)?)(s|sec)?$/,
  x: /^(ecef)?x(ecef)?m?$/,
  y: /^(ecef)?y(ecef)?m?$/,
  z: /^(ecef)?z(ecef)?m?$/,
  lat: /^lat(itude)?(deg)?$/,
  lon: /^(lon|long|longitude)(deg)?$/,
  height: /^(ellipsoidal)?(h|height)m?$/,
};
type Column = keyof typeof HEADINGS;
type Columns = Partial<Record<Column, number>>;

const EXPECTED = "time, or gps_week and tow_s; then x_m, y_m and z_m, or lat, lon and height";

class BadRow extends Error {}

function refuse(problem: string): never {
  throw new BadRow(problem);
}

/** Undefined where the row is not a row of headings. */
function columnsNamed(cells: string[]): Columns | undefined {
  if (parseDecimal(cells[0]) !== undefined || parseGpsTime(cells[0]) !== undefined) return undefined;
  const plain = cells.map((cell) => cell.toLowerCase().replace(/[^a-z0-9]/g, ""));
  const columns: Columns = {};
  for (const [name, heading] of Object.entries(HEADINGS) as [Column, RegExp][]) {
    const index = plain.findIndex((cell) => heading.test(cell));
    if (index >= 0 && plain.findLastIndex((cell) => heading.test(cell)) !== index) refuse(`two columns give ${name}`);
    if (index >= 0) columns[name] = index;
  }
  const has = (...names: Column[]): boolean => names.every((name) => name in columns);
  if (!(has("time") || has("week", "tow")) || !(has("x", "y", "z") || has("lat", "lon", "height"))) {
    refuse(`the columns must include ${EXPECTED}`);
  }
  if (!has("week", "tow")) delete columns.week;
  if (!has("x", "y", "z")) delete columns.x;
  return columns;
}

function columnsByPlace([first]: string[]): Columns {
  return parseDecimal(first) === undefined ? { time: 0, x: 1, y: 2, z: 3 } : { week: 0, tow: 1, x: 2, y: 3, z: 4 };
}

class Row {
  constructor(
    private readonly cells: string[],
    private readonly columns: Columns,
    private readonly decimalComma: boolean,
  ) {}

  text(column: Column): string {
    const cell = this.cells[this.columns[column] ?? -1] ?? refuse(`${column} is missing`);
    return this.decimalComma ? cell.replace(",", ".") : cell;
  }

  number(column: Column, min = -Infinity, max = Infinity): number {
    const text = this.text(column);
    const value = parseDecimal(text) ?? refuse(`${column} must be a number, not ${JSON.stringify(text.slice(0, 40))}`);
    return value >= min && value <= max ? value : refuse(`${column} must be from ${min} to ${max}, not ${value}`);
  }

  time(): GpsSeconds {
    if (this.columns.week === undefined) {
      return parseGpsTime(this.text("time")) ?? refuse("time must be like 2024-05-03T12:00:00, in GPS time");
    }
    const week = this.number("week", 0, MAX_WEEK);
    if (!Number.isInteger(week)) refuse(`week must be a whole number, not ${week}`);
    return week * SECONDS_PER_WEEK + this.number("tow", 0, SECONDS_PER_WEEK);
  }

  /** Undefined where the position's cells are all empty, as in an epoch that had no fix. */
  ecef(): Vector3 | undefined {
    const cartesian = this.columns.x !== undefined;
    const names: Column[] = cartesian ? ["x", "y", "z"] : ["lat", "lon", "height"];
    if (names.every((name) => this.text(name) === "")) return undefined;
    const ecef: Vector3 = cartesian
      ? [this.number("x"), this.number("y"), this.number("z")]
      : ecefOf({ lat: this.number("lat", -90, 90), lon: this.number("lon", -180, 360), height: this.number("height") });
    return isNearEarth(ecef) ? ecef : refuse(`${names.join(", ")} is not on or near the Earth; lengths are metres`);
  }
}

/** Blanks comments and Excel's "sep=" line, and keeps the line numbers. */
function withoutComments(text: string): string {
  return text.replace(/^"?(?:[#%]|sep=).*$/gm, "");
}

function sortedPoints(points: TruthPoint[], file: string): TruthPoint[] {
  if (points.length === 0) throw new InputError(file, undefined, `holds no positions; expected ${EXPECTED}`);
  return points
    .sort((a, b) => a.time - b.time)
    .filter(({ time, ecef }, index) => {
      const before = points[index - 1];
      if (before?.time !== time) return true;
      if (ecef.every((value, axis) => value === before.ecef[axis])) return false;
      throw new InputError(file, formatGpsTime(time), "two rows give different positions; were the times rounded?");
    });
}

export function parseTrajectory(source: string, file: string, warn?: (message: string) => void): TruthPoint[] {
  const text = withoutComments(source);
  const firstLine = /\S.*/.exec(text)?.[0] ?? "";
  const delimiter = ["\t", ";"].find((each) => firstLine.includes(each)) ?? ",";
  const points: TruthPoint[] = [];
  let columns: Columns | undefined;
  let width = 0;
  let line = 0;
  const readRow = (cells: string[], { lines }: { lines: number }): null => {
    line = lines;
    const named = columns ? undefined : columnsNamed(cells);
    columns ??= named ?? columnsByPlace(cells);
    width ||= cells.length;
    if (named) return null;
    if (cells.slice(width).some(Boolean)) refuse(`has ${cells.length} cells, and the first row has ${width}`);
    const row = new Row(cells, columns, delimiter !== ",");
    const ecef = row.ecef();
    if (ecef) points.push({ time: row.time(), ecef });
    return null;
  };
  try {
    const leniency = { trim: true, relax_column_count: true, skip_records_with_empty_values: true };
    parse(text, { ...leniency, delimiter, max_record_size: MAX_LINE_CHARACTERS, on_record: readRow });
  } catch (error) {
    if (error instanceof BadRow) throw new InputError(file, `line ${line}`, error.message);
    if (!(error instanceof CsvError)) throw error;
    throw new InputError(file, `line ${error.lines}`, `not valid CSV (${error.message.split(":")[0].toLowerCase()})`);
  }
  if (/:\d\d(\.\d+)?Z/.test(text)) warn?.(`${file}: its times end in Z, but are read as GPS time and not as UTC`);
  return sortedPoints(points, file);
}

export async function readTrajectory(file: string, warn?: (message: string) => void): Promise<TruthPoint[]> {
  return parseTrajectory(await readTextFile(file, MAX_FILE_BYTES), file, warn);
}
