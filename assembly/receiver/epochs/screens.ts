/** Receivers fail far more often than satellites, and on several at once. These find the failures that show themselves. */
import { Codes, SatelliteState, Settings, signalBand } from "../abi/generated";
import { bit } from "../base/bytes";
import { Range } from "./range";
import { Sighting } from "./sightings";

/** These are many times what an aircraft's multipath, noise and ionosphere give. */
const NOISY_GAP_M: f32 = 30;
const NOISY_STEP_M: f32 = 10;

/** No fault of a satellite's orbit or clock shows in this. */
export function compareCodes(pairGapM: f32, pairGapStepM: f32): Codes {
  if (abs(pairGapM) > NOISY_GAP_M) return Codes.Apart;
  return abs(pairGapStepM) > NOISY_STEP_M ? Codes.Stepped : Codes.Agree;
}

/** Why a range's tracking is not trusted; or requested, where it is. */
export function screen(settings: Settings, sighting: Sighting, range: Range): SatelliteState {
  if (range.cn0DbHz != 0 && range.cn0DbHz < settings.minCn0DbHz) return SatelliteState.WeakSignal;
  const bands = bit(signalBand(range.firstSignal)) | bit(signalBand(range.secondSignal));
  return sighting.mismatchedBands & bands ? SatelliteState.CodeMismatch : SatelliteState.Requested;
}
