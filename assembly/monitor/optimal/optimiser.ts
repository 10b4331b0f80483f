/**
 * Finds the s that makes the level smallest. The search works on a model that has only the modes that carry weight.
 * Nothing it believes is trusted: each s that it proposes is measured again with every mode.
 */
import { Vector } from "../../math/views";
import { SCRATCH_END } from "../abi/memory";
import { Equation, Outcome } from "../levels/equation";
import { protectionLevelM } from "../levels/level";
import { measureModes } from "../levels/separation";
import { redundancyOf, sky, SKY_VECTOR_BYTES } from "../position/sky";
import { beginSearch, endSearch, pay } from "../work/account";
import { PROPOSE, SELECT_MODES, START } from "../work/costs";
import { SEARCH_END } from "./fault-free";
import { model } from "./model";
import { jumpToStart, LEAST_IMPROVEMENT_M, minimiseByNewton } from "./newton";
import { hasIterationsLeft, search } from "./search";
import { buildFirstModel, rebuildModel } from "./selection";
import { space } from "./space";

/** A second round is needed when the move has given weight to a mode that the model left out. */
const MAX_ROUNDS = 3;
/** The barrier needs a start strictly inside the accuracy limit. */
const START_INSIDE: f32 = 0.9;

const best = changetype<Outcome>(memory.data(offsetof<Outcome>()));
const latest = changetype<Outcome>(memory.data(offsetof<Outcome>()));
const bestCoefficients = changetype<Vector>(memory.data(SKY_VECTOR_BYTES));

/** Measures the equation at s, where the level is near `nearM`. True if s is the best so far. */
function judge(s: Vector, nearM: f64, equation: Equation): bool {
  measureModes(s, equation);
  latest.record(s, equation, protectionLevelM(equation, nearM));
  if (!latest.beats(best, equation)) return false;
  best.copy(latest);
  bestCoefficients.copy(s, sky.count);
  return true;
}

/**
 * Starts from s, the equation that was measured there, and its level. It leaves both at the best s found, and returns
 * its level. It searches until the work that is spent comes to `workEnd`, and then takes up to two measures more.
 */
export function optimise(startLevelM: f64, hasStart: bool, workEnd: i32, equation: Equation, s: Vector): f64 {
  if (SEARCH_END > SCRATCH_END) ERROR("SCRATCH is too small");
  search.iterations = 0;
  search.damping = 1;
  if (!hasIterationsLeft() || redundancyOf(sky.used) == 0 || !pay(START)) return startLevelM;
  if (!space.open(equation)) return startLevelM;
  best.record(s, equation, startLevelM);
  latest.copy(best);
  bestCoefficients.copy(s, sky.count);
  let isBest = space.drawInside(START_INSIDE, s) ? judge(s, startLevelM, equation) : true;

  for (let round = 0; round < MAX_ROUNDS && hasIterationsLeft(); round++) {
    beginSearch(workEnd);
    const hasModel = pay(SELECT_MODES, equation.count);
    if (hasModel) {
      if (round == 0) buildFirstModel(equation, s, <f32>latest.levelM);
      else rebuildModel(equation, s);
      if (round == 0 && hasStart) jumpToStart(equation.axis);
      minimiseByNewton();
    }
    const isFinished = endSearch();
    if (!hasModel || !pay(PROPOSE, space.dimensions)) break;
    space.writeCoefficients(s);
    isBest = judge(s, isFinished ? model.levelM : latest.levelM, equation);
    const surpriseM = abs(<f32>latest.levelM - model.levelM);
    const needsAnotherRound = surpriseM > LEAST_IMPROVEMENT_M || !latest.meetsEmt(equation);
    if (!isFinished || !needsAnotherRound) break;
  }
  if (!isBest) {
    s.copy(bestCoefficients, sky.count);
    measureModes(s, equation);
  }
  return best.levelM;
}
