/** Receivers fail far more often than satellites, and on several at once. These find the failures that show themselves. */
import { square } from "../../math/elementary";
import { Codes, SatelliteState, Settings, signalBand } from "../abi/generated";
import { bit } from "../base/bytes";
import { Range } from "./range";
import { Sighting } from "./sightings";

/** These are many times what an aircraft's multipath, noise and ionosphere give. */
const NOISY_GAP_M = 30;
const NOISY_STEP_M = 10;
const NOISY_SIGMAS = 5;

/** Of a range that has been weighed. No fault of a satellite's orbit or clock shows in this. */
export function compareCodes(usualPairGapM: f64, range: Range): Codes {
  const allowedM2 = NOISY_SIGMAS * NOISY_SIGMAS * range.reflectionM2;
  if (square(range.pairGapM - usualPairGapM) > NOISY_GAP_M * NOISY_GAP_M + allowedM2) return Codes.Apart;
  return square(range.pairGapStepM) > NOISY_STEP_M * NOISY_STEP_M + allowedM2 ? Codes.Stepped : Codes.Agree;
}

/** Why a range's tracking is not trusted; or requested, where it is. */
export function screen(settings: Settings, sighting: Sighting, range: Range): SatelliteState {
  if (range.cn0DbHz != 0 && range.cn0DbHz < settings.minCn0DbHz) return SatelliteState.WeakSignal;
  const bands = bit(signalBand(range.firstSignal)) | bit(signalBand(range.secondSignal));
  return sighting.mismatchedBands & bands ? SatelliteState.CodeMismatch : SatelliteState.Requested;
}
