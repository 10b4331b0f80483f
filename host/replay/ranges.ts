/** Which kinds of range a replay took, and what became of its base. */
import { RANGING_SIGNALS } from "../gnss/signals.js";
import { SYSTEM_NAMES, SYSTEMS } from "../gnss/systems.js";
import { BASE_STATE_NAMES, BASE_STATE_TEXTS, MAX_BASE_AGE_S, MAX_BASE_DISTANCE_M } from "../receiver/generated.js";
import type { BaseState, RangeKind } from "../receiver/generated.js";
import type { Sky } from "../receiver/verdict.js";
import { counted, twoUp } from "../text/wording.js";
import type { ReplaySettings } from "./settings.js";

const ADVICE: Partial<Record<BaseState, string>> = {
  noPosition: ": give --base-position",
  late: `, which is over ${MAX_BASE_AGE_S} s`,
  far: `, which is over ${MAX_BASE_DISTANCE_M / 1000} km`,
};

/** The check of a base whose position is right may add this much. */
const USUAL_ADDED_M = { horizontal: 0.5, vertical: 1.5 };

export class RangeTally {
  /** Epochs that had ranges, by their kind. */
  readonly kinds: Record<RangeKind, number> = { pair: 0, single: 0, differential: 0 };
  private readonly baseStates = new Map<BaseState, number>();
  /** A bit for each system that was used on one frequency. */
  private firstOnly = 0;
  private withoutIonosphere = 0;
  /** Summed over the epochs in which the base was on offer. */
  private readonly addedM = { horizontal: 0, vertical: 0 };

  add({ kind, ranged, hasIonosphere, base }: Sky): void {
    if (ranged.length === 0) return;
    this.kinds[kind]++;
    if (kind !== "pair") for (const { system } of ranged) this.firstOnly |= 1 << system;
    if (kind === "single" && !hasIonosphere) this.withoutIonosphere++;
    this.baseStates.set(base.state, (this.baseStates.get(base.state) ?? 0) + 1);
    this.addedM.horizontal += base.horizontalM;
    this.addedM.vertical += base.verticalM;
  }

  /** Such as "GPS L1 C/A". */
  get firstSignals(): string[] {
    const systems = SYSTEMS.filter((_, index) => (this.firstOnly >> index) & 1);
    return systems.map((system) => `${SYSTEM_NAMES[system]} ${RANGING_SIGNALS[system][0].name}`);
  }

  assumptions({ baseErrorM }: ReplaySettings): string[] {
    const { single, differential } = this.kinds;
    const sentences: string[] = [];
    if (single > 0) {
      const model = this.withoutIonosphere < single ? "the broadcast ionosphere" : "the night's ionosphere";
      sentences.push(`${counted(single, "epoch")} took one frequency, with ${model}, and no storm beyond its sigma.`);
    }
    if (differential > 0) {
      const error = baseErrorM
        ? `to within ${baseErrorM} m, which is added`
        : "as far as its own ranges cannot contradict it";
      sentences.push(
        `${counted(differential, "epoch")} took the base's corrections, which leave no URA or URE, and a bias of 0.1 m. Its position is trusted ${error}.`,
      );
    }
    return sentences;
  }

  warnings(settings: ReplaySettings, remedy = "give a navigation file that has the coefficients"): string[] {
    const epochs = Object.values(this.kinds).reduce((sum, count) => sum + count);
    const lacking = `${this.withoutIonosphere} of ${epochs} epochs took one frequency with no broadcast ionosphere`;
    const advice = `so its sigma is doubled: ${remedy}`;
    // A receiver hears them only every 12.5 minutes, and an epoch or two of a dual-frequency one are not worth a word.
    const warnings = 10 * this.withoutIonosphere > epochs ? [`${lacking}, ${advice}`] : [];
    return settings.baseFiles.length > 0 ? warnings.concat(this.baseWarnings(epochs, settings)) : warnings;
  }

  private baseWarnings(epochs: number, { baseErrorM = 0 }: ReplaySettings): string[] {
    const warnings = [...this.baseStates].flatMap(([state, count]) => {
      const isUsual = state === "ready" || (state === "noFix" && count < epochs);
      const why = `${BASE_STATE_TEXTS[BASE_STATE_NAMES.indexOf(state)]}${ADVICE[state] ?? ""}`;
      return isUsual ? [] : `the base did not serve ${count} of ${epochs} epochs: ${why}`;
    });
    const offered = this.baseStates.get("ready") ?? Infinity;
    const [horizontal, vertical] = Object.values(this.addedM).map((sumM) => Math.max(sumM / offered - baseErrorM, 0));
    if (horizontal < USUAL_ADDED_M.horizontal && vertical < USUAL_ADDED_M.vertical) return warnings;
    const sizes = `${twoUp(horizontal)} m horizontally and ${twoUp(vertical)} m vertically on average`;
    return [
      ...warnings,
      `the base's own ranges contradict its position, by ${sizes}, which is added to the levels: check it, or give --base-position`,
    ];
  }
}
