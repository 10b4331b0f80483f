/** The solutions that are free of each fault: least squares under C_int. */
import { square } from "../../math/elementary";
import { Vector } from "../../math/views";
import { EAST, NORTH, request, UP } from "../abi/blocks";
import { Kind, MAX_CONSTELLATIONS } from "../abi/generated";
import { bendOf } from "../position/curvature";
import { Fit, FIT_BYTES, integrityFit } from "../position/least-squares";
import { PLAUSIBLE_SPAN_M } from "../position/plausibility";
import { integrityWeights, redundancyOf, sky, SKY_VECTOR_BYTES } from "../position/sky";
import { matrixCoefficients, prepareMatrix } from "./fault-matrix";
import { Mode } from "./modes";

const subsetFit = changetype<Fit>(memory.data(FIT_BYTES));
const subsetMode = changetype<Mode>(memory.data(offsetof<Mode>()));
const trialCoefficients = changetype<Vector>(memory.data(SKY_VECTOR_BYTES));

/** Fits the sky without `removed`, which is not empty. Null if the rest give no position. It holds until the next. */
export function fitWithout(removed: u32): Fit | null {
  let rest = removed;
  const allButOne = removed & (removed - 1);
  // For more than a pair, solving afresh is no dearer.
  if (!(allButOne & (allButOne - 1))) {
    for (let whole = integrityFit; rest && subsetFit.downdate(whole, ctz(rest)); whole = subsetFit) rest &= rest - 1;
  }
  return !rest || subsetFit.solve(integrityWeights, sky.used & ~removed) ? subsetFit : null;
}

/** What `subsetCoefficients` starts from, for a mode that has a solution. It holds until the next fit. */
export function fitOf(mode: Mode): Fit {
  if (!mode.satellites) return integrityFit;
  fitWithout(mode.satellites);
  return subsetFit;
}

/** Writes the mode's s_i for one axis. */
@inline
export function subsetCoefficients(mode: Mode, fit: Fit, axis: i32, coefficients: Vector): void {
  if (mode.columnCount) matrixCoefficients(mode.firstColumn, mode.columnCount, axis, coefficients);
  else fit.writeWeighted(integrityWeights, axis, coefficients);
}

/** The same for east and north at once. */
@inline
export function horizontalCoefficients(mode: Mode, fit: Fit, east: Vector, north: Vector): void {
  if (mode.columnCount) {
    matrixCoefficients(mode.firstColumn, mode.columnCount, EAST, east);
    matrixCoefficients(mode.firstColumn, mode.columnCount, NORTH, north);
  } else fit.writeHorizontal(integrityWeights, east, north);
}

/**
 * Ranges with none to spare fit a second position just as well, and a fault of the others could agree with that one.
 * It lies at least 1 / bend away, which must be too far to be plausible.
 */
function hasOneRoot(mode: Mode): bool {
  const fit = fitOf(mode);
  let bendPerM2 = 0.0;
  for (let axis = EAST; axis <= UP; axis++) {
    subsetCoefficients(mode, fit, axis, trialCoefficients);
    bendPerM2 += square(bendOf(trialCoefficients));
  }
  return bendPerM2 * square(PLAUSIBLE_SPAN_M) < 1;
}

/** Whether one position, and only one, is free of this mode's fault. Call it before asking for its coefficients. */
export function hasSolution(mode: Mode): bool {
  if (mode.columnCount && !prepareMatrix(mode.firstColumn, mode.columnCount)) return false;
  if (mode.satellites && !fitWithout(mode.satellites)) return false;
  const left = sky.used & ~mode.satellites;
  if (request.kind == Kind.Geometry || <i32>popcnt(left) - mode.columnCount > 3 + MAX_CONSTELLATIONS) return true;
  return redundancyOf(left) > <i32>mode.columnCount || hasOneRoot(mode);
}

/** The same for a fault of these satellites. */
export function canSpare(satellites: u32): bool {
  subsetMode.satellites = satellites;
  return hasSolution(subsetMode);
}
