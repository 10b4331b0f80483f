/**
 * The faulty ranges all agree on a false place. It is chosen so that some healthy ranges agree with it too, as four do at
 * the second root of their equations, and so that the mask there hides as many as may be of those that do not.
 */
import type { Site } from "../../reference/forward-model.js";
import { constellationsOf, geometryColumns } from "../../reference/geometry.js";
import { dot, plus, scaled, sum, type Vector } from "../../reference/numerics.js";
import { shortestSolver, within } from "./algebra.js";
import type { Encounter } from "./encounter.js";
import { AMBIGUOUS_RANGES } from "./satellites.js";
import type { Siege } from "./siege.js";

const NEWTON_STEPS = 6;
const AGREEMENT_M = 0.01;
/** Short of the satellites, and of what a request may hold. */
const FARTHEST_M = 5e7;

interface FalsePlace {
  site: Site;
  /** The indices of the healthy satellites that are to agree. */
  agreeing: number[];
}

/** How much longer each range is from `site` than from the truth. */
function lengtheningsM({ truth, request }: Encounter, site: Site, indices: readonly number[]): number[] {
  return indices.map((k) => {
    const { ecef } = request.satellites[k];
    return site.sight(ecef).rangeM - truth.sight(ecef).rangeM;
  });
}

/** The rows of G at `site`, with the clocks first. */
function rowsAt({ request, sky }: Encounter, site: Site, indices: readonly number[]): Vector[] {
  const columns = geometryColumns(indices.map((k) => ({ ...sky[k], los: site.sight(request.satellites[k].ecef).los })));
  return indices.map((_, row) => columns.map((column) => column[row]));
}

/** A move d and a clock b keep a range r if G (d, b) = -(d^2 - b^2) / 2r, which is linear but for that one number. */
function secondRoot(encounter: Encounter, agreeing: readonly number[]): Vector {
  const { truth, request } = encounter;
  const inverseRanges = agreeing.map((k) => -1 / truth.sight(request.satellites[k].ecef).rangeM);
  const solution = shortestSolver(rowsAt(encounter, truth, agreeing))(inverseRanges);
  const move = solution.slice(-3);
  return scaled(move, 2 / (dot(move, move) - solution[0] ** 2));
}

function drawFalsePlace({ encounter, dice, direction }: Siege, agreeing: number[]): FalsePlace | undefined {
  const { truth, sky } = encounter;
  const unknowns = 3 + constellationsOf(agreeing.map((k) => sky[k])).length;
  const anywhere = plus(direction, [dice.normal(), dice.normal(), dice.normal()], dice.pick([0, 1]));
  const distanceM = dice.pick([dice.magnitude(10, 1e7), dice.between(1e6, 1e7)]);
  const offsetM = agreeing.length >= unknowns ? secondRoot(encounter, agreeing) : scaled(anywhere, distanceM);
  return Math.hypot(...offsetM) < FARTHEST_M ? { site: truth.movedTo(truth.pointAt(offsetM)), agreeing } : undefined;
}

/** Newton's method, to the nearest place at which the ranges that are to agree do so, but for their clocks. */
function settled(encounter: Encounter, { site, agreeing }: FalsePlace): Site | undefined {
  let clocksM: Vector | undefined;
  for (let step = 0; step < NEWTON_STEPS && agreeing.length > 0; step++) {
    const rows = rowsAt(encounter, site, agreeing);
    const misfitsM = lengtheningsM(encounter, site, agreeing).map((m, j) => -m - dot(clocksM ?? [], rows[j]));
    const change = shortestSolver(rows)(misfitsM);
    clocksM = plus(change.slice(0, -3), clocksM ?? scaled(change, 0));
    const moveM = change.slice(-3);
    site = site.movedTo(site.pointAt(moveM));
    if (!(Math.hypot(...site.ecef) < FARTHEST_M)) return undefined;
    if (Math.hypot(...moveM) < AGREEMENT_M) break;
  }
  return site;
}

export function agreeElsewhere(siege: Siege): void {
  const { encounter, fault, dice } = siege;
  const { request, sky } = encounter;
  const all = sky.map((_, k) => k);
  const touched = within(
    sky,
    fault,
    sky.map(() => dice.normal()),
  );
  const healthy = all.filter((k) => touched[k] === 0);
  const misplaced = ({ site, agreeing }: FalsePlace): number =>
    healthy.filter(
      (k) => site.sight(request.satellites[k].ecef).elevationDeg >= request.maskDeg !== agreeing.includes(k),
    ).length;
  const anyFew = (): number[] => dice.shuffled(healthy).slice(0, dice.pick([0, 2, 3, 4, 4, 5]));
  const [best] = [healthy.slice(0, AMBIGUOUS_RANGES), anyFew(), anyFew()]
    .map((agreeing) => drawFalsePlace(siege, agreeing))
    .flatMap((place) => (place ? [{ place, score: misplaced(place) }] : []))
    .sort((a, b) => a.score - b.score);
  const site = best && settled(encounter, best.place);
  if (!site) return;
  const longerM = lengtheningsM(encounter, site, all);
  // Each faulty range takes the clock that the agreeing ones of its constellation need.
  const faultM = sky.map(({ id }, k) => {
    const fellows = best.place.agreeing.filter((other) => sky[other].id[0] === id[0]);
    return longerM[k] - sum(fellows.map((other) => longerM[other])) / Math.max(1, fellows.length);
  });
  // A filter that the fault has led astray would give the false place as its hint.
  siege.attempt(within(sky, fault, faultM), dice.chance(0.5) ? { hint: site.ecef } : {});
}
