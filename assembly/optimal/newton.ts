/** The paper's iteration: solve (I + H) g = gradient, then search along -g. */
import { request } from "../abi/blocks";
import { differentiateLevel, differentiateLimits, gradient, hessian } from "./derivatives";
import { g } from "./line";
import { searchLine } from "./line-search";
import { space } from "./space";
import { widenBasis } from "./widen";

/** The paper's stopping rule. */
export const LEAST_IMPROVEMENT_M = 0.01;

/** On the axis in hand. */
export let iterationCount = 0;

export function resetIterations(): void {
  iterationCount = 0;
}

export function hasIterationsLeft(): bool {
  return iterationCount < request.maxIterations;
}

function findDirection(): void {
  widenBasis();
  differentiateLevel();
  differentiateLimits();
  const dimensions = space.dimensions;
  hessian.addToDiagonal(1, dimensions);
  g.copy(gradient, dimensions);
  // VPL(x) need not be convex. Where I + H has no factor, the gradient itself still leads down.
  if (hessian.factorise(dimensions)) hessian.solve(g, dimensions);
}

/** Moves x downhill until that stops paying, or the iterations run out. */
export function descend(): void {
  while (hasIterationsLeft()) {
    iterationCount++;
    findDirection();
    if (!(searchLine() >= LEAST_IMPROVEMENT_M)) return;
  }
}
