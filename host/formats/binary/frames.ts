/** Finds checksummed frames in a stream that may start mid-frame, hold other traffic and be damaged. */
import type { LogNotes } from "./notes.js";

export interface Framing {
  syncByte: number;
  headerBytes: number;
  checksumBytes: number;
  /** The length of the payload, or undefined where the bytes at `at` are not a header. */
  payloadBytes(bytes: Uint8Array, at: number): number | undefined;
  isIntact(frame: Uint8Array): boolean;
}

/** Checksums that fail cover at most about once the input in a real log, however damaged. */
const MAX_FAILED_PER_BYTE = 8;
const FAILED_BYTES_ALLOWANCE = 2 ** 20;

/** Zero where no frame starts at `at`, and Infinity where too little is there to tell. */
function claimedLength(framing: Framing, bytes: Uint8Array, at: number): number {
  if (at + framing.headerBytes > bytes.length) return Infinity;
  const payloadBytes = framing.payloadBytes(bytes, at);
  return payloadBytes === undefined ? 0 : framing.headerBytes + payloadBytes + framing.checksumBytes;
}

function isFlood(failedBytes: number, offset: number): boolean {
  return failedBytes > FAILED_BYTES_ALLOWANCE + MAX_FAILED_PER_BYTE * offset;
}

/** The intact frames in the first bytes of a file. */
export function framesIn(framing: Framing, head: Uint8Array): Uint8Array[] {
  const frames: Uint8Array[] = [];
  let failedBytes = 0;
  for (let at = head.indexOf(framing.syncByte); at >= 0 && !isFlood(failedBytes, at);) {
    const length = claimedLength(framing, head, at);
    const frame = length > 0 && at + length <= head.length ? head.subarray(at, at + length) : undefined;
    const intact = frame !== undefined && framing.isIntact(frame);
    if (intact) frames.push(frame);
    else failedBytes += frame?.length ?? 0;
    at = head.indexOf(framing.syncByte, at + (intact ? length : 1));
  }
  return frames;
}

export class FrameScanner {
  /** The start of a frame that is not complete yet. */
  private held: Uint8Array = new Uint8Array(0);
  private heldOffset = 0;
  /** Where the last intact frame ended. */
  private framedUpTo = 0;
  private failedBytes = 0;

  /** A frame given to `onFrame` is valid during that call only. */
  constructor(
    private readonly framing: Framing,
    private readonly notes: LogNotes,
    private readonly onFrame: (frame: Uint8Array) => void,
  ) {}

  push(chunk: Uint8Array): void {
    const bytes = new Uint8Array(this.held.length + chunk.length);
    bytes.set(this.held);
    bytes.set(chunk, this.held.length);
    this.held = bytes;
    this.scan();
  }

  end(): void {
    let cutAt: number | undefined;
    while (this.held.length > 0) {
      // A damaged length can reach past the end of the log, and hide whole frames behind it.
      if (cutAt === undefined || cutAt < this.framedUpTo) cutAt = this.heldOffset;
      this.drop(1);
      this.scan();
    }
    this.notes.skip("bytes outside frames", this.heldOffset - this.framedUpTo);
    if (cutAt === undefined || cutAt < this.framedUpTo) return;
    this.notes.offset = cutAt;
    this.notes.warn("the log is cut short in the middle of a frame");
  }

  private scan(): void {
    const { framing, held } = this;
    let at = held.indexOf(framing.syncByte);
    while (at >= 0) {
      const length = claimedLength(framing, held, at);
      if (at + length > held.length) break;
      const taken = length > 0 && this.take(held.subarray(at, at + length), this.heldOffset + at);
      at = held.indexOf(framing.syncByte, at + (taken ? length : 1));
    }
    this.drop(at < 0 ? held.length : at);
  }

  private drop(count: number): void {
    this.held = this.held.subarray(count);
    this.heldOffset += count;
  }

  private take(frame: Uint8Array, offset: number): boolean {
    const { notes } = this;
    notes.offset = offset;
    if (this.framing.isIntact(frame)) {
      notes.skip("bytes outside frames", offset - this.framedUpTo);
      this.framedUpTo = offset + frame.length;
      this.onFrame(frame);
      return true;
    }
    this.failedBytes += frame.length;
    if (isFlood(this.failedBytes, offset))
      throw notes.error(`too many false frame headers for a ${notes.info.format} log`);
    // Before the first frame, a false header is only the tail of one whose start was not recorded.
    if (this.framedUpTo > 0) notes.reject("frames that fail their checksum");
    return false;
  }
}
