/**
 * The one pair that all of a constellation's satellites use in an epoch. The receiver delays each pair differently,
 * and the constellation's clock takes up only what they all share.
 */
import { NONE, Pair, pairChoices, PAIRS_PER_CHOICE, SignalChoice, System, SYSTEMS } from "../abi/generated";
import { isServed } from "../navigation/navigation";
import { Sightings } from "./sightings";

/** A pair is taken when it has this share of the satellites that the best-supplied pair has. */
const PERCENT_TO_TAKE = 75;
/** It is then kept down to this share, because a change restarts the smoothing of the whole constellation. */
const PERCENT_TO_KEEP = 50;

/** The pair of that rank, best first; or NONE. */
function candidate(choice: SignalChoice, system: System, rank: i32): i32 {
  const pair = pairChoices((choice * SYSTEMS + system) * PAIRS_PER_CHOICE + rank);
  return pair != NONE && isServed(pair) ? pair : NONE;
}

/** The best pair that at least `hundredths` / 100 satellites hold. There must be one. */
function bestWith(hundredths: i32, choice: SignalChoice, system: System, sightings: Sightings): Pair {
  let pair = NONE;
  for (let rank = 0; rank < PAIRS_PER_CHOICE; rank++) {
    pair = candidate(choice, system, rank);
    if (pair != NONE && 100 * sightings.countHolding(pair) >= hundredths) break;
  }
  return pair;
}

/** `last` was used last, or is NONE. A better pair takes over when it has as many, and a worse one when it has far more. */
export function choosePair(choice: SignalChoice, system: System, sightings: Sightings, last: i32): Pair {
  if (choice == SignalChoice.L1) return NONE;
  const hasLast = last != NONE && isServed(last);
  const held = hasLast ? 100 * sightings.countHolding(last) : 0;
  if (held > PERCENT_TO_KEEP * sightings.count) return bestWith(held, choice, system, sightings);
  let most = 0;
  for (let rank = 0; rank < PAIRS_PER_CHOICE; rank++) {
    const pair = candidate(choice, system, rank);
    if (pair != NONE) most = max(most, sightings.countHolding(pair));
  }
  if (hasLast && (most == 0 || held > PERCENT_TO_KEEP * most)) return last;
  return bestWith(PERCENT_TO_TAKE * most, choice, system, sightings);
}
