/** Steps and ramps on every satellite of the real station days, and on all of Galileo, one fault at a time. */
import { constellationSettings } from "../../host/config/integrity-support.js";
import { isUsable, type Core, type MeasurementRequest, type Vector3 } from "../../host/core/index.js";
import { dayOfYear } from "../../host/gnss/calendar.js";
import { enuOf, localFrameAt, type LocalFrame } from "../../host/gnss/geodesy.js";
import { loadCore, replay, type GpsSeconds, type Injection, type ReplayOptions } from "../../host/index.js";
import { InjectedFault } from "../../host/replay/injection.js";
import { resolveSettings } from "../../host/replay/settings.js";
import { AIRLINER, recordingSet, STATION_DAYS } from "./sets.js";

export const GALILEO = "E";
/** A step of this size on a satellite must lead to its exclusion, alone, in this share of the epochs that use it. */
export const LARGE_STEP_M = 50;
const REQUIRED_EXCLUSION_SHARE = 0.95;

/** An epoch as the monitor's request, so that many faults can be tried on it without reading it again. */
interface RecordedEpoch {
  time: GpsSeconds;
  /** Its hint is the position of the epoch before. */
  request: MeasurementRequest;
  /** The satellites in use when there is no fault. */
  used: readonly string[];
  truth: LocalFrame;
}

export interface SweepPlan {
  shapes: readonly Pick<Injection, "stepM" | "rampMPerS">[];
  /** A fault starts every `strideEpochs`, and lasts `windowEpochs`. */
  windowEpochs: number;
  strideEpochs: number;
}

/** What came of one fault. Its size has no sign. */
export interface Trial {
  set: string;
  target: string;
  stepM: number;
  rampMPerS: number;
  epochs: number;
  usable: number;
  detected: number;
  /** Epochs that excluded exactly the faulted satellite, or constellation. */
  excluded: number;
  timeToDetectS?: number;
  /** The largest error over its level, of the monitor's position and of the caller's own. */
  errorRatio: number;
  ownErrorRatio: number;
}

type Outcome = Omit<Trial, "set" | "target" | "stepM" | "rampMPerS">;

/** Those that the set's truth covers. `changes` are to an airliner's settings. */
export async function recordedEpochs(set: string, changes: ReplayOptions): Promise<RecordedEpoch[]> {
  const { files, options: ofSet } = recordingSet(set);
  const options = { ...ofSet, ...AIRLINER, ...changes };
  const { truth, profile, support, systems, estimator, convention, exclusion, maskDeg } =
    await resolveSettings(options);
  const settings = { estimator, convention, exclusion, maskDeg, detail: false, budget: profile.budget };
  const common = { kind: "measurements", ...settings, ...constellationSettings(support, systems) } as const;
  const epochs: RecordedEpoch[] = [];
  let hint: Vector3 | undefined;
  await replay(files, {
    ...options,
    onEpoch({ time, satellites, result }) {
      const request = { ...common, satellites, dayOfYear: dayOfYear(time), hint };
      const ecef = truth?.(time);
      if (ecef) epochs.push({ time, request, used: result.used, truth: localFrameAt(ecef) });
      hint = result.position?.ecef;
    },
  });
  return epochs;
}

export function withRangeErrors(request: MeasurementRequest, errorM: (id: string) => number): MeasurementRequest {
  const satellites = request.satellites.map((each) => ({ ...each, pseudorange: each.pseudorange + errorM(each.id) }));
  return { ...request, satellites };
}

function errorOverLevel(truth: LocalFrame, ecef: Vector3, { vpl, hpl }: { vpl: number; hpl: number }): number {
  const [east, north, up] = enuOf(truth, ecef);
  return Math.max(Math.abs(up) / vpl, Math.hypot(east, north) / hpl);
}

