/** The time of a study, and which satellites of its designs, almanacs and navigation files take part, and when. */
import { NOMINAL_CONSTELLATIONS, walkerOrbits, type NominalOrbit } from "../gnss/constellations.js";
import { satelliteId } from "../gnss/systems.js";
import { GPS_L1_L5, SYSTEM_NAMES, type System } from "../gnss/signals.js";
import { formatGpsTime, SECONDS_PER_DAY, SECONDS_PER_WEEK, type GpsSeconds } from "../gnss/time.js";
import { InputError } from "../input/errors.js";
import { PLAIN_ORBIT } from "../simulate/satellites.js";
import { counted } from "../text/wording.js";
import { fromAlmanac, newestReferenceTime, readSystemAlmanac, type SystemAlmanac } from "./almanacs.js";
import { rangingOf, without, type Constellation, type Interval, type Ranging } from "./constellation.js";
import { dayOfRecords, fromNavigation, hasOrbit, readNavigation, type NavigationFile } from "./navigation.js";
import type { Origin, Scenario } from "./scenario.js";

type Entry = Scenario["constellations"][number];
type Design = { system: System; source: string; orbits: readonly NominalOrbit[]; firstNumber: number };

/** It ends a step after its last epoch. */
interface Schedule extends Interval {
  stepS: number;
  epochs: number;
}

export interface Fleet {
  schedule: Schedule;
  /** A satellite that takes no part has no stints. */
  constellations: Constellation[];
  /** Of each system that takes part. */
  rangings: Map<System, Ranging>;
}

const DEFAULT_STEP_S = 300;
/** A flight may be over in minutes. */
const DEFAULT_ROUTE_STEP_S = 10;
/** A year by the second fits. */
const MAX_EPOCHS = 32_000_000;
/** So that 0.3 s in steps of 0.1 s is three epochs. */
const EPOCH_ROUNDING = 1e-9;
/** What is taken from a navigation file unless a system is named. A replay uses the same. */
const USUAL_SYSTEMS: System[] = ["G", "E"];

/** The epochs are the start and every step after it that is before the end. A route's include its arrival. */
function scheduleOf(scenario: Scenario, defaultStart: GpsSeconds, { file, warn }: Origin): Schedule {
  const [departure, arrival] = [scenario.route?.[0].time, scenario.route?.at(-1)?.time];
  const start = scenario.start ?? departure ?? defaultStart;
  const stepS = scenario.step ?? (scenario.route ? DEFAULT_ROUTE_STEP_S : DEFAULT_STEP_S);
  const spanS = scenario.span ?? (arrival === undefined ? SECONDS_PER_DAY : arrival - start + stepS);
  const epochs = Math.max(1, Math.ceil(spanS / stepS - EPOCH_ROUNDING));
  if (epochs > MAX_EPOCHS)
    throw new InputError(file, "step", `gives ${epochs} epochs, and a study takes at most ${MAX_EPOCHS}`);
  const end = start + epochs * stepS;
  if (departure !== undefined && arrival !== undefined) {
    if (start > arrival || end <= departure)
      throw new InputError(file, "route", "lies outside the study's start and span");
    if (start > departure || end < arrival) warn("the study's start and span leave out a part of the route");
  }
  return { start, end, stepS, epochs };
}

/** Undefined for an entry that names a file. Under another system's letter, a design has that system's signals and errors. */
function designOf({ nominal, walker, system }: Entry): Design | undefined {
  if (nominal) {
    const orbits = NOMINAL_CONSTELLATIONS[nominal];
    return { system: system?.[0] ?? (orbits[0].id[0] as System), source: nominal, orbits, firstNumber: 1 };
  }
  if (!walker) return undefined;
  const source = `Walker ${walker.inclinationDeg}°: ${walker.satellites}/${walker.planes}/${walker.phasing}`;
  return { system: walker.system, source, orbits: walkerOrbits(walker), firstNumber: walker.firstNumber };
}

/** A design is set up in the week in which the study starts. */
function fromDesign({ system, source, orbits, firstNumber }: Design, study: Interval): Constellation {
  const weekStart = study.start - (study.start % SECONDS_PER_WEEK);
  const satellites = orbits.map(({ sqrtA, i0, omega0, m0, toeOfWeekS }, index) => ({
    id: satelliteId(system, firstNumber + index),
    orbit: { ...PLAIN_ORBIT, sqrtA, i0, omega0, m0, toe: weekStart + toeOfWeekS },
    stints: [study],
  }));
  return { system, source, basis: "design", satellites };
}

