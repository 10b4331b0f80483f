/** The front end holds one set of the ionosphere's coefficients, and files may have those of many days. */
import type { Ionosphere } from "../gnss/records.js";
import { SECONDS_PER_DAY, type GpsSeconds } from "../gnss/time.js";
import { Draft } from "./draft.js";
import { IONOSPHERE_LAYOUT, IONOSPHERE_TERMS, IonosphereView } from "./generated.js";

/** Sets are ranked by their age. One that is yet to be sent, or is QZSS's, counts as this much older. */
const UNSENT_S = SECONDS_PER_DAY;
const REGIONAL_S = 3 * SECONDS_PER_DAY;

function ageOf({ system, time }: Ionosphere, now: GpsSeconds): number {
  return Math.abs(now - time) + (time > now ? UNSENT_S : 0) + (system === "J" ? REGIONAL_S : 0);
}

export function readIonosphere(view: IonosphereView): Ionosphere {
  const terms = Array.from({ length: IONOSPHERE_TERMS }, (_, term) => term);
  const [alpha, beta] = [terms.map((term) => view.alpha(term)), terms.map((term) => view.beta(term))];
  return { kind: "ionosphere", system: "G", time: view.time, alpha, beta, origin: "ubx" };
}

export class IonosphereTimetable {
  private readonly draft = new Draft(IonosphereView, IONOSPHERE_LAYOUT);
  private sets: Ionosphere[] = [];
  private given: Ionosphere | undefined;
  /** In which the choice was last made. */
  private second = NaN;

  /** A log's set replaces the one before it, as in a receiver. */
  add(record: Ionosphere): void {
    if (record.origin) this.sets = this.sets.filter(({ origin }) => !origin);
    this.sets.push(record);
    this.second = NaN;
  }

  /** The block to give the front end before the epoch of `time`, if that needs another than it has. */
  dueAt(time: GpsSeconds): Uint8Array | undefined {
    if (this.sets.length === 0 || Math.floor(time) === this.second) return undefined;
    this.second = Math.floor(time);
    const best = this.sets.reduce((best, set) => (ageOf(set, time) < ageOf(best, time) ? set : best));
    if (best === this.given) return undefined;
    this.given = best;
    const { view } = this.draft;
    view.time = best.time;
    for (let term = 0; term < IONOSPHERE_TERMS; term++) {
      view.setAlpha(term, best.alpha[term]);
      view.setBeta(term, best.beta[term]);
    }
    return this.draft.used;
  }
}
