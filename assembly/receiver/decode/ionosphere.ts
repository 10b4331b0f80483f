/** The coefficients of the broadcast ionosphere, IS-GPS-200 table 20-X: eight signed bytes. */
import { Ionosphere, IONOSPHERE_BYTES, IONOSPHERE_TERMS } from "../abi/generated";
import { Bytes, bytesOf } from "../base/bytes";
import { isTime } from "../base/time";
import { powerOfTwo } from "./fields";

/** The scale of each alpha, and then of each beta. */
const EXPONENTS = changetype<Bytes>(memory.data<i8>([-30, -27, -24, -24, 11, 14, 16, 16]));
/** Files round their figures. */
const MAX_STEPS = 128.5;

function stepOf(index: i32): f64 {
  return powerOfTwo(EXPONENTS.read<i8>(index));
}

export function unpackIonosphere(sent: Bytes, time: f64, ionosphere: Ionosphere): void {
  ionosphere.time = time;
  for (let term = 0, beta = IONOSPHERE_TERMS; term < IONOSPHERE_TERMS; term++, beta++) {
    ionosphere.setAlpha(term, stepOf(term) * sent.read<i8>(term));
    ionosphere.setBeta(term, stepOf(beta) * sent.read<i8>(beta));
  }
}

export function forgetIonosphere(ionosphere: Ionosphere): void {
  bytesOf(ionosphere).clear(IONOSPHERE_BYTES);
}

/** Forgets coefficients that no message could hold, and the zeros that receivers give before they have heard any. */
export function vetIonosphere(ionosphere: Ionosphere): bool {
  let largest: f64 = 0;
  for (let term = 0; term < IONOSPHERE_TERMS; term++) {
    largest = max(largest, abs(ionosphere.alpha(term)) / stepOf(term));
    largest = max(largest, abs(ionosphere.beta(term)) / stepOf(IONOSPHERE_TERMS + term));
  }
  const isSound = largest > 0 && largest <= MAX_STEPS && isTime(ionosphere.time);
  if (!isSound) forgetIonosphere(ionosphere);
  return isSound;
}
