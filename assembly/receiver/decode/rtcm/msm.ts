/** Multiple signal messages, RTCM 10403.3 section 3.5.12. */
import {
  Band,
  CN0_STEPS_PER_DB,
  Decoding,
  NONE,
  NoteCode,
  Observation,
  Signal,
  SIGNALS_PER_SYSTEM,
  System,
  SYSTEMS,
} from "../../abi/generated";
import { Bytes } from "../../base/bytes";
import { isSatellite } from "../../base/satellites";
import { SPEED_OF_LIGHT_M_S } from "../../base/signals";
import { SECONDS_PER_WEEK } from "../../base/time";
import { powerOfTwo } from "../fields";
import { extendedIndicator } from "../locks";
import { note } from "../notes";

/** The types run in tens from 1071, for GPS, GLONASS, Galileo, SBAS, QZSS, BeiDou and NavIC. */
const FIRST_TYPE = 1070;
const LAST_TYPE = 1137;
/** MSM1 to MSM3 give ranges only modulo a millisecond. */
export const FIRST_FULL_LEVEL = 4;
const FIRST_EXTENDED_LEVEL = 6;
const LAST_LEVEL = 7;

// prettier-ignore
const enum Bit { Station = 12, Time = 24, More = 54, SatelliteMask = 73, SignalMask = 137, CellMask = 169 }
export const MSM_HEADER_BYTES = 7;
const TIME_BITS = 30;
const MAX_CELLS = 64;
const NO_ROUGH_RANGE: u32 = 255;
const METRES_PER_MS = SPEED_OF_LIGHT_M_S / 1000;
/** What MSM5 and MSM7 add, for each satellite and each cell. */
const SATELLITE_INFO_BITS = 4;
const ROUGH_RATE_BITS = 14;
const FINE_RATE_BITS = 15;
const FINE_RATE_M_S = 1e-4;

export function isMsm(type: i32): bool {
  return type > FIRST_TYPE && type <= LAST_TYPE && type % 10 != 0 && type % 10 <= LAST_LEVEL;
}

/** The place of a mask's set bit of that rank, counted from 1 at the top. */
function placeOfBit(mask: u32, rank: i32): i32 {
  for (; rank > 0; rank--) mask ^= 1 << (31 - clz(mask));
  return clz(mask) + 1;
}

function withoutTopBit(mask: u64): u64 {
  return mask ^ ((<u64>1) << (63 - clz(mask)));
}

/** A view of one message. */
@unmanaged
export class Msm {
  /** Of the satellites from `row` on, and of the cells that have yet to be read. */
  private satelliteMask: u64;
  private cellMask: u64;
  private row: i32;
  private signalMask: u32;
  private signalCount: i32;
  private payload: Bytes;
  /** -1 for a system that we do not read. */
  system: i32;
  /** The 4 of MSM4. */
  level: i32;
  cellCount: i32;
  /** Where the satellites' whole and fractional milliseconds and their rates begin, and the cells' data. */
  private wholeAt: i32;
  private fractionAt: i32;
  private ratesAt: i32;
  private cellsAt: i32;

  open(type: i32, payload: Bytes): void {
    this.payload = payload;
    this.level = type % 10;
    this.system = SYSTEMS - 1;
    while (this.system >= 0 && System.msmType(this.system) + this.level != type) this.system--;
  }

  get station(): i32 {
    return this.payload.bits(Bit.Station, 12);
  }

  get isLastOfEpoch(): bool {
    return this.payload.bits(Bit.More, 1) == 0;
  }

  /** GPS time of week; negative where it is impossible. */
  get tow(): f64 {
    const weekMs = 1000 * SECONDS_PER_WEEK;
    const timeMs = <i32>this.payload.bits(Bit.Time, TIME_BITS);
    const lagMs = this.system < 0 ? 0 : 1000 * System.lagS(this.system);
    // Some receivers take a system's lag from GPS time without wrapping, and send a negative time as the week begins.
    return <f64>(timeMs < weekMs ? (timeMs + lagMs) % weekMs : timeMs - (1 << TIME_BITS) + lagMs) / 1000;
  }

  /** False where the masks do not fit the message. */
  readMasks(length: i32): bool {
    this.satelliteMask = this.mask(Bit.SatelliteMask, 64);
    this.row = 0;
    this.signalMask = this.payload.bits(Bit.SignalMask, 32);
    this.signalCount = popcnt(this.signalMask);
    const satellites = <i32>popcnt(this.satelliteMask);
    const places = satellites * this.signalCount;
    if (places > MAX_CELLS) return false;
    this.cellMask = this.mask(Bit.CellMask, places);
    this.cellCount = <i32>popcnt(this.cellMask);
    const rates = this.level & 1;
    this.wholeAt = Bit.CellMask + places;
    this.fractionAt = this.wholeAt + satellites * (8 + rates * SATELLITE_INFO_BITS);
    this.ratesAt = this.fractionAt + satellites * 10;
    this.cellsAt = this.ratesAt + satellites * rates * ROUGH_RATE_BITS;
    const cellBits = (this.level >= FIRST_EXTENDED_LEVEL ? 65 : 48) + rates * FINE_RATE_BITS;
    return this.cellsAt + this.cellCount * cellBits <= 8 * length;
  }

