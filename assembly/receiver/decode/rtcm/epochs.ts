/**
 * Joins the MSMs of an epoch in the epoch block, and delivers it as soon as the last has come. Receivers get BeiDou's
 * 14 s wrong in several ways, so its time never ends an epoch of the other systems, nor theirs its.
 */
import { Table } from "../../../math/views";
import { drops } from "../../abi/blocks";
import {
  Epoch,
  EPOCH_HEAD_BYTES,
  MAX_OBSERVATIONS,
  NoteCode,
  Observation,
  OBSERVATION_BYTES,
  Protocol,
  System,
} from "../../abi/generated";
import { bytesOf } from "../../base/bytes";
import { isRanging } from "../../base/signals";
import { lockClock, maySlip } from "../locks";
import { note } from "../notes";
import { forgetSignals, isNewSignal } from "../repeats";
import { Msm } from "./msm";

/** The messages that are held: those of GPS and Galileo, or those of BeiDou. */
@unmanaged
class Group {
  time: f64;
  station: i32;
  messages: i32;
}


@unmanaged
class Assembly {
  /** Of the epoch that was delivered last; 0 before the first. */
  lastTime: f64;
  lastStation: i32;
  /** Bit k: it had System k. */
  lastSystems: i32;
  /** Observations in the block. Those from `carriedFrom` on outlast an epoch that has just been delivered. */
  count: i32;
  carriedFrom: i32;
  isDelivered: bool;
  wasMarkedLast: bool;
  /** The stream has gone on with an epoch that it had marked as complete. */
  doubtsMarks: bool;
}

const OTHERS = 0;
const BEIDOU = 1;
const groups = changetype<Table<Group>>(memory.data(2 * offsetof<Group>()));
const assembly = changetype<Assembly>(memory.data(offsetof<Assembly>()));
const cell = changetype<Observation>(memory.data(OBSERVATION_BYTES));

export function forgetEpochs(): void {
  bytesOf(groups).clear(2 * offsetof<Group>());
  bytesOf(assembly).clear(offsetof<Assembly>());
  forgetSignals();
}


@inline
function groupOf(system: i32): i32 {
  return system == System.Beidou ? BEIDOU : OTHERS;
}

function copyObservation(from: Observation, to: Observation): void {
  if (from != to) bytesOf(to).copy(bytesOf(from), OBSERVATION_BYTES);
}

/** In a full block, a signal that can be part of a pair takes the place of one that cannot. */
function keep(observation: Observation, epoch: Epoch): void {
  let index = assembly.count;
  if (index < MAX_OBSERVATIONS) assembly.count++;
  else {
    drops.observations++;
    note(NoteCode.NoRoom);
    if (!isRanging(observation)) return;
    do index--;
    while (index >= 0 && isRanging(epoch.observations(index)));
    if (index < 0) return;
  }
  copyObservation(observation, epoch.observations(index));
}

/** Before the next message: clears the block of an epoch that was delivered. */
export function clearDelivered(epoch: Epoch): void {
  const first = assembly.carriedFrom;
  if (!assembly.isDelivered) return;
  assembly.isDelivered = false;
  assembly.count -= first;
  forgetSignals();
  for (let index = 0; index < assembly.count; index++) {
    copyObservation(epoch.observations(first + index), epoch.observations(index));
    isNewSignal(epoch.observations(index));
  }
}

/** Whether the other group's messages belong with those of the leading one. */
function joinsLeader(leader: Group, other: Group): bool {
  if (other.station != leader.station) note(NoteCode.SecondStation, 0, other.messages);
  else if (other.time != leader.time) note(NoteCode.BeidouTime, 0, other.messages);
  return other.station == leader.station && other.time == leader.time;
}

/** Completes the epoch. A group whose time is `nextTime` came early, and is carried over to the next. */
function deliver(isMarkedLast: bool, nextTime: f64, epoch: Epoch): bool {
  const carried = groups.at(OTHERS).time == nextTime ? OTHERS : groups.at(BEIDOU).time == nextTime ? BEIDOU : -1;
  const lead = groups.at(OTHERS).messages > 0 && carried != OTHERS ? OTHERS : BEIDOU;
  const leader = groups.at(lead);
  if (leader.messages == 0) return false;
  const takesBoth = carried < 0 && joinsLeader(leader, groups.at(1 - lead));

  let end = assembly.count;
  while (end > 0 && groupOf(epoch.observations(end - 1).system) == carried) end--;
  bytesOf(epoch).clear(EPOCH_HEAD_BYTES);
  epoch.time = leader.time;
  epoch.restarted = i32(assembly.lastTime > 0 && leader.station != assembly.lastStation);
  if (epoch.restarted) note(NoteCode.StationChange, leader.station);
  const timeMs = lockClock(leader.time);
  assembly.lastSystems = 0;
  for (let index = 0; index < end; index++) {
    const observation = epoch.observations(index);
    if (!takesBoth && groupOf(observation.system) != lead) continue;
    observation.lossOfLock = i32(observation.carrierCycles > 0 && maySlip(Protocol.Rtcm, observation, timeMs));
    assembly.lastSystems |= 1 << observation.system;
    copyObservation(observation, epoch.observations(epoch.count++));
  }

  assembly.lastTime = leader.time;
  assembly.lastStation = leader.station;
  assembly.wasMarkedLast = isMarkedLast;
  assembly.carriedFrom = end;
  assembly.isDelivered = true;
  for (let group = OTHERS; group <= BEIDOU; group++) {
    if (group != carried) bytesOf(groups.at(group)).clear(offsetof<Group>());
  }
  return true;
}

/** Delivers what is held, if a message of this system and time shows that it is over. The message then comes again. */
export function endsHeldEpoch(system: System, time: f64, epoch: Epoch): bool {
  const group = groups.at(groupOf(system));
  return time != assembly.lastTime && group.messages > 0 && group.time != time && deliver(false, time, epoch);
}

function rejectLate(msm: Msm): void {
  if (msm.station != assembly.lastStation) return note(NoteCode.SecondStation);
  let isMeasured = false;
  for (let index = 0; index < msm.cellCount; index++) if (msm.readCell(index, cell)) isMeasured = true;
  if (!isMeasured || assembly.lastSystems & (1 << msm.system)) return note(NoteCode.RepeatedMsm);
  assembly.doubtsMarks = true;
  note(NoteCode.LateMsm);
}

export function addMsm(msm: Msm, time: f64, epoch: Epoch): void {
  if (time == assembly.lastTime) return rejectLate(msm);
  const group = groups.at(groupOf(msm.system));
  if (group.messages > 0 && group.station != msm.station) return note(NoteCode.SecondStation);
  group.time = time;
  group.station = msm.station;
  group.messages++;
  for (let index = 0; index < msm.cellCount; index++) {
    if (msm.readCell(index, cell) && isNewSignal(cell)) keep(cell, epoch);
  }
}

/** An MSM of any system said that it is the last of its epoch. True where that delivers one. */
export function markLast(epoch: Epoch): bool {
  return !assembly.doubtsMarks && deliver(true, -1, epoch);
}

/** At the end of the stream. True where that delivers an epoch. */
export function endEpochs(epoch: Epoch): bool {
  // Some streams never mark the last message, as when a caster has filtered out the system that did.
  if (assembly.doubtsMarks || !assembly.wasMarkedLast) return deliver(false, -1, epoch);
  if (groups.at(OTHERS).messages + groups.at(BEIDOU).messages > 0) note(NoteCode.EpochCutShort);
  return false;
}
