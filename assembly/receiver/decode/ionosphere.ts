/** The coefficients of the broadcast ionosphere, which are sent as eight signed bytes. */
import { Ionosphere, IONOSPHERE_BYTES, IONOSPHERE_TERMS, ionosphereStep, MAX_IONOSPHERE_STEPS } from "../abi/generated";
import { bytesOf } from "../base/bytes";
import { isTime } from "../base/time";
import { page } from "./fields";
import { lnavSubframe } from "./ubx/pages";

export function forgetIonosphere(ionosphere: Ionosphere): void {
  bytesOf(ionosphere).clear(IONOSPHERE_BYTES);
}

/** Forgets coefficients that no message could hold, and the zeros that receivers give before they have heard any. */
export function vetIonosphere(ionosphere: Ionosphere): bool {
  let alphaSteps: f64 = 0;
  let betaSteps: f64 = 0;
  for (let term = 0; term < IONOSPHERE_TERMS; term++) {
    alphaSteps = max(alphaSteps, abs(ionosphere.alpha(term)) / ionosphereStep(term));
    betaSteps = max(betaSteps, abs(ionosphere.beta(term)) / ionosphereStep(IONOSPHERE_TERMS + term));
  }
  const isSound = alphaSteps > 0 && max(alphaSteps, betaSteps) <= MAX_IONOSPHERE_STEPS && isTime(ionosphere.time);
  if (!isSound) forgetIonosphere(ionosphere);
  return isSound;
}

const SUBFRAME = 4;
/** The third word begins with the data id, 1, and the page's id, 56. */
const ID_AT = 6;
const ID = (1 << 6) | 56;
/** During an upload two sets are on the air, and there is room for wild ones beside them. */
const CANDIDATES = 4;

/**
 * GPS LNAV subframe 4, page 18. All satellites send it at once, and it is believed when two of them agree. Behind its
 * fields it has the eight bytes of each candidate, and then the satellite that sent each.
 */
@unmanaged
export class IonospherePages {
  /** It has yet to be given out; or 0. */
  private agreed: u64;
  private oldest: u64;

  /** Takes any subframe that has passed its parity. */
  add(prn: i32): void {
    if (lnavSubframe() != SUBFRAME || page[ID_AT] != ID) return;
    const hasAmplitude = page.read<u32>(ID_AT + 1) != 0;
    if (!hasAmplitude) return;
    const sent = page.read<u64>(ID_AT + 1);
    const bytes = bytesOf(this);
    for (let index = 0; index < CANDIDATES; index++) {
      if (bytes.read<u64>(SENT_AT + index * sizeof<u64>()) != sent) continue;
      if (bytes[SENDERS_AT + index] != prn) this.agreed = sent;
      return;
    }
    const place = <i32>(this.oldest++ % CANDIDATES);
    bytes.write<u64>(SENT_AT + place * sizeof<u64>(), sent);
    bytes[SENDERS_AT + place] = prn;
  }

  /** Fills `ionosphere` if two satellites have agreed since the last call. They wait while `now` is 0. */
  give(now: f64, ionosphere: Ionosphere): bool {
    if (this.agreed == 0 || now == 0) return false;
    ionosphere.time = now;
    for (let term = 0, beta = IONOSPHERE_TERMS; term < IONOSPHERE_TERMS; term++, beta++) {
      ionosphere.setAlpha(term, ionosphereStep(term) * bytesOf(this).read<i8>(term));
      ionosphere.setBeta(term, ionosphereStep(beta) * bytesOf(this).read<i8>(beta));
    }
    this.agreed = 0;
    return true;
  }
}

const SENT_AT: i32 = <i32>offsetof<IonospherePages>();
const SENDERS_AT: i32 = SENT_AT + CANDIDATES * sizeof<u64>();
export const IONOSPHERE_PAGES_BYTES: i32 = SENDERS_AT + CANDIDATES;
