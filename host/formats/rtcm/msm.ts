/** Multiple signal messages, RTCM 10403.3 section 3.5.12. */
import { SPEED_OF_LIGHT_M_S } from "../../gnss/constants.js";
import { isSystem, type System } from "../../gnss/signals.js";
import { BEIDOU_LAG_S, SECONDS_PER_WEEK } from "../../gnss/time.js";
import type { BitReader } from "../binary/bits.js";
import { checkedSatelliteId } from "../binary/broadcast.js";
import type { LogNotes } from "../binary/notes.js";
import { systemName } from "../systems.js";
import type { RtcmMessage } from "./framing.js";
import { MSM_SIGNALS } from "./msm-signals.js";

export interface MsmHeader {
  /** Undefined for a system that we do not read. */
  system: System | undefined;
  /** Such as "GLONASS MSM7". */
  name: string;
  /** The 4 of MSM4. */
  level: number;
  station: number;
  /** GPS time of week. Undefined where it is impossible, or the system is not read. */
  tow: number | undefined;
  /** More messages of this epoch follow. */
  more: boolean;
}

/** One signal of one satellite. */
export interface MsmCell {
  id: string;
  code: string;
  pseudorangeM: number | undefined;
  carrierCycles: number | undefined;
  /** The least time for which the carrier has been held. */
  lockS: number;
  halfCycle: boolean;
}

/** The systems in the order of their message types, which run in tens from 1071. */
const LETTERS = ["G", "R", "E", "S", "J", "C", "I"];
const FIRST_TYPE = 1070;
/** MSM1 to MSM3 give ranges only modulo a millisecond. */
export const FIRST_FULL_LEVEL = 4;
const LAST_LEVEL = 7;

const TIME_BITS = 30;
/** Issue of data, reserved bits, and the clock and smoothing indicators. */
const UNUSED_HEADER_BITS = 18;
const MAX_CELLS = 64;
const NO_ROUGH_RANGE = 255;
const METRES_PER_MS = SPEED_OF_LIGHT_M_S / 1000;

/** The cells of MSM4 and MSM5, then those of MSM6 and MSM7. Scales are in milliseconds. */
const STANDARD = { codeBits: 15, codeMs: 2 ** -24, phaseBits: 22, phaseMs: 2 ** -29, lockBits: 4, cnrBits: 6 };
const EXTENDED = { codeBits: 20, codeMs: 2 ** -29, phaseBits: 24, phaseMs: 2 ** -31, lockBits: 10, cnrBits: 10 };
/** What MSM5 and MSM7 add, for each satellite and each cell. */
const EXTRA_BITS = { satelliteInfo: 4, roughRate: 14, fineRate: 15 };
const LAST_EXTENDED_LOCK = 704;

/** Undefined where the message is not an MSM. */
export function readMsmHeader({ type, bits }: RtcmMessage): MsmHeader | undefined {
  const letter = LETTERS[Math.floor((type - FIRST_TYPE) / 10)];
  const level = type % 10;
  if (letter === undefined || level === 0 || level > LAST_LEVEL) return undefined;
  const system = isSystem(letter) ? letter : undefined;
  const station = bits.unsigned(12);
  const timeMs = bits.unsigned(TIME_BITS);
  const more = bits.flag();
  const name = `${systemName(letter)} MSM${level}`;
  return { system, name, level, station, tow: system && towOf(system, timeMs), more };
}

function towOf(system: System, timeMs: number): number | undefined {
  const weekMs = 1000 * SECONDS_PER_WEEK;
  const lagMs = system === "C" ? 1000 * BEIDOU_LAG_S : 0;
  if (timeMs < weekMs) return ((timeMs + lagMs) % weekMs) / 1000;
  // Some receivers take BeiDou's lag from GPS time without wrapping, and send a negative time as the week begins.
  const unwrappedMs = timeMs - 2 ** TIME_BITS + lagMs;
  return unwrappedMs >= 0 ? unwrappedMs / 1000 : undefined;
}

