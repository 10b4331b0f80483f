/** Screens and smooths one system's signals, on the first frequency and as a pair. A base's go the same way as the rover's. */
import { settings } from "../abi/blocks";
import { Epoch, NONE, RangeKind, SatelliteState, SignalChoice, Smoothing, System } from "../abi/generated";
import { satelliteIndex } from "../base/satellites";
import { navigationStateOf } from "../navigation/navigation";
import { chooseSignals } from "./choose-signals";
import { choosePair } from "./pairs";
import { Range } from "./range";
import { Samples } from "./samples";
import { screen } from "./screens";
import { OPEN_ROLE, Sighting } from "./sightings";
import { Recency, Track } from "./track";
import { Tracker } from "./tracker";
import {
  dopplerGaps,
  firstInnovations,
  pairGaps,
  pairInnovations,
  pairRange as pair,
  range as first,
  sightings,
} from "./workroom";

/** Leaves room for a receiver clock that is a second off. Smaller blunders are for the monitor to find. */
const MAX_PSEUDORANGE_M = 4e8;
/** Code that leaves the carrier by this much on most satellites at once is a jump of the receiver's clock. */
const CLOCK_JUMP_M = 3;
const MIN_SATELLITES_FOR_JUMP = 3;
/** One carrier has no second to show its slips, so it is held to its Doppler in any environment. */
const MAX_LONE_DOPPLER_GAP_M = 1.0;

/** What became of one satellite's signals. The states are SatelliteStates: requested, where it gives such a range. */
@unmanaged
export class Outcome {
  firstState: i32;
  pairState: i32;
  /** How far the pair has strayed from its first code, and by how much in this epoch. */
  pairGapM: f32;
  pairGapStepM: f32;
}

/** What all of one system's ranges have in common. Each is surveyed by itself, so that its fault reaches no other. */
@unmanaged
class Common {
  /** Many receivers step their clock in the code and not in the carrier, or the other way round. */
  firstJumpM: f64;
  pairJumpM: f64;
  carrierJumpM: f64;
  /** The receiver's own delay between the two signals. */
  pairGapM: f64;
}

const common = changetype<Common>(memory.data(offsetof<Common>()));

/** Why a satellite's signals give no such range; or requested, where they do. */
function takeSignals(sighting: Sighting, epoch: Epoch, range: Range): SatelliteState {
  const hasOpen = sighting.has(OPEN_ROLE);
  if (range.kind != RangeKind.Pair) {
    if (!hasOpen) return SatelliteState.NoFirstSignal;
  } else if (sighting.hasProvisional && popcnt<i32>(sighting.bands) == 1 && hasOpen)
    return SatelliteState.NotOperational;
  else if (range.pair == NONE || !sighting.holds(range.pair)) return SatelliteState.NoPair;
  chooseSignals(sighting, epoch, range);
  return abs(range.codeM) <= MAX_PSEUDORANGE_M ? screen(settings, sighting, range) : SatelliteState.BadRange;
}

function jumpOf(innovations: Samples): f64 {
  const count = innovations.count;
  return count >= MIN_SATELLITES_FOR_JUMP && 2 * innovations.countBeyond(CLOCK_JUMP_M) > count ? innovations.median : 0;
}

/** Gathers the sightings of a system, chooses its pair, and finds what its ranges have in common. */
export function surveySystem(system: System, epoch: Epoch, tracker: Tracker): void {
  sightings.gather(epoch, system, settings.signals == SignalChoice.L1l5);
  first.kind = RangeKind.Single;
  first.pair = NONE;
  pair.kind = RangeKind.Pair;
  pair.pair = tracker.pairs[system] = choosePair(settings.signals, system, sightings, tracker.lastPairs[system]);
  firstInnovations.count = pairInnovations.count = dopplerGaps.count = pairGaps.count = 0;
  for (let index = 0; index < sightings.count; index++) {
    const sighting = sightings.at(index);
    const track = tracker.find(satelliteIndex(system, sighting.prn));
    if (pair.pair != NONE && sighting.holds(pair.pair)) tracker.lastPairs[system] = pair.pair;
    const hasPair = takeSignals(sighting, epoch, pair) == SatelliteState.Requested;
    if (hasPair) pairGaps.add(pair.pairGapM);
    if (!track) continue;
    if (hasPair && track.pairBreakOf(tracker.isAfterGap, tracker.intervalS, pair) == Smoothing.Settling)
      pairInnovations.add(track.pair.innovationM(pair));
    if (takeSignals(sighting, epoch, first) != SatelliteState.Requested) continue;
    if (track.first.breakOf(tracker.isAfterGap, first) != Smoothing.Settling) continue;
    firstInnovations.add(track.first.innovationM(first));
    dopplerGaps.add(track.dopplerGapM(tracker.intervalS, first));
  }
  common.firstJumpM = jumpOf(firstInnovations);
  common.pairJumpM = jumpOf(pairInnovations);
  common.carrierJumpM = dopplerGaps.count >= MIN_SATELLITES_FOR_JUMP ? dopplerGaps.median : 0;
  common.pairGapM = pairGaps.median;
}

