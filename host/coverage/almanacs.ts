/** What an almanac leaves unsaid: which system its IDs belong to, and which era its week is in. */
import { basename } from "node:path";
import { InputError } from "../input/errors.js";
import { parseAlmanac, type AlmanacEntry } from "../formats/almanac/index.js";
import { satelliteId } from "../gnss/satellite-ids.js";
import { SYSTEM_NAMES, type System } from "../gnss/signals.js";
import { gpsSecondsOfDate, SECONDS_PER_WEEK, type GpsSeconds } from "../gnss/time.js";
import { ERA_S, inNearestEra } from "../gnss/weeks.js";
import { readTextFile, type Warn } from "../input/index.js";

export interface SystemAlmanac {
  file: string;
  system: System;
  entries: (AlmanacEntry & { id: string })[];
  /** One of the week that most of them have. */
  usual: AlmanacEntry;
}

/** The IDs that MAAST's almanacs give each system. The first is its satellite 1. */
const ID_BLOCKS: Record<System, { first: number; last: number }> = {
  G: { first: 1, last: 37 },
  E: { first: 75, last: 111 },
  C: { first: 174, last: 236 },
};
/** An ID up to this is the system's own PRN, where the scenario names the system. */
const MAX_PRN = 63;
/** Every GPS orbit is well inside this, and every Galileo and BeiDou orbit well outside. */
const GPS_SQRT_A = { min: 5100, max: 5200 };

/** An almanac is published some days before the time that it refers to. */
const MAX_LEAD_S = 4 * SECONDS_PER_WEEK;

function numberInBlock(id: number, system: System): number | undefined {
  const { first, last } = ID_BLOCKS[system];
  return id >= first && id <= last ? id - first + 1 : undefined;
}

/** BeiDou is never guessed: its block holds the PRNs of QZSS too. */
function guessSystem(entries: AlmanacEntry[], file: string): System {
  const inBlock = (system: System): AlmanacEntry[] => entries.filter(({ number }) => numberInBlock(number, system));
  const [gps, galileo] = [inBlock("G"), inBlock("E")];
  const looksLikeGps = gps.every(({ sqrtA }) => sqrtA > GPS_SQRT_A.min && sqrtA < GPS_SQRT_A.max);
  if (gps.length > 0 && galileo.length === 0 && looksLikeGps) return "G";
  if (galileo.length > 0 && gps.length === 0) return "E";
  const problem = 'its IDs and orbits do not tell one system: add "system", as "G", "E" or "C", beside "almanac"';
  throw new InputError(file, undefined, problem);
}

/** Warns of the records of other weeks: a wrong week puts a satellite in another part of the sky. */
function usualEntry(entries: SystemAlmanac["entries"], name: string, warn: Warn): AlmanacEntry {
  const sameWeek = (a: AlmanacEntry, b: AlmanacEntry): boolean => ((a.week - b.week) * SECONDS_PER_WEEK) % ERA_S === 0;
  const company = (entry: AlmanacEntry): number => entries.filter((other) => sameWeek(entry, other)).length;
  const [usual] = entries.toSorted((a, b) => company(b) - company(a));
  const strays = entries.filter((entry) => !sameWeek(entry, usual)).map(({ id, week }) => `${id} is of week ${week}`);
  if (strays.length > 0)
    warn(`${name}: ${strays.join(", ")}, and the rest of week ${usual.week}; each is used as it is dated`);
  return usual;
}

/** The satellites of one system. A file that mixes systems is read once for each. */
export async function readSystemAlmanac(file: string, named: System | undefined, warn: Warn): Promise<SystemAlmanac> {
  const all = parseAlmanac(await readTextFile(file), file).entries;
  const system = named ?? guessSystem(all, file);
  const usesPrns = !all.some(({ number }) => numberInBlock(number, system));
  const numberOf = (id: number): number | undefined => (usesPrns && id <= MAX_PRN ? id : numberInBlock(id, system));
  const entries = all.flatMap((entry) => {
    const number = numberOf(entry.number);
    return number === undefined ? [] : [{ ...entry, id: satelliteId(system, number) }];
  });
  if (entries.length === 0) throw new InputError(file, undefined, `none of its IDs is one of ${SYSTEM_NAMES[system]}`);
  const others = all.map(({ number }) => number).filter((id) => numberOf(id) === undefined);
  if (others.length > 0) warn(`${basename(file)}: IDs ${others.join(", ")} are not taken as ${SYSTEM_NAMES[system]}`);
  return { file, system, entries, usual: usualEntry(entries, basename(file), warn) };
}

/** The entry's time of applicability, in the era of 1024 weeks that brings it nearest to `near`. */
export function referenceTime({ week, toaS }: AlmanacEntry, near: GpsSeconds): GpsSeconds {
  const written = week * SECONDS_PER_WEEK + toaS;
  return Math.max(written % ERA_S, inNearestEra(written, near));
}

/** The time of the newest almanac, taking each to be from the last 1024 weeks before `today`. */
export function newestReferenceTime(almanacs: SystemAlmanac[], today: Date): GpsSeconds {
  const now = gpsSecondsOfDate(today.getUTCFullYear(), today.getUTCMonth() + 1, today.getUTCDate());
  return Math.max(...almanacs.map(({ usual }) => referenceTime(usual, now + MAX_LEAD_S - ERA_S / 2)));
}
