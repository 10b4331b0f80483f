/**
 * What the adversary may do, so that one epoch beyond a level shows the claim to be false.
 *
 * A level L must hold a fault of prior p to p Q((L - T - B) / sigma) <= R, the whole budget of one sample. So it covers
 * that fault at any size, with every bias at its bound, and with any noise whose length under C_int is at most k sigmas,
 * where p Q(k) = R: such noise moves no solution by more than k of its own sigmas.
 */
import { pConstOf } from "../../reference/problem.js";
import type { Fault, RequestSettings, Result } from "../../../host/core/index.js";
import type { Dice } from "../../reference/dice.js";
import { constellationsOf } from "../../reference/geometry.js";
import { upperTail } from "../../reference/numerics.js";
import { budgetOf } from "../../reference/problem.js";
import type { Target } from "../monitors.js";
import type { Encounter } from "./encounter.js";

/** Noise is kept this much likelier than the budget allows. That leaves room for the factors (1 - p) of a prior. */
const MARGIN = 2;
/** A mode with less room than this is nearly as rare as the budget, and a level need not cover it. */
const LEAST_NOISE_SIGMAS = 0.5;
const SIGMA_STEP = 0.05;
const TAILS = Array.from({ length: 8 / SIGMA_STEP }, (_, step) => upperTail(step * SIGMA_STEP));
/** There may be hundreds of multiple faults in a list. */
const MULTIPLE_FAULTS_PER_SKY = 4;
/** What the factors (1 - p) may take from a prior. */
const PRIOR_KEPT = 0.9;

export const NO_FAULT: Fault = { prior: 1, satellites: [] };

/** The length of the noise that may come with `fault`; undefined where the target's level need not cover it. */
export function noiseAllowed(request: RequestSettings, { prior }: Fault, target: Target): number | undefined {
  const { pHmiVert, pHmiHor, nEs } = budgetOf(request);
  const tail = (MARGIN * (target === "vertical" ? pHmiVert : pHmiHor)) / nEs / prior;
  const sigmas = SIGMA_STEP * TAILS.findLastIndex((each) => each >= tail);
  return sigmas >= LEAST_NOISE_SIGMAS ? sigmas : undefined;
}

/**
 * The caller's faults; or else each satellite and constellation, whatever the monitor lists, and a few of the multiple
 * faults that it lists for ranges without error.
 */
export function hypothesesOf({ request, sky }: Encounter, nominal: Result, dice: Dice): Fault[] {
  if (request.faults) return [NO_FAULT, ...request.faults];
  const singles = sky.map(({ id, pSat }) => ({ prior: pSat, satellites: [id] }));
  const constellations = constellationsOf(sky).map((letter) => ({
    prior: pConstOf(request, letter),
    satellites: sky.map(({ id }) => id).filter((id) => id[0] === letter),
  }));
  const likeliest = Math.max(...singles.map(({ prior }) => prior));
  const multiple = (nominal.detail?.faults ?? []).filter(({ prior }) => prior < likeliest / 100);
  return [NO_FAULT, ...constellations, ...singles, ...dice.shuffled(multiple).slice(0, MULTIPLE_FAULTS_PER_SKY)];
}

/** Whether `result`, which has its detail, leaves `fault` unmonitored and charges its budget for that. */
export function disclaims(result: Result, fault: Fault): boolean {
  const prior = PRIOR_KEPT * fault.prior;
  if (prior > result.pNotMonitored) return false;
  const modes = (result.detail?.faults ?? []).filter((mode) => mode.prior >= prior);
  if ("matrix" in fault) return !modes.some((mode) => "matrix" in mode && mode.matrix === fault.matrix);
  const inUse = fault.satellites.filter((id) => result.used.includes(id));
  const covers = (mode: Fault): boolean => "satellites" in mode && inUse.every((id) => mode.satellites.includes(id));
  return inUse.length > 0 && !modes.some(covers);
}
