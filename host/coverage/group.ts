/** The satellites that one source gives for one system. */
import type { Ephemeris } from "../gnss/records.js";
import type { SignalPair } from "../gnss/signals.js";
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
  /** Where the source tells. */
  sendsL5?: boolean;
}

/** What is known of satellites: those of a design do not exist. */
export type Basis = "design" | "almanac" | "navigation";

export interface Group {
  source: string;
  basis: Basis;
  /** The one that the front end takes, where it was asked. */
  pair?: SignalPair;
  members: Member[];
}

/** Almanacs of every system follow the equations of GPS, so each orbit is computed as one of its satellites. */
export const PLAIN_ORBIT: Ephemeris = {
  kind: "ephemeris",
  id: "G01",
  message: "LNAV",
  transmitted: undefined,
  accuracyM: undefined,
  fitIntervalS: undefined,
  delays: {},
  ...{ toc: 0, toe: 0, issueOfData: 0, health: 0, af0: 0, af1: 0, af2: 0 },
  ...{ sqrtA: 0, eccentricity: 0, m0: 0, deltaN: 0, omega0: 0, omegaDot: 0, perigee: 0, i0: 0, iDot: 0 },
  ...{ cuc: 0, cus: 0, crc: 0, crs: 0, cic: 0, cis: 0 },
};

export function overlaps(a: Interval, b: Interval): boolean {
  return a.start < b.end && b.start < a.end;
}

/** What is left of `stints`, which are in order, outside all of `gaps`. */
export function without(stints: Stint[], gaps: Interval[]): Stint[] {
  const ahead = gaps.toSorted((a, b) => b.start - a.start);
  const left: Stint[] = [];
  let start = -Infinity;
  for (const stint of stints) {
    start = Math.max(start, stint.start);
    for (let gap; (gap = ahead.at(-1)) && gap.start < stint.end; ahead.pop()) {
      if (start < gap.start) left.push({ ...stint, start, end: gap.start });
      start = Math.max(start, gap.end);
    }
    if (start < stint.end) left.push({ ...stint, start });
  }
  return left;
}

/** Whether `time` lies in one of `intervals`, which are in order. */
export function isInAny(intervals: Interval[], time: GpsSeconds): boolean {
  let [low, high] = [0, intervals.length - 1];
  while (low < high) {
    const middle = (low + high) >> 1;
    if (intervals[middle].end <= time) low = middle + 1;
    else high = middle;
  }
  return intervals.length > 0 && time >= intervals[low].start && time < intervals[low].end;
}

/** `known` is the time that the orbits of `source` refer to. */
export function warnIfStale(source: string, known: GpsSeconds, study: Interval, maxDays: number, warn: Warn): void {
  const days = Math.round(Math.max(known - study.start, study.end - known) / SECONDS_PER_DAY);
  if (days > maxDays)
    warn(`${source}: the study reaches ${days} days from this file's time, too far to predict the real sky`);
}
