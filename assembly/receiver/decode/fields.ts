/**
 * The widths and scales of broadcast parameters, from IS-GPS-200, the Galileo OS SIS ICD and the BeiDou B1I ICD.
 * RTCM passes them on unchanged in another order, so a message is described by its list of fields alone.
 */
import { EPHEMERIS_BYTES, Message, messageFormat } from "../abi/generated";
import { scratch, SCRATCH_BYTES } from "../abi/scratch";
import { Bytes, bytesOf } from "../base/bytes";

/** Not an enum, whose members could not stand in a table of bytes. */
// prettier-ignore
export namespace Field { // eslint-disable-line @typescript-eslint/no-namespace
  export const
    SqrtA: u8 = 0, Eccentricity: u8 = 1, M0: u8 = 2, DeltaN: u8 = 3, Omega0: u8 = 4, OmegaDot: u8 = 5,
    Perigee: u8 = 6, I0: u8 = 7, IDot: u8 = 8, Cuc: u8 = 9, Cus: u8 = 10, Cic: u8 = 11, Cis: u8 = 12, Crc: u8 = 13,
    Crs: u8 = 14, Toe: u8 = 15, Toc: u8 = 16, Af0: u8 = 17, Af1: u8 = 18, Af2: u8 = 19, FirstDelay: u8 = 20,
    SecondDelay: u8 = 21, Prn: u8 = 22, Week: u8 = 23, Tow: u8 = 24, Issue: u8 = 25, Accuracy: u8 = 26,
    Health: u8 = 27, Alert: u8 = 28, LongFit: u8 = 29, ToeHigh: u8 = 30, ToeLow: u8 = 31, E1Validity: u8 = 32,
    E1Health: u8 = 33, E5aValidity: u8 = 34, E5aHealth: u8 = 35, E5bValidity: u8 = 36, E5bHealth: u8 = 37,
    ShortPrn: u8 = 38, Count: u8 = 39;
}

/** In a layout, SKIP + n passes over n bits. It must stay below END. */
export const SKIP: u8 = 64;
export const END: u8 = 255;

/** The fields of a message in order, up to END. */
@unmanaged
export class Layout {

  @inline
  @operator("[]")
  get(index: i32): i32 {
    return load<u8>(changetype<usize>(this) + index);
  }

  /** The one that stands behind this. */
  get next(): Layout {
    let length = 0;
    while (this[length] != END) length++;
    return this.from(length + 1);
  }


  @inline from(index: i32): Layout {
    return changetype<Layout>(changetype<usize>(this) + index);
  }
}

/** Units: unsigned 1, 6 and 60; signed 1, pi and 1e-10. */
const U: i8 = 0;
const U6: i8 = 1;
const U60: i8 = 2;
const S: i8 = 3;
const PI: i8 = 4;
const E10: i8 = 5;
const UNITS = memory.data<f64>([1, 6, 60, 1, Math.PI, 1e-10]);

const FORMAT_BYTES = 3;
/** By Format: its column below. */
const COLUMNS = changetype<Bytes>(memory.data<u8>([0, 0, 1, 1, 2, 2]));
const COLUMN_COUNT = 3;
/** For LNAV, for I/NAV and F/NAV, and for D1 in turn: the bits, the power of two, and the unit. */
// prettier-ignore
const FORMATS = memory.data<i8>([
  32, -19, U,    32, -19, U,    32, -19, U,   // SqrtA
  32, -33, U,    32, -33, U,    32, -33, U,   // Eccentricity
  32, -31, PI,   32, -31, PI,   32, -31, PI,  // M0
  16, -43, PI,   16, -43, PI,   16, -43, PI,  // DeltaN
  32, -31, PI,   32, -31, PI,   32, -31, PI,  // Omega0
  24, -43, PI,   24, -43, PI,   24, -43, PI,  // OmegaDot
  32, -31, PI,   32, -31, PI,   32, -31, PI,  // Perigee
  32, -31, PI,   32, -31, PI,   32, -31, PI,  // I0
  14, -43, PI,   14, -43, PI,   14, -43, PI,  // IDot
  16, -29, S,    16, -29, S,    18, -31, S,   // Cuc
  16, -29, S,    16, -29, S,    18, -31, S,   // Cus
  16, -29, S,    16, -29, S,    18, -31, S,   // Cic
  16, -29, S,    16, -29, S,    18, -31, S,   // Cis
  16,  -5, S,    16,  -5, S,    18,  -6, S,   // Crc
  16,  -5, S,    16,  -5, S,    18,  -6, S,   // Crs
  16,   4, U,    14,   0, U60,  17,   3, U,   // Toe
  16,   4, U,    14,   0, U60,  17,   3, U,   // Toc
  22, -31, S,    31, -34, S,    24, -33, S,   // Af0
  16, -43, S,    21, -46, S,    22, -50, S,   // Af1
   8, -55, S,     6, -59, S,    11, -66, S,   // Af2
   8, -31, S,    10, -32, S,    10,   0, E10, // FirstDelay: TGD, BGD E5a, TGD1
   0,   0, U,    10, -32, S,    10,   0, E10, // SecondDelay: BGD E5b, TGD2
   6,   0, U,     6,   0, U,     6,   0, U,   // Prn
  10,   0, U,    12,   0, U,    13,   0, U,   // Week
  17,   0, U6,   20,   0, U,    20,   0, U,   // Tow
   8,   0, U,    10,   0, U,     5,   0, U,   // Issue
   4,   0, U,     8,   0, U,     4,   0, U,   // Accuracy
   6,   0, U,     0,   0, U,     1,   0, U,   // Health
   1,   0, U,     0,   0, U,     0,   0, U,   // Alert
   1,   0, U,     0,   0, U,     0,   0, U,   // LongFit
   0,   0, U,     0,   0, U,     2,  18, U,   // ToeHigh: D1 splits toe between two subframes
   0,   0, U,     0,   0, U,    15,   3, U,   // ToeLow
   0,   0, U,     1,   0, U,     0,   0, U,   // E1Validity: each of these has its place in RINEX's health word
   0,   0, U,     2,   1, U,     0,   0, U,   // E1Health
   0,   0, U,     1,   3, U,     0,   0, U,   // E5aValidity
   0,   0, U,     2,   4, U,     0,   0, U,   // E5aHealth
   0,   0, U,     1,   6, U,     0,   0, U,   // E5bValidity
   0,   0, U,     2,   7, U,     0,   0, U,   // E5bHealth
   4,   0, U,     0,   0, U,     0,   0, U,   // ShortPrn: QZSS's in RTCM
]);


