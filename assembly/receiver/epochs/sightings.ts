/** An epoch's observations of one system, sorted by satellite and by the role that each signal can play in a pair. */
import {
  MAX_PRN,
  Epoch,
  MAX_CODE_MISMATCH_M,
  NONE,
  Observation,
  Pair,
  pairFirstRole,
  pairSecondRole,
  ROLES,
  signalBand,
  signalIsProvisional,
  signalRank,
  signalRole,
  System,
} from "../abi/generated";
import { bit, bytesOf } from "../base/bytes";
import { isSatellite } from "../base/satellites";
import { bandOf, entryOf } from "../base/signals";
import { correctionsOf } from "../navigation/corrections";

/** The open signal of the first frequency. */
export const OPEN_ROLE = 0;

/** False for 0 and for a NaN. */
@inline
export function isGiven(measurement: f64): bool {
  return abs(measurement) > 0;
}

/** Until its satellite says otherwise, a provisional signal is taken to be flagged unhealthy. */
function isCalledHealthy(observation: Observation, time: f64): bool {
  const corrections = correctionsOf(observation.system, observation.prn, time);
  return corrections ? corrections.isSignalHealthy != 0 : false;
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
    return this.has(pairFirstRole(pair)) && this.has(pairSecondRole(pair));
  }

  /** `takesProvisional` says that the user asked for signals that are not yet operational. */
  add(epoch: Epoch, index: i32, takesProvisional: bool): void {
    const observation = epoch.observations(index);
    const entry = entryOf(observation);
    const role = signalRole(entry);
    if (role == NONE || !isGiven(observation.pseudorangeM)) return;
    if (signalIsProvisional(entry) && !takesProvisional && !isCalledHealthy(observation, epoch.time)) {
      this.hasProvisional = true;
      return;
    }
    const band = signalBand(entry);
    for (let other = 0; this.bands & bit(band) && other < ROLES; other++) {
      const held = this.code(other, epoch);
      if (!this.has(other) || bandOf(held) != band) continue;
      if (abs(held.pseudorangeM - observation.pseudorangeM) > MAX_CODE_MISMATCH_M)
        this.mismatchedBands |= <u8>bit(band);
    }
    this.bands |= <u8>bit(band);
    if (this.has(role) && signalRank(entryOf(this.code(role, epoch))) <= signalRank(entry)) return;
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
