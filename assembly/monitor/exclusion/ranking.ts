/** Orders the candidates for exclusion by how well the other ranges agree without them. */
import { square } from "../../math/elementary";
import { PLACE_BYTES, Ranking } from "../../math/ranking";
import { Vector } from "../../math/views";
import { MAX_CONSTELLATIONS } from "../abi/generated";
import { excludableMembers } from "../faults/excludable";
import { fitWithout } from "../faults/subsets";
import { Fit } from "../position/least-squares";
import { groups, satellites, sky, SKY_VECTOR_BYTES } from "../position/sky";
import { pay } from "../work/account";
import { CANDIDATE } from "../work/costs";

/** A single fault nearly always ranks first. The others are for faults that look alike. */
export const MAX_SATELLITE_TRIES = 3;
export const CANDIDATES_BYTES = <i32>offsetof<Ranking>() + (MAX_SATELLITE_TRIES + MAX_CONSTELLATIONS + 1) * PLACE_BYTES;

const weighted = changetype<Vector>(memory.data(SKY_VECTOR_BYTES));

function chiSquareOf(fit: Fit): f64 {
  fit.writeWeightedResiduals(weighted);
  let sum = 0.0;
  for (let rest = fit.used; rest; rest &= rest - 1) {
    sum += square(weighted[ctz(rest)]) * satellites.at(ctz(rest)).varIntM2;
  }
  return sum;
}

function offer(set: u32, first: i32, end: i32, candidates: Ranking): void {
  if (!pay(CANDIDATE)) return;
  const fit = fitWithout(set & sky.used);
  if (fit) candidates.offer(set, -(<f32>chiSquareOf(fit)), first, end);
}

/**
 * Each candidate is a set of satellites, and a constellation's includes those below the mask.
 * Satellites come first: a constellation takes more residuals with it, so it would always outrank them.
 */
export function rankCandidates(candidates: Ranking): void {
  candidates.count = 0;
  for (let rest = sky.used; rest; rest &= rest - 1) offer(1 << ctz(rest), 0, MAX_SATELLITE_TRIES, candidates);
  const first = candidates.count;
  for (let g = 0; g < sky.groupCount; g++) {
    if (excludableMembers(g)) offer(groups.at(g).members, first, first + MAX_CONSTELLATIONS, candidates);
  }
}
