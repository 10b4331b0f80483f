/**
 * Closed forms for the fault of one satellite, which is most of any short list. With s_0 for least squares, the solution
 * without satellite i is s_0 - s_0[i] r_i on every axis, where r_i is the column of the residuals' projector whose i-th
 * entry is 1. So one pass over the sky serves all axes, and a mode then costs next to nothing at any other s.
 * Where rounding could tell, or b_acc needs every coefficient, a mode is left to its own fit.
 */
import { square } from "../../math/elementary";
import { Table, Vector } from "../../math/views";
import { AXES, MAX_SATELLITES } from "../abi/generated";
import { EAST, FITS_ROOM, MAX_SHORT_MODES, NORTH, SINGLES_ROOM, UP } from "../abi/memory";
import { entryFor, integrityFit } from "../position/least-squares";
import { integrityWeights, satellites, sky, SKY_VECTOR_BYTES } from "../position/sky";
import { pay } from "../work/account";
import { DEPARTURE, PROJECTION, SINGLE, SINGLES } from "../work/costs";
import { FaultList, FIRST_FAULT, Mode } from "./modes";

/** Within these two, rounding stays under 1e-9 of a sigma or a bias. */
const MAX_CONDITION = 1e5;
const MIN_PIVOT = 0.01;
/** Of the two squares in a separation's variance. It covers what the product between them cancels. */
const VARIANCE_ROUNDING = 1e-13;


@unmanaged
class Single {
  /** r' C_int r and r' C_acc r */
  varIntM2: f64;
  varAccM2: f64;
  /** r' y: the satellite's range, less what the others make of it. */
  residualM: f64;
  /** B_i on each axis. */
  eastBiasM: f64;
  northBiasM: f64;
  upBiasM: f64;
}

/** How some s departs from least squares on one axis, by d = s - s_0. */
@unmanaged
export class Departure {
  axis: i32;
  /** s_0' C_int s_0 */
  leastVarianceM2: f64;
  /** d' C_acc d and d' y */
  varianceM2: f64;
  offsetM: f64;

  get change(): Vector {
    return changetype<Vector>(changetype<usize>(this) + offsetof<Departure>());
  }

  /** Entry i is d' C_acc r_i over r_i' C_int r_i. */
  get covariances(): Vector {
    return this.change.from(MAX_SATELLITES);
  }

  /** Does nothing unless the list has closed forms. */
  take(axis: i32, s: Vector, list: FaultList): void {
    if (!list.singles || !pay(DEPARTURE)) return;
    let leastVarianceM2 = 0.0;
    let varianceM2 = 0.0;
    let offsetM = 0.0;
    for (let k = 0, count = sky.count; k < count; k++) {
      const satellite = satellites.at(k);
      const least = leastSquaresOn(axis, k);
      const change = s[k] - least;
      this.change[k] = change;
      this.covariances[k] = integrityWeights[k] * satellite.varAccM2 * change;
      leastVarianceM2 += least * least * satellite.varIntM2;
      varianceM2 += change * change * satellite.varAccM2;
      offsetM += change * satellite.centredM;
    }
    this.axis = axis;
    this.leastVarianceM2 = leastVarianceM2;
    this.varianceM2 = varianceM2;
    this.offsetM = offsetM;
    if (varianceM2 > 0 && pay(PROJECTION)) integrityFit.projectOnNullSpace(this.covariances);
  }

  /** (s - s_i)' y, where `gain` is s_0[i]. */
  separationM(slot: i32, gain: f64): f64 {
    return this.offsetM + gain * singles.at(slot).residualM;
  }

  /** (s - s_i)' C_acc (s - s_i) */
  @inline
  separationVarianceM2(slot: i32, gain: f64): f64 {
    const single = singles.at(slot);
    const squaresM2 = this.varianceM2 + square(gain) * single.varAccM2;
    return squaresM2 * (1 + VARIANCE_ROUNDING) + 2 * gain * this.covariances[slot] * single.varIntM2;
  }
}

const DEPARTURE_BYTES = offsetof<Departure>() + 2 * SKY_VECTOR_BYTES;
const SINGLES_BYTES = MAX_SATELLITES * offsetof<Single>();
const VECTORS = SINGLES_ROOM + SINGLES_BYTES + 2 * DEPARTURE_BYTES;

