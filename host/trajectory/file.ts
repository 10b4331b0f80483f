/** A trajectory from a table, with any titles above it and a row of units. RTKLIB's solutions are such tables. */
import { formatGpsTime, type GpsSeconds } from "../gnss/time.js";
import { dateOrderIn, isAmbiguousDate, timeProblem, type DateOrder } from "../input/dates.js";
import { InputError } from "../input/errors.js";
import { displayName } from "../input/files.js";
import { parseDecimal } from "../input/number.js";
import { COMMENT, plainCells, TableSplitter } from "../input/table.js";
import { MIB, readLines } from "../input/text.js";
import type { Warn } from "../input/warnings.js";
import { counted } from "../text/wording.js";
import { Points } from "./point.js";
import { BadRow, columnsNamed, EXPECTED_COLUMNS, refuse, RowReader, withUnits } from "./row.js";

/** Two days of RTKLIB's solutions at 20 Hz. */
const MAX_FILE_MIB = 512;
const MAX_LINE_MIB = 1;
/** A day at 1 Hz. */
const MAX_ROWS_BEFORE_A_POSITION = 100_000;
/** The delimiter is looked for this far, which is beyond any titles. */
const START_LINES = 500;
const MAX_LISTED_GAPS = 5;
/** A time and three coordinates. */
const LEAST_CELLS = 4;
const SUMMARY_ROW = /^(grand )?(totals?|sum|mean|average):?$/i;
/** Headings in a comment that are not understood, and say that the columns are not what their places imply. */
const OTHER_SCALES = [/(?<![a-z])(lat|latitude|x)(?![a-z])/i, /(?<![a-z])(utc|jst|msl|ft|feet|rad)(?![a-z])/i];
/** RTKLIB's quality flags of SBAS, DGPS and single-point solutions. */
const CODE_ONLY = ["3", "4", "5"];

