/**
 * The receiver's settings that the guard keeps for itself. The autopilot may set them and read them back, but its
 * values stop here: the receiver gets the guard's.
 */
import { guard } from "../abi/blocks";
import { Bytes } from "../base/bytes";
import { Ubx } from "../decode/scanner";
import { messageOf, numberAt, payloadBytesOf, payloadOf, seal, setNumber } from "./frames";

/** The first four are the rates of messages. */
// prettier-ignore
export const enum Setting { None = -1, Ranges = 0, Pages, Status, Fix, UbxIn, UbxOut, NmeaOut, RtcmIn }
// prettier-ignore
export const enum Port { Uart1 = 1, Uart2, Usb }
/** Of one port's block in CFG-PRT. */
// prettier-ignore
const enum Prt { Port = 0, Baud = 8, InProtocols = 12, OutProtocols = 14, Bytes = 20 }
// prettier-ignore
export const enum Protocols { Ubx = 0x01, Nmea = 0x02, Rtcm = 0x20 }
/** CFG-MSG has a rate for the port that it came by, or one for each. */
// prettier-ignore
const enum Msg { Rates = 2, OnePortBytes = 3, AllPortsBytes = 8 }

/** CFG-VALSET and CFG-VALGET have a head, with the layers of memory that are meant, and then keys and values. */
const VAL_HEAD_BYTES = 4;
const LAYER_AT = 1;
const KEY_BYTES = 4;
export const SETS_RAM = 1;
const GETS_RAM = 0;
const UART1_BAUD_KEY = 0x40520001;
const UNSET = -1;
const MESSAGES = memory.data<i32>([Ubx.RxmRawx, Ubx.RxmSfrbx, Ubx.NavStatus, Ubx.NavPvt]);
/** By Setting, for UART1. */
// prettier-ignore
const KEYS = memory.data<i32>([
  0x209102a5, 0x20910232, 0x2091001b, 0x20910007, 0x10730001, 0x10740001, 0x10740002, 0x10730004,
]);
/** In the order in which they are tried: the rates that receivers leave the factory with come first. */
const BAUDS = memory.data<u32>([460_800, 38_400, 9600, 115_200, 230_400, 57_600, 921_600, 19_200]);
const BAUD_COUNT = 8;

/** What the autopilot takes each to be. */
const believed = memory.data(Setting.RtcmIn * sizeof<i16>(), 2);
/** The receiver's port that the guard is on. */
export let port: i32 = Port.Uart1;

export function usePort(stated: i32): void {
  port = stated >= Port.Uart1 && stated <= Port.Usb ? stated : Port.Uart1;
}

function beliefOf(setting: Setting): i32 {
  return load<i16>(believed + setting * sizeof<i16>());
}

function believe(setting: Setting, value: i32): void {
  store<i16>(believed + setting * sizeof<i16>(), value);
}

export function forgetSettings(): void {
  usePort(Port.Uart1);
  for (let setting = Setting.Ranges; setting <= Setting.NmeaOut; setting++) {
    believe(setting, setting <= Setting.Pages ? 0 : UNSET);
  }
}

export function messageFor(setting: Setting): i32 {
  return load<i32>(MESSAGES + setting * sizeof<i32>());
}

export function rateSettingOf(message: i32): Setting {
  for (let setting = Setting.Ranges; setting <= Setting.Fix; setting++)
    if (messageFor(setting) == message) return setting;
  return Setting.None;
}

export function keyOf(setting: Setting): i32 {
  const portStep = setting <= Setting.Fix ? 1 : 0x20000;
  return load<i32>(KEYS + setting * sizeof<i32>()) + (port - Port.Uart1) * portStep;
}

export function baudKey(): i32 {
  return port == Port.Uart2 ? UART1_BAUD_KEY + 0x10000 : UART1_BAUD_KEY;
}

/** An autopilot turns off a message that it has not asked for, and until then may refuse to arm. */
export function isHidden(message: i32): bool {
  const setting = rateSettingOf(message);
  return setting != Setting.None && beliefOf(setting) == 0;
}

