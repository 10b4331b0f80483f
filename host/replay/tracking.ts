/** How well a recording's signals were tracked, as far as that bears on its levels. */
import { hasReflections } from "../config/environments.js";
import { SYSTEM_NAMES, SYSTEMS } from "../gnss/systems.js";
import { SMOOTHING_NAMES, SMOOTHING_TEXTS, SMOOTHING_TIME_S, type Smoothing } from "../receiver/generated.js";
import type { ReceiverSettings } from "../receiver/settings.js";
import type { Sky } from "../receiver/verdict.js";
import { listed } from "../text/wording.js";

/** With fewer, the restarts at a recording's beginning would count for too much. */
const LEAST_EPOCHS = 5;

export class Tracking {
  private epochs = 0;
  private ranges = 0;
  private withoutStrength = 0;
  /** By system and Smoothing. */
  private readonly smoothing = SYSTEMS.map(() => SMOOTHING_NAMES.map(() => 0));

  add({ ranged }: Sky): void {
    this.epochs += Number(ranged.length > 0);
    this.ranges += ranged.length;
    for (const { system, smoothing, lacksStrength } of ranged) {
      this.smoothing[system][smoothing]++;
      this.withoutStrength += Number(lacksStrength);
    }
  }

  /** Most ranges came with no C/N0 in dB-Hz. */
  get lacksStrength(): boolean {
    return 2 * this.withoutStrength > this.ranges;
  }

  /** Of the systems whose filters started again in most epochs, by the commonest cause. */
  get unsettled(): Map<Smoothing, string[]> {
    const byCause = new Map<Smoothing, string[]>();
    this.smoothing.forEach((counts, system) => {
      const restarts = counts.slice(0, SMOOTHING_NAMES.indexOf("settling"));
      const sum = (values: number[]): number => values.reduce((total, count) => total + count, 0);
      if (this.epochs < LEAST_EPOCHS || 2 * sum(restarts) <= sum(counts)) return;
      const cause = SMOOTHING_NAMES[restarts.indexOf(Math.max(...restarts))];
      byCause.set(cause, [...(byCause.get(cause) ?? []), SYSTEM_NAMES[SYSTEMS[system]]]);
    });
    return byCause;
  }

  warnings({ environment }: ReceiverSettings): string[] {
    const warnings = Array.from(this.unsettled, ([cause, systems]) => {
      const why = SMOOTHING_TEXTS[SMOOTHING_NAMES.indexOf(cause)];
      return `the smoothing of ${listed(systems, systems.length)} never settled in most epochs, which raises the levels: ${why}`;
    });
    if (!this.lacksStrength || !hasReflections(environment)) return warnings;
    return warnings.concat(
      "the levels are high because the recording gives no C/N0 in dB-Hz, so every signal counts as a weak one. To lower them, " +
        "record the strengths (convbin -os -od), or for an aircraft's antenna give --environment air",
    );
  }

  /** For the list of assumptions. */
  get smoothingText(): string {
    return this.unsettled.size > 0 ? "smoothing that did not settle" : `${SMOOTHING_TIME_S} s of smoothing`;
  }
}
