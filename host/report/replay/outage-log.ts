/** The runs of epochs in which the operation was not available. */
import type { ConditionName } from "../../config/profiles.js";
import { isUsable } from "../../core/index.js";
import type { GpsSeconds } from "../../gnss/time.js";
import type { ReplayEpoch } from "../../replay/epoch.js";
import { sceneOf, type Scene } from "./scene.js";

export const MAX_OUTAGES = 100;

export interface ReplayOutage {
  first: GpsSeconds;
  last: GpsSeconds;
  epochs: number;
  /** The conditions that its usable epochs failed. */
  failed: Set<ConditionName>;
  /** Why its other epochs had no levels, in words. */
  reasons: Set<string>;
  /** It began with the replay, so nothing is known of what went before. */
  fromStart: boolean;
  /** Of its first epoch in which directions are known. */
  scene: Scene | undefined;
}

export class OutageLog {
  /** Listed or not. */
  count = 0;
  /** In the order of time. */
  private kept: ReplayOutage[] = [];
  private before: ReplayEpoch | undefined;

  /** The MAX_OUTAGES longest, in the order of time. */
  get longest(): ReplayOutage[] {
    const chosen = new Set(this.kept.toSorted((a, b) => b.epochs - a.epochs).slice(0, MAX_OUTAGES));
    return this.kept.filter((outage) => chosen.has(outage));
  }

  add(epoch: ReplayEpoch): void {
    const { before } = this;
    const { time, result, available, failed } = epoch;
    this.before = epoch;
    if (available) return;
    if (before?.available !== false) this.open(epoch, before);
    const outage = this.kept[this.kept.length - 1];
    outage.last = time;
    outage.epochs++;
    outage.scene ??= sceneOf(epoch, before);
    if (isUsable(result.status)) for (const name of failed) outage.failed.add(name);
    else outage.reasons.add(result.reason ?? result.status);
  }

  private open(epoch: ReplayEpoch, before?: ReplayEpoch): void {
    if (this.kept.length >= 2 * MAX_OUTAGES) this.kept = this.longest;
    this.count++;
    this.kept.push({
      ...{ first: epoch.time, last: epoch.time, epochs: 0, fromStart: !before },
      failed: new Set(),
      reasons: new Set(),
      scene: undefined,
    });
  }
}
