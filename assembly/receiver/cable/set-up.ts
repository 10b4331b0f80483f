/**
 * Finds the receiver's baud rate, raises it, and turns on the messages that the guard needs: one command at a time, and
 * again whenever the receiver falls silent or a message stops. Nothing is saved in the receiver.
 */
import { guard } from "../abi/blocks";
import { Event } from "../abi/generated";
import { Bytes } from "../base/bytes";
import { Ubx, UbxClass } from "../decode/scanner";
import { closeFrame, messageOf, numberAt, openFrame, payloadBytesOf, payloadOf, putNumber, sinceMs } from "./frames";
import { baudAfter, baudKey, hideUnlessAsked, keyOf, messageFor, port, Port, Protocols } from "./owned";
import { rateSettingOf, SETS_RAM, Setting, usePort } from "./owned";

/** From Ranges on, each turns on the message of the Setting of its name. Settle sends nothing, and leads to Search. */
// prettier-ignore
const enum Step { Settle, Search, Port, Protocols, Baud, Ranges, Pages, Status, Fix, Done }

/** A receiver that has been set up speaks at least once a second. */
const SILENCE_MS: u32 = 1500;
const MISSING_MS: u32 = 3000;
/** Indoors there are no navigation pages, however the receiver is set. */
const MISSING_PAGES_MS: u32 = 30_000;
/** For a command to go out at the slowest rate, and take effect. */
const SETTLE_MS: u32 = 150;
const ANSWER_MS: u32 = 250;
/** An answer waits behind a second's NMEA. This many bits, times a thousand. */
const BACKLOG_BIT_MS: u32 = 12_000_000;
/** About as long as PX4 waits for its first answer. */
const MAX_DEAF_MS: u32 = 2000;
const AUTOPILOT_ANSWER_MS: u32 = 500;
/** A receiver or a wire that cannot take the rate is then left as it is. */
const MAX_RAISES = 2;
const EIGHT_BITS_NO_PARITY = 0x08c0;
const LOAD_MASK_AT = 8;

let step = Step.Search;
/** The message of this step's command, once it has gone out; else 0. */
let awaited = 0;
let sentMs: u32 = 0;
let searchedMs: u32 = 0;
let wantedBaud: u32 = 0;
let raises = 0;
/** Since the search began: a frame has come; and an answer has, so the receiver hears the guard too. */
let isHeard = false;
let hasAnswered = false;
/** It takes CFG-VALSET, as generations from 9 on do. */
let hasKeys = false;
let heardMs: u32 = 0;
/** By Setting: when its message last came, or was last turned on. */
const messageMs = memory.data((Setting.Fix + 1) * sizeof<u32>(), 4);
let hasHeardStatus = false;
/** The autopilot's commands that have yet to be acknowledged, and when the last went out. */
let owed = 0;
let owedMs: u32 = 0;
export let refusesRanges = false;

function begin(next: Step): void {
  step = next;
  awaited = 0;
  sentMs = guard.clock.nowMs;
}

function search(): void {
  begin(Step.Search);
  isHeard = hasAnswered = false;
  searchedMs = guard.clock.nowMs;
  guard.cable.isListening = 0;
}

export function startSetUp(): void {
  wantedBaud = guard.cable.receiverBaud;
  raises = owed = 0;
  refusesRanges = hasHeardStatus = false;
  search();
  heardMs = searchedMs;
}

export function isSearching(): bool {
  return step == Step.Search;
}

export function silentMs(): u32 {
  return sinceMs(heardMs);
}

function noteMessage(setting: Setting): void {
  store<u32>(messageMs + setting * sizeof<u32>(), guard.clock.nowMs);
}

function lacksMessage(): bool {
  for (let setting = Setting.Ranges; setting <= Setting.Fix; setting++) {
    const patienceMs = setting == Setting.Pages ? MISSING_PAGES_MS : MISSING_MS;
    if (sinceMs(load<u32>(messageMs + setting * sizeof<u32>())) > patienceMs) return true;
  }
  return false;
}

function advance(): void {
  if (step >= Step.Ranges) noteMessage(step - Step.Ranges);
  const isAtRate = guard.cable.receiverBaud == wantedBaud;
  if (isAtRate) raises = 0;
  const staysAtRate = isAtRate || !hasAnswered || port == Port.Usb || raises == MAX_RAISES;
  begin(step == Step.Protocols && staysAtRate ? Step.Ranges : step + 1);
}

function takeAcknowledgement(isAccepted: bool): void {
  hasAnswered = true;
  if (step == Step.Protocols) hasKeys = isAccepted;
  if (step == Step.Ranges) refusesRanges = !isAccepted;
  if (step == Step.Status && !hasHeardStatus) hideUnlessAsked(Setting.Status);
  if (step != Step.Baud) advance();
}

