/** All that a search on one axis knows, and how its null-space basis grows. */
import { larger, square } from "../../math/single";
import { SingleVector } from "../../math/views";
import { FAULT_FREE } from "../faults/modes";
import { firstTested } from "../levels/equation";
import { sky } from "../position/sky";
import { pay } from "../work/account";
import { BASIS_VECTOR } from "../work/costs";
import { FAULT_FREE_BYTES, FaultFree, faultFreeMoves } from "./fault-free";
import { LEAST_H, Model, MODEL_BYTES, ModelTerm } from "./model";
import { SKY_POINT_BYTES, Space, SPACE_BYTES } from "./space";

/** It lies in the scratch area, behind the equation that it works on. */
@unmanaged
export class Search {
  /** Of the best s so far, measured with every mode. */
  levelM: f64;
  iterations: i32;
  /** The factor on I in I + H. It suits levels of some metres, so it falls when the search goes well past a step. */
  damping: f32;

  get space(): Space {
    return changetype<Space>(changetype<usize>(this) + offsetof<Search>());
  }

  get model(): Model {
    return changetype<Model>(changetype<usize>(this.space) + SPACE_BYTES);
  }

  get faultFree(): FaultFree {
    return changetype<FaultFree>(changetype<usize>(this.model) + MODEL_BYTES);
  }
}

export const SEARCH_BYTES = <i32>offsetof<Search>() + SPACE_BYTES + MODEL_BYTES + FAULT_FREE_BYTES;

/** Rounds off the singular points a_i. No level is more than this above what the sharp point would give. */
export const SINGULAR_RADIUS_M: f32 = 0.005;
/** A term with more gradient than this outside the basis gets its own direction, so that the Hessian sees its ridge. */
const OWN_DIRECTION_GRADIENT: f32 = 0.1;

const direction = changetype<SingleVector>(memory.data(SKY_POINT_BYTES));

/** Gives a term its coordinate on the newest vector of the basis. */
export function projectOnNewest(space: Space, term: ModelTerm): void {
  const coordinate = term.point.dot(space.basis(space.dimensions - 1), sky.count);
  term.a[space.dimensions - 1] = coordinate;
  term.outsideM2 = larger(term.outsideM2 - square(coordinate), square(SINGULAR_RADIUS_M));
}

/** It overwrites `direction`. */
export function addToBasis(direction: SingleVector, search: Search): void {
  if (!pay(BASIS_VECTOR, search.model.count + 2 * search.space.dimensions) || !search.space.extendBasis(direction))
    return;
  for (let i = firstTested(); i < search.model.count; i++) projectOnNewest(search.space, search.model.at(i));
}

/** Before each iteration, the basis takes in the directions that the step will need. */
export function growBasis(search: Search): void {
  const model = search.model;
  for (let i = firstTested(); i < model.count; i++) {
    const term = model.at(i);
    const h: f32 = term.emtExcessM > 0 ? 1 : model.h(term);
    if (!(square(h) * term.outsideM2 >= square(OWN_DIRECTION_GRADIENT * term.distanceM))) continue;
    direction.copy(term.point, sky.count);
    addToBasis(direction, search);
  }

  // x lies in the basis, so this is all of the gradient that may not.
  if (faultFreeMoves(model)) {
    search.faultFree.writeSlopes(model.at(FAULT_FREE), direction);
    search.space.toPointGradient(direction);
    direction.scale(model.h(model.at(FAULT_FREE)), sky.count);
  } else direction.clear(sky.count);
  for (let i = firstTested(); i < model.count; i++) {
    const term = model.at(i);
    const h = model.h(term);
    if (h > LEAST_H) direction.addScaled((-h * term.alpha) / term.distanceM, term.point, sky.count);
  }
  addToBasis(direction, search);
}
