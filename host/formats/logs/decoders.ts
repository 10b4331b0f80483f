/** A receiver's log, in UBX or RTCM 3, as records. receiver.wasm does the decoding. */
import { ecefOf } from "../../gnss/geodesy.js";
import type { AnyRecord, Ephemeris, ObservationEpoch } from "../../gnss/records.js";
import type { GpsSeconds } from "../../gnss/time.js";
import { PROTOCOL_NAMES, QUALITY_NAMES, THREAT_NAMES, type Event } from "../../receiver/generated.js";
import { ByteStream, EpochReader, readEphemeris, readIonosphere } from "../../receiver/records.js";
import { ADVICE, ASK_FOR_DATE, hasNoted, NO_WEEK, WAITING_FOR_WEEK, WEEK_PATIENCE_S } from "../../receiver/notes.js";
import type { DecoderClass, ReadOptions, RecordDecoder, SourceLog } from "../reader.js";
import { LogNotes } from "./remarks.js";

const FORMATS = { ubx: "UBX", rtcm: "RTCM 3" };
/** What is held while the week is unknown: half an hour of MSM7 from every system at 1 Hz. */
export const MAX_UNDATED_BYTES = 4 * 2 ** 20;

function withdrawn(record: Ephemeris, { health, transmitted }: Ephemeris): Ephemeris {
  return { ...record, ...(health ? { health } : { accuracyM: undefined }), transmitted };
}

class LogDecoder implements RecordDecoder {
  protected readonly notes: LogNotes;
  protected readonly stream: ByteStream;
  private readonly epochs: EpochReader;
  private readonly ready: AnyRecord[] = [];
  /** By satellite and message: the last record as text, and the last whole ephemeris. */
  private readonly lastContent = new Map<string, string>();
  private readonly lastWhole = new Map<string, Ephemeris>();
  /** It waits among the ready records for its fix, and so do those behind it. */
  private unpaired: ObservationEpoch | undefined;

  constructor(
    protocol: keyof typeof FORMATS,
    protected readonly log: SourceLog,
    protected readonly options: ReadOptions,
  ) {
    log.info.format = FORMATS[protocol];
    this.notes = new LogNotes(log);
    this.stream = new ByteStream(protocol, options.approximateTime, options.fixes);
    this.epochs = new EpochReader(this.stream.epoch);
  }

  push(bytes: Uint8Array): AnyRecord[] {
    this.stream.push(bytes, this.take);
    return this.ready.splice(0, this.unpaired ? this.ready.indexOf(this.unpaired) : Infinity);
  }

  end(): AnyRecord[] {
    this.stream.end(this.take);
    return this.ready.splice(0);
  }

  private takeEpoch(): void {
    const epoch = this.epochs.read();
    if (this.options.isBase) epoch.stationEcefM = this.log.info.approximateEcefM;
    this.ready.push(epoch);
    if (this.options.fixes) this.unpaired = epoch;
  }

  private takeFix(): void {
    if (!this.unpaired) return;
    const { time, quality, latitudeDeg: lat, longitudeDeg: lon, heightM: height } = this.stream.fix;
    if (QUALITY_NAMES[quality] !== "none") this.unpaired.receiverFix = { time, ecef: ecefOf({ lat, lon, height }) };
    if (THREAT_NAMES[this.stream.decoding.reception.spoofing] === "detected") this.unpaired.isSpoofed = true;
    this.unpaired = undefined;
  }

  /** Satellites and streams repeat each record for as long as it holds. */
  private isNew(key: string, record: AnyRecord): boolean {
    const last = this.lastContent.get(key);
    this.lastContent.set(key, JSON.stringify({ ...record, transmitted: undefined }));
    return this.lastContent.get(key) !== last;
  }

  /** A withdrawal that came with no ephemeris is put on the last one, if there is one. */
  private takeEphemeris(given: Ephemeris): void {
    const key = given.id + given.message;
    if (given.toe !== 0) this.lastWhole.set(key, given);
    const whole = this.lastWhole.get(key);
    const record = whole && whole !== given ? withdrawn(whole, given) : given;
    if (this.isNew(key, record) && (whole || this.options.bareWithdrawals)) this.ready.push(record);
  }

  private readonly take = (event: Event): void => {
    const { stream } = this;
    this.notes.offset = stream.offset;
    this.notes.takeFrom(stream.decoding);
    if (event === "epoch") this.takeEpoch();
    if (event === "fix") this.takeFix();
    if (event === "ephemeris") this.takeEphemeris(readEphemeris(stream.ephemeris));
    // Every satellite sends the same at once.
    const ionosphere = event === "ionosphere" && this.options.ionosphere && readIonosphere(stream.ionosphere);
    if (ionosphere && this.isNew(event, ionosphere)) this.ready.push(ionosphere);
  };
}

