/** Finds the horizontal position and its level: the corner of a box, or under the tight convention a radius. */
import { larger, square } from "../../math/elementary";
import { Vector } from "../../math/views";
import { EAST, NORTH, request, UP } from "../abi/blocks";
import { axisOfFigure, wantsShares } from "../faults/figures";
import { FaultList } from "../faults/modes";
import { baselineCoefficients, Equation, isTight } from "../levels/equation";
import { explainRadius, measureRadial, ownHorizontalLevelM, Radial } from "../levels/radial";
import { axisAlong, DIRECTIONS, directions } from "../position/directions";
import { accuracySigmaOf, applyToResiduals, sky, SKY_VECTOR_BYTES } from "../position/sky";
import { pay } from "../work/account";
import { SOLUTION } from "../work/costs";
import { RADIUS_MEASURES, spareWork, verticalMeasures } from "../work/plan";
import { CLOSING_MEASURES, solveAxis } from "./axis";
import { Solution } from "./solution";

/** A box that is turned by this many directions is the same box. */
const QUARTER_TURN = DIRECTIONS / 2;
const MAX_BOXES = 2;
/** A box is begun only with work for its two baselines, a short search on each, and the radius. */
const BOX_MEASURES = 2 * (2 + CLOSING_MEASURES) + RADIUS_MEASURES;
/** A radius this many times the box's longer side is set by a corner, and the box is turned to face that. */
const CORNER_RATIO = 1.2;
/** A turned box that comes this near the accuracy limit is held back by it, though the limit is on east and north. */
const NEAR_LIMIT_SHARE = 0.95;

/** The best position so far. It starts as the baseline. */
const bestEast = changetype<Vector>(memory.data(SKY_VECTOR_BYTES));
const bestNorth = changetype<Vector>(memory.data(SKY_VECTOR_BYTES));
const offsetM = changetype<Vector>(memory.data(2 * sizeof<f64>()));
const radial = changetype<Radial>(memory.data(offsetof<Radial>()));

function solveBox(list: FaultList, equation: Equation, solution: Solution): void {
  solution.testRatio = 0;
  for (let axis = EAST; axis <= NORTH; axis++) {
    solveAxis(axis, axis, list, equation, solution);
    solution.testRatio = larger(solution.testRatio, equation.worstTestRatio());
  }
  solution.hplM = sqrt(square(solution.on(EAST).levelM) + square(solution.on(NORTH).levelM));
  solution.baselineHplM = sqrt(square(solution.baseline(EAST).levelM) + square(solution.baseline(NORTH).levelM));
}

/** Searches along a direction and across it, and turns what it finds into the solution's east and north coefficients. */
function searchTurnedBox(turn: i32, list: FaultList, equation: Equation, solution: Solution): void {
  for (let side = EAST; side <= NORTH; side++) {
    solveAxis(axisAlong(turn + side * QUARTER_TURN), side, list, equation, solution);
  }
  if (!pay(SOLUTION)) return;
  const u = directions.at(turn);
  const east = solution.coefficients(EAST);
  const north = solution.coefficients(NORTH);
  for (let k = 0; k < sky.count; k++) {
    const across = north[k];
    north[k] = u.north * east[k] + u.east * across;
    east[k] = u.east * east[k] - u.north * across;
  }
}

/** How many of east and north miss the accuracy limit. */
function inaccuracyOf(east: Vector, north: Vector): i32 {
  const limitM = request.budget.sigmaAccMaxHor;
  return i32(accuracySigmaOf(east) > limitM) + i32(accuracySigmaOf(north) > limitM);
}

function adoptRadial(radial: Radial, solution: Solution): void {
  solution.hplM = radial.levelM;
  solution.testRatio = radial.testRatio;
}

/**
 * The coefficients that are best for a box are nearly the best for the radius, and far cheaper to find, so long as the
 * box faces the weakest direction. As on an axis, meeting the accuracy limit comes before the level.
 */
function searchRadius(list: FaultList, equation: Equation, solution: Solution): void {
  const east = solution.coefficients(EAST);
  const north = solution.coefficients(NORTH);
  let bestInaccuracy = inaccuracyOf(bestEast, bestNorth);
  let turn = bestInaccuracy ? 0 : radial.weakest % QUARTER_TURN;
  for (let box = 0; box < MAX_BOXES; box++) {
    if (spareWork(list.bulk, BOX_MEASURES + verticalMeasures()) < 0) return;
    searchTurnedBox(turn, list, equation, solution);
    measureRadial(list, solution.riskShare, east, north, radial);
    if (!pay(SOLUTION)) return;
    const inaccuracy = inaccuracyOf(east, north);
    if (inaccuracy == bestInaccuracy ? radial.levelM < solution.hplM : inaccuracy < bestInaccuracy) {
      bestInaccuracy = inaccuracy;
      bestEast.copy(east, sky.count);
      bestNorth.copy(north, sky.count);
      adoptRadial(radial, solution);
    }
    const sigmaAccM = larger(solution.on(EAST).sigmaAccM, solution.on(NORTH).sigmaAccM);
    const isHeldBack = inaccuracy > 0 || sigmaAccM > NEAR_LIMIT_SHARE * request.budget.sigmaAccMaxHor;
    const hasCorner = radial.levelM > CORNER_RATIO * larger(solution.on(EAST).levelM, solution.on(NORTH).levelM);
    const next = isHeldBack ? 0 : hasCorner ? radial.weakest % QUARTER_TURN : turn;
    if (next == turn) return;
    turn = next;
  }
}

function solveRadius(list: FaultList, equation: Equation, solution: Solution): void {
  measureRadial(list, solution.riskShare, bestEast, bestNorth, radial);
  if (!pay(SOLUTION)) return;
  adoptRadial(radial, solution);
  solution.baselineHplM = radial.levelM;
  for (let axis = EAST; axis <= NORTH; axis++) solution.on(axis).iterations = 0;
  if (solution.optimises && request.budget.sigmaAccMaxHor > 0) searchRadius(list, equation, solution);
  for (let axis = EAST; axis <= NORTH; axis++) {
    solution.adopt(axis, axis == EAST ? bestEast : bestNorth);
    solution.on(axis).levelM = solution.hplM;
  }
  if (<u32>axisOfFigure() >= <u32>UP) return;
  // The last position that was measured need not be the best.
  measureRadial(list, solution.riskShare, bestEast, bestNorth, radial);
  if (wantsShares()) explainRadius(list, radial);
}

/** It sets the solution's test ratio afresh, and leaves nothing of use in the equation. */
export function solveHorizontal(list: FaultList, equation: Equation, solution: Solution): void {
  if (isTight() || request.hasProtect) {
    baselineCoefficients(EAST, bestEast);
    baselineCoefficients(NORTH, bestNorth);
  }
  if (request.hasProtect) {
    offsetM[EAST] = solution.protectedM[EAST] - applyToResiduals(bestEast);
    offsetM[NORTH] = solution.protectedM[NORTH] - applyToResiduals(bestNorth);
    solution.ownHplM = ownHorizontalLevelM(list, solution.riskShare, bestEast, bestNorth, offsetM);
  }
  if (isTight()) solveRadius(list, equation, solution);
  else solveBox(list, equation, solution);
}
