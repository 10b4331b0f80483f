/** What the adversary is given: a receiver somewhere, a sky, and settings from all that a caller may choose. */
import {
  constellationSettings,
  rangeSigmas,
  SUPPORT_PRESETS,
  type ConstellationSupport,
  type IntegritySupport,
} from "../../../host/config/integrity-support.js";
import { PROFILE_NAMES, profileNamed } from "../../../host/config/profiles.js";
import { STANDARD_NAMES } from "../../../host/config/standards.js";
import { MIN_WORK } from "../../../host/core/generated.js";
import {
  MAX_COLUMNS,
  type Fault,
  type GeometrySatellite,
  type MeasuredSatellite,
  type MeasurementRequest,
  type RequestSettings,
  type Vector3,
} from "../../../host/core/index.js";
import type { Dice } from "../../reference/dice.js";
import {
  correctedRangeM,
  crossingOf,
  differentialSigmasM,
  geometryOf,
  L1_L5_GAIN,
  remainderSigmaM,
  Site,
  type ErrorModel,
} from "../../reference/forward-model.js";
import { AXIS_NAMES, constellationsOf, faultColumns, membersOf, type Sky } from "../../reference/geometry.js";
import { plus, scaled, type Vector } from "../../reference/numerics.js";
import { NO_FAULT, subsetSolver } from "./algebra.js";
import { ambiguousSatellites, drawSatellites, drawShape } from "./satellites.js";

const LARGEST_COEFFICIENT = 1e6;
const AMPLE_WORK = 3e7;

/** Mostly where the monitor has to give something up. */
export function drawWorkLimit(dice: Dice): number {
  return Math.round(dice.pick([dice.magnitude(MIN_WORK, AMPLE_WORK), dice.magnitude(3e5, 4e6)]));
}

/** From a position that some of the satellites could give, to numbers that are no position at all. */
export function drawStart(dice: Dice, sky: Sky): RequestSettings["searchStart"] {
  const scale = dice.pick([1, dice.magnitude(1e-3, LARGEST_COEFFICIENT), dice.magnitude(1e-300, 1)]);
  const blur = dice.pick([0, dice.magnitude(1e-9, 1)]);
  const share = dice.pick([1, 0.9, 0.6]);
  const heard = sky.map(() => dice.chance(share));
  const solver = subsetSolver(sky, heard, NO_FAULT);
  const position = (axis: number): Vector => solver([0, 0, 0].with(axis, 1)).map((s) => s + blur * dice.normal());
  const draw = dice.pick<(axis: number) => Vector>([
    position,
    position,
    (axis) => position((axis + 1) % AXIS_NAMES.length),
    (axis) => position(axis).map((s) => -scale * s),
    () => sky.map(() => scale * dice.normal()),
    () => sky.map(() => dice.pick([0, 0, 0, scale])),
    () => sky.map(() => 0),
  ]);
  const clipped = (s: number): number => Math.max(-LARGEST_COEFFICIENT, Math.min(s, LARGEST_COEFFICIENT)) || 0;
  const [east, north, up] = AXIS_NAMES.map((_, axis) => draw(axis).map(clipped));
  return { east, north, up };
}

export interface Scenario {
  truth: Site;
  /** Its ranges have no error. */
  request: MeasurementRequest & { maskDeg: number };
  /** The same satellites as seen from the truth, those below the mask included. */
  sky: Sky;
  /** For each satellite: the sigma that its range has for the ionosphere. */
  ionosphereM: number[];
  /** Whether the caller asks for levels for a position of its own, which the adversary then chooses. */
  protects: boolean;
}

export const RANGE_KINDS = ["pair", "single", "differential"] as const;
export type RangeKind = (typeof RANGE_KINDS)[number];

const NOMINAL_URA_M = 2.4;
const WORST_URA_M = 6144;
const AMBIGUOUS_SHARE = 0.15;
const LOW_ORBIT_M = { from: 200e3, to: 2000e3 };

const BASE_REACH_M = 20e3;
/** Of a record on each axis, as a sigma. Both ends have the same one, be it the old or the new of a changeover. */
const RECORD_ERROR_M = 3;
const DIFFERENTIAL_SUPPORT = { ura: 0, ure: 0, biasInt: 0.1, biasAcc: 0 };

type ModelOf = (letter: string, los: Vector3) => ErrorModel & { ionosphereM?: number };

