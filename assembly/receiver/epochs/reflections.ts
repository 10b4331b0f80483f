/** What an antenna's surroundings add to a range's variance. It rests on tracking, and never on the range's value. */
import { exp, smaller, square } from "../../math/single";
import { CN0_STEPS_PER_DB, Environment, Epoch, signalRole } from "../abi/generated";
import { bit } from "../base/bytes";
import { isSatellite } from "../base/satellites";
import { entryOf } from "../base/signals";
import { Range } from "./range";
import { isGiven, OPEN_ROLE } from "./sightings";

/** More than single precision, and its exponential, take away. */
const ROUND_UP: f32 = 1.001;
/** Keeps a sigma finite whatever the figures are. */
const MAX_EXPONENT: f32 = 6;

/** Of the open signals of `systems`, which has a bit for each. */
export function strongestDbHz(systems: i32, epoch: Epoch): f32 {
  let strongest = 0;
  for (let index = 0; index < epoch.count; index++) {
    const observation = epoch.observations(index);
    if (observation.cn0 <= strongest || !isSatellite(observation.system, observation.prn)) continue;
    const isOpen = signalRole(entryOf(observation)) == OPEN_ROLE && isGiven(observation.pseudorangeM);
    if (isOpen && systems & bit(observation.system)) strongest = observation.cn0;
  }
  return <f32>strongest / <f32>CN0_STEPS_PER_DB;
}

/** A reflection is weaker than the direct signal, and a low satellite is the likelier to be behind a building. */
function weakM(environment: Environment, range: Range): f32 {
  const sigmaM = <f32>environment.weakM * exp(-range.elevationDeg / <f32>environment.weakElevationDeg);
  if (range.cn0DbHz == 0) return sigmaM;
  const newKneeDbHz = <f32>environment.kneeDbHz;
  const held = smaller(range.ageS / <f32>environment.kneeS, 1);
  const kneeDbHz = newKneeDbHz + held * (<f32>environment.heldKneeDbHz - newKneeDbHz);
  const exponent = (Mathf.LN10 * (range.cn0DbHz - kneeDbHz)) / <f32>environment.weakDecadeDb;
  const lesser = exp(-abs(exponent));
  return (sigmaM * (exponent > 0 ? lesser : 1)) / (1 + lesser);
}

/** A receiver that moves cannot hold the carrier of a reflection for long. */
function freshM(environment: Environment, peakDbHz: f32, range: Range): f32 {
  const belowDb = range.cn0DbHz == 0 ? <f32>0 : peakDbHz - <f32>environment.freshBelowPeakDb - range.cn0DbHz;
  const exponent =
    (Mathf.LN10 * belowDb) / <f32>environment.freshDecadeDb -
    range.elevationDeg / <f32>environment.freshElevationDeg -
    range.ageS / <f32>environment.freshS;
  return <f32>environment.freshM * exp(smaller(exponent, MAX_EXPONENT));
}

export function hasReflections(environment: Environment): bool {
  return environment.weakM > 0 || environment.freshM > 0;
}

export function reflectionVarianceM2(environment: Environment, peakDbHz: f32, range: Range): f32 {
  if (!hasReflections(environment)) return 0;
  return ROUND_UP * (square(weakM(environment, range)) + square(freshM(environment, peakDbHz, range)));
}
