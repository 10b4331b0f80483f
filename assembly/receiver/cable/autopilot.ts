/** The autopilot's line: its baud rate, and its frames on their way to the receiver. */
import { guard } from "../abi/blocks";
import { Event } from "../abi/generated";
import { Bytes } from "../base/bytes";
import { Stream } from "../decode/stream";
import { UbxClass } from "../decode/scanner";
import { forward, sinceMs } from "./frames";
import { baudAfter, followBaud, swapSettings } from "./owned";
import { isSearching, noteCommand } from "./set-up";

/** A frame that stops for this long was cut. A radio brings RTCM in fragments. */
const UBX_PAUSE_MS: u32 = 100;
const RTCM_PAUSE_MS: u32 = 1000;
/** An autopilot that tries each rate comes by within this. One that has not is fixed at another. */
const FIRST_RATE_MS: u32 = 20_000;
const OTHER_RATE_MS: u32 = 3000;
/** One that is looking for its receiver is never this quiet. */
const QUIET_MS: u32 = 5000;

/** ArduPilot sets the rate with this sentence. The masks of protocols follow, then the rate, a flag and the checksum. */
const SET_PORT = "$PUBX,41,1,";
const RATE_FIELD = 5;
// prettier-ignore
const enum Mark { Dollar = 36, Star = 42, Comma = 44, Zero = 48, A = 65 }
const CHECKSUM_DIGITS = 2;


@unmanaged
class Sentence {
  /** Characters so far; 0 outside a sentence that sets the port. */
  length: i32;
  fields: i32;
  baud: u32;
  /** It is 0 once the stated checksum has been taken off. */
  checksum: i32;
  digitsLeft: i32;

  /** True at the end of a sound one. */
  add(character: i32): bool {
    if (character == Mark.Dollar) this.length = this.fields = this.baud = this.checksum = this.digitsLeft = 0;
    const isStray = this.length < SET_PORT.length && character != SET_PORT.charCodeAt(this.length);
    this.length = isStray ? 0 : this.length + 1;
    if (this.length <= 1) return false;
    if (this.digitsLeft > 0) return this.addChecksumDigit(character);
    if (character == Mark.Star) this.digitsLeft = CHECKSUM_DIGITS;
    else this.checksum ^= character;
    if (character == Mark.Comma) this.fields++;
    else if (this.fields == RATE_FIELD) this.baud = 10 * this.baud + character - Mark.Zero;
    return false;
  }

  private addChecksumDigit(character: i32): bool {
    const digit = character < Mark.A ? character - Mark.Zero : (character & 7) + 9;
    this.checksum ^= digit << (4 * --this.digitsLeft);
    if (this.digitsLeft > 0) return false;
    this.length = 0;
    return this.checksum == 0;
  }
}

const sentence = changetype<Sentence>(memory.data(offsetof<Sentence>(), 4));
let firstBaud: u32 = 0;
let heardMs: u32 = 0;
let noisyFromMs: u32 = 0;
/** From then on the autopilot names its rate, and noise changes nothing. */
let isUnderstood = false;

export function startAutopilot(): void {
  firstBaud = guard.cable.autopilotBaud;
  heardMs = noisyFromMs = guard.clock.nowMs;
  isUnderstood = false;
  sentence.length = 0;
}

function tryOtherRates(): void {
  const cable = guard.cable;
  if (sinceMs(heardMs) > QUIET_MS) noisyFromMs = guard.clock.nowMs;
  if (sinceMs(noisyFromMs) < (cable.autopilotBaud == firstBaud ? FIRST_RATE_MS : OTHER_RATE_MS)) return;
  cable.autopilotBaud = baudAfter(cable.autopilotBaud, firstBaud);
  noisyFromMs = guard.clock.nowMs;
}

/** Call it once with each piece, of any length, before the stream reads that. */
export function hearAutopilot(bytes: Bytes, count: i32, stream: Stream): void {
  stream.hasPaused = count == 0 && sinceMs(heardMs) > (stream.rtcm.isUbx ? UBX_PAUSE_MS : RTCM_PAUSE_MS);
  for (let index = 0; index < count; index++) {
    if (!sentence.add(bytes[index])) continue;
    followBaud(sentence.baud);
    isUnderstood = true;
  }
  if (count == 0) return;
  if (!isUnderstood) tryOtherRates();
  heardMs = guard.clock.nowMs;
}

/** The frame that the stream shows. */
export function takeAutopilotFrame(stream: Stream): Event {
  const scanner = stream.rtcm;
  const isCommand = scanner.isUbx && scanner.ubxMessage >> 8 == UbxClass.Cfg;
  isUnderstood = true;
  if (!guard.takesBase) stream.showsUnread = false;
  if (isCommand) swapSettings(scanner.buffer, true);
  if (isSearching()) return Event.Drained;
  if (isCommand) noteCommand(scanner.buffer);
  return forward(scanner, Event.ToReceiver);
}
