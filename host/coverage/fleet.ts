/** Which of the constellations' satellites take part in a study, and when. */
import { formatGpsTime } from "../gnss/time.js";
import { InputError } from "../input/errors.js";
import { overlaps, without, type Group, type Interval, type Member } from "./group.js";
import type { Origin } from "./origin.js";
import type { Scenario } from "./scenario.js";
import type { ConstellationSummary, SatelliteOutage } from "./study.js";

export interface Fleet {
  /** Each is in service at some time. */
  satellites: Member[];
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

function warnOfDoubts({ signals, l5, outages }: Scenario, groups: Group[], study: Interval, { warn }: Origin): void {
  for (const { source, isReal, members } of groups) {
    if (!isReal || members[0].id[0] !== "G" || signals !== "l1l5" || l5) continue;
    warn(
      `${source} does not say which GPS satellites send L5. All are assumed to, though older ones do not, so the ` +
        `availability may be far too high: list those that do with --l5 or "l5", or choose the signals l1l2`,
    );
  }
  for (const { satellite, from, to } of outages) {
    if (overlaps({ start: from, end: to }, study)) continue;
    warn(`the outage of ${satellite} from ${formatGpsTime(from)} is outside the study, and has no effect`);
  }
}

function inService({ remove, signals, l5, outages }: Scenario, member: Member): Member {
  const { id } = member;
  const lacksL5 = id[0] === "G" && signals === "l1l5" && l5?.includes(id) === false;
  const gaps = outages.filter(({ satellite }) => satellite === id).map(({ from, to }) => ({ start: from, end: to }));
  return { ...member, stints: remove.includes(id) || lacksL5 ? [] : gaps.reduce(without, member.stints) };
}

function outagesOf({ id, stints }: Member, study: Interval): SatelliteOutage[] {
  return stints
    .reduce(without, [study])
    .map(({ start, end }) => ({ satellite: id, from: formatGpsTime(start), to: formatGpsTime(end) }));
}

export function fleetOf(scenario: Scenario, groups: Group[], study: Interval, origin: Origin): Fleet {
  checkNamed(scenario, groups, origin.file);
  warnOfDoubts(scenario, groups, study, origin);
  const takesPart = ({ stints }: Member): boolean => stints.length > 0;
  const serving = groups.map(({ members }) => members.map((member) => inService(scenario, member)));
  const satellites = serving.flat().filter(takesPart);
  if (satellites.length === 0) throw new InputError(origin.file, "constellations", "every satellite is out of service");
  const constellations = serving.map((members, index) => ({
    system: members[0].id[0],
    source: groups[index].source,
    satellites: members.filter(takesPart).length,
    removed: members.filter((member) => !takesPart(member)).map(({ id }) => id),
  }));
  return { satellites, constellations, outages: satellites.flatMap((member) => outagesOf(member, study)) };
}
