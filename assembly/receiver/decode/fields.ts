/**
 * The widths and scales of broadcast parameters, from IS-GPS-200, the Galileo OS SIS ICD and the BeiDou B1I ICD.
 * RTCM passes them on unchanged in another order, so a message is described by its list of fields alone.
 */
import { Numbers } from "../../math/views";
import { scratch, SCRATCH_BYTES } from "../abi/blocks";
import { EPHEMERIS_BYTES, Format, Message } from "../abi/generated";
import { Bytes, bytesOf } from "../base/bytes";

/** Not an enum, whose members could not stand in a table of bytes. Up to the delays they are in an Ephemeris's order. */
// prettier-ignore
export namespace Field { // eslint-disable-line @typescript-eslint/no-namespace
  export const
    Af0: u8 = 0, Af1: u8 = 1, Af2: u8 = 2, SqrtA: u8 = 3, Eccentricity: u8 = 4, M0: u8 = 5, DeltaN: u8 = 6,
    Omega0: u8 = 7, OmegaDot: u8 = 8, Perigee: u8 = 9, I0: u8 = 10, IDot: u8 = 11, Cuc: u8 = 12, Cus: u8 = 13,
    Crc: u8 = 14, Crs: u8 = 15, Cic: u8 = 16, Cis: u8 = 17, FirstDelay: u8 = 18, SecondDelay: u8 = 19, Toe: u8 = 20,
    Toc: u8 = 21, Prn: u8 = 22, Week: u8 = 23, Tow: u8 = 24, Issue: u8 = 25, Accuracy: u8 = 26,
    Health: u8 = 27, Alert: u8 = 28, LongFit: u8 = 29, ToeHigh: u8 = 30, ToeLow: u8 = 31, E1Validity: u8 = 32,
    E1Health: u8 = 33, E5aValidity: u8 = 34, E5aHealth: u8 = 35, E5bValidity: u8 = 36, E5bHealth: u8 = 37,
    ShortPrn: u8 = 38, Count: u8 = 39;
}

/** In a layout, SKIP + n passes over n bits. It must stay below END. */
export const SKIP: u8 = 64;
export const END: u8 = 255;

/** The fields of a message in order, up to END. */
export type Layout = Bytes;

/** The one that stands behind it. */
export function nextLayout(layout: Layout): Layout {
  let length = 0;
  while (layout[length] != END) length++;
  return layout.from(length + 1);
}

/** Units: unsigned 1, 6 and 60; signed 1, pi and 1e-10. */
const U = 0;
const U6 = 1;
const U60 = 2;
const S = 3;
const PI = 4;
const E10 = 5;
const UNITS = memory.data<f64>([1, 6, 60, 1, Math.PI, 1e-10]);

/** A field's bits, its power of two and its unit, in one word. */
@inline
function coded(bits: i32, exponent: i32, unit: i32): i32 {
  return bits | (unit << 8) | (exponent << 16);
}

/** It is code, which stays in a board's flash. A table would lie in RAM. */
// prettier-ignore
function codingOf(field: i32, format: Format): i32 {
  const isGps = format == Format.LNAV;
  const isBeidou = format >= Format.D1;
  switch (field) {
    case Field.Af0:          return isGps ? coded(22, -31, S) : isBeidou ? coded(24, -33, S) : coded(31, -34, S);
    case Field.Af1:          return isGps ? coded(16, -43, S) : isBeidou ? coded(22, -50, S) : coded(21, -46, S);
    case Field.Af2:          return isGps ? coded(8, -55, S) : isBeidou ? coded(11, -66, S) : coded(6, -59, S);
    case Field.SqrtA:        return coded(32, -19, U);
    case Field.Eccentricity: return coded(32, -33, U);
    case Field.M0:
    case Field.Omega0:
    case Field.Perigee:
    case Field.I0:           return coded(32, -31, PI);
    case Field.DeltaN:       return coded(16, -43, PI);
    case Field.OmegaDot:     return coded(24, -43, PI);
    case Field.IDot:         return coded(14, -43, PI);
    case Field.Cuc:
    case Field.Cus:
    case Field.Cic:
    case Field.Cis:          return isBeidou ? coded(18, -31, S) : coded(16, -29, S);
    case Field.Crc:
    case Field.Crs:          return isBeidou ? coded(18, -6, S) : coded(16, -5, S);
    case Field.FirstDelay:   // TGD; TGD1 and TGD2; or BGD E5a and E5b
    case Field.SecondDelay:  return isGps ? coded(8, -31, S) : isBeidou ? coded(10, 0, E10) : coded(10, -32, S);
    case Field.Toe:
    case Field.Toc:          return isGps ? coded(16, 4, U) : isBeidou ? coded(17, 3, U) : coded(14, 0, U60);
    case Field.ToeHigh:      return coded(2, 18, U); // D1 splits toe between two subframes
    case Field.ToeLow:       return coded(15, 3, U);
    case Field.Prn:          return coded(6, 0, U);
    case Field.ShortPrn:     return coded(4, 0, U); // QZSS's in RTCM
    case Field.Week:         return coded(isGps ? 10 : isBeidou ? 13 : 12, 0, U);
    case Field.Tow:          return isGps ? coded(17, 0, U6) : coded(20, 0, U);
    case Field.Issue:        return coded(isGps ? 8 : isBeidou ? 5 : 10, 0, U);
    case Field.Accuracy:     return coded(isGps || isBeidou ? 4 : 8, 0, U);
    case Field.Health:       return coded(isGps ? 6 : 1, 0, U);
    case Field.E1Health:     return coded(2, 1, U); // Each of Galileo's has its place in RINEX's health word
    case Field.E5aValidity:  return coded(1, 3, U);
    case Field.E5aHealth:    return coded(2, 4, U);
    case Field.E5bValidity:  return coded(1, 6, U);
    case Field.E5bHealth:    return coded(2, 7, U);
    default:                 return coded(1, 0, U); // E1Validity, Alert and LongFit
  }
}

