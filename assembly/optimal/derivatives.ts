/** The gradient and Hessian of the implicit VPL(x), and of the objective that adds the limits to it. */
import { larger, square } from "../math/elementary";
import { SymmetricMatrix } from "../math/symmetric";
import { Vector } from "../math/views";
import { FAULT_FREE, firstTested, isPaper } from "../monitor/modes";
import { addFaultFreeHessian, widenForFaultFree, writeFaultFreeGradient } from "./fault-free";
import { BARRIER_WEIGHT_M, EMT_STIFFNESS_PER_M, emtExcessM } from "./limits";
import { MAX_DIMENSIONS, POINT_BYTES, space, x } from "./space";
import { model, Term, termAt } from "./terms";

/** A term with a smaller h_i is left out of the Hessian. */
const LEAST_SHARE = 1e-3;

export const gradient = changetype<Vector>(memory.data(POINT_BYTES));
export const hessian = changetype<SymmetricMatrix>(memory.data(((MAX_DIMENSIONS + 1) * POINT_BYTES) / 2));
const faultFreeGradient = changetype<Vector>(memory.data(POINT_BYTES));
const direction = changetype<Vector>(memory.data(POINT_BYTES));

/** (x - a_i) / |x - a_i| */
function writeDirection(term: Term): void {
  const perMetre = 1 / term.distanceM;
  for (let j = 0; j < space.dimensions; j++) direction[j] = (x[j] - term.a[j]) * perMetre;
}

/** Adds `factor` times the Hessian of |x - a_i|, and `along` times the outer product of its gradient. */
function addDistanceHessian(term: Term, factor: f64, along: f64): void {
  hessian.addToDiagonal(factor / term.distanceM, space.dimensions);
  hessian.addOuter(along - factor / term.distanceM, direction, space.dimensions);
}

/** At the present point, whose terms have been weighed. */
export function differentiateLevel(): void {
  const faultFree = termAt(FAULT_FREE);
  const faultFreeMoves = !isPaper() && faultFree.share > LEAST_SHARE;
  if (faultFreeMoves) widenForFaultFree(faultFree);
  const dimensions = space.dimensions;

  gradient.clear(dimensions);
  for (let i = firstTested(); i < model.count; i++) {
    const term = termAt(i);
    const factor = (term.share * term.stretch) / term.distanceM;
    for (let j = 0; j < dimensions; j++) gradient[j] += factor * (x[j] - term.a[j]);
  }
  if (faultFreeMoves) {
    writeFaultFreeGradient(faultFree, faultFreeGradient);
    gradient.addScaled(faultFree.share, faultFreeGradient, dimensions);
  }

  hessian.clear(dimensions);
  for (let i = firstTested(); i < model.count; i++) {
    const term = termAt(i);
    if (term.share < LEAST_SHARE) continue;
    writeDirection(term);
    addDistanceHessian(term, term.share * term.stretch, 0);
    for (let j = 0; j < dimensions; j++) direction[j] = gradient[j] - term.stretch * direction[j];
    // A negative z would bend the wrong way for Newton's method.
    hessian.addOuter((term.share * larger(term.z, 0)) / term.sigmaM, direction, dimensions);
  }
  if (faultFreeMoves) {
    for (let j = 0; j < dimensions; j++) direction[j] = gradient[j] - faultFreeGradient[j];
    addFaultFreeHessian(faultFree, direction, hessian);
  }
}

/** Adds the barrier -mu log((R_accuracy^2 - x'x) / 2) and the EMT's penalties. */
export function differentiateLimits(): void {
  const dimensions = space.dimensions;
  const roomM2 = (space.radiusM2 - x.dot(x, dimensions)) / 2;
  gradient.addScaled(BARRIER_WEIGHT_M / roomM2, x, dimensions);
  hessian.addToDiagonal(BARRIER_WEIGHT_M / roomM2, dimensions);
  hessian.addOuter(BARRIER_WEIGHT_M / square(roomM2), x, dimensions);
  for (let i = 0; i < model.count; i++) {
    const term = termAt(i);
    const force = EMT_STIFFNESS_PER_M * emtExcessM(term) * term.stretch;
    if (force == 0) continue;
    writeDirection(term);
    gradient.addScaled(force, direction, dimensions);
    addDistanceHessian(term, force, EMT_STIFFNESS_PER_M * square(term.stretch));
  }
}
