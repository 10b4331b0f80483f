/**
 * Finds checksummed frames in a stream that may start mid-frame, hold other traffic and be damaged.
 *
 * UBX: B5 62, class, id, a 16-bit length, the payload, and Fletcher's checksum.
 * RTCM 3: D3, six zero bits, a ten-bit length, the payload, and its CRC-24Q.
 */
import { Decoding, NoteCode, Protocol } from "../abi/generated";
import { Bytes, bytesOf } from "../base/bytes";
import { passesCrc24q } from "./crc24q";
import { note } from "./notes";

export const UBX_SYNC = 0xb5;
export const UBX_SECOND_SYNC = 0x62;
const RTCM_SYNC = 0xd3;
export const UBX_HEADER_BYTES = 6;
export const UBX_CHECKSUM_BYTES = 2;
const RTCM_HEADER_BYTES = 3;
const RTCM_CHECKSUM_BYTES = 3;
export const MAX_RTCM_FRAME_BYTES = RTCM_HEADER_BYTES + 1023 + RTCM_CHECKSUM_BYTES;

/**
 * After a failed checksum, the bytes behind the false start are searched again. To bound the work, each byte of the
 * stream pays for this many such visits. A real log, however damaged, needs far fewer.
 */
const CREDIT_PER_BYTE = 32;
/** What may be saved up for a burst of false headers. WORK_BACKLOG_BYTES counts on it. */
const MAX_CREDIT = 1024 * 1024;

/** Of a UBX message: its class and its id. */
// prettier-ignore
export const enum Ubx {
  NavPosEcef = 0x0101, NavPosLlh = 0x0102, NavStatus = 0x0103, NavDop = 0x0104, NavSol = 0x0106, NavPvt = 0x0107,
  NavHpPosEcef = 0x0113, NavHpPosLlh = 0x0114, NavEoe = 0x0161, RxmSfrbx = 0x0213, RxmRawx = 0x0215,
  InfWarning = 0x0401, InfNotice = 0x0402, AckNak = 0x0500, AckAck = 0x0501, CfgPrt = 0x0600, CfgMsg = 0x0601,
  CfgCfg = 0x0609, CfgValset = 0x068a, CfgValget = 0x068b, MonVer = 0x0a04, MonRf = 0x0a38, TimSvin = 0x0d04,
  MgaAck = 0x1360, SecSig = 0x2709,
}
// prettier-ignore
export const enum UbxClass {
  Nav = 0x01, Rxm = 0x02, Inf = 0x04, Ack = 0x05, Cfg = 0x06, Upd = 0x09, Mon = 0x0a, Tim = 0x0d, Esf = 0x10, Sec = 0x27,
}

export const enum Scan {
  NeedsBytes,
  Frame,
  /** Something was noted. */
  Damage,
}

/** Of a UBX frame whose checksum starts at `end`: its first byte, and above that its second. */
export function fletcher(frame: Bytes, end: i32): i32 {
  let sum = 0;
  let sumOfSums = 0;
  let index = 2;
  for (; index <= end - 4; index += 4) {
    const bytes = frame.quad<u8>(index);
    const last = bytes.d;
    sumOfSums += sum += bytes.a;
    sumOfSums += sum += bytes.b;
    sumOfSums += sum += bytes.c;
    sumOfSums += sum += last;
  }
  for (; index < end; index++) {
    sum += frame[index];
    sumOfSums += sum;
  }
  return (sum & 0xff) | ((sumOfSums & 0xff) << 8);
}

function passesFletcher(frame: Bytes, length: i32): bool {
  const end = length - UBX_CHECKSUM_BYTES;
  return fletcher(frame, end) == (frame[end] | (frame[end + 1] << 8));
}


@unmanaged
export class Scanner {
  /** A frame that is found, or is being gathered, starts at its first byte. */
  buffer: Bytes;
  /** Null for a scanner to which most of the stream is noise. */
  private decoding: Decoding | null;
  /** That frame's protocol. */
  isUbx: bool;
  private findsBoth: bool;
  private hasFrames: bool;
  private isCut: bool;
  private maxUbxPayloadBytes: i32;
  /** The bytes that have yet to be searched, and where they start in the buffer. */
  private held: i32;
  private first: i32;
  /** While none is held: how many of the bytes to come are known to start no frame. */
  private gap: i32;
  /** Of the frame that was found last, until the next scan. */
  frameBytes: i32;
  /** Where the held bytes start in the stream. */
  private offset: u32;
  private framedUpTo: u32;
  private cutAt: u32;
  private credit: i32;

  /** With Protocol.Auto it finds the frames of both. */
  start(protocol: Protocol, buffer: Bytes, decoding: Decoding | null, maxUbxPayloadBytes: i32 = 0): void {
    bytesOf(this).clear(offsetof<Scanner>());
    this.buffer = buffer;
    this.decoding = decoding;
    this.maxUbxPayloadBytes = maxUbxPayloadBytes;
    this.isUbx = protocol == Protocol.Ubx;
    this.findsBoth = protocol == Protocol.Auto;
    this.credit = MAX_CREDIT;
  }

