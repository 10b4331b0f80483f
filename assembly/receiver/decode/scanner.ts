/**
 * Finds checksummed frames in a stream that may start mid-frame, hold other traffic and be damaged.
 *
 * UBX: B5 62, class, id, a 16-bit length, the payload, and Fletcher's checksum.
 * RTCM 3: D3, six zero bits, a ten-bit length, the payload, and its CRC-24Q.
 */
import { decoding } from "../abi/blocks";
import { NoteCode, Protocol } from "../abi/generated";
import { Bytes, bytesOf } from "../base/bytes";
import { passesCrc24q } from "./crc24q";
import { note } from "./notes";

export const UBX_HEADER_BYTES = 6;
const UBX_CHECKSUM_BYTES = 2;
/** The longest RXM-RAWX is 8,176 bytes. A false header can hold up live input for no more than this. */
const MAX_UBX_PAYLOAD_BYTES = 8192;
const RTCM_HEADER_BYTES = 3;
const RTCM_CHECKSUM_BYTES = 3;
export const MAX_RTCM_FRAME_BYTES = RTCM_HEADER_BYTES + 1023 + RTCM_CHECKSUM_BYTES;

/**
 * After a false start, the bytes behind it are moved and searched again. To bound the work, each byte of the stream
 * pays for this many such visits. A real log, however damaged, needs far fewer.
 */
const CREDIT_PER_BYTE = 64;
const MAX_CREDIT = 1024 * 1024;

export const enum Scan {
  NeedsBytes,
  Frame,
  /** Something was noted. */
  Damage,
}

function passesFletcher(frame: Bytes, length: i32): bool {
  const end = length - UBX_CHECKSUM_BYTES;
  let sum = 0;
  let sumOfSums = 0;
  for (let index = 2; index < end; index++) {
    sum += frame[index];
    sumOfSums += sum;
  }
  return frame[end] == (sum & 0xff) && frame[end + 1] == (sumOfSums & 0xff);
}


@unmanaged
export class Scanner {
  /** A frame that is being gathered starts at its first byte. */
  private buffer: Bytes;
  private isUbx: bool;
  private hasFrames: bool;
  private isCut: bool;
  private held: i32;
  /** Of the frame that was found last, until the next scan. */
  private frameBytes: i32;
  /** Where the buffer starts in the stream. */
  private offset: u32;
  private framedUpTo: u32;
  private cutAt: u32;
  private credit: i32;

  start(protocol: Protocol, buffer: Bytes): void {
    bytesOf(this).clear(offsetof<Scanner>());
    this.buffer = buffer;
    this.isUbx = protocol == Protocol.Ubx;
    this.credit = MAX_CREDIT;
  }

  get payload(): Bytes {
    return this.buffer.from(this.headerBytes);
  }

  get payloadBytes(): i32 {
    const buffer = this.buffer;
    return this.isUbx ? buffer[4] | (buffer[5] << 8) : (buffer[1] << 8) | buffer[2];
  }

  /** The frame that was found lay behind a false header, and bytes that came after it are here already. */
  get isBehind(): bool {
    return this.held > this.frameBytes;
  }

  /** After a scan that needs bytes: how many, before it can decide anything. */
  get wanted(): i32 {
    return this.claimedBytes() - this.held;
  }

  /** At most `wanted`. */
  append(bytes: Bytes, count: i32): void {
    this.buffer.from(this.held).copy(bytes, count);
    this.held += count;
    this.credit = min(this.credit + CREDIT_PER_BYTE * count, MAX_CREDIT);
  }

  /** With `isLast` no more bytes will come, and a damaged length must not hide the whole frames behind it. */
  scan(isLast: bool): Scan {
    this.drop(this.frameBytes);
    this.frameBytes = 0;
    while (this.held > 0) {
      const claimed = this.claimedBytes();
      if (claimed > this.held && !isLast) break;
      if (claimed > 0 && claimed <= this.held) return this.check(claimed);
      if (claimed > 0 && !this.isCut) {
        this.isCut = true;
        this.cutAt = this.offset;
      }
      this.dropFalseStart();
    }
    return Scan.NeedsBytes;
  }

  /** Once the last scan has needed bytes. */
  end(): void {
    note(NoteCode.BytesOutsideFrames, 0, this.offset - this.framedUpTo);
    if (!this.isCut) return;
    decoding.frameOffset = this.cutAt;
    note(NoteCode.CutShort);
  }


  @inline
  private get headerBytes(): i32 {
    return this.isUbx ? UBX_HEADER_BYTES : RTCM_HEADER_BYTES;
  }


  @inline
  private get syncByte(): i32 {
    return this.isUbx ? 0xb5 : 0xd3;
  }

  /** The length of the frame, or of its header until that is whole. 0 where no frame starts here. */
  private claimedBytes(): i32 {
    if (this.held > 0 && this.buffer[0] != this.syncByte) return 0;
    if (this.held < this.headerBytes) return this.headerBytes;
    const payloadBytes = this.payloadBytes;
    if (this.isUbx) {
      const isHeader = this.buffer[1] == 0x62 && payloadBytes <= MAX_UBX_PAYLOAD_BYTES;
      return isHeader ? UBX_HEADER_BYTES + payloadBytes + UBX_CHECKSUM_BYTES : 0;
    }
    const length = RTCM_HEADER_BYTES + payloadBytes + RTCM_CHECKSUM_BYTES;
    return length <= MAX_RTCM_FRAME_BYTES ? length : 0;
  }

  private check(length: i32): Scan {
    decoding.frameOffset = this.offset;
    if (this.isUbx ? passesFletcher(this.buffer, length) : passesCrc24q(this.buffer, length)) {
      note(NoteCode.BytesOutsideFrames, 0, this.offset - this.framedUpTo);
      this.frameBytes = length;
      this.framedUpTo = this.offset + length;
      this.hasFrames = true;
      this.isCut = false;
      return Scan.Frame;
    }
    // Before the first frame, a false header is only the tail of one whose start was not recorded.
    if (this.hasFrames) note(NoteCode.FailedChecksum);
    this.dropFalseStart();
    return Scan.Damage;
  }

  /** Drops the bytes before the next that could start a frame. In a flood it drops all. */
  private dropFalseStart(): void {
    let count = 1;
    this.credit -= this.held;
    if (this.credit < 0) {
      note(NoteCode.Flood);
      this.credit = 0;
      count = this.held;
    }
    while (count < this.held && this.buffer[count] != this.syncByte) count++;
    this.drop(count);
  }

  private drop(count: i32): void {
    if (count == 0) return;
    this.held -= count;
    this.offset += count;
    this.buffer.copy(this.buffer.from(count), this.held);
  }
}
