/** The ionosphere on one frequency: the broadcast model of IS-GPS-200, and what it leaves. Angles are in half turns. */
import { square } from "../../math/single";
import { roughSin } from "../../math/trigonometry";
import { Band, Ionosphere, IONOSPHERE_TERMS, MAX_IONOSPHERE_AGE_S, Signal } from "../abi/generated";
import { SPEED_OF_LIGHT_M_S } from "../base/signals";
import { SECONDS_PER_DAY } from "../base/time";
import { Range } from "./range";
import { trueElevationDeg, Viewpoint } from "./viewpoint";

const MODEL_HZ: f32 = 1575.42e6;
const NIGHT_M: f32 = <f32>(5e-9 * SPEED_OF_LIGHT_M_S);
const DAY_S: f32 = <f32>SECONDS_PER_DAY;
/** The vertical sigma: near the geomagnetic equator, in the middle latitudes, and near the poles. */
const LOW_SIGMA_M: f32 = 9;
const MIDDLE_SIGMA_M: f32 = 4.5;
const HIGH_SIGMA_M: f32 = 6;
const LOW_UP_TO: f32 = 20.0 / 180;
const MIDDLE_UP_TO: f32 = 55.0 / 180;
/** Nor is the sigma less than this share of the correction. */
const LEFT_SHARE: f32 = 0.2;

function cosine(halfTurns: f32): f32 {
  return roughSin((halfTurns + 0.5) * Mathf.PI);
}

/** The slant delay per metre of vertical delay. */
export function obliquityAt(elevationDeg: f32): f32 {
  const rest = <f32>0.53 - elevationDeg / 180;
  return 1 + 16 * rest * rest * rest;
}

export function isInForce(ionosphere: Ionosphere, time: f64): bool {
  return ionosphere.time != 0 && abs(time - ionosphere.time) <= MAX_IONOSPHERE_AGE_S;
}

/** What the day adds to the night's vertical delay. */
function daytimeM(ionosphere: Ionosphere, geomagnetic: f32, longitude: f32, time: f64): f32 {
  let amplitudeS: f32 = 0;
  let periodS: f32 = 0;
  for (let term = IONOSPHERE_TERMS - 1; term >= 0; term--) {
    amplitudeS = amplitudeS * geomagnetic + <f32>ionosphere.alpha(term);
    periodS = periodS * geomagnetic + <f32>ionosphere.beta(term);
  }
  const localS = (DAY_S / 2) * longitude + <f32>(<u32>time % SECONDS_PER_DAY);
  const phase = (Mathf.PI * 2 * (localS - DAY_S * floor(localS / DAY_S) - 50400)) / max<f32>(periodS, 72000);
  if (!(abs(phase) < 1.57 && amplitudeS > 0)) return 0;
  return <f32>SPEED_OF_LIGHT_M_S * amplitudeS * (1 - square(phase) / 2 + square(square(phase)) / 24);
}

/** For a range of one frequency that has its direction and its elevation. Takes off the delay, and gives the variance. */
export function correctIonosphere(ionosphere: Ionosphere, viewpoint: Viewpoint, range: Range): void {
  const hasModel = viewpoint.givesElevations && isInForce(ionosphere, range.time);
  let verticalM = NIGHT_M;
  let sigmaM = LOW_SIGMA_M;
  let elevationDeg = range.elevationDeg;
  if (viewpoint.givesElevations) {
    elevationDeg = trueElevationDeg(range);
    const reach =
      (<f32>0.0137 / (elevationDeg / 180 + 0.11) - 0.022) /
      max<f32>(sqrt(square(range.east) + square(range.north)), 1e-6);
    const latitude = min<f32>(max<f32>(viewpoint.latitude + reach * range.north, -0.416), 0.416);
    const longitude = viewpoint.longitude + (reach * range.east) / cosine(latitude);
    const geomagnetic = latitude + 0.064 * cosine(longitude - 1.617);
    if (abs(geomagnetic) > LOW_UP_TO) sigmaM = abs(geomagnetic) > MIDDLE_UP_TO ? HIGH_SIGMA_M : MIDDLE_SIGMA_M;
    if (hasModel) verticalM += daytimeM(ionosphere, geomagnetic, longitude, range.time);
  }
  const scale = square(MODEL_HZ / <f32>Band.frequencyHz(Signal.band(range.firstSignal)));
  range.codeM -= scale * obliquityAt(elevationDeg) * verticalM;
  sigmaM = hasModel ? max(sigmaM, LEFT_SHARE * verticalM) : 2 * sigmaM;
  range.ionosphereM2 = square(scale * obliquityAt(range.elevationDeg) * sigmaM);
}
