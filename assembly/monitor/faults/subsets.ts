/** The solutions that are free of each fault, by least squares under C_int, and whether a mode has one. */
import { larger, square } from "../../math/elementary";
import { Numbers, Vector } from "../../math/views";
import { Kind, MAX_COLUMNS, MAX_CONSTELLATIONS, MAX_SATELLITES } from "../abi/generated";
import {
  EAST,
  FITS_ROOM,
  FITS_ROOM_END,
  matrixRoom,
  MAX_SHORT_MODES,
  NORTH,
  request,
  SPARE_VECTOR,
  UP,
} from "../abi/memory";
import { PLAUSIBLE_SPAN_M } from "../position/fix";
import { Fit, FIT_BYTES, integrityFit } from "../position/least-squares";
import { curvatureOf } from "../position/linearise";
import { integrityWeights, redundancyOf, satellites, sky, systems } from "../position/sky";
import { pay } from "../work/account";
import { DOWNDATES, MATRIX_AXIS, MATRIX_COLUMN, SECOND_ROOT, SUBSET_CHECK } from "../work/costs";
import { FaultList, Mode } from "./modes";

/** A column with less than this share of its square outside G and the columns before it brings no new direction. */
const MIN_NEW_SHARE = 1e-12;
/** A' s_i must vanish to this share of |A| |s_i|, or the fault could move the solution that is meant to be free of it. */
const MAX_LEAK = 1e-10;
/** A constellation is a candidate for exclusion if its faults are likelier than this. */
const MIN_CANDIDATE_PRIOR = 1e-7;
const MAX_KEPT_FITS = 23;
const KEPT_FITS = FITS_ROOM + MAX_SHORT_MODES;

/** The largest entry of each column. Dividing by it makes the column's scale irrelevant. */
const scales = changetype<Vector>(memory.data(MAX_COLUMNS * sizeof<f64>()));
const trialCoefficients = changetype<Vector>(SPARE_VECTOR);

/** For a column a, the direction r of its downdate, scaled so that a' r = 1. */
function directionOf(column: i32): Vector {
  return changetype<Vector>(matrixRoom()).from(column * MAX_SATELLITES);
}

function givenEntry(column: i32, slot: i32): f64 {
  return request.columns(column).rows(satellites.at(slot).source);
}

/** a' u */
function columnTimes(column: i32, u: Vector): f64 {
  const scale = scales[column];
  let sum = 0.0;
  for (let rest = sky.used; rest; rest &= rest - 1) sum += (givenEntry(column, ctz(rest)) / scale) * u[ctz(rest)];
  return sum;
}

/** Makes a' u = 0 for these columns, and leaves G' u as it is. */
function eliminate(u: Vector, firstColumn: i32, endColumn: i32): void {
  for (let column = firstColumn; column < endColumn; column++) {
    u.addScaled(-columnTimes(column, u), directionOf(column), sky.count);
  }
}

function findDirection(firstColumn: i32, column: i32): void {
  let largest = 0.0;
  for (let rest = sky.used; rest; rest &= rest - 1) largest = larger(largest, abs(givenEntry(column, ctz(rest))));
  scales[column] = largest > 0 ? largest : 1;

  const direction = directionOf(column);
  direction.clear(sky.count);
  for (let rest = sky.used; rest; rest &= rest - 1) {
    direction[ctz(rest)] = integrityWeights[ctz(rest)] * (givenEntry(column, ctz(rest)) / scales[column]);
  }
  const whole = columnTimes(column, direction);
  // The second pass removes the rounding of the first, which matters when little of the column is new.
  for (let pass = 0; pass < 2; pass++) {
    integrityFit.projectOnNullSpace(direction);
    eliminate(direction, firstColumn, column);
  }
  const fresh = columnTimes(column, direction);
  direction.scale(fresh > MIN_NEW_SHARE * whole ? 1 / fresh : 0, sky.count);
}

/** After `prepareMatrix`: writes the mode's s_i for one axis. */
function matrixCoefficients(firstColumn: i32, columnCount: i32, axis: i32, s: Vector): void {
  if (!pay(MATRIX_AXIS, columnCount)) return;
  integrityFit.writeCoefficients(axis, s);
  eliminate(s, firstColumn, firstColumn + columnCount);
}

