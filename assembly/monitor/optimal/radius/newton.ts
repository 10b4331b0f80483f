/**
 * One iteration on the radius: the paper's Newton step, and a search along it. Its Hessian is
 *
 *     H = sum_i h_i Hess(T_i) + sum_i (h_i z_i / sigma_i) (n_i - gradient) (n_i - gradient)',   n_i the gradient of T_i.
 *
 * The first sum is bounded by a 2 by 2 matrix D on every satellite's pair of entries, and the second has one outer product
 * for each mode that carries weight. So the step takes a Cholesky factor of D, and by Woodbury's identity one of that rank.
 */
import { INFINITY, smaller, square } from "../../../math/single";
import { SymmetricMatrix } from "../../../math/symmetric";
import { SingleVector } from "../../../math/views";
import { MAX_SATELLITES } from "../../abi/generated";
import { SINGLES_ROOM } from "../../abi/memory";
import { sky } from "../../position/sky";
import { pay } from "../../work/account";
import {
  RADIUS_COLUMN,
  RADIUS_LINE,
  RADIUS_PROJECTION,
  RADIUS_SOLVE,
  RADIUS_STEP,
  RADIUS_TRIAL,
} from "../../work/costs";
import { before, beyond, tangentsMeet } from "../line-search";
import { Form, model, PAIR_POINT_BYTES, RadiusTerm, TermKind } from "./model";
import { entryOf, multiplyPoints, x } from "./space";
import * as space from "./space";

const MAX_RANK = 9;
/** Stands for an axis that may not move. */
const IMMOVABLE: f32 = 1e12;
/** The paper's I of I + H, as a share of the trace of D. */
const DAMPING: f32 = 0.1;
/** A term with a smaller h_i is left out of the step. */
const LEAST_H: f32 = 5e-3;
const LEAST_H_IN_HESSIAN: f32 = 0.025;
const MAX_TRIALS = 5;
/** The first trial goes this share of the step, and each that is still short this many times as far. */
const FIRST_T: f32 = 0.6;
const GROWTH: f32 = 2.5;
/** The search along a line ends where its slope is down to this share, or it has this share of the level left to gain. */
const FLAT_SHARE: f32 = 0.3;
const LINE_TOLERANCE: f32 = 5e-4;

/** The line is x - t g. */
export const g = changetype<SingleVector>(space.SPACE_END);
const spare = changetype<SingleVector>(space.SPACE_END + PAIR_POINT_BYTES);
const columns = changetype<SingleVector>(space.SPACE_END + 2 * PAIR_POINT_BYTES);
const curvatures = changetype<SingleVector>(memory.data(MAX_RANK * sizeof<f32>()));
const centring = changetype<SingleVector>(memory.data(MAX_RANK * sizeof<f32>()));
const y = changetype<SingleVector>(memory.data(MAX_RANK * sizeof<f32>()));
const capacitance = changetype<SymmetricMatrix>(memory.data(((MAX_RANK * (MAX_RANK + 1)) / 2) * sizeof<f32>()));
/** The inverse of D's Cholesky factor, which is lower triangular. */
const whitening = changetype<Form>(memory.data(offsetof<Form>()));
const product = changetype<Form>(memory.data(offsetof<Form>()));
const shared = changetype<Form>(memory.data(offsetof<Form>()));

function columnAt(index: i32): SingleVector {
  return columns.from(index * 2 * MAX_SATELLITES);
}

/** Bit 0 of `frozen` holds east still, and bit 1 north. */
function factoriseD(frozen: i32): void {
  let ee: f32 = 0;
  let en: f32 = 0;
  let nn: f32 = 0;
  let meanRatio: f32 = 0;
  let total: f32 = 0;
  for (let k = 0; k < sky.count; k++) {
    const weight = (sky.used >>> k) & 1 ? <f32>1 / square(space.scales[k]) : <f32>0;
    meanRatio += weight * space.varianceRatios[k];
    total += weight;
  }
  for (let i = 0; i < model.count; i++) {
    const term = model.at(i);
    if (!(term.h > 0)) continue;
    const factor = term.kind == TermKind.FaultFree ? meanRatio / total : <f32>1;
    ee += factor * term.slopes.ee;
    en += factor * term.slopes.en;
    nn += factor * term.slopes.nn;
  }
  const damping = DAMPING * (ee + nn);
  whitening.ee = <f32>1 / sqrt(frozen & 1 ? IMMOVABLE : ee + damping);
  const lower = en * whitening.ee;
  whitening.nn = <f32>1 / sqrt(frozen & 2 ? IMMOVABLE : nn + damping - square(lower));
  whitening.en = -lower * whitening.ee * whitening.nn;
}

