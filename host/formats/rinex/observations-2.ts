import { POINT, type Line } from "../text/line.js";
import { CUT_SHORT } from "./body.js";
import { isEvent, readEpochLine, RINEX_2_EPOCH } from "./epoch-line.js";
import type { SystemLayout } from "./observation-header.js";
import { FIELD_WIDTH, ObservationReader } from "./observation-reader.js";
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
  /** Of the satellite being read: the first type on its next line, and its layout unless it is passed over. */
  private firstType = 0;
  private layout: SystemLayout | undefined;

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
    const nextType = Math.min(firstType + FIELDS_PER_LINE, this.typeCount);
    const lastOfEpoch = this.done === this.count - 1 && nextType === this.typeCount;
    if (!line.terminated && (!lastOfEpoch || this.isCut(line, 0, nextType - firstType))) return;

    const satellite = this.satellites[this.done];
    let layout = firstType === 0 ? this.admit(satellite, line) : this.layout;
    for (const type of layout?.needed ?? []) {
      if (!layout || type < firstType || type >= nextType) continue;
      if (!this.readField(satellite, layout, type, line, (type - firstType) * FIELD_WIDTH)) layout = undefined;
    }
    this.layout = layout;
    this.firstType = nextType < this.typeCount ? nextType : 0;
    if (this.firstType > 0) return;
    if (layout) this.addSatellite(satellite, layout, line);
    if (++this.done === this.count) this.finishEpoch();
  }

  /** With a line too many or too few, any satellite may have its neighbour's values. */
  private abandon(cause: string, line: Line): void {
    this.dropEpoch(cause, line.place);
    this.count = this.done = 0;
  }
}