/**
 * The paper's general fault, y = G x + A x_fault + n. Its s_i is the all-in-view one, moved within the null space of G'
 * until A' s_i = 0: one rank-one downdate for each column of A. False if no position is free of this fault.
 */
function prepareMatrix(firstColumn: i32, columnCount: i32): bool {
  const endColumn = firstColumn + columnCount;
  for (let column = firstColumn; column < endColumn; column++) {
    if (!pay(MATRIX_COLUMN, column - firstColumn)) return false;
    findDirection(firstColumn, column);
  }
  for (let axis = EAST; axis <= UP; axis++) {
    matrixCoefficients(firstColumn, columnCount, axis, trialCoefficients);
    if (!pay(MATRIX_AXIS, columnCount)) return false;
    const allowed = square(MAX_LEAK) * trialCoefficients.dot(trialCoefficients, sky.count);
    for (let column = firstColumn; column < endColumn; column++) {
      if (!(square(columnTimes(column, trialCoefficients)) <= allowed)) return false;
    }
  }
  return true;
}

/** For each mode of a short list, 1 more than the place of its fit; 0 until it has one. */
const places = changetype<Numbers<u8>>(FITS_ROOM);
let keptCount = 0;
const subsetFit = changetype<Fit>(memory.data(FIT_BYTES));
const subsetMode = changetype<Mode>(memory.data(offsetof<Mode>()));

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
export function subsetCoefficients(mode: Mode, fit: Fit, axis: i32, coefficients: Vector): void {
  if (mode.columnCount) matrixCoefficients(mode.firstColumn, mode.columnCount, axis, coefficients);
  else fit.writeWeighted(integrityWeights, axis, coefficients);
}

/** The same for east and north at once. */
export function horizontalCoefficients(mode: Mode, fit: Fit, east: Vector, north: Vector): void {
  if (mode.columnCount) {
    matrixCoefficients(mode.firstColumn, mode.columnCount, EAST, east);
    matrixCoefficients(mode.firstColumn, mode.columnCount, NORTH, north);
  } else fit.writeHorizontal(integrityWeights, east, north);
}

/**
 * Ranges with none to spare fit a second position just as well, and a fault of the others could agree with that one.
 * It lies at least 1 / curvature away, which must be too far to be plausible. The mode has just been fitted.
 */
function hasOneRoot(mode: Mode): bool {
  let curvaturePerM2 = 0.0;
  for (let axis = EAST; axis <= UP; axis++) {
    subsetCoefficients(mode, mode.satellites ? subsetFit : integrityFit, axis, trialCoefficients);
    curvaturePerM2 += square(curvatureOf(trialCoefficients));
  }
  return curvaturePerM2 * square(PLAUSIBLE_SPAN_M) < 1;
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

/** The system's satellites that are in use, if it is a candidate for exclusion; else none. */
export function excludableMembers(c: i32): u32 {
  const system = systems.at(c);
  return request.constellations(system.source).pConst > MIN_CANDIDATE_PRIOR ? system.members & sky.used : 0;
}

/** Bit c: system c is a candidate, and a position can be had without it. */
export function excludableSystems(): u32 {
  let excludable: u32 = 0;
  for (let c = 0; c < sky.systemCount; c++) {
    const members = excludableMembers(c);
    if (members && redundancyOf(sky.used & ~members) >= 0) excludable |= 1 << c;
  }
  return excludable;
}

/** Those of `among` whose exclusion would leave a fault of `set` with no solution, and so pay for all of its prior. */
export function exclusionsBlockedBy(set: u32, among: u32): u32 {
  let blocked: u32 = 0;
  for (let rest = among; rest; rest &= rest - 1) {
    const both = set | (systems.at(ctz(rest)).members & sky.used);
    const redundancy = redundancyOf(sky.used & ~both);
    if (redundancy < 0 || (redundancy == 0 && !canSpare(both))) blocked |= 1 << ctz(rest);
  }
  return blocked;
}
