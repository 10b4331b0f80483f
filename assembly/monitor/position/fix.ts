/** From any kind of request to a geometry: fills the sky and its least-squares fit under C_int, and checks the fix. */
import { larger, square } from "../../math/elementary";
import { EQUATORIAL_RADIUS_M } from "../../math/ellipsoid";
import { Vector } from "../../math/views";
import { AXES, Kind, Reason } from "../abi/generated";
import { EAST, NORTH, request, SPARE_VECTOR, UP } from "../abi/memory";
import { pay } from "../work/account";
import { COARSE_STEP, FINE_STEP, FIX } from "../work/costs";
import { Place } from "./geodesy";
import { integrityFit } from "./least-squares";
import { applyModels, sightSatellites } from "./linearise";
import { applyToResiduals, integrityWeights, redundancyOf, satellites, sky, systems, useSatellites } from "./sky";

/** Per stage. A cold start takes 3 or 4 coarse steps and 3 fine ones; a range that is 300 km wrong, a few more. */
const MAX_FIX_STEPS = 8;
/** After a step this short, elevations are good enough for the mask and the models. */
const COARSE_STEP_M = 10_000.0;
/** What the last linearisation leaves out is then under 0.1 mm, nearly all of it the troposphere's fall with height. */
const FINE_STEP_M = 0.02;
/**
 * After a step this short a satellite may leave the set but not join it, so that one on the mask cannot flicker. Any
 * longer, and a fault that had moved the fix for a moment could keep sound satellites out.
 */
const MASK_SETTLED_STEP_M = 500.0;
/** A fix beyond this has diverged. */
const MAX_HEIGHT_M = 1e8;

const stepM = changetype<Vector>(memory.data(AXES * sizeof<f64>()));
const coefficients = changetype<Vector>(SPARE_VECTOR);

/** Makes these the satellites in use, with the geometry as it is. */
export function fitSatellites(used: u32): Reason {
  useSatellites(used);
  if (integrityFit.solve(integrityWeights, used)) return Reason.None;
  return redundancyOf(used) < 0 ? Reason.TooFewSatellites : Reason.SingularGeometry;
}

/** Finds the least-squares step, and returns its length. */
function findStepM(): f64 {
  for (let axis = EAST; axis <= UP; axis++) {
    integrityFit.writeCoefficients(axis, coefficients);
    stepM[axis] = applyToResiduals(coefficients);
  }
  return sqrt(square(stepM[EAST]) + square(stepM[NORTH]) + square(stepM[UP]));
}

function takeStep(receiver: Place): bool {
  receiver.moveFrom(receiver, stepM[EAST], stepM[NORTH], stepM[UP]);
  return receiver.heightM < MAX_HEIGHT_M;
}

/** The ground beneath the middle of the satellites is within a few thousand kilometres of whoever sees them all. */
function moveToColdStart(heard: u32, receiver: Place): void {
  let x = 0.0;
  let y = 0.0;
  let z = 0.0;
  for (let rest = heard; rest; rest &= rest - 1) {
    const measurement = satellites.at(ctz(rest)).measurement;
    x += measurement.ecefM(0);
    y += measurement.ecefM(1);
    z += measurement.ecefM(2);
  }
  const scale = EQUATORIAL_RADIUS_M / (sqrt(x * x + y * y + z * z) + 1);
  receiver.moveTo(x * scale, y * scale, z * scale);
}

function approach(heard: u32, receiver: Place): Reason {
  for (let count = 0; count < MAX_FIX_STEPS && pay(COARSE_STEP); count++) {
    sightSatellites(receiver);
    const reason = fitSatellites(heard);
    if (reason != Reason.None) return count == 0 ? reason : Reason.NoConvergence;
    const lengthM = findStepM();
    if (!takeStep(receiver)) break;
    if (lengthM < COARSE_STEP_M) return Reason.None;
  }
  return Reason.NoConvergence;
}

