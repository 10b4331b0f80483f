/** The real sky, from navigation files. */
import { basename } from "node:path";
import { openRecording } from "../formats/recording.js";
import { broadcastAccuracyM } from "../gnss/accuracy.js";
import { startOfDay } from "../gnss/calendar.js";
import type { Ephemeris } from "../gnss/records.js";
import { SYSTEM_NAMES, type System } from "../gnss/signals.js";
import type { GpsSeconds } from "../gnss/time.js";
import type { Warn } from "../input/warnings.js";
import { counted } from "../text/wording.js";
import { warnIfStale, without, type Group, type Interval, type Member, type Stint } from "./group.js";

export interface NavigationFile {
  name: string;
  records: Ephemeris[];
}

/** An ephemeris is fitted to a few hours. A week on it still gives the direction, but health and manoeuvres have moved on. */
const MAX_AGE_DAYS = 7;
/** A time of transmission that is further than this from the record's own is a mistake. */
const MAX_ON_AIR_S = 6 * 3600;
/** Each system has more satellites than this in service. */
const LEAST_WHOLE_SYSTEM = 20;

export async function readNavigation(file: string, systems: readonly System[], warn: Warn): Promise<NavigationFile> {
  const records: Ephemeris[] = [];
  for await (const batch of (await openRecording([file], { systems, warn })).batches) {
    for (const record of batch) {
      const isOrbit = record.kind === "ephemeris" && record.message !== "CNAV";
      if (isOrbit && systems.includes(record.id[0] as System)) records.push(record);
    }
  }
  return { name: basename(file), records };
}

/** A day's file also holds a few records of the days beside it. */
export function dayOfRecords({ records }: NavigationFile): GpsSeconds {
  return startOfDay(Float64Array.from(records, ({ toe }) => toe).sort()[records.length >> 1]);
}

function airedAt({ transmitted, toc }: Ephemeris): GpsSeconds {
  return transmitted !== undefined && Math.abs(transmitted - toc) <= MAX_ON_AIR_S ? transmitted : toc;
}

const isFit = (record: Ephemeris): boolean => record.health === 0 && broadcastAccuracyM(record) !== undefined;

/** Each record holds until the next. The first and the last also stand for the time before and after the file. */
function reigns(records: Ephemeris[]): (Interval & { record: Ephemeris })[] {
  // Of two that went on the air together, the unfit one holds.
  const sorted = records.toSorted((a, b) => airedAt(a) - airedAt(b) || Number(isFit(b)) - Number(isFit(a)));
  return sorted.map((record, index) => ({
    record,
    start: index === 0 ? -Infinity : airedAt(record),
    end: index + 1 < sorted.length ? airedAt(sorted[index + 1]) : Infinity,
  }));
}

function stintsOf(records: Ephemeris[], study: Interval): Stint[] {
  let stints: Stint[] = [];
  for (const { record, ...reign } of reigns(records)) {
    const [start, end] = [Math.max(reign.start, study.start), Math.min(reign.end, study.end)];
    if (start >= end || !isFit(record)) continue;
    const [last, accuracyM] = [stints.at(-1), broadcastAccuracyM(record)];
    if (last?.end === start && last.accuracyM === accuracyM) last.end = end;
    else stints.push({ start, end, accuracyM });
  }
  // Each of Galileo's two messages can withdraw a satellite, and only that message restores it.
  for (const message of new Set(records.map((record) => record.message))) {
    for (const reign of reigns(records.filter((record) => record.message === message))) {
      if (!isFit(reign.record)) stints = without(stints, reign);
    }
  }
  return stints;
}

/** One orbit serves the whole study, since a kilometre turns a line of sight by 0.003°. */
function memberOf(records: Ephemeris[], study: Interval): Member {
  const distanceS = ({ toe }: Ephemeris): number => Math.abs(toe - (study.start + study.end) / 2);
  const [orbit] = records.toSorted((a, b) => Number(isFit(b)) - Number(isFit(a)) || distanceS(a) - distanceS(b));
  return { id: orbit.id, orbit, stints: stintsOf(records, study) };
}

function groupOf(system: System, files: NavigationFile[], study: Interval, warn: Warn): Group[] {
  const isOwn = ({ id }: Ephemeris): boolean => id[0] === system;
  const records = files.flatMap((file) => file.records.filter(isOwn));
  if (records.length === 0) return [];
  const names = files.filter((file) => file.records.some(isOwn)).map(({ name }) => name);
  const source = [...new Set(names)].join(", ");
  const ids = [...new Set(records.map(({ id }) => id))].sort();
  const members = ids.map((id) =>
    memberOf(
      records.filter((record) => record.id === id),
      study,
    ),
  );
  const times = Float64Array.from(members, ({ orbit }) => orbit.toe).sort();
  warnIfStale(source, times[times.length >> 1], study, MAX_AGE_DAYS, warn);
  if (ids.length < LEAST_WHOLE_SYSTEM) {
    const few = counted(ids.length, `${SYSTEM_NAMES[system]} satellite`);
    warn(`${source}: has only ${few}, as a short recording does; the others are missing from the study`);
  }
  return [{ source, isReal: true, members }];
}

/** One group for each system. Its records may be spread over the files. */
export function broadcastGroups(files: NavigationFile[], study: Interval, warn: Warn): Group[] {
  return (Object.keys(SYSTEM_NAMES) as System[]).flatMap((system) => groupOf(system, files, study, warn));
}
