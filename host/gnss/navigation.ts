/** Keeps navigation records, and finds the one that a receiver would have been using at a given time. */
import type { Ephemeris, GroupDelays } from "./records.js";
import { broadcastAccuracyM } from "./accuracy.js";
import type { LeftOutReason } from "./left-out.js";
import { GALILEO_E1_E5A, GALILEO_E1_E5B, isSystem, type SignalPair, type System } from "./signals.js";
import { SECONDS_PER_DAY, type GpsSeconds } from "./time.js";

const HOUR_S = 3600;

/**
 * Around toe: the span over which a record may be used, and when it usually goes on the air. Galileo's orbits are off
 * by up to 1.5 m after three hours, and by 11 m after four.
 */
const TIMING: Record<System, { beforeS: number; afterS: number; airedS: number }> = {
  G: { beforeS: 2 * HOUR_S + 60, afterS: 2 * HOUR_S, airedS: -2 * HOUR_S },
  E: { beforeS: HOUR_S / 2, afterS: 3 * HOUR_S, airedS: 0 },
  C: { beforeS: HOUR_S, afterS: 2 * HOUR_S, airedS: 0 },
};
/** A record has no say for longer than this, and a time of transmission further than this from toe is a mistake. */
const MAX_ON_AIR_S = 6 * HOUR_S;
/** Inter-signal corrections change a few times a year. */
const MAX_CORRECTION_AGE_S = 7 * SECONDS_PER_DAY;

export interface NavigationRecord {
  ephemeris: Ephemeris;
  /** When it went on the air. */
  since: GpsSeconds;
  /** The span over which it may be used. */
  from: GpsSeconds;
  until: GpsSeconds;
  /** NaN where it makes no prediction. */
  accuracyM: number;
  /** Why it says that the satellite must not be used. */
  withdrawal: LeftOutReason | undefined;
}

type Selection = NavigationRecord | LeftOutReason;

/** One satellite's records of one message, oldest first. */
class History {
  private readonly records: NavigationRecord[] = [];

  add(record: NavigationRecord): void {
    const index = this.countUpTo(record.since, record);
    // Streams repeat each record every few seconds.
    if (index === 0 || !saysTheSame(this.records[index - 1], record)) this.records.splice(index, 0, record);
  }

  /** Keeps a stream of any length in bounded memory. */
  forgetBefore(time: GpsSeconds): void {
    this.records.splice(0, Math.max(0, this.countUpTo(time) - 1));
  }

  /** The newest record that covers `time`, unless it or a newer one withdraws the satellite. */
  select(time: GpsSeconds): Selection {
    const { records } = this;
    if (records.length === 0) return "noEphemeris";
    const aired = this.countUpTo(time);
    for (let index = aired - 1; index >= 0 && time - records[index].since <= MAX_ON_AIR_S; index--) {
      const record = records[index];
      if (record.withdrawal || covers(record, time)) return record.withdrawal ?? record;
    }
    // A file dates a record by when its receiver first heard it, which may be after the satellite rose.
    for (let index = aired; index < records.length && records[index].since - time <= MAX_ON_AIR_S; index++) {
      if (covers(records[index], time)) return records[index].withdrawal ?? records[index];
    }
    return "staleEphemeris";
  }

  latest(time: GpsSeconds): NavigationRecord | undefined {
    return this.records[Math.max(0, this.countUpTo(time) - 1)];
  }

  /** How many went on the air by `time`, less any at that very time that are newer than `rival`. */
  private countUpTo(time: GpsSeconds, rival?: NavigationRecord): number {
    let low = 0;
    let high = this.records.length;
    while (low < high) {
      const middle = (low + high) >> 1;
      const record = this.records[middle];
      if (record.since < time || (record.since === time && !(rival && isNewer(record, rival)))) low = middle + 1;
      else high = middle;
    }
    return low;
  }
}

function covers({ from, until }: NavigationRecord, time: GpsSeconds): boolean {
  return time >= from && time <= until;
}

