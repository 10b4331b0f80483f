/** A scenario's constellations as one list of satellites with orbits. */
import { basename } from "node:path";
import { InputError } from "../input/errors.js";
import type { Ephemeris } from "../gnss/records.js";
import { satelliteId } from "../gnss/satellite-ids.js";
import { SECONDS_PER_DAY, SECONDS_PER_WEEK, type GpsSeconds } from "../gnss/time.js";
import { newestReferenceTime, readSystemAlmanac, referenceTime, type SystemAlmanac } from "./almanacs.js";
import { NOMINAL_CONSTELLATIONS, walkerOrbits, type NominalOrbit } from "../gnss/constellations.js";
import type { Scenario } from "./scenario.js";
import type { ConstellationSummary } from "./study.js";

/** Where a scenario came from. */
export interface Origin {
  /** What errors call it. */
  file: string;
  /** Finds a file that the scenario names. */
  locate(path: string): string;
  warn(message: string): void;
}

export interface Fleet {
  start: GpsSeconds;
  satellites: { id: string; orbit: Ephemeris }[];
  constellations: ConstellationSummary[];
}

interface Group {
  source: string;
  members: { id: string; healthy: boolean; orbit: Ephemeris }[];
}

/** Beyond this, drift and manoeuvres have moved real satellites too far for a prediction. */
const MAX_ALMANAC_AGE_DAYS = 30;

/** Almanacs of every system follow the equations of GPS, so each orbit is computed as one of its satellites. */
const PLAIN_ORBIT: Ephemeris = {
  kind: "ephemeris",
  id: "G01",
  message: "LNAV",
  transmitted: undefined,
  accuracyM: undefined,
  fitIntervalS: undefined,
  delays: {},
  ...{ toc: 0, toe: 0, issueOfData: 0, health: 0, af0: 0, af1: 0, af2: 0 },
  ...{ sqrtA: 0, eccentricity: 0, m0: 0, deltaN: 0, omega0: 0, omegaDot: 0, perigee: 0, i0: 0, iDot: 0 },
  ...{ cuc: 0, cus: 0, crc: 0, crs: 0, cic: 0, cis: 0 },
};

/** A design constellation is set up in the week in which the study starts. */
function designGroup(source: string, orbits: readonly NominalOrbit[], start: GpsSeconds): Group {
  const weekStart = start - (start % SECONDS_PER_WEEK);
  const members = orbits.map(({ id, toeOfWeekS, ...elements }) => ({
    id,
    healthy: true,
    orbit: { ...PLAIN_ORBIT, ...elements, toe: weekStart + toeOfWeekS },
  }));
  return { source, members };
}

function walkerGroup(walker: NonNullable<Scenario["constellations"][number]["walker"]>, start: GpsSeconds): Group {
  const { system, inclinationDeg, satellites, planes, phasing, firstNumber } = walker;
  const orbits = walkerOrbits(walker).map((orbit, index) => ({
    ...orbit,
    id: satelliteId(system, firstNumber + index),
  }));
  return designGroup(`Walker ${inclinationDeg}°: ${satellites}/${planes}/${phasing}`, orbits, start);
}

function almanacGroup({ file, entries }: SystemAlmanac, start: GpsSeconds): Group {
  const members = entries.map((entry) => {
    const { id, health, sqrtA, eccentricity, i0, omega0, omegaDot, perigee, m0 } = entry;
    const elements = { sqrtA, eccentricity, i0, omega0, omegaDot, perigee, m0 };
    return { id, healthy: health === 0, orbit: { ...PLAIN_ORBIT, ...elements, toe: referenceTime(entry, start) } };
  });
  return { source: basename(file), members };
}

function warnIfStale({ file, entries }: SystemAlmanac, start: GpsSeconds, spanS: number, origin: Origin): void {
  // Circular orbits are a design, which does not age.
  if (entries.every(({ eccentricity }) => eccentricity === 0)) return;
  const reference = referenceTime(entries[0], start);
  const days = Math.round(Math.max(reference - start, start + spanS - reference) / SECONDS_PER_DAY);
  if (days > MAX_ALMANAC_AGE_DAYS)
    origin.warn(`${file}: the study reaches ${days} days from this almanac's time, too far to predict the real sky`);
}

function checkIds(groups: Group[], remove: string[], file: string): void {
  const ids = new Set<string>();
  groups.forEach(({ members }, index) => {
    for (const { id } of members) {
      if (ids.has(id)) throw new InputError(file, `constellations[${index}]`, `holds ${id}, as an earlier one does`);
      ids.add(id);
    }
  });
  const unknown = remove.findIndex((id) => !ids.has(id));
  if (unknown >= 0) throw new InputError(file, `remove[${unknown}]`, `${remove[unknown]} is in no constellation`);
}

export async function loadFleet(scenario: Scenario, origin: Origin): Promise<Fleet> {
  const almanacs = new Map<number, SystemAlmanac>();
  for (const [index, { almanac, system }] of scenario.constellations.entries()) {
    if (almanac) almanacs.set(index, await readSystemAlmanac(origin.locate(almanac), system, origin.warn));
  }
  const start = scenario.start ?? (almanacs.size > 0 ? newestReferenceTime([...almanacs.values()], new Date()) : 0);
  for (const almanac of almanacs.values()) warnIfStale(almanac, start, scenario.span, origin);

  const groups = scenario.constellations.map(({ nominal, walker }, index) => {
    if (nominal) return designGroup(nominal, NOMINAL_CONSTELLATIONS[nominal], start);
    return walker ? walkerGroup(walker, start) : almanacGroup(almanacs.get(index) as SystemAlmanac, start);
  });
  checkIds(groups, scenario.remove, origin.file);
  const takesPart = ({ id, healthy }: Group["members"][number]): boolean => healthy && !scenario.remove.includes(id);
  const satellites = groups.flatMap(({ members }) => members.filter(takesPart).map(({ id, orbit }) => ({ id, orbit })));
  if (satellites.length === 0) throw new InputError(origin.file, "constellations", "every satellite is out of service");
  const constellations = groups.map(({ source, members }) => ({
    system: members[0].id[0],
    source,
    satellites: members.filter(takesPart).length,
    removed: members.filter((member) => !takesPart(member)).map(({ id }) => id),
  }));
  return { start, satellites, constellations };
}
