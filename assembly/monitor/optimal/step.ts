/**
 * The paper's modified Newton step, (I + H) g = gradient, for VPL(x) + mu B(x). Its barrier keeps the accuracy limit:
 *
 *     B(x) = -log r(x)        grad B(x) = x / r(x)
 *
 * The paper adds the barrier's Hessian to H. That holds only within centimetres of the limit, so a search that has
 * reached the limit could only creep along it. Here the barrier's gradient is taken exactly, at the step's end y = x - g:
 * mu grad B(y) = lambda y, with lambda = mu / r(y).
 */
import { larger, square } from "../../math/single";
import { SymmetricMatrix } from "../../math/symmetric";
import { SingleVector } from "../../math/views";
import { pay } from "../work/account";
import { FACTORISE } from "../work/costs";
import { HESSIAN_BYTES } from "./derivatives";
import { search } from "./search";
import { POINT_BYTES, space } from "./space";

/** The paper's mu. An optimum on the accuracy limit is missed by about this many metres. */
export const BARRIER_MU_M: f32 = 0.01;
/** One is enough away from the accuracy limit. */
const MAX_FACTORISATIONS = 4;
/** Away from the limit, lambda is settled once it changes by less than this share of the damping. */
const SETTLED_SHARE: f32 = 0.05;

const factor = changetype<SymmetricMatrix>(memory.data(HESSIAN_BYTES));
const y = changetype<SingleVector>(memory.data(POINT_BYTES));

/** r(x) = (R_accuracy^2 - x'x) / 2 */
function barrierSlackM2(radiusM2: f32, lengthM2: f32): f32 {
  return (radiusM2 - lengthM2) / 2;
}

/** The lambda that the barrier asks for, if |y| falls as 1 / (1 + shrink (lambda' - lambda)). */
function nextLambda(lambda: f32, lengthM2: f32, radiusM2: f32, shrink: f32): f32 {
  const next = larger(lambda + (sqrt(lengthM2 / radiusM2) - 1) / shrink, 0);
  // From the lambda that puts y on the limit, r grows about linearly: so lambda r = mu is a quadratic.
  const lengthRatio = shrink * (next - lambda) + 1;
  const nextM2 = lengthM2 / square(lengthRatio);
  const slackM2 = barrierSlackM2(radiusM2, nextM2);
  const growthM2 = (nextM2 * shrink) / lengthRatio;
  const linear = slackM2 + next * growthM2;
  return next + (BARRIER_MU_M * 2) / (linear + sqrt(square(linear) + growthM2 * BARRIER_MU_M * 4));
}

/** Solves (I + H + lambda I) g = gradient + lambda x by a Cholesky factor, for each lambda in turn. */
export function solveNewtonStep(gradient: SingleVector, hessian: SymmetricMatrix, g: SingleVector): void {
  const dimensions = space.dimensions;
  let lambda: f32 = 0;
  for (let count = 0; count < MAX_FACTORISATIONS && pay(FACTORISE, space.entries); count++) {
    factor.copy(hessian, dimensions);
    factor.addToDiagonal(search.damping + lambda, dimensions);
    g.copy(gradient, dimensions);
    g.addScaled(lambda, space.x, dimensions);
    // VPL(x) need not be convex. Without a factor, g is left as the gradient, which still leads down.
    if (!factor.factoriseCholesky(dimensions)) return;
    factor.solve(g, dimensions);
    for (let j = 0; j < dimensions; j++) y[j] = space.x[j] - g[j];
    const lengthM2 = y.dot(y, dimensions);
    const slackM2 = barrierSlackM2(space.radiusM2, lengthM2);
    const wanted = BARRIER_MU_M / slackM2;
    if (slackM2 > 0 && abs(wanted - lambda) < SETTLED_SHARE * search.damping + lambda / 2) return;
    factor.forwardSubstitute(y, dimensions);
    lambda = nextLambda(lambda, lengthM2, space.radiusM2, y.dot(y, dimensions) / lengthM2);
  }
}
