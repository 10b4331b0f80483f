import type { Profile } from "../../config/profiles.js";
import { errorRatios, ownErrorRatios, type ReplayEpoch } from "../../replay/epoch.js";
import { Distribution } from "../../replay/statistics.js";
import { axesOf, type Axis } from "./axes.js";
import { EventLog } from "./events.js";
import { OutageLog } from "./outage-log.js";
import { ResidualTally } from "./residual-tally.js";
import { EpochTimeline, sampleOf } from "./sample.js";
import { StanfordTally } from "./stanford-tally.js";
import { TrackTally } from "./track-tally.js";

export type RatioName = "vertical" | "horizontal" | "ownVertical" | "ownHorizontal";

/**
 * Gathers what the replay report draws. Its memory is bounded, however long the recording.
 * Sky plots, residuals, C/N0 and DOP need the replay's option `sky`.
 */
export class ReplayCollector {
  readonly timeline = new EpochTimeline();
  readonly log = new EventLog();
  readonly outages = new OutageLog();
  readonly residuals = new ResidualTally();
  readonly track = new TrackTally();
  /** Of error to level. */
  readonly ratios: Record<RatioName, Distribution> = {
    vertical: new Distribution(),
    horizontal: new Distribution(),
    ownVertical: new Distribution(),
    ownHorizontal: new Distribution(),
  };
  /** For each axis that has an alert limit. */
  readonly stanford: { axis: Axis; tally: StanfordTally }[];

  constructor(private readonly profile: Profile) {
    this.stanford = axesOf(profile).flatMap((axis) =>
      axis.limitM === null ? [] : { axis, tally: new StanfordTally(axis.limitM) },
    );
  }

  add(epoch: ReplayEpoch): void {
    const sample = sampleOf(epoch, this.profile);
    this.timeline.addSample(sample);
    this.log.add(sample, epoch);
    this.outages.add(epoch);
    this.residuals.add(epoch);
    this.track.add(epoch);
    const [ratios, own] = [errorRatios(epoch), ownErrorRatios(epoch)];
    if (ratios) this.ratios.vertical.add(ratios.vertical);
    if (ratios) this.ratios.horizontal.add(ratios.horizontal);
    if (own) this.ratios.ownVertical.add(own.vertical);
    if (own) this.ratios.ownHorizontal.add(own.horizontal);
    for (const { axis, tally } of this.stanford) {
      const [errorM, levelM] = [sample.values[axis.error], sample.values[axis.level]];
      if (typeof errorM === "number" && typeof levelM === "number") tally.add(errorM, levelM);
    }
  }
}
