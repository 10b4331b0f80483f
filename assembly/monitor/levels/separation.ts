/** Each mode's sigma, bias and threshold (the paper's Equation 1.3), and its separation. */
import { Vector } from "../../math/views";
import { FAULT_FREE } from "../faults/modes";
import { fitOf, subsetCoefficients } from "../faults/subsets";
import { satellites, sky, SKY_VECTOR_BYTES } from "../position/sky";
import { Equation, isPaper } from "./equation";

const subset = changetype<Vector>(memory.data(SKY_VECTOR_BYTES));

/** Fills one term, by comparing s with the solution that is free of that mode's fault. */
export function measureMode(index: i32, s: Vector, equation: Equation): void {
  const mode = equation.list.at(index);
  // Under the ADD the fault-free term is that of s itself.
  if (index == FAULT_FREE && !isPaper()) subset.copy(s, sky.count);
  else subsetCoefficients(mode, fitOf(mode), equation.axis, subset);
  let varianceM2 = 0.0;
  let biasM = 0.0;
  let separationVarianceM2 = 0.0;
  let separationBiasM = 0.0;
  let separationM = 0.0;
  for (let k = 0, count = sky.count; k < count; k++) {
    const satellite = satellites.at(k);
    const own = subset[k];
    const difference = s[k] - own;
    varianceM2 += own * own * satellite.varIntM2;
    biasM += abs(own) * satellite.biasIntM;
    separationVarianceM2 += difference * difference * satellite.varAccM2;
    separationBiasM += abs(difference) * satellite.biasAccM;
    separationM += difference * satellite.centredM;
  }
  const term = equation.at(index);
  term.sigmaM = sqrt(varianceM2);
  term.biasM = biasM;
  const separationSigmaM = sqrt(separationVarianceM2);
  term.separationSigmaM = <f32>separationSigmaM;
  term.separationBiasM = <f32>separationBiasM;
  term.separationM = separationM;
  term.setThreshold(equation.kFa, separationSigmaM, separationBiasM);
}

export function measureModes(s: Vector, equation: Equation): void {
  for (let i = 0; i < equation.count; i++) measureMode(i, s, equation);
}
