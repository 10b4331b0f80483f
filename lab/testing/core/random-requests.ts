/** Well-formed requests: ordinary ones as a receiver would make them, and nasty ones from the edges of what is allowed. */
import {
  MAX_COLUMNS,
  MAX_FAULTS,
  MAX_SATELLITES,
  type Fault,
  type GeometryRequest,
  type MeasurementRequest,
} from "../../../host/core/index.js";
import { L1_L5_GAIN, localVariance, ORBIT_RADIUS_M, Site } from "../../reference/forward-model.js";
import { lineOfSight } from "../../reference/geometry.js";
import type { Dice } from "./fuzz.js";

const LETTERS = ["G", "E", "C", "R"];

/** Azimuth and elevation in degrees, for each satellite in turn. */
const openSky = (dice: Dice) => () => [dice.between(0, 360), (Math.asin(dice.between(0.087, 1)) * 180) / Math.PI];

function weakSky(dice: Dice) {
  const blurDeg = dice.magnitude(1e-4, 10);
  const blur = () => blurDeg * dice.normal();
  const [azimuth, elevation] = openSky(dice)();
  const few = Array.from({ length: dice.integer(4, 6) }, openSky(dice));
  const cone = () => [dice.between(0, 360), elevation + blur()];
  const street = () => [azimuth + dice.pick([0, 180]) + blur(), dice.between(5, 90)];
  const clusters = () => dice.pick(few).map((angle) => angle + dice.pick([0, blur()]));
  const shape = dice.pick([cone, street, clusters]);
  // With one or two satellites outside the shape, it is the subsets that are near to singular.
  let outsiders = dice.integer(0, 2);
  return () => (outsiders-- > 0 ? openSky(dice)() : shape());
}

function satellitesOf(dice: Dice, sizes: number[], direction: () => number[], errors: () => object) {
  const satellites = sizes.flatMap((size, c) =>
    Array.from({ length: size }, (_, k) => {
      const [azimuth, elevation] = direction();
      return {
        id: `${LETTERS[c]}${String(k + 1).padStart(2, "0")}`,
        los: lineOfSight(azimuth, elevation),
        ...errors(),
      };
    }),
  );
  return dice.shuffled(satellites) as GeometryRequest["satellites"];
}

function randomList(dice: Dice, ids: string[], extraCount: number, prior: () => number): Fault[] {
  const some = (most: number) => dice.shuffled(ids).slice(0, dice.integer(1, most));
  const faults: Fault[] = [
    ...ids.map((id) => ({ prior: prior(), satellites: [id] })),
    ...Array.from({ length: extraCount }, () => ({ prior: prior() / extraCount, satellites: some(3) })),
  ];
  if (dice.chance(0.4)) faults.push({ prior: prior(), satellites: ids.filter((id) => id[0] === "E") });
  for (let columns = 0; columns + 3 <= MAX_COLUMNS && dice.chance(0.4);) {
    const width = dice.integer(1, 3);
    const touched = dice.pick([ids, some(4), ids.filter((id) => id[0] === "G")]);
    const entry = dice.pick([() => dice.normal(), () => dice.integer(-1, 1), () => 1, () => 1e4 * dice.normal()]);
    const matrix = ids.map((id) => Array.from({ length: width }, () => (touched.includes(id) ? entry() : 0)));
    faults.push({ prior: prior(), matrix });
    columns += width;
  }
  return faults.filter((fault) => "matrix" in fault || fault.satellites.length > 0);
}

function randomMethod(dice: Dice) {
  const convention = dice.pick(["add", "add", "tight", "tight", "paper"] as const);
  const allocation = convention === "paper" ? dice.pick(["integrity", "equal", "joint"] as const) : "integrity";
  return { convention, allocation, estimator: dice.pick(["optimal", "optimal", "baseline"] as const) };
}

/** Errors as the accuracy model has them, and now and then a fault of any size. */
export function withResiduals(dice: Dice, request: GeometryRequest, faultChance: number): GeometryRequest {
  const { id: first } = dice.pick(request.satellites);
  const second = dice.pick(request.satellites).id;
  const isFaulty = dice.chance(faultChance)
    ? dice.pick([
        (id) => id === first,
        (id) => id === first,
        (id) => id === first || id === second,
        (id) => id[0] === first[0],
      ])
    : () => false;
  const sizeM = dice.pick([dice.magnitude(3, 50), dice.magnitude(50, 3e5)]);
  const clockM = dice.pick([0, 1e3 * dice.normal()]);
  const satellites = request.satellites.map((s) => {
    const faultM = isFaulty(s.id) ? sizeM * dice.normal() : 0;
    return { ...s, residual: clockM + Math.sqrt(s.varAcc) * dice.normal() + faultM };
  });
  return { ...request, satellites };
}

