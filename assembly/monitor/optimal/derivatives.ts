/** The gradient and Hessian of the implicit VPL(x), and of the penalties that are added to it. */
import { square } from "../../math/elementary";
import { SymmetricMatrix } from "../../math/symmetric";
import { Vector } from "../../math/views";
import { FAULT_FREE, firstTested } from "../faults/modes";
import { addFaultFreeHessian, faultFreeMoves, writeFaultFreeGradient } from "./fault-free";
import { EMT_STIFFNESS_PER_M, emtExcessM } from "./limits";
import { MAX_DIMENSIONS, POINT_BYTES, space, x } from "./space";
import { model, Term, termAt } from "./terms";

/** A term with a smaller h_i is left out of the Hessian. */
const LEAST_SHARE = 1e-3;

export const gradient = changetype<Vector>(memory.data(POINT_BYTES));
export const HESSIAN_BYTES = ((MAX_DIMENSIONS + 1) * POINT_BYTES) / 2;
export const hessian = changetype<SymmetricMatrix>(memory.data(HESSIAN_BYTES));
const faultFreeGradient = changetype<Vector>(memory.data(POINT_BYTES));
const meanDirection = changetype<Vector>(memory.data(POINT_BYTES));
const direction = changetype<Vector>(memory.data(POINT_BYTES));

/** (x - a_i) / |x - a_i| */
function writeDirection(term: Term): void {
  const perMetre = 1 / term.distanceM;
  for (let j = 0; j < space.dimensions; j++) direction[j] = (x[j] - term.a[j]) * perMetre;
}

/**
 * With n_i = alpha_i (x - a_i) / |x - a_i|, c_i = h_i z_i / sigma_i and G the gradient, the paper's Hessian has the sum
 * of c_i (G - n_i) (G - n_i)'. Multiplied out, each mode needs one outer product, which it shares with its own bend.
 */
function addModeHessians(): void {
  const dimensions = space.dimensions;
  let diagonal = 0.0;
  let stiffnessSum = 0.0;
  meanDirection.clear(dimensions);
  for (let i = firstTested(); i < model.count; i++) {
    const term = termAt(i);
    if (term.share < LEAST_SHARE) continue;
    const bend = (term.share * term.stretch) / term.distanceM;
    const stiffness = term.stiffness;
    writeDirection(term);
    hessian.addOuter(stiffness * square(term.stretch) - bend, direction, dimensions);
    meanDirection.addScaled(stiffness * term.stretch, direction, dimensions);
    diagonal += bend;
    stiffnessSum += stiffness;
  }
  hessian.addToDiagonal(diagonal, dimensions);
  if (stiffnessSum == 0) return;
  meanDirection.scale(1 / stiffnessSum, dimensions);
  hessian.addOuter(-stiffnessSum, meanDirection, dimensions);
  meanDirection.addScaled(-1, gradient, dimensions);
  hessian.addOuter(stiffnessSum, meanDirection, dimensions);
}

/** At the present point, whose terms have been weighed. */
export function differentiateLevel(): void {
  const faultFree = termAt(FAULT_FREE);
  const dimensions = space.dimensions;
  gradient.clear(dimensions);
  for (let i = firstTested(); i < model.count; i++) {
    const term = termAt(i);
    const factor = (term.share * term.stretch) / term.distanceM;
    for (let j = 0; j < dimensions; j++) gradient[j] += factor * (x[j] - term.a[j]);
  }
  if (faultFreeMoves()) {
    writeFaultFreeGradient(faultFreeGradient);
    gradient.addScaled(faultFree.share, faultFreeGradient, dimensions);
  }

  hessian.clear(dimensions);
  addModeHessians();
  if (!faultFreeMoves()) return;
  for (let j = 0; j < dimensions; j++) direction[j] = gradient[j] - faultFreeGradient[j];
  addFaultFreeHessian(faultFree, direction, hessian);
}

/** Adds the penalties of the thresholds that are at the limit on the EMT. */
export function differentiatePenalties(): void {
  const dimensions = space.dimensions;
  for (let i = 0; i < model.count; i++) {
    const term = termAt(i);
    const force = EMT_STIFFNESS_PER_M * emtExcessM(term) * term.stretch;
    if (force == 0) continue;
    writeDirection(term);
    gradient.addScaled(force, direction, dimensions);
    hessian.addToDiagonal(force / term.distanceM, dimensions);
    hessian.addOuter(EMT_STIFFNESS_PER_M * square(term.stretch) - force / term.distanceM, direction, dimensions);
  }
}
