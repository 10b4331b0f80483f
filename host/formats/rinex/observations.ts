/** Observations in plain RINEX. */
import { OBSERVATION_POINT, readDate, readSatellite, type Satellite } from "./fields.js";
import { CUT_SHORT } from "./header.js";
import { POINT, RECORD_MARKER, type Line } from "./lines.js";
import type { SystemLayout } from "./observation-header.js";
import {
  FIELD_WIDTH,
  isEvent,
  NAME_WIDTH,
  ObservationReader,
  stopsWithinValue,
  type EpochLine,
} from "./observation-reader.js";

const NAMES_PER_LINE = 12;
const FIELDS_PER_LINE = 5;

function holdsValues(line: Line): boolean {
  for (let column = OBSERVATION_POINT; column < line.length; column += FIELD_WIDTH) {
    if (line.at(column) === POINT) return true;
  }
  return false;
}

/** RINEX 2: the epoch line lists the satellites, and then each has the same number of lines, blank ones included. */
export class Rinex2Observations extends ObservationReader {
  private satellites: Satellite[] = [];
  private count = 0;
  private done = 0;
  private typeCount = 0;
  /** Of the satellite being read: the first type on its next line. */
  private firstType = 0;
  /** Undefined where that satellite is passed over. */
  private layout: SystemLayout | undefined;
  /** Up to its last value so far. */
  private fields = 0;
  private line: Line | undefined;

  protected opensEpoch(line: Line): boolean {
    return this.readEpochLine(line) !== undefined;
  }

  protected readData(line: Line): void {
    const epoch = this.readEpochLine(line);
    if (epoch) {
      if (this.done < this.count) this.abandon("the next epoch starts too early, so a line is missing", line);
      if (isEvent(epoch.flag)) return this.beginEvent(epoch.count);
      this.confirmEpoch();
      this.beginEpoch(epoch, line);
      this.satellites = [];
      this.count = epoch.count;
      this.done = this.firstType = 0;
      this.typeCount = this.header.layoutOf("G")?.types.length ?? 0;
      this.readNames(line);
    } else if (this.satellites.length < this.count) this.readNames(line);
    else if (this.done < this.count) this.readValues(line);
    else if (this.count > 0 && holdsValues(line)) this.abandon("there are more lines than satellites", line);
    else this.passOver(line);
  }

  override end(cause: string): void {
    // Blank lines at the end of a file are often trimmed away.
    if (this.line && this.firstType > 0 && this.done === this.count - 1) this.finishSatellite(this.line, false);
    super.end(cause);
  }

  private readNames(line: Line): void {
    const named = this.readList(line, Math.min(NAMES_PER_LINE, this.count - this.satellites.length));
    if (!named) return this.abandon(line.terminated ? "the list of satellites is unreadable" : CUT_SHORT, line);
    this.satellites.push(...named);
    if (this.count === 0) this.finishEpoch();
  }

  private readValues(line: Line): void {
    const { firstType } = this;
    const satellite = this.satellites[this.done];
    if (!line.terminated && (this.done < this.count - 1 || stopsWithinValue(line, 0))) {
      this.firstType = 0;
      return;
    }
    if (firstType === 0) {
      this.layout = this.admit(satellite, line);
      this.values.fill(0, 0, this.typeCount);
      this.fields = 0;
    }
    if (line.length > 0) this.fields = firstType + Math.ceil(line.length / FIELD_WIDTH);
    this.firstType += FIELDS_PER_LINE;
    for (const type of this.layout?.needed ?? []) {
      if (!this.layout || type < firstType || type >= this.firstType) continue;
      if (!this.readField(satellite, this.layout, type, line, (type - firstType) * FIELD_WIDTH))
        this.layout = undefined;
    }
    this.line = line;
    if (this.firstType >= this.typeCount) this.finishSatellite(line, line.terminated);
  }

