/**
 * Weighted least squares on the sky. Taking each constellation's weighted mean out of its lines of sight removes the
 * clocks exactly. What is left is a 3 by 3 problem, in which an emptied constellation simply loses its clock and a
 * constellation's only satellite moves nothing.
 */
import { Table, Vector } from "../../math/views";
import { MAX_CONSTELLATIONS } from "../abi/generated";
import { EAST, NORTH } from "../abi/memory";
import { pay } from "../work/account";
import { FIT } from "../work/costs";
import { redundancyOf, satellites, sky, systems } from "./sky";

/** Beyond this, rounding could reach a millionth of a level, and the geometry counts as singular. */
const MAX_CONDITION = 1e8;
/** A downdate that cancels more than this share of a pivot is not trusted. */
const MIN_PIVOT_SHARE = 1e-3;
const SURE_SHARE = 0.01;

/** A vector's component along an axis. */
export function entryFor(axis: i32, east: f64, north: f64, up: f64): f64 {
  return axis == EAST ? east : axis == NORTH ? north : up;
}

/** A constellation's total weight, and its weighted mean line of sight. */
@unmanaged
class Centroid {
  weight: f64;
  east: f64;
  north: f64;
  up: f64;

  set(weight: f64, east: f64, north: f64, up: f64): void {
    this.up = up;
    this.north = north;
    this.east = east;
    this.weight = weight;
  }


  @inline
  copy(other: Centroid): void {
    this.set(other.weight, other.east, other.north, other.up);
  }
}

/** A symmetric matrix on east, north and up. */
@unmanaged
class Matrix {
  ee: f64;
  en: f64;
  eu: f64;
  nn: f64;
  nu: f64;
  uu: f64;
}

/** One constellation's part of the normal matrix: the weighted scatter of its lines of sight about their mean. */
@unmanaged
class Scatter extends Matrix {
  /** Welford's update: one pass, and no cancellation where one satellite outweighs the rest. */
  sum(weights: Vector, members: u32, centroid: Centroid): void {
    let ee = 0.0;
    let en = 0.0;
    let eu = 0.0;
    let nn = 0.0;
    let nu = 0.0;
    let uu = 0.0;
    let total = 0.0;
    let meanEast = 0.0;
    let meanNorth = 0.0;
    let meanUp = 0.0;
    for (let rest = members; rest; rest &= rest - 1) {
      const satellite = satellites.at(ctz(rest));
      const weight = weights[ctz(rest)];
      const east = satellite.east - meanEast;
      const north = satellite.north - meanNorth;
      const up = satellite.up - meanUp;
      const share = weight / (total + weight);
      const added = share * total;
      total += weight;
      meanEast += share * east;
      meanNorth += share * north;
      meanUp += share * up;
      ee += added * east * east;
      en += added * east * north;
      eu += added * east * up;
      nn += added * north * north;
      nu += added * north * up;
      uu += added * up * up;
    }
    centroid.set(total, meanEast, meanNorth, meanUp);
    this.uu = uu;
    this.nu = nu;
    this.nn = nn;
    this.eu = eu;
    this.en = en;
    this.ee = ee;
  }
}

/** Those of `integrityFit`, which a subset shares where it leaves a constellation whole; and then one to work in. */
const scatters = changetype<Table<Scatter>>(memory.data((MAX_CONSTELLATIONS + 1) * offsetof<Scatter>()));

/** Its matrix is the covariance of the position: the inverse of the normal matrix. */
@unmanaged
export class Fit extends Matrix {
  totalWeight: f64;
  weights: Vector;
  used: u32;

  centroid(system: i32): Centroid {
    return changetype<Table<Centroid>>(changetype<usize>(this) + offsetof<Fit>()).at(system);
  }

  /** The variance of the position, summed over the axes. */
  get varianceM2(): f64 {
    return this.ee + this.nn + this.uu;
  }