export const singles = changetype<Table<Single>>(SINGLES_ROOM);
/** An axis takes the first. A radius takes both, for east and north. */
export const firstDeparture = changetype<Departure>(SINGLES_ROOM + SINGLES_BYTES);
export const secondDeparture = changetype<Departure>(SINGLES_ROOM + SINGLES_BYTES + DEPARTURE_BYTES);
const east = changetype<Vector>(VECTORS);
const north = changetype<Vector>(VECTORS + SKY_VECTOR_BYTES);
const up = changetype<Vector>(VECTORS + 2 * SKY_VECTOR_BYTES);
/** W times the post-fit residuals. */
const weighted = changetype<Vector>(VECTORS + AXES * SKY_VECTOR_BYTES);
/** What a column of the projector owes to its own satellite and that one's clock. */
const clockPart = changetype<Vector>(VECTORS + (AXES + 1) * SKY_VECTOR_BYTES);

/** s_0[slot] */
@inline
export function leastSquaresOn(axis: i32, slot: i32): f64 {
  return entryFor(axis, east[slot], north[slot], up[slot]);
}

/** Whether the mode has a closed form, which is then that of the slot `ctz(mode.satellites)`. */
export function isSingle(mode: Mode, list: FaultList): bool {
  return (mode.satellites & list.singles) != 0 && (mode.satellites & (mode.satellites - 1)) == 0;
}

function fillClockPart(system: i32): void {
  const perWeight = -1 / integrityFit.centroid(system).weight;
  for (let k = 0; k < sky.count; k++)
    clockPart[k] = satellites.at(k).system == system ? integrityWeights[k] * perWeight : 0;
}

/** False if the others say too little of this satellite's range. */
function solveSingle(slot: i32, single: Single): bool {
  const satellite = satellites.at(slot);
  const centroid = integrityFit.centroid(satellite.system);
  const towardEast = satellite.east - centroid.east;
  const towardNorth = satellite.north - centroid.north;
  const towardUp = satellite.up - centroid.up;
  const ownPart = clockPart[slot];
  const pivot = ownPart + 1 + towardEast * east[slot] + towardNorth * north[slot] + towardUp * up[slot];
  if (!(pivot > MIN_PIVOT)) return false;
  const perPivot = 1 / pivot;
  const gainEast = east[slot] * perPivot;
  const gainNorth = north[slot] * perPivot;
  const gainUp = up[slot] * perPivot;
  let varAccM2 = 0.0;
  let eastBiasM = 0.0;
  let northBiasM = 0.0;
  let upBiasM = 0.0;
  clockPart[slot] = ownPart + 1;
  for (let k = 0, count = sky.count; k < count; k++) {
    const other = satellites.at(k);
    const column = clockPart[k] + towardEast * east[k] + towardNorth * north[k] + towardUp * up[k];
    varAccM2 += column * column * other.varAccM2;
    eastBiasM += abs(east[k] - gainEast * column) * other.biasIntM;
    northBiasM += abs(north[k] - gainNorth * column) * other.biasIntM;
    upBiasM += abs(up[k] - gainUp * column) * other.biasIntM;
  }
  clockPart[slot] = ownPart;
  single.upBiasM = upBiasM;
  single.northBiasM = northBiasM;
  single.eastBiasM = eastBiasM;
  single.varIntM2 = satellite.varIntM2 * perPivot;
  single.varAccM2 = varAccM2 * square(perPivot);
  single.residualM = weighted[slot] * single.varIntM2;
  return true;
}

/** Sets `list.singles`. They hold until the sky or its biases change, or another list is made. */
export function solveSingles(list: FaultList): void {
  if (changetype<usize>(clockPart) + SKY_VECTOR_BYTES > FITS_ROOM) ERROR("the singles meet the kept fits");
  list.singles = 0;
  const isSuited = !sky.hasAccuracyBias && integrityFit.varianceM2 * integrityFit.totalWeight < MAX_CONDITION;
  if (!isSuited || list.count > MAX_SHORT_MODES || !pay(SINGLES, list.count)) return;
  let wanted: u32 = 0;
  for (let i = FIRST_FAULT; i < list.count; i++) {
    const set = list.at(i).satellites;
    if (!(set & (set - 1))) wanted |= set;
  }
  integrityFit.writeCoefficients(EAST, east);
  integrityFit.writeCoefficients(NORTH, north);
  integrityFit.writeCoefficients(UP, up);
  integrityFit.writeWeightedResiduals(weighted);
  for (let rest = wanted, system = -1; rest && pay(SINGLE); rest &= rest - 1) {
    const slot = <i32>ctz(rest);
    if (satellites.at(slot).system != system) {
      system = satellites.at(slot).system;
      fillClockPart(system);
    }
    if (solveSingle(slot, singles.at(slot))) list.singles |= 1 << slot;
  }
}
