/** Steps and ramps on every satellite of a recording, and on all of Galileo, one fault at a time. */
import { isUsable, type Core, type Result, type Vector3 } from "../../host/core/index.js";
import { loadCore } from "../../host/engines/node.js";
import { enuOf, type LocalFrame } from "../../host/gnss/geodesy.js";
import { injectedM, schedule, type Injection } from "../../host/replay/injection.js";
import type { ReplayOptions } from "../../host/replay/options.js";
import { grouped, percentText, roundedUp } from "../../host/text/wording.js";
import { median } from "../reference/numerics.js";
import { recordedEpochs, withRangeErrors, type RecordedEpoch } from "./recorded-epochs.js";

type Shape = Pick<Injection, "stepM" | "rampMPerS">;

export interface SweepPlan {
  shapes: readonly Shape[];
  /** A fault starts every `strideEpochs`, and lasts `windowEpochs`. */
  windowEpochs: number;
  strideEpochs: number;
}

/** The small sizes are the dangerous ones: they move the position and may pass the tests. */
export const FULL_SWEEP: SweepPlan = {
  shapes: [
    ...[2, 5, 7, 10, 15, 20, 50, 1000, 300_000].map((stepM) => ({ stepM })),
    ...[0.01, 0.1, 1, 10].map((rampMPerS) => ({ rampMPerS })),
  ],
  windowEpochs: 120,
  strideEpochs: 120,
};

/** A step of this size on a satellite must lead to its exclusion, alone, in this share of the epochs that use it. */
export const LARGE_STEP_M = 50;
const REQUIRED_EXCLUSION_SHARE = 0.95;
const GALILEO = "E";

function errorOverLevel(truth: LocalFrame, ecef: Vector3, vpl: number, hpl: number): number {
  const [east, north, up] = enuOf(truth, ecef);
  return Math.max(Math.abs(up) / vpl, Math.hypot(east, north) / hpl);
}

/** What came of all the faults of one kind. */
export class Outcome {
  epochs = 0;
  usable = 0;
  detected = 0;
  /** Exactly the faulted satellite, or constellation. */
  excluded = 0;
  maxErrorRatio = 0;
  /** Epochs that had levels for the caller's own position, and those in which it lay beyond one. */
  readonly own = { epochs: 0, misleading: 0 };
  readonly timesToDetectS: number[] = [];

  add(target: string, truth: LocalFrame, protect: Vector3, result: Result): void {
    const { status, position, vpl, hpl, own, used, excluded } = result;
    const isFaulty = (id: string): boolean => id.startsWith(target);
    this.epochs++;
    if (status === "excluded" || status === "alert") this.detected++;
    if (!isUsable(status) || !position || vpl === null || hpl === null) return;
    this.usable++;
    if (status === "excluded" && excluded.every(isFaulty) && !used.some(isFaulty)) this.excluded++;
    this.maxErrorRatio = Math.max(this.maxErrorRatio, errorOverLevel(truth, position.ecef, vpl, hpl));
    if (!own) return;
    this.own.epochs++;
    if (errorOverLevel(truth, protect, own.vpl, own.hpl) > 1) this.own.misleading++;
  }
}

function outcomeIn(outcomes: Map<string, Outcome>, key: string): Outcome {
  const outcome = outcomes.get(key) ?? new Outcome();
  outcomes.set(key, outcome);
  return outcome;
}

/** The caller's own position is off by as much as a faulted range, along an axis that changes with the seed. */
function tryFault(core: Core, fault: Injection, epochs: readonly RecordedEpoch[], outcomes: Outcome[]): void {
  const { target, stepM = 0, rampMPerS = 0, seed = 0 } = fault;
  const injection = schedule(fault, epochs[0].time);
  let detected = false;
  for (const { time, request, truth } of epochs) {
    const axis = [truth.up, truth.east, truth.north][seed % 3];
    const [x, y, z] = truth.origin.map((m, k) => m + axis[k] * (stepM + rampMPerS * (time - injection.from)));
    const protect = [x, y, z] as const;
    const result = core.solve({ ...withRangeErrors(request, (id) => injectedM(injection, id, time)), protect });
    for (const outcome of outcomes) outcome.add(target, truth, protect, result);
    if (detected || (result.status !== "excluded" && result.status !== "alert")) continue;
    detected = true;
    for (const outcome of outcomes) outcome.timesToDetectS.push(time - injection.from);
  }
}

