/** Before each iteration, the basis takes in the directions that the step will need. */
import { larger, square } from "../../math/elementary";
import { FAULT_FREE, firstTested } from "../faults/modes";
import { sky, spare } from "../position/sky";
import { faultFreeMoves, writeFaultFreeSlopes } from "./fault-free";
import { emtExcessM } from "./limits";
import { basisVector, extendBasis, space, toPointGradient } from "./space";
import { model, Term, termAt } from "./terms";

/** Rounds off the singular points a_i. No level is more than this above what the sharp point would give. */
export const ROUNDING_M = 0.005;
/** A term whose pull out of the basis is above this gets a direction of its own, so that the Hessian sees its ridge. */
const OWN_DIRECTION_PULL = 0.1;
/** Smaller shares are left out of the gradient's direction. */
const LEAST_SHARE = 1e-3;

/** Gives a term its coordinate on the newest vector of the basis. */
export function projectOnNewest(term: Term): void {
  const newest = basisVector(space.dimensions - 1);
  const point = term.point;
  let coordinate = 0.0;
  for (let k = 0, count = sky.count; k < count; k++) coordinate += point[k] * newest[k];
  term.a[space.dimensions - 1] = coordinate;
  term.outsideM2 = larger(term.outsideM2 - square(coordinate), square(ROUNDING_M));
}

function widenBySpare(): void {
  if (!extendBasis(spare)) return;
  for (let i = firstTested(); i < model.count; i++) projectOnNewest(termAt(i));
}

function addToSpare(factor: f64, term: Term): void {
  const point = term.point;
  for (let k = 0, count = sky.count; k < count; k++) spare[k] += factor * point[k];
}

export function widenBasis(): void {
  for (let i = firstTested(); i < model.count; i++) {
    const term = termAt(i);
    const share = emtExcessM(term) > 0 ? 1 : term.share;
    if (square(share) * term.outsideM2 < square(OWN_DIRECTION_PULL * term.distanceM)) continue;
    spare.clear(sky.count);
    addToSpare(1, term);
    widenBySpare();
  }

  // x lies in the basis, so this is all of the gradient that may not.
  spare.clear(sky.count);
  if (faultFreeMoves()) {
    writeFaultFreeSlopes(spare);
    toPointGradient(spare);
    spare.scale(termAt(FAULT_FREE).share, sky.count);
  }
  for (let i = firstTested(); i < model.count; i++) {
    const term = termAt(i);
    if (term.share > LEAST_SHARE) addToSpare((-term.share * term.stretch) / term.distanceM, term);
  }
  widenBySpare();
}
