/** The paper's iteration: a damped Newton step, then a search along it. */
import { request } from "../abi/blocks";
import { larger, smaller } from "../../math/elementary";
import { differentiateLevel, differentiatePenalties } from "./derivatives";
import { line } from "./line";
import { searchLine } from "./line-search";
import { findStep } from "./step";
import { widenBasis } from "./widen";

/** The paper's stopping rule. */
export const LEAST_IMPROVEMENT_M = 0.01;
const LEAST_DAMPING = 0.02;
/** A search that ends within this share of the step has met a limit that the step knew nothing of, not the optimum. */
const BLOCKED_SHARE = 0.1;

/** On the axis in hand. */
export let iterationCount = 0;
/** The factor on I in I + H. It suits levels of some metres, so it falls when the search goes well past a step. */
let damping = 1.0;

export function resetIterations(): void {
  iterationCount = 0;
  damping = 1;
}

export function hasIterationsLeft(): bool {
  return iterationCount < request.maxIterations;
}

/** Moves x downhill until that stops paying, or the iterations run out. */
export function descend(): void {
  while (hasIterationsLeft()) {
    iterationCount++;
    widenBasis();
    differentiateLevel();
    differentiatePenalties();
    findStep(damping);
    const improvementM = searchLine();
    const wasBlocked = improvementM > 0 && line.t < BLOCKED_SHARE;
    if (!(improvementM >= LEAST_IMPROVEMENT_M || wasBlocked)) return;
    damping = smaller(larger(damping / (2 * line.t), LEAST_DAMPING), 1);
  }
}
