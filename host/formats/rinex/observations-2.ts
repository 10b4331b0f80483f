import { POINT, type Line } from "../text/line.js";
import { CUT_SHORT } from "./body.js";
import { isEvent, readEpochLine, RINEX_2_EPOCH } from "./epoch-line.js";
import type { SystemLayout } from "./observation-header.js";
import { FIELD_WIDTH, ObservationReader, stopsWithinValue } from "./observation-reader.js";
import { readSatellite, type Satellite } from "./satellites.js";

export const RINEX_2_LIST_COLUMN = 32;
const NAMES_PER_LINE = 12;
const FIELDS_PER_LINE = 5;
const POINT_IN_FIELD = 10;

/** A satellite with no letter belongs to the file's system, or to GPS. */
export function blankSystemOf(fileSystem: string): string {
  return "ECRS".includes(fileSystem) ? fileSystem : "G";
}

function holdsValues(line: Line): boolean {
  for (let column = POINT_IN_FIELD; column < line.length; column += FIELD_WIDTH) {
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
    return readEpochLine(line, RINEX_2_EPOCH) !== undefined;
  }

  protected readData(line: Line): void {
    const epoch = readEpochLine(line, RINEX_2_EPOCH);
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
    const blankSystem = blankSystemOf(this.header.file.system);
    for (let i = 0; i < NAMES_PER_LINE && this.satellites.length < this.count; i++) {
      const satellite = readSatellite(line, RINEX_2_LIST_COLUMN + 3 * i, blankSystem);
      if (!satellite) {
        return this.abandon(line.terminated ? "the list of satellites is unreadable" : CUT_SHORT, line);
      }
      this.satellites.push(satellite);
    }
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
