/**
 * Proposes the east and north coefficients that make the tight convention's radius smallest. As on an axis, the search
 * sees only the modes that carry weight, and nothing that it believes is trusted.
 */
import { INFINITY, larger, smaller, square, upperTailInverse } from "../../../math/single";
import { SingleVector, Vector } from "../../../math/views";
import { EAST, NORTH, request, SCRATCH_END } from "../../abi/memory";
import { FAULT_FREE, FaultList } from "../../faults/modes";
import { DIRECTIONS, directions, RADIUS_PER_FACE, subsetEast, subsetNorth } from "../../levels/polygon";
import * as planar from "../../levels/polygon";
import { demands, horizontalK, measureWithBiases, Radial } from "../../levels/radial";
import { integrityFit } from "../../position/least-squares";
import { accuracySigmaOf, satellites, sky } from "../../position/sky";
import { pay } from "../../work/account";
import { RADIUS_MODE, RADIUS_PROPOSE, RADIUS_START, RADIUS_TRIAL } from "../../work/costs";
import { hasIterationsLeft, search } from "../search";
import { Form, MAX_RADIUS_TERMS, model, MODEL_END, RadiusTerm, TermKind } from "./model";
import { aimAlong, findRadiusStep, g, moveBy, placeTerm, searchRadiusLine } from "./newton";
import { multiplyPoints, x } from "./space";
import * as space from "./space";

/** A proposal stays this share of the way to the accuracy limit. */
const INSIDE_SHARE: f32 = 0.999;
/** Beyond that limit, a penalty's slope is 1 at one part in this many of the level, or of ten times the limit. */
const PENALTY_WEIGHT: f32 = 100;
/** A face whose z^2 is this much above that at which it would use up the budget takes under a thousandth of it. */
const FAR_SQUARE: f32 = 14;
const LEAST_MODEL_RISK: f32 = 0.5;
/** An iteration that gains less than this share of the level is the last, unless another mode stopped it this early. */
const SETTLED_SHARE: f32 = 0.003;
const BLOCKED_T: f32 = 0.1;
/** A start from another sky can lie in a valley along which the gains are small. */
const SETTLED_FROM_START: f32 = 0.001;
/** No useful point lies further out. */
const MAX_SQUARE_M2: f32 = 1e20;
const BOTH_FROZEN = (1 << EAST) | (1 << NORTH);

/** The paper's R_accuracy, for east and north. */
const limitsM = changetype<SingleVector>(memory.data(2 * sizeof<f32>()));
const squaresM2 = changetype<Form>(memory.data(offsetof<Form>()));
/** Bit 0 for east, and 1 for north: no position meets the accuracy limit there, so it keeps the baseline. */
let frozen = 0;

function addTerm(kind: TermKind, weight: f32): RadiusTerm {
  const term = model.at(model.count++);
  term.kind = kind;
  term.weight = weight;
  term.alpha = 1;
  term.aloneZ = weight > 2 ? upperTailInverse(<f32>1 / weight) : weight > 1 ? 0 : -INFINITY;
  term.farZ = sqrt(square(larger(term.aloneZ, 0)) + FAR_SQUARE);
  return term;
}

function addMode(list: FaultList, index: i32, weight: f32, k: f32): void {
  measureWithBiases(list, index);
  const isFault = index != FAULT_FREE;
  const term = addTerm(isFault ? TermKind.Fault : TermKind.FaultFree, weight);
  let thresholdsM: f32 = 0;
  let addedM: f32 = 0;
  term.reachM = 0;
  for (let j = 0; j < DIRECTIONS; j++) {
    const sigmaM = <f32>planar.error.sigmaAlong(directions.at(j));
    term.sigmasM[j] = sigmaM;
    term.biasesM[j] = isFault ? planar.biasesM[j] : planar.biasesM[j] / sigmaM;
    term.reachM = larger(planar.biasesM[j] + term.farZ * sigmaM, term.reachM);
    if (!sky.hasAccuracyBias) continue;
    thresholdsM += k * <f32>planar.separation.sigmaAlong(directions.at(j));
    addedM += planar.separationBiasesM[j];
  }
  if (thresholdsM > 0) term.alpha += addedM / thresholdsM;
  // The fault-free variance grows with the distance from least squares.
  if (!isFault && pay(RADIUS_MODE, 1)) integrityFit.writeHorizontal(integrityFit.weights, subsetEast, subsetNorth);
  space.toPoint(subsetEast, subsetNorth, term.a);
  placeTerm(term);
  if (isFault) return;
  term.start.ee += <f32>integrityFit.ee;
  term.start.en += <f32>integrityFit.en;
  term.start.nn += <f32>integrityFit.nn;
}

