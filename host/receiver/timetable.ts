/**
 * The front end holds one record of each message, as a receiver does, but a navigation file has a whole day's. This
 * gives them to it as they went on the air. Whether a satellite may be used is for the front end alone to say.
 */
import type { Ephemeris, Ionosphere, NavigationMessage, ObservationEpoch } from "../gnss/records.js";
import { isFlaggedUnhealthy, MESSAGE_TABLE, SYSTEM_TABLE } from "../gnss/systems.js";
import { SECONDS_PER_DAY, type GpsSeconds } from "../gnss/time.js";
import { IONOSPHERE_LAYOUT, IONOSPHERE_TERMS, IonosphereView, MAX_ON_AIR_S } from "./generated.js";
import { Draft } from "./port.js";

export interface Offer {
  record: Ephemeris;
  /** It is not the one on the air, and only fills a gap. */
  isStandIn: boolean;
}

interface Entry {
  record: Ephemeris;
  /** When it went on the air. */
  since: GpsSeconds;
  isOffered: boolean;
}

function sinceOf({ message, toe, transmitted }: Ephemeris, heard: GpsSeconds | undefined): GpsSeconds {
  const stated = [transmitted, heard].find((time) => time !== undefined && Math.abs(time - toe) <= MAX_ON_AIR_S);
  return stated ?? (toe === 0 ? (transmitted ?? 0) : toe - SYSTEM_TABLE[MESSAGE_TABLE[message].system].leadS);
}

function covers({ message, toe }: Ephemeris, time: GpsSeconds): boolean {
  const [beforeS, afterS] = MESSAGE_TABLE[message].spanS;
  return time >= toe - beforeS && time <= toe + afterS;
}

/** One satellite's records of one message, oldest first. */
class History {
  private readonly entries: Entry[] = [];
  /** The entries before this have been offered, or were too old to matter. */
  private due = 0;
  private last: Entry | undefined;

  constructor(readonly message: NavigationMessage) {}

  add(entry: Entry): void {
    const { entries } = this;
    const isEarlier = ({ since, record }: Entry): boolean =>
      since < entry.since || (since === entry.since && record.toe <= entry.record.toe);
    const index = entries.findLastIndex(isEarlier) + 1;
    entries.splice(index, 0, entry);
    this.due = Math.min(this.due, index);
    if (entry.isOffered) this.last = entry;
  }

  /** Keeps a stream of any length in bounded memory. */
  forgetBefore(time: GpsSeconds): void {
    const count = Math.max(
      0,
      this.entries.findLastIndex(({ since }) => since <= time),
    );
    const kept = this.entries.splice(0, count).filter(({ isOffered, record }) => !isOffered && record.origin);
    this.entries.unshift(...kept);
    this.due = 0;
  }

  /** `isLost` says that the front end may have given up the last offer. */
  offer(time: GpsSeconds, isLost: boolean, offers: Offer[]): void {
    const { entries, due, last } = this;
    // After a time tag that was far ahead, a file's records go on the air again in their turn.
    while (this.due > 0 && entries[this.due - 1].since > time) {
      const entry = entries[--this.due];
      entry.isOffered &&= entry.record.origin !== undefined;
    }
    for (; this.due < entries.length && entries[this.due].since <= time; this.due++) {
      const entry = entries[this.due];
      // A stream's withdrawal lasts until it is lifted, and a file's has a limit.
      if (entry.isOffered || (time - entry.since > MAX_ON_AIR_S && !entry.record.origin)) continue;
      entry.isOffered = true;
      offers.push({ record: (this.last = entry).record, isStandIn: false });
    }
    if (!isLost && due === this.due && last && covers(last.record, time)) return;
    const best = this.bestAt(time);
    if (best !== this.last || (isLost && best === last))
      offers.push({ record: (this.last = best).record, isStandIn: true });
  }

  /** After an offer at `time`: until the next record goes on the air, or the last one expires. */
  quietUntil(time: GpsSeconds): GpsSeconds {
    const record = this.last?.record;
    if (!record || !covers(record, time)) return time;
    return Math.min(this.entries[this.due]?.since ?? Infinity, record.toe + MESSAGE_TABLE[record.message].spanS[1]);
  }

  /** The newest on the air that covers `time`; or else the next that does; or else the nearest, to show it stale. */
  private bestAt(time: GpsSeconds): Entry {
    const { entries, due } = this;
    for (let index = due - 1; index >= 0 && time - entries[index].since <= MAX_ON_AIR_S; index--) {
      if (covers(entries[index].record, time)) return entries[index];
    }
    // A file dates a record by when its receiver first heard it, which may be after the satellite rose.
    for (let index = due; index < entries.length && entries[index].since - time <= MAX_ON_AIR_S; index++) {
      if (covers(entries[index].record, time)) return entries[index];
    }
    return entries[Math.max(0, due - 1)];
  }
}

