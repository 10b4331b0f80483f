/**
 * What the adversary may do, so that one epoch beyond a level shows the claim to be false.
 *
 * A level L must hold a fault of prior p to p Q((L - T - B) / sigma) <= R, the whole budget of one sample. So it covers
 * that fault at any size, with every bias at its bound, and with any noise whose length under C_int is at most k sigmas,
 * where p Q(k) = R: such noise moves no solution by more than k of its own sigmas.
 */
import type { Fault, MeasurementRequest, RequestSettings, Result, Vector3 } from "../../../host/core/index.js";
import type { Dice } from "../../reference/dice.js";
import type { Site } from "../../reference/forward-model.js";
import { constellationsOf, membersOf, UP } from "../../reference/geometry.js";
import { plus, scaled, sigmaOf, upperTail, type Vector } from "../../reference/numerics.js";
import type { Levels } from "../../reference/polygon.js";
import { budgetOf, pConstOf } from "../../reference/problem.js";
import { TARGETS, type Target } from "../monte-carlo/monitors.js";
import { NO_FAULT, subsetSolver } from "./algebra.js";
import type { Scenario } from "./scenario.js";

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

interface Allowance {
  target: Target;
  /** The length of the noise that may come with the fault. */
  sigmas: number;
}

/** One for each level that must cover the fault: none if it is too rare. */
export function allowancesOf(request: RequestSettings, { prior }: Fault): Allowance[] {
  const { pHmiVert, pHmiHor, nEs } = budgetOf(request);
  return TARGETS.map((target) => {
    const tail = (MARGIN * (target === "vertical" ? pHmiVert : pHmiHor)) / nEs / prior;
    return { target, sigmas: SIGMA_STEP * TAILS.findLastIndex((each) => each >= tail) };
  }).filter(({ sigmas }) => sigmas >= LEAST_NOISE_SIGMAS);
}

/**
 * The caller's faults; or else each satellite and constellation, whatever the monitor lists, and a few of the multiple
 * faults that it lists for ranges without error.
 */
export function hypothesesOf({ request, sky }: Scenario, nominal: Result, dice: Dice): Fault[] {
  if (request.faults) return [NO_FAULT, ...request.faults];
  const singles = sky.map(({ id, pSat }) => ({ prior: pSat, satellites: [id] }));
  const constellations = constellationsOf(sky).map((letter) => ({
    prior: pConstOf(request, letter),
    satellites: membersOf(sky, letter),
  }));
  const likeliest = Math.max(...singles.map(({ prior }) => prior));
  const multiple = (nominal.detail?.faults ?? []).filter(({ prior }) => prior < likeliest / 100);
  return [NO_FAULT, ...constellations, ...singles, ...dice.shuffled(multiple).slice(0, MULTIPLE_FAULTS_PER_SKY)];
}

/** Whether `result`, which has its detail, leaves `fault` unmonitored and charges its budget for that. */
function disclaims(result: Result, fault: Fault): boolean {
  const prior = PRIOR_KEPT * fault.prior;
  if (prior > result.pNotMonitored) return false;
  const modes = (result.detail?.faults ?? []).filter((mode) => mode.prior >= prior);
  if ("matrix" in fault) return !modes.some((mode) => "matrix" in mode && mode.matrix === fault.matrix);
  const inUse = fault.satellites.filter((id) => result.used.includes(id));
  const covers = (mode: Fault): boolean => "satellites" in mode && inUse.every((id) => mode.satellites.includes(id));
  return inUse.length > 0 && !modes.some(covers);
}

export type Solver = (request: MeasurementRequest) => Result;

/** A usable epoch, and how near its error came to a level that had to cover it. */
export interface Attempt {
  /** Error over level. Above 1 is misleading. */
  ratio: number;
  /** Whether that level is the one for the caller's own position. */
  own: boolean;
  target: Target;
  fault: Fault;
  truthEcef: Vector3;
  request: MeasurementRequest;
}

/** Ten times any profile's budget. For a rarer fault, the list in the result's detail says whether it is covered. */
const SURELY_MONITORED = 1e-6;
const FARTHEST_OWN_POSITION_M = 1e7;

export function withErrors(request: MeasurementRequest, errorsM: Vector): MeasurementRequest {
  const satellites = request.satellites.map((each, k) => ({ ...each, pseudorange: each.pseudorange + errorsM[k] }));
  return { ...request, satellites };
}

