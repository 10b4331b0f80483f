/** Steps and ramps on every satellite of a recording, and on all of Galileo, one fault at a time. */
import type { Engine } from "../../host/engines/engine.js";
import { openNodeEngine } from "../../host/engines/node.js";
import { openRecording } from "../../host/formats/recording.js";
import { Ranger, type RangedEpoch } from "../../host/gnss/ranging.js";
import { codesFor, SYSTEM_NAMES } from "../../host/gnss/signals.js";
import { InjectionTally } from "../../host/replay/injection-tally.js";
import { schedule, type Injection } from "../../host/replay/injection.js";
import { Monitor } from "../../host/replay/monitor.js";
import { resolveSettings, type ReplayOptions, type ReplaySettings } from "../../host/replay/options.js";
import { Distribution } from "../../host/replay/statistics.js";
import type { InjectionSummary } from "../../host/replay/summary.js";
import { grouped, percentText, roundedUp } from "../../host/text/wording.js";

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
const LARGE_STEP_M = 50;
const REQUIRED_EXCLUSION_SHARE = 0.95;

/** What came of all the faults of one kind. */
class Outcome {
  epochs = 0;
  usable = 0;
  detected = 0;
  /** Exactly the faulted satellite, or constellation. */
  excluded = 0;
  maxErrorRatio = 0;
  readonly timesToDetectS = new Distribution();

  add(target: string, { epochs, statuses, exclusions, maxErrorRatio, timeToDetectS }: InjectionSummary): void {
    this.epochs += epochs;
    this.usable += statuses.ok + statuses.excluded;
    this.detected += statuses.excluded + statuses.alert;
    this.excluded += exclusions[target === "E" ? SYSTEM_NAMES.E : target] ?? 0;
    this.maxErrorRatio = Math.max(this.maxErrorRatio, maxErrorRatio ?? 0);
    if (timeToDetectS !== null) this.timesToDetectS.add(timeToDetectS);
  }
}

function outcomeIn(outcomes: Map<string, Outcome>, key: string): Outcome {
  const outcome = outcomes.get(key) ?? new Outcome();
  outcomes.set(key, outcome);
  return outcome;
}

async function rangesOf(files: readonly string[], { systems, signals }: ReplaySettings): Promise<RangedEpoch[]> {
  const ranger = new Ranger(systems, signals);
  const epochs: RangedEpoch[] = [];
  for await (const batch of (await openRecording(files, { systems, signals: codesFor(signals, systems) })).batches) {
    for (const record of batch) {
      if (record.kind === "ephemeris") ranger.addEphemeris(record);
      else epochs.push(ranger.rangesAt(record));
    }
  }
  return epochs;
}

/** For each satellite, and for Galileo, the epochs that use it when there is no fault. */
async function epochsByTarget(window: RangedEpoch[], monitor: Monitor): Promise<Map<string, RangedEpoch[]>> {
  const targets = new Map<string, RangedEpoch[]>([["E", window]]);
  for (const ranged of window) {
    for (const id of (await monitor.assess(ranged)).result.used) targets.set(id, [...(targets.get(id) ?? []), ranged]);
  }
  return targets;
}

async function tryFault(
  fault: Injection,
  epochs: RangedEpoch[],
  settings: ReplaySettings,
  engine: Engine,
): Promise<InjectionSummary> {
  const injection = schedule(fault, epochs[0].time);
  const monitor = new Monitor(settings, engine, [injection]);
  const tally = new InjectionTally(injection, settings.maskDeg);
  for (const ranged of epochs) tally.add(await monitor.assess(ranged));
  return tally.summary;
}

export class Sweep {
  /** By target and shape, such as "One satellite, 50 m". */
  readonly byKind = new Map<string, Outcome>();
  /** By recording, satellite and size. */
  readonly largeSteps = new Map<string, Outcome>();

  constructor(private readonly plan: SweepPlan) {}

  /** `options` must hold a truth. Signs, and the pattern across Galileo, change from one window to the next. */
  async run(name: string, files: readonly string[], options: ReplayOptions): Promise<void> {
    const settings = await resolveSettings(options);
    const engine = await openNodeEngine();
    const epochs = await rangesOf(files, settings);
    for (let seed = 0; seed * this.plan.strideEpochs < epochs.length; seed++) {
      const window = epochs.slice(seed * this.plan.strideEpochs).slice(0, this.plan.windowEpochs);
      const sign = seed % 2 === 0 ? 1 : -1;
      for (const [target, own] of await epochsByTarget(window, new Monitor(settings, engine, []))) {
        for (const { stepM = 0, rampMPerS = 0 } of this.plan.shapes) {
          const fault = { target, seed, stepM: sign * stepM, rampMPerS: sign * rampMPerS };
          const summary = await tryFault(fault, own, settings, engine);
          const size = stepM ? `${grouped(stepM)} m` : `${rampMPerS} m/s`;
          outcomeIn(this.byKind, `${target === "E" ? "All of Galileo" : "One satellite"}, ${size}`).add(
            target,
            summary,
          );
          if (target === "E" || stepM < LARGE_STEP_M) continue;
          outcomeIn(this.largeSteps, `${name}, ${target}, ${size}`).add(target, summary);
        }
      }
    }
  }

  report(): { table: string[][]; verdict: string; passed: boolean } {
    const rows = [...this.byKind].map(
      ([kind, { epochs, usable, detected, excluded, maxErrorRatio, timesToDetectS }]) => [
        ...[kind, grouped(epochs), ...[detected, excluded, usable].map((count) => percentText(count, epochs))],
        kind.endsWith("/s") ? `${timesToDetectS.statistics()?.median ?? "-"}` : "-",
        roundedUp(maxErrorRatio, 2),
      ],
    );
    const headings = ["Fault", "Epochs", "Detected", "Excluded", "Usable", "Time to detect (s)", "Error / level"];
    const share = ({ excluded, epochs }: Outcome): number => excluded / epochs;
    const [worstName, worst] = [...this.largeSteps].reduce((a, b) => (share(b[1]) < share(a[1]) ? b : a));
    const bounded = [...this.byKind.values()].every(({ maxErrorRatio }) => maxErrorRatio <= 1);
    const lines = [
      `Errors beyond a level: ${bounded ? "none" : "SOME"}`,
      `Least often excluded, from ${LARGE_STEP_M} m up: ${percentText(worst.excluded, worst.epochs)} (${worstName})`,
    ];
    return {
      table: [headings, ...rows],
      verdict: `${lines.join("\n")}\n`,
      passed: bounded && share(worst) >= REQUIRED_EXCLUSION_SHARE,
    };
  }
}