interface Satellite {
  histories: History[];
  /** Between these times there is nothing new to offer. */
  quietFrom: GpsSeconds;
  quietUntil: GpsSeconds;
  /** The count of the last epoch in which the front end was known to hold a record of it. */
  suppliedIn: number;
}

export class Timetable {
  private readonly satellites = new Map<string, Satellite>();
  private epochs = 0;

  /** `heard` is the time of the last epoch. True where the record is a stream's, and due at once. */
  add(record: Ephemeris, heard: GpsSeconds | undefined): boolean {
    const satellite = this.satellites.get(record.id) ?? { histories: [], quietFrom: 0, quietUntil: 0, suppliedIn: -1 };
    this.satellites.set(record.id, satellite);
    satellite.quietUntil = 0;
    const { histories } = satellite;
    let history = histories.find(({ message }) => message === record.message);
    if (!history) histories.push((history = new History(record.message)));
    const isLive = heard !== undefined && record.origin !== undefined;
    const since = sinceOf(record, heard);
    const isUnfit = isFlaggedUnhealthy(record.message, record.health) || record.accuracyM === undefined;
    // A satellite that is out of service may send any toe at all.
    const isMisdated = heard !== undefined && isUnfit && Math.abs(heard - record.toe) > MAX_ON_AIR_S;
    history.add({ record, since: isMisdated && record.transmitted === undefined ? heard : since, isOffered: isLive });
    if (heard !== undefined) history.forgetBefore(heard - MAX_ON_AIR_S);
    return isLive;
  }

  /** Adds what the front end should be given before this epoch. It may have given up those that the last one lacked. */
  offer({ time, satellites }: ObservationEpoch, offers: Offer[]): void {
    for (let index = 0; index < satellites.length; index++) {
      const satellite = this.satellites.get(satellites[index].id);
      if (!satellite) continue;
      const isLost = satellite.suppliedIn !== this.epochs;
      satellite.suppliedIn = this.epochs + 1;
      if (!isLost && time >= satellite.quietFrom && time < satellite.quietUntil) continue;
      for (const history of satellite.histories) history.offer(time, isLost, offers);
      satellite.quietFrom = time;
      satellite.quietUntil = Math.min(...satellite.histories.map((history) => history.quietUntil(time)));
    }
    this.epochs++;
  }

  /** The front end has no record of this satellite. */
  markLost(id: string): void {
    const satellite = this.satellites.get(id);
    if (satellite) satellite.suppliedIn = -1;
  }
}

/** Sets are ranked by their age. One that is yet to be sent, or is QZSS's, counts as this much older. */
const UNSENT_S = SECONDS_PER_DAY;
const REGIONAL_S = 3 * SECONDS_PER_DAY;

function ageOf({ system, time }: Ionosphere, now: GpsSeconds): number {
  return Math.abs(now - time) + (time > now ? UNSENT_S : 0) + (system === "J" ? REGIONAL_S : 0);
}

/** The front end holds one set of the ionosphere's coefficients, and files may have those of many days. */
export class IonosphereTimetable {
  private readonly draft = new Draft(IonosphereView, IONOSPHERE_LAYOUT);
  private sets: Ionosphere[] = [];
  private given: Ionosphere | undefined;
  /** In which the choice was last made. */
  private second = NaN;

  /** A log's set replaces the one before it, as in a receiver. */
  add(record: Ionosphere): void {
    if (record.origin) this.sets = this.sets.filter(({ origin }) => !origin);
    this.sets.push(record);
    this.second = NaN;
  }

  /** The block to give the front end before the epoch of `time`, if that needs another than it has. */
  dueAt(time: GpsSeconds): Uint8Array | undefined {
    if (this.sets.length === 0 || Math.floor(time) === this.second) return undefined;
    this.second = Math.floor(time);
    const best = this.sets.reduce((best, set) => (ageOf(set, time) < ageOf(best, time) ? set : best));
    if (best === this.given) return undefined;
    this.given = best;
    const { view } = this.draft;
    view.time = best.time;
    for (let term = 0; term < IONOSPHERE_TERMS; term++) {
      view.setAlpha(term, best.alpha[term]);
      view.setBeta(term, best.beta[term]);
    }
    return this.draft.used;
  }
}
