/** Before each iteration, the basis takes in the directions that the step will need. */
import { larger, square } from "../../math/single";
import { SingleVector } from "../../math/views";
import { FAULT_FREE } from "../faults/modes";
import { firstTested } from "../levels/equation";
import { sky } from "../position/sky";
import { pay } from "../work/account";
import { WIDEN } from "../work/costs";
import { faultFreeMoves } from "./fault-free";
import { emtExcessM } from "./limits";
import { LEAST_SHARE, ModelTerm } from "./model";
import { Search } from "./search";
import { SKY_POINT_BYTES, Space } from "./space";

/** Rounds off the singular points a_i. No level is more than this above what the sharp point would give. */
export const ROUNDING_M: f32 = 0.005;
/** A term whose pull out of the basis is above this gets a direction of its own, so that the Hessian sees its ridge. */
const OWN_DIRECTION_PULL: f32 = 0.1;

const direction = changetype<SingleVector>(memory.data(SKY_POINT_BYTES));

/** Gives a term its coordinate on the newest vector of the basis. */
export function projectOnNewest(space: Space, term: ModelTerm): void {
  const coordinate = term.point.dot(space.basis(space.dimensions - 1), sky.count);
  term.a[space.dimensions - 1] = coordinate;
  term.outsideM2 = larger(term.outsideM2 - square(coordinate), square(ROUNDING_M));
}

/** It overwrites `direction`. */
export function widenBy(direction: SingleVector, search: Search): void {
  if (!pay(WIDEN, search.model.count + 2 * search.space.dimensions) || !search.space.extend(direction)) return;
  for (let i = firstTested(); i < search.model.count; i++) projectOnNewest(search.space, search.model.at(i));
}

export function widenBasis(search: Search): void {
  const model = search.model;
  for (let i = firstTested(); i < model.count; i++) {
    const term = model.at(i);
    const share: f32 = emtExcessM(term) > 0 ? 1 : model.h(term);
    if (!(square(share) * term.outsideM2 >= square(OWN_DIRECTION_PULL * term.distanceM))) continue;
    direction.copy(term.point, sky.count);
    widenBy(direction, search);
  }

  // x lies in the basis, so this is all of the gradient that may not.
  if (faultFreeMoves(model)) {
    search.faultFree.writeSlopes(model.at(FAULT_FREE), direction);
    search.space.toPointGradient(direction);
    direction.scale(model.h(model.at(FAULT_FREE)), sky.count);
  } else direction.clear(sky.count);
  for (let i = firstTested(); i < model.count; i++) {
    const term = model.at(i);
    const share = model.h(term);
    if (share > LEAST_SHARE) direction.addScaled((-share * term.alpha) / term.distanceM, term.point, sky.count);
  }
  widenBy(direction, search);
}