/** What users have a track in, that is not read. */
const OTHER_FORMATS: [start: RegExp, what: string][] = [
  [/^\s*(<\?xml[^]{0,400})?<(gpx|kml)\b/, "GPX or KML"],
  [/^\s*\{[^]{0,200}"type"\s*:\s*"(Feature|LineString)/, "GeoJSON"],
  [/^\s*\$[A-Z]{5},/, "NMEA"],
];

/** What the comments of RTKLIB say of a solution that cannot be used. */
const UNUSABLE: [comment: RegExp, problem: string][] = [
  [/e-baseline/, "these are baselines, not positions: set out-solformat to llh or xyz"],
  [/height=\w+\/geodetic/, "the heights are above sea level: set out-height to ellipsoidal"],
  [/height=Tokyo/, "the datum must be WGS 84"],
];

/** Rows whose dates, such as 01/02/2024, wait for a day above 12. Their points have the day first. */
interface Undecided {
  refusal: InputError;
  indices: number[];
  monthFirstTimes: GpsSeconds[];
}

/** Takes a table's rows. */
class TrajectoryTable {
  private readonly points = new Points();
  private headings: string[] | undefined;
  private units: string[] = [];
  /** A row above the data has as many cells as headings would, and is not understood. */
  private hasUnknownHeadings = false;
  /** Of the rows below one line of headings. */
  private body: RowReader | undefined;
  private dateOrder: DateOrder | undefined;
  private undecided: Undecided | undefined;
  private readonly gaps = { count: 0, lines: [] as number[] };
  private roughCount = 0;
  private rowCount = 0;

  constructor(
    private readonly file: string,
    private readonly warn: (problem: string) => void,
  ) {}

  add(cells: string[], line: number): void {
    if (this.points.length === 0 && ++this.rowCount > MAX_ROWS_BEFORE_A_POSITION) {
      const problem = `holds no positions in its first ${MAX_ROWS_BEFORE_A_POSITION} rows; expected ${EXPECTED_COLUMNS}`;
      throw new InputError(this.file, undefined, problem);
    }
    try {
      if (this.isData(cells)) this.addData(cells, line);
      else this.addText(cells);
    } catch (error) {
      throw error instanceof BadRow ? new InputError(this.file, `line ${line}`, error.message) : error;
    }
  }

  private isData(cells: string[]): boolean {
    const first = cells[0];
    if (this.body && /^\d/.test(first)) return true;
    if (COMMENT.test(first) || SUMMARY_ROW.test(first)) return false;
    // Where files were joined, the headings come again.
    if (this.body) return first !== this.headings?.[0] || cells[1] !== this.headings[1];
    if (this.headings) return cells.some((cell) => /^[+-]?\d|\d:\d/.test(cell));
    const numbers = plainCells(cells).filter((cell) => parseDecimal(cell) !== undefined);
    return numbers.length >= LEAST_CELLS - 1 && /^(\d|[a-z]{3,9}\.? \d\d?,? \d{4})/i.test(first);
  }

  /** A comment, a title, headings or units. Headings may stand in a comment. */
  private addText(cells: string[]): void {
    const isComment = COMMENT.test(cells[0]);
    if (cells[0].startsWith("%")) for (const [says, problem] of UNUSABLE) if (says.test(cells.join())) refuse(problem);
    if (cells.length >= LEAST_CELLS && columnsNamed(cells)) {
      if (cells.join() === this.headings?.join()) this.body = undefined;
      else [this.headings, this.units, this.body] = [cells, [], undefined];
    } else if (this.headings && !this.body && !isComment) {
      this.units = cells;
      if (!columnsNamed(withUnits(this.headings, cells))) refuse("the units must be metres and degrees");
    } else if (isComment) this.hasUnknownHeadings ||= OTHER_SCALES.every((word) => word.test(cells.join(" ")));
    else this.hasUnknownHeadings ||= cells.filter(Boolean).length >= LEAST_CELLS;
  }

  private startBody(cells: string[]): RowReader {
    if (!this.headings && this.hasUnknownHeadings) refuse(`the headings above must include ${EXPECTED_COLUMNS}`);
    const rows = new RowReader(cells, this.headings, this.units);
    if (rows.columns.hasAltitude)
      this.warn("its altitudes are taken as heights above the ellipsoid, not above sea level");
    return rows;
  }

  private addData(cells: string[], line: number): void {
    const rows = (this.body ??= this.startBody(cells));
    if (!rows.take(cells)) return void (this.gaps.count++ < MAX_LISTED_GAPS && this.gaps.lines.push(line));
    const ecef = rows.position();
    this.points.add(this.timeOf(rows, line), ecef);
    if (rows.columns.quality && CODE_ONLY.includes(cells[rows.columns.quality])) this.roughCount++;
  }

  private timeOf(rows: RowReader, line: number): GpsSeconds {
    if (this.dateOrder || !isAmbiguousDate(rows.date)) {
      if (!this.dateOrder && /^\d\d?\D/.test(rows.date)) this.dateOrder = dateOrderIn(rows.date);
      return rows.time(this.dateOrder);
    }
    const { indices, monthFirstTimes } = (this.undecided ??= {
      refusal: new InputError(this.file, `line ${line}`, `time ${timeProblem(rows.date)}`),
      indices: [],
      monthFirstTimes: [],
    });
    indices.push(this.points.length);
    monthFirstTimes.push(rows.time("monthFirst"));
    return rows.time("dayFirst");
  }

  finish(): Points {
    const { points, gaps, file, undecided, dateOrder, roughCount } = this;
    if (undecided && !dateOrder) throw undecided.refusal;
    if (dateOrder === "monthFirst")
      undecided?.indices.forEach((index, at) => points.setTime(index, undecided.monthFirstTimes[at]));
    if (gaps.count > 0) {
      const more = gaps.count > gaps.lines.length ? " and others" : "";
      const lines = `line${gaps.count > 1 ? "s" : ""} ${gaps.lines.join(", ")}${more}`;
      this.warn(`skipped ${counted(gaps.count, "row")} with a value missing: ${lines}`);
    }
    if (roughCount > 0)
      this.warn(`${counted(roughCount, "position")} came from pseudoranges alone, and may be metres out`);
    if (points.length === 0) throw new InputError(file, undefined, `holds no positions; expected ${EXPECTED_COLUMNS}`);
    return points.ordered((time) => {
      throw new InputError(file, formatGpsTime(time), "two rows give different positions; were the times rounded?");
    });
  }
}

/** In order of time, one for each. */
export async function readTrajectory(file: string, warn?: Warn): Promise<Points> {
  const name = displayName(file);
  const table = new TrajectoryTable(name, (problem) => warn?.(`${name}: ${problem}`));
  const open = (start: string[]): TableSplitter => {
    const head = start.slice(0, 20).join("\n");
    const [, what] = OTHER_FORMATS.find(([pattern]) => pattern.test(head)) ?? [];
    const remedy = "export it as CSV, with heights above the ellipsoid";
    if (what) throw new InputError(name, undefined, `it is ${what}, which is not read as a trajectory: ${remedy}`);
    const splitter = new TableSplitter(start, LEAST_CELLS, (cells, line) => table.add(cells, line));
    for (const line of start) splitter.add(line);
    return splitter;
  };
  const start: string[] = [];
  let splitter: TableSplitter | undefined;
  for await (const lines of readLines(file, MAX_LINE_MIB, { maxBytes: MAX_FILE_MIB * MIB })) {
    for (const line of lines) {
      if (splitter) splitter.add(line);
      else if (start.push(line) === START_LINES) splitter = open(start);
    }
  }
  (splitter ?? open(start)).end();
  return table.finish();
}
