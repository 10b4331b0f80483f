/** Trajectories in a table, with any titles above it and a row of units. */
import { dateOrderIn } from "../input/dates.js";
import { parseDecimal } from "../input/number.js";
import { readTable } from "../input/table.js";
import { columnsByPlace, columnsNamed, EXPECTED_COLUMNS, withUnits, type Columns } from "./columns.js";
import type { TrajectoryReading } from "./reading.js";
import { refuse, type Clock, type Fields } from "./row.js";

/** A time and three coordinates. */
const LEAST_CELLS = 4;
const COMMENT = /^(?:[#%]|sep=)/;
const SUMMARY_ROW = /^(grand )?(totals?|sum|mean|average):?$/i;

const countNumbers = (cells: string[]): number => cells.filter((cell) => parseDecimal(cell) !== undefined).length;

class TrajectoryTable {
  private headings: string[] | undefined;
  private columns: Columns | undefined;
  /** A row above the data has as many cells as headings would, and is not understood. */
  private hasUnknownHeadings = false;
  /** Set at the first row of data. */
  private clock: Clock | undefined;
  private width = 0;

  constructor(
    private readonly text: string,
    private readonly reading: TrajectoryReading,
  ) {}

  add(cells: string[]): void {
    if (this.clock) {
      if (!this.isAside(cells)) this.addData(cells);
    } else if (!this.headings) {
      if (COMMENT.test(cells[0]) || countNumbers(cells) < LEAST_CELLS - 1) this.addTitle(cells);
      else this.addData(cells);
    } else if (!this.isAside(cells)) {
      if (cells.some((cell) => /^[+-]?\d|\d:\d/.test(cell))) this.addData(cells);
      else
        this.columns = columnsNamed(withUnits(this.headings, cells)) ?? refuse("the units must be metres and degrees");
    }
  }

  /** A comment, the headings again where files were joined, or a row of totals. */
  private isAside([first, second]: string[]): boolean {
    const repeats = first === this.headings?.[0] && second === this.headings[1];
    return COMMENT.test(first) || repeats || SUMMARY_ROW.test(first);
  }

  /** Headings may stand in a comment. */
  private addTitle(cells: string[]): void {
    this.columns = columnsNamed(cells);
    if (this.columns) [this.headings, this.width] = [cells, cells.length];
    else this.hasUnknownHeadings ||= !COMMENT.test(cells[0]) && cells.filter(Boolean).length >= LEAST_CELLS;
  }

  private addData(cells: string[]): void {
    if (!this.columns && this.hasUnknownHeadings) refuse(`the headings above must include ${EXPECTED_COLUMNS}`);
    this.columns ??= columnsByPlace(cells);
    this.width ||= cells.length;
    if (cells.slice(this.width).some(Boolean)) refuse(`has ${cells.length} cells, and the first row has ${this.width}`);
    this.clock ??= this.startData(cells, this.columns);
    this.reading.add(fieldsOf(cells, this.columns), this.clock);
  }

  private startData(cells: string[], { isUtc, hasAltitude, dateIndex, indices }: Columns): Clock {
    if (hasAltitude) this.reading.warn("its altitudes are taken as heights above the ellipsoid, not above sea level");
    const firstDate = cells[dateIndex ?? indices.time ?? 0] ?? "";
    return { zoneS: isUtc ? 0 : undefined, dateOrder: dateOrderIn(this.text.slice(this.text.indexOf(firstDate))) };
  }
}

function fieldsOf(cells: string[], { indices, dateIndex }: Columns): Fields {
  const fields: Fields = Object.fromEntries(Object.entries(indices).map(([name, at]) => [name, cells[at] ?? ""]));
  if (dateIndex !== undefined && /^\d\d?:/.test(fields.time ?? "")) fields.time = `${cells[dateIndex]} ${fields.time}`;
  return fields;
}

export function readCsvTrajectory(text: string, reading: TrajectoryReading): void {
  const table = new TrajectoryTable(text, reading);
  readTable(text, reading.file, LEAST_CELLS, (cells, line) => reading.at(line, () => table.add(cells)));
}