@inline
function formatOf(field: i32, column: i32): Bytes {
  return changetype<Bytes>(FORMATS).from((COLUMN_COUNT * field + column) * FORMAT_BYTES);
}

/** Copies the fields that `layout` names, without the bits that it skips. Returns how many bytes they fill. */
export function packFields(message: Message, layout: Layout, data: Bytes, packed: Bytes): i32 {
  const column = COLUMNS[messageFormat(message)];
  let length = 0;
  let pending: u64 = 0;
  let pendingBits = 0;
  for (let index = 0, position = 0; layout[index] != END; index++) {
    const field = layout[index];
    const bits = field >= <i32>SKIP ? field - SKIP : formatOf(field, column)[0];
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

/** Values in seconds, metres and radians. Times are of the system's own week. */
@unmanaged
export class Fields {
  /** Bit k: the last `read` gave Field k. */
  private given: u64;


  @inline
  @operator("[]")
  get(field: i32): f64 {
    return load<f64>(changetype<usize>(this) + field * sizeof<f64>(), offsetof<Fields>());
  }


  @inline
  @operator("[]=")
  set(field: i32, value: f64): void {
    store<f64>(changetype<usize>(this) + field * sizeof<f64>(), value, offsetof<Fields>());
  }

  /** Of a field that is a count, a flag or a time. */
  integer(field: i32): i32 {
    return <i32>this[field];
  }

  has(field: i32): bool {
    return ((this.given >> field) & 1) != 0;
  }

  clear(): void {
    bytesOf(this).clear(FIELDS_BYTES);
  }

  /** Reads those that `layout` names, leaves the others, and returns the position after the last. */
  read(message: Message, layout: Layout, data: Bytes, position: i32, isPacked: bool = false): i32 {
    const column = COLUMNS[messageFormat(message)];
    this.given = 0;
    for (let index = 0; layout[index] != END; index++) {
      const field = layout[index];
      if (field >= <i32>SKIP) {
        if (!isPacked) position += field - SKIP;
        continue;
      }
      const format = formatOf(field, column);
      const bits = format[0];
      const unit = format[2];
      const steps = unit >= S ? <f64>data.signedBits(position, bits) : <f64>data.bits(position, bits);
      this[field] = powerOfTwo(format.read<i8>(1)) * load<f64>(UNITS + unit * sizeof<f64>()) * steps;
      this.given |= (<u64>1) << field;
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

const FIELDS_BYTES: i32 = <i32>offsetof<Fields>() + <i32>Field.Count * sizeof<f64>();

/** Of the message that is being read. Clear them first. */
export const fields = changetype<Fields>(scratch);
/** One subframe, word or page of a navigation message, with no parity between its words. */
export const page = changetype<Bytes>(scratch + FIELDS_BYTES);
export const MAX_PAGE_BYTES = 40;
if (FIELDS_BYTES + MAX_PAGE_BYTES + EPHEMERIS_BYTES > SCRATCH_BYTES) ERROR("the scratch room is too small");
