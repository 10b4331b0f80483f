/**
 * What the linear model leaves out. At a distance D from the fix, a range is off by up to D^2 / (2 range), and by the
 * troposphere's change with height. Whatever the satellites of a constellation share of that goes into its clock.
 */
import { smaller, square } from "../../math/elementary";
import { Vector } from "../../math/views";
import { integrityFit } from "./least-squares";
import { groups, integrityWeights, satellites, sky } from "./sky";

/** The zenith delay falls no faster than this with height, which is in the tropics at the lowest land. */
const ZENITH_DELAY_PER_M = 4.5e-4;
/** Nor by more than all of it. */
const MAX_ZENITH_DELAY_M = 3.0;

/** The most by which the curvature of the ranges moves the estimate s'y, per square metre of distance. */
export function bendOf(s: Vector): f64 {
  let bendPerM = 0.0;
  for (let g = 0; g < sky.groupCount; g++) {
    let sum = 0.0;
    for (let rest = sky.used & groups.at(g).members; rest; rest &= rest - 1) {
      sum += s[ctz(rest)] / satellites.at(ctz(rest)).rangeM;
    }
    bendPerM += abs(sum) / 2;
  }
  return bendPerM;
}

/** Raises the sky's nominal biases by what is left out within this height and distance of the fix. */
export function widenBiases(heightM: f64, distanceM: f64): void {
  const zenithM = smaller(ZENITH_DELAY_PER_M * heightM, MAX_ZENITH_DELAY_M);
  for (let g = 0; g < sky.groupCount; g++) {
    const members = sky.used & groups.at(g).members;
    let meanSlant = 0.0;
    let meanPerRange = 0.0;
    for (let rest = members; rest; rest &= rest - 1) {
      const satellite = satellites.at(ctz(rest));
      const share = integrityWeights[ctz(rest)] / integrityFit.centroid(g).weight;
      meanSlant += share * satellite.slant;
      meanPerRange += share / satellite.rangeM;
    }
    for (let rest = members; rest; rest &= rest - 1) {
      const satellite = satellites.at(ctz(rest));
      const curvatureM = (square(distanceM) / 2) * abs(1 / <f64>satellite.rangeM - meanPerRange);
      satellite.biasIntM += zenithM * abs(<f64>satellite.slant - meanSlant) + curvatureM;
    }
  }
}
