/** What RINEX 2, RINEX 3 and Hatanaka observations share: epoch lines, events, and building epochs. */
import type { ObservationEpoch, SignalObservation } from "../../gnss/records.js";
import { formatGpsTime } from "../../gnss/time.js";
import { quoted } from "../../text/printable.js";
import type { SourceLog } from "../reader.js";
import {
  OBSERVATION_WIDTH,
  readDate,
  readSatellite,
  readThousandths,
  SATELLITE_SLOTS,
  type Satellite,
} from "./fields.js";
import { checkUnreadableRun, CUT_SHORT, parseHeaderRecord, type BodyContext, type BodyReader } from "./header.js";
import { isDigit, RECORD_MARKER, SPACE, ZERO, type Line } from "./lines.js";
import {
  ABSENT,
  inferStrengthUnit,
  MAX_OBSERVATION_TYPES,
  type ObservationHeader,
  type SystemLayout,
} from "./observation-header.js";

export const POWER_FAILURE = 1;
const CYCLE_SLIPS = 6;

/** The line that opens an epoch or an event. */
export interface EpochLine {
  /** On the file's time scale. NaN for an event with no date. */
  tag: number;
  flag: number;
  /** Of satellites, or for flags 2 to 5 of header records. */
  count: number;
}

/** Where an epoch line has its parts. Of RINEX 3, only the compact form lists the satellites there. */
const RINEX_2_EPOCH = { marker: SPACE, date: { year: 1, yearDigits: 2, secondsWidth: 11 }, flag: 28, list: 32 };
const RINEX_3_EPOCH = { marker: RECORD_MARKER, date: { year: 2, yearDigits: 4, secondsWidth: 11 }, flag: 31, list: 41 };

export function isEvent(flag: number): boolean {
  return flag > POWER_FAILURE && flag < CYCLE_SLIPS;
}

export const NAME_WIDTH = 3;
/** A value, its loss-of-lock digit and its strength digit. */
export const FIELD_WIDTH = OBSERVATION_WIDTH + 2;
/** A header may give the end of the hour or day in place of the last epoch. */
const END_TOLERANCE_S = 60;

/** Whether a last line with no line end, whose fields start at `from`, stops within a value. */
export function stopsWithinValue(line: Line, from: number): boolean {
  const intoField = (line.length - from) % FIELD_WIDTH;
  return !line.terminated && intoField > 0 && intoField < OBSERVATION_WIDTH;
}

export abstract class ObservationReader implements BodyReader {
  protected readonly log: SourceLog;
  protected readonly columns: typeof RINEX_2_EPOCH;
  /** Whether damage makes good lines unreadable, perhaps for the rest of the file. */
  protected readonly awaitsRestart: boolean = false;
  /** The satellite being read, by observation type: thousandths (0 where absent), and the loss-of-lock character. */
  protected readonly values = new Float64Array(MAX_OBSERVATION_TYPES);
  protected readonly lockFlags = new Uint8Array(MAX_OBSERVATION_TYPES);
  /** Undefined between epochs, and within a block of cycle slips. */
  private epoch: ObservationEpoch | undefined;
  /** Complete, but in formats whose lines do not name their satellite only the next epoch line proves it right. */
  private unconfirmed: ObservationEpoch | undefined;
  private epochPlace = 0;
  private lastOfEpoch: { satellite: Satellite; fields: number } | undefined;
  private lastTime = NaN;
  private lastStepS = 0;
  private readonly lastSeenOnLine = new Float64Array(SATELLITE_SLOTS);
  private eventRecordsDue = 0;
  private headerChanged = false;
  private restartDue = false;
  private lost = false;

  constructor(
    protected readonly header: ObservationHeader,
    private readonly context: BodyContext,
  ) {
    this.log = context.log;
    this.columns = header.file.version < 3 ? RINEX_2_EPOCH : RINEX_3_EPOCH;
  }

  protected abstract readData(line: Line): void;
  protected abstract opensEpoch(line: Line): boolean;

  get withinEvent(): boolean {
    return this.eventRecordsDue > 0;
  }

  read(line: Line): void {
    // An event may announce more records than it has.
    if (this.eventRecordsDue > 0 && (this.applyHeaderRecord(line) || !this.opensEpoch(line))) {
      this.eventRecordsDue--;
    } else {
      this.eventRecordsDue = 0;
      this.readData(line);
    }
  }

