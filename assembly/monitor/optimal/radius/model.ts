/**
 * HPL(x) as the search sees it. x holds the paper's x for east and for north, side by side, and so does each a_i. Along a
 * direction u a threshold is |u_east (x - a_i)_east + u_north (x - a_i)_north|, which is sqrt(u' M_i u) for the 2 by 2 matrix M_i of
 * those two vectors' products. So all that a trial needs of a mode is M_i, and along a line that is a quadratic.
 */
import { density, INFINITY, larger, log, smaller, square, upperTailFrom } from "../../../math/single";
import { SingleVector, Table } from "../../../math/views";
import { MAX_SATELLITES } from "../../abi/generated";
import { FITS_ROOM_END } from "../../abi/memory";
import { DIRECTIONS } from "../../levels/polygon";
import { pay } from "../../work/account";
import { RADIUS_TERM, RADIUS_WEIGH } from "../../work/costs";

export const MAX_RADIUS_TERMS = 20;
export const PAIR_POINT_BYTES = 2 * MAX_SATELLITES * <i32>sizeof<f32>();
const MAX_PASSES = 6;
/** A Newton step of this many e-foldings of the risk is taken on trust. */
const SETTLED_LOG_RISK: f32 = 0.3;
/** The ADD's Q steps from a half to 1 at z = 0. The search sees a ramp that begins here. */
const RAMP_Z: f32 = 0.1;
const TAIL_AT_RAMP: f32 = 0.4601722;
/** Rounds off the singular points a_i by 5 mm. */
const ROUNDING_M2: f32 = 2.5e-5;

/** A symmetric 2 by 2 matrix. */
@unmanaged
export class Form {
  ee: f32;
  en: f32;
  nn: f32;

  set(ee: f32, en: f32, nn: f32): void {
    this.nn = nn;
    this.en = en;
    this.ee = ee;
  }
}

/** u u' for each direction. */
// prettier-ignore
const squares = changetype<Table<Form>>(memory.data<f32>([
  1, 0, 0,   0.85355339, 0.35355339, 0.14644661,    0.5, 0.5, 0.5,    0.14644661, 0.35355339, 0.85355339,
  0, 0, 1,   0.14644661, -0.35355339, 0.85355339,   0.5, -0.5, 0.5,   0.85355339, -0.35355339, 0.14644661,
]));

export const enum TermKind {
  Fault,
  /** M is the position's covariance under C_int, and each bias is per sigma. */
  FaultFree,
  /** A penalty beyond the limit on accuracy, with a_i at 0. */
  EastLimit,
  NorthLimit,
}


@unmanaged
export class RadiusTerm {
  kind: TermKind;
  /** Of each face, over R; or a penalty's curvature. */
  weight: f32;
  /** A threshold over its distance: 1 without b_acc. */
  alpha: f32;
  /** The z at which one face alone would use up the budget, and that beyond which it has no weight to speak of. */
  aloneZ: f32;
  farZ: f32;
  /** The largest B + farZ sigma of its faces; or the distance at which a penalty begins. */
  reachM: f32;
  /** The paper's h_i, over all of its faces; or a penalty's slope. */
  h: f32;
  /** The sum of h z / sigma: the term's factor in the Hessian's second sum. */
  curvature: f32;

  /** M at x - t g is `start` - t `linear` + t^2 `quadratic`. */
  get start(): Form {
    return changetype<Form>(changetype<usize>(this) + offsetof<RadiusTerm>());
  }

  get linear(): Form {
    return changetype<Table<Form>>(this.start).at(1);
  }

  get quadratic(): Form {
    return changetype<Table<Form>>(this.start).at(2);
  }

  /** Twice the level's derivative with respect to M. Times x - a_i, it is the term's part of the gradient. */
  get slopes(): Form {
    return changetype<Table<Form>>(this.start).at(3);
  }

  get sigmasM(): SingleVector {
    return changetype<SingleVector>(changetype<Table<Form>>(this.start).at(4));
  }

  get biasesM(): SingleVector {
    return this.sigmasM.from(DIRECTIONS);
  }

  get a(): SingleVector {
    return this.sigmasM.from(2 * DIRECTIONS);
  }
}

const TERM_BYTES =
  <i32>(offsetof<RadiusTerm>() + 4 * offsetof<Form>() + 2 * DIRECTIONS * sizeof<f32>()) + PAIR_POINT_BYTES;


@unmanaged
class RadiusModel {
  /** The first term is the fault-free one, and any penalties come next. */
  count: i32;
  /** The part of R that these terms share. */
  risk: f32;
  /** The distance to a face. */
  levelM: f32;
  /** The level with the penalties, and its derivative with respect to t. */
  valueM: f32;
  slope: f32;
  // Of the last `weigh`: how fast the risk falls with the level, and the most that one face would need alone.
  fall: f32;
  floorM: f32;

  at(index: i32): RadiusTerm {
    return changetype<RadiusTerm>(changetype<usize>(this) + offsetof<RadiusModel>() + index * TERM_BYTES);
  }

  /** Returns the risk at x - t g and `levelM`. The terms are left with their h times the fall. */
  weigh(t: f32): f32 {
    let risk: f32 = 0;
    this.fall = 0;
    this.floorM = 0;
    const count = pay(RADIUS_WEIGH, this.count) ? this.count : 0;
    for (let i = 0; i < count; i++) {
      if (this.at(i).kind <= TermKind.FaultFree) risk += this.weighTerm(t, this.at(i));
    }
    return risk;
  }

