/** Which ranges a replay or the guard took, how well they were tracked, and what became of the base. */
import { hasReflections } from "../config/environments.js";
import { RANGING_SIGNALS, type SignalPair } from "../gnss/signals.js";
import { SYSTEM_NAMES, SYSTEMS } from "../gnss/systems.js";
import { BASE_STATE_NAMES, BASE_STATE_TEXTS, MAX_BASE_AGE_S, MAX_BASE_DISTANCE_M } from "../receiver/generated.js";
import { SMOOTHING_NAMES, SMOOTHING_TEXTS, type BaseState, type RangeKind } from "../receiver/generated.js";
import type { Sky } from "../receiver/verdict.js";
import { twoUp } from "../text/wording.js";
import type { ReplaySettings } from "./settings.js";

/** With fewer, the restarts at a recording's beginning would count for too much. */
const LEAST_EPOCHS = 5;
/** The check of a base whose position is right may add this much. */
const USUAL_ADDED_M = { horizontal: 0.5, vertical: 1.5 };

const BASE_ADVICE: Partial<Record<BaseState, string>> = {
  noPosition: ": give --base-position",
  late: `, which is over ${MAX_BASE_AGE_S} s`,
  far: `, which is over ${MAX_BASE_DISTANCE_M / 1000} km`,
};
const NO_STRENGTH =
  "the levels are high because the recording gives no C/N0 in dB-Hz, so every signal counts as a weak one. To lower them, " +
  "record the strengths (convbin -os -od), or for an aircraft's antenna give --environment air";

const sum = (values: number[]): number => values.reduce((total, count) => total + count, 0);

export function pairText({ system, name }: SignalPair): string {
  return `${SYSTEM_NAMES[system]} ${name}`;
}

/** It counts the epochs that had ranges. */
export class Tracking {
  readonly kinds: Record<RangeKind, number> = { pair: 0, single: 0, differential: 0 };
  readonly pairs = new Set<SignalPair>();
  /** Epochs on one frequency that had no broadcast coefficients. */
  withoutIonosphere = 0;
  private epochs = 0;
  /** A bit for each system that was used on one frequency. */
  private firstOnly = 0;
  private withoutStrength = 0;
  /** Ranges, by system and Smoothing. */
  private readonly smoothing = SYSTEMS.map(() => SMOOTHING_NAMES.map(() => 0));
  private readonly baseStates = new Map<BaseState, number>();
  /** Summed over the epochs in which the base was on offer. */
  private readonly addedM = { horizontal: 0, vertical: 0 };

  add({ kind, ranged, hasIonosphere, base }: Sky): void {
    if (ranged.length === 0) return;
    this.epochs++;
    this.kinds[kind]++;
    for (const { system, pair, smoothing, lacksStrength } of ranged) {
      if (pair) this.pairs.add(pair);
      else this.firstOnly |= 1 << system;
      this.smoothing[system][smoothing]++;
      if (lacksStrength) this.withoutStrength++;
    }
    if (kind === "single" && !hasIonosphere) this.withoutIonosphere++;
    this.baseStates.set(base.state, (this.baseStates.get(base.state) ?? 0) + 1);
    this.addedM.horizontal += base.horizontalM;
    this.addedM.vertical += base.verticalM;
  }

  /** Such as "GPS L1 C/A + L5" and "GPS L1 C/A". */
  get signals(): string[] {
    const systems = SYSTEMS.filter((_, index) => (this.firstOnly >> index) & 1);
    const first = systems.map((system) => `${SYSTEM_NAMES[system]} ${RANGING_SIGNALS[system][0].name}`);
    return [...Array.from(this.pairs, pairText), ...first];
  }

  /** Most ranges came with no C/N0 in dB-Hz. */
  get lacksStrength(): boolean {
    return 2 * this.withoutStrength > sum(this.smoothing.flat());
  }

  /** The systems whose filters started again in most epochs, by the commonest cause in words. */
  get unsettled(): Map<string, string[]> {
    const byCause = new Map<string, string[]>();
    this.smoothing.forEach((counts, system) => {
      const restarts = counts.slice(0, SMOOTHING_NAMES.indexOf("settling"));
      if (this.epochs < LEAST_EPOCHS || 2 * sum(restarts) <= sum(counts)) return;
      const cause = SMOOTHING_TEXTS[restarts.indexOf(Math.max(...restarts))];
      byCause.set(cause, [...(byCause.get(cause) ?? []), SYSTEM_NAMES[SYSTEMS[system]]]);
    });
    return byCause;
  }

  /** `remedy` is for a lack of the ionosphere's coefficients. */
  warnings(settings: ReplaySettings, remedy = "give a navigation file that has the coefficients"): string[] {
    const { epochs, withoutIonosphere } = this;
    const warnings = [...this.unsettled].map(
      ([why, systems]) =>
        `the smoothing of ${systems.join(", ")} never settled in most epochs, which raises the levels: ${why}`,
    );
    if (this.lacksStrength && hasReflections(settings.environment)) warnings.push(NO_STRENGTH);
    const lacking = `${withoutIonosphere} of ${epochs} epochs took one frequency with no broadcast ionosphere`;
    // A receiver hears them only every 12.5 minutes, and an epoch or two of a dual-frequency one are not worth a word.
    if (10 * withoutIonosphere > epochs) warnings.push(`${lacking}, so its sigma is doubled: ${remedy}`);
    return settings.baseFiles.length > 0 ? warnings.concat(this.baseWarnings(settings)) : warnings;
  }

  private baseWarnings({ baseErrorM = 0 }: ReplaySettings): string[] {
    const warnings = [...this.baseStates].flatMap(([state, count]) => {
      const isUsual = state === "ready" || (state === "noFix" && count < this.epochs);
      const why = `${BASE_STATE_TEXTS[BASE_STATE_NAMES.indexOf(state)]}${BASE_ADVICE[state] ?? ""}`;
      return isUsual ? [] : `the base did not serve ${count} of ${this.epochs} epochs: ${why}`;
    });
    const offered = this.baseStates.get("ready") ?? Infinity;
    const [horizontal, vertical] = Object.values(this.addedM).map((sumM) => Math.max(sumM / offered - baseErrorM, 0));
    if (horizontal < USUAL_ADDED_M.horizontal && vertical < USUAL_ADDED_M.vertical) return warnings;
    const sizes = `${twoUp(horizontal)} m horizontally and ${twoUp(vertical)} m vertically on average`;
    return warnings.concat(
      `the base's own ranges contradict its position, by ${sizes}, which is added to the levels: check it, or give --base-position`,
    );
  }
}
