/** The risk equation of one axis: its share of the budgets, and a term for each mode of the fault list. */
import { larger } from "../../math/elementary";
import { upperTailInverse } from "../../math/gaussian";
import { Table, Vector } from "../../math/views";
import { Convention } from "../abi/generated";
import { FITS_ROOM_END, MAX_SHORT_MODES, request, SCRATCH, SINGLES_ROOM, UP } from "../abi/memory";
import { FAULT_FREE, FaultList, FIRST_FAULT, MAX_MODES } from "../faults/modes";
import { accuracyFit, integrityFit } from "../position/least-squares";
import { accuracySigmaOf } from "../position/sky";
import { pay } from "../work/account";
import { AXIS, OUTCOME } from "../work/costs";

/** Where s and s_i differ by rounding alone, so do separation and threshold. This floor keeps that from alerting. */
export const MIN_THRESHOLD_M = 1e-7;

export function isPaper(): bool {
  return request.convention == Convention.Paper;
}

export function isTight(): bool {
  return request.convention == Convention.Tight;
}

/** The first mode that has a separation test. Only the paper tests the fault-free one. */
export function firstTested(): i32 {
  return isPaper() ? FAULT_FREE : FIRST_FAULT;
}


@unmanaged
export class Term {
  sigmaM: f64;
  biasM: f64;
  thresholdM: f64;
  separationM: f64;
  /** What the separation has with no fault. These serve to choose another threshold. */
  separationSigmaM: f32;
  separationBiasM: f32;
  /** This test's K_fa over the equation's: 1 unless the false alerts are allocated. */
  kShare: f32;
  countsForEmt: bool;
  /** What the optimiser has found out about this mode. */
  role: u16;

  /** The error that this mode allows before any noise: T + B. */
  get offsetM(): f64 {
    return this.thresholdM + this.biasM;
  }

  /** The test passes where this is at most 1. */
  get testRatio(): f64 {
    return abs(this.separationM) / this.thresholdM;
  }

  setThreshold(kFa: f64, separationSigmaM: f64, separationBiasM: f64): void {
    this.thresholdM = larger(MIN_THRESHOLD_M, kFa * this.kShare * separationSigmaM + separationBiasM);
  }
}


@unmanaged
export class Equation {
  axis: i32;
  count: i32;
  list: FaultList;
  /** R, the right side. */
  risk: f64;
  /** What the last level left of R. It is next to nothing, unless the level sits on the step in the ADD's Q. */
  unspent: f64;
  /** The false alerts that all of this axis's tests share, both tails counted. */
  falseAlerts: f64;
  /** K_fa, where they share them equally. */
  kFa: f64;
  sigmaAccMaxM: f64;
  emtMaxM: f64;

  at(index: i32): Term {
    return changetype<Table<Term>>(changetype<usize>(this) + offsetof<Equation>()).at(index);
  }

  /** The factor on a term's Q: the prior, doubled where both tails count. */
  @inline
  weightAt(index: i32): f64 {
    const prior = this.list.at(index).prior;
    return index == FAULT_FREE || isPaper() ? 2 * prior : prior;
  }

  /** Turns to an axis, with the terms yet to be measured. `riskShare` is the factor on the integrity budget. */
  begin(axis: i32, list: FaultList, riskShare: f64): void {
    if (SCRATCH + offsetof<Equation>() + MAX_SHORT_MODES * offsetof<Term>() > SINGLES_ROOM)
      ERROR("it meets the singles");
    if (FITS_ROOM_END > SCRATCH + EQUATION_BYTES) ERROR("the kept fits meet the search");
    const budget = request.budget;
    const isUp = axis == UP;
    this.axis = axis;
    this.count = pay(AXIS, list.count) ? list.count : 0;
    this.list = list;
    this.risk = (riskShare * (isUp ? budget.pHmiVert : budget.pHmiHor / 2)) / budget.nEs;
    this.falseAlerts = (isUp ? budget.pFaVert : budget.pFaHor / 2) / budget.nEs;
    this.kFa = upperTailInverse(this.falseAlerts / (2 * larger(list.count - firstTested(), 1)));
    this.sigmaAccMaxM = isUp ? budget.sigmaAccMaxVert : budget.sigmaAccMaxHor;
    this.emtMaxM = isUp ? budget.emtMax : Infinity;
    for (let i = 0, count = this.count; i < count; i++) {
      const term = this.at(i);
      term.kShare = 1;
      term.countsForEmt = list.at(i).countsForEmt;
    }
  }

  worstTestRatio(): f64 {
    let worst = 0.0;
    if (!pay(OUTCOME, this.count)) return worst;
    for (let i = firstTested(); i < this.count; i++) worst = larger(worst, this.at(i).testRatio);
    return worst;
  }

  /** The effective monitor threshold, if the axis is the vertical. */
  largestLikelyThresholdM(): f64 {
    let largestM = 0.0;
    for (let i = FIRST_FAULT; i < this.count; i++) {
      if (this.at(i).countsForEmt) largestM = larger(largestM, this.at(i).thresholdM);
    }
    return largestM;
  }
}

export const EQUATION_BYTES = <i32>offsetof<Equation>() + MAX_MODES * <i32>offsetof<Term>();

/** The coefficients from which the optimiser starts, and which it must beat. */
export function baselineCoefficients(axis: i32, s: Vector): void {
  (isPaper() ? accuracyFit : integrityFit).writeCoefficients(axis, s);
}

/** What one choice of s achieves on one axis. */
@unmanaged
export class Outcome {
  levelM: f64;
  emtM: f64;
  sigmaAccM: f64;

  /** `equation` has been measured at s. */
  record(s: Vector, equation: Equation, levelM: f64): void {
    if (!pay(OUTCOME, equation.count)) return;
    this.levelM = levelM;
    this.emtM = equation.axis == UP ? equation.largestLikelyThresholdM() : 0;
    this.sigmaAccM = accuracySigmaOf(s);
  }

  copy(other: Outcome): void {
    this.levelM = other.levelM;
    this.emtM = other.emtM;
    this.sigmaAccM = other.sigmaAccM;
  }

  /** Meeting the accuracy limit comes first, then meeting the EMT limit, and then the level. */
  beats(other: Outcome, limits: Equation): bool {
    if (!isFinite(this.levelM + this.sigmaAccM)) return false;
    const isAccurate = this.sigmaAccM <= limits.sigmaAccMaxM;
    const isOtherAccurate = other.sigmaAccM <= limits.sigmaAccMaxM;
    if (isAccurate != isOtherAccurate) return isAccurate;
    if (this.meetsEmt(limits) != other.meetsEmt(limits)) return this.meetsEmt(limits);
    return this.levelM < other.levelM;
  }

  meetsEmt(limits: Equation): bool {
    return this.emtM <= limits.emtMaxM;
  }
}