  end(cause: string): void {
    this.confirmEpoch();
    if (this.epoch) this.dropEpoch(cause);
    else if (this.withinEvent) this.log.warn("at its end", cause);
    else if (!this.lost) this.checkLastEpoch();
  }

  protected readEpochLine(line: Line): EpochLine | undefined {
    const { marker, date, flag: at } = this.columns;
    if (line.at(0) !== marker || line.at(at - 2) !== SPACE || line.at(at - 1) !== SPACE) return undefined;
    const flag = line.at(at) === SPACE ? 0 : line.at(at) - ZERO;
    const count = isEvent(flag) && line.isBlank(at + 1, at + 4) ? 0 : line.integer(at + 1, 3);
    if (flag < 0 || flag > CYCLE_SLIPS || count < 0) return undefined;
    const tag = readDate(line, date);
    const undatedEvent = isEvent(flag) && /^[ 0.]*$/.test(line.text(1, at));
    return Number.isNaN(tag) && !undatedEvent ? undefined : { tag, flag, count };
  }

  /** Undefined where a name is unreadable. In RINEX 2 one with no letter belongs to the file's system, or to GPS. */
  protected readList(line: Line, count: number): Satellite[] | undefined {
    const { version, system } = this.header.file;
    const blankSystem = version >= 3 ? undefined : "ECRS".includes(system) ? system : "G";
    const list: (Satellite | undefined)[] = [];
    for (let i = 0; i < count; i++) list.push(readSatellite(line, this.columns.list + NAME_WIDTH * i, blankSystem));
    return list.every((satellite) => satellite !== undefined) ? list : undefined;
  }

  /** Passes over `count` lines, heeding any header records among them. */
  protected beginEvent(count: number): void {
    this.confirmEpoch();
    this.lost = false;
    this.eventRecordsDue = count;
    this.log.skip("events");
  }

  protected beginEpoch({ tag, flag }: EpochLine, line: Line): void {
    if (this.headerChanged) this.header.verify(line.place);
    this.headerChanged = this.lost = false;
    this.epochPlace = line.number;
    if (flag === CYCLE_SLIPS) return this.log.skip("events");
    const restarted = flag === POWER_FAILURE || this.restartDue;
    this.epoch = { kind: "epoch", time: this.header.gpsTimeOf(tag), restarted, satellites: [] };
  }

  /** How to read this satellite, or undefined if there is nothing to read. */
  protected admit(satellite: Satellite, line: Line): SystemLayout | undefined {
    if (!this.epoch) return undefined;
    const layout = this.header.layoutOf(satellite.system);
    if (!layout) return this.dropSatellite(satellite, line, "the header lists no observation types for its system");
    if (layout.skipLabel !== undefined) this.log.skip(layout.skipLabel);
    return layout.signals.length > 0 ? layout : undefined;
  }

  /** Reads one F14.3 field and its flag into `values` and `lockFlags`. False, with a warning, if it is unreadable. */
  protected readField(satellite: Satellite, layout: SystemLayout, type: number, line: Line, column: number): boolean {
    this.lockFlags[type] = line.at(column + OBSERVATION_WIDTH);
    if (readThousandths(line, column, this.values, type)) return true;
    // The ranges are good without their strength or Doppler.
    if ("SD".includes(layout.types[type][0])) return true;
    const text = quoted(line.text(column, column + OBSERVATION_WIDTH));
    this.dropSatellite(satellite, line, `${layout.types[type]} is ${text}, not an F14.3 number in its columns`);
    return false;
  }

  /** Adds the satellite whose observations are in `values` and `lockFlags`. */
  protected addSatellite(satellite: Satellite, layout: SystemLayout, line: Line): void {
    if (this.lastSeenOnLine[satellite.slot] > this.epochPlace) {
      return this.dropSatellite(satellite, line, "it is already in this epoch");
    }
    this.lastSeenOnLine[satellite.slot] = line.number;
    const { values, lockFlags } = this;
    const signals: SignalObservation[] = [];
    for (let index = 0; index < layout.signals.length; index++) {
      const { code, pseudorange, carrier, doppler, strength } = layout.signals[index];
      const hasRange = pseudorange !== ABSENT && values[pseudorange] !== 0;
      const hasCarrier = carrier !== ABSENT && values[carrier] !== 0;
      if (!hasRange && !hasCarrier) continue;
      signals.push({
        code,
        pseudorangeM: hasRange ? values[pseudorange] / layout.divisors[pseudorange] : undefined,
        carrierCycles: hasCarrier ? values[carrier] / layout.divisors[carrier] : undefined,
        dopplerHz: doppler !== ABSENT && values[doppler] !== 0 ? values[doppler] / layout.divisors[doppler] : undefined,
        // Bit 0 of the digit, which is also bit 0 of its character.
        lossOfLock: hasCarrier && isDigit(lockFlags[carrier]) && (lockFlags[carrier] & 1) === 1,
        cn0DbHz: strength !== ABSENT && values[strength] > 0 ? values[strength] / layout.divisors[strength] : undefined,
      });
    }
    // One that is tracked only on signals that were not asked for is still tracked.
    if (signals.length > 0 || this.context.options.signals) this.epoch?.satellites.push({ id: satellite.id, signals });
  }

