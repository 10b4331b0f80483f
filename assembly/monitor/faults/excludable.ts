/** The constellations that exclusion may remove, and the modes that would stand in its way. */
import { request } from "../abi/blocks";
import { groups, redundancyOf, sky } from "../position/sky";
import { canSpare } from "./subsets";

/** A constellation is a candidate if its faults are likelier than this. */
const MIN_CANDIDATE_PRIOR = 1e-7;

/** The group's satellites that are in use, if it is a candidate; else none. */
export function excludableMembers(g: i32): u32 {
  const group = groups.at(g);
  return request.constellations(group.source).pConst > MIN_CANDIDATE_PRIOR ? group.members & sky.used : 0;
}

/** Bit g: group g is a candidate, and a position can be had without it. */
export function excludableGroups(): u32 {
  let excludable: u32 = 0;
  for (let g = 0; g < sky.groupCount; g++) {
    const members = excludableMembers(g);
    if (members && redundancyOf(sky.used & ~members) >= 0) excludable |= 1 << g;
  }
  return excludable;
}

/** Those of `among` whose exclusion would leave a fault of `set` with no solution, and so pay for all of its prior. */
export function groupsSunkBy(set: u32, among: u32): u32 {
  let sunk: u32 = 0;
  for (let rest = among; rest; rest &= rest - 1) {
    const both = set | (groups.at(ctz(rest)).members & sky.used);
    const redundancy = redundancyOf(sky.used & ~both);
    if (redundancy < 0 || (redundancy == 0 && !canSpare(both))) sunk |= 1 << ctz(rest);
  }
  return sunk;
}
