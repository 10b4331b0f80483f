/** The guard as a u-blox in the autopilot's cable: what becomes of the receiver's frames, and what is due between them. */
import { guard, input, output } from "../abi/blocks";
import { FixCause, Event, MAX_OUTPUT_BYTES, UBX_AUTOPILOT_BAUD, UBX_RECEIVER_BAUD } from "../abi/generated";
import { Scanner, Ubx, UbxClass } from "../decode/scanner";
import { Stream } from "../decode/stream";
import { startAutopilot } from "./autopilot";
import { beginOutput, forgetFrames, forward, nextPiece, sinceMs, waitingMs } from "./frames";
import { answerAsLate, answerIfComplete, answerIfOverdue, forgetFix, hold, noteRangesFrame } from "./held-fix";
import { isPlain, isPlainRtcm, Part, partOf, timeOf } from "./messages";
import { forgetSettings, isHidden, swapSettings } from "./owned";
import { commandReceiver, isSearching, silentMs, startSetUp, takeAnswer } from "./set-up";
import { forgetText, REPEAT_MS, say } from "./text";

/** Behind more than this, a fix would be late. */
const MAX_WAITING_MS = 100.0;
/** A step between fixes is the receiver's rate once it has been repeated this often. */
const STEADY_STEPS = 2;
const MAX_RATE_HZ = 50;
const PAUSE_MS: u32 = 50;

/** The caller's clock has no value until the first `feed`. */
let hasClock = false;
let hasFrames = false;
let saidSilenceMs: u32 = 0;
let lastByteMs: u32 = 0;
let leastRateHz: f64 = 0;
let lastTowMs = 0;
let lastStepMs = 0;
let repeats = 0;

export function startCable(): void {
  const cable = guard.cable;
  if (cable.receiverBaud == 0) cable.receiverBaud = UBX_RECEIVER_BAUD;
  if (cable.autopilotBaud == 0) cable.autopilotBaud = UBX_AUTOPILOT_BAUD;
  cable.fixes = cable.isListening = repeats = 0;
  hasClock = hasFrames = false;
  leastRateHz = guard.rateHz;
  forgetFrames();
  forgetSettings();
  forgetFix();
  forgetText();
}

/** A faster receiver leaves less time for each epoch's work. A slower one leaves no more: its fixes must be as prompt. */
function followRate(towMs: i32): void {
  const stepMs = towMs - lastTowMs;
  repeats = stepMs == lastStepMs ? min(repeats + 1, STEADY_STEPS) : 0;
  lastTowMs = towMs;
  lastStepMs = stepMs;
  if (repeats < STEADY_STEPS || stepMs < 1000 / MAX_RATE_HZ || leastRateHz == 0) return;
  guard.rateHz = max(leastRateHz, 1000.0 / stepMs);
}

/** Room for a fix is kept free. Answers to commands always wait their turn, since they may be what clears the line. */
function hasRoomFor(scanner: Scanner, isAnswer: bool): bool {
  const cable = guard.cable;
  const neededBytes = cable.waitingBytes + scanner.frameBytes + MAX_OUTPUT_BYTES;
  if (cable.capacityBytes != 0 && neededBytes > cable.capacityBytes) return false;
  return isAnswer || guard.clock.maxLateMs == 0 || waitingMs() <= MAX_WAITING_MS;
}

function outputEvent(): Event {
  return output.count > 0 ? Event.ToAutopilot : Event.Drained;
}

/** Call it first in each `feed`: what is left of the last frame, or the answer to a fix that has been judged since. */
export function resume(): Event {
  if (!hasClock) {
    hasClock = true;
    saidSilenceMs = guard.clock.nowMs;
    startSetUp();
    startAutopilot();
  }
  const event = nextPiece();
  if (event != Event.Drained) return event;
  answerIfComplete();
  return outputEvent();
}

/** The frame that the receiver's stream shows. */
export function takeReceiverFrame(scanner: Scanner): Event {
  const frame = scanner.buffer;
  const message = scanner.ubxMessage;
  beginOutput();
  if (!scanner.isUbx) {
    return isPlainRtcm(scanner.payload) && hasRoomFor(scanner, false)
      ? forward(scanner, Event.ToAutopilot)
      : Event.Drained;
  }
  hasFrames = true;
  if (message == Ubx.RxmRawx) noteRangesFrame();
  if (takeAnswer(frame) || (message != Ubx.NavPvt && isHidden(message))) return Event.Drained;
  const part = partOf(frame);
  if (part == Part.Pvt) followRate(timeOf(frame, part));
  if (part != Part.None) {
    hold(frame, part);
    answerIfComplete();
    return outputEvent();
  }
  const isSetting = message >> 8 == UbxClass.Cfg;
  if (isSetting && guard.isTwoWay) swapSettings(frame, false);
  const isAnswer = isSetting || message >> 8 == UbxClass.Ack;
  return isPlain(message) && hasRoomFor(scanner, isAnswer) ? forward(scanner, Event.ToAutopilot) : Event.Drained;
}

/** Where the line keeps no time, a receiver that has been heard may only be at the end of its recording. */
function saySilence(): void {
  const isSilent = silentMs() >= REPEAT_MS && (guard.clock.maxLateMs != 0 || !hasFrames);
  if (!isSilent || sinceMs(saidSilenceMs) < REPEAT_MS) return;
  saidSilenceMs = guard.clock.nowMs;
  say(FixCause.NoReceiver);
}

/** Once the input has been read. Unless it `isCaughtUp`, what seems overdue may only be waiting to be read. */
export function takeTurn(rover: Stream, isCaughtUp: bool): Event {
  beginOutput();
  if (input.count > 0) lastByteMs = guard.clock.nowMs;
  if (rover.hasEnded) answerAsLate();
  if (!isCaughtUp) return outputEvent();
  answerIfOverdue();
  if (guard.isTwoWay && output.count == 0) saySilence();
  if (!guard.isTwoWay || output.count > 0) return outputEvent();
  const event = commandReceiver();
  // A cut frame, or what came at a wrong rate, would hide the frames behind it. On a wire no sound frame has a pause.
  const isCut = guard.clock.baud > 0 && sinceMs(lastByteMs) > PAUSE_MS;
  const isNewSearch = event != Event.Drained && isSearching() && silentMs() > PAUSE_MS;
  if ((isCut || isNewSearch) && guard.clock.maxLateMs != 0) rover.hasPaused = true;
  return event;
}
