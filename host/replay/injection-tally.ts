import type { Status } from "../core/index.js";
import { localFrameAt, lookAngles } from "../gnss/geodesy.js";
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

  constructor(
    private readonly injection: ScheduledInjection,
    private readonly maskDeg: number,
  ) {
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

  private sizesSeenM(epoch: ReplayEpoch): number[] {
    const seen = epoch.injected.filter((id) => this.isAboveMask(id, epoch));
    return seen.flatMap((id) => injectedM(this.injection, id, epoch.time) ?? []);
  }

  /** A huge fault can move the fix so far that its own satellite sets. It is then neither used nor excluded. */
  private isAboveMask(id: string, { result, satellites }: ReplayEpoch): boolean {
    const { position, used, excluded } = result;
    if (!position || used.includes(id) || excluded.includes(id)) return true;
    const frame = localFrameAt(position.ecef);
    return satellites.some((each) => each.id === id && lookAngles(frame, each.ecef).elevationDeg >= this.maskDeg);
  }
}