  /** Reads the cells in turn. False for one that is unknown, or holds no measurement. */
  readCell(cell: i32, decoding: Decoding, observation: Observation): bool {
    const place = <i32>clz(this.cellMask);
    this.cellMask = withoutTopBit(this.cellMask);
    const row = place / this.signalCount;
    for (; this.row < row; this.row++) this.satelliteMask = withoutTopBit(this.satelliteMask);
    const prn = <i32>clz(this.satelliteMask) + 1;
    const signal = placeOfBit(this.signalMask, place % this.signalCount);
    const band = Signal.band(this.system * SIGNALS_PER_SYSTEM + signal);
    if (!isSatellite(this.system, prn) || band == NONE) {
      note(decoding, NoteCode.UnknownCell);
      return false;
    }
    observation.system = this.system;
    observation.prn = prn;
    observation.signal = signal;
    const wholeMs = this.payload.bits(this.wholeAt + 8 * row, 8);
    if (wholeMs == NO_ROUGH_RANGE) return false;
    const roughMs = <f64>this.payload.bits(this.fractionAt + 10 * row, 10) * (1.0 / 1024) + wholeMs;
    this.readFineValues(cell, roughMs, SPEED_OF_LIGHT_M_S / Band.frequencyHz(band), observation);
    return observation.pseudorangeM > 0 || observation.carrierCycles > 0;
  }

  /** Each kind of value is given for all cells before the next kind. */
  private readFineValues(cell: i32, roughMs: f64, wavelengthM: f64, observation: Observation): void {
    const payload = this.payload;
    const isExtended = this.level >= FIRST_EXTENDED_LEVEL;
    const codeBits = isExtended ? 20 : 15;
    const phaseBits = isExtended ? 24 : 22;
    const lockBits = isExtended ? 10 : 4;
    const cn0Bits = isExtended ? 10 : 6;
    const phasesAt = this.cellsAt + this.cellCount * codeBits;
    const locksAt = phasesAt + this.cellCount * phaseBits;
    const halvesAt = locksAt + this.cellCount * lockBits;
    observation.pseudorangeM = this.rangeM(roughMs, this.cellsAt + cell * codeBits, codeBits, isExtended ? -29 : -24);
    const phaseM = this.rangeM(roughMs, phasesAt + cell * phaseBits, phaseBits, isExtended ? -31 : -29);
    observation.carrierCycles = phaseM / wavelengthM;
    const lock = payload.bits(locksAt + cell * lockBits, lockBits);
    observation.lock = isExtended ? lock : extendedIndicator(lock);
    observation.halfCycle = payload.bits(halvesAt + cell, 1);
    // Whole dB-Hz, or sixteenths.
    const cn0 = payload.bits(halvesAt + this.cellCount + cell * cn0Bits, cn0Bits) * CN0_STEPS_PER_DB;
    observation.cn0 = isExtended ? cn0 / 16 : cn0;
    const fineRateAt = halvesAt + this.cellCount * (1 + cn0Bits) + cell * FINE_RATE_BITS;
    observation.dopplerHz = this.level & 1 ? <f32>(this.closingMS(fineRateAt) / wavelengthM) : 0;
  }

  /** How fast the range shrinks. 0 for not known, which the most negative value of either part stands for. */
  private closingMS(fineAt: i32): f64 {
    const rough = this.payload.signedBits(this.ratesAt + ROUGH_RATE_BITS * this.row, ROUGH_RATE_BITS);
    const fine = this.payload.signedBits(fineAt, FINE_RATE_BITS);
    const isKnown = rough != -(1 << (ROUGH_RATE_BITS - 1)) && fine != -(1 << (FINE_RATE_BITS - 1));
    return isKnown ? <f64>-rough - FINE_RATE_M_S * fine : 0;
  }

  /** 0 for none, which the most negative value stands for. */
  private rangeM(roughMs: f64, position: i32, bits: i32, exponent: i32): f64 {
    const steps = this.payload.signedBits(position, bits);
    const rangeM = (roughMs + steps * powerOfTwo(exponent)) * METRES_PER_MS;
    return steps != -(1 << (bits - 1)) && rangeM > 0 ? rangeM : 0;
  }

  /** At the top of the 64 bits. */
  private mask(position: i32, bits: i32): u64 {
    const all = ((<u64>this.payload.bits(position, 32)) << 32) | this.payload.bits(position + 32, 32);
    return bits == 64 ? all : all & ~(u64.MAX_VALUE >> bits);
  }
}