  protected finishEpoch(): void {
    if (!this.epoch) return;
    if (this.header.file.version >= 3) this.header.strengthUnit ??= inferStrengthUnit(this.epoch);
    this.unconfirmed = this.epoch;
    this.lastStepS = this.epoch.time - this.lastTime || 0;
    this.lastTime = this.epoch.time;
    this.epoch = undefined;
    this.restartDue = false;
    if (this.context.live) this.confirmEpoch();
  }

  protected confirmEpoch(): void {
    if (this.unconfirmed) this.context.records.push(this.unconfirmed);
    this.unconfirmed = undefined;
  }

  /** Drops what has not been confirmed. A loss of lock may go with it, so the carriers restart. */
  protected dropEpoch(cause: string, place = `line ${this.epochPlace}`): void {
    const dropped = [this.unconfirmed, this.epoch].filter((epoch) => epoch !== undefined);
    this.log.skip("incomplete or damaged epochs", dropped.length);
    const times = dropped.map(({ time }) => formatGpsTime(time)).join(" and ");
    this.log.warn(place, dropped.length > 0 ? `${cause}; the epoch of ${times} is left out` : cause);
    this.unconfirmed = this.epoch = undefined;
    this.restartDue = this.lost = true;
  }

  protected skipLine(line: Line): void {
    this.log.skip("unreadable lines");
    if (!this.awaitsRestart) checkUnreadableRun(this.log, line, (this.epochPlace ||= line.number));
  }

  /** For a line that belongs to no epoch. One warning serves a whole run of them. */
  protected passOver(line: Line): void {
    if (line.length === 0 || this.applyHeaderRecord(line)) return;
    this.confirmEpoch();
    this.skipLine(line);
    if (this.lost) return;
    const skipping = `expected an epoch, found ${quoted(line.text())}; skipping to the next one`;
    this.dropEpoch(line.terminated ? skipping : CUT_SHORT, line.place);
  }

  /**
   * Call with the number of fields that each epoch's last satellite has. Where the file stops there with no line end,
   * blanks that were trimmed look like values that were cut off, and only the epoch before can tell them apart.
   */
  protected endsWhole(satellite: Satellite, fields: number, terminated: boolean): boolean {
    const before = this.lastOfEpoch;
    this.lastOfEpoch = { satellite, fields };
    if (terminated || fields >= this.typeCountOf(satellite)) return true;
    if (before?.satellite === satellite) return fields >= before.fields;
    this.log.warn("at its end", `${satellite.id} lacks its last values and a line end: the file may be cut short`);
    return true;
  }

  protected typeCountOf({ system }: Satellite): number {
    return this.header.layoutOf(system)?.types.length ?? 0;
  }

  /** Only the header shows a cut between two epochs. */
  private checkLastEpoch(): void {
    const stated = this.header.statedLastTime;
    if (!(stated - this.lastTime > Math.max(END_TOLERANCE_S, 2 * this.lastStepS))) return;
    const times = `the last epoch is ${formatGpsTime(this.lastTime)}, and the header says ${formatGpsTime(stated)}`;
    this.log.warn("at its end", `${times}: the file may be cut short`);
  }

  private dropSatellite(satellite: Satellite, line: Line, cause: string): undefined {
    this.log.skip("damaged observations");
    this.log.warn(line.place, `${satellite.id} is left out: ${cause}`);
  }

  private applyHeaderRecord(line: Line): boolean {
    const record = parseHeaderRecord(line.text());
    if (!record) return false;
    this.header.apply(record, line.place);
    return (this.headerChanged = true);
  }
}