/** The caller's own position is off by as much as a faulted range, along an axis that changes with the seed. */
function tryFault(core: Core, fault: Injection, epochs: readonly RecordedEpoch[]): Outcome {
  const { target, stepM = 0, rampMPerS = 0, seed = 0 } = fault;
  const injection = new InjectedFault(fault, epochs[0].time);
  const isFaulty = (id: string): boolean => id.startsWith(target);
  const seen: Outcome = { epochs: epochs.length, usable: 0, detected: 0, excluded: 0, errorRatio: 0, ownErrorRatio: 0 };
  for (const { time, request, truth } of epochs) {
    const axis = [truth.up, truth.east, truth.north][seed % 3];
    const [x, y, z] = truth.origin.map((m, k) => m + axis[k] * (stepM + rampMPerS * (time - injection.start)));
    const faulted = withRangeErrors(request, (id) => injection.sizeM(id, time) ?? 0);
    const { status, position, vpl, hpl, own, used, excluded } = core.solve({ ...faulted, protect: [x, y, z] });
    if (status === "excluded" || status === "alert") {
      seen.detected++;
      seen.timeToDetectS ??= time - injection.start;
    }
    if (!isUsable(status) || !position || vpl === null || hpl === null) continue;
    seen.usable++;
    if (status === "excluded" && excluded.every(isFaulty) && !used.some(isFaulty)) seen.excluded++;
    seen.errorRatio = Math.max(seen.errorRatio, errorOverLevel(truth, position.ecef, { vpl, hpl }));
    if (own) seen.ownErrorRatio = Math.max(seen.ownErrorRatio, errorOverLevel(truth, [x, y, z], own));
  }
  return seen;
}

/** Signs, and the pattern across Galileo, change from one window to the next. */
export async function sweep(plan: SweepPlan, changes: ReplayOptions = {}): Promise<Trial[]> {
  const core = await loadCore();
  const trials: Trial[] = [];
  for (const set of STATION_DAYS) {
    const epochs = await recordedEpochs(set, changes);
    for (let seed = 0; seed * plan.strideEpochs < epochs.length; seed++) {
      const window = epochs.slice(seed * plan.strideEpochs).slice(0, plan.windowEpochs);
      const sign = seed % 2 === 0 ? 1 : -1;
      for (const target of new Set([GALILEO, ...window.flatMap(({ used }) => used)])) {
        const inUse = window.filter(({ used }) => used.some((id) => id.startsWith(target)));
        for (const { stepM = 0, rampMPerS = 0 } of inUse.length > 0 ? plan.shapes : []) {
          const fault = { target, seed, stepM: sign * stepM, rampMPerS: sign * rampMPerS };
          trials.push({ set, target, stepM, rampMPerS, ...tryFault(core, fault, inUse) });
        }
      }
    }
  }
  return trials;
}

export function totalOf(trials: readonly Trial[], count: "epochs" | "usable" | "detected" | "excluded"): number {
  return trials.reduce((total, trial) => total + trial[count], 0);
}

export function grouping(trials: readonly Trial[], keyOf: (trial: Trial) => string): [string, Trial[]][] {
  return [...new Set(trials.map(keyOf))].map((key) => [key, trials.filter((trial) => keyOf(trial) === key)]);
}

/** Whether no error lay beyond a level, for the monitor's position or the caller's. */
export function isBounded(trials: readonly Trial[]): boolean {
  return trials.every(({ errorRatio, ownErrorRatio }) => errorRatio <= 1 && ownErrorRatio <= 1);
}

/** The satellites whose large steps were not excluded often enough. */
export function seldomExcluded(trials: readonly Trial[]): string[] {
  const large = trials.filter(({ target, stepM }) => target !== GALILEO && stepM >= LARGE_STEP_M);
  return grouping(large, ({ set, target, stepM }) => `${set}, ${target}, ${stepM} m`)
    .filter(([, own]) => totalOf(own, "excluded") < REQUIRED_EXCLUSION_SHARE * totalOf(own, "epochs"))
    .map(([name]) => name);
}
