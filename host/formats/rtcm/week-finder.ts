/** Finds the week of a stream from what it carries, since an MSM has only the time of week. */
import { SECONDS_PER_WEEK, type GpsSeconds } from "../../gnss/time.js";
import { isPlausible, statedWeekStart, type Broadcast } from "../binary/broadcast.js";
import { inNearestWeek, secondsBetween } from "../../gnss/weeks.js";
import { ON_AIR_S, readEphemeris } from "./ephemeris.js";
import type { RtcmMessage } from "./framing.js";
import { readMsmHeader } from "./msm.js";
import { readStationTime } from "./station.js";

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
  private readonly records = new Map<string, Broadcast>();

  /** From the first measurements to the latest. */
  get elapsedS(): number {
    return this.spanS;
  }

  /** The time at which the stream began, once that is sure. */
  observe(message: RtcmMessage): GpsSeconds | undefined {
    const tow = readMsmHeader(message)?.tow;
    if (tow !== undefined && !message.bits.overran) {
      this.spanS += secondsBetween(this.tow ?? tow, tow);
      this.tow = tow;
    }
    this.stationTime = readStationTime(message) ?? this.stationTime;
    const record = readEphemeris(message);
    if (record && record.system !== "G" && !message.bits.overran && isPlausible(record)) {
      this.records.set(record.system + record.prn, record);
    }
    return this.tow === undefined ? undefined : this.start(this.tow, WITNESSES);
  }

  /** The time at which the stream began, by the best evidence there is when no more can be waited for. */
  conclude(): GpsSeconds | undefined {
    if (this.tow !== undefined) return this.start(this.tow, 1);
    // With no measurements, a time is needed only to place the ephemerides.
    const clear = [...this.records.values()].filter(({ fields: { toe } }) => isClearOfWeekEnd(toe));
    const toes = clear.map((record) => statedWeekStart(record) + record.fields.toe);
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
    for (const record of this.records.values()) {
      const { toe } = record.fields;
      if (toe < MAX_LEAD_S || tow < toe - MAX_LEAD_S || tow > toe + ON_AIR_S) continue;
      const now = inNearestWeek(tow, statedWeekStart(record) + toe);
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