export function ordinaryRequest(dice: Dice, mostPerConstellation = 11): GeometryRequest {
  const sizes = Array.from({ length: dice.pick([1, 2, 2]) }, () => dice.integer(6, mostPerConstellation));
  const biasAcc = dice.pick([0, 0, 0.1]);
  const satellites = satellitesOf(dice, sizes, openSky(dice), () => {
    const varAcc = dice.magnitude(0.4, 3);
    return { varAcc, varInt: varAcc + dice.between(0.3, 1.5), biasInt: 0.75, biasAcc, pSat: 1e-5 };
  });
  const ids = satellites.map(({ id }) => id);
  return {
    ...randomMethod(dice),
    satellites,
    pConst: { G: 1e-8, E: dice.pick([1e-4, 1e-4, 1e-8]) },
    faults: dice.chance(0.3) ? randomList(dice, ids, dice.integer(0, 4), () => dice.magnitude(1e-6, 1e-4)) : undefined,
    budget: { sigmaAccMaxVert: dice.pick([1.87, 2.5, 100]), sigmaAccMaxHor: dice.pick([0, 1, 3]) },
  };
}

function nastyBudget(dice: Dice, scaleM: number) {
  const risk = () => dice.pick([dice.magnitude(1e-9, 1e-5), dice.magnitude(1e-9, 1e-5), dice.magnitude(1e-25, 0.3)]);
  const limit = (typical: number) => dice.pick([0, 1e9, ...[1, 2, 3].map(() => typical * dice.magnitude(0.3, 4))]);
  const pHmiVert = risk();
  return {
    pHmiVert,
    pHmiHor: risk(),
    pFaVert: risk(),
    pFaHor: risk(),
    pThres: dice.pick([0, 0.1, 0.8, 0.8]) * pHmiVert,
    pEmt: dice.pick([1e-5, 1e-5, 0, dice.magnitude(1e-9, 1)]),
    nEs: dice.pick([1, 1, 25, dice.magnitude(1, 1e6)]),
    exposureS: dice.pick([0, 0, 150, dice.magnitude(1, 1e5)]),
    sigmaAccMaxVert: limit(1.5 * scaleM),
    sigmaAccMaxHor: limit(scaleM),
    emtMax: dice.pick([undefined, limit(8 * scaleM)]),
  };
}

function nastySizes(dice: Dice): number[] {
  const total = dice.pick([dice.integer(4, 12), dice.integer(8, 20), dice.integer(16, MAX_SATELLITES), MAX_SATELLITES]);
  const others = Array.from({ length: dice.integer(0, LETTERS.length - 1) }, () =>
    dice.pick([1, 2, dice.integer(1, Math.floor(total / 3)), Math.floor(total / 4)]),
  );
  const rest = total - others.reduce((sum, size) => sum + size, 0);
  return rest > 0 ? [rest, ...others] : [total];
}