/** Call it with each of the receiver's UBX frames. True for one that answers the guard, and so goes no further. */
export function takeAnswer(frame: Bytes): bool {
  const message = messageOf(frame);
  const payload = payloadOf(frame);
  const setting = rateSettingOf(message);
  isHeard = true;
  heardMs = guard.clock.nowMs;
  if (setting != Setting.None) noteMessage(setting);
  if (setting == Setting.Status) hasHeardStatus = true;
  if (message >> 8 == UbxClass.Ack) {
    const isAwaited = awaited != 0 && ((payload[0] << 8) | payload[1]) == awaited;
    if (isAwaited) takeAcknowledgement(message == Ubx.AckAck);
    else if (owed > 0) owed--;
    else return hasAnswered && step != Step.Done;
    return isAwaited;
  }
  if (step > Step.Port || awaited == 0 || message != awaited || payloadBytesOf(frame) == 0) return false;
  hasAnswered = true;
  if (step == Step.Port) usePort(payload[0]);
  if (step == Step.Search) advance();
  return true;
}

/** Call it with each frame of class CFG that goes from the autopilot to the receiver. */
export function noteCommand(frame: Bytes): void {
  owed++;
  owedMs = guard.clock.nowMs;
  const hasMasks = messageOf(frame) == Ubx.CfgCfg && payloadBytesOf(frame) >= LOAD_MASK_AT + 4;
  if (!hasMasks || numberAt(payloadOf(frame), LOAD_MASK_AT) == 0) return;
  // It loads its stored settings, the baud rate among them.
  search();
  begin(Step.Settle);
}

function putKey(key: i32, value: i32, size: i32 = 1): void {
  putNumber(key);
  putNumber(value, size);
}

function messageOfStep(): Ubx {
  if (step == Step.Search) return Ubx.MonVer;
  if (step == Step.Port) return Ubx.CfgPrt;
  if (step == Step.Protocols || hasKeys) return Ubx.CfgValset;
  return step == Step.Baud ? Ubx.CfgPrt : Ubx.CfgMsg;
}

function putKeys(): void {
  putNumber(SETS_RAM << 8);
  if (step == Step.Baud) putKey(baudKey(), wantedBaud, 4);
  else if (step != Step.Protocols) putKey(keyOf(step - Step.Ranges), 1);
  else
    for (let each = Setting.UbxOut; each <= Setting.RtcmIn; each++) putKey(keyOf(each), i32(each != Setting.NmeaOut));
}

function putPort(): void {
  putNumber(port);
  putNumber(EIGHT_BITS_NO_PARITY);
  putNumber(wantedBaud);
  putNumber(Protocols.Ubx | Protocols.Nmea | Protocols.Rtcm, 2);
  putNumber(Protocols.Ubx, 2);
  putNumber(0);
}

function putRate(message: i32): void {
  putNumber(message >> 8, 1);
  putNumber(message, 1);
  putNumber(1, 1);
}

function sendCommand(): Event {
  awaited = messageOfStep();
  sentMs = guard.clock.nowMs;
  if (step == Step.Protocols) hasKeys = false;
  openFrame(awaited);
  if (awaited == Ubx.CfgValset) putKeys();
  else if (step == Step.Baud) putPort();
  else if (step >= Step.Ranges) putRate(messageFor(step - Step.Ranges));
  closeFrame();
  return Event.ToReceiver;
}

function giveUpOnAnswer(): void {
  const cable = guard.cable;
  if (step == Step.Baud) {
    raises++;
    cable.receiverBaud = wantedBaud;
  }
  if (step == Step.Baud || step == Step.Settle) search();
  else if (isHeard) advance();
  else {
    cable.receiverBaud = baudAfter(cable.receiverBaud, wantedBaud);
    begin(Step.Search);
  }
}

function isOverdue(): bool {
  if (step == Step.Settle || (step == Step.Baud && awaited != 0)) return sinceMs(sentMs) > SETTLE_MS;
  return awaited != 0 && sinceMs(sentMs) > ANSWER_MS + BACKLOG_BIT_MS / guard.cable.receiverBaud;
}

/** The next command that is due, if any. */
export function commandReceiver(): Event {
  if (step > Step.Search && silentMs() > SILENCE_MS) search();
  else if (step == Step.Done && lacksMessage()) begin(Step.Port);
  else if (isOverdue()) giveUpOnAnswer();
  if (step == Step.Done || sinceMs(searchedMs) > MAX_DEAF_MS) guard.cable.isListening = 1;
  // An acknowledgement names only a message, so the guard's command must be the first of those that wait for one.
  if (sinceMs(owedMs) > AUTOPILOT_ANSWER_MS) owed = 0;
  const isDue = step != Step.Done && step != Step.Settle && awaited == 0;
  return isDue && (owed == 0 || step == Step.Search) ? sendCommand() : Event.Drained;
}
