/** From an epoch's observations of one system to each satellite's code and carrier: a pair's, or the first frequency's. */
import {
  Band,
  CN0_STEPS_PER_DB,
  Epoch,
  MAX_CODE_MISMATCH_M,
  MAX_PRN,
  NONE,
  Observation,
  Pair,
  pairChoices,
  PAIRS_PER_CHOICE,
  ROLES,
  Signal,
  SignalChoice,
  SIGNALS_PER_SYSTEM,
  System,
  SYSTEMS,
} from "../abi/generated";
import { bit, bytesOf } from "../base/bytes";
import { isSatellite } from "../base/satellites";
import { bandOf, entryOf, ionosphereFree, SPEED_OF_LIGHT_M_S } from "../base/signals";
import { correctionsOf } from "../navigation/corrections";
import { isServed } from "../navigation/navigation";
import { Range } from "./range";

/** The open signal of the first frequency. */
export const OPEN_ROLE = 0;

/** False for 0 and for a NaN. */
@inline
function isGiven(measurement: f64): bool {
  return abs(measurement) > 0;
}

/** Until its satellite says otherwise, a provisional signal is taken to be flagged unhealthy. */
function isCalledHealthy(observation: Observation, time: f64): bool {
  const corrections = correctionsOf(observation.system, observation.prn, time);
  return corrections ? corrections.isSignalHealthy != 0 : false;
}

/** Of the open signals of `systems`, which has a bit for each. */
export function strongestDbHz(systems: i32, epoch: Epoch): f32 {
  let strongest = 0;
  for (let index = 0; index < epoch.count; index++) {
    const observation = epoch.observations(index);
    if (observation.cn0 <= strongest || !isSatellite(observation.system, observation.prn)) continue;
    const isOpen = Signal.role(entryOf(observation)) == OPEN_ROLE && isGiven(observation.pseudorangeM);
    if (isOpen && systems & bit(observation.system)) strongest = observation.cn0;
  }
  return <f32>strongest / <f32>CN0_STEPS_PER_DB;
}

/** One satellite. Behind its fields it has, for each role, the index in the epoch of its best code's observation. */
@unmanaged
export class Sighting {
  prn: u8;
  /** Bit k: two codes of band k disagree. */
  mismatchedBands: u8;
  /** Bit k: it has a code on band k. */
  bands: u8;
  /** It has a signal that is not yet operational, which was passed over. */
  hasProvisional: bool;
  /** Bit k: it has a code in role k. */
  private roles: u8;


  @inline
  has(role: i32): bool {
    return (this.roles & bit(role)) != 0;
  }

  /** Of a role that it has. */
  @inline
  code(role: i32, epoch: Epoch): Observation {
    return epoch.observations(bytesOf(this)[offsetof<Sighting>() + role]);
  }

  /** Of the open signal; 0 without one. P(Y) is tracked without its code, so its strength says little. */
  cn0(epoch: Epoch): i32 {
    return this.has(OPEN_ROLE) ? this.code(OPEN_ROLE, epoch).cn0 : 0;
  }

  holds(pair: Pair): bool {
    return this.has(Pair.firstRole(pair)) && this.has(Pair.secondRole(pair));
  }

  /** `takesProvisional` says that the user asked for signals that are not yet operational. */
  add(epoch: Epoch, index: i32, takesProvisional: bool): void {
    const observation = epoch.observations(index);
    const entry = entryOf(observation);
    const role = Signal.role(entry);
    if (role == NONE || !isGiven(observation.pseudorangeM)) return;
    if (Signal.isProvisional(entry) && !takesProvisional && !isCalledHealthy(observation, epoch.time)) {
      this.hasProvisional = true;
      return;
    }
    const band = Signal.band(entry);
    for (let other = 0; this.bands & bit(band) && other < ROLES; other++) {
      const held = this.code(other, epoch);
      if (!this.has(other) || bandOf(held) != band) continue;
      if (abs(held.pseudorangeM - observation.pseudorangeM) > MAX_CODE_MISMATCH_M)
        this.mismatchedBands |= <u8>bit(band);
    }
    this.bands |= <u8>bit(band);
    if (this.has(role) && Signal.rank(entryOf(this.code(role, epoch))) <= Signal.rank(entry)) return;
    this.roles |= <u8>bit(role);
    bytesOf(this)[offsetof<Sighting>() + role] = index;
  }
}

const SIGHTING_BYTES: i32 = <i32>offsetof<Sighting>() + ROLES;

/** In the order of the epoch. Behind them is the place of each number, from 1. */
@unmanaged
export class Sightings {
  count: i32;


  @inline
  at(index: i32): Sighting {
    return changetype<Sighting>(bytesOf(this).from(<i32>offsetof<Sightings>() + index * SIGHTING_BYTES));
  }

  gather(epoch: Epoch, system: System, takesProvisional: bool): void {
    const places = bytesOf(this.at(MAX_PRN));
    this.count = 0;
    places.clear(MAX_PRN + 1);
    for (let index = 0; index < epoch.count; index++) {
      const observation = epoch.observations(index);
      const prn = observation.prn;
      if (observation.system != system || !isSatellite(system, prn)) continue;
      if (places[prn] == 0) {
        const sighting = this.at(this.count);
        bytesOf(sighting).clear(SIGHTING_BYTES);
        sighting.prn = <u8>prn;
        places[prn] = ++this.count;
      }
      this.at(places[prn] - 1).add(epoch, index, takesProvisional);
    }
  }

