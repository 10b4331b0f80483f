/** The satellites that one source gives for one system: when each is in service, and on which signals it is ranged. */
import type { Ephemeris } from "../gnss/records.js";
import { PAIRS, RANGING_SIGNALS, SIGNALS, type SignalChoice, type SignalPair, type System } from "../gnss/signals.js";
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

export interface Satellite {
  id: string;
  orbit: Ephemeris;
  /** Within the study. None for a satellite that is unhealthy throughout. */
  stints: Stint[];
  /** Where the source tells. */
  sendsL5?: boolean;
}

export interface Constellation {
  system: System;
  source: string;
  /** What is known of its satellites: those of a design do not exist. */
  basis: "design" | "almanac" | "navigation";
  /** The one that the front end takes, where it was asked. */
  pair?: SignalPair;
  satellites: Satellite[];
}

interface ReceiverKeys {
  signals?: SignalChoice;
  l5?: string[];
  cnav?: boolean;
}

export interface Ranging {
  signals: SignalChoice;
  /** Undefined on one frequency. */
  pair?: SignalPair;
  /** How far the bias bound is widened, as a replay would, for want of CNAV. */
  widenedM: number;
}

/** As the front end widens a first signal that lacks its inter-signal correction. */
const UNCORRECTED_FIRST_BIAS_M = 0.75;

/**
 * A design has every signal. Real satellites are taken as a default replay takes them, without CNAV. To name `l1l2` is
 * to name its first pair, which needs none; and with an almanac, `l1l5` brings CNAV, which is L5's own message.
 */
export function rangingOf(keys: ReceiverKeys, of: Pick<Constellation, "system" | "basis" | "pair">): Ranging {
  const { system, basis } = of;
  const { signals = basis === "design" || keys.l5 ? "l1l5" : "auto" } = keys;
  const { cnav = basis === "design" || signals === "l1l2" || (basis === "almanac" && signals === "l1l5") } = keys;
  const isUncorrected = !cnav && RANGING_SIGNALS[system][0].corrections;
  if (signals === "l1") return { signals, widenedM: isUncorrected ? UNCORRECTED_FIRST_BIAS_M : 0 };
  const pairs = PAIRS[signals][system];
  const pair = of.pair ?? (cnav ? undefined : pairs.find(({ first }) => first !== SIGNALS.l1P)) ?? pairs[0];
  return { signals, pair, widenedM: cnav ? 0 : pair.uncorrectedBiasM };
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

/** The index of the first of `items`, which are in order, that is after `time`; or else of the last. */
export function firstAfter<T>(items: readonly T[], time: GpsSeconds, timeOf: (item: T) => GpsSeconds): number {
  let [low, high] = [0, items.length - 1];
  while (low < high) {
    const middle = (low + high) >> 1;
    if (timeOf(items[middle]) <= time) low = middle + 1;
    else high = middle;
  }
  return low;
}

/** Whether `time` lies in one of `intervals`, which are in order. */
export function isInAny(intervals: Interval[], time: GpsSeconds): boolean {
  const next = intervals.at(firstAfter(intervals, time, ({ end }) => end));
  return next !== undefined && time >= next.start && time < next.end;
}

/** `known` is the time that the orbits of `source` refer to. */
export function warnIfStale(source: string, known: GpsSeconds, study: Interval, maxDays: number, warn: Warn): void {
  const days = Math.round(Math.max(known - study.start, study.end - known) / SECONDS_PER_DAY);
  if (days > maxDays)
    warn(`${source}: the study reaches ${days} days from this file's time, too far to predict the real sky`);
}