  private finishSatellite(line: Line, terminated: boolean): void {
    const satellite = this.satellites[this.done];
    const last = this.done === this.count - 1;
    this.firstType = 0;
    if (last && !this.endsWhole(satellite, this.fields, terminated)) return;
    if (this.layout) this.addSatellite(satellite, this.layout, line);
    this.done++;
    if (last) this.finishEpoch();
  }

  /** With a line too many or too few, any satellite may have its neighbour's values. */
  private abandon(cause: string, line: Line): void {
    this.dropEpoch(cause, line.place);
    this.count = this.done = this.firstType = 0;
  }
}

const LOOSE_TAIL = /^\d +([016]) +(\d{1,3})(?: +-?\d*\.\d+)? *$/;
const OUT_OF_COLUMNS = "the epoch's flag or count is out of its columns; such lines are read all the same";

/** RINEX 3 and 4: an epoch line, then a line for each satellite that starts with its name. */
export class Rinex3Observations extends ObservationReader {
  private satellitesDue = 0;

  protected opensEpoch(line: Line): boolean {
    return (this.readEpochLine(line) ?? this.readLooseEpochLine(line)) !== undefined;
  }

  protected readData(line: Line): void {
    if (line.at(0) === RECORD_MARKER) return this.readEpoch(line);
    const satellite = this.satellitesDue > 0 ? readSatellite(line, 0) : undefined;
    if (satellite) this.readSatellite(satellite, line);
    else if (this.satellitesDue === 0) this.passOver(line);
    else if (line.length > 0 && line.terminated) {
      this.skipLine(line);
      this.log.warn(line.place, "the line does not start with a satellite, and is left out");
    }
  }

  private readEpoch(line: Line): void {
    if (this.satellitesDue > 0) {
      // Each line names its satellite, so those that came are good.
      this.log.warn(line.place, `the epoch before this line lacks ${this.satellitesDue} of its satellites`);
      this.complete();
    }
    const inColumns = this.readEpochLine(line);
    const epoch = inColumns ?? this.readLooseEpochLine(line);
    if (!epoch) return this.passOver(line);
    if (!inColumns) this.log.warn(line.place, OUT_OF_COLUMNS, OUT_OF_COLUMNS);
    if (isEvent(epoch.flag)) return this.beginEvent(epoch.count);
    this.beginEpoch(epoch, line);
    this.satellitesDue = epoch.count;
    if (epoch.count === 0) this.complete();
  }

  /** As some converters write it: the date in its columns, and the flag and the count only parted by blanks. */
  private readLooseEpochLine(line: Line): EpochLine | undefined {
    const { marker, date, flag: at } = this.columns;
    const tail = line.at(0) === marker && line.terminated ? LOOSE_TAIL.exec(line.text().slice(at - 3)) : null;
    const tag = readDate(line, date);
    return tail && !Number.isNaN(tag) ? { tag, flag: Number(tail[1]), count: Number(tail[2]) } : undefined;
  }

  private readSatellite(satellite: Satellite, line: Line): void {
    if (!this.isWhole(satellite, line)) return;
    const layout = this.admit(satellite, line);
    if (layout) {
      let readable = true;
      for (let index = 0; readable && index < layout.needed.length; index++) {
        const type = layout.needed[index];
        readable = this.readField(satellite, layout, type, line, NAME_WIDTH + type * FIELD_WIDTH);
      }
      if (readable) this.addSatellite(satellite, layout, line);
    }
    if (--this.satellitesDue === 0) this.complete();
  }

  private isWhole(satellite: Satellite, line: Line): boolean {
    if (this.satellitesDue > 1) return line.terminated;
    const fields = Math.ceil((line.length - NAME_WIDTH) / FIELD_WIDTH);
    return !stopsWithinValue(line, NAME_WIDTH) && this.endsWhole(satellite, fields, line.terminated);
  }

  private complete(): void {
    this.satellitesDue = 0;
    this.finishEpoch();
    this.confirmEpoch();
  }
}
