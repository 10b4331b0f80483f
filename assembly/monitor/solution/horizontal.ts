/** Finds the horizontal position and its level: the corner of a box, or under the tight convention a radius. */
import { larger, square } from "../../math/elementary";
import { Vector } from "../../math/views";
import { EAST, NORTH, request } from "../abi/memory";
import { FaultList, isFigureHorizontal, wantsShares } from "../faults/modes";
import { baselineCoefficients, Equation, isTight } from "../levels/equation";
import { RADIUS_PER_FACE } from "../levels/polygon";
import { explainRadius, measureRadial, ownHorizontalLevelM, Radial } from "../levels/radial";
import { model } from "../optimal/radius/model";
import { proposeRadius, searchRadius } from "../optimal/radius/optimiser";
import { hasIterationsLeft, search } from "../optimal/search";
import { accuracySigmaOf, applyToResiduals, redundancyOf, sky, SKY_VECTOR_BYTES } from "../position/sky";
import {
  beginSearch,
  endSearch,
  pay,
  priceOf,
  RADIUS_MEASURES,
  spareWork,
  spentWork,
  verticalMeasures,
} from "../work/account";
import { RADIUS_PROPOSE, SOLUTION, USUAL_MEASURE } from "../work/costs";
import { solveAxis } from "./axis";
import { Solution } from "./solution";

/** Another round is needed when the move has given weight to a mode that the model left out. */
const MAX_ROUNDS = 3;
const SURPRISE_SHARE: f32 = 0.005;
/** With less work, a search would not get beyond its model. */
const LEAST_SEARCH_MEASURES = 2;

/** The best position so far. It starts as the baseline. */
const bestEast = changetype<Vector>(memory.data(SKY_VECTOR_BYTES));
const bestNorth = changetype<Vector>(memory.data(SKY_VECTOR_BYTES));
const offsetM = changetype<Vector>(memory.data(2 * sizeof<f64>()));
const radial = changetype<Radial>(memory.data(offsetof<Radial>()));

function solveBox(list: FaultList, equation: Equation, solution: Solution): void {
  solution.testRatio = 0;
  for (let axis = EAST; axis <= NORTH; axis++) {
    solveAxis(axis, list, equation, solution);
    solution.testRatio = larger(solution.testRatio, equation.worstTestRatio());
  }
  solution.hplM = sqrt(square(solution.on(EAST).levelM) + square(solution.on(NORTH).levelM));
  solution.baselineHplM = sqrt(square(solution.baseline(EAST).levelM) + square(solution.baseline(NORTH).levelM));
}

/** How many of east and north miss the accuracy limit. */
function inaccuracyOf(east: Vector, north: Vector): i32 {
  const limitM = request.budget.sigmaAccMaxHor;
  return i32(accuracySigmaOf(east) > limitM) + i32(accuracySigmaOf(north) > limitM);
}

function adoptRadial(solution: Solution): void {
  solution.hplM = radial.levelM;
  solution.testRatio = radial.testRatio;
}

/** As on an axis, meeting the accuracy limit comes before the level. */
function optimiseRadius(list: FaultList, solution: Solution): void {
  const east = solution.coefficients(EAST);
  const north = solution.coefficients(NORTH);
  let bestInaccuracy = inaccuracyOf(bestEast, bestNorth);
  east.copy(bestEast, sky.count);
  north.copy(bestNorth, sky.count);
  for (let round = 0; round < MAX_ROUNDS && hasIterationsLeft(); round++) {
    const spare = spareWork(list.effectiveCount, RADIUS_MEASURES + verticalMeasures());
    const work = request.budget.sigmaAccMaxVert > 0 ? spare >> 1 : spare;
    if (work < LEAST_SEARCH_MEASURES * priceOf(USUAL_MEASURE, list.effectiveCount)) return;
    beginSearch(spentWork() + work);
    const hasModel = searchRadius(list, radial, round == 0 && solution.hasStart, east, north);
    const isFinished = endSearch();
    if (!hasModel || !pay(RADIUS_PROPOSE) || !proposeRadius(east, north)) return;
    const promisedM = model.levelM * <f32>RADIUS_PER_FACE;
    measureRadial(list, solution.riskShare, east, north, radial);
    if (!pay(SOLUTION)) return;
    const inaccuracy = inaccuracyOf(east, north);
    const isBest = inaccuracy == bestInaccuracy ? radial.levelM < solution.hplM : inaccuracy < bestInaccuracy;
    if (isBest) {
      bestInaccuracy = inaccuracy;
      bestEast.copy(east, sky.count);
      bestNorth.copy(north, sky.count);
      adoptRadial(solution);
    }
    if (!isFinished || !(abs(<f32>radial.levelM - promisedM) > SURPRISE_SHARE * promisedM)) return;
  }
}

function solveRadius(list: FaultList, solution: Solution): void {
  takeBaseline();
  measureRadial(list, solution.riskShare, bestEast, bestNorth, radial);
  if (!pay(SOLUTION)) return;
  adoptRadial(solution);
  solution.baselineHplM = radial.levelM;
  search.iterations = 0;
  if (solution.optimises && request.budget.sigmaAccMaxHor > 0 && redundancyOf(sky.used) > 0)
    optimiseRadius(list, solution);
  for (let axis = EAST; axis <= NORTH; axis++) {
    solution.adopt(axis, axis == EAST ? bestEast : bestNorth);
    solution.on(axis).levelM = solution.hplM;
    solution.on(axis).iterations = search.iterations;
  }
  if (!isFigureHorizontal()) return;
  // The last position that was measured need not be the best.
  measureRadial(list, solution.riskShare, bestEast, bestNorth, radial);
  if (wantsShares()) explainRadius(list, radial);
}

function takeBaseline(): void {
  baselineCoefficients(EAST, bestEast);
  baselineCoefficients(NORTH, bestNorth);
}

/** The horizontal level of the caller's own position. With a long list it leaves nothing of use in the equation. */
export function protectHorizontally(list: FaultList, solution: Solution): void {
  if (!pay(SOLUTION)) return;
  takeBaseline();
  offsetM[EAST] = solution.protectedM[EAST] - applyToResiduals(bestEast);
  offsetM[NORTH] = solution.protectedM[NORTH] - applyToResiduals(bestNorth);
  solution.ownHplM = ownHorizontalLevelM(list, solution.riskShare, bestEast, bestNorth, offsetM);
}

/** It sets the solution's test ratio afresh, and leaves nothing of use in the equation. */
export function solveHorizontal(list: FaultList, equation: Equation, solution: Solution): void {
  if (isTight()) solveRadius(list, solution);
  else solveBox(list, equation, solution);
}
