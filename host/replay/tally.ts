/** Adds epochs up into the figures of a summary, in bounded memory. Lengths are metres. */
import { conditionValue, failedConditions, type Condition, type Profile } from "../config/profiles.js";
import { isUsable, type Levels, type OwnLevels, type Vector3 } from "../core/index.js";
import type { GpsSeconds } from "../gnss/time.js";
import type { LeftOutReason } from "../receiver/verdict.js";
import { errorRatios, exclusionOf, isDetection, noStatuses, ownErrorRatios, testRatioOf } from "./epoch.js";
import type { ErrorRatios, ReplayEpoch } from "./epoch.js";
import type { InjectionSummary, InjectionTally } from "./injection.js";
import { countIn, Distribution, Distributions, type Statistics } from "./statistics.js";

const LEVEL_NAMES = ["vpl", "hpl", "emt", "sigmaAcc"] as const;

export interface ConditionSummary extends Condition {
  /** Usable epochs that met it. */
  met: number;
  /** Its largest value; null where no epoch was usable. */
  worst: number | null;
}

/** Over the usable epochs that have a truth. */
export interface ErrorSummary {
  horizontal: Statistics;
  /** Of the absolute error. */
  vertical: Statistics;
  /** The largest ratios of error to level. */
  maxVerticalRatio: number;
  maxHorizontalRatio: number;
  /** Epochs with an error beyond a level. */
  misleading: number;
}

/** Of the position that `protect` gives. */
export interface OwnSummary {
  /** Epochs in which it had levels. The rest is counted over these. */
  epochs: number;
  levels: Record<keyof OwnLevels, Statistics> | null;
  /** Null without a truth. */
  errors: ErrorSummary | null;
}

class Counts {
  start: GpsSeconds = Infinity;
  end: GpsSeconds = -Infinity;
  epochs = 0;
  /** Epochs that are "ok" or "excluded". */
  usable = 0;
  /** Epochs that met all of the profile's conditions. */
  available = 0;
  /** Epochs that the baseline estimator's levels would have made available. */
  availableBaseline = 0;
  /** Epochs that are "excluded" or "alert". */
  detections = 0;
  /** Epochs with more satellites than the monitor has room for. */
  crowdedEpochs = 0;
  statuses = noStatuses();
  /** Epochs that are not usable, by the reason. */
  reasons: Record<string, number> = {};
  /** Epochs by what was excluded, such as "G05" or "Galileo". */
  exclusions: Record<string, number> = {};
  /** Epochs in which each satellite's bias was widened, for want of inter-signal corrections. */
  uncorrected: Record<string, number> = {};
  /** Epochs in which each satellite's L5 was used although CNAV called it unhealthy. */
  healthOverridden: Record<string, number> = {};
  /** For each reason, the epochs in which each satellite was left out. */
  leftOut: Partial<Record<LeftOutReason, Record<string, number>>> = {};
  conditions: ConditionSummary[] = [];
}

export interface ReplayFigures extends Counts {
  /** These four are over the usable epochs, and null where there was none. */
  levels: Record<keyof Levels, Statistics> | null;
  baselineLevels: Record<keyof Levels, Statistics> | null;
  /** Each epoch's level over the baseline's. */
  levelRatios: Record<"vpl" | "hpl", Statistics> | null;
  satellitesUsed: Statistics | null;
  /** Per call of the monitor, on the engines that count them. */
  instructions: Statistics | null;
  /** Null without a truth. */
  errors: ErrorSummary | null;
  /** Null without `protect`. */
  own: OwnSummary | null;
  /** The largest all-in-view separation over its threshold, in the epochs that were tested. */
  testRatio: Statistics | null;
  /** Per call of the monitor. Null without `maxWork`. */
  work: Statistics | null;
  injections: InjectionSummary[];
}

class ErrorTally {
  private readonly sizes = new Distributions(["horizontal", "vertical"]);
  private readonly worst = { maxVerticalRatio: 0, maxHorizontalRatio: 0, misleading: 0 };

