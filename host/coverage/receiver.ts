/** The signals of a study's receiver. */
import { PAIRS, type SignalPair, type System } from "../gnss/signals.js";
import type { Scenario } from "./scenario.js";

/** The pair that it ranges on, and how far the bias bound is widened, as a replay would, for want of CNAV. */
export function rangingOf({ signals, cnav }: Scenario, system: System): { pair: SignalPair; widenedM: number } {
  const pairs = PAIRS[signals][system];
  const pair = (cnav ? undefined : pairs.find(({ uncorrectedBiasM }) => uncorrectedBiasM > 0)) ?? pairs[0];
  return { pair, widenedM: cnav ? 0 : pair.uncorrectedBiasM };
}
