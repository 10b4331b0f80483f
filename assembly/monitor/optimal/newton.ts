/** The paper's iteration: a damped Newton step, then a search along it. */
import { larger, smaller } from "../../math/single";
import { SymmetricMatrix } from "../../math/symmetric";
import { SingleVector } from "../../math/views";
import { request } from "../abi/blocks";
import { pay } from "../work/account";
import { DERIVATIVES, ITERATION } from "../work/costs";
import { differentiateLevel, differentiatePenalties, HESSIAN_BYTES } from "./derivatives";
import { Line, LINE_BYTES } from "./line";
import { searchLine } from "./line-search";
import { Search } from "./search";
import { POINT_BYTES } from "./space";
import { findStep } from "./step";
import { widenBasis } from "./widen";

/** The paper's stopping rule. */
export const LEAST_IMPROVEMENT_M: f32 = 0.01;
const LEAST_DAMPING: f32 = 0.02;
/** A search that ends within this share of the step has met a limit that the step knew nothing of, not the optimum. */
const BLOCKED_SHARE: f32 = 0.1;

const gradient = changetype<SingleVector>(memory.data(POINT_BYTES));
const hessian = changetype<SymmetricMatrix>(memory.data(HESSIAN_BYTES));
const line = changetype<Line>(memory.data(LINE_BYTES));

export function hasIterationsLeft(search: Search): bool {
  return search.iterations < request.maxIterations;
}

/** Moves x downhill until that stops paying, or the iterations run out. */
export function descend(search: Search): void {
  while (hasIterationsLeft(search) && pay(ITERATION, search.model.count)) {
    search.iterations++;
    widenBasis(search);
    if (!pay(DERIVATIVES, search.space.entries)) return;
    differentiateLevel(search, gradient, hessian);
    differentiatePenalties(search, gradient, hessian);
    findStep(search, gradient, hessian, line.g);
    const improvementM = searchLine(line, search);
    const wasBlocked = improvementM > 0 && line.t < BLOCKED_SHARE;
    if (!(improvementM >= LEAST_IMPROVEMENT_M || wasBlocked)) return;
    search.damping = smaller(larger(search.damping / (line.t * 2), LEAST_DAMPING), 1);
  }
}
