/** Which of the constellations' satellites take part in a study, and when. */
import { GPS_L1_L5, type System } from "../gnss/signals.js";
import { formatGpsTime } from "../gnss/time.js";
import { InputError } from "../input/errors.js";
import { counted } from "../text/wording.js";
import { overlaps, without, type Group, type Interval, type Member } from "./group.js";
import type { Origin } from "./origin.js";
import { rangingOf, type Ranging } from "./receiver.js";
import type { Scenario } from "./scenario.js";
import type { ConstellationSummary, SatelliteOutage } from "./study.js";

export interface Fleet {
  /** Each is in service at some time. */
  satellites: Member[];
  /** Of each system that takes part. */
  rangings: Map<System, Ranging>;
  constellations: ConstellationSummary[];
  outages: SatelliteOutage[];
}

function checkNamed({ remove, outages }: Scenario, groups: Group[], file: string): void {
  const ids = new Set(groups.flatMap(({ members }) => members.map(({ id }) => id)));
  const named = [
    ...remove.map((id, index) => [id, `remove[${index}]`]),
    ...outages.map(({ satellite }, index) => [satellite, `outages[${index}].satellite`]),
  ];
  const [id, key] = named.find(([each]) => !ids.has(each)) ?? [];
  if (id) throw new InputError(file, key, `${id} is in no constellation`);
}

const systemOf = ({ members }: Group): System => members[0].id[0] as System;

/** A system has one pair, so where it has real satellites, those of a design beside them go without too. */
function rangingFor(scenario: Scenario, groups: Group[], system: System): Ranging {
  const own = groups.filter((group) => systemOf(group) === system);
  const { basis, pair } = own.find((group) => group.basis !== "design") ?? own[0];
  return rangingOf(scenario, system, basis, pair);
}

function warnOfIdleOutages({ outages }: Scenario, study: Interval, { warn }: Origin): void {
  const [idle, ...others] = outages.filter(({ from, to }) => !overlaps({ start: from, end: to }, study));
  if (!idle) return;
  const rest = others.length > 0 ? `; so with ${counted(others.length, "other outage")}` : "";
  warn(
    `the outage of ${idle.satellite} from ${formatGpsTime(idle.from)} is outside the study, and has no effect${rest}`,
  );
}

function inService({ remove, l5, outages }: Scenario, group: Group, { pair }: Ranging, { warn }: Origin): Member[] {
  const needsL5 = pair === GPS_L1_L5;
  if (needsL5 && !l5 && group.basis !== "design" && group.members.some(({ sendsL5 }) => sendsL5 === undefined)) {
    warn(
      `${group.source} does not say which GPS satellites send L5. All are assumed to, though older ones do not, so the ` +
        `availability may be far too high: list those that do with --l5 or "l5", or give a SEM almanac`,
    );
  }
  return group.members.map((member) => {
    const { id, sendsL5 = true } = member;
    const isOut = remove.includes(id) || (needsL5 && !(l5?.includes(id) ?? sendsL5));
    const gaps = outages.filter(({ satellite }) => satellite === id).map(({ from, to }) => ({ start: from, end: to }));
    return { ...member, stints: isOut ? [] : without(member.stints, gaps) };
  });
}

function outagesOf({ id, stints }: Member, study: Interval): SatelliteOutage[] {
  return without([study], stints).map(({ start, end }) => ({
    satellite: id,
    from: formatGpsTime(start),
    to: formatGpsTime(end),
  }));
}

export function fleetOf(scenario: Scenario, groups: Group[], study: Interval, origin: Origin): Fleet {
  checkNamed(scenario, groups, origin.file);
  const takesPart = ({ stints }: Member): boolean => stints.length > 0;
  const rangings: Fleet["rangings"] = new Map();
  const serving = groups.map((group) => {
    const ranging = rangingFor(scenario, groups, systemOf(group));
    const members = inService(scenario, group, ranging, origin);
    if (members.some(takesPart)) rangings.set(systemOf(group), ranging);
    return members;
  });
  warnOfIdleOutages(scenario, study, origin);
  const satellites = serving.flat().filter(takesPart);
  if (satellites.length === 0) throw new InputError(origin.file, "constellations", "every satellite is out of service");
  const constellations = serving.map((members, index) => ({
    system: members[0].id[0],
    source: groups[index].source,
    satellites: members.filter(takesPart).length,
    removed: members.filter((member) => !takesPart(member)).map(({ id }) => id),
  }));
  return { satellites, rangings, constellations, outages: satellites.flatMap((member) => outagesOf(member, study)) };
}
