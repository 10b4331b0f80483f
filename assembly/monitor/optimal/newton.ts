/**
 * The paper's "Iterative solution": Newton's method, with I added to the Hessian, and a search along each step.
 *
 *     (I + H) g = grad VPL(x)        x_new = x - t g, with the t at which VPL + mu B is least
 */
import { larger, smaller } from "../../math/single";
import { SymmetricMatrix } from "../../math/symmetric";
import { SingleVector, Vector } from "../../math/views";
import { SPARE_VECTOR } from "../abi/memory";
import { satellites, sky } from "../position/sky";
import { pay } from "../work/account";
import { DERIVATIVES, ITERATION, START } from "../work/costs";
import { addEmtPenalties, HESSIAN_BYTES, writeGradient, writeHessian } from "./derivatives";
import { g, jumpAlong, line, searchLine } from "./line-search";
import { model } from "./model";
import { addToBasis, growBasis, hasIterationsLeft, search } from "./search";
import { POINT_BYTES, SKY_POINT_BYTES, space } from "./space";
import { solveNewtonStep } from "./step";

/** The paper stops at an improvement below this, or after 10 iterations: the default, and the most, of `maxIterations`. */
export const LEAST_IMPROVEMENT_M: f32 = 0.01;
const LEAST_DAMPING: f32 = 0.02;
/** A search that ends within this share of the step has met a limit that the step knew nothing of, not the optimum. */
const BLOCKED_SHARE: f32 = 0.1;

const gradient = changetype<SingleVector>(memory.data(POINT_BYTES));
const hessian = changetype<SymmetricMatrix>(memory.data(HESSIAN_BYTES));
const start = changetype<Vector>(SPARE_VECTOR);
const startPoint = changetype<SingleVector>(memory.data(SKY_POINT_BYTES));

/** The stop is the same from a caller's start as from the baseline. */
export function minimiseByNewton(): void {
  while (hasIterationsLeft() && pay(ITERATION, model.count)) {
    search.iterations++;
    growBasis();
    if (!pay(DERIVATIVES, space.entries)) return;
    writeGradient(gradient);
    writeHessian(gradient, hessian);
    addEmtPenalties(gradient, hessian);
    solveNewtonStep(gradient, hessian, g);
    const improvementM = searchLine();
    const wasBlocked = improvementM > 0 && line.t < BLOCKED_SHARE;
    if (!(improvementM >= LEAST_IMPROVEMENT_M || wasBlocked)) return;
    search.damping = smaller(larger(search.damping / (line.t * 2), LEAST_DAMPING), 1);
  }
}

/**
 * The paper searches from the baseline in every epoch, though the optimum moves as slowly as the sky. A caller's start
 * lets the search skip the way there. It is taken only where the model finds it lower, so a bad one costs just time.
 */
export function jumpToStart(axis: i32): void {
  if (!pay(START)) return;
  for (let k = 0; k < sky.count; k++) start[k] = (sky.used >>> k) & 1 ? satellites.at(k).geometry.searchStart(axis) : 0;
  space.toNearestPoint(start, startPoint);
  const direction = changetype<SingleVector>(start);
  direction.copy(startPoint, sky.count);
  addToBasis(direction);
  for (let j = 0; j < space.dimensions; j++) g[j] = space.x[j] - startPoint.dot(space.basis(j), sky.count);
  jumpAlong();
}
