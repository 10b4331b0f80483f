/** Hands a base's epochs to the guard. */
import type { ByteSource } from "../formats/containers/bytes.js";
import type { Warn } from "../input/warnings.js";
import { MAX_BASE_OBSERVATIONS } from "../receiver/generated.js";
import { EpochWriter } from "../receiver/records.js";
import { BaseFeed } from "../replay/base.js";
import type { ReplaySettings } from "../replay/settings.js";
import type { GuardFilter } from "./filter.js";

export class GuardBase {
  private readonly feed: BaseFeed;
  private readonly writer: EpochWriter;
  private lastTime = 0;
  private lastStepS = 0;

  constructor(sources: ByteSource[], { basePosition, systems }: ReplaySettings, isRoverLive: boolean, warn: Warn) {
    this.feed = new BaseFeed(sources, { basePosition, systems, isRoverLive, patienceMs: 0, warn });
    this.writer = new EpochWriter(systems, MAX_BASE_OBSERVATIONS);
  }

  /**
   * After a report: those up to the rover's next epoch, since the front end ranges an epoch as soon as it has read it.
   * The shorter of the last two steps says when that is, so that a gap does not put the base ahead.
   */
  async serve(filter: GuardFilter): Promise<void> {
    const { time } = filter.verdict;
    if (time === this.lastTime) return;
    const stepS = this.lastTime > 0 ? Math.max(time - this.lastTime, 0) : 0;
    const next = time + Math.min(stepS, this.lastStepS);
    [this.lastTime, this.lastStepS] = [time, stepS];
    for (const { epoch, position } of await this.feed.until(next))
      filter.addBaseEpoch(this.writer.write(epoch), position);
  }

  close(): void {
    this.feed.close();
  }
}
