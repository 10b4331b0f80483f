/** Orders the candidates for exclusion by how well the other ranges agree without them. */
import { square } from "../../math/elementary";
import { PLACE_BYTES, Ranking } from "../../math/ranking";
import { Vector } from "../../math/views";
import { MAX_CONSTELLATIONS } from "../abi/generated";
import { SPARE_VECTOR } from "../abi/scratch";
import { excludableMembers } from "../faults/excludable";
import { fitWithout } from "../faults/subsets";
import { Fit, integrityFit } from "../position/least-squares";
import { groups, satellites, sky } from "../position/sky";
import { pay } from "../work/account";
import { CANDIDATE, SPARE_CANDIDATE } from "../work/costs";

/** A single fault nearly always ranks first. The others are for faults that look alike. */
export const MAX_SATELLITE_TRIES = 3;
export const CANDIDATES_BYTES = <i32>offsetof<Ranking>() + (MAX_SATELLITE_TRIES + MAX_CONSTELLATIONS + 1) * PLACE_BYTES;
/** Beyond this, what is left of a chi-square once a fall is taken off it could be rounding. */
const MAX_CHI_SQUARE = 1e9;

const weighted = changetype<Vector>(SPARE_VECTOR);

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

/** Leaving one out takes its normalised residual, squared, off the chi-square. Returns those that need a fit instead. */
function offerSpareSatellites(candidates: Ranking): u32 {
  if (!pay(CANDIDATE)) return 0;
  const chiSquare = chiSquareOf(integrityFit);
  if (!(chiSquare < MAX_CHI_SQUARE)) return sky.used;
  let left = sky.used;
  for (let rest = sky.used; rest && pay(SPARE_CANDIDATE); rest &= rest - 1) {
    const slot = <i32>ctz(rest);
    const share = integrityFit.residualShare(slot);
    if (share == 0) continue;
    const fall = (square(weighted[slot]) * satellites.at(slot).varIntM2) / share;
    candidates.offer(1 << slot, <f32>(fall - chiSquare), 0, MAX_SATELLITE_TRIES);
    left ^= 1 << slot;
  }
  return left;
}

/**
 * Each candidate is a set of satellites, and a constellation's includes those below the mask.
 * Satellites come first: a constellation takes more residuals with it, so it would always outrank them.
 */
export function rankCandidates(candidates: Ranking): void {
  candidates.count = 0;
  for (let rest = offerSpareSatellites(candidates); rest; rest &= rest - 1) {
    offer(1 << ctz(rest), 0, MAX_SATELLITE_TRIES, candidates);
  }
  const first = candidates.count;
  for (let g = 0; g < sky.groupCount; g++) {
    if (excludableMembers(g)) offer(groups.at(g).members, first, first + MAX_CONSTELLATIONS, candidates);
  }
}