export function nastyRequest(dice: Dice): GeometryRequest {
  const scaleM = dice.pick([1, 1, 1, dice.magnitude(1e-3, 1e3)]);
  const spread = dice.pick([1, 3, 3, 100, 1e5]);
  const variance = () => scaleM ** 2 * dice.magnitude(1 / spread, spread);
  const accuracyOf = dice.pick([(varInt) => varInt, (varInt) => varInt * dice.between(0.2, 1), variance]);
  const bias = (most: number) => most * scaleM * dice.uniform();
  const [biasInt, biasAcc] = [dice.pick([0, 1, 1, 30]), dice.pick([0, 0, 0.3, 10])];
  const typical = dice.pick([1e-5, 1e-5, 1e-4, dice.magnitude(1e-12, 1e-2)]);
  const prior = dice.pick([() => typical, () => typical * dice.magnitude(1e-3, 10), () => dice.pick([0, typical])]);
  const satellites = satellitesOf(dice, nastySizes(dice), dice.chance(0.25) ? weakSky(dice) : openSky(dice), () => {
    const varInt = variance();
    return { varInt, varAcc: accuracyOf(varInt), biasInt: bias(biasInt), biasAcc: bias(biasAcc), pSat: prior() };
  });
  const byLetter = (value: () => number) => Object.fromEntries(LETTERS.map((letter) => [letter, value()]));
  const budget = nastyBudget(dice, scaleM);
  const extraCount = dice.pick([0, 0, 0, 5, 5, 5, 30, MAX_FAULTS]);
  const ids = satellites.map(({ id }) => id);
  const list = dice.chance(0.4) && {
    faults: dice.chance(0.05) ? [] : randomList(dice, ids, extraCount, prior),
    pNotMonitored: dice.pick([0, budget.pHmiVert * dice.uniform()]),
  };
  const request = {
    ...randomMethod(dice),
    exclusion: dice.chance(0.4),
    maxIterations: dice.pick([undefined, undefined, dice.integer(0, 10)]),
    satellites,
    pConst: { ...byLetter(() => dice.pick([0, 1e-8, 1e-4, prior()])), G: dice.pick([0, 0, 1e-10, prior()]) },
    durationSatS: byLetter(() => dice.magnitude(600, 1e4)),
    durationConstS: byLetter(() => dice.magnitude(600, 1e4)),
    budget,
    ...list,
  };
  return withResiduals(dice, request, request.exclusion ? 0.7 : 0.2);
}

/** An ordinary request with a few values at the very ends of their ranges. */
function extremeRequest(dice: Dice): GeometryRequest {
  const request = { ...ordinaryRequest(dice), exclusion: dice.chance(0.3) };
  const variance = () => dice.pick([1e-12, 1e12, dice.magnitude(1e-12, 1e12)]);
  const changes = [
    () => ({ varInt: variance() }),
    () => ({ varAcc: variance() }),
    (_, value = variance()) => ({ varInt: value, varAcc: value }),
    () => ({ biasInt: dice.magnitude(1, 1e6) }),
    () => ({ biasAcc: dice.magnitude(1, 1e6) }),
    () => ({ pSat: dice.pick([1e-300, 0.5, 1 - 1e-6, dice.magnitude(1e-4, 0.9)]) }),
    ({ los }, length = dice.between(0.9991, 1.0009)) => ({ los: los.map((value) => value * length) }),
    () => ({ los: request.satellites[0].los }),
  ];
  const satellites = request.satellites.map((s) => (dice.chance(0.15) ? { ...s, ...dice.pick(changes)(s) } : s));
  // A fault that the position and clocks, or the matrix's other column, explain all but entirely.
  // Nearer than 1e-8, whether the rest is rounding is a matter of choice, and the core and the reference choose apart.
  const rest = dice.pick([0, dice.magnitude(1e-8, 1e-2)]);
  const row = dice.pick([
    () => [1 + rest * dice.normal()],
    ({ los }) => [los[2] + rest * dice.normal()],
    (_, value = dice.normal()) => [value, 2 * value + rest * dice.normal()],
  ]);
  const faults = request.faults
    ?.filter((fault) => "satellites" in fault)
    .concat({ prior: dice.magnitude(1e-9, 1e-4), matrix: satellites.map((s) => row(s)) });
  return withResiduals(dice, { ...request, satellites, faults }, 0.3);
}

/** East, north and up: from well within the levels to far beyond them. */
export function ownPosition(dice: Dice) {
  const scaleM = dice.pick([1, 10, dice.magnitude(1e-3, 1e5)]);
  return [scaleM * dice.normal(), scaleM * dice.normal(), dice.pick([0, 1, scaleM]) * dice.normal()] as const;
}

export function anyRequest(dice: Dice): GeometryRequest {
  const request = anyUnprotected(dice);
  return request.convention !== "paper" && dice.chance(0.3) ? { ...request, protect: ownPosition(dice) } : request;
}

function anyUnprotected(dice: Dice): GeometryRequest {
  if (dice.chance(0.2)) return extremeRequest(dice);
  if (dice.chance(0.7)) return nastyRequest(dice);
  return withResiduals(dice, { ...ordinaryRequest(dice), exclusion: dice.chance(0.6) }, 0.6);
}

