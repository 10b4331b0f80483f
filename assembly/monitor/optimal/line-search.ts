/** The paper's min over t of VPL(x - t g) + mu B(x - t g): Newton's method in t, kept inside a bracket. */
import { larger, log, smaller, square } from "../../math/single";
import { SingleVector } from "../../math/views";
import { firstTested, isPaper } from "../levels/equation";
import { pay } from "../work/account";
import { LINE, TRIAL } from "../work/costs";
import { faultFree } from "./fault-free";
import { EMT_PENALTY_PER_M, model } from "./model";
import { POINT_BYTES, space } from "./space";
import { BARRIER_MU_M } from "./step";

/** The paper's g. */
export const g = changetype<SingleVector>(memory.data(POINT_BYTES));

/** The objective along x - t g. Every squared distance is a quadratic in t, so a trial costs nothing per dimension. */
@unmanaged
class Line {
  /** g'g */
  lengthM2: f32;
  /** The line meets the accuracy limit at these two t, the first of them negative. */
  entry: f32;
  exit: f32;

  // At the last trial. Slopes and curvatures are derivatives with respect to t.
  t: f32;
  levelSlope: f32;
  valueM: f32;
  slope: f32;
  curvature: f32;

  /** Starts at x, and places the search's terms there. Where g is zero, no other t may be tried. */
  begin(): void {
    const dimensions = space.dimensions;
    this.lengthM2 = g.dot(g, dimensions);
    for (let i = firstTested(); i < model.count; i++) {
      const term = model.at(i);
      let startM2 = term.outsideM2;
      let alongM2: f32 = 0;
      for (let j = 0; j < dimensions; j++) {
        const away = space.x[j] - term.a[j];
        startM2 += away * away;
        alongM2 += away * g[j];
      }
      term.startM2 = startM2;
      term.alongM2 = alongM2;
    }
    if (!isPaper()) faultFree.aim(g);
    const middle = space.x.dot(g, dimensions) / this.lengthM2;
    const half = sqrt(square(middle) + (space.radiusM2 - space.x.dot(space.x, dimensions)) / this.lengthM2);
    this.entry = middle - half;
    this.exit = middle + half;
    this.place(0);
  }

  /** Moves the search's terms to x - t g. */
  place(t: f32): void {
    this.t = t;
    for (let i = firstTested(); i < model.count; i++) {
      const term = model.at(i);
      term.distanceM = sqrt(larger(term.startM2 + t * (t * this.lengthM2 - term.alongM2 * 2), term.outsideM2));
    }
    if (!isPaper()) faultFree.place(t);
  }

  /** After the terms are placed and weighed: the objective, up to a constant, and its two derivatives. */
  assess(): void {
    const t = this.t;
    // The Hessian along the line: sum h T'' + sum (h z / sigma) (VPL' - T')^2, with the square multiplied out.
    let levelSlope: f32 = 0;
    let curvature: f32 = 0;
    let weights: f32 = 0;
    let weightedSlopes: f32 = 0;
    let weightedSquares: f32 = 0;
    let penaltyM: f32 = 0;
    let penaltySlope: f32 = 0;
    for (let i = 0; i < model.count; i++) {
      const term = model.at(i);
      const excessM = term.emtExcessM;
      if (term.hNumerator == 0 && excessM == 0) continue;
      let slope: f32;
      let ownCurvature: f32;
      if (i < firstTested()) {
        slope = faultFree.biasSlope + term.z * faultFree.sigmaSlope;
        ownCurvature = faultFree.biasCurvature + term.z * faultFree.sigmaCurvature;
      } else {
        const perMetre = <f32>1 / term.distanceM;
        const rate = (t * this.lengthM2 - term.alongM2) * perMetre;
        slope = term.alpha * rate;
        ownCurvature = term.alpha * (this.lengthM2 - rate * rate) * perMetre;
      }
      const h = model.h(term);
      const weight = model.hZOverSigma(term);
      levelSlope += h * slope;
      curvature += h * ownCurvature;
      weights += weight;
      weightedSlopes += weight * slope;
      weightedSquares += weight * slope * slope;
      if (excessM == 0) continue;
      penaltyM += (EMT_PENALTY_PER_M / 2) * excessM * excessM;
      penaltySlope += EMT_PENALTY_PER_M * excessM * slope;
      curvature += EMT_PENALTY_PER_M * (slope * slope + excessM * ownCurvature);
    }
    this.levelSlope = levelSlope;
    curvature += weightedSquares + levelSlope * (levelSlope * weights - weightedSlopes * 2);
    // On the line, the barrier is B = -log((t - entry) (exit - t)), up to a constant.
    const perBehind = <f32>1 / (t - this.entry);
    const perAhead = <f32>1 / (this.exit - t);
    const isInside = t > this.entry && t < this.exit;
    this.valueM = isInside ? model.levelM + penaltyM + BARRIER_MU_M * log(perBehind * perAhead) : Infinity;
    this.slope = levelSlope + penaltySlope + BARRIER_MU_M * (perAhead - perBehind);
    this.curvature = curvature + BARRIER_MU_M * (square(perAhead) + square(perBehind));
  }

