/** Adds a replay's epochs up in bounded memory, holds the sums to its gates, and gives them as JSON. Lengths are metres. */
import { basename } from "node:path";
import { conditionValue, failedConditions, type Condition, type Profile } from "../config/profiles.js";
import { isUsable, type Levels, type OwnLevels, type Vector3 } from "../core/index.js";
import type { Firmware } from "../engines/engine.js";
import type { SourceInfo } from "../formats/reader.js";
import { formatGpsTime, type GpsSeconds } from "../gnss/time.js";
import { withoutFolders } from "../input/warnings.js";
import type { RangeKind } from "../receiver/generated.js";
import type { LeftOutReason } from "../receiver/verdict.js";
import { counted, percentText } from "../text/wording.js";
import { exclusionOf, horizontalOf, isDetection, noStatuses, testRatioOf, verticalOf } from "./epoch.js";
import type { ReplayEpoch } from "./epoch.js";
import type { InjectedFault, InjectionSummary } from "./injection.js";
import type { ReplayOptions } from "./options.js";
import type { ReplaySettings } from "./settings.js";
import { countIn, Distribution, Distributions, type Statistics } from "./statistics.js";

const LEVEL_NAMES = ["vpl", "hpl", "emt", "sigmaAcc"] as const;
const JSON_VERSION = 1;
/** A percentage such as 99.9 is not exact in binary. */
const ROUNDING_SLACK = 1e-9;

interface ConditionSummary extends Condition {
  /** Usable epochs that met it. */
  met: number;
  /** Its largest value; null where no epoch was usable. */
  worst: number | null;
}

/** Over the usable epochs that have a truth. The vertical error is the absolute one. */
export interface ErrorSummary extends Record<"horizontal" | "vertical", Statistics> {
  /** The largest ratios of error to level. */
  maxVerticalRatio: number;
  maxHorizontalRatio: number;
  /** Epochs with an error beyond a level. */
  misleading: number;
}

interface OwnSummary {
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

class ErrorTally {
  private readonly sizes = new Distributions(["horizontal", "vertical"]);
  private readonly worst = { maxVerticalRatio: 0, maxHorizontalRatio: 0, misleading: 0 };

  add(error: Vector3 | null | undefined, { vpl, hpl }: Pick<Levels, "vpl" | "hpl">): void {
    if (!error || vpl === null || hpl === null) return;
    const { worst } = this;
    const sizes = { horizontal: horizontalOf(error), vertical: verticalOf(error) };
    this.sizes.add(sizes);
    worst.maxVerticalRatio = Math.max(worst.maxVerticalRatio, sizes.vertical / vpl);
    worst.maxHorizontalRatio = Math.max(worst.maxHorizontalRatio, sizes.horizontal / hpl);
    if (sizes.vertical > vpl || sizes.horizontal > hpl) worst.misleading++;
  }

  statistics(): ErrorSummary | null {
    const sizes = this.sizes.statistics();
    return sizes && { ...sizes, ...this.worst };
  }
}

class OwnTally {
  private readonly levels = new Distributions(["vpl", "hpl"]);
  private readonly errors = new ErrorTally();
  private isAsked = false;

  add({ own, result }: ReplayEpoch): void {
    this.isAsked ||= own !== undefined;
    if (!result.own) return;
    this.levels.add(result.own);
    this.errors.add(own?.error, result.own);
  }

  statistics(): OwnSummary | null {
    const levels = this.levels.statistics();
    return this.isAsked ? { epochs: levels?.vpl.count ?? 0, levels, errors: this.errors.statistics() } : null;
  }
}

class Series {
  /** These four are over the usable epochs, and null where there was none. */
  levels = new Distributions(LEVEL_NAMES);
  baselineLevels = new Distributions(LEVEL_NAMES);
  /** Each epoch's level over the baseline's. */
  levelRatios = new Distributions(["vpl", "hpl"]);
  satellitesUsed = new Distribution();
  /** Per call of the monitor, on the engines that count them. */
  instructions = new Distribution();
  /** Null without a truth. */
  errors = new ErrorTally();
  /** Of the position that `protect` gives, and null without that. */
  own = new OwnTally();
  /** The largest all-in-view separation over its threshold, in the epochs that were tested. */
  testRatio = new Distribution();
  /** Per call of the monitor. Null without `maxWork`. */
  work = new Distribution();
}

type SeriesFigures = { [Name in keyof Series]: ReturnType<Series[Name]["statistics"]> };
export type ReplayFigures = Counts & SeriesFigures & { injections: InjectionSummary[] };

export class Tally {
  readonly counts = new Counts();
  faults: InjectedFault[] = [];
  private readonly series = new Series();

  constructor(private readonly profile: Profile) {
    this.counts.conditions = profile.conditions.map((condition) => ({ ...condition, met: 0, worst: null }));
  }

  add(epoch: ReplayEpoch): void {
    const { counts, series } = this;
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
    series.work.add(result.work);
    series.instructions.add(result.instructions);
    series.testRatio.add(testRatioOf(result));
    series.errors.add(epoch.error, result);
    series.own.add(epoch);
    for (const fault of this.faults) fault.add(epoch);
  }

