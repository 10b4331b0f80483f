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
 * With n_i = alpha_i (x - a_i) / |x - a_i|, c_i = h_i z_i / sigma_i and G the gradient, the paper's Hessian has the sum
 * of c_i (G - n_i) (G - n_i)'. Multiplied out, each mode needs one outer product, which it shares with its own bend.
 */
function addModeHessians(space: Space, model: Model, gradient: SingleVector, hessian: SymmetricMatrix): void {
  const dimensions = space.dimensions;
  let diagonal: f32 = 0;
  let stiffnessSum: f32 = 0;
  meanDirection.clear(dimensions);
  for (let i = firstTested(); i < model.count; i++) {
    const term = model.at(i);
    if (model.shareOf(term) < LEAST_SHARE || !pay(OUTER_PRODUCT, space.entries)) continue;
    const bend = (model.shareOf(term) * term.stretch) / term.distanceM;
    const stiffness = model.stiffnessOf(term);
    writeDirection(space, term, direction);
    hessian.addOuter(stiffness * square(term.stretch) - bend, direction, dimensions);
    meanDirection.addScaled(stiffness * term.stretch, direction, dimensions);
    diagonal += bend;
    stiffnessSum += stiffness;
  }
  hessian.addToDiagonal(diagonal, dimensions);
  if (stiffnessSum == 0) return;
  meanDirection.scale(<f32>1 / stiffnessSum, dimensions);
  hessian.addOuter(-stiffnessSum, meanDirection, dimensions);
  meanDirection.addScaled(-1, gradient, dimensions);
  hessian.addOuter(stiffnessSum, meanDirection, dimensions);
}

/** At the present point, whose terms have been weighed. */
export function differentiateLevel(search: Search, gradient: SingleVector, hessian: SymmetricMatrix): void {
  const space = search.space;
  const model = search.model;
  const dimensions = space.dimensions;
  gradient.clear(dimensions);
  for (let i = firstTested(); i < model.count; i++) {
    const term = model.at(i);
    if (term.pull == 0) continue;
    const factor = (model.shareOf(term) * term.stretch) / term.distanceM;
    for (let j = 0; j < dimensions; j++) gradient[j] += factor * (space.x[j] - term.a[j]);
  }
  if (faultFreeMoves(model)) {
    search.faultFree.writeGradient(space, model.at(FAULT_FREE), faultFreeGradient);
    gradient.addScaled(model.shareOf(model.at(FAULT_FREE)), faultFreeGradient, dimensions);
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
    const force = EMT_STIFFNESS_PER_M * emtExcessM(term) * term.stretch;
    if (force == 0 || !pay(OUTER_PRODUCT, search.space.entries)) continue;
    writeDirection(search.space, term, direction);
    gradient.addScaled(force, direction, dimensions);
    hessian.addToDiagonal(force / term.distanceM, dimensions);
    hessian.addOuter(EMT_STIFFNESS_PER_M * square(term.stretch) - force / term.distanceM, direction, dimensions);
  }
}
