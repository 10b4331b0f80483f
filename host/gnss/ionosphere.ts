import type { Ionosphere } from "./records.js";

/** Each alpha, and then each beta, is sent as a signed byte of this unit. From IS-GPS-200, table 20-X. */
export const IONOSPHERE_STEPS = [-30, -27, -24, -24, 11, 14, 16, 16].map((exponent) => 2 ** exponent);
/** One more than a byte holds, since files round their figures. */
export const MAX_IONOSPHERE_STEPS = 129;

/** False where no message could hold them, and for the zeros that receivers write before they have heard any. */
export function couldBeBroadcast({ alpha, beta }: Pick<Ionosphere, "alpha" | "beta">): boolean {
  const terms = [...alpha, ...beta];
  const fits = IONOSPHERE_STEPS.every((step, index) => Math.abs(terms[index]) <= MAX_IONOSPHERE_STEPS * step);
  return fits && alpha.some((term) => term !== 0);
}
