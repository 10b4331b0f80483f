/** Detections to the epoch, where the plots of a long recording only place them to the pixel. */
import type { GpsSeconds } from "../../gnss/time.js";
import type { ReplayEpoch } from "../../replay/epoch.js";
import { EpochTimeline, type Sample } from "./sample.js";
import { sceneOf, type Scene } from "./scene.js";

export const MAX_EVENTS = 40;
/** After those, room for the first of each outcome that is new: one restless satellite must not hide another. */
const MAX_LATE_EVENTS = 20;
export const MAX_CLOSE_UPS = 3;
/** A close-up holds this many epochs before a detection, and as many after it. */
export const CLOSE_UP_EPOCHS = 90;

/** Consecutive epochs in which the same thing happened. */
export interface ReplayEvent {
  first: GpsSeconds;
  last: GpsSeconds;
  epochs: number;
  /** Such as "G05 excluded". */
  outcome: string;
  /** Of its first epoch. */
  scene: Scene | undefined;
}

export interface CloseUp {
  /** Of the epoch that it is centred on. */
  time: GpsSeconds;
  timeline: EpochTimeline;
}

function outcomeOf({ exclusion, tags }: Sample): string | null {
  const outcomes = [
    tags.states.includes("alert") && "Alert: fault detected and not removed",
    exclusion && `${exclusion} excluded`,
    tags.states.includes("misleading") && "Error beyond its level",
    tags.states.includes("ownMisleading") && "Own position's error beyond its level",
  ];
  return outcomes.filter(Boolean).join("; ") || null;
}

export class EventLog {
  readonly events: ReplayEvent[] = [];
  /** Listed or not. */
  eventCount = 0;
  readonly closeUps: CloseUp[] = [];

  private current: ReplayEvent | null = null;
  private readonly recent: Sample[] = [];
  private epochsOwedToCloseUp = 0;

  add(sample: Sample, epoch: ReplayEpoch): void {
    const outcome = outcomeOf(sample);
    const onset = outcome !== null && this.current === null;
    this.record(sample.time, outcome, epoch);

    this.recent.push(sample);
    if (this.recent.length > CLOSE_UP_EPOCHS + 1) this.recent.shift();
    if (this.epochsOwedToCloseUp > 0) {
      this.closeUps[this.closeUps.length - 1].timeline.addSample(sample);
      this.epochsOwedToCloseUp--;
    } else if (onset && this.closeUps.length < MAX_CLOSE_UPS) {
      this.startCloseUp(sample.time);
    }
  }

  private record(time: GpsSeconds, outcome: string | null, epoch: ReplayEpoch): void {
    if (outcome === null) {
      this.current = null;
    } else if (outcome === this.current?.outcome) {
      this.current.last = time;
      this.current.epochs++;
    } else {
      this.current = { first: time, last: time, epochs: 1, outcome, scene: sceneOf(epoch) };
      this.eventCount++;
      if (this.hasRoomFor(outcome)) this.events.push(this.current);
    }
  }

  private hasRoomFor(outcome: string): boolean {
    const { events } = this;
    if (events.length < MAX_EVENTS) return true;
    return events.length < MAX_EVENTS + MAX_LATE_EVENTS && events.every((event) => event.outcome !== outcome);
  }

  private startCloseUp(time: GpsSeconds): void {
    const timeline = new EpochTimeline();
    for (const sample of this.recent) timeline.addSample(sample);
    this.closeUps.push({ time, timeline });
    this.epochsOwedToCloseUp = CLOSE_UP_EPOCHS;
  }
}