/** A wildcard may bring in the file of another system, which is passed over as long as one file serves. */
async function readNavigations(entries: Entry[], usual: System[], { locate, warn }: Origin): Promise<NavigationFile[]> {
  const files: NavigationFile[] = [];
  const useless: InputError[] = [];
  for (const { navigation, system: systems = usual } of entries) {
    if (!navigation) continue;
    const file = await readNavigation(locate(navigation, "constellations"), systems, warn);
    const wanted = systems.map((system) => SYSTEM_NAMES[system]).join(" or ") || "a system that is not given already";
    if (file.records.some(hasOrbit)) files.push(file);
    else useless.push(new InputError(file.name, undefined, `holds no navigation data of ${wanted}`));
  }
  if (files.length === 0 && useless.length > 0) throw useless[0];
  for (const { message } of useless) warn(message);
  return files;
}

/** Each satellite must be given once, and each that the scenario takes out must be given. */
function checkIds(byEntry: Constellation[][], { remove, outages }: Scenario, file: string): void {
  const ids = new Set<string>();
  for (const [index, own] of byEntry.entries()) {
    for (const { id } of own.flatMap(({ satellites }) => satellites)) {
      if (ids.has(id)) throw new InputError(file, `constellations[${index}]`, `holds ${id}, as an earlier one does`);
      ids.add(id);
    }
  }
  const checkGiven = (id: string, key: string): void => {
    if (!ids.has(id)) throw new InputError(file, key, `${id} is in no constellation`);
  };
  remove.forEach((id, index) => checkGiven(id, `remove[${index}]`));
  outages.forEach(({ satellite }, index) => checkGiven(satellite, `outages[${index}].satellite`));
}

/** Takes away the stints that the scenario removes, and those of satellites that lack the pair. */
function takeOut({ remove, l5, outages }: Scenario, from: Constellation, { pair }: Ranging, { warn }: Origin): void {
  const needsL5 = pair === GPS_L1_L5;
  if (needsL5 && !l5 && from.basis !== "design" && from.satellites.some(({ sendsL5 }) => sendsL5 === undefined)) {
    warn(
      `${from.source} does not say which GPS satellites send L5. All are assumed to, though older ones do not, so the ` +
        `availability may be far too high: list those that do with --l5 or "l5", or give a SEM almanac`,
    );
  }
  for (const each of from.satellites) {
    const { id, sendsL5 = true } = each;
    const isOut = remove.includes(id) || (needsL5 && !(l5?.includes(id) ?? sendsL5));
    const gaps = outages.filter(({ satellite }) => satellite === id).map(({ from, to }) => ({ start: from, end: to }));
    each.stints = isOut ? [] : without(each.stints, gaps);
  }
}

function warnOfIdleOutages({ outages }: Scenario, { start, end }: Interval, { warn }: Origin): void {
  const [idle, ...others] = outages.filter(({ from, to }) => from >= end || to <= start);
  if (!idle) return;
  const outage = `the outage of ${idle.satellite} from ${formatGpsTime(idle.from)}`;
  const rest = others.length > 0 ? `; so with ${counted(others.length, "other outage")}` : "";
  warn(`${outage} is outside the study, and has no effect${rest}`);
}

/** The files are read first, since a study that gives no start takes theirs. */
export async function fleetOf(scenario: Scenario, origin: Origin): Promise<Fleet> {
  const { constellations: entries } = scenario;
  const { file, locate, warn } = origin;
  const designs = entries.map(designOf);
  const almanacs = new Map<number, SystemAlmanac>();
  for (const [index, { almanac, system }] of entries.entries()) {
    if (almanac) almanacs.set(index, await readSystemAlmanac(locate(almanac, "constellations"), system?.[0], warn));
  }
  const given = [...designs, ...almanacs.values()].map((source) => source?.system);
  const usual = USUAL_SYSTEMS.filter((system) => !given.includes(system));
  const navigations = await readNavigations(entries, usual, origin);
  const times = [newestReferenceTime([...almanacs.values()], new Date()), ...navigations.map(dayOfRecords)];
  const schedule = scheduleOf(scenario, Math.max(0, ...times), origin);

  const study = { start: schedule.start, end: schedule.end };
  const broadcast = fromNavigation(navigations, { scenario, study, warn });
  const byEntry = designs.map((design, index) => {
    const almanac = almanacs.get(index);
    if (almanac) return [fromAlmanac(almanac, study, warn)];
    // The first navigation file stands for them all.
    return design ? [fromDesign(design, study)] : broadcast.splice(0);
  });
  checkIds(byEntry, scenario, file);

  const constellations = byEntry.flat();
  const rangings = new Map<System, Ranging>();
  for (const each of constellations) {
    // A system has one pair, so where it has real satellites, those of a design beside them go without too.
    const real = constellations.find(({ system, basis }) => system === each.system && basis !== "design");
    const ranging = rangingOf(scenario, real ?? each);
    takeOut(scenario, each, ranging, origin);
    if (each.satellites.some(({ stints }) => stints.length > 0)) rangings.set(each.system, ranging);
  }
  warnOfIdleOutages(scenario, schedule, origin);
  if (rangings.size === 0) throw new InputError(file, "constellations", "every satellite is out of service");
  return { schedule, constellations, rangings };
}
