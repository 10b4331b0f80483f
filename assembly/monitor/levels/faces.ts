/**
 * A risk equation whose terms count both tails, with one term or several for each mode.
 * Most terms lie far inside the level. Those are not kept: each is charged a flat share of
 * the budget, which holds at any level above the floor.
 */
import { larger } from "../../math/elementary";
import { SINGLE_ROUND_UP, upperTailInverse } from "../../math/single";
import { Numbers, Table } from "../../math/views";
import { FaultList } from "../faults/modes";
import { protectionLevelM } from "./level";

/** More than the error of the inverse of Q in single precision, which holds down to `LEAST_TAIL`. */
const Z_ROUNDING = 2e-3;
const LEAST_TAIL = 1e-30;
/** The terms that are not kept use at most this share of R. That raises a level by about 0.001 of a sigma. */
const FAR_SHARE = 5e-3;
const TOLERANCE_M = 0.01;
/** This many sigmas further off, a face takes less than this share of its flat charge: Q(z + a) < Q(z) exp(-a^2 / 2). */
const REMOTE_SIGMAS = 2.5;
const REMOTE_SHARE = 0.05;
/** A rough level gives up a few centimetres for a third of its cost. */
const ROUGH_FAR_SHARE = 0.05;
const ROUGH_TOLERANCE_M = 0.05;
/** So few modes are those of a weak sky, where a rough level would give up decimetres. */
const MAX_FINE_MODES = 11;


@unmanaged
class Face {
  offsetM: f32;
  sigmaM: f32;
}

export const FACE_BYTES = <i32>(offsetof<Face>() + sizeof<u16>());

/** Its faces follow it, and then their owners. */
@unmanaged
export class Faces {
  count: i32;
  list: FaultList;
  /** The mode of each face. They are kept apart from the faces, which would otherwise need padding. */
  owners: Numbers<u16>;
  isRough: bool;
  /** The mode whose faces are being added. */
  mode: i32;
  /** R, less the flat charges so far. */
  risk: f64;
  unspent: f64;
  wholeRisk: f64;
  flatCharge: f64;
  /** Above this level, every face that was not kept is remote. */
  remoteM: f64;
  /** The level is at least this, to judge by the faces so far. */
  floorM: f64;
  // For this prior: the z at which one face would use up the budget, and that at which it would use its flat charge.
  prior: f64;
  aloneZ: f64;
  farZ: f64;
  /** That at which it would use a tenth of the budget. */
  notableZ: f64;

  begin(list: FaultList, facesPerMode: i32, risk: f64, mayBeRough: bool): void {
    this.isRough = mayBeRough && list.count > MAX_FINE_MODES;
    this.count = 0;
    this.list = list;
    this.owners = changetype<Numbers<u16>>(this.at(facesPerMode * list.count));
    this.risk = risk;
    this.wholeRisk = risk;
    this.flatCharge = ((this.isRough ? ROUGH_FAR_SHARE : FAR_SHARE) * risk) / <f64>(facesPerMode * list.count);
    this.floorM = 0;
    this.remoteM = 0;
    this.prior = -1;
  }

  at(index: i32): Face {
    return changetype<Table<Face>>(changetype<usize>(this) + offsetof<Faces>()).at(index);
  }

  weightAt(index: i32): f64 {
    return 2 * this.list.at(this.owners[index]).prior;
  }

  turnTo(mode: i32): void {
    this.mode = mode;
    const prior = this.list.at(mode).prior;
    if (prior == this.prior) return;
    this.prior = prior;
    const aloneTail = this.wholeRisk / (2 * prior);
    const farTail = this.flatCharge / (2 * prior);
    this.aloneZ = aloneTail < 0.5 ? upperTailInverse(<f32>aloneTail) - Z_ROUNDING : -Infinity;
    this.farZ = farTail < LEAST_TAIL ? Infinity : Z_ROUNDING + (farTail < 0.5 ? upperTailInverse(<f32>farTail) : 0);
    this.notableZ = aloneTail < 5 ? upperTailInverse(<f32>(aloneTail / 10)) : 0;
  }

  /** Charges for this many faces of the mode, if none is beyond these. False, with nothing done, if they are not far. */
  @inline
  dismiss(count: i32, offsetM: f64, sigmaM: f64): bool {
    const isFar = offsetM + this.farZ * sigmaM < this.floorM;
    if (!isFar) return false;
    this.risk -= <f64>count * this.flatCharge;
    this.remoteM = larger(this.remoteM, offsetM + (this.farZ + REMOTE_SIGMAS) * sigmaM);
    return true;
  }


  @inline
  add(offsetM: f64, sigmaM: f64): void {
    if (this.dismiss(1, offsetM, sigmaM)) return;
    const index = this.count++;
    this.at(index).offsetM = <f32>(offsetM * SINGLE_ROUND_UP);
    this.at(index).sigmaM = <f32>(sigmaM * SINGLE_ROUND_UP);
    this.owners[index] = <u16>this.mode;
    this.floorM = larger(offsetM + this.aloneZ * sigmaM, this.floorM);
  }

  levelM(): f64 {
    // Where one weak mode sets the level, a share of its sigma would be decimetres.
    if (this.remoteM < this.floorM) this.risk += (1 - REMOTE_SHARE) * (this.wholeRisk - this.risk);
    return larger(this.floorM, protectionLevelM(this, this.floorM, this.isRough ? ROUGH_TOLERANCE_M : TOLERANCE_M));
  }
}