  figures(): ReplayFigures {
    const figures = Object.entries(this.series).map(([name, series]) => [name, series.statistics()]);
    return { ...this.counts, ...Object.fromEntries(figures), injections: this.faults.map((fault) => ({ ...fault })) };
  }

  private addUsable({ result, failed }: ReplayEpoch): void {
    const { counts, series, profile } = this;
    const { vpl, hpl, baseline } = result;
    counts.usable++;
    if (failedConditions(profile, baseline).length === 0) counts.availableBaseline++;
    const exclusion = exclusionOf(result);
    if (exclusion) countIn(counts.exclusions, exclusion);
    for (const condition of counts.conditions) {
      if (!failed.includes(condition.name)) condition.met++;
      condition.worst = Math.max(condition.worst ?? 0, conditionValue(condition.name, result, profile.budget) ?? 0);
    }
    series.levels.add(result);
    series.baselineLevels.add(baseline);
    series.levelRatios.add({
      vpl: vpl && baseline.vpl && vpl / baseline.vpl,
      hpl: hpl && baseline.hpl && hpl / baseline.hpl,
    });
    series.satellitesUsed.add(result.used.length);
  }
}

type Assumed = Pick<ReplaySettings, "inputs" | "profile" | "environment" | "support" | "standard" | "systems">;
type Method = Pick<ReplaySettings, "estimator" | "convention" | "exclusion" | "maxWork">;

export interface ReplaySummary extends ReplayFigures, Assumed, Method {
  sources: readonly SourceInfo[];
  /** The replay was stopped before the recording's end, and these are the figures so far. */
  interrupted: boolean;
  /** A file says that it is simulated. */
  simulated: boolean;
  engine: string;
  /** On any engine but Node. */
  firmware?: Firmware;
  /** The signals that were used, such as "GPS L1 C/A + L5". */
  signals: string[];
  /** Epochs by the kind of their ranges. */
  ranges: Record<RangeKind, number>;
  /** What the results rest on, a sentence each. */
  assumptions: string[];
  gates: Gate[];
  /** What was wrong but not fatal: all that `warn` received. */
  warnings: string[];
}

/** What `failOn` or `minAvailability` asked for. */
interface Gate {
  name: "misleading" | "availability";
  passed: boolean;
  /** In words. */
  finding: string;
}

function misleadingGate({ usable, errors, own }: ReplaySummary): Gate {
  const name = "misleading";
  if (usable > 0 && !errors) return { name, passed: false, finding: "the truth covers no usable epoch" };
  const [count, ownCount] = [errors?.misleading ?? 0, own?.errors?.misleading ?? 0];
  const beyond = `${count} of ${counted(errors?.vertical.count ?? 0, "epoch")} with a truth beyond a level`;
  return { name, passed: count + ownCount === 0, finding: own ? `${beyond}, ${ownCount} beyond an own level` : beyond };
}

function availabilityGate({ available, epochs }: ReplaySummary, least: number): Gate {
  const passed = (100 * available) / epochs + ROUNDING_SLACK >= least;
  return { name: "availability", passed, finding: `${percentText(available, epochs)} available, ${least}% needed` };
}

/** A part of a recording proves nothing of the rest, so an interrupted replay passes none. */
export function gatesOf(summary: ReplaySummary, { failOn, minAvailability }: ReplayOptions): Gate[] {
  const gates = failOn ? [misleadingGate(summary)] : [];
  if (minAvailability !== undefined) gates.push(availabilityGate(summary, minAvailability));
  if (!summary.interrupted) return gates;
  return gates.map(({ name, finding }) => ({ name, passed: false, finding: `interrupted with ${finding}` }));
}

/** For an output that is made to be sent on: the folders of its author are no part of it. */
export function bareWarnings({ warnings, sources, inputs }: ReplaySummary): string[] {
  const paths = [...sources, ...inputs.filter(({ isFile }) => isFile)].map(({ name }) => name);
  return warnings.map((warning) => withoutFolders(warning, paths));
}

/** What `--format json` prints: the summary's own keys, with times as text and files without their folders. */
export function summaryJson(summary: ReplaySummary): Record<string, unknown> {
  const { sources, inputs, injections } = summary;
  const spanOf = ({ start, end }: { start: number; end: number | null }): Record<string, string | null> => ({
    start: formatGpsTime(start),
    end: end === null ? null : formatGpsTime(end),
  });
  return {
    version: JSON_VERSION,
    ...summary,
    ...spanOf(summary),
    sources: sources.map((each) => ({ ...each, name: basename(each.name), skipped: Object.fromEntries(each.skipped) })),
    inputs: inputs.map((each) => (each.isFile ? { ...each, name: basename(each.name) } : each)),
    injections: injections.map((each) => ({ ...each, ...spanOf(each) })),
    warnings: bareWarnings(summary),
  };
}
