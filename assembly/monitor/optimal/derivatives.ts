/** The gradient and Hessian of the implicit VPL(x), and of the penalties that are added to it. */
import { square } from "../../math/single";
import { SymmetricMatrix } from "../../math/symmetric";
import { SingleVector } from "../../math/views";
import { FAULT_FREE } from "../faults/modes";
import { firstTested } from "../levels/equation";
import { pay } from "../work/account";
import { FAULT_FREE_HESSIAN, OUTER_PRODUCT } from "../work/costs";
import { faultFreeMoves } from "./fault-free";
import { EMT_STIFFNESS_PER_M, emtExcessM } from "./limits";
import { LEAST_SHARE, Model, ModelTerm } from "./model";
import { Search } from "./search";
import { MAX_DIMENSIONS, POINT_BYTES, Space } from "./space";

export const HESSIAN_BYTES = ((MAX_DIMENSIONS + 1) * POINT_BYTES) / 2;

const faultFreeGradient = changetype<SingleVector>(memory.data(POINT_BYTES));
const meanDirection = changetype<SingleVector>(memory.data(POINT_BYTES));
const direction = changetype<SingleVector>(memory.data(POINT_BYTES));

/** (x - a_i) / |x - a_i| */
function writeDirection(space: Space, term: ModelTerm, direction: SingleVector): void {
  const perMetre = <f32>1 / term.distanceM;
  for (let j = 0; j < space.dimensions; j++) direction[j] = (space.x[j] - term.a[j]) * perMetre;
}

/**
 * With u_i = (x - a_i) / |x - a_i| and z_i = (VPL - alpha_i |x - a_i| - B_i) / sigma_i, the paper's Hessian is
 *
 *     sum_i (h_i z_i / sigma_i) (grad - alpha_i u_i) (grad - alpha_i u_i)'  +  sum_i (alpha_i h_i / |x - a_i|) (I - u_i u_i')
 *
 * Here the first sum is multiplied out about the mean of the alpha_i u_i, so that a mode needs one outer product, not two.
 */
function addModeHessians(space: Space, model: Model, gradient: SingleVector, hessian: SymmetricMatrix): void {
  const dimensions = space.dimensions;
  let diagonal: f32 = 0;
  let betweenSum: f32 = 0;
  meanDirection.clear(dimensions);
  for (let i = firstTested(); i < model.count; i++) {
    const term = model.at(i);
    if (model.h(term) < LEAST_SHARE || !pay(OUTER_PRODUCT, space.entries)) continue;
    const own = (model.h(term) * term.alpha) / term.distanceM;
    const between = model.hZOverSigma(term);
    writeDirection(space, term, direction);
    hessian.addOuter(between * square(term.alpha) - own, direction, dimensions);
    meanDirection.addScaled(between * term.alpha, direction, dimensions);
    diagonal += own;
    betweenSum += between;
  }
  hessian.addToDiagonal(diagonal, dimensions);
  if (betweenSum == 0) return;
  meanDirection.scale(<f32>1 / betweenSum, dimensions);
  hessian.addOuter(-betweenSum, meanDirection, dimensions);
  meanDirection.addScaled(-1, gradient, dimensions);
  hessian.addOuter(betweenSum, meanDirection, dimensions);
}

/** grad VPL(x) = sum_i h_i alpha_i (x - a_i) / |x - a_i|, and the Hessian; at the present point, whose terms are weighed. */
export function differentiateLevel(search: Search, gradient: SingleVector, hessian: SymmetricMatrix): void {
  const space = search.space;
  const model = search.model;
  const dimensions = space.dimensions;
  gradient.clear(dimensions);
  for (let i = firstTested(); i < model.count; i++) {
    const term = model.at(i);
    if (term.pull == 0) continue;
    const factor = (model.h(term) * term.alpha) / term.distanceM;
    for (let j = 0; j < dimensions; j++) gradient[j] += factor * (space.x[j] - term.a[j]);
  }
  if (faultFreeMoves(model)) {
    search.faultFree.writeGradient(space, model.at(FAULT_FREE), faultFreeGradient);
    gradient.addScaled(model.h(model.at(FAULT_FREE)), faultFreeGradient, dimensions);
  }

  hessian.clear(dimensions);
  addModeHessians(space, model, gradient, hessian);
  if (!faultFreeMoves(model) || !pay(FAULT_FREE_HESSIAN, space.entries)) return;
  for (let j = 0; j < dimensions; j++) direction[j] = gradient[j] - faultFreeGradient[j];
  search.faultFree.addHessian(space, model, direction, hessian);
}

/** Adds the penalties of the thresholds that are at the limit on the EMT. */
export function differentiatePenalties(search: Search, gradient: SingleVector, hessian: SymmetricMatrix): void {
  const dimensions = search.space.dimensions;
  for (let i = 0; i < search.model.count; i++) {
    const term = search.model.at(i);
    const force = EMT_STIFFNESS_PER_M * emtExcessM(term) * term.alpha;
    if (force == 0 || !pay(OUTER_PRODUCT, search.space.entries)) continue;
    writeDirection(search.space, term, direction);
    gradient.addScaled(force, direction, dimensions);
    hessian.addToDiagonal(force / term.distanceM, dimensions);
    hessian.addOuter(EMT_STIFFNESS_PER_M * square(term.alpha) - force / term.distanceM, direction, dimensions);
  }
}
