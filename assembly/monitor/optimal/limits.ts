/** What the limits on accuracy and on the EMT add to the objective. */
import { larger } from "../../math/elementary";
import { axis } from "../levels/axis";
import { Term } from "./terms";

/** The paper's mu. An optimum on the accuracy limit is missed by about this many metres. */
export const BARRIER_WEIGHT_M = 0.01;
/**
 * The EMT has a quadratic penalty in place of a barrier, because the search may start beyond that limit. The penalty
 * begins this far inside it, and at the limit its slope is worth 10 m of level for each metre of threshold.
 */
const EMT_MARGIN_M = 0.02;
export const EMT_STIFFNESS_PER_M = 500.0;


@inline
export function emtExcessM(term: Term): f64 {
  return term.limitsEmt ? larger(term.thresholdM + EMT_MARGIN_M - axis.emtMaxM, 0) : 0;
}
