/** How far the search in hand has come, and how the null-space basis of one axis grows. */
import { larger, square } from "../../math/single";
import { SingleVector } from "../../math/views";
import { request } from "../abi/memory";
import { FAULT_FREE } from "../faults/modes";
import { firstTested } from "../levels/equation";
import { sky } from "../position/sky";
import { pay } from "../work/account";
import { BASIS_VECTOR } from "../work/costs";
import { faultFree, faultFreeMoves } from "./fault-free";
import { LEAST_H, model, ModelTerm } from "./model";
import { SKY_POINT_BYTES, space } from "./space";


@unmanaged
class Search {
  iterations: i32;
  /** The factor on I in I + H. It suits levels of some metres, so it falls when the search goes well past a step. */
  damping: f32;
}

export const search = changetype<Search>(memory.data(offsetof<Search>()));

export function hasIterationsLeft(): bool {
  return search.iterations < request.maxIterations;
}

/** Rounds off the singular points a_i. No level is more than this above what the sharp point would give. */
export const SINGULAR_RADIUS_M: f32 = 0.005;
/** A term with more gradient than this outside the basis gets its own direction, so that the Hessian sees its ridge. */
const OWN_DIRECTION_GRADIENT: f32 = 0.1;

const direction = changetype<SingleVector>(memory.data(SKY_POINT_BYTES));

/** Gives a term its coordinate on the newest vector of the basis. */
export function projectOnNewest(term: ModelTerm): void {
  const coordinate = term.point.dot(space.basis(space.dimensions - 1), sky.count);
  term.a[space.dimensions - 1] = coordinate;
  term.outsideM2 = larger(term.outsideM2 - square(coordinate), square(SINGULAR_RADIUS_M));
}

/** It overwrites `direction`. */
export function addToBasis(direction: SingleVector): void {
  if (!pay(BASIS_VECTOR, model.count + 2 * space.dimensions) || !space.extendBasis(direction)) return;
  for (let i = firstTested(); i < model.count; i++) projectOnNewest(model.at(i));
}

/** Before each iteration, the basis takes in the directions that the step will need. */
export function growBasis(): void {
  for (let i = firstTested(); i < model.count; i++) {
    const term = model.at(i);
    const h: f32 = term.emtExcessM > 0 ? 1 : model.h(term);
    if (!(square(h) * term.outsideM2 >= square(OWN_DIRECTION_GRADIENT * term.distanceM))) continue;
    direction.copy(term.point, sky.count);
    addToBasis(direction);
  }

  // x lies in the basis, so this is all of the gradient that may not.
  if (faultFreeMoves()) {
    faultFree.writeSlopes(direction);
    space.toPointGradient(direction);
    direction.scale(model.h(model.at(FAULT_FREE)), sky.count);
  } else direction.clear(sky.count);
  for (let i = firstTested(); i < model.count; i++) {
    const term = model.at(i);
    const h = model.h(term);
    if (h > LEAST_H) direction.addScaled((-h * term.alpha) / term.distanceM, term.point, sky.count);
  }
  addToBasis(direction);
}
