/**
 * The paper searches from the baseline in every epoch, though the optimum moves as slowly as the sky. A caller's start
 * lets the search skip the way there. It is taken only where the model finds it lower, so a bad one costs just time.
 */
import { SingleVector, Vector } from "../../math/views";
import { SPARE_VECTOR } from "../abi/scratch";
import { satellites, sky } from "../position/sky";
import { pay } from "../work/account";
import { START } from "../work/costs";
import { Line, LINE_BYTES } from "./line";
import { jumpAlong } from "./line-search";
import { Search } from "./search";
import { SKY_POINT_BYTES } from "./space";
import { widenBy } from "./widen";

const coefficients = changetype<Vector>(SPARE_VECTOR);
const point = changetype<SingleVector>(memory.data(SKY_POINT_BYTES));
const line = changetype<Line>(memory.data(LINE_BYTES));

/** After `focus`, on east, north or up. */
export function jumpToStart(axis: i32, search: Search): void {
  const space = search.space;
  if (!pay(START)) return;
  for (let k = 0; k < sky.count; k++)
    coefficients[k] = (sky.used >>> k) & 1 ? satellites.at(k).geometry.searchStart(axis) : 0;
  space.toNearestPoint(coefficients, point);
  const direction = changetype<SingleVector>(coefficients);
  direction.copy(point, sky.count);
  widenBy(direction, search);
  for (let j = 0; j < space.dimensions; j++) line.g[j] = space.x[j] - point.dot(space.basis(j), sky.count);
  jumpAlong(line, search);
}
