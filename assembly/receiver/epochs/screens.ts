/** Receivers fail far more often than satellites, and on several at once. These find the failures that show themselves. */
import { SatelliteState, Settings, signalBand } from "../abi/generated";
import { bit } from "../base/bytes";
import { Range } from "./range";
import { Sighting } from "./sightings";

/** Why a range's tracking is not trusted; or requested, where it is. */
export function screen(settings: Settings, sighting: Sighting, range: Range): SatelliteState {
  if (range.cn0DbHz != 0 && range.cn0DbHz < settings.minCn0DbHz) return SatelliteState.WeakSignal;
  const bands = bit(signalBand(range.firstSignal)) | bit(signalBand(range.secondSignal));
  return sighting.mismatchedBands & bands ? SatelliteState.CodeMismatch : SatelliteState.Requested;
}
