import type { GpsSeconds } from "../gnss/time.js";

export interface Span {
  start: GpsSeconds;
  end: GpsSeconds;
}

/** All the time that a plot covers. It may start a little before its first epoch, and so on the day before. */
export interface Period extends Span {
  firstEpoch: GpsSeconds;
}