/** Of two that went on the air together, a withdrawal counts as the newer, and otherwise the later toe. */
function isNewer(a: NavigationRecord, b: NavigationRecord): boolean {
  const withdraws = a.withdrawal !== undefined;
  return withdraws === (b.withdrawal !== undefined) ? a.ephemeris.toe > b.ephemeris.toe : withdraws;
}

function saysTheSame({ ephemeris: a }: NavigationRecord, { ephemeris: b }: NavigationRecord): boolean {
  return a.toe === b.toe && a.af0 === b.af0 && a.m0 === b.m0 && a.health === b.health && a.accuracyM === b.accuracyM;
}

function isNear(time: GpsSeconds | undefined, toe: GpsSeconds): time is GpsSeconds {
  return time !== undefined && Math.abs(time - toe) <= MAX_ON_AIR_S;
}

function recordOf(ephemeris: Ephemeris, heard: GpsSeconds | undefined): NavigationRecord {
  const { id, toe, transmitted, health } = ephemeris;
  const { beforeS, afterS, airedS } = TIMING[id[0] as System];
  const accuracyM = broadcastAccuracyM(ephemeris) ?? NaN;
  const unpredicted = Number.isNaN(accuracyM) ? "noAccuracy" : undefined;
  const withdrawal = health === 0 ? unpredicted : "unhealthy";
  // A satellite that is out of service may send any toe at all.
  const since = [transmitted, heard].find((time) => isNear(time, toe)) ?? (withdrawal && heard) ?? toe + airedS;
  return { ephemeris, since, from: toe - beforeS, until: toe + afterS, accuracyM, withdrawal };
}

function isWithdrawal(selection: Selection): boolean {
  return selection === "unhealthy" || selection === "noAccuracy";
}

export class Navigation {
  /** `second` is Galileo's F/NAV or GPS's CNAV; `first` is every other message. */
  private readonly satellites = new Map<string, { first: History; second: History }>();
  private readonly hasMessage = { LNAV: false, CNAV: false, INAV: false, FNAV: false, D1: false, D2: false };

  /** `heard` is the time of a stream at which the record came. */
  add(ephemeris: Ephemeris, heard?: GpsSeconds): void {
    const { id, message } = ephemeris;
    if (!isSystem(id[0])) return;
    const histories = this.satellites.get(id) ?? { first: new History(), second: new History() };
    this.satellites.set(id, histories);
    this.hasMessage[message] = true;
    const history = message === "FNAV" || message === "CNAV" ? histories.second : histories.first;
    history.add(recordOf(ephemeris, heard));
    if (heard !== undefined) history.forgetBefore(heard - MAX_ON_AIR_S);
  }

  /** False for E1/E5b where Galileo's records are all F/NAV, which has no group delay for E5b. */
  serves(pair: SignalPair): boolean {
    return pair !== GALILEO_E1_E5B || this.hasMessage.INAV || !this.hasMessage.FNAV;
  }

  /** The record to use for a satellite's pair at `time`, or why there is none. */
  select(id: string, pair: SignalPair, time: GpsSeconds): Selection {
    const histories = this.satellites.get(id);
    if (!histories) return "noEphemeris";
    const first = histories.first.select(time);
    if (pair.system !== "E" || isWithdrawal(first)) return first;
    // Each Galileo message gives the health of its own signals only, so either can withdraw the satellite.
    const fnav = histories.second.select(time);
    if (isWithdrawal(fnav)) return fnav;
    return pair === GALILEO_E1_E5A && (typeof fnav !== "string" || first === "noEphemeris") ? fnav : first;
  }

  /** A GPS satellite's inter-signal corrections, where CNAV gave them. */
  interSignalCorrections(id: string, time: GpsSeconds): GroupDelays | undefined {
    const record = this.hasMessage.CNAV && id[0] === "G" ? this.satellites.get(id)?.second.latest(time) : undefined;
    return record && Math.abs(time - record.since) <= MAX_CORRECTION_AGE_S ? record.ephemeris.delays : undefined;
  }
}
