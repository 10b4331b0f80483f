import type { Status } from "../core/index.js";
import type { GpsSeconds } from "../gnss/time.js";
import { errorRatios, exclusionOf, isDetection, type ReplayEpoch } from "./epoch.js";
import { describeInjection, injectedM, type ScheduledInjection } from "./injection.js";
import { countIn } from "./statistics.js";
import type { InjectionSummary } from "./summary.js";

export function noStatuses(): Record<Status, number> {
  return { ok: 0, excluded: 0, alert: 0, unavailable: 0, invalid: 0 };
}

/** Follows what the monitor makes of one injected fault. */
export class InjectionTally {
  readonly summary: InjectionSummary;
  private firstSeen: GpsSeconds | undefined;

  constructor(private readonly injection: ScheduledInjection) {
    this.summary = {
      label: describeInjection(injection),
      start: injection.from,
      end: Number.isFinite(injection.until) ? injection.until : null,
      epochs: 0,
      timeToDetectS: null,
      sizeAtDetectionM: null,
      statuses: noStatuses(),
      exclusions: {},
      maxErrorRatio: null,
    };
  }

  add(epoch: ReplayEpoch): void {
    const sizesM = this.sizesSeenM(epoch);
    if (sizesM.length === 0) return;
    const { summary } = this;
    const { time, result } = epoch;
    this.firstSeen ??= time;
    summary.epochs++;
    summary.statuses[result.status]++;
    if (summary.timeToDetectS === null && isDetection(result)) {
      summary.timeToDetectS = time - this.firstSeen;
      summary.sizeAtDetectionM = Math.max(...sizesM.map(Math.abs));
    }
    const exclusion = exclusionOf(result);
    if (exclusion) countIn(summary.exclusions, exclusion);
    const ratios = errorRatios(epoch);
    if (ratios) summary.maxErrorRatio = Math.max(summary.maxErrorRatio ?? 0, ratios.vertical, ratios.horizontal);
  }

  private sizesSeenM({ injected, leftOut, time }: ReplayEpoch): number[] {
    const seen = injected.filter((id) => !leftOut.some((each) => each.id === id && each.reason === "belowMask"));
    return seen.flatMap((id) => injectedM(this.injection, id, time) ?? []);
  }
}