function smooth(tracker: Tracker, hasFirst: bool, hasPair: bool, track: Track): void {
  const intervalS = tracker.intervalS;
  let firstBreak = hasFirst ? track.first.breakOf(tracker.isAfterGap, first) : Smoothing.Gap;
  let pairBreak = hasPair ? track.pairBreakOf(tracker.isAfterGap, intervalS, pair) : Smoothing.Gap;
  if (firstBreak == Smoothing.Settling) {
    // What a vehicle's changing acceleration hides from two Dopplers grows with the cube of the time between them.
    const stretch = intervalS > 1 ? intervalS * (tracker.isBase ? 1 : intervalS * intervalS) : 1;
    const gapM = abs(track.dopplerGapM(intervalS, first) - common.carrierJumpM) / stretch;
    const maxGapM = settings.environment.maxDopplerGapM;
    // Where the carriers have parted, only the Doppler of close epochs can say that it was the second which slipped.
    const isInDoubt = pairBreak == Smoothing.Slip && !(gapM <= maxGapM && intervalS < 2);
    if (isInDoubt || gapM > min(maxGapM, MAX_LONE_DOPPLER_GAP_M)) firstBreak = Smoothing.Slip;
    if (gapM > maxGapM && pairBreak == Smoothing.Settling) pairBreak = Smoothing.Slip;
  }
  if (hasFirst) track.first.smooth(firstBreak, common.firstJumpM, intervalS, first);
  else track.first.steps = 0;
  if (hasPair) track.pair.smooth(pairBreak, common.pairJumpM, intervalS, pair);
  else track.pair.steps = 0;
  track.rateMPerS = first.rateMPerS;
  track.geometryFreeM = pair.geometryFreeM;
  track.pairGapM = <f32>pair.pairGapM;
}

/** What is wrong with the navigation data comes first, unless there is no such range at all. */
function withNavigation(state: SatelliteState, system: System, prn: i32, range: Range, time: f64): SatelliteState {
  const isAbsent = state == SatelliteState.NoPair || state == SatelliteState.NoFirstSignal;
  if (isAbsent || state == SatelliteState.NotOperational || state == SatelliteState.BadRange) return state;
  const navigation = navigationStateOf(system, prn, range.pair, time);
  return navigation == SatelliteState.Requested ? state : navigation;
}

/**
 * For a sighting of the system that was surveyed last. `kinds` has a bit for each RangeKind that may be used. A satellite
 * that only lacks navigation data is smoothed too, so that it is settled when that comes.
 */
export function trackSatellite(
  system: System,
  sighting: Sighting,
  kinds: i32,
  epoch: Epoch,
  tracker: Tracker,
  outcome: Outcome,
): void {
  const prn = sighting.prn;
  const firstState = takeSignals(sighting, epoch, first);
  let pairState = takeSignals(sighting, epoch, pair);
  outcome.pairGapM = pairState == SatelliteState.Requested ? <f32>(pair.pairGapM - common.pairGapM) : 0;
  outcome.pairGapStepM = 0;
  if (abs(outcome.pairGapM) > settings.environment.maxPairGapM) pairState = SatelliteState.PairGap;
  outcome.firstState = withNavigation(firstState, system, prn, first, epoch.time);
  outcome.pairState = withNavigation(pairState, system, prn, pair, epoch.time);
  const hasFirst = firstState == SatelliteState.Requested;
  const hasPair = pairState == SatelliteState.Requested;
  if (!hasFirst && !hasPair) return;

  const pairs = 1 << RangeKind.Pair;
  const isWanted =
    (outcome.pairState == SatelliteState.Requested && (kinds & pairs) != 0) ||
    (outcome.firstState == SatelliteState.Requested && (kinds & ~pairs) != 0);
  const satellite = satelliteIndex(system, prn);
  const track = tracker.find(satellite) || tracker.makeRoom(isWanted);
  if (!track) return;
  if (hasPair && !tracker.isAfterGap && track.pair.follows(pair))
    outcome.pairGapStepM = <f32>pair.pairGapM - track.pairGapM;
  smooth(tracker, hasFirst, hasPair, track);
  track.first.state = <u8>outcome.firstState;
  track.pair.state = <u8>outcome.pairState;
  track.cn0 = <u8>sighting.cn0(epoch);
  track.satellite = <u8>satellite;
  track.recency = <u8>Recency.ThisEpoch;
  track.isWanted = isWanted;
}
