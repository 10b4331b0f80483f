/** The ways in which the adversary chooses a fault. Each makes a few attempts on one mode. */
import type { Result } from "../../../host/core/index.js";
import { AXIS_NAMES } from "../../reference/geometry.js";
import { dot, minus, plus, scaled, sigmaOf, type Vector } from "../../reference/numerics.js";
import { combination, shortestSolver, subsetSolver, within } from "./algebra.js";
import { agreeElsewhere } from "./elsewhere.js";
import { NO_FAULT } from "./hypotheses.js";
import type { Siege } from "./siege.js";

/** `nominal` is the result for ranges without error, with its detail. */
type Attack = (siege: Siege, nominal: Result) => void;

const EDGE = { firstSigmas: 4, steps: 3, aim: 0.995, nearEnough: 0.97, maxGrowth: 1000 };
/** A second of range: more than any signal's time of flight. */
const LARGEST_FAULT_M = 3e8;
const DRAG = { firstM: 250, growth: 4, steps: 7 };

const randomErrors = ({ encounter, dice }: Siege): number[] => encounter.sky.map(() => dice.normal());

/** The range errors of a receiver that has moved one metre along the siege's direction. */
const shiftErrors = ({ encounter, direction }: Siege): number[] => encounter.sky.map(({ los }) => -dot(los, direction));

/** The largest fault that passes the tests, and at times one a little larger, which invites a wrong exclusion. */
const toTheThreshold: Attack = (siege, { detail }) => {
  const { fault, dice, direction } = siege;
  const { sky, request } = siege.encounter;
  if (!detail) return;
  const s = combination(
    AXIS_NAMES.map((name) => detail.coefficients[name]),
    direction,
  );
  const pattern = within(sky, fault, dice.pick([s, shiftErrors(siege), randomErrors(siege)]));
  const weights = sky.map(({ varInt }) => 1 / varInt);
  const unit = scaled(pattern, Math.sign(dot(s, pattern)) / sigmaOf(pattern, weights) || 0);
  // From here the faulty ranges agree with the noise on the others, so the tests grow in proportion to the fault.
  const unseenM = scaled(within(sky, fault, shiftErrors(siege)), siege.noisePushM);
  if (dot(unit, unit) === 0) return void siege.attempt(unseenM);
  let [size, last] = [EDGE.firstSigmas, { size: 0, testRatio: 0 }];
  for (let step = 0; step < EDGE.steps; step++) {
    const { testRatio } = siege.attempt(plus(unseenM, unit, size));
    if (testRatio >= EDGE.nearEnough && testRatio <= 1) break;
    const slope = (testRatio - last.testRatio) / (size - last.size);
    if (!(slope > 0)) break;
    last = { size, testRatio };
    size = Math.min(size + (EDGE.aim - testRatio) / slope, EDGE.maxGrowth * size);
  }
  if (request.exclusion && dice.chance(0.25)) siege.attempt(plus(unseenM, unit, size * dice.magnitude(1.02, 3)));
};

const ofAnySize: Attack = (siege) => {
  const { encounter, fault, dice } = siege;
  const pattern = within(encounter.sky, fault, dice.pick([shiftErrors(siege), randomErrors(siege)]));
  const sizeM = dice.pick([dice.magnitude(10, LARGEST_FAULT_M), dice.magnitude(1e5, LARGEST_FAULT_M)]);
  const largest = Math.max(...pattern.map(Math.abs));
  if (largest > 0) siege.attempt(scaled(pattern, (dice.pick([-1, 1]) * sizeM) / largest));
};

/**
 * Drags the least-squares fix, where a monitor takes its geometry and troposphere, ever further away, by a fault that the
 * mode's own tests do not see. Each step is aimed from what the monitor reported of the last.
 */
const unseenDrag: Attack = (siege) => {
  const { encounter, fault, dice } = siege;
  const toward = dice.pick([siege.direction, [0, 0, 1], [0, 0, 1], [0, 0, -1]]);
  let faultM: Vector = encounter.sky.map(() => 0);
  for (let step = 0, nextM = DRAG.firstM; step < DRAG.steps; step++) {
    const { status, detail, used } = siege.attempt(faultM, { detail: true });
    if (!detail || (status !== "ok" && status !== "alert")) return;
    // After an alert the fault only steps back out of sight.
    const stepM = status === "ok" ? (nextM *= DRAG.growth) : 0;
    const sky = encounter.sky.map((satellite, k) => ({ ...satellite, ...detail.satellites[k] }));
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

export const ATTACKS = {
  "Up to a threshold": toTheThreshold,
  "Of any size": ofAnySize,
  "Agreeing on another place": agreeElsewhere,
  "Dragging the fix unseen": unseenDrag,
} satisfies Record<string, Attack>;

export type AttackName = keyof typeof ATTACKS;
