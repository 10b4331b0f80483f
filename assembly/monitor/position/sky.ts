/**
 * The epoch's satellites, sorted by constellation and number so that the request's order cannot reach the result.
 * A set of satellites is a mask of their slots here, and a "sky vector" has one number per slot.
 * The sky and its two all-in-view fits are what an epoch is about: this layer fills them, and those above only read them.
 */
import { Table, Vector } from "../../math/views";
import { Geometry, Kind, MAX_CONSTELLATIONS, MAX_SATELLITES, Measurement, Reason } from "../abi/generated";
import { request } from "../abi/memory";
import { blame } from "../abi/validate";

export const SKY_VECTOR_BYTES = MAX_SATELLITES * sizeof<f64>();


@unmanaged
export class SkySatellite {
  /** The line of sight. A row of G is its negative, then a 1 for the constellation's clock. */
  east: f64;
  north: f64;
  up: f64;
  varIntM2: f64;
  varAccM2: f64;
  biasIntM: f64;
  biasAccM: f64;
  residualM: f64;
  /** The residual less its constellation's mean, so that a large clock error costs no precision. */
  centredM: f64;
  /** With measurements: the range, and the troposphere's delay per metre of zenith delay. */
  rangeM: f32;
  slant: f32;
  /** Index in the request. */
  source: u8;
  /** The slot of the request's satellite of this index: the inverse of `source`. */
  slotOfSource: u8;
  /** Index in the sky's systems. */
  system: u16;
  /** Constellation and number, as one value to sort by. */
  key: i32;

  get geometry(): Geometry {
    return request.satellites(this.source).geometry;
  }

  get measurement(): Measurement {
    return request.satellites(this.source).measurement;
  }
}

/** A constellation that has satellites: the slots from `first` up to `end`. */
@unmanaged
export class System {
  first: i32;
  end: i32;
  members: u32;
  /** Index in the request. */
  source: i32;
}


@unmanaged
class Sky {
  count: i32;
  systemCount: i32;
  /** Every slot. */
  all: u32;
  /** Those above the mask. */
  visible: u32;
  /** Those above the mask and not excluded. */
  used: u32;
  /** The slots are in the request's own order. */
  inOrder: bool;
  /** Some satellite has a b_acc. */
  hasAccuracyBias: bool;
}

export const sky = changetype<Sky>(memory.data(offsetof<Sky>()));
export const satellites = changetype<Table<SkySatellite>>(memory.data(MAX_SATELLITES * offsetof<SkySatellite>()));
export const systems = changetype<Table<System>>(memory.data(MAX_CONSTELLATIONS * offsetof<System>()));
/** The diagonals of the inverses of C_int and C_acc; zero for a satellite that is not used. */
export const integrityWeights = changetype<Vector>(memory.data(SKY_VECTOR_BYTES));
export const accuracyWeights = changetype<Vector>(memory.data(SKY_VECTOR_BYTES));

function sortSatellites(): Reason {
  sky.inOrder = true;
  for (let source = 0; source < sky.count; source++) {
    const head = request.satellites(source).geometry;
    const key = (head.constellation << 16) | head.number;
    let slot = source;
    for (; slot > 0 && satellites.at(slot - 1).key >= key; slot--) {
      const before = satellites.at(slot - 1);
      if (before.key == key) return blame(Reason.DuplicateSatellite, source);
      satellites.at(slot).key = before.key;
      satellites.at(slot).source = before.source;
      sky.inOrder = false;
    }
    satellites.at(slot).key = key;
    satellites.at(slot).source = <u8>source;
  }
  return Reason.None;
}

function joinSystem(slot: i32, constellation: i32): void {
  if (slot == 0 || systems.at(sky.systemCount - 1).source != constellation) {
    const started = systems.at(sky.systemCount++);
    started.first = slot;
    started.members = 0;
    started.source = constellation;
  }
  const system = systems.at(sky.systemCount - 1);
  system.end = slot + 1;
  system.members |= 1 << slot;
  satellites.at(slot).system = <u16>(sky.systemCount - 1);
}

/** Takes the satellites from the request. With measurements, the fix fills in their geometry. */
export function loadSky(): Reason {
  sky.count = request.satelliteCount;
  sky.systemCount = 0;
  sky.all = <u32>(((<u64>1) << sky.count) - 1);
  sky.visible = sky.all;
  sky.hasAccuracyBias = false;
  const reason = sortSatellites();
  if (reason != Reason.None) return reason;
  for (let slot = 0; slot < sky.count; slot++) {
    const satellite = satellites.at(slot);
    const given = satellite.geometry;
    satellites.at(satellite.source).slotOfSource = <u8>slot;
    joinSystem(slot, given.constellation);
    satellite.biasIntM = given.biasIntM;
    satellite.biasAccM = given.biasAccM;
    if (given.biasAccM > 0) sky.hasAccuracyBias = true;
    if (request.kind != Kind.Geometry) continue;
    satellite.east = given.los(0);
    satellite.north = given.los(1);
    satellite.up = given.los(2);
    satellite.varIntM2 = given.varIntM2;
    satellite.varAccM2 = given.varAccM2;
    satellite.residualM = given.residualM;
  }
  return Reason.None;
}

/** Gives weight to the satellites of `used` alone, and centres their residuals. */
export function useSatellites(used: u32): void {
  sky.used = used;
  for (let c = 0; c < sky.systemCount; c++) {
    const first = systems.at(c).first;
    const end = systems.at(c).end;
    let weightSum = 0.0;
    let residualSum = 0.0;
    for (let k = first; k < end; k++) {
      const satellite = satellites.at(k);
      const isUsed = ((used >>> k) & 1) != 0;
      const weight = isUsed ? 1 / satellite.varIntM2 : 0;
      integrityWeights[k] = weight;
      accuracyWeights[k] = isUsed ? 1 / satellite.varAccM2 : 0;
      weightSum += weight;
      residualSum += weight * satellite.residualM;
    }
    const meanM = weightSum > 0 ? residualSum / weightSum : 0;
    for (let k = first; k < end; k++) satellites.at(k).centredM = satellites.at(k).residualM - meanM;
  }
}

/** Satellites beyond those that the position and the clocks need. Negative where there are too few. */
export function redundancyOf(set: u32): i32 {
  let redundancy = <i32>popcnt(set) - 3;
  for (let c = 0; c < sky.systemCount; c++) if (set & systems.at(c).members) redundancy--;
  return redundancy;
}

/** The estimate that `coefficients` make of the residuals. */
export function applyToResiduals(coefficients: Vector): f64 {
  let sum = 0.0;
  for (let k = 0; k < sky.count; k++) sum += coefficients[k] * satellites.at(k).centredM;
  return sum;
}

/** sqrt(s' C_acc s) */
export function accuracySigmaOf(s: Vector): f64 {
  let variance = 0.0;
  for (let k = 0; k < sky.count; k++) variance += s[k] * s[k] * satellites.at(k).varAccM2;
  return sqrt(variance);
}

export function fromRequestOrder(set: u32): u32 {
  if (sky.inOrder) return set;
  let slots: u32 = 0;
  for (let rest = set; rest; rest &= rest - 1) slots |= 1 << (<u32>satellites.at(ctz(rest)).slotOfSource);
  return slots;
}

export function toRequestOrder(slots: u32): u32 {
  if (sky.inOrder) return slots;
  let set: u32 = 0;
  for (let rest = slots; rest; rest &= rest - 1) set |= 1 << (<u32>satellites.at(ctz(rest)).source);
  return set;
}
