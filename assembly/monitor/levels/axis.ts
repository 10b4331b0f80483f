/** One axis at a time is worked on: its share of the budgets, its coefficients, and what they achieve. */
import { request, UP } from "../abi/blocks";
import { larger } from "../../math/elementary";
import { upperTailInverse } from "../../math/gaussian";
import { Vector } from "../../math/views";
import { accuracyFit, integrityFit } from "../position/least-squares";
import { SKY_VECTOR_BYTES } from "../position/sky";
import { firstTested, isPaper, modeList } from "../faults/modes";


@unmanaged
class Axis {
  /** EAST, NORTH or UP. */
  index: i32;
  /** R, the right side of the risk equation. */
  risk: f64;
  /** The false alerts that all of this axis's tests share, both tails counted. */
  falseAlerts: f64;
  /** K_fa, where they share them equally. */
  kFa: f64;
  sigmaAccMaxM: f64;
  emtMaxM: f64;
}

export const axis = changetype<Axis>(memory.data(offsetof<Axis>()));
/** The coefficients of the position on this axis: the paper's s. */
export const s = changetype<Vector>(memory.data(SKY_VECTOR_BYTES));


@inline
export function testCount(): i32 {
  return modeList.count - firstTested();
}

export function useBaseline(): void {
  (isPaper() ? accuracyFit : integrityFit).writeCoefficients(axis.index, s);
}

/** Turns to an axis, with the baseline for s. `riskShare` is the factor on the integrity budget. */
export function beginAxis(index: i32, riskShare: f64): void {
  const budget = request.budget;
  const isUp = index == UP;
  axis.index = index;
  axis.risk = (riskShare * (isUp ? budget.pHmiVert : budget.pHmiHor / 2)) / budget.nEs;
  axis.falseAlerts = (isUp ? budget.pFaVert : budget.pFaHor / 2) / budget.nEs;
  axis.kFa = upperTailInverse(axis.falseAlerts / (2 * larger(testCount(), 1)));
  axis.sigmaAccMaxM = isUp ? budget.sigmaAccMaxVert : budget.sigmaAccMaxHor;
  axis.emtMaxM = isUp ? budget.emtMax : Infinity;
  useBaseline();
}