/** u-blox UBX logs: measurements from RXM-RAWX, and navigation records from RXM-SFRBX. */
export class UbxDecoder extends LogDecoder {
  /** A base states its position only in the RTCM that it sends between its UBX frames. */
  private readonly sent = this.options.isBase ? new ByteStream("rtcm", this.options.approximateTime) : undefined;

  constructor(log: SourceLog, options: ReadOptions = {}) {
    super("ubx", log, options);
  }

  override push(bytes: Uint8Array): AnyRecord[] {
    const { sent } = this;
    sent?.push(bytes, () => undefined);
    const [x, y, z] = [0, 1, 2].map((axis) => sent?.decoding.stationEcefM(axis) ?? 0);
    if (Math.hypot(x, y, z) > 0) this.log.info.approximateEcefM = [x, y, z];
    return super.push(bytes);
  }
}

/** An MSM has only the time of week, so a stream is held until its week is found. */
export class RtcmDecoder extends LogDecoder {
  /** Reads ahead for the week, and is undefined once that is known. */
  private scout: ByteStream | undefined;
  /** From the first message that needs the week. */
  private held: Uint8Array[] | undefined;
  private heldBytes = 0;
  private start: GpsSeconds | undefined;

  constructor(log: SourceLog, options: ReadOptions = {}, live = false) {
    // A live stream cannot be held back for what it may say later.
    const approximateTime = options.approximateTime ?? (live ? options.navigationTime?.() : undefined);
    super("rtcm", log, { ...options, approximateTime });
    if (approximateTime === undefined) this.scout = new ByteStream("rtcm");
  }

  override push(bytes: Uint8Array): AnyRecord[] {
    this.scout?.push(bytes, this.takeClue);
    if (!this.held) return super.push(bytes);
    this.held.push(Uint8Array.from(bytes));
    this.heldBytes += bytes.length;
    return this.start !== undefined || this.heldBytes > MAX_UNDATED_BYTES ? this.release(this.held) : [];
  }

  override end(): AnyRecord[] {
    this.scout?.end(this.takeClue);
    return [...(this.held ? this.release(this.held) : []), ...super.end()];
  }

  private readonly takeClue = (event: Event): void => {
    const decoding = this.scout?.decoding;
    if ((event !== "undated" && event !== "ephemeris") || !decoding || this.start !== undefined) return;
    this.held ??= [];
    this.notes.offset = this.scout?.offset ?? 0;
    if (decoding.isDated) this.start = decoding.startTime;
    else if (decoding.undatedS > WEEK_PATIENCE_S) this.notes.warn(WAITING_FOR_WEEK);
  };

  private release(held: Uint8Array[]): AnyRecord[] {
    const decoding = this.scout?.decoding;
    const start = this.start ?? (decoding?.startTime || this.options.navigationTime?.());
    if (start === undefined) {
      const isPartial = decoding && hasNoted(decoding, "partialMsm") && !decoding.undatedS;
      return this.notes.refuse(isPartial ? ADVICE.partialMsm : `${NO_WEEK}: ${ASK_FOR_DATE}`);
    }
    this.stream.date(start);
    this.scout = this.held = undefined;
    return held.flatMap((bytes) => super.push(bytes));
  }
}

function tryAs(protocol: keyof typeof FORMATS, head: Uint8Array): { hasFrames: boolean; hasMeasurements: boolean } {
  const stream = new ByteStream(protocol);
  stream.push(head, () => undefined);
  stream.end(() => undefined);
  const { hasFrames, measuredBy } = stream.decoding;
  return { hasFrames: hasFrames === 1, hasMeasurements: PROTOCOL_NAMES[measuredBy] === protocol };
}

/**
 * Recognises a log by its frames, wherever in the first bytes those begin.
 * One port can carry both protocols: a rover's UBX with its base's RTCM, or a base's RTCM with UBX status messages.
 * The one with the receiver's own measurements is the one to read. While the head may still grow, only they decide.
 */
export function logDecoderOf(head: Uint8Array, growing: boolean): DecoderClass | undefined {
  if (head.length === 0) return undefined;
  const [ubx, rtcm] = [tryAs("ubx", head), tryAs("rtcm", head)];
  const sign = growing || ubx.hasMeasurements || rtcm.hasMeasurements ? "hasMeasurements" : "hasFrames";
  return ubx[sign] ? UbxDecoder : rtcm[sign] ? RtcmDecoder : undefined;
}
