/** The coefficients of the broadcast ionosphere, which are sent as eight signed bytes. */
import { Ionosphere, IONOSPHERE_BYTES, IONOSPHERE_TERMS, ionosphereStep, MAX_IONOSPHERE_STEPS } from "../abi/generated";
import { Bytes, bytesOf } from "../base/bytes";
import { isTime } from "../base/time";

export function unpackIonosphere(sent: Bytes, time: f64, ionosphere: Ionosphere): void {
  ionosphere.time = time;
  for (let term = 0, beta = IONOSPHERE_TERMS; term < IONOSPHERE_TERMS; term++, beta++) {
    ionosphere.setAlpha(term, ionosphereStep(term) * sent.read<i8>(term));
    ionosphere.setBeta(term, ionosphereStep(beta) * sent.read<i8>(beta));
  }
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
