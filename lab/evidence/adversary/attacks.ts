/** The ways in which the adversary chooses a fault, each with a few attempts on one mode, and a storm. */
import type { Result } from "../../../host/core/index.js";
import type { Dice } from "../../reference/dice.js";
import { crossingOf, type Site } from "../../reference/forward-model.js";
import { AXIS_NAMES, constellationsOf, geometryColumns } from "../../reference/geometry.js";
import { combination, dot, minus, plus, scaled, sigmaOf, sum, type Vector } from "../../reference/numerics.js";
import { TARGETS } from "../monte-carlo/monitors.js";
import { NO_FAULT, shortestSolver, subsetSolver, within } from "./algebra.js";
import { AMBIGUOUS_RANGES } from "./satellites.js";
import type { Scenario } from "./scenario.js";
import { ratioOf, withErrors, type Trial, type Solver } from "./trial.js";

/** `nominal` is the result for ranges without error, with its detail. */
type Attack = (trial: Trial, nominal: Result) => void;

const EDGE = { firstSigmas: 4, steps: 3, aim: 0.995, nearEnough: 0.97, maxGrowth: 1000 };
/** A second of range: more than any signal's time of flight. */
const LARGEST_FAULT_M = 3e8;
const DRAG = { firstM: 250, growth: 4, steps: 7 };

const randomErrors = ({ scenario, dice }: Trial): number[] => dice.normals(scenario.sky.length);

/** The range errors of a receiver that has moved one metre along the trial's direction. */
const shiftErrors = ({ scenario, direction }: Trial): number[] => scenario.sky.map(({ los }) => -dot(los, direction));

/** The largest fault that passes the tests, and at times one a little larger, which invites a wrong exclusion. */
const toTheThreshold: Attack = (trial, { detail }) => {
  const { fault, dice, direction } = trial;
  const { sky, request } = trial.scenario;
  if (!detail) return;
  const { east, north, up } = detail.coefficients;
  const s = combination([east, north, up], direction);
  const pattern = within(sky, fault, dice.pick([s, shiftErrors(trial), randomErrors(trial)]));
  const weights = sky.map(({ varInt }) => 1 / varInt);
  const unit = scaled(pattern, Math.sign(dot(s, pattern)) / sigmaOf(pattern, weights) || 0);
  // From here the faulty ranges agree with the noise on the others, so the tests grow in proportion to the fault.
  const unseenM = scaled(within(sky, fault, shiftErrors(trial)), trial.noisePushM);
  if (dot(unit, unit) === 0) return void trial.attempt(unseenM);
  let [size, last] = [EDGE.firstSigmas, { size: 0, testRatio: 0 }];
  for (let step = 0; step < EDGE.steps; step++) {
    const { testRatio } = trial.attempt(plus(unseenM, unit, size));
    if (testRatio >= EDGE.nearEnough && testRatio <= 1) break;
    const slope = (testRatio - last.testRatio) / (size - last.size);
    if (!(slope > 0)) break;
    last = { size, testRatio };
    size = Math.min(size + (EDGE.aim - testRatio) / slope, EDGE.maxGrowth * size);
  }
  if (request.exclusion && dice.chance(0.25)) trial.attempt(plus(unseenM, unit, size * dice.magnitude(1.02, 3)));
};

const ofAnySize: Attack = (trial) => {
  const { scenario, fault, dice } = trial;
  const pattern = within(scenario.sky, fault, dice.pick([shiftErrors(trial), randomErrors(trial)]));
  const sizeM = dice.pick([dice.magnitude(10, LARGEST_FAULT_M), dice.magnitude(1e5, LARGEST_FAULT_M)]);
  const largest = Math.max(...pattern.map(Math.abs));
  if (largest > 0) trial.attempt(scaled(pattern, (dice.pick([-1, 1]) * sizeM) / largest));
};

/**
 * Drags the least-squares fix, where a monitor takes its geometry and troposphere, ever further away, by a fault that the
 * mode's own tests do not see. Each step is aimed from what the monitor reported of the last.
 */
