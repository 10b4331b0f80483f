/** The all-in-view fix: from any kind of request to a geometry, and its least-squares fit under C_int. */
import { EAST, NORTH, request, UP } from "../abi/blocks";
import { Kind, Reason } from "../abi/generated";
import { square } from "../../math/elementary";
import { Vector } from "../../math/views";
import { EQUATORIAL_RADIUS_M, receiver } from "./geodesy";
import { integrityFit } from "./least-squares";
import { applyModels, sightSatellites } from "./linearise";
import { applyToResiduals, integrityWeights, redundancyOf, satellites, spare, useSatellites } from "./sky";

/** Per stage. A cold start takes 3 or 4 coarse steps and 3 fine ones; a range that is 300 km wrong, a few more. */
const MAX_FIX_STEPS = 8;
/** After a step this short, elevations are good enough for the mask and the models. */
const COARSE_STEP_M = 10_000.0;
/** What the last linearisation leaves out is then under 0.1 mm, nearly all of it the troposphere's fall with height. */
const FINE_STEP_M = 0.02;
/** From this fine step on a satellite may leave the set but not join it, so that one on the mask cannot flicker. */
const MASK_SETTLED_STEP = 2;
/** A fix beyond this has diverged. */
const MAX_HEIGHT_M = 1e8;

const step = changetype<Vector>(memory.data(3 * sizeof<f64>()));

function fitSatellites(used: u32): Reason {
  useSatellites(used);
  if (integrityFit.solve(integrityWeights, used)) return Reason.None;
  return redundancyOf(used) < 0 ? Reason.TooFewSatellites : Reason.SingularGeometry;
}

/** Finds the least-squares step, and returns its length. */
function findStepM(): f64 {
  for (let axis = EAST; axis <= UP; axis++) {
    integrityFit.writeCoefficients(axis, spare);
    step[axis] = applyToResiduals(spare);
  }
  return sqrt(square(step[EAST]) + square(step[NORTH]) + square(step[UP]));
}

function takeStep(): bool {
  receiver.moveBy(step[EAST], step[NORTH], step[UP]);
  return receiver.heightM < MAX_HEIGHT_M;
}

function moveToHint(): void {
  receiver.moveTo(request.hintEcefM(0), request.hintEcefM(1), request.hintEcefM(2));
}

/** The ground beneath the middle of the satellites is within a few thousand kilometres of whoever sees them all. */
function moveToColdStart(allowed: u32): void {
  let x = 0.0;
  let y = 0.0;
  let z = 0.0;
  for (let rest = allowed; rest; rest &= rest - 1) {
    const measurement = satellites.at(ctz(rest)).measurement;
    x += measurement.ecefM(0);
    y += measurement.ecefM(1);
    z += measurement.ecefM(2);
  }
  const scale = EQUATORIAL_RADIUS_M / (sqrt(x * x + y * y + z * z) + 1);
  receiver.moveTo(x * scale, y * scale, z * scale);
}

function approach(allowed: u32, maxSteps: i32): Reason {
  for (let count = 0; count < maxSteps; count++) {
    sightSatellites();
    const reason = fitSatellites(allowed);
    if (reason != Reason.None) return count == 0 ? reason : Reason.NoConvergence;
    const lengthM = findStepM();
    if (!takeStep()) break;
    if (lengthM < COARSE_STEP_M) return Reason.None;
  }
  return Reason.NoConvergence;
}

/** Stops short of the last step: the monitor takes that one, with its own coefficients. */
function refine(allowed: u32): Reason {
  for (let count = 1; count <= MAX_FIX_STEPS; count++) {
    sightSatellites();
    const used = applyModels() & allowed;
    if (count >= MASK_SETTLED_STEP) allowed = used;
    const reason = fitSatellites(used);
    if (reason != Reason.None || findStepM() < FINE_STEP_M) return reason;
    if (!takeStep()) break;
  }
  return Reason.NoConvergence;
}

/** Fixes the position from those of `allowed` that are above the mask, and leaves the sky and `integrityFit` at it. */
export function fixPosition(allowed: u32): Reason {
  if (request.kind == Kind.Geometry) return fitSatellites(allowed);
  if (request.hasHint) moveToHint();
  if (request.kind == Kind.Prediction) {
    sightSatellites();
    return fitSatellites(applyModels() & allowed);
  }
  // A hint that two steps do not confirm is no better than none.
  if (!request.hasHint || approach(allowed, 2) != Reason.None) {
    moveToColdStart(allowed);
    const reason = approach(allowed, MAX_FIX_STEPS);
    if (reason != Reason.None) return reason;
  }
  return refine(allowed);
}

/** A rough geometry for when a range is too wrong for any fix. It can rank exclusion candidates, and no more. */
export function sketchGeometry(allowed: u32): bool {
  moveToColdStart(allowed);
  sightSatellites();
  return fitSatellites(allowed) == Reason.None;
}
