/**
 * The paper's step, (I + H) g = gradient, for the objective with its barrier. The barrier is kept as it is and not
 * expanded to second order: that expansion holds only within centimetres of the accuracy limit, so a search that has
 * reached the limit could only creep along it. The step's end y = x - g then solves (I + H + lambda I) y = b, with
 * b = (I + H) x - gradient and lambda = mu / r(y), where r(y) = (R_accuracy^2 - y'y) / 2.
 */
import { larger, square } from "../../math/elementary";
import { SymmetricMatrix } from "../../math/symmetric";
import { Vector } from "../../math/views";
import { gradient, hessian, HESSIAN_BYTES } from "./derivatives";
import { BARRIER_WEIGHT_M } from "./limits";
import { g } from "./line";
import { POINT_BYTES, space, x } from "./space";

/** One is enough away from the accuracy limit. */
const MAX_FACTORISATIONS = 4;
/** Away from the limit, lambda is settled once it changes by less than this share of the damping. */
const SETTLED_SHARE = 0.05;

const factor = changetype<SymmetricMatrix>(memory.data(HESSIAN_BYTES));
const y = changetype<Vector>(memory.data(POINT_BYTES));

/** Sets g for this lambda. False if the matrix has no Cholesky factor. */
function solveFor(damping: f64, lambda: f64): bool {
  const dimensions = space.dimensions;
  factor.copy(hessian, dimensions);
  factor.addToDiagonal(damping + lambda, dimensions);
  g.copy(gradient, dimensions);
  g.addScaled(lambda, x, dimensions);
  if (!factor.factorise(dimensions)) return false;
  factor.solve(g, dimensions);
  return true;
}

/** The lambda that the barrier asks for, if |y| falls as 1 / (1 + shrink (lambda' - lambda)). */
function nextLambda(lambda: f64, lengthM2: f64, shrink: f64): f64 {
  let next = larger(lambda + (sqrt(lengthM2 / space.radiusM2) - 1) / shrink, 0);
  // From the lambda that puts y on the limit, r grows about linearly: so lambda r = mu is a quadratic.
  const stretch = 1 + shrink * (next - lambda);
  const nextM2 = lengthM2 / square(stretch);
  const roomM2 = (space.radiusM2 - nextM2) / 2;
  const growthM2 = (nextM2 * shrink) / stretch;
  const linear = roomM2 + next * growthM2;
  next += (2 * BARRIER_WEIGHT_M) / (linear + sqrt(square(linear) + 4 * growthM2 * BARRIER_WEIGHT_M));
  return next;
}

/** `damping` is the factor on I. */
export function findStep(damping: f64): void {
  const dimensions = space.dimensions;
  let lambda = 0.0;
  for (let count = 0; count < MAX_FACTORISATIONS; count++) {
    // VPL(x) need not be convex. Without a factor, g is left as the gradient, which still leads down.
    if (!solveFor(damping, lambda)) return;
    for (let j = 0; j < dimensions; j++) y[j] = x[j] - g[j];
    const lengthM2 = y.dot(y, dimensions);
    const roomM2 = (space.radiusM2 - lengthM2) / 2;
    const wanted = BARRIER_WEIGHT_M / roomM2;
    if (roomM2 > 0 && abs(wanted - lambda) < SETTLED_SHARE * damping + lambda / 2) return;
    factor.forwardSubstitute(y, dimensions);
    lambda = nextLambda(lambda, lengthM2, y.dot(y, dimensions) / lengthM2);
  }
}
