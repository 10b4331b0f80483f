/** Each mode's sigma, bias and threshold (the paper's Equation 1.3), and its separation. */
import { square } from "../../math/elementary";
import { SINGLE_ROUND_UP } from "../../math/single";
import { Vector } from "../../math/views";
import { SPARE_VECTOR } from "../abi/memory";
import { FAULT_FREE } from "../faults/modes";
import { Departure, firstDeparture, isSingle, leastSquaresOn, singles } from "../faults/singles";
import { fitOf, subsetCoefficients } from "../faults/subsets";
import { entryFor } from "../position/least-squares";
import { satellites, sky } from "../position/sky";
import { pay } from "../work/account";
import { MODE, SINGLE_MODE } from "../work/costs";
import { Equation, isPaper, Term } from "./equation";

const subset = changetype<Vector>(SPARE_VECTOR);

/** Fills one term, by comparing s with the solution that is free of that mode's fault. */
function measureMode(index: i32, s: Vector, equation: Equation): void {
  const mode = equation.list.at(index);
  // Under the ADD the fault-free term is that of s itself.
  if (index == FAULT_FREE && !isPaper()) subset.copy(s, sky.count);
  else subsetCoefficients(mode, fitOf(equation.list, index), equation.axis, subset);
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
  term.separationBiasM = <f32>(separationBiasM * SINGLE_ROUND_UP);
  term.separationM = separationM;
  term.setThreshold(equation.kFa, separationSigmaM, separationBiasM);
}

/** The same from its closed form. */
function measureSingle(slot: i32, departure: Departure, kFa: f64, term: Term): void {
  const single = singles.at(slot);
  const axis = departure.axis;
  const gain = leastSquaresOn(axis, slot);
  const sigmaM = sqrt(departure.leastVarianceM2 + square(gain) * single.varIntM2);
  const separationSigmaM = sqrt(abs(departure.separationVarianceM2(slot, gain)));
  term.separationBiasM = 0;
  term.separationSigmaM = <f32>separationSigmaM;
  term.separationM = departure.separationM(slot, gain);
  term.sigmaM = sigmaM;
  term.biasM = entryFor(axis, single.eastBiasM, single.northBiasM, single.upBiasM);
  term.setThreshold(kFa, separationSigmaM, 0);
}

/** Fills the terms before `end`. With `stopsAtFailure` it returns false at the first test that fails. */
export function measureUpTo(end: i32, stopsAtFailure: bool, s: Vector, equation: Equation): bool {
  const list = equation.list;
  firstDeparture.take(equation.axis, s, list);
  for (let i = 0; i < end; i++) {
    const mode = list.at(i);
    const hasClosedForm = isSingle(mode, list);
    if (!pay(hasClosedForm ? SINGLE_MODE : MODE)) return false;
    if (hasClosedForm) measureSingle(ctz(mode.satellites), firstDeparture, equation.kFa, equation.at(i));
    else measureMode(i, s, equation);
    if (stopsAtFailure && equation.at(i).testRatio > 1) return false;
  }
  return true;
}

export function measureModes(s: Vector, equation: Equation): void {
  measureUpTo(equation.count, false, s, equation);
}
