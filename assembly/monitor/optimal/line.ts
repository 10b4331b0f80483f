/** The objective along x - t g. Every squared distance is a quadratic in t, so a trial costs nothing per dimension. */
import { larger, log, square } from "../../math/single";
import { SingleVector } from "../../math/views";
import { FAULT_FREE } from "../faults/modes";
import { firstTested, isPaper } from "../levels/equation";
import { BARRIER_WEIGHT_M, EMT_STIFFNESS_PER_M, emtExcessM } from "./limits";
import { Model } from "./model";
import { Search } from "./search";
import { POINT_BYTES } from "./space";


@unmanaged
export class Line {
  /** g'g */
  lengthM2: f32;
  /** The line meets the accuracy limit at these two t, the first of them negative. */
  entry: f32;
  exit: f32;

  // At the last trial. Slopes and bends are derivatives with respect to t.
  t: f32;
  levelSlope: f32;
  valueM: f32;
  slope: f32;
  bend: f32;

  /** The paper's g. */
  @inline
  get g(): SingleVector {
    return changetype<SingleVector>(changetype<usize>(this) + offsetof<Line>());
  }

  /** Starts at x, and places the search's terms there. Where g is zero, no other t may be tried. */
  begin(search: Search): void {
    const space = search.space;
    const dimensions = space.dimensions;
    this.lengthM2 = this.g.dot(this.g, dimensions);
    for (let i = firstTested(); i < search.model.count; i++) {
      const term = search.model.at(i);
      let startM2 = term.outsideM2;
      let alongM2: f32 = 0;
      for (let j = 0; j < dimensions; j++) {
        const away = space.x[j] - term.a[j];
        startM2 += away * away;
        alongM2 += away * this.g[j];
      }
      term.startM2 = startM2;
      term.alongM2 = alongM2;
    }
    if (!isPaper()) search.faultFree.aim(space, this.g);
    const middle = space.x.dot(this.g, dimensions) / this.lengthM2;
    const half = sqrt(square(middle) + (space.radiusM2 - space.x.dot(space.x, dimensions)) / this.lengthM2);
    this.entry = middle - half;
    this.exit = middle + half;
    this.place(0, search);
  }

  /** Moves the search's terms to x - t g. */
  place(t: f32, search: Search): void {
    this.t = t;
    for (let i = firstTested(); i < search.model.count; i++) {
      const term = search.model.at(i);
      term.distanceM = sqrt(larger(term.startM2 + t * (t * this.lengthM2 - term.alongM2 * 2), term.outsideM2));
    }
    if (!isPaper()) search.faultFree.place(t, search.model.at(FAULT_FREE));
  }

  /** After the terms are placed and weighed: the objective, up to a constant, and its two derivatives. */
  assess(search: Search): void {
    const model: Model = search.model;
    const t = this.t;
    // The level's bend is that of the offsets, plus the spread of their slopes weighted by h z / sigma.
    let levelSlope: f32 = 0;
    let bend: f32 = 0;
    let spread: f32 = 0;
    let spreadSlope: f32 = 0;
    let spreadSquare: f32 = 0;
    let penaltyM: f32 = 0;
    let penaltySlope: f32 = 0;
    for (let i = 0; i < model.count; i++) {
      const term = model.at(i);
      const excessM = emtExcessM(term);
      if (term.pull == 0 && excessM == 0) continue;
      let slope: f32;
      let ownBend: f32;
      if (i < firstTested()) {
        slope = search.faultFree.biasRate + term.z * search.faultFree.sigmaRate;
        ownBend = search.faultFree.biasBend + term.z * search.faultFree.sigmaBend;
      } else {
        const perMetre = <f32>1 / term.distanceM;
        const rate = (t * this.lengthM2 - term.alongM2) * perMetre;
        slope = term.alpha * rate;
        ownBend = term.alpha * (this.lengthM2 - rate * rate) * perMetre;
      }
      const share = model.h(term);
      const stiffness = model.hZOverSigma(term);
      levelSlope += share * slope;
      bend += share * ownBend;
      spread += stiffness;
      spreadSlope += stiffness * slope;
      spreadSquare += stiffness * slope * slope;
      if (excessM == 0) continue;
      penaltyM += (EMT_STIFFNESS_PER_M / 2) * excessM * excessM;
      penaltySlope += EMT_STIFFNESS_PER_M * excessM * slope;
      bend += EMT_STIFFNESS_PER_M * (slope * slope + excessM * ownBend);
    }
    const perBehind = <f32>1 / (t - this.entry);
    const perAhead = <f32>1 / (this.exit - t);
    const isInside = t > this.entry && t < this.exit;
    this.levelSlope = levelSlope;
    this.valueM = isInside ? model.levelM + penaltyM + BARRIER_WEIGHT_M * log(perBehind * perAhead) : Infinity;
    this.slope = levelSlope + penaltySlope + BARRIER_WEIGHT_M * (perAhead - perBehind);
    this.bend =
      bend +
      (spreadSquare + levelSlope * (levelSlope * spread - spreadSlope * 2)) +
      BARRIER_WEIGHT_M * (square(perAhead) + square(perBehind));
  }

  /** Makes x - t g the search's present point. */
  moveBy(t: f32, search: Search): void {
    search.space.x.addScaled(-t, this.g, search.space.dimensions);
    if (!isPaper()) search.faultFree.advance(t);
  }
}

export const LINE_BYTES = <i32>offsetof<Line>() + POINT_BYTES;