const unseenDrag: Attack = (trial) => {
  const { scenario, fault, dice } = trial;
  const toward = dice.pick([trial.direction, [0, 0, 1], [0, 0, 1], [0, 0, -1]]);
  let faultM: Vector = scenario.sky.map(() => 0);
  for (let step = 0, nextM = DRAG.firstM; step < DRAG.steps; step++) {
    const { status, detail, used } = trial.attempt(faultM, { detail: true });
    if (!detail || (status !== "ok" && status !== "alert")) return;
    // After an alert the fault only steps back out of sight.
    const stepM = status === "ok" ? (nextM *= DRAG.growth) : 0;
    const sky = scenario.sky.map((satellite, k) => ({ ...satellite, ...detail.satellites[k] }));
    const heard = sky.map(({ id }) => used.includes(id));
    const subset = subsetSolver(sky, heard, fault);
    const tests = AXIS_NAMES.map((name, axis) => minus(detail.coefficients[name], subset([0, 0, 0].with(axis, 1))));
    const rows = [...tests, subsetSolver(sky, heard, NO_FAULT)(toward)].map((row) => within(sky, fault, row));
    const residuals = detail.satellites.map(({ residual }) => residual);
    const change = shortestSolver(rows)([...tests.map((test) => -dot(test, residuals)), stepM]);
    // Where the position is that of least squares, its tests see every drag.
    if (Math.abs(dot(rows[tests.length], change) - stepM) > 1) return;
    faultM = plus(faultM, change);
    if (!faultM.every((errorM) => Math.abs(errorM) < LARGEST_FAULT_M)) return;
  }
};

const NEWTON_STEPS = 6;
const AGREEMENT_M = 0.01;
/** Short of the satellites, and of what a request may hold. */
const FARTHEST_M = 5e7;

interface FalsePlace {
  site: Site;
  /** The indices of the healthy satellites that are to agree. */
  agreeing: number[];
}

/** How much longer each range is from `site` than from the truth. */
function lengtheningsM({ truth, request }: Scenario, site: Site, indices: readonly number[]): number[] {
  return indices.map((k) => {
    const { ecef } = request.satellites[k];
    return site.sight(ecef).rangeM - truth.sight(ecef).rangeM;
  });
}

/** The rows of G at `site`, with the clocks first. */
function rowsAt({ request, sky }: Scenario, site: Site, indices: readonly number[]): Vector[] {
  const columns = geometryColumns(indices.map((k) => ({ ...sky[k], los: site.sight(request.satellites[k].ecef).los })));
  return indices.map((_, row) => columns.map((column) => column[row]));
}

/** A move d and a clock b keep a range r if G (d, b) = -(d^2 - b^2) / 2r, which is linear but for that one number. */
function secondRoot(scenario: Scenario, agreeing: readonly number[]): Vector {
  const { truth, request } = scenario;
  const inverseRanges = agreeing.map((k) => -1 / truth.sight(request.satellites[k].ecef).rangeM);
  const solution = shortestSolver(rowsAt(scenario, truth, agreeing))(inverseRanges);
  const move = solution.slice(-3);
  return scaled(move, 2 / (dot(move, move) - solution[0] ** 2));
}

function drawFalsePlace({ scenario, dice, direction }: Trial, agreeing: number[]): FalsePlace | undefined {
  const { truth, sky } = scenario;
  const unknowns = 3 + constellationsOf(agreeing.map((k) => sky[k])).length;
  const anywhere = plus(direction, dice.normals(3), dice.pick([0, 1]));
  const distanceM = dice.pick([dice.magnitude(10, 1e7), dice.between(1e6, 1e7)]);
  const offsetM = agreeing.length >= unknowns ? secondRoot(scenario, agreeing) : scaled(anywhere, distanceM);
  return Math.hypot(...offsetM) < FARTHEST_M ? { site: truth.movedTo(truth.pointAt(offsetM)), agreeing } : undefined;
}

/** Newton's method, to the nearest place at which the ranges that are to agree do so, but for their clocks. */
function settled(scenario: Scenario, { site, agreeing }: FalsePlace): Site | undefined {
  let clocksM: Vector | undefined;
  for (let step = 0; step < NEWTON_STEPS && agreeing.length > 0; step++) {
    const rows = rowsAt(scenario, site, agreeing);
    const misfitsM = lengtheningsM(scenario, site, agreeing).map((m, j) => -m - dot(clocksM ?? [], rows[j]));
    const change = shortestSolver(rows)(misfitsM);
    clocksM = plus(change.slice(0, -3), clocksM ?? scaled(change, 0));
    const moveM = change.slice(-3);
    site = site.movedTo(site.pointAt(moveM));
    if (!(Math.hypot(...site.ecef) < FARTHEST_M)) return undefined;
    if (Math.hypot(...moveM) < AGREEMENT_M) break;
  }
  return site;
}

