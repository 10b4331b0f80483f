/** The points of a trajectory file, as its rows are read. */
import { formatGpsTime } from "../gnss/time.js";
import { InputError } from "../input/errors.js";
import type { Warn } from "../input/warnings.js";
import { counted, listed } from "../text/wording.js";
import { EXPECTED_COLUMNS } from "./columns.js";
import type { TruthPoint } from "./point.js";
import { BadRow, pointOf, type Clock, type Fields } from "./row.js";

const MAX_LISTED_GAPS = 5;

export class TrajectoryReading {
  private readonly points: TruthPoint[] = [];
  private readonly gapLines: number[] = [];
  private line = 0;

  constructor(
    readonly file: string,
    private readonly onWarning?: Warn,
  ) {}

  /** What `read` refuses is an error of this line. */
  at(line: number, read: () => void): void {
    this.line = line;
    try {
      read();
    } catch (error) {
      throw error instanceof BadRow ? new InputError(this.file, `line ${line}`, error.message) : error;
    }
  }

  add(fields: Fields, clock: Clock): void {
    const point = pointOf(fields, clock);
    if (point) this.points.push(point);
    else this.gapLines.push(this.line);
  }

  warn(problem: string): void {
    this.onWarning?.(`${this.file}: ${problem}`);
  }

  /** In order of time, one for each. */
  finish(): TruthPoint[] {
    const { points, gapLines, file } = this;
    if (gapLines.length > 0) {
      const lines = `line${gapLines.length > 1 ? "s" : ""} ${listed(gapLines, MAX_LISTED_GAPS)}`;
      this.warn(`skipped ${counted(gapLines.length, "row")} with a value missing: ${lines}`);
    }
    if (points.length === 0) throw new InputError(file, undefined, `holds no positions; expected ${EXPECTED_COLUMNS}`);
    return points
      .sort((a, b) => a.time - b.time)
      .filter(({ time, ecef }, index) => {
        const before = points[index - 1];
        if (before?.time !== time) return true;
        if (ecef.every((value, axis) => value === before.ecef[axis])) return false;
        throw new InputError(file, formatGpsTime(time), "two rows give different positions; were the times rounded?");
      });
  }
}
