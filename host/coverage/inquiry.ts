/** Asks the front end which pair and satellites it would use, so that a prediction and a replay have one rule. */
import { ENVIRONMENTS } from "../config/environments.js";
import { SUPPORT_PRESETS, type IntegritySupport } from "../config/integrity-support.js";
import { PROFILES } from "../config/profiles.js";
import type { Ephemeris, ObservationEpoch } from "../gnss/records.js";
import type { SignalChoice, SignalPair, System } from "../gnss/signals.js";
import type { GpsSeconds } from "../gnss/time.js";
import { FrontEnd } from "../receiver/front-end.js";
import { MAX_ON_AIR_S } from "../receiver/generated.js";
import { openLocalPort } from "../receiver/module.js";
import type { ReceiverSettings } from "../receiver/settings.js";
import { readSatellites, requestViewOf } from "../receiver/verdict.js";

export interface HeardRecord {
  record: Ephemeris;
  /** The time of the epoch before it in a log, or -Infinity. */
  heard: GpsSeconds;
}

/** A time in which the front end has records of a satellite, and makes the same of them. */
export interface Spell {
  first: GpsSeconds;
  last: GpsSeconds;
  /** The URA or SISA that it takes; undefined while it leaves the satellite out. */
  accuracyM: number | undefined;
}

/** A signal that nothing speaks against. */
const SOUND_SIGNAL = { pseudorangeM: 2.3e7, carrierCycles: undefined, lossOfLock: false, cn0DbHz: 48 };
/** How closely the ageing of records and withdrawals is followed. */
const TICK_S = 1800;
/** A record that does not say when it was sent may have been on the air from this long before its toe. */
const LEADS_S = [2 * 3600, 0];

function epochOf(time: GpsSeconds, codes: Iterable<[string, string[]]>): ObservationEpoch {
  const satellites = Array.from(codes, ([id, own]) => ({
    id,
    signals: own.map((code) => ({ code, ...SOUND_SIGNAL })),
  }));
  return { kind: "epoch", time, restarted: true, satellites };
}

/** When one satellite's standing can change: as its records say something new, and as they age. */
function timesToAsk(records: HeardRecord[]): Float64Array {
  const times = new Set<GpsSeconds>();
  const latest = new Map<string, Ephemeris>();
  for (const { record, heard } of records.toSorted((a, b) => a.record.toe - b.record.toe)) {
    const { message, toe, transmitted = heard, health, accuracyM } = record;
    const before = latest.get(message);
    latest.set(message, record);
    if (before?.health !== health || before.accuracyM !== accuracyM) {
      for (const time of [transmitted, heard, ...LEADS_S.map((leadS) => toe - leadS)]) times.add(time);
    }
    // A second past each tick, since records expire on it.
    const lastTick = Math.ceil((toe + MAX_ON_AIR_S) / TICK_S);
    for (let tick = Math.floor(toe / TICK_S); tick <= lastTick; tick++) times.add(tick * TICK_S + 1);
  }
  return Float64Array.from(times)
    .filter((time) => time > MAX_ON_AIR_S + TICK_S)
    .sort();
}

export class Inquiry {
  private readonly port = openLocalPort();
  private readonly settings: ReceiverSettings;

  constructor(system: System, signals: SignalChoice) {
    // With this, a request's URA is the broadcast accuracy as the front end reads it.
    const asBroadcast: IntegritySupport["constellations"] = { [system]: SUPPORT_PRESETS.icao.constellations.G };
    this.settings = {
      profile: PROFILES.lpv200,
      environment: ENVIRONMENTS.air,
      support: { ...SUPPORT_PRESETS.icao, constellations: asBroadcast },
      standard: "add3",
      systems: [system],
      signals,
      estimator: "baseline",
      convention: "add",
      exclusion: false,
      maskDeg: 0,
      minCn0DbHz: 0,
    };
  }

  /** The pair that it takes for satellites that are tracked on these signals; undefined where it ranges on none. */
  async pairAt(
    time: GpsSeconds,
    records: HeardRecord[],
    codes: Map<string, string[]>,
  ): Promise<SignalPair | undefined> {
    const frontEnd = await FrontEnd.start(this.port, this.settings);
    for (const { record } of records) frontEnd.addEphemeris(record);
    await frontEnd.request(epochOf(time, codes));
    return (await frontEnd.pass()).ranged[0]?.pair;
  }

  /** Replays one satellite's records, as if it were tracked on `codes` all the while. */
  async spellsOf(id: string, records: HeardRecord[], codes: string[]): Promise<Spell[]> {
    const frontEnd = await FrontEnd.start(this.port, this.settings);
    const unheard = records.toSorted((a, b) => a.heard - b.heard || 0).reverse();
    const epoch = epochOf(0, [[id, codes]]);
    const spells: Spell[] = [];
    let current: Spell | undefined;
    for (const time of timesToAsk(records)) {
      for (let next; (next = unheard.at(-1)) && next.heard <= time; unheard.pop()) frontEnd.addEphemeris(next.record);
      const request = await frontEnd.request({ ...epoch, time });
      const accuracyM = request && readSatellites(requestViewOf(request)).at(0)?.ura;
      const reason = (await frontEnd.pass()).leftOut.at(0)?.reason;
      if (reason === "noEphemeris" || reason === "staleEphemeris") current = undefined;
      else if (current && current.accuracyM === accuracyM) current.last = time;
      else spells.push((current = { first: time, last: time, accuracyM }));
    }
    return spells;
  }
}