/** Reads on from the header. Undefined where the masks do not fit the message. */
export function readMsmCells(bits: BitReader, system: System, level: number, notes: LogNotes): MsmCell[] | undefined {
  bits.skip(UNUSED_HEADER_BITS);
  const prns = bits.mask(64);
  const signalIds = bits.mask(32);
  if (prns.length * signalIds.length > MAX_CELLS) return undefined;
  const places = bits.mask(prns.length * signalIds.length);
  const roughMs = readRoughRanges(bits, prns.length, level);
  const fine = readFineValues(bits, places.length, level);
  if (bits.overran) return undefined;

  const ids = prns.map((prn) => checkedSatelliteId(system, prn));
  const cells: MsmCell[] = [];
  for (const [cell, place] of places.entries()) {
    const row = Math.floor((place - 1) / signalIds.length);
    const id = ids[row];
    const signal = MSM_SIGNALS[system].get(signalIds[(place - 1) % signalIds.length]);
    if (!id || !signal) {
      notes.skip("measurements of unknown signals or satellites");
      continue;
    }
    cells.push({
      id,
      code: signal.code,
      pseudorangeM: present((roughMs[row] + fine.codeMs[cell]) * METRES_PER_MS),
      carrierCycles: present(((roughMs[row] + fine.phaseMs[cell]) * METRES_PER_MS) / signal.wavelengthM),
      lockS: fine.lockMs[cell] / 1000,
      halfCycle: fine.halfCycle[cell],
    });
  }
  return cells;
}

function hasRates(level: number): boolean {
  return level % 2 === 1;
}

/** NaN for a satellite that has none. */
function readRoughRanges(bits: BitReader, count: number, level: number): number[] {
  const wholeMs = repeat(count, () => bits.unsigned(8));
  if (hasRates(level)) bits.skip(count * EXTRA_BITS.satelliteInfo);
  const rangesMs = wholeMs.map((whole) => bits.unsigned(10) / 1024 + (whole === NO_ROUGH_RANGE ? NaN : whole));
  if (hasRates(level)) bits.skip(count * EXTRA_BITS.roughRate);
  return rangesMs;
}

interface FineValues {
  /** NaN where the cell has none. */
  codeMs: number[];
  phaseMs: number[];
  lockMs: number[];
  halfCycle: boolean[];
}

function readFineValues(bits: BitReader, count: number, level: number): FineValues {
  const [format, lockMsOf] = level >= 6 ? [EXTENDED, extendedLockMs] : [STANDARD, standardLockMs];
  const values = {
    codeMs: repeat(count, () => signedOrNaN(bits, format.codeBits) * format.codeMs),
    phaseMs: repeat(count, () => signedOrNaN(bits, format.phaseBits) * format.phaseMs),
    lockMs: repeat(count, () => lockMsOf(bits.unsigned(format.lockBits))),
    halfCycle: repeat(count, () => bits.flag()),
  };
  bits.skip(count * (format.cnrBits + (hasRates(level) ? EXTRA_BITS.fineRate : 0)));
  return values;
}

/** The most negative value means "none". */
function signedOrNaN(bits: BitReader, width: number): number {
  const value = bits.signed(width);
  return value === -(1 << (width - 1)) ? NaN : value;
}

function standardLockMs(indicator: number): number {
  return indicator === 0 ? 0 : 16 << indicator;
}

/** Milliseconds up to 63, and from there a step that doubles after every 32 values. */
function extendedLockMs(indicator: number): number {
  if (indicator > LAST_EXTENDED_LOCK) return 0;
  const doublings = Math.max(0, (indicator >> 5) - 1);
  return (indicator - 32 * doublings) << doublings;
}

function present(value: number): number | undefined {
  return value > 0 ? value : undefined;
}

function repeat<T>(count: number, read: () => T): T[] {
  const values: T[] = [];
  while (values.length < count) values.push(read());
  return values;
}
