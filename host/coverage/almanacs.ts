/** An almanac's satellites, and what it leaves unsaid: which system its IDs belong to, and which era its week is in. */
import { basename } from "node:path";
import { InputError } from "../input/errors.js";
import { parseAlmanac, type AlmanacEntry } from "../formats/almanac.js";
import { isFlaggedUnhealthy, isNominalAccuracy, satelliteId, URA_BOUNDS_M } from "../gnss/systems.js";
import { SYSTEM_NAMES, type System } from "../gnss/signals.js";
import {
  BEIDOU_FIRST_WEEK,
  ERA_S,
  gpsSecondsOfDate,
  inNearestEra,
  SECONDS_PER_DAY,
  SECONDS_PER_WEEK,
  type GpsSeconds,
} from "../gnss/time.js";
import { readTextFile, type Warn } from "../input/index.js";
import { PLAIN_ORBIT } from "../simulate/satellites.js";
import { warnIfStale, type Constellation, type Interval, type Satellite, type Stint } from "./constellation.js";

export interface SystemAlmanac {
  file: string;
  system: System;
  entries: (AlmanacEntry & { id: string })[];
  /** One of the week that most of them have. */
  usual: AlmanacEntry;
  /** Circular orbits are a design, which does not age. */
  isReal: boolean;
}

/** The IDs that MAAST's almanacs give each system, and QZSS's PRNs. The first is its satellite 1. */
const ID_BLOCKS: Record<System, { first: number; last: number }> = {
  G: { first: 1, last: 37 },
  E: { first: 75, last: 111 },
  C: { first: 174, last: 236 },
  J: { first: 193, last: 202 },
};
/** An ID up to this is the system's own PRN, where the scenario names the system. */
const MAX_PRN = 63;
/** Every GPS orbit is well inside this, and every Galileo and BeiDou orbit well outside. */
const GPS_SQRT_A = { min: 5100, max: 5200 };

/** An almanac is published some days before the time that it refers to. */
const MAX_LEAD_S = 4 * SECONDS_PER_WEEK;
/** Beyond this, drift and manoeuvres have moved real satellites too far for a prediction. */
const MAX_AGE_DAYS = 30;
/** The low three bits of SEM's configuration, for the blocks that send L5: IIF, III and IIIF. 0 tells nothing. */
const BLOCKS_WITH_L5 = [3, 4, 5];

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
  const problem =
    "its IDs and orbits do not tell one system: give its letter, G, E, C or J, as in --almanac E=FILE, " +
    'or as "system" beside a scenario\'s "almanac"';
  throw new InputError(file, undefined, problem);
}

function weeksBetween(a: AlmanacEntry, b: AlmanacEntry): number {
  return Math.abs(inNearestEra((a.week - b.week) * SECONDS_PER_WEEK, 0)) / SECONDS_PER_WEEK;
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
  const isReal = entries.some(({ eccentricity }) => eccentricity !== 0);
  const company = (entry: AlmanacEntry): number => entries.filter((other) => weeksBetween(entry, other) === 0).length;
  return { file, system, entries, usual: entries.toSorted((a, b) => company(b) - company(a))[0], isReal };
}

/**
 * The entry's time of applicability, in the era of 1024 weeks that brings it nearest to `near`. BeiDou's almanacs count
 * either GPS's weeks or their own, which are six years apart. The 14 s between the two times are not worth telling apart.
 */
function referenceTime({ system, isReal }: SystemAlmanac, { week, toaS }: AlmanacEntry, near: GpsSeconds): GpsSeconds {
  const readings = (system === "C" && isReal ? [0, BEIDOU_FIRST_WEEK] : [0]).map((firstWeek) => {
    const written = (firstWeek + week) * SECONDS_PER_WEEK + toaS;
    return Math.max(written % ERA_S, inNearestEra(written, near));
  });
  return readings.sort((a, b) => Math.abs(a - near) - Math.abs(b - near))[0];
}

/** The time of the newest almanac, taking each to be from the last 1024 weeks before `today`. */
export function newestReferenceTime(almanacs: SystemAlmanac[], today: Date): GpsSeconds {
  const latest = gpsSecondsOfDate(today.getUTCFullYear(), today.getUTCMonth() + 1, today.getUTCDate()) + MAX_LEAD_S;
  const lastBefore = (firstWeek: number, { week, toaS }: AlmanacEntry): GpsSeconds =>
    inNearestEra((firstWeek + week) * SECONDS_PER_WEEK + toaS, latest - ERA_S / 2);
  // A week that may be BeiDou's own dates the study only where no other does.
  const sure = almanacs.filter(({ system, isReal }) => system !== "C" || !isReal);
  if (sure.length > 0) return Math.max(...sure.map(({ usual }) => lastBefore(0, usual)));
  return Math.max(...almanacs.flatMap(({ usual }) => [lastBefore(0, usual), lastBefore(BEIDOU_FIRST_WEEK, usual)]));
}

/** SEM's URA is an average, so it counts only where it is worse than usual. Beyond the last index there is no prediction. */
function stintsOf({ id, health, uraIndex = 0 }: SystemAlmanac["entries"][number], study: Interval): Stint[] {
  const accuracyM = URA_BOUNDS_M.at(uraIndex);
  const isUnhealthy = id[0] === "J" ? isFlaggedUnhealthy("JLNAV", health) : health !== 0;
  if (isUnhealthy || accuracyM === undefined) return [];
  return [isNominalAccuracy(id, accuracyM) ? study : { ...study, accuracyM }];
}

export function fromAlmanac(almanac: SystemAlmanac, study: Interval, warn: Warn): Constellation {
  const { system, entries, usual, isReal } = almanac;
  const source = basename(almanac.file);
  const isRetired = (entry: AlmanacEntry): boolean =>
    isReal && weeksBetween(entry, usual) * SECONDS_PER_WEEK > MAX_AGE_DAYS * SECONDS_PER_DAY;
  const strays = entries
    .filter((entry) => weeksBetween(entry, usual) > 0)
    .map((entry) => `${entry.id} is of week ${entry.week} and is ${isRetired(entry) ? "left out" : "used as dated"}`);
  if (strays.length > 0) warn(`${source}: ${strays.join(", ")}; the rest are of week ${usual.week}`);
  if (isReal) warnIfStale(source, referenceTime(almanac, usual, study.start), study, MAX_AGE_DAYS, warn);
  const blockOf = ({ configuration = 0 }: AlmanacEntry): number => configuration & 0b111;
  const tellsBlocks = entries.some(blockOf);
  const satellites = entries.map((entry): Satellite => {
    const { id, sqrtA, eccentricity, i0, omega0, omegaDot, perigee, m0 } = entry;
    const elements = { sqrtA, eccentricity, i0, omega0, omegaDot, perigee, m0 };
    return {
      id,
      orbit: { ...PLAIN_ORBIT, ...elements, toe: referenceTime(almanac, entry, study.start) },
      stints: isRetired(entry) ? [] : stintsOf(entry, study),
      sendsL5: tellsBlocks ? BLOCKS_WITH_L5.includes(blockOf(entry)) : undefined,
    };
  });
  return { system, source, basis: isReal ? "almanac" : "design", satellites };
}
