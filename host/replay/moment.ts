/** A time within a recording, which may be given before the recording's start is known. */
import { number, object, optional, type Rule } from "../core/shape.js";
import { parseDuration, parseGpsTime, parseTimeOfDay, startOfDay } from "../gnss/calendar.js";
import { SECONDS_PER_DAY, TIME_TAG_SLACK_S, type GpsSeconds } from "../gnss/time.js";

export type Moment = { at: GpsSeconds } | { afterS: number } | { secondOfDay: number };

const KEYS = { at: optional(number), afterS: optional(number), secondOfDay: optional(number) };
export const momentShape: Rule<Moment> = (value) =>
  object(KEYS)(value) ??
  (Object.keys(KEYS).some((key) => key in Object(value)) ? undefined : " needs at, afterS or secondOfDay");

export const MOMENT_FORMS = "a span after the first epoch (600, 10min, 2h), HH:MM:SS or YYYY-MM-DDTHH:MM:SS";

export function parseMoment(text: string): Moment | undefined {
  const afterS = parseDuration(text);
  if (afterS !== undefined) return { afterS };
  const secondOfDay = parseTimeOfDay(text);
  if (secondOfDay !== undefined) return { secondOfDay };
  const at = parseGpsTime(text);
  return at === undefined ? undefined : { at };
}

/** A time of day is on the first epoch's day, or on the next if that puts it more than half a day in the past. */
export function timeOf(moment: Moment, firstEpoch: GpsSeconds): GpsSeconds {
  if ("at" in moment) return moment.at;
  if ("afterS" in moment) return firstEpoch + moment.afterS;
  const time = startOfDay(firstEpoch) + moment.secondOfDay;
  return firstEpoch - time > SECONDS_PER_DAY / 2 ? time + SECONDS_PER_DAY : time;
}

/** Whether `time` is from `start` on and before `end`. */
export function isWithin(time: GpsSeconds, start: GpsSeconds, end: GpsSeconds): boolean {
  return time >= start - TIME_TAG_SLACK_S && time < end - TIME_TAG_SLACK_S;
}