export function hideUnlessAsked(setting: Setting): void {
  if (beliefOf(setting) == UNSET) believe(setting, 0);
}

function placeOfBaud(baud: u32): i32 {
  let place = BAUD_COUNT - 1;
  while (place >= 0 && load<u32>(BAUDS + place * sizeof<u32>()) != baud) place--;
  return place;
}

/** `first` is tried in the place of the first of the usual rates, unless it is one of them. */
export function baudAfter(baud: u32, first: u32): u32 {
  const next = placeOfBaud(baud) + 1;
  if (next == BAUD_COUNT && placeOfBaud(first) < 0) return first;
  return load<u32>(BAUDS + (next % BAUD_COUNT) * sizeof<u32>());
}

export function followBaud(baud: u32): void {
  if (placeOfBaud(baud) >= 0) guard.cable.autopilotBaud = baud;
}

function swap(setting: Setting, value: Bytes, isCommand: bool): void {
  if (isCommand) believe(setting, value[0]);
  const swapped = isCommand ? i32(setting != Setting.NmeaOut) : beliefOf(setting);
  if (swapped != UNSET) value[0] = swapped;
}

/** An autopilot takes itself to be on UART1, whichever port the guard is on. */
function swapBaud(value: Bytes, isOwnPort: bool, isCommand: bool): void {
  if (isCommand) followBaud(numberAt(value, 0));
  if (isOwnPort) setNumber(value, 0, isCommand ? guard.cable.receiverBaud : guard.cable.autopilotBaud);
}

function swapKeys(payload: Bytes, length: i32, isCommand: bool): void {
  for (let at = VAL_HEAD_BYTES; at + KEY_BYTES < length;) {
    const key = numberAt(payload, at);
    const value = payload.from(at + KEY_BYTES);
    // The key's top digit gives the size of its value: a bit, and then 1, 2, 4 or 8 bytes.
    at += KEY_BYTES + (1 << max(((key >> 28) & 7) - 2, 0));
    if (at > length) return;
    if (key == UART1_BAUD_KEY || key == baudKey()) swapBaud(value, key == baudKey(), isCommand);
    for (let setting = Setting.Ranges; setting <= Setting.NmeaOut; setting++) {
      if (key == keyOf(setting)) swap(setting, value, isCommand);
    }
  }
}

function swapPorts(payload: Bytes, length: i32, isCommand: bool): void {
  for (let at = 0; at + Prt.Bytes <= length; at += Prt.Bytes) {
    const block = payload.from(at);
    const isOwnPort = block[Prt.Port] == port;
    if (isOwnPort || block[Prt.Port] == Port.Uart1) swapBaud(block.from(Prt.Baud), isOwnPort, isCommand);
    if (!isOwnPort || !isCommand) continue;
    block[Prt.InProtocols] |= Protocols.Ubx;
    block[Prt.OutProtocols] = (block[Prt.OutProtocols] | Protocols.Ubx) & ~Protocols.Nmea;
  }
}

function swapRate(payload: Bytes, length: i32, isCommand: bool): void {
  if (length != Msg.OnePortBytes && length != Msg.AllPortsBytes) return;
  const setting = rateSettingOf((payload[0] << 8) | payload[1]);
  const rate = payload.from(length == Msg.OnePortBytes ? Msg.Rates : Msg.Rates + port);
  if (setting != Setting.None) swap(setting, rate, isCommand);
}

/** Rewrites a frame of class CFG, which is the autopilot's command or else the receiver's answer. */
export function swapSettings(frame: Bytes, isCommand: bool): void {
  const message = messageOf(frame);
  const payload = payloadOf(frame);
  const length = payloadBytesOf(frame);
  const setsRam = message == Ubx.CfgValset && (payload[LAYER_AT] & SETS_RAM) != 0;
  const tellsRam = message == Ubx.CfgValget && payload[LAYER_AT] == GETS_RAM;
  if (isCommand ? setsRam : tellsRam) swapKeys(payload, length, isCommand);
  if (message == Ubx.CfgPrt) swapPorts(payload, length, isCommand);
  if (message == Ubx.CfgMsg) swapRate(payload, length, isCommand);
  seal(frame);
}