/** Writes the term's part of the gradient, whitened, and adds it to g. */
function addGradient(term: RadiusTerm, part: SingleVector): void {
  const a = term.a;
  const slopes = term.slopes;
  const eastByEast = whitening.ee * slopes.ee;
  const eastByNorth = whitening.ee * slopes.en;
  const northByEast = whitening.en * slopes.ee + whitening.nn * slopes.en;
  const northByNorth = whitening.en * slopes.en + whitening.nn * slopes.nn;
  for (let k = 0, count = sky.count; k < count; k++) {
    const north = entryOf(x, k).north - entryOf(a, k).north;
    const east = entryOf(x, k).east - entryOf(a, k).east;
    const entry = entryOf(part, k);
    entry.north = northByEast * east + northByNorth * north;
    entry.east = eastByEast * east + eastByNorth * north;
  }
  if (term.kind == TermKind.FaultFree && pay(RADIUS_PROJECTION)) {
    space.weighForIntegrity(part);
    space.project(part);
  }
  g.addScaled(1, part, 2 * sky.count);
}

/** Writes g, for a model that has been solved at x. */
export function findRadiusStep(frozen: i32): void {
  if (changetype<usize>(columns) + MAX_RANK * PAIR_POINT_BYTES > SINGLES_ROOM) ERROR("they meet the singles");
  if (!pay(RADIUS_STEP, model.count)) return;
  const size = 2 * sky.count;
  factoriseD(frozen);
  g.clear(size);
  let rank = 0;
  for (let i = 0; i < model.count; i++) {
    const term = model.at(i);
    if (!(term.h > LEAST_H) || !pay(RADIUS_COLUMN)) continue;
    const isInHessian = rank < MAX_RANK && term.h > LEAST_H_IN_HESSIAN;
    addGradient(term, isInHessian ? columnAt(rank) : spare);
    if (!isInHessian) continue;
    // A column is h_i times its vector of the outer product.
    centring[rank] = term.kind > TermKind.FaultFree ? 0 : term.h;
    curvatures[rank++] = term.curvature / square(term.h);
  }
  if (!pay(RADIUS_SOLVE, (rank * (rank + 7)) >> 1)) return;
  for (let i = 0; i < rank; i++) {
    columnAt(i).addScaled(-centring[i], g, size);
    for (let j = 0; j <= i; j++) capacitance.row(i)[j] = columnAt(i).dot(columnAt(j), size);
    capacitance.row(i)[i] += <f32>1 / curvatures[i];
    y[i] = columnAt(i).dot(g, size);
  }
  // Without a factor, the step of D alone still leads down.
  if (capacitance.factoriseCholesky(rank)) {
    capacitance.solve(y, rank);
    for (let i = 0; i < rank; i++) g.addScaled(-y[i], columnAt(i), size);
  }
  for (let k = 0, count = sky.count; k < count; k++) {
    const entry = entryOf(g, k);
    entry.east = whitening.ee * entry.east + whitening.en * entry.north;
    entry.north *= whitening.nn;
  }
}

/** Writes the term's M at x. */
export function placeTerm(term: RadiusTerm): void {
  const size = 2 * sky.count;
  for (let k = 0; k < size; k++) spare[k] = x[k] - term.a[k];
  const isFaultFree = term.kind == TermKind.FaultFree;
  if (isFaultFree) {
    columns.copy(spare, size);
    space.weighForIntegrity(columns);
  }
  multiplyPoints(spare, isFaultFree ? columns : spare, term.start);
  term.linear.set(0, 0, 0);
  term.quadratic.set(0, 0, 0);
}

