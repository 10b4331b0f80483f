/** The paper's min over t of VPL(x - t g) + mu B(x - t g): Newton's method in t, kept inside a bracket. */
import { larger, smaller, square } from "../../math/single";
import { pay } from "../work/account";
import { LINE, TRIAL } from "../work/costs";
import { BARRIER_WEIGHT_M } from "./limits";
import { Line } from "./line";
import { Model } from "./model";
import { Search } from "./search";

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

  takeLast(line: Line): void {
    this.t = line.t;
    this.valueM = line.valueM;
    this.slope = line.slope;
  }
}

/** The minimum lies between these. */
const before = changetype<Trial>(memory.data(offsetof<Trial>()));
const beyond = changetype<Trial>(memory.data(offsetof<Trial>()));

/** False if the work for it is refused. */
function tryAt(t: f32, line: Line, search: Search): bool {
  if (!pay(TRIAL, search.model.count)) return false;
  const guessM = search.model.levelM + line.levelSlope * (t - line.t);
  line.place(t, search);
  search.model.solve(guessM);
  line.assess(search);
  return true;
}

/** False unless the line leads down. */
function beginLine(line: Line, search: Search): bool {
  if (!pay(LINE, search.space.dimensions)) return false;
  line.begin(search);
  line.assess(search);
  return line.slope < 0;
}

/** To the minimum of a parabola plus the barrier ahead, which is far too steep to pass for a parabola. */
function newtonStep(line: Line): f32 {
  const ahead = line.exit - line.t;
  const slope = line.slope - BARRIER_WEIGHT_M / ahead;
  const bend = larger(line.bend - BARRIER_WEIGHT_M / square(ahead), 0);
  const root = sqrt(square(bend * ahead + slope) + bend * BARRIER_WEIGHT_M * 4);
  return (line.slope * ahead * -2) / (bend * ahead - slope + root);
}

/** Where the objective is straight, this is how far to go before looking again: half way to the modes that pull. */
function longestStep(model: Model, line: Line): f32 {
  let reachM: f32 = 0;
  for (let i = 0; i < model.count; i++) {
    const term = model.at(i);
    reachM += model.h(term) * (term.thresholdM + term.sigmaM);
  }
  return reachM / (sqrt(line.lengthM2) * 2);
}

/** Where the tangents at the bracket's ends meet. That is the place where one mode takes over from another. */
function tangentsMeet(before: Trial, beyond: Trial): f32 {
  const width = beyond.t - before.t;
  const share = (before.valueM - beyond.valueM + beyond.slope * width) / ((beyond.slope - before.slope) * width);
  return before.t + width * smaller(larger(share, BRACKET_MARGIN), <f32>1 - BRACKET_MARGIN);
}

/** Moves x to the best point found, with its terms weighed, and returns how much that lowered the objective. */
export function searchLine(line: Line, search: Search): f32 {
  if (!beginLine(line, search)) return 0;
  const startM = line.valueM;
  const longest = longestStep(search.model, line);
  let bestM = startM;
  let bestT: f32 = 0;
  let isBracketed = false;
  before.takeLast(line);
  for (let trial = 0; trial < MAX_TRIALS; trial++) {
    let t = line.t + newtonStep(line);
    if (!isBracketed) t = smaller(t, line.t + longest);
    else if (!(t > before.t && t < beyond.t)) t = tangentsMeet(before, beyond);
    if (!(abs(line.slope * (t - line.t)) > LINE_TOLERANCE_M * 2) || !tryAt(t, line, search)) break;
    if (line.valueM < bestM) {
      bestM = line.valueM;
      bestT = t;
    }
    const isBefore = line.slope < 0 && t < line.exit;
    (isBefore ? before : beyond).takeLast(line);
    isBracketed = isBracketed || !isBefore;
  }
  if (line.t != bestT) tryAt(bestT, line, search);
  line.moveBy(bestT, search);
  return startM - bestM;
}

/** Moves x to x - g, or as near as the accuracy limit allows, if that is lower. It leaves the terms weighed. */
export function jumpAlong(line: Line, search: Search): void {
  if (!beginLine(line, search)) return;
  const startM = line.valueM;
  const t = smaller(INSIDE_SHARE * line.exit, 1);
  const isLower = tryAt(t, line, search) && line.valueM < startM;
  if (isLower) line.moveBy(t, search);
  else tryAt(0, line, search);
}
