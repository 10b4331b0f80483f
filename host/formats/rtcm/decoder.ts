/** RTCM 3 streams: MSM4 to MSM7, and the ephemerides of GPS, Galileo and BeiDou. */
import { formatGpsTime, SECONDS_PER_WEEK, type GpsSeconds } from "../../gnss/time.js";
import type { BitReader } from "../binary/bits.js";
import { EphemerisFilter, isPlausible, type Broadcast } from "../binary/broadcast.js";
import { FrameScanner } from "../binary/frames.js";
import { LogNotes } from "../binary/notes.js";
import { inNearestWeek } from "../../gnss/weeks.js";
import type { GnssRecord } from "../../gnss/records.js";
import type { ReadOptions, RecordDecoder, SourceInfo } from "../reader.js";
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
const HALF_WEEK_S = SECONDS_PER_WEEK / 2;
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
  private measured = false;
  private readonly weekFinder = new WeekFinder();
  private readonly undated: { frame: Uint8Array; offset: number }[] = [];
  private undatedBytes = 0;

  constructor(
    name: string,
    private readonly options: ReadOptions = {},
    live = false,
  ) {
    this.notes = new LogNotes(name, "RTCM 3", options.warn);
    this.info = this.notes.info;
    this.scanner = new FrameScanner(RTCM_FRAMING, this.notes, (frame) => this.take(frame));
    this.epochs = new EpochAssembler(this.notes, (epoch) => this.ready.push(epoch));
    this.ephemerides = new EphemerisFilter(this.notes, (ephemeris) => this.ready.push(ephemeris));
    // A live stream cannot be held back for what it may say later.
    this.now = options.approximateTime ?? (live ? options.navigationTime?.() : undefined);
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
    if (this.now !== undefined) this.read(messageOf(frame), this.now);
    else if (needsWeek(messageOf(frame))) this.hold(frame);
    else this.readUntimed(messageOf(frame));
  }

  private hold(frame: Uint8Array): void {
    this.undated.push({ frame: frame.slice(), offset: this.notes.offset });
    this.undatedBytes += frame.length;
    const start = this.weekFinder.observe(messageOf(frame));
    if (start !== undefined) return this.release(start);
    if (this.undatedBytes > MAX_UNDATED_BYTES) return this.stopWaiting();
    if (this.weekFinder.elapsedS > PATIENCE_S) this.notes.warn(`so far ${NO_WEEK}: to end the wait, ${ASK_FOR_DATE}`);
  }

  private stopWaiting(): void {
    const start = this.weekFinder.conclude() ?? this.options.navigationTime?.();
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
    if (broadcast) return this.readEphemeris(broadcast, message.bits, now);
    const stationTime = readStationTime(message);
    if (stationTime === undefined) return this.readUntimed(message);
    if (Math.abs(stationTime - now) > HALF_WEEK_S) this.doubtWeek("message 1013", stationTime, now);
  }

  private readEphemeris(broadcast: Broadcast, bits: BitReader, now: GpsSeconds): void {
    if (bits.overran) return this.notes.reject("ephemerides that are too short");
    const toe = toeOf(broadcast, now);
    if (this.measured && isPlausible(broadcast) && toe - now > HALF_WEEK_S) this.doubtWeek("an ephemeris", toe, now);
    this.ephemerides.offer(broadcast, toe);
  }

  private doubtWeek(witness: string, stated: GpsSeconds, now: GpsSeconds): void {
    const [says, taken] = [stated, now].map((time) => formatGpsTime(time).slice(0, 10));
    const remedy = "check --date, and split a log that has a gap of days";
    this.notes.warn(`${witness} is dated ${says}, but the stream is being read as ${taken}: ${remedy}`, "wrong week");
  }

  private readUntimed(message: RtcmMessage): void {
    const ecefM = readStationEcefM(message);
    if (ecefM) this.info.approximateEcefM = ecefM;
    else if (message.type !== 0) this.notes.skip(`messages of type ${message.type}`);
  }

  private readMsm(header: MsmHeader, bits: BitReader, now: GpsSeconds): void {
    if (bits.overran) return this.notes.reject("malformed MSMs");
    this.readMeasurements(header, bits, now);
    if (!header.more) this.epochs.markLast();
  }

  private readMeasurements({ system, name, level, station, tow }: MsmHeader, bits: BitReader, now: GpsSeconds): void {
    if (system === undefined) return this.notes.skip(`${name} messages`);
    if (level < FIRST_FULL_LEVEL) return this.notes.reject(`${name} messages (MSM4 to MSM7 are read)`);
    if (tow === undefined) return this.notes.reject("MSMs with an impossible time");
    const cells = readMsmCells(bits, system, level, this.notes);
    if (!cells) return this.notes.reject("malformed MSMs");
    this.now = inNearestWeek(tow, now);
    this.measured = true;
    this.epochs.add({ system, station, time: this.now, cells });
  }
}

function needsWeek(message: RtcmMessage): boolean {
  return (readMsmHeader(message) ?? readEphemeris(message) ?? readStationTime(message)) !== undefined;
}
