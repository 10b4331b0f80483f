/** A scenario's constellations, from designs, almanacs and navigation files. */
import { NOMINAL_CONSTELLATIONS, walkerOrbits, type NominalName, type NominalOrbit } from "../gnss/constellations.js";
import { satelliteId } from "../gnss/satellite-ids.js";
import { SYSTEM_NAMES, type System } from "../gnss/signals.js";
import { SECONDS_PER_WEEK, type GpsSeconds } from "../gnss/time.js";
import { InputError } from "../input/errors.js";
import { almanacGroup, newestReferenceTime, readSystemAlmanac, type SystemAlmanac } from "./almanacs.js";
import { broadcastGroups, dayOfRecords, orbitsIn, readNavigation, type NavigationFile } from "./broadcast.js";
import { PLAIN_ORBIT, type Group, type Interval } from "./group.js";
import type { Origin } from "./origin.js";
import type { Scenario } from "./scenario.js";

type Entry = Scenario["constellations"][number];

/** The files are read, but the time of the study is still open. */
export interface Sources {
  /** Where a study starts that does not say. */
  defaultStart: GpsSeconds;
  groupsFor(study: Interval): Promise<Group[]>;
}

/** What is taken from a navigation file unless a system is named. A replay uses the same. */
const USUAL_SYSTEMS: System[] = ["G", "E"];

/** A design constellation is set up in the week in which the study starts. */
function designGroup(source: string, orbits: readonly NominalOrbit[], study: Interval): Group {
  const weekStart = study.start - (study.start % SECONDS_PER_WEEK);
  const members = orbits.map(({ id, toeOfWeekS, ...elements }) => ({
    id,
    orbit: { ...PLAIN_ORBIT, ...elements, toe: weekStart + toeOfWeekS },
    stints: [study],
  }));
  return { source, basis: "design", members };
}

/** Under another system's letter, a design has that system's signals and support data. */
function nominalOrbits(name: NominalName, [letter]: System[] = []): readonly NominalOrbit[] {
  return NOMINAL_CONSTELLATIONS[name].map((orbit) => (letter ? { ...orbit, id: letter + orbit.id.slice(1) } : orbit));
}

function walkerGroup(walker: NonNullable<Entry["walker"]>, study: Interval): Group {
  const { system, inclinationDeg, satellites, planes, phasing, firstNumber } = walker;
  const orbits = walkerOrbits(walker).map((orbit, index) => ({
    ...orbit,
    id: satelliteId(system, firstNumber + index),
  }));
  return designGroup(`Walker ${inclinationDeg}°: ${satellites}/${planes}/${phasing}`, orbits, study);
}

function checkDistinct(byEntry: Group[][], file: string): void {
  const ids = new Set<string>();
  for (const [index, own] of byEntry.entries()) {
    for (const { id } of own.flatMap(({ members }) => members)) {
      if (ids.has(id)) throw new InputError(file, `constellations[${index}]`, `holds ${id}, as an earlier one does`);
      ids.add(id);
    }
  }
}

/** A wildcard may bring in the file of another system, which is passed over as long as one file serves. */
async function readNavigations(entries: Entry[], usual: System[], { locate, warn }: Origin): Promise<NavigationFile[]> {
  const files: NavigationFile[] = [];
  const useless: InputError[] = [];
  for (const { navigation, system: systems = usual } of entries) {
    if (!navigation) continue;
    const file = await readNavigation(locate(navigation, "constellations"), systems, warn);
    const wanted = systems.map((system) => SYSTEM_NAMES[system]).join(" or ") || "a system that is not given already";
    if (orbitsIn(file.records).length > 0) files.push(file);
    else useless.push(new InputError(file.name, undefined, `holds no navigation data of ${wanted}`));
  }
  if (files.length === 0 && useless.length > 0) throw useless[0];
  for (const { message } of useless) warn(message);
  return files;
}

export async function readSources(scenario: Scenario, origin: Origin): Promise<Sources> {
  const entries = scenario.constellations;
  const { file, warn } = origin;
  const almanacs = new Map<number, SystemAlmanac>();
  for (const [index, { almanac, system }] of entries.entries()) {
    if (!almanac) continue;
    almanacs.set(index, await readSystemAlmanac(origin.locate(almanac, "constellations"), system?.[0], warn));
  }
  const given = [
    ...entries.map(({ nominal, walker, system }) =>
      nominal ? nominalOrbits(nominal, system)[0].id[0] : walker?.system,
    ),
    ...[...almanacs.values()].map(({ system }) => system),
  ];
  const navigations = await readNavigations(
    entries,
    USUAL_SYSTEMS.filter((usual) => !given.includes(usual)),
    origin,
  );

  const firstNavigation = entries.findIndex(({ navigation }) => navigation);
  const groupsOf = (
    { nominal, walker, system }: Entry,
    index: number,
    study: Interval,
    broadcast: Group[],
  ): Group[] => {
    const almanac = almanacs.get(index);
    if (almanac) return [almanacGroup(almanac, study, warn)];
    if (nominal) return [designGroup(nominal, nominalOrbits(nominal, system), study)];
    if (walker) return [walkerGroup(walker, study)];
    return index === firstNavigation ? broadcast : [];
  };
  return {
    defaultStart: Math.max(
      0,
      newestReferenceTime([...almanacs.values()], new Date()),
      ...navigations.map(dayOfRecords),
    ),
    async groupsFor(study) {
      const broadcast = await broadcastGroups(navigations, scenario, study, warn);
      const byEntry = entries.map((entry, index) => groupsOf(entry, index, study, broadcast));
      checkDistinct(byEntry, file);
      return byEntry.flat();
    },
  };
}
