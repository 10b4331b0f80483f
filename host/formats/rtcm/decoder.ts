/** RTCM 3 streams: MSM4 to MSM7, and the ephemerides of GPS, Galileo and BeiDou. */
import { formatGpsTime, SECONDS_PER_WEEK, type GpsSeconds } from "../../gnss/time.js";
import type { BitReader } from "../binary/bits.js";
import { EphemerisFilter } from "../binary/broadcast.js";
import { FrameScanner } from "../binary/frames.js";
import { LogNotes } from "../binary/notes.js";
import { inNearestWeek } from "../binary/weeks.js";
import type { GnssRecord, ReadOptions, RecordDecoder, SourceInfo } from "../records.js";
import { readEphemeris, toeOf } from "./ephemeris.js";
import { EpochAssembler } from "./epochs.js";
import { messageOf, RTCM_FRAMING, type RtcmMessage } from "./framing.js";
import { FIRST_FULL_LEVEL, readMsmCells, readMsmHeader, type MsmHeader } from "./msm.js";
import { readStationEcefM, readStationTime } from "./station.js";
import { WeekFinder } from "./week-finder.js";

/** What is held while the week is unknown: half an hour of MSM7 from every system at 1 Hz. */
export const MAX_UNDATED_BYTES = 4 * 2 ** 20;
/** After this much of a stream, someone watching it live should hear why nothing comes out. */
const PATIENCE_S = 60;
const NO_WEEK = "the stream does not say which week it is from";
const ASK_FOR_DATE = "give its day with --date YYYY-MM-DD";

export class RtcmDecoder implements RecordDecoder {
  readonly info: SourceInfo;
  private readonly notes: LogNotes;
  private readonly scanner: FrameScanner;
  private readonly epochs: EpochAssembler;
  private readonly ephemerides: EphemerisFilter;
  private readonly ready: GnssRecord[] = [];
  /** The time of the latest measurements, or at first one near them. */
  private now: GpsSeconds | undefined;
  private readonly weekFinder = new WeekFinder();
  private readonly undated: { frame: Uint8Array; offset: number }[] = [];
  private undatedBytes = 0;

  constructor(name: string, options: ReadOptions = {}) {
    this.notes = new LogNotes(name, "RTCM 3", options.warn);
    this.info = this.notes.info;
    this.scanner = new FrameScanner(RTCM_FRAMING, this.notes, (frame) => this.take(frame));
    this.epochs = new EpochAssembler(this.notes, (epoch) => this.ready.push(epoch));
    this.ephemerides = new EphemerisFilter(this.notes, (ephemeris) => this.ready.push(ephemeris));
    this.now = options.approximateTime;
  }

  push(bytes: Uint8Array): GnssRecord[] {
    this.scanner.push(bytes);
    return this.ready.splice(0);
  }

  end(): GnssRecord[] {
    this.scanner.end();
    if (this.undated.length > 0) this.stopWaiting();
    this.epochs.end();
    return this.ready.splice(0);
  }

  private take(frame: Uint8Array): void {
    if (this.now !== undefined) return this.read(messageOf(frame), this.now);
    if (!needsWeek(messageOf(frame))) this.readUntimed(messageOf(frame));
    else this.hold(frame);
    const start = this.weekFinder.observe(messageOf(frame));
    if (start !== undefined) this.release(start);
    else if (this.undatedBytes > MAX_UNDATED_BYTES) this.stopWaiting();
    else if (this.weekFinder.elapsedS > PATIENCE_S)
      this.notes.warn(`so far ${NO_WEEK}: to end the wait, ${ASK_FOR_DATE}`);
  }

  private hold(frame: Uint8Array): void {
    this.undated.push({ frame: frame.slice(), offset: this.notes.offset });
    this.undatedBytes += frame.length;
  }

  private stopWaiting(): void {
    const start = this.weekFinder.conclude();
    if (start === undefined) throw this.notes.error(`${NO_WEEK}: ${ASK_FOR_DATE}`);
    this.release(start);
  }

  private release(start: GpsSeconds): void {
    this.now = start;
    for (const { frame, offset } of this.undated.splice(0)) {
      this.notes.offset = offset;
      this.take(frame);
    }
  }

  private read(message: RtcmMessage, now: GpsSeconds): void {
    const header = readMsmHeader(message);
    if (header) return this.readMsm(header, message.bits, now);
    const broadcast = readEphemeris(message);
    if (broadcast && message.bits.overran) return this.notes.reject("ephemerides that are too short");
    if (broadcast) return this.ephemerides.offer(broadcast, toeOf(broadcast, now));
    const stationTime = readStationTime(message);
    if (stationTime === undefined) return this.readUntimed(message);
    if (Math.abs(stationTime - now) > SECONDS_PER_WEEK / 2) {
      const [says, taken] = [stationTime, now].map((time) => formatGpsTime(time).slice(0, 10));
      this.notes.warn(`message 1013 says ${says}, but the stream is read as ${taken}: check --date`, "wrong date");
    }
  }

  private readUntimed(message: RtcmMessage): void {
    const ecefM = readStationEcefM(message);
    if (ecefM) this.info.approximateEcefM = ecefM;
    else if (message.type !== 0) this.notes.skip(`messages of type ${message.type}`);
  }

  private readMsm({ system, name, level, station, tow, more }: MsmHeader, bits: BitReader, now: GpsSeconds): void {
    if (bits.overran) return this.notes.reject("malformed MSMs");
    if (system === undefined) this.notes.skip(`${name} messages`);
    else if (level < FIRST_FULL_LEVEL) this.notes.reject(`${name} messages (MSM4 to MSM7 are read)`);
    else if (tow === undefined) this.notes.reject("MSMs with an impossible time");
    else {
      const cells = readMsmCells(bits, system, level, this.notes);
      if (cells) this.epochs.add({ system, station, time: (this.now = inNearestWeek(tow, now)), cells });
      else this.notes.reject("malformed MSMs");
    }
    if (!more) this.epochs.markLast();
  }
}

function needsWeek(message: RtcmMessage): boolean {
  return (readMsmHeader(message) ?? readEphemeris(message) ?? readStationTime(message)) !== undefined;
}