  /** Fits the satellites of `used`. False if they give no position. */
  solve(weights: Vector, used: u32): bool {
    if (!pay(FIT) || redundancyOf(used) < 0) return false;
    this.weights = weights;
    this.used = used;
    this.totalWeight = 0;
    let ee = 0.0;
    let en = 0.0;
    let eu = 0.0;
    let nn = 0.0;
    let nu = 0.0;
    let uu = 0.0;
    const isWhole = this == integrityFit;
    const isSubset = !isWhole && weights == integrityFit.weights;
    for (let c = 0; c < sky.systemCount; c++) {
      const members = systems.at(c).members;
      const centroid = this.centroid(c);
      const isUntouched = isSubset && !((used ^ integrityFit.used) & members);
      const scatter = scatters.at(isWhole || isUntouched ? c : MAX_CONSTELLATIONS);
      if (isUntouched) centroid.copy(integrityFit.centroid(c));
      else scatter.sum(weights, used & members, centroid);
      ee += scatter.ee;
      en += scatter.en;
      eu += scatter.eu;
      nn += scatter.nn;
      nu += scatter.nu;
      uu += scatter.uu;
      this.totalWeight += centroid.weight;
    }
    // Invert by way of L D L'.
    const northOnEast = en / ee;
    const upOnEast = eu / ee;
    const northPivot = nn - northOnEast * en;
    const upOnNorth = (nu - upOnEast * en) / northPivot;
    const upPivot = uu - upOnEast * eu - upOnNorth * upOnNorth * northPivot;
    if (!(ee > 0 && northPivot > 0 && upPivot > 0)) return false;
    const corner = northOnEast * upOnNorth - upOnEast;
    this.uu = 1 / upPivot;
    this.nu = -upOnNorth * this.uu;
    this.eu = corner * this.uu;
    this.nn = 1 / northPivot - upOnNorth * this.nu;
    this.en = -northOnEast / northPivot + corner * this.nu;
    this.ee = 1 / ee + (northOnEast * northOnEast) / northPivot + corner * this.eu;
    return this.isWellConditioned();
  }

  /** Becomes `whole` less one satellite, by a rank-one downdate. False where only `solve` can be trusted. */
  downdate(whole: Fit, slot: i32): bool {
    const satellite = satellites.at(slot);
    const weight = whole.weights[slot];
    const centroid = whole.centroid(satellite.system);
    const weightLeft = centroid.weight - weight;
    if (!(weightLeft > MIN_PIVOT_SHARE * centroid.weight)) return false;
    const east = satellite.east - centroid.east;
    const north = satellite.north - centroid.north;
    const up = satellite.up - centroid.up;
    const gainEast = whole.ee * east + whole.en * north + whole.eu * up;
    const gainNorth = whole.en * east + whole.nn * north + whole.nu * up;
    const gainUp = whole.eu * east + whole.nu * north + whole.uu * up;
    const shift = weight / weightLeft;
    const lostWeight = shift * centroid.weight;
    const pivot = 1 - lostWeight * (east * gainEast + north * gainNorth + up * gainUp);
    if (!(pivot > MIN_PIVOT_SHARE)) return false;

    const factor = lostWeight / pivot;
    this.ee = whole.ee + factor * gainEast * gainEast;
    this.en = whole.en + factor * gainEast * gainNorth;
    this.eu = whole.eu + factor * gainEast * gainUp;
    this.nn = whole.nn + factor * gainNorth * gainNorth;
    this.nu = whole.nu + factor * gainNorth * gainUp;
    this.uu = whole.uu + factor * gainUp * gainUp;
    this.totalWeight = whole.totalWeight;
    this.weights = whole.weights;
    this.used = whole.used & ~(1 << slot);
    for (let c = 0, count = whole == this ? 0 : sky.systemCount; c < count; c++)
      this.centroid(c).copy(whole.centroid(c));
    const moved = this.centroid(satellite.system);
    moved.set(weightLeft, moved.east - shift * east, moved.north - shift * north, moved.up - shift * up);
    return this.isWellConditioned();
  }

  /**
   * The share of an error in this range that is left in its residual; or 0 unless `downdate` would succeed by a wide
   * margin. No variance grows by more than one over that share.
   */
  residualShare(slot: i32): f64 {
    const satellite = satellites.at(slot);
    const weight = this.weights[slot];
    const centroid = this.centroid(satellite.system);
    const east = satellite.east - centroid.east;
    const north = satellite.north - centroid.north;
    const up = satellite.up - centroid.up;
    const across = east * (this.en * north + this.eu * up) + north * this.nu * up;
    const varianceM2 = this.ee * east * east + this.nn * north * north + this.uu * up * up + 2 * across;
    const share = 1 - weight * varianceM2 - weight / centroid.weight;
    return share > SURE_SHARE && this.varianceM2 * this.totalWeight < SURE_SHARE * MAX_CONDITION ? share : 0;
  }

  /** Writes this fit's s for one axis: the row of (G' W G)^-1 G' W. */
  writeCoefficients(axis: i32, s: Vector): void {
    this.writeWeighted(this.weights, axis, s);
  }

