/**
 * The real sky, from navigation files and receivers' logs. The front end is asked which pair and satellites it would
 * use, so that a prediction and a replay have one rule.
 */
import { basename } from "node:path";
import { ENVIRONMENTS } from "../config/environments.js";
import { SUPPORT_PRESETS } from "../config/integrity-support.js";
import { PROFILES } from "../config/profiles.js";
import { openRecording } from "../formats/recording.js";
import { startOfDay } from "../gnss/calendar.js";
import type { Ephemeris, ObservationEpoch } from "../gnss/records.js";
import { RANGING_SIGNALS, SYSTEM_NAMES, SYSTEMS } from "../gnss/signals.js";
import type { SignalChoice, SignalPair, System } from "../gnss/signals.js";
import { isFlaggedUnhealthy, MESSAGE_TABLE } from "../gnss/systems.js";
import { SECONDS_PER_DAY, type GpsSeconds } from "../gnss/time.js";
import { InputError } from "../input/errors.js";
import type { Warn } from "../input/warnings.js";
import { FrontEnd } from "../receiver/front-end.js";
import { MAX_ON_AIR_S } from "../receiver/generated.js";
import { openLocalPort } from "../receiver/port.js";
import type { ReceiverSettings } from "../receiver/settings.js";
import { readSatellites, requestViewOf } from "../receiver/verdict.js";
import { counted } from "../text/wording.js";
import { rangingOf, warnIfStale, type Constellation, type Interval, type Stint } from "./constellation.js";
import type { Scenario } from "./scenario.js";

interface HeardRecord extends Ephemeris {
  /** The time of the epoch before it in a log, or -Infinity. */
  heard: GpsSeconds;
}

export interface NavigationFile {
  name: string;
  records: HeardRecord[];
  /** Of a receiver's log: the signals that it ranged on, by satellite. */
  codes: Map<string, Set<string>>;
}

type Context = { scenario: Scenario; study: Interval; warn: Warn };

/** A time in which the front end has records of a satellite, and makes the same of them. */
interface Spell {
  first: GpsSeconds;
  last: GpsSeconds;
  /** The URA or SISA that it takes; undefined while it leaves the satellite out. */
  accuracyM: number | undefined;
}

/** An ephemeris is fitted to a few hours. A week on it still gives the direction, but health and manoeuvres have moved on. */
const MAX_AGE_DAYS = 7;
/** A receiver's file has no record of a satellite that is below its horizon, which lasts less than this. */
const MAX_UNHEARD_S = SECONDS_PER_DAY;
/** A day with less than this share of the busiest day's records only has strays from the days beside it. */
const LEAST_SHARE_OF_A_DAY = 0.25;
/** Each system has more satellites than this in service. */
const LEAST_WHOLE_SYSTEM: Record<System, number> = { G: 20, E: 20, C: 20, J: 3 };
/** A signal that nothing speaks against. */
const SOUND_SIGNAL = { pseudorangeM: 2.3e7, carrierCycles: undefined, lossOfLock: false, cn0DbHz: 48 };
/** How closely the ageing of records and withdrawals is followed. */
const TICK_S = 1800;
/** A record that does not say when it was sent may have been on the air from this long before its toe. */
const LEADS_S = [2 * 3600, 0];

export const hasOrbit = ({ message, sqrtA }: Ephemeris): boolean => MESSAGE_TABLE[message].hasOrbit && sqrtA > 0;

export async function readNavigation(file: string, systems: readonly System[], warn: Warn): Promise<NavigationFile> {
  const read: NavigationFile = { name: basename(file), records: [], codes: new Map() };
  let heard = -Infinity;
  for await (const batch of (await openRecording([file], { systems, warn, bareWithdrawals: true })).batches) {
    for (const record of batch) {
      if (record.kind === "ephemeris" && systems.includes(record.id[0] as System))
        read.records.push(Object.assign(record, { heard }));
      if (record.kind !== "epoch") continue;
      heard = record.time;
      for (const { id, signals } of record.satellites) {
        if (!read.codes.has(id)) read.codes.set(id, new Set());
        for (const { code, pseudorangeM } of signals) if (pseudorangeM) read.codes.get(id)?.add(code);
      }
    }
  }
  return read;
}