  countHolding(pair: Pair): i32 {
    let count = 0;
    for (let index = 0; index < this.count; index++) count += i32(this.at(index).holds(pair));
    return count;
  }
}

export const SIGHTINGS_BYTES: i32 = <i32>offsetof<Sightings>() + MAX_PRN * SIGHTING_BYTES + MAX_PRN + 1;

/**
 * All of a system's satellites use one pair in an epoch: the receiver delays each pair differently, and the system's clock
 * takes up only what they all share. A pair is taken when it has this share of the satellites that the best-supplied pair has.
 */
const PERCENT_TO_TAKE = 75;
/** It is then kept down to this share, because a change restarts the smoothing of the whole constellation. */
const PERCENT_TO_KEEP = 50;

/** The pair of that rank, best first; or NONE. */
function candidate(choice: SignalChoice, system: System, rank: i32): i32 {
  const pair = pairChoices((choice * SYSTEMS + system) * PAIRS_PER_CHOICE + rank);
  return pair != NONE && isServed(pair) ? pair : NONE;
}

/** The best pair that at least `hundredths` / 100 satellites hold. There must be one. */
function bestWith(hundredths: i32, choice: SignalChoice, system: System, sightings: Sightings): Pair {
  let pair = NONE;
  for (let rank = 0; rank < PAIRS_PER_CHOICE; rank++) {
    pair = candidate(choice, system, rank);
    if (pair != NONE && 100 * sightings.countHolding(pair) >= hundredths) break;
  }
  return pair;
}

/** `last` was used last, or is NONE. A better pair takes over when it has as many, and a worse one when it has far more. */
export function choosePair(choice: SignalChoice, system: System, sightings: Sightings, last: i32): Pair {
  if (choice == SignalChoice.L1) return NONE;
  const hasLast = last != NONE && isServed(last);
  const held = hasLast ? 100 * sightings.countHolding(last) : 0;
  if (held > PERCENT_TO_KEEP * sightings.count) return bestWith(held, choice, system, sightings);
  let most = 0;
  for (let rank = 0; rank < PAIRS_PER_CHOICE; rank++) {
    const pair = candidate(choice, system, rank);
    if (pair != NONE) most = max(most, sightings.countHolding(pair));
  }
  if (hasLast && (most == 0 || held > PERCENT_TO_KEEP * most)) return last;
  return bestWith(PERCENT_TO_TAKE * most, choice, system, sightings);
}

/** Any carrier of the band will do: some receivers give the P(Y) code on L1 without one of its own. */
function carrierOf(code: Observation, sighting: Sighting, epoch: Epoch): Observation {
  if (isGiven(code.carrierCycles)) return code;
  const open = sighting.code(OPEN_ROLE, epoch);
  if (sighting.has(OPEN_ROLE) && isGiven(open.carrierCycles) && bandOf(open) == bandOf(code)) return open;
  for (let index = 0; index < epoch.count; index++) {
    const other = epoch.observations(index);
    const isSibling = other.prn == code.prn && other.system == code.system && bandOf(other) == bandOf(code);
    if (isSibling && isGiven(other.carrierCycles)) return other;
  }
  return code;
}

function carrierMetres(carrier: Observation): f64 {
  if (!isGiven(carrier.carrierCycles)) return NaN;
  return (carrier.carrierCycles * SPEED_OF_LIGHT_M_S) / Band.frequencyHz(bandOf(carrier));
}

function rateMPerS(carrier: Observation): f32 {
  const wavelengthM = <f32>SPEED_OF_LIGHT_M_S / <f32>Band.frequencyHz(bandOf(carrier));
  return abs(carrier.dopplerHz) > 0 ? -carrier.dopplerHz * wavelengthM : NaN;
}

/** For a satellite that has the range's signals. */
export function chooseSignals(sighting: Sighting, epoch: Epoch, range: Range): void {
  const pair = range.pair;
  const first = sighting.code(pair == NONE ? OPEN_ROLE : Pair.firstRole(pair), epoch);
  const firstCarrier = carrierOf(first, sighting, epoch);
  range.cn0DbHz = <f32>sighting.cn0(epoch) / <f32>CN0_STEPS_PER_DB;
  range.codeM = first.pseudorangeM;
  range.carrierM = carrierMetres(firstCarrier);
  range.firstSignal = range.secondSignal = entryOf(first);
  range.carriers = <u16>firstCarrier.signal;
  range.lossOfLock = firstCarrier.lossOfLock != 0;
  if (pair == NONE) {
    range.rateMPerS = rateMPerS(firstCarrier);
    return;
  }
  const second = sighting.code(Pair.secondRole(pair), epoch);
  const secondCarrier = carrierOf(second, sighting, epoch);
  const secondM = carrierMetres(secondCarrier);
  range.geometryFreeM = range.carrierM - secondM;
  range.carrierM = ionosphereFree(pair, range.carrierM, secondM);
  range.codeM = ionosphereFree(pair, first.pseudorangeM, second.pseudorangeM);
  range.pairGapM = range.codeM - first.pseudorangeM;
  range.secondSignal = entryOf(second);
  range.carriers = <u16>((pair * SIGNALS_PER_SYSTEM + firstCarrier.signal) * SIGNALS_PER_SYSTEM + secondCarrier.signal);
  range.lossOfLock = range.lossOfLock || secondCarrier.lossOfLock != 0;
}
