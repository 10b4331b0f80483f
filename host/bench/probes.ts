/** Seeded requests that between them dwell on each kind of the monitor's steps, at every size. */
import type { Request } from "../core/index.js";
import type { Random } from "../simulate/random.js";
import { costlyEpoch, FAMILIES, randomKnobs } from "./costly.js";

export function probe(random: Random): Request {
  return costlyEpoch(FAMILIES[Math.floor(random.uniform() * FAMILIES.length)], randomKnobs(random));
}