export class Sweep {
  /** By target and shape, such as "One satellite, 50 m". */
  readonly byKind = new Map<string, Outcome>();
  /** By recording, satellite and size. */
  readonly largeSteps = new Map<string, Outcome>();
  readonly all = new Outcome();
  /** The large steps on one satellite, and on all of Galileo. */
  readonly large = { satellite: new Outcome(), galileo: new Outcome() };

  constructor(private readonly plan: SweepPlan) {}

  /** `options` must hold a truth. Signs, and the pattern across Galileo, change from one window to the next. */
  async run(name: string, files: readonly string[], options: ReplayOptions): Promise<void> {
    const core = await loadCore();
    const epochs = await recordedEpochs(files, options);
    for (let seed = 0; seed * this.plan.strideEpochs < epochs.length; seed++) {
      const window = epochs.slice(seed * this.plan.strideEpochs).slice(0, this.plan.windowEpochs);
      const sign = seed % 2 === 0 ? 1 : -1;
      for (const target of new Set([GALILEO, ...window.flatMap(({ used }) => used)])) {
        const own = window.filter(({ used }) => used.some((id) => id.startsWith(target)));
        for (const { stepM = 0, rampMPerS = 0 } of own.length > 0 ? this.plan.shapes : []) {
          const fault = { target, seed, stepM: sign * stepM, rampMPerS: sign * rampMPerS };
          tryFault(core, fault, own, this.outcomesOf(name, target, stepM, rampMPerS));
        }
      }
    }
  }

  /** Whether no error lay beyond a level, for the monitor's position or the caller's. */
  get bounded(): boolean {
    return this.all.maxErrorRatio <= 1 && this.all.own.misleading === 0;
  }

  report(): { table: string[][]; verdict: string; passed: boolean } {
    const rows = [...this.byKind].map(
      ([kind, { epochs, usable, detected, excluded, maxErrorRatio, timesToDetectS }]) => [
        ...[kind, grouped(epochs), ...[detected, excluded, usable].map((count) => percentText(count, epochs))],
        kind.endsWith("/s") && timesToDetectS.length > 0 ? median(timesToDetectS).toFixed(0) : "-",
        roundedUp(maxErrorRatio, 2),
      ],
    );
    const headings = ["Fault", "Epochs", "Detected", "Excluded", "Usable", "Time to detect (s)", "Error / level"];
    const share = ({ excluded, epochs }: Outcome): number => excluded / epochs;
    const [worstName, worst] = [...this.largeSteps].reduce((a, b) => (share(b[1]) < share(a[1]) ? b : a));
    const lines = [
      `Errors beyond a level: ${this.bounded ? "none" : "SOME"}; ${grouped(this.all.own.epochs)} epochs had own levels`,
      `Least often excluded, from ${LARGE_STEP_M} m up: ${percentText(worst.excluded, worst.epochs)} (${worstName})`,
    ];
    return {
      table: [headings, ...rows],
      verdict: `${lines.join("\n")}\n`,
      passed: this.bounded && share(worst) >= REQUIRED_EXCLUSION_SHARE,
    };
  }

  /** All that a fault counts toward. */
  private outcomesOf(name: string, target: string, stepM: number, rampMPerS: number): Outcome[] {
    const size = stepM ? `${grouped(stepM)} m` : `${rampMPerS} m/s`;
    const kind = outcomeIn(this.byKind, `${target === GALILEO ? "All of Galileo" : "One satellite"}, ${size}`);
    if (stepM < LARGE_STEP_M) return [this.all, kind];
    if (target === GALILEO) return [this.all, kind, this.large.galileo];
    return [this.all, kind, this.large.satellite, outcomeIn(this.largeSteps, `${name}, ${target}, ${size}`)];
  }
}