/** Copies the fields that `layout` names, without the bits that it skips. Returns how many bytes they fill. */
export function packFields(message: Message, layout: Layout, data: Bytes, packed: Bytes): i32 {
  let length = 0;
  let pending: u64 = 0;
  let pendingBits = 0;
  for (let index = 0, position = 0; layout[index] != END; index++) {
    const field = layout[index];
    const bits = field >= <i32>SKIP ? field - SKIP : codingOf(field, Message.format(message)) & 0xff;
    if (field < <i32>SKIP) {
      pending = (pending << bits) | data.bits(position, bits);
      for (pendingBits += bits; pendingBits >= 8; pendingBits -= 8)
        packed[length++] = <i32>(pending >> (pendingBits - 8));
    }
    position += bits;
  }
  if (pendingBits > 0) packed[length++] = (<i32>pending) << (8 - pendingBits);
  return length;
}

export function powerOfTwo(exponent: i32): f64 {
  return reinterpret<f64>((<i64>(exponent + 1023)) << 52);
}

/** Bit k: the last `read` gave Field k. */
let given: u64 = 0;

/** Values in seconds, metres and radians, by Field. Times are of the system's own week. */
@unmanaged
class Fields extends Numbers<f64> {
  /** Of a field that is a count, a flag or a time. */
  integer(field: i32): i32 {
    return <i32>this[field];
  }

  has(field: i32): bool {
    return ((given >> field) & 1) != 0;
  }

  reset(): void {
    bytesOf(this).clear(FIELDS_BYTES);
  }

  /** Reads those that `layout` names, leaves the others, and returns the position after the last. */
  read(message: Message, layout: Layout, data: Bytes, position: i32, isPacked: bool = false): i32 {
    given = 0;
    for (let index = 0; layout[index] != END; index++) {
      const field = layout[index];
      if (field >= <i32>SKIP) {
        if (!isPacked) position += field - SKIP;
        continue;
      }
      const coding = codingOf(field, Message.format(message));
      const bits = coding & 0xff;
      const unit = (coding >> 8) & 0xff;
      const steps = unit >= S ? <f64>data.signedBits(position, bits) : <f64>data.bits(position, bits);
      this[field] = powerOfTwo(coding >> 16) * load<f64>(UNITS + unit * sizeof<f64>()) * steps;
      given |= (<u64>1) << field;
      position += bits;
    }
    return position;
  }

  /** Differs, all but surely, where any field but the time does. */
  digest(): u32 {
    let digest: u64 = 0;
    for (let field = 0; field < <i32>Field.Count; field++) {
      if (field != Field.Tow) digest = rotl<u64>((digest ^ reinterpret<u64>(this[field])) * 0x1e3779b97f4a7, 29);
    }
    return <u32>(digest ^ (digest >> 32));
  }
}

const FIELDS_BYTES: i32 = <i32>Field.Count * sizeof<f64>();

/** Of the message that is being read. Reset them first. */
export const fields = changetype<Fields>(scratch);
/** One subframe, word or page of a navigation message, with no parity between its words. */
export const page = changetype<Bytes>(scratch + FIELDS_BYTES);
export const MAX_PAGE_BYTES = 40;
if (FIELDS_BYTES + MAX_PAGE_BYTES + EPHEMERIS_BYTES > SCRATCH_BYTES) ERROR("the scratch room is too small");
