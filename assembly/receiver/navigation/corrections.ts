/** What CNAV adds for a GPS satellite: its inter-signal corrections, and the health of L5. */
import { Ephemeris, GPS_SATELLITES, Message } from "../abi/generated";
import { bit, Bytes, bytesOf } from "../base/bytes";
import { spans } from "./record";

/** In the order of a record's delays. */
// prettier-ignore
export const enum Correction { L1Ca = 1, L2C, L5I, L5Q }


@unmanaged
export class Corrections {
  /** 0 until a record has come. */
  private toe: u32;
  private given: u16;
  private isL5Unhealthy: u16;

  take(record: Ephemeris): void {
    this.toe = <u32>record.toe;
    this.given = <u16>record.delaysGiven;
    this.isL5Unhealthy = u16(record.health != 0);
    for (let correction = Correction.L1Ca; correction <= Correction.L5Q; correction++) {
      bytesOf(this).write<f32>(placeOf(correction), <f32>record.delaysS(correction));
    }
  }

  has(correction: Correction, time: f64): bool {
    return (this.given & bit(correction)) != 0 && spans(Message.CNAV, this.toe, time);
  }

  /** 0 where it is not known. */
  seconds(correction: Correction, time: f64): f64 {
    return this.has(correction, time) ? bytesOf(this).read<f32>(placeOf(correction)) : 0;
  }

  flagsL5(time: f64): bool {
    return this.isL5Unhealthy != 0 && spans(Message.CNAV, this.toe, time);
  }
}

/** The corrections follow the fields. */
@inline
function placeOf(correction: Correction): i32 {
  return offsetof<Corrections>() + (correction - Correction.L1Ca) * sizeof<f32>();
}

const CORRECTIONS_BYTES: i32 = <i32>offsetof<Corrections>() + Correction.L5Q * sizeof<f32>();
const table = changetype<Bytes>(memory.data(GPS_SATELLITES * CORRECTIONS_BYTES));

export function forgetCorrections(): void {
  table.clear(GPS_SATELLITES * CORRECTIONS_BYTES);
}

export function correctionsOf(prn: i32): Corrections {
  return changetype<Corrections>(table.from((prn - 1) * CORRECTIONS_BYTES));
}