function drawSite(dice: Dice, dayOfYear: number): Site {
  const lat = dice.chance(0.03) ? dice.pick([90, -90]) : (Math.asin(dice.between(-1, 1)) * 180) / Math.PI;
  const inAir = dice.pick([dice.between(-100, 500), dice.between(0, 15_000), dice.magnitude(1e3, 1e5)]);
  const height = dice.chance(0.12) ? dice.between(LOW_ORBIT_M.from, LOW_ORBIT_M.to) : inAir;
  return new Site({ lat, lon: dice.between(-180, 180), height }, dayOfYear);
}

/** A base on the ground, and its rover beside it or above it. */
function drawEnds(dice: Dice, { place }: Site, dayOfYear: number): [rover: Site, base: Site] {
  const base = new Site({ ...place, height: dice.between(-100, 3000) }, dayOfYear);
  const [azimuth, distanceM] = [dice.between(0, 2 * Math.PI), dice.magnitude(10, BASE_REACH_M)];
  const climb = dice.pick([0, dice.between(0, Math.PI / 2)]);
  const way = [Math.sin(azimuth) * Math.cos(climb), Math.cos(azimuth) * Math.cos(climb), Math.sin(climb)];
  return [base.movedTo(base.pointAt(scaled(way, distanceM))), base];
}

function drawDifferential(dice: Dice, truth: Site, base: Site): ModelOf {
  const ageS = dice.pick([0, 0, dice.between(0, 15)]);
  return (_, los) => {
    const { totalM, ionosphereM } = differentialSigmasM(truth, base, los, ageS);
    return { userModel: "none", userVarianceScale: 1, addedVariance: totalM ** 2, ionosphereM };
  };
}

/** One frequency has no gain, and keeps what the broadcast model leaves of the ionosphere. */
function drawOneFrequency(dice: Dice, truth: Site, unsettled: number): ModelOf {
  const time = dice.between(0, 86_400);
  const alpha = [dice.magnitude(1e-9, 1.2e-7), 0, 0, 0];
  const sent = dice.chance(0.8) ? { alpha, beta: [dice.between(0, 260e3), 0, 0, 0] } : undefined;
  return (_, los) => {
    const ionosphereM = remainderSigmaM(crossingOf(truth.place, los), time, sent);
    return { userModel: "airborne", userVarianceScale: unsettled, addedVariance: ionosphereM ** 2, ionosphereM };
  };
}

function drawErrorModel(dice: Dice, truth: Site, kind: RangeKind): ModelOf {
  const unsettled = dice.pick([1, 1, 1, dice.magnitude(1, 100)]);
  if (kind === "single") return drawOneFrequency(dice, truth, unsettled);
  if (dice.chance(0.25)) return () => ({ userModel: "dualFrequency", userVarianceScale: unsettled });
  return (letter) =>
    letter === "E"
      ? { userModel: "galileo", userVarianceScale: unsettled }
      : { userModel: "airborne", userVarianceScale: L1_L5_GAIN * unsettled };
}

/** A preset, with BeiDou taken to be like Galileo. */
function drawSupport(dice: Dice): IntegritySupport {
  const { study, paper, icao, committed } = SUPPORT_PRESETS;
  const preset = dice.pick([study, study, paper, icao, committed, committed]);
  return { ...preset, constellations: { C: preset.constellations.E, ...preset.constellations } };
}

/** From no mode to all the single faults. With few modes few tests are made, and a fault has the most room. */
function drawFaultList(dice: Dice, sky: Sky): Fault[] {
  const ids = sky.map(({ id }) => id);
  const prior = (): number => dice.magnitude(1e-6, 1e-3);
  const setOf = (satellites: string[]): Fault => ({ prior: prior(), satellites });
  const constellation = (letter: string): Fault => setOf(membersOf(sky, letter));
  const letters = constellationsOf(sky);
  const last = letters[letters.length - 1];
  const group = (): Fault => setOf(dice.shuffled(ids).slice(0, dice.integer(1, Math.max(1, ids.length - 4))));
  const tilt = (): Fault => ({
    prior: prior(),
    matrix: sky.map(({ id, los }) => (id[0] === last ? [los[0], los[1], los[2]] : [0, 0, 0])),
  });
  const wide = (): Fault[] => (letters.length > 1 ? [constellation(last)] : [group()]);
  const asMatrix = (fault: Fault): Fault => {
    const columns = faultColumns(sky, fault).slice(0, MAX_COLUMNS);
    return { prior: fault.prior, matrix: ids.map((_, k) => columns.map((column) => column[k])) };
  };
  const singles = (share: number): Fault[] => ids.filter(() => dice.chance(share)).map((id) => setOf([id]));
  return dice.pick<() => Fault[]>([
    wide,
    wide,
    () => wide().map(asMatrix),
    () => singles(0.1),
    () => [group(), ...singles(0.1)],
    () => [...wide(), ...singles(dice.pick([0.2, 1]))],
    () => [letters.length > 1 ? tilt() : group(), ...singles(dice.pick([0, 1]))],
    () => (letters.length > 1 ? letters.map(constellation) : singles(1)),
  ])();
}

