/** What the adversary is given: a receiver somewhere, a sky, and settings from all that a caller may choose. */
import { constellationSettings, rangeSigmas, SUPPORT_PRESETS } from "../../../host/config/integrity-support.js";
import type { ConstellationSupport, IntegritySupport } from "../../../host/config/integrity-support.js";
import { PROFILE_NAMES, profileNamed } from "../../../host/config/profiles.js";
import { STANDARD_NAMES } from "../../../host/config/standards.js";
import { MAX_COLUMNS } from "../../../host/core/index.js";
import type { Fault, GeometrySatellite, MeasuredSatellite, MeasurementRequest } from "../../../host/core/index.js";
import type { RequestSettings, Vector3 } from "../../../host/core/index.js";
import type { Dice } from "../../reference/dice.js";
import { L1_L5_GAIN, localVariance, Site, type ErrorModel } from "../../reference/forward-model.js";
import { correctedRangeM, differentialSigmasM } from "../../reference/differential.js";
import { constellationsOf, faultColumns, type Sky } from "../../reference/geometry.js";
import { crossingOf, remainderSigmaM } from "../../reference/ionosphere.js";
import { plus, scaled } from "../../reference/numerics.js";
import { ambiguousSatellites, drawSatellites, drawShape } from "./satellites.js";
import { drawStart, drawWorkLimit } from "./searches.js";

export interface Encounter {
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
  const constellation = (letter: string): Fault => setOf(ids.filter((id) => id[0] === letter));
  const letters = constellationsOf(sky);
  const last = letters[letters.length - 1];
  const group = (): Fault => setOf(dice.shuffled(ids).slice(0, dice.integer(1, Math.max(1, ids.length - 4))));
  const tilt = (): Fault => ({
    prior: prior(),
    matrix: sky.map(({ id, los }) => (id[0] === last ? [los[0], los[1], los[2]] : [0, 0, 0])),
  });
  const wide = (): Fault[] => (letters.length > 1 ? [constellation(last)] : [group()]);
  const asMatrix = (fault: Fault): Fault => ({
    prior: fault.prior,
    matrix: ids.map((_, k) =>
      faultColumns(sky, fault)
        .slice(0, MAX_COLUMNS)
        .map((column) => column[k]),
    ),
  });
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
  const stale = truth.pointAt(scaled([dice.normal(), dice.normal(), dice.normal()], dice.magnitude(1, 1e7)));
  return dice.pick([undefined, truth.ecef, truth.ecef, stale]);
}

export function drawEncounter(dice: Dice, kind: RangeKind = "pair"): Encounter {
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
    draw(placing, count).forEach((ecef, k) => {
      const { los, elevationDeg, rangeM } = truth.sight(ecef);
      const { ionosphereM: sigmaM = 0, ...model } = modelOf(letter, los);
      const local = localVariance(model, Math.max(0, elevationDeg));
      const degraded = dice.chance(0.02);
      const { ura, ure } = rangeSigmas(figures, degraded ? dice.magnitude(3, WORST_URA_M) : NOMINAL_URA_M, !degraded);
      const id = `${letter}${10 + k}`;
      const range = { id, pSat, biasInt, biasAcc, ...model, ecef, ura, ure, pseudorange: rangeM + ownClockM };
      if (base) {
        const [x, y, z] = plus(ecef, [dice.normal(), dice.normal(), dice.normal()], RECORD_ERROR_M);
        const pseudorange = correctedRangeM(truth, base, ecef, [x, y, z]) + ownClockM;
        Object.assign(range, DIFFERENTIAL_SUPPORT, { ecef: [x, y, z], pseudorange });
      }
      satellites.push(range);
      sky.push({
        id,
        pSat,
        biasInt: range.biasInt,
        los,
        varInt: range.ura ** 2 + local,
        varAcc: range.ure ** 2 + local,
      });
      ionosphereM.push(sigmaM);
    });
  }
  const request = {
    kind: "measurements",
    ...{ satellites, dayOfYear, maskDeg, hint: drawHint(dice, truth), detail: false },
    ...drawMethod(dice),
    ...constellationSettings(support, letters),
    faults: dice.chance(0.5) ? drawFaultList(dice, sky) : undefined,
    maxWork: dice.chance(0.3) ? drawWorkLimit(dice) : undefined,
  } as const;
  const searchStart = dice.chance(0.25) ? drawStart(dice, sky) : undefined;
  return {
    truth,
    request: { ...request, searchStart },
    sky,
    ionosphereM,
    protects: request.convention !== "paper" && dice.chance(0.4),
  };
}
