/** Receivers fail far more often than satellites, and on several at once. These find the failures that show themselves. */
import { CN0_STEPS_PER_DB, Observation, Pair, pairFirstRole, pairSecondRole, SatelliteState } from "../abi/generated";
import { bit } from "../base/bytes";
import { bandOf } from "../base/signals";
import { OPEN_ROLE, Sighting } from "./sightings";

function bandBit(sighting: Sighting, role: i32): i32 {
  return bit(bandOf(changetype<Observation>(sighting.code(role))));
}

/** Why the tracking of a satellite that holds the pair is not trusted; or requested, where it is. */
export function screen(sighting: Sighting, pair: Pair, minCn0DbHz: f64): SatelliteState {
  // P(Y) is tracked without its code, so its strength says little.
  const open = sighting.code(OPEN_ROLE);
  if (open && open.cn0 != 0 && open.cn0 < minCn0DbHz * CN0_STEPS_PER_DB) return SatelliteState.WeakSignal;
  const bands = bandBit(sighting, pairFirstRole(pair)) | bandBit(sighting, pairSecondRole(pair));
  return sighting.mismatchedBands & bands ? SatelliteState.CodeMismatch : SatelliteState.Requested;
}
