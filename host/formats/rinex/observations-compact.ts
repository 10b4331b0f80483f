import { MAX_LINE_BYTES } from "../limits.js";
import { Line, SPACE } from "../text/line.js";
import { POWER_FAILURE, readEpochLine, RINEX_2_EPOCH, RINEX_3_EPOCH, type EpochLine } from "./epoch-line.js";
import { AMPERSAND, patchText, SatelliteArcs } from "./hatanaka-arcs.js";
import type { SystemLayout } from "./observation-header.js";
import { ObservationReader } from "./observation-reader.js";
import { blankSystemOf, RINEX_2_LIST_COLUMN } from "./observations-2.js";
import { readSatellite, type Satellite } from "./satellites.js";
import { ABSENT } from "./signal-columns.js";

const RINEX_3_LIST_COLUMN = 41;
const CLOCK_LINE = /^((\d&)?-?\d+)?$/;

/**
 * Hatanaka's Compact RINEX 1 and 3, decoded straight to numbers. An epoch is a patch to the epoch line before it, a
 * line for the receiver clock, and a line of differences for each satellite.
 */
export class CompactObservations extends ObservationReader {
  protected override readonly awaitsRestart = true;
  private readonly version1 = this.header.file.version < 3;
  private readonly columns = this.version1 ? RINEX_2_EPOCH : RINEX_3_EPOCH;
  /** The mark of an epoch line that is written in full, and on which every arc starts afresh. */
  private readonly restartMarker = this.version1 ? AMPERSAND : RINEX_3_EPOCH.marker;
  private readonly epochLine = Object.assign(new Line(), { bytes: Buffer.alloc(MAX_LINE_BYTES, SPACE) });
  private readonly arcs = new Map<Satellite, SatelliteArcs>();
  private expected: "restart" | "epoch" | "clock" | "values" = "restart";
  private opened: EpochLine | undefined;
  private satellites: Satellite[] = [];
  private done = 0;
  private serial = 0;
  private repeatsEpochLine = false;

  protected opensEpoch(line: Line): boolean {
    return line.at(0) === this.restartMarker && this.patchEpochLine(line) !== undefined;
  }

  protected readData(line: Line): void {
    const restarts = line.at(0) === this.restartMarker;
    if (restarts && (this.expected === "clock" || this.expected === "values")) this.abandon("a line is missing", line);
    if (this.expected === "values") this.readValues(line);
    else if (this.expected === "clock") this.readClock(line);
    else if (restarts || this.expected === "epoch") this.readEpoch(line);
    else this.passOver(line);
  }

  override end(cause: string): void {
    // A blank line repeats the epoch line, but at the end of a file it is only a blank line.
    if (this.repeatsEpochLine) return this.confirmEpoch();
    if (this.expected === "clock") this.begin();
    super.end(cause);
  }

  private patchEpochLine(patch: Line): EpochLine | undefined {
    const { epochLine } = this;
    if (patch.at(0) === this.restartMarker) {
      epochLine.bytes.fill(SPACE, 0, epochLine.length);
      epochLine.length = 0;
      this.arcs.clear();
    }
    patchText(epochLine.bytes, patch, 0);
    epochLine.length = Math.max(epochLine.length, patch.length);
    epochLine.number = patch.number;
    return readEpochLine(epochLine, this.columns);
  }

  private readEpoch(line: Line): void {
    // CRINEX 3 reserves such lines for later use.
    if (!this.version1 && line.at(0) === AMPERSAND) return;
    this.repeatsEpochLine = line.length === 0;
    const epoch = this.patchEpochLine(line);
    if (epoch && epoch.flag > POWER_FAILURE) {
      this.expected = "restart";
      return this.beginEvent(epoch.count);
    }
    if (!line.terminated) {
      this.expected = "restart";
      return this.passOver(line);
    }
    if (!epoch || !this.readNames(epoch.count)) return this.abandon("the epoch line is unreadable", line);
    this.opened = epoch;
    this.expected = "clock";
  }

  private readNames(count: number): boolean {
    const column = this.version1 ? RINEX_2_LIST_COLUMN : RINEX_3_LIST_COLUMN;
    const blankSystem = this.version1 ? blankSystemOf(this.header.file.system) : undefined;
    this.satellites = [];
    for (let i = 0; i < count; i++) {
      const satellite = readSatellite(this.epochLine, column + 3 * i, blankSystem);
      if (!satellite) return false;
      this.satellites.push(satellite);
    }
    return true;
  }

  private readClock(line: Line): void {
    if (!line.terminated) return;
    if (!CLOCK_LINE.test(line.text())) return this.abandon("expected the receiver's clock", line);
    this.begin();
    this.expected = "values";
    this.finishIfDone();
  }

  private begin(): void {
    this.confirmEpoch();
    if (this.opened) this.beginEpoch(this.opened, this.epochLine);
    this.serial++;
    this.done = 0;
  }

  private readValues(line: Line): void {
    if (line.length > 0) this.repeatsEpochLine = false;
    const satellite = this.satellites[this.done];
    const doubtfulType = this.done === this.satellites.length - 1 ? this.checkEnd(satellite, line) : undefined;
    if (!line.terminated && doubtfulType === undefined) return;
    const layout = this.admit(satellite, line);
    if (layout) {
      const arcs = this.arcsOf(satellite, layout);
      if (!arcs.advance(line, this.values)) {
        return line.terminated ? this.abandon(`the differences of ${satellite.id} are unreadable`, line) : undefined;
      }
      for (const type of layout.needed) this.lockFlags[type] = arcs.flags[2 * type];
      if (doubtfulType !== undefined && layout.needed.includes(doubtfulType)) {
        this.values[doubtfulType] = 0;
        const type = layout.types[doubtfulType];
        if ("CPL".includes(type[0]))
          this.log.warn(line.place, `with no line end, ${type} may be cut short, and is left out`);
      }
      this.addSatellite(satellite, layout, line);
    }
    this.done++;
    this.finishIfDone();
  }

  /**
   * For an epoch's last line: undefined if it is cut short. Nothing shows whether the last number of a file has all its
   * digits, so otherwise the type of that number, or ABSENT.
   */
  private checkEnd(satellite: Satellite, line: Line): number | undefined {
    const typeCount = this.typeCountOf(satellite);
    const words = line.text().split(" ", typeCount + 1);
    const fields = words.findLastIndex((word, type) => word !== "" && type < typeCount) + 1;
    const numbersEnded = line.terminated || words.length > typeCount;
    if (!this.endsWhole(satellite, fields, numbersEnded)) return undefined;
    return numbersEnded ? ABSENT : fields - 1;
  }

  private arcsOf(satellite: Satellite, layout: SystemLayout): SatelliteArcs {
    let arcs = this.arcs.get(satellite);
    if (arcs === undefined || arcs.lastEpoch < this.serial - 1) {
      arcs = new SatelliteArcs(layout.types.length, this.version1);
      this.arcs.set(satellite, arcs);
    }
    arcs.lastEpoch = this.serial;
    return arcs;
  }

  private finishIfDone(): void {
    if (this.done < this.satellites.length) return;
    this.finishEpoch();
    this.expected = "epoch";
  }

  private abandon(cause: string, line: Line): void {
    this.dropEpoch(`${cause}, so nothing can be decoded until the compression restarts`, line.place);
    this.expected = "restart";
  }
}
