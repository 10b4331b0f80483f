/** From an epoch's observations to the monitor's request, with the reason for each satellite that is left out. */
import { Request } from "../../monitor/abi/generated";
import { settings } from "../abi/blocks";
import { Epoch, NONE, Pair, SatelliteState, System, SYSTEMS, Verdict, VERDICT_BYTES } from "../abi/generated";
import { Bytes, bytesOf } from "../base/bytes";
import { satelliteIndex } from "../base/satellites";
import { navigationStateOf } from "../navigation/navigation";
import { forgetTracked, markTracked } from "../navigation/store";
import { Combination, combine } from "./combination";
import { choosePair } from "./pairs";
import { forgetHint, writeRequest } from "./request";
import { screen } from "./screens";
import { forgetStart } from "./search-start";
import { Sighting, Sightings } from "./sightings";
import { beginSmoothing, forgetSmoothing, observe, smoothSystem } from "./smoothing";

/** Leaves room for a receiver clock that is a second off. Smaller blunders are for the monitor to find. */
const MAX_PSEUDORANGE_M = 4e8;

const combination = changetype<Combination>(memory.data(offsetof<Combination>()));
/** By system: the pair that was used last, or NONE. */
const lastPairs = changetype<Bytes>(memory.data(SYSTEMS));

export function forgetEpochs(): void {
  for (let system = 0; system < SYSTEMS; system++) lastPairs[system] = NONE;
  forgetSmoothing();
  forgetHint();
  forgetStart();
}

/** A satellite that only lacks navigation data is smoothed, so that it is settled when that comes. */
function takeSatellite(sighting: Sighting, system: System, pair: Pair, epoch: Epoch): SatelliteState {
  if (!sighting.holds(pair)) return SatelliteState.NoPair;
  lastPairs[system] = pair;
  combine(sighting, pair, epoch, combination);
  if (!(abs(combination.codeM) <= MAX_PSEUDORANGE_M)) return SatelliteState.BadRange;
  const navigation = navigationStateOf(system, sighting.prn, pair, epoch.time);
  const tracking = screen(sighting, pair, settings.minCn0DbHz);
  const isWanted = navigation == SatelliteState.Requested;
  if (tracking != SatelliteState.Requested) return isWanted ? tracking : navigation;
  return observe(system, sighting.prn, combination, isWanted) || !isWanted ? navigation : SatelliteState.Dropped;
}

function takeSystem(system: System, epoch: Epoch, sightings: Sightings, verdict: Verdict): void {
  sightings.gather(epoch, system);
  const pair = choosePair(settings.signals, system, sightings, lastPairs[system]);
  verdict.setPairs(system, pair);
  for (let index = 0; index < sightings.count; index++) {
    const sighting = sightings.at(index);
    const satellite = verdict.satellites(verdict.count++);
    markTracked(satelliteIndex(system, sighting.prn));
    satellite.system = system;
    satellite.prn = sighting.prn;
    satellite.state = takeSatellite(sighting, system, pair, epoch);
  }
  smoothSystem(system);
}

/** Writes the request, and the verdict's time, pairs and satellites. */
export function takeEpoch(epoch: Epoch, verdict: Verdict, request: Request): void {
  bytesOf(verdict).clear(VERDICT_BYTES);
  verdict.time = epoch.time;
  forgetTracked();
  beginSmoothing(epoch.time, epoch.restarted != 0);
  // The request is written last, and until then its block is room to work in.
  const sightings = changetype<Sightings>(request);
  for (let system = 0; system < SYSTEMS; system++)
    if (settings.systems & (1 << system)) takeSystem(system, epoch, sightings, verdict);
  writeRequest(verdict, request);
}