/**
 * The faulty ranges all agree on a false place. It is chosen so that some healthy ranges agree with it too, as four do at
 * the second root of their equations, and so that the mask there hides as many as may be of those that do not.
 */
function agreeElsewhere(trial: Trial): void {
  const { scenario, fault, dice } = trial;
  const { request, sky } = scenario;
  const all = sky.map((_, k) => k);
  const touched = within(sky, fault, randomErrors(trial));
  const healthy = all.filter((k) => touched[k] === 0);
  const misplaced = ({ site, agreeing }: FalsePlace): number =>
    healthy.filter(
      (k) => site.sight(request.satellites[k].ecef).elevationDeg >= request.maskDeg !== agreeing.includes(k),
    ).length;
  const anyFew = (): number[] => dice.shuffled(healthy).slice(0, dice.pick([0, 2, 3, 4, 4, 5]));
  const [best] = [healthy.slice(0, AMBIGUOUS_RANGES), anyFew(), anyFew()]
    .map((agreeing) => drawFalsePlace(trial, agreeing))
    .flatMap((place) => (place ? [{ place, score: misplaced(place) }] : []))
    .sort((a, b) => a.score - b.score);
  const site = best && settled(scenario, best.place);
  if (!site) return;
  const longerM = lengtheningsM(scenario, site, all);
  // Each faulty range takes the clock that the agreeing ones of its constellation need.
  const faultM = sky.map(({ id }, k) => {
    const fellows = best.place.agreeing.filter((other) => sky[other].id[0] === id[0]);
    return longerM[k] - sum(fellows.map((other) => longerM[other])) / Math.max(1, fellows.length);
  });
  // A filter that the fault has led astray would give the false place as its hint.
  trial.attempt(within(sky, fault, faultM), dice.chance(0.5) ? { hint: site.ecef } : {});
}

export const ATTACKS = {
  "Up to a threshold": toTheThreshold,
  "Of any size": ofAnySize,
  "Agreeing on another place": agreeElsewhere,
  "Dragging the fix unseen": unseenDrag,
} satisfies Record<string, Attack>;

export type AttackName = keyof typeof ATTACKS;

/** A storm's size is its largest error, in the sigmas that the ranges have for the ionosphere. */
export const STORM_SIZES = [1, 1.5, 2, 3, 4, 6, 8, 12, 25, 50, 100];
/** From above the receiver to where a signal from the horizon crosses, in half turns. */
const SKY_RADIUS = 0.103;

/** The share of the storm's size at a distance along its direction, from -1 to 1. `edge` is one such distance. */
type StormShape = (along: number, edge: number) => number;

export const STORM_SHAPES: Record<string, StormShape> = {
  "Over the whole sky": () => 1,
  "A gradient": (along) => along,
  "Behind a front": (along, edge) => Number(along > edge),
};

/**
 * The monitor takes the ionosphere's errors to be independent, and a storm moves them together. No level is meant to
 * cover a storm of any size, so this finds the least of STORM_SIZES that misleads, or infinity. Ranges have no other error.
 */
export function leastMisleadingStorm(
  solve: Solver,
  { truth, request, sky, ionosphereM }: Scenario,
  shape: StormShape,
  dice: Dice,
): number {
  const [azimuth, edge] = [dice.between(0, 2 * Math.PI), dice.between(-0.5, 0.5)];
  const unitM = sky.map(({ los }, k) => {
    const { east, north } = crossingOf(truth.place, los);
    const along = (east * Math.sin(azimuth) + north * Math.cos(azimuth)) / SKY_RADIUS;
    return shape(along, edge) * ionosphereM[k];
  });
  const misleads = (size: number): boolean => {
    const { position, vpl, hpl } = solve(withErrors(request, scaled(unitM, size)));
    if (!position || vpl === null || hpl === null) return false;
    return TARGETS.some((target) => ratioOf(truth, position.ecef, { vpl, hpl }, target) > 1);
  };
  return STORM_SIZES.find(misleads) ?? Infinity;
}