  /** The class and the id. */
  get ubxMessage(): i32 {
    return (this.buffer[2] << 8) | this.buffer[3];
  }

  get payload(): Bytes {
    return this.buffer.from(this.headerBytes);
  }

  get payloadBytes(): i32 {
    return this.statedBytes(this.buffer);
  }

  /** The frame that was found lay behind a false header, and bytes that came after it are here already. */
  get isBehind(): bool {
    return this.held > this.frameBytes;
  }

  /** After a scan that needs bytes: how many of those to come it can take before it might decide anything. */
  wanted(coming: Bytes, count: i32): i32 {
    if (this.held == 0 && this.gap == 0) this.gap = this.findSync(coming, count);
    return min(this.gap + this.claimedBytes() - this.held, count);
  }

  /** At most `wanted`. */
  append(bytes: Bytes, count: i32): void {
    const skipped = min(this.gap, count);
    this.gap -= skipped;
    this.offset += skipped;
    this.buffer.from(this.held).copy(bytes.from(skipped), count - skipped);
    this.held += count - skipped;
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
    this.bringForward(this.held);
    this.first = 0;
    return Scan.NeedsBytes;
  }

  /** Once the last scan has needed bytes. */
  end(): void {
    this.noteAt(this.offset, NoteCode.BytesOutsideFrames, this.offset - this.framedUpTo);
    if (this.isCut) this.noteAt(this.cutAt, NoteCode.CutShort);
  }

  private get headerBytes(): i32 {
    return this.isUbx ? UBX_HEADER_BYTES : RTCM_HEADER_BYTES;
  }

  private get syncByte(): u8 {
    return <u8>(this.isUbx ? UBX_SYNC : RTCM_SYNC);
  }

  private findSync(bytes: Bytes, count: i32): i32 {
    if (!this.findsBoth) return bytes.find(this.syncByte, count);
    let index = 0;
    while (index < count && bytes[index] != UBX_SYNC && bytes[index] != RTCM_SYNC) index++;
    return index;
  }

  private statedBytes(header: Bytes): i32 {
    return this.isUbx ? header[4] | (header[5] << 8) : (header[1] << 8) | header[2];
  }

  /** The length of the frame, or of its header until that is whole. 0 where no frame starts here. */
  private claimedBytes(): i32 {
    const header = this.buffer.from(this.first);
    if (this.findsBoth) this.isUbx = this.held > 0 && header[0] == UBX_SYNC;
    if (this.held > 0 && header[0] != <i32>this.syncByte) return 0;
    if (this.held < this.headerBytes) return this.headerBytes;
    const payloadBytes = this.statedBytes(header);
    if (this.isUbx) {
      const isHeader = header[1] == UBX_SECOND_SYNC && payloadBytes <= this.maxUbxPayloadBytes;
      return isHeader ? UBX_HEADER_BYTES + payloadBytes + UBX_CHECKSUM_BYTES : 0;
    }
    const length = RTCM_HEADER_BYTES + payloadBytes + RTCM_CHECKSUM_BYTES;
    return length <= MAX_RTCM_FRAME_BYTES ? length : 0;
  }

  private check(length: i32): Scan {
    const frame = this.buffer.from(this.first);
    if (this.isUbx ? passesFletcher(frame, length) : passesCrc24q(frame, length)) {
      this.bringForward(length);
      this.noteAt(this.offset, NoteCode.BytesOutsideFrames, this.offset - this.framedUpTo);
      this.frameBytes = length;
      this.framedUpTo = this.offset + length;
      this.hasFrames = true;
      this.isCut = false;
      return Scan.Frame;
    }
    // Before the first frame, a false header is only the tail of one whose start was not recorded.
    if (this.hasFrames) this.noteAt(this.offset, NoteCode.FailedChecksum);
    this.credit -= this.held;
    if (this.credit >= 0) this.dropFalseStart();
    else {
      this.noteAt(this.offset, NoteCode.Flood);
      this.credit = 0;
      this.drop(this.held);
    }
    return Scan.Damage;
  }

  private noteAt(offset: u32, code: NoteCode, count: u32 = 1): void {
    const decoding = this.decoding;
    if (!decoding) return;
    decoding.frameOffset = offset;
    note(decoding, code, 0, count);
  }

  /** Copies the first of the held bytes to the start of the buffer. Those behind them stay where they are. */
  private bringForward(count: i32): void {
    if (this.first > 0) this.buffer.copy(this.buffer.from(this.first), count);
  }

  /** Drops the bytes before the next that could start a frame. */
  private dropFalseStart(): void {
    this.drop(1 + this.findSync(this.buffer.from(this.first + 1), this.held - 1));
  }

  private drop(count: i32): void {
    this.held -= count;
    this.first += count;
    this.offset += count;
  }
}
