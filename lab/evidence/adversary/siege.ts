/** One fault mode under attack: it sets the nominal errors, puts each attempt to the monitor, and judges the answer. */
import type { Fault, MeasurementRequest, Result, Vector3 } from "../../../host/core/index.js";
import type { Dice } from "../../reference/dice.js";
import { UP } from "../../reference/geometry.js";
import { plus, scaled, sigmaOf, type Vector } from "../../reference/numerics.js";
import { TARGETS, type Target } from "../monitors.js";
import { subsetSolver } from "./algebra.js";
import type { Encounter } from "./encounter.js";
import { disclaims, noiseAllowed } from "./hypotheses.js";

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

export class Siege {
  /** Where the position is to be pushed: east, north, up. */
  readonly direction: Vector3;
  /** Above the mask, as seen from the truth. */
  readonly heard: boolean[];
  /** Noise and biases, all pushing the solution that is free of the fault along `direction`. */
  readonly nominalErrorsM: Vector;
  /** How far the noise alone pushes it. */
  readonly noisePushM: number;
  /** One for each position that was given levels. */
  readonly attempts: Attempt[] = [];
  epochs = 0;
  private readonly targets: Target[];
  private readonly protect: Vector3 | undefined;

  /** Undefined where `fault` is too rare for either level to have to cover it. */
  static of(solve: Solver, encounter: Encounter, fault: Fault, dice: Dice): Siege | undefined {
    const allowed = TARGETS.flatMap((target) => {
      const sigmas = noiseAllowed(encounter.request, fault, target);
      return sigmas === undefined ? [] : [{ target, sigmas }];
    });
    return allowed.length > 0 ? new Siege(solve, encounter, fault, dice, allowed) : undefined;
  }

  private constructor(
    private readonly solve: Solver,
    readonly encounter: Encounter,
    readonly fault: Fault,
    readonly dice: Dice,
    allowed: { target: Target; sigmas: number }[],
  ) {
    const { sky, request, protects } = encounter;
    const { target } = dice.pick(allowed);
    // At times the other target's noise, if that is less: a push one way may break the level the other way.
    const counted = dice.chance(0.25) ? allowed : allowed.filter((each) => each.target === target);
    const sigmas = Math.min(...counted.map((each) => each.sigmas));
    this.targets = allowed.filter((each) => each.sigmas >= sigmas).map((each) => each.target);
    const angle = dice.between(0, 2 * Math.PI);
    this.direction = target === "vertical" ? [0, 0, dice.pick([-1, 1])] : [Math.cos(angle), Math.sin(angle), 0];
    this.heard = sky.map(({ los }) => los[UP] >= Math.sin((request.maskDeg * Math.PI) / 180));
    const s = subsetSolver(sky, this.heard, fault)(this.direction);
    const variances = sky.map(({ varInt }) => varInt);
    const sigmaM = sigmaOf(s, variances);
    const noiseM = (k: number): number => (sigmaM > 0 ? (sigmas * variances[k] * s[k]) / sigmaM : 0);
    this.nominalErrorsM = sky.map(({ biasInt }, k) => noiseM(k) + Math.sign(s[k]) * biasInt);
    this.noisePushM = sigmas * sigmaM;
    this.protect = protects ? this.ownPosition() : undefined;
  }

  /** One epoch with `faultM` on top of the nominal errors. */
  attempt(faultM: Vector, changes: Partial<MeasurementRequest> = {}): Result {
    const satellites = this.encounter.request.satellites.map((satellite, k) => ({
      ...satellite,
      pseudorange: satellite.pseudorange + this.nominalErrorsM[k] + faultM[k],
    }));
    const detail = this.fault.prior < SURELY_MONITORED;
    const request = { ...this.encounter.request, detail, protect: this.protect, ...changes, satellites };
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
    return this.encounter.truth.pointAt(offsetM);
  }

  private judge(request: MeasurementRequest, ecef: Vector3, levels: { vpl: number; hpl: number }, own: boolean): void {
    const { truth } = this.encounter;
    const [east, north, up] = truth.enuOf(ecef);
    const ratios = { vertical: Math.abs(up) / levels.vpl, horizontal: Math.hypot(east, north) / levels.hpl };
    const target = this.targets.reduce((worst, each) => (ratios[each] > ratios[worst] ? each : worst));
    // A NaN must count as misleading.
    const ratio = Number.isNaN(ratios[target]) ? Infinity : ratios[target];
    this.attempts.push({ ratio, own, target, fault: this.fault, truthEcef: truth.ecef, request });
  }
}