/** Sets each term's M along x - t g, and the model's slope at x. */
export function aimAlong(): bool {
  if (!pay(RADIUS_LINE, model.count)) return false;
  spare.copy(g, 2 * sky.count);
  space.weighForIntegrity(spare);
  let slope: f32 = 0;
  for (let i = 0; i < model.count; i++) {
    const term = model.at(i);
    const step = i == 0 ? spare : g;
    if (i < 2) {
      multiplyPoints(x, step, shared);
      multiplyPoints(g, step, term.quadratic);
    } else term.quadratic.set(model.at(1).quadratic.ee, model.at(1).quadratic.en, model.at(1).quadratic.nn);
    multiplyPoints(term.a, step, product);
    const linear = term.linear;
    linear.set((shared.ee - product.ee) * 2, (shared.en - product.en) * 2, (shared.nn - product.nn) * 2);
    if (term.h > 0) slope -= (term.slopes.ee * linear.ee + term.slopes.nn * linear.nn) / 2 + term.slopes.en * linear.en;
  }
  model.slope = slope;
  return slope < 0;
}

/** Makes x - t g the present point. */
export function moveBy(t: f32): void {
  x.addScaled(-t, g, 2 * sky.count);
  for (let i = 0; i < model.count; i++) {
    const term = model.at(i);
    term.start.ee += t * (t * term.quadratic.ee - term.linear.ee);
    term.start.en += t * (t * term.quadratic.en - term.linear.en);
    term.start.nn += t * (t * term.quadratic.nn - term.linear.nn);
  }
}

/** Where the line passes so far beyond an accuracy limit that its penalty outweighs any gain. */
function longestT(): f32 {
  let longest = INFINITY;
  for (let i = 1; i < model.count && model.at(i).kind != TermKind.Fault; i++) {
    const term = model.at(i);
    const isEast = term.kind == TermKind.EastLimit;
    const roomM2 = square(term.reachM + <f32>1 / term.weight) - (isEast ? term.start.ee : term.start.nn);
    const lengthM2 = isEast ? term.quadratic.ee : term.quadratic.nn;
    const middle = (isEast ? term.linear.ee : term.linear.nn) / (lengthM2 * 2);
    if (roomM2 > 0) longest = smaller(middle + sqrt(square(middle) + roomM2 / lengthM2), longest);
  }
  return longest;
}

/** After `aimAlong`: moves x to the best point found, with the model solved there. Returns its t. */
export function searchRadiusLine(): f32 {
  const startSlope = model.slope;
  let bestT: f32 = 0;
  let bestM = model.valueM;
  let bestLevelM = model.levelM;
  before.set(0, model.valueM, startSlope);
  // The minimum is bracketed once this is above 0.
  beyond.t = 0;
  let t: f32 = smaller(longestT(), smaller(FIRST_T, model.levelM / -startSlope));
  let lastT: f32 = 0;
  let guessM = model.levelM + (t * startSlope) / 2;
  for (let trial = 0; trial < MAX_TRIALS && pay(RADIUS_TRIAL, model.count); trial++) {
    model.solve(t, guessM);
    lastT = t;
    if (model.valueM < bestM) {
      bestT = t;
      bestM = model.valueM;
      bestLevelM = model.levelM;
      if (abs(model.slope) < FLAT_SHARE * -startSlope) break;
    }
    const isBefore = model.slope < 0 && model.valueM <= before.valueM;
    (isBefore ? before : beyond).set(t, model.valueM, model.slope);
    t = beyond.t > 0 ? tangentsMeet() : t * GROWTH;
    if (bestT > 0 && (before.t - t) * before.slope < LINE_TOLERANCE * bestLevelM) break;
    guessM = bestLevelM + smaller(((t - bestT) * before.slope) / 2, 0);
  }
  if (lastT != bestT && pay(RADIUS_TRIAL, model.count)) model.solve(bestT, bestLevelM);
  moveBy(bestT);
  return bestT;
}
