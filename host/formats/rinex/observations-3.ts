import type { Line } from "../text/line.js";
import { isEvent, readEpochLine, readLooseEpochLine, RINEX_3_EPOCH, type EpochLine } from "./epoch-line.js";
import { FIELD_WIDTH, ObservationReader, stopsWithinValue } from "./observation-reader.js";
import { readSatellite, type Satellite } from "./satellites.js";

const NAME_WIDTH = 3;

/** RINEX 3 and 4: an epoch line, then a line for each satellite that starts with its name. */
export class Rinex3Observations extends ObservationReader {
  private satellitesDue = 0;
  private warnedOfColumns = false;

  protected opensEpoch(line: Line): boolean {
    return (readEpochLine(line, RINEX_3_EPOCH) ?? readLooseEpochLine(line)) !== undefined;
  }

  protected readData(line: Line): void {
    if (line.at(0) === RINEX_3_EPOCH.marker) return this.readEpochLine(line);
    const satellite = this.satellitesDue > 0 ? readSatellite(line, 0) : undefined;
    if (satellite) this.readSatellite(satellite, line);
    else if (this.satellitesDue === 0) this.passOver(line);
    else if (line.length > 0 && line.terminated) {
      this.skipLine(line);
      this.log.warn(line.place, "the line does not start with a satellite, and is left out");
    }
  }

  private readEpochLine(line: Line): void {
    if (this.satellitesDue > 0) {
      // Each line names its satellite, so those that came are good.
      this.log.warn(line.place, `the epoch before this line lacks ${this.satellitesDue} of its satellites`);
      this.complete();
    }
    const epoch = readEpochLine(line, RINEX_3_EPOCH) ?? this.readLoosely(line);
    if (!epoch) return this.passOver(line);
    if (isEvent(epoch.flag)) return this.beginEvent(epoch.count);
    this.beginEpoch(epoch, line);
    this.satellitesDue = epoch.count;
    if (epoch.count === 0) this.complete();
  }

  private readLoosely(line: Line): EpochLine | undefined {
    const epoch = readLooseEpochLine(line);
    if (epoch && !this.warnedOfColumns) {
      this.warnedOfColumns = true;
      this.log.warn(line.place, "the epoch's flag or count is out of its columns; such lines are read all the same");
    }
    return epoch;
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
