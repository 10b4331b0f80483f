/** The solutions that are free of each fault: least squares under C_int. */
import { square } from "../../math/elementary";
import { Numbers, Vector } from "../../math/views";
import { EAST, NORTH, request, UP } from "../abi/blocks";
import { Kind, MAX_CONSTELLATIONS } from "../abi/generated";
import { FITS_ROOM, FITS_ROOM_END, MAX_SHORT_MODES, SPARE_VECTOR } from "../abi/scratch";
import { bendOf } from "../position/curvature";
import { Fit, FIT_BYTES, integrityFit } from "../position/least-squares";
import { PLAUSIBLE_SPAN_M } from "../position/plausibility";
import { integrityWeights, redundancyOf, sky } from "../position/sky";
import { pay } from "../work/account";
import { DOWNDATES, SECOND_ROOT, SUBSET_CHECK } from "../work/costs";
import { matrixCoefficients, prepareMatrix } from "./fault-matrix";
import { FaultList, Mode } from "./modes";

const MAX_KEPT_FITS = 23;
const KEPT_FITS = FITS_ROOM + MAX_SHORT_MODES;

/** For each mode of a short list, 1 more than the place of its fit; 0 until it has one. */
const places = changetype<Numbers<u8>>(FITS_ROOM);
let keptCount = 0;
const subsetFit = changetype<Fit>(memory.data(FIT_BYTES));
const subsetMode = changetype<Mode>(memory.data(offsetof<Mode>()));
const trialCoefficients = changetype<Vector>(SPARE_VECTOR);


@inline
function keptFit(place: i32): Fit {
  return changetype<Fit>(KEPT_FITS + place * FIT_BYTES);
}

function solveWithout(removed: u32, fit: Fit): bool {
  let rest = removed;
  const allButOne = removed & (removed - 1);
  // For more than a pair, solving afresh is no dearer.
  if (!(allButOne & (allButOne - 1)) && pay(DOWNDATES, allButOne ? 2 : 1)) {
    for (let whole = integrityFit; rest && fit.downdate(whole, ctz(rest)); whole = fit) rest &= rest - 1;
  }
  return !rest || fit.solve(integrityWeights, sky.used & ~removed);
}

/** Fits the sky without `removed`, which is not empty. Null if the rest give no position. It holds until the next. */
export function fitWithout(removed: u32): Fit | null {
  return solveWithout(removed, subsetFit) ? subsetFit : null;
}

/** Before `fitOf`, for each new list. The list's search must be over. */
export function forgetFits(): void {
  if (KEPT_FITS + MAX_KEPT_FITS * FIT_BYTES > FITS_ROOM_END) ERROR("FITS_ROOM is too small");
  keptCount = 0;
  changetype<Vector>(FITS_ROOM).clear(MAX_SHORT_MODES / <i32>sizeof<f64>());
}

/** What `subsetCoefficients` starts from. It holds until the next. Those of a short list are made only once. */
export function fitOf(list: FaultList, index: i32): Fit {
  const removed = list.at(index).satellites;
  if (!removed) return integrityFit;
  const isShort = list.count <= MAX_SHORT_MODES;
  if (isShort && places[index]) return keptFit(places[index] - 1);
  // One satellite is quickly taken out again.
  const keeps = isShort && keptCount < MAX_KEPT_FITS && (removed & (removed - 1)) != 0;
  const fit = keeps ? keptFit(keptCount) : subsetFit;
  if (solveWithout(removed, fit) && keeps) places[index] = <u8>++keptCount;
  return fit;
}

/** Writes the mode's s_i for one axis. */
@inline
export function subsetCoefficients(mode: Mode, fit: Fit, axis: i32, coefficients: Vector): void {
  if (mode.columnCount) matrixCoefficients(mode.firstColumn, mode.columnCount, axis, coefficients);
  else fit.writeWeighted(integrityWeights, axis, coefficients);
}

/** The same, outside the hot loop, where a copy of it would only take room. */
export function writeSubset(mode: Mode, fit: Fit, axis: i32, coefficients: Vector): void {
  if (mode.columnCount) matrixCoefficients(mode.firstColumn, mode.columnCount, axis, coefficients);
  else fit.writeCoefficients(axis, coefficients);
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
 * It lies at least 1 / bend away, which must be too far to be plausible. The mode has just been fitted.
 */
function hasOneRoot(mode: Mode): bool {
  let bendPerM2 = 0.0;
  for (let axis = EAST; axis <= UP; axis++) {
    writeSubset(mode, mode.satellites ? subsetFit : integrityFit, axis, trialCoefficients);
    bendPerM2 += square(bendOf(trialCoefficients));
  }
  return bendPerM2 * square(PLAUSIBLE_SPAN_M) < 1;
}

/** Whether one position, and only one, is free of this mode's fault. Call it before asking for its coefficients. */
export function hasSolution(mode: Mode): bool {
  if (!pay(SUBSET_CHECK)) return false;
  const set = mode.satellites;
  const left = sky.used & ~set;
  const hasOneRootAtMost =
    request.kind == Kind.Geometry || <i32>popcnt(left) - mode.columnCount > 3 + MAX_CONSTELLATIONS;
  if (hasOneRootAtMost && set && !(set & (set - 1)) && integrityFit.residualShare(ctz(set)) > 0) return true;
  if (mode.columnCount && !prepareMatrix(mode.firstColumn, mode.columnCount)) return false;
  if (set && !fitWithout(set)) return false;
  if (hasOneRootAtMost) return true;
  return redundancyOf(left) > <i32>mode.columnCount || (pay(SECOND_ROOT) && hasOneRoot(mode));
}

/** The solution that is free of a fault of these satellites, if `canSpare` them. It holds until the next. */
export function sparingFit(satellites: u32): Fit | null {
  if (!canSpare(satellites)) return null;
  return satellites & (satellites - 1) ? subsetFit : fitWithout(satellites);
}

/** `hasSolution` for a fault of these satellites. */
export function canSpare(satellites: u32): bool {
  subsetMode.satellites = satellites;
  return hasSolution(subsetMode);
}
