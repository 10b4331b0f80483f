import type { Profile } from "../../config/profiles.js";
import type { ReplayEpoch } from "../../replay/epoch.js";
import { axesOf, type Axis } from "./axes.js";
import { EventLog } from "./events.js";
import { OutageLog } from "./outage-log.js";
import { ResidualTally } from "./residual-tally.js";
import { EpochTimeline, sampleOf } from "./sample.js";
import { StanfordTally } from "./stanford-tally.js";
import { TrackTally } from "./track-tally.js";

/**
 * Gathers what the replay report draws. Its memory is bounded, however long the recording.
 * Sky plots and residuals need the replay's option `sky`.
 */
export class ReplayCollector {
  readonly timeline = new EpochTimeline();
  readonly log = new EventLog();
  readonly outages = new OutageLog();
  readonly residuals = new ResidualTally();
  readonly track = new TrackTally();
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
    for (const { axis, tally } of this.stanford) {
      const [errorM, levelM] = [sample.values[axis.error], sample.values[axis.level]];
      if (typeof errorM === "number" && typeof levelM === "number") tally.add(errorM, levelM);
    }
  }
}
