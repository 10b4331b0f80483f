/**
 * Finds the s that makes the level smallest. The search works on a model that has only the modes that carry weight.
 * Nothing it believes is trusted: each s that it proposes is measured again with every mode.
 */
import { Vector } from "../../math/views";
import { s } from "../levels/axis";
import { protectionLevelM } from "../levels/level";
import { Outcome } from "../levels/outcome";
import { measureModes } from "../levels/separation";
import { redundancyOf, sky, SKY_VECTOR_BYTES } from "../position/sky";
import { focus, refocus } from "./focus";
import { descend, hasIterationsLeft, LEAST_IMPROVEMENT_M, resetIterations } from "./newton";
import { adoptPoint, drawInside, openSpace } from "./space";
import { model } from "./terms";

/** A second round is needed when the move has woken a mode that the model left out. */
const MAX_ROUNDS = 3;
/** The barrier needs a start strictly inside the accuracy limit. */
const START_INSIDE = 0.9;

const best = changetype<Outcome>(memory.data(offsetof<Outcome>()));
const latest = changetype<Outcome>(memory.data(offsetof<Outcome>()));
const bestCoefficients = changetype<Vector>(memory.data(SKY_VECTOR_BYTES));

/** True if s is the best so far. */
function judge(nearM: f64): bool {
  measureModes();
  latest.record(protectionLevelM(nearM));
  if (!latest.beats(best)) return false;
  best.copy(latest);
  bestCoefficients.copy(s, sky.count);
  return true;
}

/**
 * Starts from the baseline s, its mode table and its level. Returns the level of the best s found, and leaves that s
 * and its table in place. Returns 0, with nothing changed, where there is nothing to search.
 */
export function optimise(baselineLevelM: f64): f64 {
  resetIterations();
  if (!hasIterationsLeft() || redundancyOf(sky.used) == 0 || !openSpace()) return 0;
  best.record(baselineLevelM);
  latest.copy(best);
  bestCoefficients.copy(s, sky.count);
  let isBest = drawInside(START_INSIDE) ? judge(baselineLevelM) : true;

  for (let round = 0; round < MAX_ROUNDS && hasIterationsLeft(); round++) {
    if (round == 0) focus(latest.levelM);
    else refocus();
    descend();
    adoptPoint();
    isBest = judge(model.levelM);
    const surpriseM = abs(latest.levelM - model.levelM);
    if (!(surpriseM > LEAST_IMPROVEMENT_M) && latest.meetsEmt) break;
  }
  if (!isBest) {
    s.copy(bestCoefficients, sky.count);
    measureModes();
  }
  return best.levelM;
}
