/** Screens and smooths one system's signals, on the first frequency and as a pair. A base's go the same way as the rover's. */
import { Vector } from "../../math/views";
import { scratch, SCRATCH_BYTES, settings } from "../abi/blocks";
import {
  Codes,
  Epoch,
  NONE,
  RangeKind,
  SatelliteState,
  Signal,
  SignalChoice,
  Smoothing,
  System,
} from "../abi/generated";
import { bit } from "../base/bytes";
import { satelliteIndex } from "../base/satellites";
import { navigationStateOf } from "../navigation/navigation";
import { Range, range as first } from "./range";
import { choosePair, chooseSignals, OPEN_ROLE, Sighting, Sightings, SIGHTINGS_BYTES } from "./sightings";
import { Recency, Track, Tracker } from "./tracker";

/** Leaves room for a receiver clock that is a second off. Smaller blunders are for the monitor to find. */
const MAX_PSEUDORANGE_M = 4e8;
/** Code that leaves the carrier by this much on most satellites at once is a jump of the receiver's clock. */
const CLOCK_JUMP_M = 3;
const MIN_SATELLITES_FOR_JUMP = 3;
/** One carrier has no second to show its slips, so it is held to its Doppler in any environment. */
const MAX_LONE_DOPPLER_GAP_M = 1.0;
/** Of a pair from its first code. These are many times what an aircraft's multipath, noise and ionosphere give. */
const NOISY_GAP_M: f32 = 30;
const NOISY_STEP_M: f32 = 10;
/** No system has more in view. */
const MAX_SAMPLES = 32;

/** One quantity, from each of a system's satellites that has it. Its values follow its count. */
@unmanaged
class Samples {
  count: i32;

  private get values(): Vector {
    return changetype<Vector>(this).from(1);
  }

  /** A NaN is passed over. */
  add(value: f64): void {
    if (isNaN(value) || this.count == MAX_SAMPLES) return;
    const values = this.values;
    let index = this.count++;
    for (; index > 0 && values[index - 1] > value; index--) values[index] = values[index - 1];
    values[index] = value;
  }

  /** The upper of two; 0 where there is none. */
  get median(): f64 {
    return this.count == 0 ? 0 : this.values[this.count >> 1];
  }

  /** The median, where most are beyond CLOCK_JUMP_M; or else 0. */
  get jumpM(): f64 {
    let jumped = 0;
    for (let index = 0; index < this.count; index++) jumped += i32(abs(this.values[index]) > CLOCK_JUMP_M);
    return this.count >= MIN_SATELLITES_FOR_JUMP && 2 * jumped > this.count ? this.median : 0;
  }
}

const SAMPLES_BYTES: i32 = (1 + MAX_SAMPLES) * sizeof<f64>();
const firstInnovations = changetype<Samples>(scratch);
const pairInnovations = changetype<Samples>(scratch + SAMPLES_BYTES);
const dopplerGaps = changetype<Samples>(scratch + 2 * SAMPLES_BYTES);
const pairGaps = changetype<Samples>(scratch + 3 * SAMPLES_BYTES);
/** Of the system that was surveyed last. */
export const sightings = changetype<Sightings>(scratch + 4 * SAMPLES_BYTES);
if (4 * SAMPLES_BYTES + SIGHTINGS_BYTES > SCRATCH_BYTES) ERROR("the scratch room is too small");

/** What became of one satellite's signals. The states are SatelliteStates: requested, where it gives such a range. */
@unmanaged
class Outcome {
  firstState: i32;
  pairState: i32;
  /** A Codes. No fault of a satellite's orbit or clock shows in it. */
  codes: i32;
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
const pair = changetype<Range>(memory.data(offsetof<Range>(), 8));
/** Of the satellite that was tracked last. */
export const outcome = changetype<Outcome>(memory.data(offsetof<Outcome>()));

/**
 * Why a satellite's signals give no such range; or requested, where they do. Receivers fail far more often than
 * satellites, and on several at once, so the failures that show themselves are screened out here.
 */
function takeSignals(sighting: Sighting, epoch: Epoch, range: Range): SatelliteState {
  const hasOpen = sighting.has(OPEN_ROLE);
  if (range.kind != RangeKind.Pair) {
    if (!hasOpen) return SatelliteState.NoFirstSignal;
  } else if (sighting.hasProvisional && popcnt<i32>(sighting.bands) == 1 && hasOpen)
    return SatelliteState.NotOperational;
  else if (range.pair == NONE || !sighting.holds(range.pair)) return SatelliteState.NoPair;
  chooseSignals(sighting, epoch, range);
  if (!(abs(range.codeM) <= MAX_PSEUDORANGE_M)) return SatelliteState.BadRange;
  if (range.cn0DbHz != 0 && range.cn0DbHz < settings.minCn0DbHz) return SatelliteState.WeakSignal;
  const bands = bit(Signal.band(range.firstSignal)) | bit(Signal.band(range.secondSignal));
  return sighting.mismatchedBands & bands ? SatelliteState.CodeMismatch : SatelliteState.Requested;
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
  common.firstJumpM = firstInnovations.jumpM;
  common.pairJumpM = pairInnovations.jumpM;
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
export function trackSatellite(system: System, sighting: Sighting, kinds: i32, epoch: Epoch, tracker: Tracker): void {
  const prn = sighting.prn;
  const firstState = takeSignals(sighting, epoch, first);
  let pairState = takeSignals(sighting, epoch, pair);
  const gapM: f32 = pairState == SatelliteState.Requested ? <f32>abs(pair.pairGapM - common.pairGapM) : 0;
  outcome.codes = gapM > NOISY_GAP_M ? Codes.Apart : Codes.Agree;
  if (gapM > settings.environment.maxPairGapM) pairState = SatelliteState.PairGap;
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
  const track = tracker.find(satellite) || tracker.makeRoom(satellite, isWanted);
  if (!track) return;
  const goesOn = hasPair && !tracker.isAfterGap && track.pair.follows(pair);
  const hasStepped = goesOn && abs(<f32>pair.pairGapM - track.pairGapM) > NOISY_STEP_M;
  if (hasStepped && outcome.codes == Codes.Agree) outcome.codes = Codes.Stepped;
  smooth(tracker, hasFirst, hasPair, track);
  track.first.state = <u8>outcome.firstState;
  track.pair.state = <u8>outcome.pairState;
  track.cn0 = <u8>sighting.cn0(epoch);
  track.satellite = <u8>satellite;
  track.recency = <u8>Recency.ThisEpoch;
  track.isWanted = isWanted;
}
