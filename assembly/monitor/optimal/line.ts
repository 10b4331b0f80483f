/** The objective along x - t g. Every squared distance is a quadratic in t, so a trial costs nothing per dimension. */
import { larger, log, square } from "../../math/elementary";
import { Vector } from "../../math/views";
import { FAULT_FREE, firstTested, isPaper } from "../faults/modes";
import { advanceFaultFree, aimFaultFree, placeFaultFree, rates } from "./fault-free";
import { BARRIER_WEIGHT_M, EMT_STIFFNESS_PER_M, emtExcessM } from "./limits";
import { POINT_BYTES, space, x } from "./space";
import { model, termAt } from "./terms";


@unmanaged
class Line {
  /** g'g */
  lengthM2: f64;
  /** The line meets the accuracy limit at these two t, the first of them negative. */
  entry: f64;
  exit: f64;

  // At the last trial. Slopes and bends are derivatives with respect to t.
  t: f64;
  levelSlope: f64;
  valueM: f64;
  slope: f64;
  bend: f64;
}

export const line = changetype<Line>(memory.data(offsetof<Line>()));
/** The paper's g. */
export const g = changetype<Vector>(memory.data(POINT_BYTES));

/** Starts at x. With `standing`, there is no direction yet, and only t = 0 may be tried. */
export function beginLine(standing: bool): void {
  const dimensions = space.dimensions;
  if (standing) g.clear(dimensions);
  line.t = 0;
  line.lengthM2 = g.dot(g, dimensions);
  for (let i = firstTested(); i < model.count; i++) {
    const term = termAt(i);
    let startM2 = term.outsideM2;
    let leanM2 = 0.0;
    for (let j = 0; j < dimensions; j++) {
      const away = x[j] - term.a[j];
      startM2 += away * away;
      leanM2 += away * g[j];
    }
    term.startM2 = startM2;
    term.leanM2 = leanM2;
  }
  if (!isPaper()) aimFaultFree(g);
  const middle = x.dot(g, dimensions) / line.lengthM2;
  const half = sqrt(square(middle) + (space.radiusM2 - x.dot(x, dimensions)) / line.lengthM2);
  line.entry = middle - half;
  line.exit = middle + half;
}

/** Moves the terms to x - t g. */
export function placeOnLine(t: f64): void {
  line.t = t;
  for (let i = firstTested(); i < model.count; i++) {
    const term = termAt(i);
    term.distanceM = sqrt(larger(term.startM2 + t * (t * line.lengthM2 - 2 * term.leanM2), term.outsideM2));
  }
  if (!isPaper()) placeFaultFree(termAt(FAULT_FREE), t);
}

/** After the terms are placed and weighed: the objective, up to a constant, and its two derivatives. */
export function assessTrial(): void {
  const t = line.t;
  // The level's bend is that of the offsets, plus the spread of their slopes weighted by h z / sigma.
  let levelSlope = 0.0;
  let bend = 0.0;
  let spread = 0.0;
  let spreadSlope = 0.0;
  let spreadSquare = 0.0;
  let penaltyM = 0.0;
  let penaltySlope = 0.0;
  for (let i = 0; i < model.count; i++) {
    const term = termAt(i);
    let slope: f64;
    let ownBend: f64;
    if (i < firstTested()) {
      slope = rates.bias + term.z * rates.sigma;
      ownBend = rates.biasBend + term.z * rates.sigmaBend;
    } else {
      const perMetre = 1 / term.distanceM;
      const rate = (t * line.lengthM2 - term.leanM2) * perMetre;
      slope = term.stretch * rate;
      ownBend = term.stretch * (line.lengthM2 - rate * rate) * perMetre;
    }
    const share = term.share;
    const stiffness = term.stiffness;
    levelSlope += share * slope;
    bend += share * ownBend;
    spread += stiffness;
    spreadSlope += stiffness * slope;
    spreadSquare += stiffness * slope * slope;
    const excessM = emtExcessM(term);
    if (excessM == 0) continue;
    penaltyM += (EMT_STIFFNESS_PER_M / 2) * excessM * excessM;
    penaltySlope += EMT_STIFFNESS_PER_M * excessM * slope;
    bend += EMT_STIFFNESS_PER_M * (slope * slope + excessM * ownBend);
  }
  const behind = t - line.entry;
  const ahead = line.exit - t;
  line.levelSlope = levelSlope;
  line.valueM = model.levelM + penaltyM - BARRIER_WEIGHT_M * log(behind * ahead);
  line.slope = levelSlope + penaltySlope + BARRIER_WEIGHT_M * (1 / ahead - 1 / behind);
  line.bend =
    bend +
    (spreadSquare + levelSlope * (levelSlope * spread - 2 * spreadSlope)) +
    BARRIER_WEIGHT_M * (1 / square(ahead) + 1 / square(behind));
}

/** Makes the last trial the present point. */
export function acceptTrial(): void {
  x.addScaled(-line.t, g, space.dimensions);
  if (!isPaper()) advanceFaultFree(line.t);
}
