/** A receiver's log as records. receiver.wasm does the decoding. */
import { ecefOf } from "../../gnss/geodesy.js";
import type { Ephemeris, AnyRecord, ObservationEpoch } from "../../gnss/records.js";
import { QUALITY_NAMES, THREAT_NAMES, type Event } from "../../receiver/generated.js";
import { readIonosphere } from "../../receiver/ionosphere.js";
import { EpochReader, readEphemeris } from "../../receiver/records.js";
import { ByteStream } from "../../receiver/stream.js";
import type { ReadOptions, RecordDecoder, SourceInfo } from "../reader.js";
import { LogNotes } from "./notes.js";
import { remarkOn } from "./remarks.js";

const FORMATS = { ubx: "UBX", rtcm: "RTCM 3" };

/** Satellites and streams repeat each record for as long as it holds. This passes on only what is new. */
class RepeatFilter {
  private readonly latest = new Map<string, { content: string; whole: Ephemeris | undefined }>();

  constructor(private readonly wantsBareWithdrawals: boolean) {}

  /** A withdrawal that came with no ephemeris is put on the last one, if there is one. */
  pass(given: Ephemeris): Ephemeris | undefined {
    const key = given.id + given.message;
    const last = this.latest.get(key);
    const isBare = given.toe === 0;
    const whole = isBare ? last?.whole : given;
    const record = isBare && whole ? withdrawn(whole, given) : given;
    const content = JSON.stringify({ ...record, transmitted: undefined });
    this.latest.set(key, { content, whole });
    return content !== last?.content && (whole || this.wantsBareWithdrawals) ? record : undefined;
  }
}

function withdrawn(record: Ephemeris, { health, transmitted }: Ephemeris): Ephemeris {
  return { ...record, ...(health ? { health } : { accuracyM: undefined }), transmitted };
}

export class LogDecoder implements RecordDecoder {
  readonly info: SourceInfo;
  protected readonly notes: LogNotes;
  protected readonly stream: ByteStream;
  private readonly epochs: EpochReader;
  private readonly repeats: RepeatFilter;
  private readonly ready: AnyRecord[] = [];
  private readonly wantsFixes: boolean;
  private readonly wantsIonosphere: boolean;
  private readonly isBase: boolean;
  private lastIonosphere = "";
  /** It waits among the ready records for its fix, and so do those behind it. */
  private unpaired: ObservationEpoch | undefined;

  constructor(protocol: keyof typeof FORMATS, name: string, options: ReadOptions) {
    this.notes = new LogNotes(name, FORMATS[protocol], options.warn);
    this.info = this.notes.info;
    this.wantsFixes = options.fixes ?? false;
    this.wantsIonosphere = options.ionosphere ?? false;
    this.isBase = options.isBase ?? false;
    this.stream = new ByteStream(protocol, options.approximateTime, this.wantsFixes);
    this.epochs = new EpochReader(this.stream.epoch);
    this.repeats = new RepeatFilter(options.bareWithdrawals ?? false);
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
    if (this.isBase) epoch.stationEcefM = this.info.approximateEcefM;
    this.ready.push(epoch);
    if (this.wantsFixes) this.unpaired = epoch;
  }

  private takeFix(): void {
    const { time, quality, latitudeDeg: lat, longitudeDeg: lon, heightM: height } = this.stream.fix;
    if (this.unpaired && QUALITY_NAMES[quality] !== "none") {
      this.unpaired.receiverFix = { time, ecef: ecefOf({ lat, lon, height }) };
    }
    if (this.unpaired && THREAT_NAMES[this.stream.decoding.reception.spoofing] === "detected")
      this.unpaired.isSpoofed = true;
    this.unpaired = undefined;
  }

  /** Every satellite sends the same at once. */
  private takeIonosphere(): void {
    const record = readIonosphere(this.stream.ionosphere);
    const content = JSON.stringify(record);
    if (content !== this.lastIonosphere) this.ready.push(record);
    this.lastIonosphere = content;
  }

  private readonly take = (event: Event): void => {
    const { stream } = this;
    this.notes.offset = stream.offset;
    remarkOn(stream.decoding, this.notes);
    if (event === "epoch") this.takeEpoch();
    if (event === "fix") this.takeFix();
    if (event === "ionosphere" && this.wantsIonosphere) this.takeIonosphere();
    const ephemeris = event === "ephemeris" && this.repeats.pass(readEphemeris(stream.ephemeris));
    if (ephemeris) this.ready.push(ephemeris);
  };
}
