/** The signals of a study's receiver. */
import {
  PAIRS,
  RANGING_SIGNALS,
  SIGNALS,
  type Signal,
  type SignalChoice,
  type SignalPair,
  type System,
} from "../gnss/signals.js";
import type { Basis } from "./group.js";
import type { Scenario } from "./scenario.js";

export type ReceiverKeys = Pick<Scenario, "signals" | "l5" | "cnav">;

/** As the front end widens a first signal that lacks its inter-signal correction. */
const UNCORRECTED_FIRST_BIAS_M = 0.75;

export const firstSignalOf = (system: System): Signal => RANGING_SIGNALS[system][0];

export interface Ranging {
  signals: SignalChoice;
  /** Undefined on one frequency. */
  pair: SignalPair | undefined;
  /** How far the bias bound is widened, as a replay would, for want of CNAV. */
  widenedM: number;
}

/**
 * A design has every signal. Real satellites are taken as a default replay takes them, without CNAV. To name `l1l2` is
 * to name its first pair, which needs none; and with an almanac, `l1l5` brings CNAV, which is L5's own message.
 * `chosen` is the front end's pair, where it was asked.
 */
export function rangingOf(keys: ReceiverKeys, system: System, basis: Basis, chosen?: SignalPair): Ranging {
  const { signals = basis === "design" || keys.l5 ? "l1l5" : "auto" } = keys;
  const { cnav = basis === "design" || signals === "l1l2" || (basis === "almanac" && signals === "l1l5") } = keys;
  if (signals === "l1") {
    return {
      signals,
      pair: undefined,
      widenedM: !cnav && firstSignalOf(system).corrections ? UNCORRECTED_FIRST_BIAS_M : 0,
    };
  }
  const pairs = PAIRS[signals][system];
  const pair = chosen ?? (cnav ? undefined : pairs.find(({ first }) => first !== SIGNALS.l1P)) ?? pairs[0];
  return { signals, pair, widenedM: cnav ? 0 : pair.uncorrectedBiasM };
}

export function codesOf(system: System, pair: SignalPair | undefined): string[] {
  return (pair ? [pair.first, pair.second] : [firstSignalOf(system)]).flatMap(({ codes }) => codes);
}