const medianToe = (orbits: Ephemeris[]): GpsSeconds =>
  Float64Array.from(orbits, ({ toe }) => toe).sort()[orbits.length >> 1];

/** A day's file also holds a few records of the days beside it. */
export function dayOfRecords({ records }: NavigationFile): GpsSeconds {
  return startOfDay(medianToe(records.filter(hasOrbit)));
}

/** The time that the orbits are about, without strays such as the last word of a satellite that has retired. */
function periodOf(orbits: HeardRecord[]): Interval {
  const times = orbits.map(({ toe, heard }) => (heard > 0 ? heard : toe));
  const byDay = new Map<GpsSeconds, number>();
  for (const day of times.map(startOfDay)) byDay.set(day, (byDay.get(day) ?? 0) + 1);
  const least = LEAST_SHARE_OF_A_DAY * Math.max(...byDay.values());
  const kept = Float64Array.from(times).filter((time) => (byDay.get(startOfDay(time)) ?? 0) >= least);
  return { start: kept.sort()[0], end: kept[kept.length - 1] };
}

/** Under these, a request's URA is the broadcast accuracy as the front end reads it, and no mask hides a satellite. */
function probingSettings(system: System, signals: SignalChoice): ReceiverSettings {
  return {
    profile: PROFILES.lpv200,
    environment: ENVIRONMENTS.air,
    support: { ...SUPPORT_PRESETS.icao, constellations: { [system]: SUPPORT_PRESETS.icao.constellations.G } },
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
  for (const record of records.toSorted((a, b) => a.toe - b.toe)) {
    const { message, toe, heard, transmitted = heard, health, accuracyM } = record;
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

/** Replays one satellite's records, as if it were tracked as in `epoch` all the while. */
function spellsOf(frontEnd: FrontEnd, records: HeardRecord[], epoch: ObservationEpoch): Spell[] {
  const unheard = records.toSorted((a, b) => a.heard - b.heard || 0).reverse();
  const spells: Spell[] = [];
  let current: Spell | undefined;
  for (const time of timesToAsk(records)) {
    for (let next; (next = unheard.at(-1)) && next.heard <= time; unheard.pop()) frontEnd.addEphemeris(next);
    const request = frontEnd.request({ ...epoch, time });
    const accuracyM = request && readSatellites(requestViewOf(request)).at(0)?.ura;
    const reason = frontEnd.pass().leftOut.at(0)?.reason;
    if (reason === "noEphemeris" || reason === "staleEphemeris") current = undefined;
    else if (current && current.accuracyM === accuracyM) current.last = time;
    else spells.push((current = { first: time, last: time, accuracyM }));
  }
  return spells;
}

/** A spell lasts while its satellite may be out of sight. The first and the last also stand for all before and after. */
function stintsOf(spells: Spell[], period: Interval, study: Interval): Stint[] {
  if (!spells.some(({ first, last }) => last >= period.start && first <= period.end)) return [];
  const stints: Stint[] = [];
  let taken = study.start;
  for (const [index, { first, last, accuracyM }] of spells.entries()) {
    const [earliest, latest] = [first - MAX_UNHEARD_S, last + MAX_UNHEARD_S];
    const start = Math.max(taken, earliest <= period.start ? -Infinity : earliest);
    const end = Math.min(study.end, spells[index + 1]?.first ?? Infinity, latest >= period.end ? Infinity : latest);
    taken = Math.max(taken, end);
    if (start >= end || accuracyM === undefined) continue;
    const before = stints.at(-1);
    if (before?.end === start && before.accuracyM === accuracyM) before.end = end;
    else stints.push({ start, end, accuracyM });
  }
  return stints;
}

/** One orbit serves the whole study, since a kilometre turns a line of sight by 0.003°. */
function orbitFor(orbits: Ephemeris[], { start, end }: Interval): Ephemeris {
  const distanceS = ({ toe }: Ephemeris): number => Math.abs(toe - (start + end) / 2);
  const flag = ({ message, health }: Ephemeris): number => Number(isFlaggedUnhealthy(message, health));
  return orbits.toSorted((a, b) => flag(a) - flag(b) || distanceS(a) - distanceS(b))[0];
}

/** The signals that the logs have of each satellite. One that they never tracked is given those of all the others. */
function loggedCodes(files: NavigationFile[], ids: string[]): Map<string, string[]> | undefined {
  const own = (id: string): string[] => files.flatMap(({ codes }) => [...(codes.get(id) ?? [])]);
  const all = [...new Set(ids.flatMap(own))];
  if (all.length === 0) return undefined;
  return new Map(ids.map((id) => [id, own(id).length > 0 ? [...new Set(own(id))] : all]));
}

function codesOf(system: System, pair: SignalPair | undefined): string[] {
  return (pair ? [pair.first, pair.second] : [RANGING_SIGNALS[system][0]]).flatMap(({ codes }) => codes);
}

/** `files` are those that hold the system's orbits. */
function constellationOf(system: System, files: NavigationFile[], { scenario, study, warn }: Context): Constellation {
  const records = files.flatMap((file) => file.records.filter(({ id }) => id[0] === system));
  const orbits = records.filter(hasOrbit);
  const ids = [...new Set(orbits.map(({ id }) => id))].sort();
  const source = [...new Set(files.map(({ name }) => name))].join(", ");
  const assumed = rangingOf(scenario, { system, basis: "navigation" });
  const logged = scenario.signals || scenario.l5 ? undefined : loggedCodes(files, ids);
  const codes = logged ?? new Map(ids.map((id) => [id, codesOf(system, assumed.pair)]));
  const [port, settings] = [openLocalPort(), probingSettings(system, assumed.signals)];

  const frontEnd = FrontEnd.start(port, settings);
  for (const record of records) frontEnd.addEphemeris(record);
  frontEnd.request(epochOf(medianToe(orbits), codes));
  const pair = frontEnd.pass().ranged[0]?.pair ?? (logged ? undefined : assumed.pair);
  const usable = pair || scenario.signals === "l1" ? codesOf(system, pair) : [];
  if (usable.length === 0)
    warn(`${source}: its receiver has no pair of ${SYSTEM_NAMES[system]} signals that a replay would use`);

  const period = periodOf(orbits);
  const satellites = Array.from(codes, ([id, held]) => {
    const own = records.filter((record) => record.id === id);
    const epoch = epochOf(0, [[id, held.filter((code) => usable.includes(code))]]);
    const stints = stintsOf(spellsOf(FrontEnd.start(port, settings), own, epoch), period, study);
    // A log shows who sends L5: the others lack the pair, and have no stints.
    return { id, orbit: orbitFor(own.filter(hasOrbit), study), stints, sendsL5: logged && true };
  });
  warnIfStale(source, medianToe(satellites.map(({ orbit }) => orbit)), study, MAX_AGE_DAYS, warn);
  if (ids.length < LEAST_WHOLE_SYSTEM[system]) {
    const few = counted(ids.length, `${SYSTEM_NAMES[system]} satellite`);
    warn(`${source}: has only ${few}, as a short recording does; the others are missing from the study`);
  }
  return { system, source, basis: "navigation", pair, satellites };
}

/** One constellation for each system. Its records may be spread over the files. */
export function fromNavigation(files: NavigationFile[], context: Context): Constellation[] {
  const found = SYSTEMS.flatMap((system) => {
    const own = files.filter(({ records }) => records.some((record) => record.id[0] === system && hasOrbit(record)));
    return own.length > 0 ? constellationOf(system, own, context) : [];
  });
  if (found.length === 0 || context.scenario.signals === "l1" || found.some(({ pair }) => pair)) return found;
  const problem =
    "its receiver has no pair of signals to range on: say which to assume with --signals, or give --signals l1";
  throw new InputError(found[0].source, undefined, problem);
}