function addLimits(k: f32): void {
  const limitM = request.budget.sigmaAccMaxHor;
  frozen = 0;
  for (let axis = EAST; axis <= NORTH; axis++) {
    const leastM = accuracySigmaOf(space.mostAccurate(axis));
    const radiusM = limitM > leastM ? INSIDE_SHARE * k * sqrt(<f32>((limitM - leastM) * (limitM + leastM))) : <f32>0;
    limitsM[axis] = radiusM;
    if (!(radiusM > 0)) frozen |= 1 << axis;
    if (!(radiusM > 0 && radiusM < model.levelM * 2) || !pay(RADIUS_MODE)) continue;
    const term = addTerm(TermKind.EastLimit + axis, PENALTY_WEIGHT / smaller(model.levelM, radiusM * 10));
    term.reachM = radiusM;
    term.a.clear(2 * sky.count);
    placeTerm(term);
  }
}

/** `radial` is the last that was measured, at these coefficients. */
function buildModel(list: FaultList, radial: Radial, east: Vector, north: Vector): void {
  const k = <f32>horizontalK(list);
  space.open(k);
  space.toPoint(east, north, x);
  model.levelM = <f32>(radial.levelM / RADIUS_PER_FACE);
  model.count = 0;
  const perRisk = <f32>(2 / radial.risk);
  if (pay(RADIUS_MODE)) addMode(list, FAULT_FREE, perRisk, k);
  if (pay(RADIUS_MODE)) addLimits(k);
  for (let i = 0; i < demands.count && model.count < MAX_RADIUS_TERMS && pay(RADIUS_MODE); i++) {
    const index = <i32>demands.itemAt(i);
    addMode(list, index, perRisk * <f32>list.at(index).prior, k);
  }
  if (!pay(RADIUS_TRIAL, model.count)) return;
  // The modes that are left out keep the risk that they have here.
  model.risk = smaller(larger(model.weigh(0), LEAST_MODEL_RISK), 1);
  model.solve(0, model.levelM);
}

/** Moves to the caller's start if that is lower; else false. */
function jumpToStart(): bool {
  if (!pay(RADIUS_PROPOSE)) return false;
  for (let k = 0; k < sky.count; k++) {
    subsetEast[k] = satellites.at(k).geometry.searchStart(EAST);
    subsetNorth[k] = satellites.at(k).geometry.searchStart(NORTH);
  }
  space.toPoint(subsetEast, subsetNorth, g);
  space.project(g);
  for (let k = 0; k < 2 * sky.count; k++) g[k] = frozen & (1 << (k & 1)) ? 0 : x[k] - g[k];
  const startM = model.valueM;
  const levelM = model.levelM;
  if (!aimAlong() || !pay(RADIUS_TRIAL, 2 * model.count)) return false;
  model.solve(1, levelM);
  const isLower = model.valueM < startM;
  if (isLower) moveBy(1);
  else model.solve(0, levelM);
  return isLower;
}

/**
 * Searches from the position that `radial` was measured at, until the iterations or the search's work run out. False if
 * it did not get as far as a model.
 */
export function searchRadius(list: FaultList, radial: Radial, hasStart: bool, east: Vector, north: Vector): bool {
  if (MODEL_END > SCRATCH_END) ERROR("SCRATCH is too small");
  if (!pay(RADIUS_START)) return false;
  buildModel(list, radial, east, north);
  if (frozen == BOTH_FROZEN) return false;
  const settledShare = hasStart && jumpToStart() ? SETTLED_FROM_START : SETTLED_SHARE;
  while (hasIterationsLeft()) {
    const startM = model.valueM;
    findRadiusStep(frozen);
    if (!aimAlong()) break;
    search.iterations++;
    const t = searchRadiusLine();
    const wasBlocked = t > 0 && t < BLOCKED_T;
    if (!(startM - model.valueM > settledShare * startM || wasBlocked)) break;
  }
  return true;
}

/** After `searchRadius`. False if its point is of no use. */
export function proposeRadius(east: Vector, north: Vector): bool {
  multiplyPoints(x, x, squaresM2);
  if (!(squaresM2.ee + squaresM2.nn < MAX_SQUARE_M2)) return false;
  for (let axis = EAST; axis <= NORTH; axis++) {
    if (frozen & (1 << axis)) continue;
    const share = smaller(limitsM[axis] / sqrt(axis == EAST ? squaresM2.ee : squaresM2.nn), 1);
    space.writeCoefficients(axis, share, axis == EAST ? east : north);
  }
  return true;
}
