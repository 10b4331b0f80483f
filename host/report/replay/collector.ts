import type { Profile } from "../../config/profiles.js";
import type { ReplayEpoch } from "../../replay/epoch.js";
import { axesOf, type Axis } from "./axes.js";
import { EventLog } from "./events.js";
import { EpochTimeline, sampleOf } from "./sample.js";
import { StanfordTally } from "./stanford-tally.js";

/** Gathers what the replay report draws. Its memory is bounded, however long the recording. */
export class ReplayCollector {
  readonly timeline = new EpochTimeline();
  readonly log = new EventLog();
  /** For each axis that has an alert limit. */
  readonly stanford: { axis: Axis; tally: StanfordTally }[];

  constructor(profile: Profile) {
    this.stanford = axesOf(profile).flatMap((axis) =>
      axis.limitM === null ? [] : { axis, tally: new StanfordTally(axis.limitM) },
    );
  }

  add(epoch: ReplayEpoch): void {
    const sample = sampleOf(epoch);
    this.timeline.addSample(sample);
    this.log.add(sample);
    for (const { axis, tally } of this.stanford) {
      const [errorM, levelM] = [sample.values[axis.error], sample.values[axis.level]];
      if (errorM !== null && levelM !== null) tally.add(errorM, levelM);
    }
  }
}