function drawMethod(dice: Dice): RequestSettings {
  const convention = dice.pick(["add", "add", "tight", "tight", "paper"] as const);
  const options = {
    optimiseHorizontal: dice.chance(0.5),
    exposure: dice.chance(0.3),
    standard: dice.pick(STANDARD_NAMES),
  };
  return {
    convention,
    allocation: convention === "paper" ? dice.pick(["integrity", "equal", "joint"] as const) : undefined,
    estimator: dice.pick(["optimal", "optimal", "baseline"] as const),
    exclusion: dice.chance(0.6),
    maxIterations: dice.chance(0.1) ? dice.integer(0, 3) : undefined,
    budget: profileNamed(dice.pick(PROFILE_NAMES), options).budget,
  };
}

function drawHint(dice: Dice, truth: Site): Vector3 | undefined {
  const stale = truth.pointAt(scaled(dice.normals(3), dice.magnitude(1, 1e7)));
  return dice.pick([undefined, truth.ecef, truth.ecef, stale]);
}

export function drawScenario(dice: Dice, kind: RangeKind = "pair"): Scenario {
  const dayOfYear = dice.integer(1, 366);
  const site = drawSite(dice, dayOfYear);
  const [truth, base] = kind === "differential" ? drawEnds(dice, site, dayOfYear) : [site];
  const maskDeg = dice.pick([5, 5, 5, 0, dice.between(0, 25)]);
  const letters = dice.pick(["G", "GE", "GE", "GE", "GE", "CE", "GEC", "GEC"]).split("");
  const support = drawSupport(dice);
  const modelOf = base ? drawDifferential(dice, truth, base) : drawErrorModel(dice, truth, kind);
  const biasAcc = dice.pick([0, 0, 0.1]);
  const shape = drawShape(dice);
  const clockM = 3e5 * dice.normal();
  const satellites: MeasuredSatellite[] = [];
  const sky: GeometrySatellite[] = [];
  const ionosphereM: number[] = [];
  for (const letter of letters) {
    const figures = support.constellations[letter] as ConstellationSupport;
    const { pSat, biasInt } = figures;
    const ownClockM = clockM + 30 * dice.normal();
    const count = letters.length === 1 ? dice.integer(4, 12) : dice.integer(4, 10);
    const placing = { dice, truth, maskDeg, shape, letter };
    const draw = letter === letters[0] && dice.chance(AMBIGUOUS_SHARE) ? ambiguousSatellites : drawSatellites;
    for (const [k, ecef] of draw(placing, count).entries()) {
      const { los, rangeM } = truth.sight(ecef);
      const { ionosphereM: sigmaM = 0, ...model } = modelOf(letter, los);
      const degraded = dice.chance(0.02);
      const { ura, ure } = rangeSigmas(figures, degraded ? dice.magnitude(3, WORST_URA_M) : NOMINAL_URA_M, !degraded);
      const errors = { pSat, biasInt, biasAcc, ura, ure, ...model, ...(base && DIFFERENTIAL_SUPPORT) };
      const range = { id: `${letter}${10 + k}`, ...errors, ecef, pseudorange: rangeM + ownClockM };
      sky.push(geometryOf(truth, range));
      ionosphereM.push(sigmaM);
      if (base) {
        const [x, y, z] = plus(ecef, dice.normals(3), RECORD_ERROR_M);
        range.ecef = [x, y, z];
        range.pseudorange = correctedRangeM(truth, base, ecef, range.ecef) + ownClockM;
      }
      satellites.push(range);
    }
  }
  const request = {
    kind: "measurements",
    ...{ satellites, dayOfYear, maskDeg, hint: drawHint(dice, truth), detail: false },
    ...drawMethod(dice),
    ...constellationSettings(support, letters),
    faults: dice.chance(0.5) ? drawFaultList(dice, sky) : undefined,
    maxWork: dice.chance(0.3) ? drawWorkLimit(dice) : undefined,
    searchStart: dice.chance(0.25) ? drawStart(dice, sky) : undefined,
  } as const;
  return { truth, request, sky, ionosphereM, protects: request.convention !== "paper" && dice.chance(0.4) };
}
