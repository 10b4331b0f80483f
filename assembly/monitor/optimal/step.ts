/**
 * The paper's step, (I + H) g = gradient, by a Cholesky factorisation, for VPL(x) + mu B(x) with the barrier
 * B(x) = -log((R_accuracy^2 - x'x) / 2). The barrier is kept as it is and not
 * expanded to second order: that expansion holds only within centimetres of the accuracy limit, so a search that has
 * reached the limit could only creep along it. The step's end y = x - g then solves (I + H + lambda I) y = b, with
 * b = (I + H) x - gradient and lambda = mu / r(y), where r(y) = (R_accuracy^2 - y'y) / 2.
 */
import { larger, square } from "../../math/single";
import { SymmetricMatrix } from "../../math/symmetric";
import { SingleVector } from "../../math/views";
import { pay } from "../work/account";
import { FACTORISE } from "../work/costs";
import { HESSIAN_BYTES } from "./derivatives";
import { BARRIER_WEIGHT_M } from "./limits";
import { Search } from "./search";
import { POINT_BYTES } from "./space";

/** One is enough away from the accuracy limit. */
const MAX_FACTORISATIONS = 4;
/** Away from the limit, lambda is settled once it changes by less than this share of the damping. */
const SETTLED_SHARE: f32 = 0.05;

const factor = changetype<SymmetricMatrix>(memory.data(HESSIAN_BYTES));
const y = changetype<SingleVector>(memory.data(POINT_BYTES));

/** The lambda that the barrier asks for, if |y| falls as 1 / (1 + shrink (lambda' - lambda)). */
function nextLambda(lambda: f32, lengthM2: f32, radiusM2: f32, shrink: f32): f32 {
  const next = larger(lambda + (sqrt(lengthM2 / radiusM2) - 1) / shrink, 0);
  // From the lambda that puts y on the limit, r grows about linearly: so lambda r = mu is a quadratic.
  const stretch = shrink * (next - lambda) + 1;
  const nextM2 = lengthM2 / square(stretch);
  const roomM2 = (radiusM2 - nextM2) / 2;
  const growthM2 = (nextM2 * shrink) / stretch;
  const linear = roomM2 + next * growthM2;
  return next + (BARRIER_WEIGHT_M * 2) / (linear + sqrt(square(linear) + growthM2 * BARRIER_WEIGHT_M * 4));
}

export function findStep(search: Search, gradient: SingleVector, hessian: SymmetricMatrix, g: SingleVector): void {
  const space = search.space;
  const dimensions = space.dimensions;
  let lambda: f32 = 0;
  for (let count = 0; count < MAX_FACTORISATIONS && pay(FACTORISE, space.entries); count++) {
    factor.copy(hessian, dimensions);
    factor.addToDiagonal(search.damping + lambda, dimensions);
    g.copy(gradient, dimensions);
    g.addScaled(lambda, space.x, dimensions);
    // VPL(x) need not be convex. Without a factor, g is left as the gradient, which still leads down.
    if (!factor.factorise(dimensions)) return;
    factor.solve(g, dimensions);
    for (let j = 0; j < dimensions; j++) y[j] = space.x[j] - g[j];
    const lengthM2 = y.dot(y, dimensions);
    const roomM2 = (space.radiusM2 - lengthM2) / 2;
    const wanted = BARRIER_WEIGHT_M / roomM2;
    if (roomM2 > 0 && abs(wanted - lambda) < SETTLED_SHARE * search.damping + lambda / 2) return;
    factor.forwardSubstitute(y, dimensions);
    lambda = nextLambda(lambda, lengthM2, space.radiusM2, y.dot(y, dimensions) / lengthM2);
  }
}
