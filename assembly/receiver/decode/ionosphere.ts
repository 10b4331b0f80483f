/** The coefficients of the broadcast ionosphere, which are sent as eight signed bytes. */
import { Numbers } from "../../math/views";
import { Ionosphere, IONOSPHERE_BYTES, IONOSPHERE_TERMS, ionosphereStep, MAX_IONOSPHERE_STEPS } from "../abi/generated";
import { Bytes, bytesOf } from "../base/bytes";
import { isTime } from "../base/time";
import { page } from "./fields";
import { lnavSubframe } from "./ubx/pages";

/** All satellites send them at once, in page 18 of this subframe, and they are believed when two agree. */
const SUBFRAME = 4;
/** The third word begins with the data id, 1, and the page's id, 56. */
const ID_AT = 6;
const ID = (1 << 6) | 56;
/** During an upload two sets are on the air, and there is room for wild ones beside them. */
const CANDIDATES = 4;

const candidates = changetype<Numbers<u64>>(memory.data(CANDIDATES * sizeof<u64>(), 8));
const senders = changetype<Bytes>(memory.data(CANDIDATES));
let oldest = 0;
/** It has yet to be given out; or 0. */
let agreed: u64 = 0;

export function forgetIonospherePages(): void {
  candidates.clear(CANDIDATES);
  agreed = oldest = 0;
}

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

/** Takes any subframe of GPS's LNAV that has passed its parity. */
export function addIonospherePage(prn: i32): void {
  if (lnavSubframe() != SUBFRAME || page[ID_AT] != ID) return;
  const hasAmplitude = page.read<u32>(ID_AT + 1) != 0;
  if (!hasAmplitude) return;
  const sent = page.read<u64>(ID_AT + 1);
  for (let index = 0; index < CANDIDATES; index++) {
    if (candidates[index] != sent) continue;
    if (senders[index] != prn) agreed = sent;
    return;
  }
  candidates[oldest] = sent;
  senders[oldest] = prn;
  oldest = (oldest + 1) % CANDIDATES;
}

/** Fills `ionosphere` if two satellites have agreed since the last call. They wait while `now` is 0. */
export function nextIonosphere(now: f64, ionosphere: Ionosphere): bool {
  if (agreed == 0 || now == 0) return false;
  ionosphere.time = now;
  for (let term = 0, beta = IONOSPHERE_TERMS; term < IONOSPHERE_TERMS; term++, beta++) {
    ionosphere.setAlpha(term, ionosphereStep(term) * <i8>(agreed >> (8 * term)));
    ionosphere.setBeta(term, ionosphereStep(beta) * <i8>(agreed >> (8 * beta)));
  }
  agreed = 0;
  return true;
}
