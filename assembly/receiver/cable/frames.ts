/** Frames on their way out: those that are passed on, a piece at a time, and the guard's own. */
import { guard, output } from "../abi/blocks";
import { Event, MAX_OUTPUT_BYTES, OUTPUT_HEAD_BYTES } from "../abi/generated";
import { Bytes, bytesOf } from "../base/bytes";
import { fletcher, Scanner, UBX_CHECKSUM_BYTES, UBX_HEADER_BYTES, UBX_SECOND_SYNC, UBX_SYNC } from "../decode/scanner";
import { put } from "../output/sentence";

/** With its start and stop bits. */
const BITS_PER_BYTE = 10.0;

let unsent: Bytes | null = null;
let unsentBytes = 0;
let destination = Event.Drained;
/** Where the guard's own frame starts in the output. */
let openedAt = 0;

export function sinceMs(thenMs: u32): u32 {
  return guard.clock.nowMs - thenMs;
}

/** Until what is sent to the autopilot now will start out. */
export function waitingMs(): f64 {
  return (<f64>guard.cable.waitingBytes * BITS_PER_BYTE * 1000) / guard.cable.autopilotBaud;
}

/** Little-endian, at any alignment. */
export function numberAt(bytes: Bytes, index: i32, size: i32 = 4): i32 {
  let value = 0;
  while (size-- > 0) value = (value << 8) | bytes[index + size];
  return value;
}

export function setNumber(bytes: Bytes, index: i32, value: i32, size: i32 = 4): void {
  for (let place = 0; place < size; place++) bytes[index + place] = value >> (8 * place);
}

export function payloadOf(frame: Bytes): Bytes {
  return frame.from(UBX_HEADER_BYTES);
}

export function payloadBytesOf(frame: Bytes): i32 {
  return numberAt(frame, UBX_HEADER_BYTES - 2, 2);
}

export function lengthOf(frame: Bytes): i32 {
  return UBX_HEADER_BYTES + payloadBytesOf(frame) + UBX_CHECKSUM_BYTES;
}

/** The class and the id. */
export function messageOf(frame: Bytes): i32 {
  return (frame[2] << 8) | frame[3];
}

/** Gives a frame the checksum of what it now says. */
export function seal(frame: Bytes): void {
  const end = lengthOf(frame) - UBX_CHECKSUM_BYTES;
  setNumber(frame, end, fletcher(frame, end), UBX_CHECKSUM_BYTES);
}

function outputFrom(index: i32): Bytes {
  return bytesOf(output).from(OUTPUT_HEAD_BYTES + index);
}

/** Adds a whole frame to the output, which must have room for it. Returns the copy. */
export function putFrame(frame: Bytes): Bytes {
  const copy = outputFrom(output.count);
  copy.copy(frame, lengthOf(frame));
  output.count += lengthOf(frame);
  return copy;
}

export function putNumber(value: i32, size: i32 = 4): void {
  for (let place = 0; place < size; place++) put(value >> (8 * place));
}

export function putText(text: string): void {
  for (let index = 0; index < text.length; index++) put(text.charCodeAt(index));
}

export function openFrame(message: i32): void {
  openedAt = output.count;
  put(UBX_SYNC);
  put(UBX_SECOND_SYNC);
  put(message >> 8);
  put(message);
  putNumber(0, 2);
}

export function closeFrame(): void {
  const frame = outputFrom(openedAt);
  setNumber(frame, UBX_HEADER_BYTES - 2, output.count - openedAt - UBX_HEADER_BYTES, 2);
  putNumber(0, UBX_CHECKSUM_BYTES);
  seal(frame);
}

/** Empty, and with nothing in it that could be late. */
export function beginOutput(): void {
  output.count = 0;
  guard.clock.spareMs = Infinity;
}

export function forgetFrames(): void {
  unsentBytes = 0;
}

/** The scanner must keep its frame until `nextPiece` has drained. */
export function forward(scanner: Scanner, to: Event): Event {
  unsent = scanner.buffer;
  unsentBytes = scanner.frameBytes;
  destination = to;
  return nextPiece();
}

/** Begins the output afresh, with more of the frame that is being passed on if there is one. */
export function nextPiece(): Event {
  const bytes = unsent;
  beginOutput();
  output.count = min(unsentBytes, MAX_OUTPUT_BYTES);
  if (!bytes || output.count == 0) return Event.Drained;
  outputFrom(0).copy(bytes, output.count);
  unsent = bytes.from(output.count);
  unsentBytes -= output.count;
  return destination;
}
