/** The nominal range errors that arise at the receiver, for ionosphere-free code smoothed over 100 s. */
import { UserModel } from "../abi/generated";
import { exp, larger, smaller, square } from "../../math/elementary";
import { Vector } from "../../math/views";

/** What the DO-229 correction leaves, at the zenith. */
export const TROPOSPHERE_SIGMA_M = 0.12;

const GALILEO_STEP_DEG = 5.0;
const GALILEO_STEPS = 17;
/** At 5, 10 ... 90 degrees. */
// prettier-ignore
const GALILEO_SIGMAS_M = changetype<Vector>(memory.data<f64>([
  0.4529, 0.3553, 0.3063, 0.2638, 0.2593, 0.2555, 0.2504, 0.2438, 0.2396,
  0.2359, 0.2339, 0.2302, 0.2295, 0.2278, 0.2297, 0.231, 0.2274, 0.2277,
]));

/** Multipath and receiver noise. Below 5 degrees, Galileo's table is extrapolated, so it keeps growing. */
export function userVarianceM2(model: UserModel, elevationDeg: f64): f64 {
  if (model == UserModel.Galileo) {
    const steps = elevationDeg / GALILEO_STEP_DEG - 1;
    const below = <i32>smaller(larger(steps, 0), GALILEO_STEPS - 1);
    const lowerM = GALILEO_SIGMAS_M[below];
    return square(lowerM + (steps - below) * (GALILEO_SIGMAS_M[below + 1] - lowerM));
  }
  if (model == UserModel.DualFrequency) return square(0.4) + square(0.34 + 0.4 * exp(elevationDeg * (-1 / 14.0)));
  const multipathM = 0.13 + 0.53 * exp(elevationDeg * (-1 / 10.0));
  const noiseM = 0.15 + 0.43 * exp(elevationDeg * (-1 / 6.9));
  return square(multipathM) + square(noiseM);
}

/** What a combination leaves of the ionosphere. The older models leave it out. */
export function ionosphereVarianceM2(model: UserModel, elevationDeg: f64): f64 {
  return model == UserModel.DualFrequency ? square(40 / (261 + square(elevationDeg)) + 0.018) : 0;
}
