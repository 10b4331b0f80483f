/** The satellites that one source gives for one system. */
import type { Ephemeris } from "../gnss/records.js";
import { SECONDS_PER_DAY, type GpsSeconds } from "../gnss/time.js";
import type { Warn } from "../input/warnings.js";

/** From `start` up to, but not including, `end`. */
export interface Interval {
  start: GpsSeconds;
  end: GpsSeconds;
}

/** A time in which a satellite is in service, and says the same of itself. */
export interface Stint extends Interval {
  /** The URA or SISA that it broadcasts, where the source tells. */
  accuracyM?: number;
}

export interface Member {
  id: string;
  orbit: Ephemeris;
  /** Within the study. None for a satellite that is unhealthy throughout. */
  stints: Stint[];
}

export interface Group {
  source: string;
  /** These satellites exist, and are not a design. */
  isReal: boolean;
  members: Member[];
}

export function overlaps(a: Interval, b: Interval): boolean {
  return a.start < b.end && b.start < a.end;
}

/** What is left of `stints` outside `gap`. */
export function without(stints: Stint[], gap: Interval): Stint[] {
  return stints
    .flatMap((stint) => [
      { ...stint, end: Math.min(stint.end, gap.start) },
      { ...stint, start: Math.max(stint.start, gap.end) },
    ])
    .filter(({ start, end }) => start < end);
}

/** `known` is the time that the orbits of `source` refer to. */
export function warnIfStale(source: string, known: GpsSeconds, study: Interval, maxDays: number, warn: Warn): void {
  const days = Math.round(Math.max(known - study.start, study.end - known) / SECONDS_PER_DAY);
  if (days > maxDays)
    warn(`${source}: the study reaches ${days} days from this file's time, too far to predict the real sky`);
}