  /** Makes x - t g the search's present point. */
  moveBy(t: f32): void {
    space.x.addScaled(-t, g, space.dimensions);
    if (!isPaper()) faultFree.advance(t);
  }
}

export const line = changetype<Line>(memory.data(offsetof<Line>()));

const MAX_TRIALS = 8;
/** The search along a line ends when it has less than this to gain. */
const LINE_TOLERANCE_M: f32 = 0.002;
/** A trial keeps this share of the bracket's width from its ends. */
const BRACKET_MARGIN: f32 = 0.05;
/** An optimum on the accuracy limit lies about this share of the way there. */
const INSIDE_SHARE: f32 = 0.995;


@unmanaged
class Trial {
  t: f32;
  valueM: f32;
  slope: f32;

  set(t: f32, valueM: f32, slope: f32): void {
    this.t = t;
    this.valueM = valueM;
    this.slope = slope;
  }
}

/** The minimum along a line lies between these. The search for a radius uses them too. */
export const before = changetype<Trial>(memory.data(offsetof<Trial>()));
export const beyond = changetype<Trial>(memory.data(offsetof<Trial>()));

/** False if the work for it is refused. */
function tryAt(t: f32): bool {
  if (!pay(TRIAL, model.count)) return false;
  const guessM = model.levelM + line.levelSlope * (t - line.t);
  line.place(t);
  model.solve(guessM);
  line.assess();
  return true;
}

/** False unless the line leads down. */
function beginLine(): bool {
  if (!pay(LINE, space.dimensions)) return false;
  line.begin();
  line.assess();
  return line.slope < 0;
}

/** To the minimum of a parabola plus the barrier ahead, which is far too steep to pass for a parabola. */
function newtonStep(): f32 {
  const ahead = line.exit - line.t;
  const slope = line.slope - BARRIER_MU_M / ahead;
  const curvature = larger(line.curvature - BARRIER_MU_M / square(ahead), 0);
  const root = sqrt(square(curvature * ahead + slope) + curvature * BARRIER_MU_M * 4);
  return (line.slope * ahead * -2) / (curvature * ahead - slope + root);
}

/** Where the objective is straight, this is how far to go before looking again: half way to the modes that carry weight. */
function longestStep(): f32 {
  let reachM: f32 = 0;
  for (let i = 0; i < model.count; i++) {
    const term = model.at(i);
    reachM += model.h(term) * (term.thresholdM + term.sigmaM);
  }
  return reachM / (sqrt(line.lengthM2) * 2);
}

/** Where the tangents at the bracket's ends meet. That is the place where one mode takes over from another. */
export function tangentsMeet(): f32 {
  const width = beyond.t - before.t;
  const share = (before.valueM - beyond.valueM + beyond.slope * width) / ((beyond.slope - before.slope) * width);
  return before.t + width * smaller(larger(share, BRACKET_MARGIN), <f32>1 - BRACKET_MARGIN);
}

/** Moves x to the best point found, with its terms weighed, and returns how much that lowered the objective. */
export function searchLine(): f32 {
  if (!beginLine()) return 0;
  const startM = line.valueM;
  const longest = longestStep();
  let bestM = startM;
  let bestT: f32 = 0;
  let isBracketed = false;
  before.set(line.t, line.valueM, line.slope);
  for (let trial = 0; trial < MAX_TRIALS; trial++) {
    let t = line.t + newtonStep();
    if (!isBracketed) t = smaller(t, line.t + longest);
    else if (!(t > before.t && t < beyond.t)) t = tangentsMeet();
    const hasMoreToGain = abs(line.slope * (t - line.t)) > LINE_TOLERANCE_M * 2;
    if (!hasMoreToGain || !tryAt(t)) break;
    if (line.valueM < bestM) {
      bestM = line.valueM;
      bestT = t;
    }
    const isBefore = line.slope < 0 && t < line.exit;
    (isBefore ? before : beyond).set(line.t, line.valueM, line.slope);
    isBracketed = isBracketed || !isBefore;
  }
  if (line.t != bestT) tryAt(bestT);
  line.moveBy(bestT);
  return startM - bestM;
}

/** Moves x to x - g, or as near as the accuracy limit allows, if that is lower. It leaves the terms weighed. */
export function jumpAlong(): void {
  if (!beginLine()) return;
  const startM = line.valueM;
  const t = smaller(INSIDE_SHARE * line.exit, 1);
  const isLower = tryAt(t) && line.valueM < startM;
  if (isLower) line.moveBy(t);
  else tryAt(0);
}
