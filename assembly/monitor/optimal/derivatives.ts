/**
 * The paper's "Gradients and Hessians" of VPL(x), which model.ts defines only implicitly, as a root. With h_i from there,
 *
 *     u_i = (x - a_i) / |x - a_i|        z_i = (VPL - alpha_i |x - a_i| - B_i) / sigma_i
 */
import { square } from "../../math/single";
import { SymmetricMatrix } from "../../math/symmetric";
import { SingleVector } from "../../math/views";
import { FAULT_FREE } from "../faults/modes";
import { firstTested } from "../levels/equation";
import { pay } from "../work/account";
import { FAULT_FREE_HESSIAN, OUTER_PRODUCT } from "../work/costs";
import { faultFree, faultFreeMoves } from "./fault-free";
import { EMT_PENALTY_PER_M, LEAST_H, model, ModelTerm } from "./model";
import { MAX_DIMENSIONS, POINT_BYTES, space } from "./space";

export const HESSIAN_BYTES = ((MAX_DIMENSIONS + 1) * POINT_BYTES) / 2;

const faultFreeGradient = changetype<SingleVector>(memory.data(POINT_BYTES));
const meanDirection = changetype<SingleVector>(memory.data(POINT_BYTES));
const direction = changetype<SingleVector>(memory.data(POINT_BYTES));

/** u_i */
function writeDirection(term: ModelTerm, direction: SingleVector): void {
  const perMetre = <f32>1 / term.distanceM;
  for (let j = 0; j < space.dimensions; j++) direction[j] = (space.x[j] - term.a[j]) * perMetre;
}

/** grad VPL(x) = sum_i h_i alpha_i u_i, at the present point, whose terms are weighed. */
export function writeGradient(gradient: SingleVector): void {
  const dimensions = space.dimensions;
  gradient.clear(dimensions);
  for (let i = firstTested(); i < model.count; i++) {
    const term = model.at(i);
    if (term.hNumerator == 0) continue;
    const factor = (model.h(term) * term.alpha) / term.distanceM;
    for (let j = 0; j < dimensions; j++) gradient[j] += factor * (space.x[j] - term.a[j]);
  }
  if (!faultFreeMoves()) return;
  faultFree.writeGradient(faultFreeGradient);
  gradient.addScaled(model.h(model.at(FAULT_FREE)), faultFreeGradient, dimensions);
}

/**
 * After `writeGradient`, the Hessian:
 *
 *     H = sum_i (h_i z_i / sigma_i) (grad - alpha_i u_i) (grad - alpha_i u_i)'
 *       + sum_i (h_i alpha_i / |x - a_i|) (I - u_i u_i')
 *
 * The first sum is multiplied out about the mean of the alpha_i u_i, so that a mode needs one outer product, not two.
 */
export function writeHessian(gradient: SingleVector, hessian: SymmetricMatrix): void {
  const dimensions = space.dimensions;
  let firstSum: f32 = 0;
  let secondSum: f32 = 0;
  hessian.clear(dimensions);
  meanDirection.clear(dimensions);
  for (let i = firstTested(); i < model.count; i++) {
    const term = model.at(i);
    if (model.h(term) < LEAST_H || !pay(OUTER_PRODUCT, space.entries)) continue;
    const hAlphaOverDistance = (model.h(term) * term.alpha) / term.distanceM;
    const hZOverSigma = model.hZOverSigma(term);
    writeDirection(term, direction);
    hessian.addOuter(hZOverSigma * square(term.alpha) - hAlphaOverDistance, direction, dimensions);
    meanDirection.addScaled(hZOverSigma * term.alpha, direction, dimensions);
    firstSum += hZOverSigma;
    secondSum += hAlphaOverDistance;
  }
  hessian.addToDiagonal(secondSum, dimensions);
  if (firstSum != 0) {
    meanDirection.scale(<f32>1 / firstSum, dimensions);
    hessian.addOuter(-firstSum, meanDirection, dimensions);
    meanDirection.addScaled(-1, gradient, dimensions);
    hessian.addOuter(firstSum, meanDirection, dimensions);
  }
  if (!faultFreeMoves() || !pay(FAULT_FREE_HESSIAN, space.entries)) return;
  for (let j = 0; j < dimensions; j++) direction[j] = gradient[j] - faultFreeGradient[j];
  faultFree.addHessian(direction, hessian);
}

/** Adds the derivatives of the penalties on thresholds that are at the EMT's limit. The paper has none. */
export function addEmtPenalties(gradient: SingleVector, hessian: SymmetricMatrix): void {
  const dimensions = space.dimensions;
  for (let i = 0; i < model.count; i++) {
    const term = model.at(i);
    const slope = EMT_PENALTY_PER_M * term.emtExcessM * term.alpha;
    if (slope == 0 || !pay(OUTER_PRODUCT, space.entries)) continue;
    writeDirection(term, direction);
    gradient.addScaled(slope, direction, dimensions);
    hessian.addToDiagonal(slope / term.distanceM, dimensions);
    hessian.addOuter(EMT_PENALTY_PER_M * square(term.alpha) - slope / term.distanceM, direction, dimensions);
  }
}