  /** The same, for the hot loop: with constant addresses for `weights` and `s`, it takes half the instructions. */
  @inline
  writeWeighted(weights: Vector, axis: i32, s: Vector): void {
    // The covariance's column for the axis.
    const east = entryFor(axis, this.ee, this.en, this.eu);
    const north = entryFor(axis, this.en, this.nn, this.nu);
    const up = entryFor(axis, this.eu, this.nu, this.uu);
    let mean = 0.0;
    // One loop from zero, not one per system: a board's compiler can then lift the pointer checks out of it.
    for (let k = 0, count = sky.count, c = 0, systemEnd = 0; k < count; k++) {
      if (k == systemEnd) {
        const centroid = this.centroid(c);
        mean = centroid.east * east + centroid.north * north + centroid.up * up;
        systemEnd = systems.at(c++).end;
      }
      const satellite = satellites.at(k);
      s[k] = weights[k] * (mean - (satellite.east * east + satellite.north * north + satellite.up * up));
    }
    for (let rest = sky.used & ~this.used; rest; rest &= rest - 1) s[ctz(rest)] = 0;
  }

  /** The same for east and north at once. */
  @inline
  writeHorizontal(weights: Vector, east: Vector, north: Vector): void {
    const ee = this.ee;
    const en = this.en;
    const eu = this.eu;
    const nn = this.nn;
    const nu = this.nu;
    let meanEast = 0.0;
    let meanNorth = 0.0;
    for (let k = 0, count = sky.count, c = 0, systemEnd = 0; k < count; k++) {
      if (k == systemEnd) {
        const centroid = this.centroid(c);
        meanEast = centroid.east * ee + centroid.north * en + centroid.up * eu;
        meanNorth = centroid.east * en + centroid.north * nn + centroid.up * nu;
        systemEnd = systems.at(c++).end;
      }
      const satellite = satellites.at(k);
      const weight = weights[k];
      const forEast = meanEast - (satellite.east * ee + satellite.north * en + satellite.up * eu);
      const forNorth = meanNorth - (satellite.east * en + satellite.north * nn + satellite.up * nu);
      east[k] = weight * forEast;
      north[k] = weight * forNorth;
    }
    for (let rest = sky.used & ~this.used; rest; rest &= rest - 1) {
      east[ctz(rest)] = 0;
      north[ctz(rest)] = 0;
    }
  }

  /** Writes W times the post-fit residuals. */
  writeWeightedResiduals(weighted: Vector): void {
    for (let k = 0; k < sky.count; k++) weighted[k] = this.weights[k] * satellites.at(k).centredM;
    this.projectOnNullSpace(weighted);
  }

  /** Moves u into the null space of G' by the shortest way. */
  projectOnNullSpace(u: Vector): void {
    let east = 0.0;
    let north = 0.0;
    let up = 0.0;
    for (let rest = this.used; rest; rest &= rest - 1) {
      const satellite = satellites.at(ctz(rest));
      const centroid = this.centroid(satellite.system);
      const value = u[ctz(rest)];
      east += value * (satellite.east - centroid.east);
      north += value * (satellite.north - centroid.north);
      up += value * (satellite.up - centroid.up);
    }
    const fitEast = this.ee * east + this.en * north + this.eu * up;
    const fitNorth = this.en * east + this.nn * north + this.nu * up;
    const fitUp = this.eu * east + this.nu * north + this.uu * up;
    for (let c = 0; c < sky.systemCount; c++) {
      const members = this.used & systems.at(c).members;
      if (!members) continue;
      const centroid = this.centroid(c);
      let sum = 0.0;
      for (let rest = members; rest; rest &= rest - 1) sum += u[ctz(rest)];
      const clock = sum / centroid.weight - (centroid.east * fitEast + centroid.north * fitNorth + centroid.up * fitUp);
      for (let rest = members; rest; rest &= rest - 1) {
        const k = <i32>ctz(rest);
        const satellite = satellites.at(k);
        u[k] -=
          this.weights[k] * (clock + satellite.east * fitEast + satellite.north * fitNorth + satellite.up * fitUp);
      }
    }
  }

  private isWellConditioned(): bool {
    return this.varianceM2 * this.totalWeight < MAX_CONDITION;
  }
}

export const FIT_BYTES = <i32>offsetof<Fit>() + MAX_CONSTELLATIONS * <i32>offsetof<Centroid>();

/** The all-in-view fits, under C_int and under C_acc. */
export const integrityFit = changetype<Fit>(memory.data(FIT_BYTES));
export const accuracyFit = changetype<Fit>(memory.data(FIT_BYTES));
