/** Finds the week of a stream from what it carries, since an MSM has only the time of week. */
import { SECONDS_PER_WEEK, type GpsSeconds } from "../../gnss/time.js";
import { inNearestWeek, secondsBetween } from "../../gnss/weeks.js";
import { CLUE_NAMES, type DecodingView } from "../../receiver/generated.js";

/** Of a Galileo or BeiDou record: the start of the week that it names, and its time in that week. */
interface RecordDate {
  weekStart: GpsSeconds;
  toe: number;
}

/** How far from its toe a current record may have been broadcast. */
const ON_AIR_S = 4 * 3600;
/** A message 1013 whose time of week is further than this from the measurements' comes from a wrong clock. */
const MAX_CLOCK_ERROR_S = 3600;
/** Galileo and BeiDou records go on the air at about their toe, and never this long before it. */
const MAX_LEAD_S = 1800;
/** One satellite alone might have a record that the receiver has kept for just about a week. */
const WITNESSES = 2;

export class WeekFinder {
  /** The time of week of the latest measurements. */
  private tow: number | undefined;
  private spanS = 0;
  private stationTime: GpsSeconds | undefined;
  /** The latest record of each satellite whose week is a full one. */
  private readonly records = new Map<number, RecordDate>();

  /** From the first measurements to the latest. */
  get elapsedS(): number {
    return this.spanS;
  }

  /** The time at which the stream began, once that is sure. */
  observe({ clue, statedTime, clueSatellite, clueToeS }: DecodingView): GpsSeconds | undefined {
    const kind = CLUE_NAMES[clue];
    if (kind === "measurements") {
      this.spanS += secondsBetween(this.tow ?? statedTime, statedTime);
      this.tow = statedTime;
    }
    if (kind === "station") this.stationTime = statedTime;
    if (kind === "ephemeris") this.records.set(clueSatellite, { weekStart: statedTime, toe: clueToeS });
    return this.tow === undefined ? undefined : this.start(this.tow, WITNESSES);
  }

  /** The time at which the stream began, by the best evidence there is when no more can be waited for. */
  conclude(): GpsSeconds | undefined {
    if (this.tow !== undefined) return this.start(this.tow, 1);
    // With no measurements, a time is needed only to place the ephemerides.
    const clear = [...this.records.values()].filter(({ toe }) => isClearOfWeekEnd(toe));
    const toes = clear.map(({ weekStart, toe }) => weekStart + toe);
    return this.stationTime ?? (toes.length > 0 ? Math.max(...toes) : undefined);
  }

  private start(tow: number, witnesses: number): GpsSeconds | undefined {
    const now = this.byStation(tow) ?? this.byRecords(tow, witnesses);
    return now === undefined ? undefined : now - this.spanS;
  }

  private byStation(tow: number): GpsSeconds | undefined {
    const { stationTime } = this;
    if (stationTime === undefined || Math.abs(secondsBetween(stationTime, tow)) > MAX_CLOCK_ERROR_S) return undefined;
    return inNearestWeek(tow, stationTime);
  }

  /** Only a current record with no week boundary near it, or between it and now, surely names this week. */
  private byRecords(tow: number, witnesses: number): GpsSeconds | undefined {
    const votes = new Map<GpsSeconds, number>();
    for (const { weekStart, toe } of this.records.values()) {
      if (toe < MAX_LEAD_S || tow < toe - MAX_LEAD_S || tow > toe + ON_AIR_S) continue;
      const now = inNearestWeek(tow, weekStart + toe);
      votes.set(now, (votes.get(now) ?? 0) + 1);
    }
    // A kept record errs only toward the past.
    const latest = Math.max(...votes.keys());
    return (votes.get(latest) ?? 0) >= witnesses ? latest : undefined;
  }
}

function isClearOfWeekEnd(toe: number): boolean {
  return toe >= MAX_LEAD_S && toe <= SECONDS_PER_WEEK - ON_AIR_S;
}
