/** The real sky, from navigation files and receivers' logs. */
import { basename } from "node:path";
import { openRecording } from "../formats/recording.js";
import { startOfDay } from "../gnss/calendar.js";
import type { Ephemeris } from "../gnss/records.js";
import { SYSTEM_NAMES, type System } from "../gnss/signals.js";
import { isFlaggedUnhealthy, MESSAGE_TABLE } from "../gnss/systems.js";
import { SECONDS_PER_DAY, type GpsSeconds } from "../gnss/time.js";
import { InputError } from "../input/errors.js";
import type { Warn } from "../input/warnings.js";
import { counted } from "../text/wording.js";
import { warnIfStale, type Group, type Interval, type Member, type Stint } from "./group.js";
import { Inquiry, type HeardRecord, type Spell } from "./inquiry.js";
import { codesOf, rangingOf, type ReceiverKeys } from "./receiver.js";

export interface NavigationFile {
  name: string;
  records: HeardRecord[];
  /** Of a receiver's log: the signals that it ranged on, by satellite. */
  codes: Map<string, Set<string>>;
}

/** An ephemeris is fitted to a few hours. A week on it still gives the direction, but health and manoeuvres have moved on. */
const MAX_AGE_DAYS = 7;
/** A receiver's file has no record of a satellite that is below its horizon, which lasts less than this. */
const MAX_UNHEARD_S = SECONDS_PER_DAY;
/** A day with less than this share of the busiest day's records only has strays from the days beside it. */
const LEAST_SHARE_OF_A_DAY = 0.25;
/** Each system has more satellites than this in service. */
const LEAST_WHOLE_SYSTEM: Record<System, number> = { G: 20, E: 20, C: 20, J: 3 };

const hasOrbit = ({ message, sqrtA }: Ephemeris): boolean => MESSAGE_TABLE[message].hasOrbit && sqrtA > 0;

export async function readNavigation(file: string, systems: readonly System[], warn: Warn): Promise<NavigationFile> {
  const read: NavigationFile = { name: basename(file), records: [], codes: new Map() };
  let heard = -Infinity;
  for await (const batch of (await openRecording([file], { systems, warn, bareWithdrawals: true })).batches) {
    for (const record of batch) {
      if (record.kind === "ephemeris" && systems.includes(record.id[0] as System)) read.records.push({ record, heard });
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

export function orbitsIn(records: HeardRecord[]): Ephemeris[] {
  return records.map(({ record }) => record).filter(hasOrbit);
}

const medianToe = (orbits: Ephemeris[]): GpsSeconds =>
  Float64Array.from(orbits, ({ toe }) => toe).sort()[orbits.length >> 1];

/** A day's file also holds a few records of the days beside it. */
export function dayOfRecords({ records }: NavigationFile): GpsSeconds {
  return startOfDay(medianToe(orbitsIn(records)));
}

/** The time that the records are about, without strays such as the last word of a satellite that has retired. */
function periodOf(records: HeardRecord[]): Interval {
  const times = records.flatMap(({ record, heard }) => (!hasOrbit(record) ? [] : heard > 0 ? heard : record.toe));
  const byDay = new Map<GpsSeconds, number>();
  for (const day of times.map(startOfDay)) byDay.set(day, (byDay.get(day) ?? 0) + 1);
  const least = LEAST_SHARE_OF_A_DAY * Math.max(...byDay.values());
  const kept = Float64Array.from(times).filter((time) => (byDay.get(startOfDay(time)) ?? 0) >= least);
  return { start: kept.sort()[0], end: kept[kept.length - 1] };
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

async function groupOf(
  system: System,
  files: NavigationFile[],
  keys: ReceiverKeys,
  study: Interval,
  warn: Warn,
): Promise<Group> {
  const records = files.flatMap((file) => file.records.filter(({ record }) => record.id[0] === system));
  const orbits = orbitsIn(records);
  const ids = [...new Set(orbits.map(({ id }) => id))].sort();
  const source = [...new Set(files.map(({ name }) => name))].join(", ");
  const assumed = rangingOf(keys, system, "navigation");
  const logged = keys.signals || keys.l5 ? undefined : loggedCodes(files, ids);
  const codes = logged ?? new Map(ids.map((id) => [id, codesOf(system, assumed.pair)]));
  const inquiry = new Inquiry(system, assumed.signals);
  const pair = (await inquiry.pairAt(medianToe(orbits), records, codes)) ?? (logged ? undefined : assumed.pair);
  const isRanged = pair !== undefined || keys.signals === "l1";
  if (!isRanged) warn(`${source}: its receiver has no pair of ${SYSTEM_NAMES[system]} signals that a replay would use`);
  const [period, usable] = [periodOf(records), isRanged ? codesOf(system, pair) : []];
  const members: Member[] = [];
  for (const [id, held] of codes) {
    const own = records.filter(({ record }) => record.id === id);
    const spells = await inquiry.spellsOf(
      id,
      own,
      held.filter((code) => usable.includes(code)),
    );
    // A log shows who sends L5: the others lack the pair, and have no stints.
    const sendsL5 = logged && true;
    members.push({ id, orbit: orbitFor(orbitsIn(own), study), stints: stintsOf(spells, period, study), sendsL5 });
  }
  warnIfStale(source, medianToe(members.map(({ orbit }) => orbit)), study, MAX_AGE_DAYS, warn);
  if (ids.length < LEAST_WHOLE_SYSTEM[system]) {
    const few = counted(ids.length, `${SYSTEM_NAMES[system]} satellite`);
    warn(`${source}: has only ${few}, as a short recording does; the others are missing from the study`);
  }
  return { source, basis: "navigation", pair, members };
}

/** One group for each system. Its records may be spread over the files. */
export async function broadcastGroups(
  files: NavigationFile[],
  keys: ReceiverKeys,
  study: Interval,
  warn: Warn,
): Promise<Group[]> {
  const groups: Group[] = [];
  for (const system of Object.keys(SYSTEM_NAMES) as System[]) {
    const own = files.filter(({ records }) => orbitsIn(records).some(({ id }) => id[0] === system));
    if (own.length > 0) groups.push(await groupOf(system, own, keys, study, warn));
  }
  if (groups.length === 0 || keys.signals === "l1" || groups.some(({ pair }) => pair)) return groups;
  const problem =
    "its receiver has no pair of signals to range on: say which to assume with --signals, or give --signals l1";
  throw new InputError(groups[0].source, undefined, problem);
}
