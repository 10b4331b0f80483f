/** Minimises the objective along x - t g: Newton's method in t, kept inside a bracket. */
import { larger, smaller, square } from "../../math/elementary";
import { BARRIER_WEIGHT_M } from "./limits";
import { acceptTrial, assessTrial, beginLine, line, placeOnLine } from "./line";
import { model, solveModel, termAt } from "./terms";

const MAX_TRIALS = 8;
/** The search along a line ends when it has less than this to gain. */
const LINE_TOLERANCE_M = 0.002;
/** A trial keeps this share of the bracket's width from its ends. */
const BRACKET_MARGIN = 0.05;


@unmanaged
class Trial {
  t: f64;
  valueM: f64;
  slope: f64;

  takeLast(): void {
    this.t = line.t;
    this.valueM = line.valueM;
    this.slope = line.slope;
  }
}

/** The minimum lies between these. */
const before = changetype<Trial>(memory.data(offsetof<Trial>()));
const beyond = changetype<Trial>(memory.data(offsetof<Trial>()));

function tryAt(t: f64): void {
  const guessM = model.levelM + line.levelSlope * (t - line.t);
  placeOnLine(t);
  solveModel(guessM);
  assessTrial();
}

/** To the minimum of a parabola plus the barrier ahead, which is far too steep to pass for a parabola. */
function newtonStep(): f64 {
  const ahead = line.exit - line.t;
  const slope = line.slope - BARRIER_WEIGHT_M / ahead;
  const bend = larger(line.bend - BARRIER_WEIGHT_M / square(ahead), 0);
  const root = sqrt(square(bend * ahead + slope) + 4 * bend * BARRIER_WEIGHT_M);
  return (-2 * line.slope * ahead) / (bend * ahead - slope + root);
}

/** Where the objective is straight, this is how far to go before looking again: half way to the modes that pull. */
function longestStep(): f64 {
  let reachM = 0.0;
  for (let i = 0; i < model.count; i++) reachM += termAt(i).share * (termAt(i).thresholdM + termAt(i).sigmaM);
  return reachM / (2 * sqrt(line.lengthM2));
}

/** Where the tangents at the bracket's ends meet. That is the place where one mode takes over from another. */
function tangentsMeet(): f64 {
  const width = beyond.t - before.t;
  const share = (before.valueM - beyond.valueM + beyond.slope * width) / ((beyond.slope - before.slope) * width);
  return before.t + width * smaller(larger(share, BRACKET_MARGIN), 1 - BRACKET_MARGIN);
}

/** Moves x to the best point found, with its terms weighed, and returns how much that lowered the objective. */
export function searchLine(): f64 {
  beginLine(false);
  placeOnLine(0);
  assessTrial();
  if (!(line.slope < 0)) return 0;
  const startM = line.valueM;
  const longest = longestStep();
  let bestM = startM;
  let bestT = 0.0;
  let isBracketed = false;
  before.takeLast();
  for (let trial = 0; trial < MAX_TRIALS; trial++) {
    let t = line.t + newtonStep();
    if (!isBracketed) t = smaller(t, line.t + longest);
    else if (!(t > before.t && t < beyond.t)) t = tangentsMeet();
    if (!(abs(line.slope * (t - line.t)) > 2 * LINE_TOLERANCE_M)) break;
    tryAt(t);
    if (line.valueM < bestM) {
      bestM = line.valueM;
      bestT = t;
    }
    if (line.slope < 0) before.takeLast();
    else beyond.takeLast();
    isBracketed = isBracketed || !(line.slope < 0);
  }
  if (line.t != bestT) tryAt(bestT);
  acceptTrial();
  return startM - bestM;
}
