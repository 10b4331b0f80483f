/** What the limits on accuracy and on the EMT add to the objective. */
import { larger } from "../../math/single";
import { ModelTerm } from "./model";

/** The paper's mu. An optimum on the accuracy limit is missed by about this many metres. */
export const BARRIER_WEIGHT_M: f32 = 0.01;
/**
 * The EMT has a quadratic penalty in place of a barrier, because the search may start beyond that limit. The penalty
 * begins this far inside it, and at the limit its slope is worth 10 m of level for each metre of threshold.
 */
const EMT_MARGIN_M: f32 = 0.02;
export const EMT_STIFFNESS_PER_M: f32 = 500;


@inline
export function emtExcessM(term: ModelTerm): f32 {
  return larger(term.thresholdM + EMT_MARGIN_M - term.thresholdMaxM, 0);
}
