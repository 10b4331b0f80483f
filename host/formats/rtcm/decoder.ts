/** RTCM 3 streams. An MSM has only the time of week, so a stream is held until its week is found. */
import type { AnyRecord } from "../../gnss/records.js";
import type { GpsSeconds } from "../../gnss/time.js";
import type { Event } from "../../receiver/generated.js";
import { ADVICE, ASK_FOR_DATE, hasNoted, NO_WEEK, WAITING_FOR_WEEK, WEEK_PATIENCE_S } from "../../receiver/notes.js";
import { ByteStream } from "../../receiver/stream.js";
import { LogDecoder } from "../binary/log-decoder.js";
import type { ReadOptions } from "../reader.js";

/** What is held while the week is unknown: half an hour of MSM7 from every system at 1 Hz. */
export const MAX_UNDATED_BYTES = 4 * 2 ** 20;

export class RtcmDecoder extends LogDecoder {
  /** Reads ahead for the week, and is undefined once that is known. */
  private scout: ByteStream | undefined;
  /** From the first message that needs the week. */
  private held: Uint8Array[] | undefined;
  private heldBytes = 0;
  private start: GpsSeconds | undefined;

  constructor(
    name: string,
    private readonly options: ReadOptions = {},
    live = false,
  ) {
    // A live stream cannot be held back for what it may say later.
    const approximateTime = options.approximateTime ?? (live ? options.navigationTime?.() : undefined);
    super("rtcm", name, { ...options, approximateTime });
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
      throw this.notes.error(isPartial ? ADVICE.partialMsm : `${NO_WEEK}: ${ASK_FOR_DATE}`);
    }
    this.stream.date(start);
    this.scout = this.held = undefined;
    return held.flatMap((bytes) => super.push(bytes));
  }
}