  add(error: Vector3 | null | undefined, ratios: ErrorRatios | null): void {
    if (!ratios || !error) return;
    const { worst } = this;
    const [east, north, up] = error;
    this.sizes.add({ horizontal: Math.hypot(east, north), vertical: Math.abs(up) });
    worst.maxVerticalRatio = Math.max(worst.maxVerticalRatio, ratios.vertical);
    worst.maxHorizontalRatio = Math.max(worst.maxHorizontalRatio, ratios.horizontal);
    if (ratios.vertical > 1 || ratios.horizontal > 1) worst.misleading++;
  }

  summary(): ErrorSummary | null {
    const sizes = this.sizes.statistics();
    return sizes && { ...sizes, ...this.worst };
  }
}

export class Tally {
  readonly counts = new Counts();
  injections: InjectionTally[] = [];
  private readonly profile: Profile;
  private readonly levels = new Distributions(LEVEL_NAMES);
  private readonly baselineLevels = new Distributions(LEVEL_NAMES);
  private readonly levelRatios = new Distributions(["vpl", "hpl"]);
  private readonly satellitesUsed = new Distribution();
  private readonly instructions = new Distribution();
  private readonly testRatio = new Distribution();
  private readonly work = new Distribution();
  private readonly errors = new ErrorTally();
  private readonly ownLevels = new Distributions(["vpl", "hpl"]);
  private readonly ownErrors = new ErrorTally();
  private hasOwn = false;

  constructor({ profile }: { profile: Profile }) {
    this.profile = profile;
    this.counts.conditions = profile.conditions.map((condition) => ({ ...condition, met: 0, worst: null }));
  }

  add(epoch: ReplayEpoch): void {
    const { counts } = this;
    const { result } = epoch;
    counts.epochs++;
    counts.start = Math.min(counts.start, epoch.time);
    counts.end = Math.max(counts.end, epoch.time);
    counts.statuses[result.status]++;
    if (epoch.available) counts.available++;
    if (isDetection(result)) counts.detections++;
    if (result.dropped.length > 0) counts.crowdedEpochs++;
    for (const { id, reason } of epoch.leftOut) countIn((counts.leftOut[reason] ??= {}), id);
    for (const id of epoch.uncorrected) countIn(counts.uncorrected, id);
    for (const id of epoch.overridden) countIn(counts.healthOverridden, id);
    if (isUsable(result.status)) this.addUsable(epoch);
    else countIn(counts.reasons, result.reason ?? result.status);
    this.work.add(result.work);
    this.instructions.add(result.instructions);
    this.testRatio.add(testRatioOf(result));
    this.errors.add(epoch.error, errorRatios(epoch));
    this.hasOwn ||= epoch.own !== undefined;
    if (result.own) this.ownLevels.add(result.own);
    this.ownErrors.add(epoch.own?.error, ownErrorRatios(epoch));
    for (const injection of this.injections) injection.add(epoch);
  }

  figures(): ReplayFigures {
    const levels = this.ownLevels.statistics();
    return {
      ...this.counts,
      levels: this.levels.statistics(),
      baselineLevels: this.baselineLevels.statistics(),
      levelRatios: this.levelRatios.statistics(),
      satellitesUsed: this.satellitesUsed.statistics(),
      instructions: this.instructions.statistics(),
      errors: this.errors.summary(),
      own: this.hasOwn ? { epochs: levels?.vpl.count ?? 0, levels, errors: this.ownErrors.summary() } : null,
      testRatio: this.testRatio.statistics(),
      work: this.work.statistics(),
      injections: this.injections.map(({ summary }) => summary),
    };
  }

  private addUsable({ result, failed }: ReplayEpoch): void {
    const { counts, profile } = this;
    const { vpl, hpl, baseline } = result;
    counts.usable++;
    if (failedConditions(profile, baseline).length === 0) counts.availableBaseline++;
    const exclusion = exclusionOf(result);
    if (exclusion) countIn(counts.exclusions, exclusion);
    for (const condition of counts.conditions) {
      if (!failed.includes(condition.name)) condition.met++;
      condition.worst = Math.max(condition.worst ?? 0, conditionValue(condition.name, result, profile.budget) ?? 0);
    }
    this.levels.add(result);
    this.baselineLevels.add(baseline);
    this.levelRatios.add({
      vpl: vpl && baseline.vpl && vpl / baseline.vpl,
      hpl: hpl && baseline.hpl && hpl / baseline.hpl,
    });
    this.satellitesUsed.add(result.used.length);
  }
}
