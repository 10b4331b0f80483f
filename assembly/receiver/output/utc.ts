/** UTC, which only the output messages use. */
import { LEAP_SECONDS, leapStart } from "../abi/generated";
import { SECONDS_PER_DAY } from "../base/time";

/** From 1970, where Unix time begins, to 1980-01-06. */
const UNIX_TIME_OF_START: u64 = 315964800;
/** From 1 March 1600 to 1980-01-06. A year that begins in March has its leap day last. */
const DAYS_FROM_MARCH_1600 = 138737;
const DAYS_IN_400_YEARS = 146097;
const DAYS_IN_FOUR_YEARS = 1461;
/** March to July, and again August to December. */
const DAYS_IN_FIVE_MONTHS = 153;


@unmanaged
class Utc {
  /** Whole seconds of GPS time, and the steps beyond them. */
  gpsSeconds: u32;
  steps: i32;
  /** Since 1980-01-06, with no leap seconds. During one it stays at 23:59:59. */
  private seconds: u32;
  year: i32;
  month: i32;
  day: i32;
  minuteOfDay: i32;
  /** 60 during a leap second. */
  second: i32;

  /** Rounding comes first, so that it carries as far as the year. `time` must pass `isTime`. */
  set(time: f64, stepsPerSecond: i32, receiversLeaps: i32): void {
    const whole = <u32>time;
    const steps = <i32>((time - <f64>whole) * stepsPerSecond + 0.5);
    this.gpsSeconds = whole + steps / stepsPerSecond;
    this.steps = steps % stepsPerSecond;
    let leaps = 0;
    while (leaps < LEAP_SECONDS && <u32>leapStart(leaps) <= this.gpsSeconds) leaps++;
    // A receiver that counts fewer than the table has an old almanac, and one that counts more has heard of a new one.
    this.seconds = this.gpsSeconds - (leaps == LEAP_SECONDS ? max(leaps, receiversLeaps) : leaps);
    const ofDay = <i32>(this.seconds % SECONDS_PER_DAY);
    this.minuteOfDay = ofDay / 60;
    this.second = (ofDay % 60) + i32(leaps > 0 && <u32>leapStart(leaps - 1) == this.gpsSeconds);
    this.setDate(this.seconds / SECONDS_PER_DAY);
  }

  get unixSeconds(): u64 {
    return UNIX_TIME_OF_START + this.seconds;
  }

  private setDate(days: i32): void {
    const quarterDays = 4 * (days + DAYS_FROM_MARCH_1600) + 3;
    const inCentury = (quarterDays % DAYS_IN_400_YEARS) | 3;
    const fifthDays = 5 * ((inCentury % DAYS_IN_FOUR_YEARS) >> 2) + 2;
    const fromMarch = fifthDays / DAYS_IN_FIVE_MONTHS;
    this.day = (fifthDays % DAYS_IN_FIVE_MONTHS) / 5 + 1;
    this.month = ((fromMarch + 2) % 12) + 1;
    this.year = 1600 + 100 * (quarterDays / DAYS_IN_400_YEARS) + inCentury / DAYS_IN_FOUR_YEARS + i32(this.month <= 2);
  }
}

/** Of the report that is being written. */
export const utc = changetype<Utc>(memory.data(offsetof<Utc>(), 8));