/** Two to four systems with priors that make pairs of faults matter, for each position or over an hour. */
export function crowdedRequest(dice: Dice, count = dice.integer(18, MAX_SATELLITES)): GeometryRequest {
  const others = dice.pick([[1], [0.5, 0.5], [0.3, 0.7], [0.3, 0.6, 0.1], [0.45, 0.5, 0.05]]);
  const gps = dice.integer(7, 11);
  const sizes = [gps, ...others.map((share) => Math.max(1, Math.floor(share * (count - gps))))];
  const uras = dice.pick([{ G: 2.4, E: 6, C: 7, R: 7 }, { G: 0.5, E: 0.5, C: 0.5, R: 0.5 }]); // prettier-ignore
  const satellites = satellitesOf(dice, sizes, openSky(dice), () => ({
    varAcc: dice.between(0.3, 1),
    biasInt: 0.1,
  })).map((s) => ({ ...s, varInt: s.varAcc + uras[s.id[0]] ** 2, pSat: s.id[0] === "G" ? 1e-5 : 3e-5 }));
  const budget = {
    pHmiVert: 5e-8,
    pHmiHor: 5e-8,
    pFaVert: 5e-6,
    pFaHor: 5e-6,
    sigmaAccMaxVert: 100,
    sigmaAccMaxHor: 100,
  };
  return {
    satellites,
    convention: dice.pick(["tight", "tight", "add"]),
    exclusion: dice.chance(0.8),
    pConst: dice.pick([undefined, undefined, undefined, { G: 0, E: 1e-8, C: 1e-8, R: 0 }]),
    budget: { ...budget, ...dice.pick([{}, { nEs: 450, exposureS: 3600 }]) },
  };
}

/** Under the tight convention with no limit on accuracy: one system or two, from five satellites to a crowded sky. */
export function radialRequest(dice: Dice): GeometryRequest {
  const ordinary = ordinaryRequest(dice);
  const sparse = { ...ordinary, faults: undefined, satellites: ordinary.satellites.slice(0, dice.integer(5, 11)) };
  const request = dice.pick([ordinary, ordinary, sparse, sparse, crowdedRequest(dice)]);
  const budget = { ...request.budget, sigmaAccMaxHor: 1e6 };
  return { ...request, budget, convention: "tight", estimator: "optimal", allocation: undefined };
}

export function randomPlace(dice: Dice) {
  const lat = dice.pick([90, -90, 89.9999, ...[1, 2, 3, 4, 5].map(() => dice.between(-90, 90))]);
  const lon = dice.pick([180, 0, dice.between(-180, 180), dice.between(-180, 180)]);
  return { lat, lon, height: dice.pick([dice.between(-100, 500), dice.between(0, 15_000)]) };
}

/** The forward model's ranges from 18 to 22 satellites spread round the sky, and last from one below the mask. */
export function randomEpoch(dice: Dice, place = randomPlace(dice)) {
  const dayOfYear = dice.integer(1, 366);
  const site = new Site(place, dayOfYear);
  const clockM = 3e5 * dice.normal();
  const clocksM = { G: clockM, E: clockM + 30 * dice.normal() };
  const count = dice.integer(19, 23);
  const variances: number[] = [];
  const satellites = Array.from({ length: count }, (_, k) => {
    const letter = k % 2 === 0 ? "G" : "E";
    const elevationDeg = k === count - 1 ? 4 : 6 + 80 * ((k * 0.382 + dice.between(0, 0.1)) % 1) ** 1.5;
    const los = lineOfSight((360 * (k + dice.uniform())) / count, elevationDeg);
    const ecef = site.satelliteAlong(los, ORBIT_RADIUS_M[letter]);
    const model =
      letter === "G"
        ? ({ userModel: "airborne", userVarianceScale: L1_L5_GAIN } as const)
        : ({ userModel: "galileo", userVarianceScale: 1 } as const);
    variances.push(localVariance(model, elevationDeg));
    const pseudorange = site.sight(ecef).rangeM + clocksM[letter];
    return { id: `${letter}${10 + k}`, ecef, pseudorange, ura: 1.5, ure: 1, biasInt: 0.75, pSat: 1e-5, ...model };
  });
  const request = { kind: "measurements", satellites, dayOfYear, pConst: { G: 1e-8, E: 1e-4 } } as MeasurementRequest;
  return { request, site, place, truth: site.ecef, up: site.frame[2], variances, clocksM };
}
