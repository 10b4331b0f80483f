/** Hatanaka's Compact RINEX, with its two kinds of difference: of numbers along an arc, and of text. */
import type { Satellite } from "./fields.js";
import { isDigit, Line, MAX_LINE_BYTES, MINUS, SPACE, ZERO } from "./lines.js";
import { ABSENT, type SystemLayout } from "./observation-header.js";
import { ObservationReader, POWER_FAILURE, type EpochLine } from "./observation-reader.js";

const AMPERSAND = 0x26;
/** The compressor uses 3, and the format allows 5. */
const MAX_ORDER = 5;
const NO_ARC = -1;
/** An F14.3 value has 13 digits and its fifth difference 15, which a double holds exactly. */
const MAX_DIGITS = 15;
const CLOCK_LINE = /^((\d&)?-?\d+)?$/;

/** A space keeps the old character, "&" blanks it, and anything else replaces it. */
export function patchText(text: Uint8Array, patch: Line, from: number): void {
  const { bytes, start } = patch;
  for (let column = from; column < patch.length; column++) {
    const byte = bytes[start + column];
    if (byte !== SPACE) text[column - from] = byte === AMPERSAND ? SPACE : byte;
  }
}

/** One satellite's observations since it came into view. */
export class SatelliteArcs {
  /** Two characters a type: loss of lock, then strength. */
  readonly flags: Uint8Array;
  /** By type: the value, then its differences. */
  private readonly terms: Float64Array;
  private readonly order: Int8Array;
  private readonly maxOrder: Int8Array;
  /** The serial number of the last epoch that listed the satellite. */
  lastEpoch = 0;

  /** In CRINEX 1 a missing value also blanks its flags. */
  constructor(
    private readonly typeCount: number,
    private readonly gapsBlankFlags: boolean,
  ) {
    this.flags = new Uint8Array(2 * typeCount).fill(SPACE);
    this.terms = new Float64Array((MAX_ORDER + 1) * typeCount);
    this.order = new Int8Array(typeCount).fill(NO_ARC);
    this.maxOrder = new Int8Array(typeCount);
  }

  /** Applies a data line, and puts each type's thousandths in `values`. False if the line cannot be right. */
  advance(line: Line, values: Float64Array): boolean {
    const { bytes } = line;
    const end = line.start + line.length;
    let at = line.start;
    for (let type = 0; type < this.typeCount; type++, at++) {
      if (at >= end || bytes[at] === SPACE) {
        this.order[type] = NO_ARC;
        values[type] = 0;
        if (this.gapsBlankFlags) this.flags[2 * type] = this.flags[2 * type + 1] = SPACE;
        continue;
      }
      const startsArc = at + 1 < end && bytes[at + 1] === AMPERSAND;
      if (startsArc) {
        const maxOrder = bytes[at] - ZERO;
        if (maxOrder < 0 || maxOrder > MAX_ORDER) return false;
        this.maxOrder[type] = maxOrder;
        this.order[type] = 0;
        at += 2;
      } else if (this.order[type] === NO_ARC) return false;
      else if (this.order[type] < this.maxOrder[type]) this.order[type]++;

      const negative = bytes[at] === MINUS;
      if (negative) at++;
      const firstDigit = at;
      let magnitude = 0;
      for (; at < end && isDigit(bytes[at]); at++) magnitude = magnitude * 10 + (bytes[at] - ZERO);
      if (at === firstDigit || at - firstDigit > MAX_DIGITS || (at < end && bytes[at] !== SPACE)) return false;
      values[type] = this.integrate(type, negative ? -magnitude : magnitude);
    }
    patchText(this.flags, line, at - line.start);
    return end - at <= this.flags.length;
  }

  private integrate(type: number, difference: number): number {
    const { terms } = this;
    const first = (MAX_ORDER + 1) * type;
    let at = first + this.order[type];
    let sum = (terms[at] = difference);
    while (--at >= first) sum = terms[at] += sum;
    return sum;
  }
}

/**
 * Hatanaka's Compact RINEX 1 and 3, decoded straight to numbers. An epoch is a patch to the epoch line before it, a
 * line for the receiver clock, and a line of differences for each satellite.
 */
export class CompactObservations extends ObservationReader {
  protected override readonly awaitsRestart = true;
  private readonly version1 = this.header.file.version < 3;
  /** The mark of an epoch line that is written in full, and on which every arc starts afresh. */
  private readonly restartMarker = this.version1 ? AMPERSAND : this.columns.marker;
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
    return this.readEpochLine(epochLine);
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
    const satellites = epoch && this.readList(this.epochLine, epoch.count);
    if (!satellites) return this.abandon("the epoch line is unreadable", line);
    this.satellites = satellites;
    this.opened = epoch;
    this.expected = "clock";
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
