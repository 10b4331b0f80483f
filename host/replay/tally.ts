/** Adds epochs up into the figures of a summary, in bounded memory. */
import { conditionValue, failedConditions, type Profile } from "../config/profiles.js";
import { isUsable, type Result, type Vector3 } from "../core/index.js";
import { errorRatios, exclusionOf, isDetection, ownErrorRatios, testRatioOf } from "./epoch.js";
import type { ErrorRatios, ReplayEpoch } from "./epoch.js";
import { InjectionTally, noStatuses } from "./injection-tally.js";
import type { ScheduledInjection } from "./injection.js";
import type { ReplaySettings } from "./settings.js";
import { countIn, Distribution, Distributions } from "./statistics.js";
import type { ConditionSummary, ErrorSummary, OwnSummary, ReplayFigures } from "./summary.js";

const LEVEL_NAMES = ["vpl", "hpl", "emt", "sigmaAcc"] as const;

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

class OwnTally {
  private readonly levels = new Distributions(["vpl", "hpl"]);
  private readonly errors = new ErrorTally();

  add(epoch: ReplayEpoch): void {
    if (epoch.result.own) this.levels.add(epoch.result.own);
    this.errors.add(epoch.own?.error, ownErrorRatios(epoch));
  }

  summary(): OwnSummary {
    const levels = this.levels.statistics();
    return { epochs: levels?.vpl.count ?? 0, levels, errors: this.errors.summary() };
  }
}

export class Tally {
  private readonly counts = {
    ...{ start: NaN, end: NaN, epochs: 0, usable: 0, available: 0, availableBaseline: 0, detections: 0 },
    crowdedEpochs: 0,
    statuses: noStatuses(),
    reasons: {},
    exclusions: {},
    uncorrected: {},
    healthOverridden: {},
    leftOut: {} as ReplayFigures["leftOut"],
  };
  private readonly profile: Profile;
  private readonly conditions: ConditionSummary[];
  private readonly levels = new Distributions(LEVEL_NAMES);
  private readonly baselineLevels = new Distributions(LEVEL_NAMES);
  private readonly levelRatios = new Distributions(["vpl", "hpl"]);
  private readonly satellitesUsed = new Distribution();
  private readonly instructions = new Distribution();
  private readonly testRatio = new Distribution();
  private readonly work = new Distribution();
  private readonly errors = new ErrorTally();
  private own: OwnTally | undefined;
  private readonly injections: InjectionTally[];

  constructor({ profile }: ReplaySettings, injections: readonly ScheduledInjection[]) {
    this.profile = profile;
    this.conditions = profile.conditions.map((condition) => ({ ...condition, met: 0, worst: null }));
    this.injections = injections.map((injection) => new InjectionTally(injection));
  }

  add(epoch: ReplayEpoch): void {
    const { counts } = this;
    const { result } = epoch;
    if (counts.epochs++ === 0) counts.start = counts.end = epoch.time;
    counts.start = Math.min(counts.start, epoch.time);
    counts.end = Math.max(counts.end, epoch.time);
    counts.statuses[result.status]++;
    if (epoch.available) counts.available++;
    if (isDetection(result)) counts.detections++;
    if (result.dropped.length > 0) counts.crowdedEpochs++;
    if (result.work !== undefined) this.work.add(result.work);
    if (result.instructions !== undefined) this.instructions.add(result.instructions);
    for (const { id, reason } of epoch.leftOut) countIn((counts.leftOut[reason] ??= {}), id);
    for (const id of epoch.uncorrected) countIn(counts.uncorrected, id);
    for (const id of epoch.overridden) countIn(counts.healthOverridden, id);
    if (isUsable(result.status)) this.addUsable(result, epoch.failed);
    else countIn(counts.reasons, result.reason ?? result.status);
    const testRatio = testRatioOf(result);
    if (testRatio !== null) this.testRatio.add(testRatio);
    this.errors.add(epoch.error, errorRatios(epoch));
    if (epoch.own !== undefined) (this.own ??= new OwnTally()).add(epoch);
    for (const injection of this.injections) injection.add(epoch);
  }

  figures(): ReplayFigures {
    return {
      ...this.counts,
      conditions: this.conditions,
      levels: this.levels.statistics(),
      baselineLevels: this.baselineLevels.statistics(),
      levelRatios: this.levelRatios.statistics(),
      satellitesUsed: this.satellitesUsed.statistics(),
      instructions: this.instructions.statistics(),
      errors: this.errors.summary(),
      own: this.own?.summary() ?? null,
      testRatio: this.testRatio.statistics(),
      work: this.work.statistics(),
      injections: this.injections.map(({ summary }) => summary),
    };
  }

  private addUsable(result: Result, failed: ReplayEpoch["failed"]): void {
    const { counts, profile } = this;
    const { baseline } = result;
    counts.usable++;
    if (failedConditions(profile, baseline).length === 0) counts.availableBaseline++;
    const exclusion = exclusionOf(result);
    if (exclusion) countIn(counts.exclusions, exclusion);
    for (const condition of this.conditions) {
      if (!failed.includes(condition.name)) condition.met++;
      condition.worst = Math.max(condition.worst ?? 0, conditionValue(condition.name, result, profile.budget) ?? 0);
    }
    const ratio = (name: "vpl" | "hpl"): number | null =>
      result[name] && baseline[name] && result[name] / baseline[name];
    this.levels.add(result);
    this.baselineLevels.add(baseline);
    this.levelRatios.add({ vpl: ratio("vpl"), hpl: ratio("hpl") });
    this.satellitesUsed.add(result.used.length);
  }
}