/** The error over its level. Above 1 is misleading, as a NaN must be. */
export function ratioOf(truth: Site, ecef: Vector3, { vpl, hpl }: Levels, target: Target): number {
  const [east, north, up] = truth.enuOf(ecef);
  const ratio = target === "vertical" ? Math.abs(up) / vpl : Math.hypot(east, north) / hpl;
  return Number.isNaN(ratio) ? Infinity : ratio;
}

/** One fault mode under attack: it sets the nominal errors, puts each attempt to the monitor, and judges the answer. */
export class Trial {
  /** Where the position is to be pushed: east, north, up. */
  readonly direction: Vector3;
  /** Noise and biases, all pushing the solution that is free of the fault along `direction`. */
  readonly nominalErrorsM: Vector;
  /** How far the noise alone pushes it. */
  readonly noisePushM: number;
  /** One for each position that was given levels. */
  readonly attempts: Attempt[] = [];
  epochs = 0;
  private readonly targets: Target[];
  private readonly protect: Vector3 | undefined;

  constructor(
    private readonly solve: Solver,
    readonly scenario: Scenario,
    readonly fault: Fault,
    readonly dice: Dice,
    allowed: Allowance[],
  ) {
    const { sky, request, protects } = scenario;
    const { target } = dice.pick(allowed);
    // At times the other target's noise, if that is less: a push one way may break the level the other way.
    const counted = dice.chance(0.25) ? allowed : allowed.filter((each) => each.target === target);
    const sigmas = Math.min(...counted.map((each) => each.sigmas));
    this.targets = allowed.filter((each) => each.sigmas >= sigmas).map((each) => each.target);
    const angle = dice.between(0, 2 * Math.PI);
    this.direction = target === "vertical" ? [0, 0, dice.pick([-1, 1])] : [Math.cos(angle), Math.sin(angle), 0];
    const aboveMask = sky.map(({ los }) => los[UP] >= Math.sin((request.maskDeg * Math.PI) / 180));
    const s = subsetSolver(sky, aboveMask, fault)(this.direction);
    const variances = sky.map(({ varInt }) => varInt);
    const sigmaM = sigmaOf(s, variances);
    const noiseM = (k: number): number => (sigmaM > 0 ? (sigmas * variances[k] * s[k]) / sigmaM : 0);
    this.nominalErrorsM = sky.map(({ biasInt }, k) => noiseM(k) + Math.sign(s[k]) * biasInt);
    this.noisePushM = sigmas * sigmaM;
    this.protect = protects ? this.ownPosition() : undefined;
  }

  /** One epoch with `faultM` on top of the nominal errors. */
  attempt(faultM: Vector, changes: Partial<MeasurementRequest> = {}): Result {
    const detail = this.fault.prior < SURELY_MONITORED;
    const faulty = withErrors(this.scenario.request, plus(this.nominalErrorsM, faultM));
    const request = { ...faulty, detail, protect: this.protect, ...changes };
    const result = this.solve(request);
    this.epochs++;
    if (disclaims(result, this.fault)) return result;
    const { position, vpl, hpl, own } = result;
    if (position && vpl !== null && hpl !== null) this.judge(request, position.ecef, { vpl, hpl }, false);
    if (own && this.protect) this.judge(request, this.protect, own, true);
    return result;
  }

  /** Along the push, where the level has least to spare; and at times far to one side, where the frame's tilt tells. */
  private ownPosition(): Vector3 {
    const { dice } = this;
    const distanceM = (): number => dice.pick([dice.magnitude(1, 100), dice.magnitude(1, FARTHEST_OWN_POSITION_M)]);
    const across = this.direction[UP] === 0 ? [0, 0, dice.pick([-1, 1])] : [dice.normal(), dice.normal(), 0];
    const offsetM = plus(scaled(this.direction, distanceM()), across, dice.chance(0.3) ? distanceM() : 0);
    return this.scenario.truth.pointAt(offsetM);
  }

  private judge(request: MeasurementRequest, ecef: Vector3, levels: Levels, own: boolean): void {
    const { truth } = this.scenario;
    const ratios = this.targets.map((target) => ({ ratio: ratioOf(truth, ecef, levels, target), target }));
    const [worst] = ratios.sort((a, b) => b.ratio - a.ratio);
    this.attempts.push({ ...worst, own, fault: this.fault, truthEcef: truth.ecef, request });
  }
}
