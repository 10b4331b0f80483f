/** Each mode's sigma, bias and threshold (the paper's Equation 1.3), and its separation test. */
import { larger } from "../../math/elementary";
import { satellites, sky, spare } from "../position/sky";
import { axis, s } from "./axis";
import { FAULT_FREE, FIRST_FAULT, firstTested, isPaper, Mode, modeList, modes } from "../faults/modes";
import { writeSubsetCoefficients } from "../faults/subsets";

/** Where s and s_i differ by rounding alone, so do separation and threshold. This floor keeps that from alerting. */
const MIN_THRESHOLD_M = 1e-7;


@inline
export function setThreshold(mode: Mode, kFa: f64): void {
  mode.thresholdM = larger(MIN_THRESHOLD_M, kFa * mode.separationSigmaM + mode.separationBiasM);
}

/** Compares s with the solution that is free of this mode's fault. */
export function measureMode(mode: Mode): void {
  // Under the ADD the fault-free term is that of s itself.
  if (mode == modes.at(FAULT_FREE) && !isPaper()) spare.copy(s, sky.count);
  else writeSubsetCoefficients(mode, axis.index);
  let varianceM2 = 0.0;
  let biasM = 0.0;
  let separationVarianceM2 = 0.0;
  let separationBiasM = 0.0;
  let separationM = 0.0;
  for (let k = 0, count = sky.count; k < count; k++) {
    const satellite = satellites.at(k);
    const own = spare[k];
    const difference = s[k] - own;
    varianceM2 += own * own * satellite.varIntM2;
    biasM += abs(own) * satellite.biasIntM;
    separationVarianceM2 += difference * difference * satellite.varAccM2;
    separationBiasM += abs(difference) * satellite.biasAccM;
    separationM += difference * satellite.centredM;
  }
  mode.sigmaM = sqrt(varianceM2);
  mode.biasM = biasM;
  mode.separationSigmaM = sqrt(separationVarianceM2);
  mode.separationBiasM = separationBiasM;
  mode.separationM = separationM;
  setThreshold(mode, axis.kFa);
}

export function measureModes(): void {
  for (let i = 0; i < modeList.count; i++) measureMode(modes.at(i));
}

/** The test passes where this is at most 1. */
@inline
export function testRatioOf(mode: Mode): f64 {
  return abs(mode.separationM) / mode.thresholdM;
}

export function worstTestRatio(): f64 {
  let worst = 0.0;
  for (let i = firstTested(); i < modeList.count; i++) worst = larger(worst, testRatioOf(modes.at(i)));
  return worst;
}

/** The effective monitor threshold, if the axis is the vertical. */
export function largestLikelyThresholdM(): f64 {
  let largestM = 0.0;
  for (let i = FIRST_FAULT; i < modeList.count; i++) {
    if (modes.at(i).countsForEmt) largestM = larger(largestM, modes.at(i).thresholdM);
  }
  return largestM;
}