  /** Finds the level at x - t g by Newton's method on the logarithm of the risk, and then each term's h and slopes. */
  solve(t: f32, guessM: f32): void {
    this.levelM = guessM;
    for (let pass = 0; pass < MAX_PASSES; pass++) {
      const risk = this.weigh(t);
      const excess = log(risk / this.risk);
      const stepM = smaller((excess * risk) / this.fall, this.levelM / 4);
      const isFarOff = !(excess > -8) || this.levelM < this.floorM * 0.99;
      this.levelM = isFarOff ? this.floorM : larger(this.levelM + stepM, this.floorM);
      if (abs(excess) < SETTLED_LOG_RISK) break;
    }
    this.differentiate(t);
  }

  private weighTerm(t: f32, term: RadiusTerm): f32 {
    const ee = term.start.ee + t * (t * term.quadratic.ee - term.linear.ee);
    const twiceEn = (term.start.en + t * (t * term.quadratic.en - term.linear.en)) * 2;
    const nn = term.start.nn + t * (t * term.quadratic.nn - term.linear.nn);
    const isFault = term.kind == TermKind.Fault;
    const levelM = this.levelM;
    const alpha = term.alpha;
    const farZ = term.farZ;
    const aloneZ = term.aloneZ;
    term.h = 0;
    const majorM = sqrt(abs(ee + nn + sqrt(square(ee - nn) + square(twiceEn))) / 2);
    if ((isFault && alpha * majorM + term.reachM < levelM) || !pay(RADIUS_TERM)) return 0;
    let floorM = this.floorM;
    let risk: f32 = 0;
    let fall: f32 = 0;
    let curvature: f32 = 0;
    let slopeEe: f32 = 0;
    let slopeEn: f32 = 0;
    let slopeNn: f32 = 0;
    for (let j = 0; j < DIRECTIONS; j++) {
      const u = squares.at(j);
      const distanceM = sqrt(abs(u.ee * ee + u.en * twiceEn + u.nn * nn) + ROUNDING_M2);
      const sigmaM = isFault ? term.sigmasM[j] : distanceM;
      const offsetM = isFault ? alpha * distanceM + term.biasesM[j] : term.biasesM[j] * distanceM;
      floorM = larger(offsetM + aloneZ * sigmaM, floorM);
      const z = (levelM - offsetM) / sigmaM;
      if (z > farZ) continue;
      let faceFall: f32 = 0;
      if (z > RAMP_Z) {
        faceFall = density(z);
        risk += upperTailFrom(z, faceFall);
      } else if (z > 0) {
        faceFall = (<f32>1 - TAIL_AT_RAMP) / RAMP_Z;
        risk += <f32>1 - z * faceFall;
      } else risk += 1;
      faceFall /= sigmaM;
      fall += faceFall;
      curvature += (faceFall * (z > RAMP_Z ? larger(z, 1) : <f32>1 / RAMP_Z)) / sigmaM;
      const slope = (faceFall * (isFault ? alpha : levelM / distanceM)) / distanceM;
      slopeEe += slope * u.ee;
      slopeEn += slope * u.en;
      slopeNn += slope * u.nn;
    }
    const weight = term.weight;
    term.slopes.set(weight * slopeEe, weight * slopeEn, weight * slopeNn);
    term.curvature = weight * curvature;
    term.h = weight * fall;
    this.fall += weight * fall;
    this.floorM = floorM;
    return weight * risk;
  }

  private penalise(t: f32, term: RadiusTerm): void {
    const isEast = term.kind == TermKind.EastLimit;
    const eastM2 = term.start.ee + t * (t * term.quadratic.ee - term.linear.ee);
    const northM2 = term.start.nn + t * (t * term.quadratic.nn - term.linear.nn);
    const distanceM = sqrt(abs(isEast ? eastM2 : northM2) + ROUNDING_M2);
    const excessM = larger(distanceM - term.reachM, 0);
    term.h = term.weight * excessM;
    term.curvature = term.weight;
    term.slopes.set(isEast ? term.h / distanceM : 0, 0, isEast ? 0 : term.h / distanceM);
    this.valueM += (term.h * excessM) / 2;
  }

  private differentiate(t: f32): void {
    const perFall = <f32>1 / this.fall;
    let slope: f32 = 0;
    this.valueM = this.fall > 0 ? this.levelM : INFINITY;
    for (let i = 0; i < this.count; i++) {
      const term = this.at(i);
      const slopes = term.slopes;
      if (term.kind > TermKind.FaultFree) this.penalise(t, term);
      else if (term.h > 0) {
        term.h *= perFall;
        term.curvature *= perFall;
        slopes.set(slopes.ee * perFall, slopes.en * perFall, slopes.nn * perFall);
      }
      if (!(term.h > 0)) continue;
      slope += slopes.ee * (t * term.quadratic.ee - term.linear.ee / 2);
      slope += slopes.en * (t * term.quadratic.en * 2 - term.linear.en);
      slope += slopes.nn * (t * term.quadratic.nn - term.linear.nn / 2);
    }
    this.slope = slope;
  }
}

export const model = changetype<RadiusModel>(FITS_ROOM_END);
export const MODEL_END = FITS_ROOM_END + offsetof<RadiusModel>() + MAX_RADIUS_TERMS * TERM_BYTES;