/** Gives up at a step beyond `longestM`. It stops short of the last: the monitor takes that, with its own coefficients. */
function refine(heard: u32, longestM: f64, receiver: Place): Reason {
  let allowed = heard;
  let isSettled = false;
  for (let count = 0; count < MAX_FIX_STEPS && pay(FINE_STEP); count++) {
    sightSatellites(receiver);
    applyModels(receiver);
    const reason = fitSatellites(sky.visible & allowed);
    if (reason != Reason.None) return reason;
    const lengthM = findStepM();
    if (lengthM < FINE_STEP_M) return Reason.None;
    if (lengthM > longestM || !takeStep(receiver)) break;
    const isShort = lengthM < MASK_SETTLED_STEP_M;
    allowed = isSettled && isShort ? sky.used : heard;
    isSettled = isShort;
  }
  return Reason.NoConvergence;
}

/** Moves `receiver` to the fix of those of `heard` that are above the mask, and leaves the sky and its fit there. */
export function fixPosition(heard: u32, receiver: Place): Reason {
  if (!pay(request.kind == Kind.Prediction ? FINE_STEP : FIX)) return Reason.OutOfWork;
  if (request.kind == Kind.Geometry) return fitSatellites(heard);
  if (request.hasHint) receiver.moveTo(request.hintEcefM(0), request.hintEcefM(1), request.hintEcefM(2));
  if (request.kind == Kind.Prediction) {
    sightSatellites(receiver);
    applyModels(receiver);
    return fitSatellites(sky.visible & heard);
  }
  // A hint that is a coarse step away is no better than none.
  if (request.hasHint && refine(heard, COARSE_STEP_M, receiver) == Reason.None) return Reason.None;
  moveToColdStart(heard, receiver);
  const reason = approach(heard, receiver);
  return reason == Reason.None ? refine(heard, Infinity, receiver) : reason;
}

/** Rough lines of sight for when a range is too wrong for any fix. They can rank exclusion candidates, and no more. */
export function sketchGeometry(receiver: Place): void {
  if (!pay(COARSE_STEP)) return;
  moveToColdStart(sky.all, receiver);
  sightSatellites(receiver);
}

/** The ceiling of the GNSS terrestrial service volume. It takes in every low orbit. */
const HIGHEST_M = 3e6;
/** Far below any land, since weak geometry alone can put a fix kilometres under it. */
const LOWEST_M = -1e5;
/** No two plausible places are further apart. */
export const PLAUSIBLE_SPAN_M = 2 * (EQUATORIAL_RADIUS_M + HIGHEST_M);

/** Beyond what the atmosphere and reflections do to a range on the horizon, and far below a slip of 1 ms. */
const GROSS_ERROR_M = 500.0;
/** On top of that, so that a wide error model or weak geometry raises no false alert. */
const GROSS_SIGMAS = 10.0;

// These two checks need no fault list. They can only withhold a result, so they take no share of the budget.

export function isPlausible(receiver: Place): bool {
  return request.kind != Kind.Measurements || (receiver.heightM > LOWEST_M && receiver.heightM < HIGHEST_M);
}

/** How far the worst range of `heard`, above the mask or not, is from the fix: 0 if none is near, above 1 if gross. */
export function grossErrorRatioOf(heard: u32): f64 {
  if (request.kind != Kind.Measurements) return 0;
  let worst = 0.0;
  for (let rest = heard; rest; rest &= rest - 1) {
    const satellite = satellites.at(ctz(rest));
    const offM = abs(satellite.centredM);
    // Without a satellite in use, a constellation has no clock to compare with.
    if (offM <= GROSS_ERROR_M || !(systems.at(satellite.system).members & sky.used)) continue;
    const sigmaM = sqrt(satellite.varIntM2) + satellite.measurement.uraM + 2 * sqrt(integrityFit.varianceM2);
    worst = larger(worst, offM / (GROSS_ERROR_M + GROSS_SIGMAS * sigmaM + satellite.biasIntM));
  }
  return worst;
}
