/**
 * Notices when the ranges contradict their error model, as when an aircraft's is applied in a street. No one fault can
 * give the evidence: it takes several satellites in a short time. The levels are then withheld, and never changed.
 */
import { Table } from "../../math/views";
import {
  Codes,
  MISFIT_HOLD_S,
  MISFIT_SUSPECTS,
  MISFIT_WINDOW_S,
  SATELLITES,
  SatelliteState,
  Settings,
  Smoothing,
  Tracked,
  Verdict,
} from "../abi/generated";
import { bytesOf } from "../base/bytes";
import { satelliteIndex } from "../base/satellites";
import { hasReflections } from "../epochs/ranging";

const MAX_SUSPECTS = 8;

/** Two breaks of a carrier this close together are not one event. */
const UNSTEADY_S = 10;
/** How many epochs of one kind are remembered. */
const MAX_BALANCE = 60;

/** A satellite, or a constellation that may be faulty as a whole. The times are of its last such sign; 0 for none. */
@unmanaged
class Suspect {
  key: i32;
  /** Of any of the signs below. */
  seenAt: u32;
  /** Its two codes stepped apart, or stood far apart. */
  noisyAt: u32;
  apartAt: u32;
  /** Its carrier broke; and did so again. */
  brokenAt: u32;
  unsteadyAt: u32;
  excludedAt: u32;
  /** The satellite that was. */
  excluded: i32;
}

const SUSPECTS_BYTES: i32 = MAX_SUSPECTS * offsetof<Suspect>();
const suspects = changetype<Table<Suspect>>(memory.data(SUSPECTS_BYTES, 8));
let provenAt: u32 = 0;
let lastEpochAt: u32 = 0;
/** The epochs in which a satellite's codes disagreed, less those in which none did. */
let signBalance = 0;

export function forgetMisfit(): void {
  bytesOf(suspects).clear(SUSPECTS_BYTES);
  provenAt = lastEpochAt = signBalance = 0;
}

/** Time that has gone back forgets nothing that is near. */
function isWithin(spanS: i32, then: u32, now: u32): bool {
  return then != 0 && abs(<i32>(now - then)) <= spanS;
}

/** Its own entry, or else the one whose last sign is the oldest. */
function suspectFor(key: i32, now: u32): Suspect {
  let found = suspects.at(0);
  for (let index = 1; index < MAX_SUSPECTS && found.key != key; index++) {
    const suspect = suspects.at(index);
    if (suspect.key == key || now - suspect.seenAt > now - found.seenAt) found = suspect;
  }
  if (found.key != key) bytesOf(found).clear(offsetof<Suspect>());
  found.key = key;
  found.seenAt = now;
  return found;
}

function isKnownNoisy(key: i32, now: u32): bool {
  for (let index = 0; index < MAX_SUSPECTS; index++) {
    const suspect = suspects.at(index);
    if (suspect.key == key && isWithin(MISFIT_WINDOW_S, suspect.noisyAt, now)) return true;
  }
  return false;
}

function noteTracking(satellite: Tracked, own: i32, now: u32): void {
  if (satellite.codes != Codes.Agree) suspectFor(own, now).noisyAt = now;
  if (satellite.codes == Codes.Apart) suspectFor(own, now).apartAt = now;
  if (satellite.smoothing != Smoothing.LossOfLock && satellite.smoothing != Smoothing.Slip) return;
  const suspect = suspectFor(own, now);
  if (isWithin(UNSTEADY_S, suspect.brokenAt, now)) suspect.unsteadyAt = now;
  suspect.brokenAt = now;
}

function noteSigns(settings: Settings, satellite: Tracked, now: u32): void {
  const state = satellite.state;
  if (state != SatelliteState.Used && state != SatelliteState.Excluded && state != SatelliteState.NoFix) return;
  const own = satelliteIndex(satellite.system, satellite.prn);
  // A model of reflections allows for all that tracking shows.
  if (!hasReflections(settings.environment)) noteTracking(satellite, own, now);
  if (state != SatelliteState.Excluded) return;
  // A fault of a constellation that the budget has to reckon with may be blamed on any of its satellites.
  const mayFailWhole = settings.constellations(satellite.system).pConst > settings.budget.pThres;
  const suspect = suspectFor(mayFailWhole ? SATELLITES + satellite.system : own, now);
  suspect.excludedAt = now;
  suspect.excluded = own;
}

function hasSignAt(now: u32): bool {
  for (let index = 0; index < MAX_SUSPECTS; index++) if (suspects.at(index).noisyAt == now) return true;
  return false;
}

function isProven(now: u32): bool {
  let noisy = 0;
  let excluded = 0;
  let besideExclusion = 0;
  for (let index = 0; index < MAX_SUSPECTS; index++) {
    const suspect = suspects.at(index);
    const isNoisy = isWithin(MISFIT_WINDOW_S, suspect.noisyAt, now);
    noisy += i32(isNoisy);
    if (isWithin(MISFIT_WINDOW_S, suspect.excludedAt, now) && !isKnownNoisy(suspect.excluded, now)) excluded++;
    else if (isWithin(MISFIT_WINDOW_S, suspect.apartAt, now)) besideExclusion += 2;
    else besideExclusion += i32(isNoisy || isWithin(MISFIT_WINDOW_S, suspect.unsteadyAt, now));
  }
  // One fault may be blamed on a second satellite as it begins, so two exclusions say no more than one.
  return max(noisy, excluded) >= MISFIT_SUSPECTS || (excluded > 0 && 1 + besideExclusion >= MISFIT_SUSPECTS);
}

/** Call it for every result, with the verdict's satellites settled. */
export function doesNotFit(settings: Settings, verdict: Verdict): bool {
  const now = <u32>ceil(verdict.time);
  for (let index = 0; index < verdict.count; index++) noteSigns(settings, verdict.satellites(index), now);
  signBalance = min(max(signBalance + (hasSignAt(now) ? 1 : -1), -MAX_BALANCE), MAX_BALANCE);
  // With epochs far apart, a receiver's bad hour looks like a street. Only a street is bad in most epochs.
  const isSparse = lastEpochAt != 0 && !isWithin(UNSTEADY_S, lastEpochAt, now);
  lastEpochAt = now;
  if (isProven(now) && (!isSparse || signBalance >= 0)) provenAt = now;
  return isWithin(MISFIT_HOLD_S, provenAt, now);
}
