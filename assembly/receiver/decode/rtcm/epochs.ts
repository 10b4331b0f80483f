/**
 * Joins the MSMs of an epoch in the epoch block, and delivers it as soon as the last has come. Where a system's time lags
 * GPS's, receivers get that wrong in several ways, so its time never ends an epoch of the others, nor theirs its.
 */
import { drops } from "../../abi/blocks";
import {
  EPOCH_HEAD_BYTES,
  Event,
  NoteCode,
  Observation,
  OBSERVATION_BYTES,
  Protocol,
  Signal,
  System,
} from "../../abi/generated";
import { bytesOf } from "../../base/bytes";
import { addSignal, entryOf, isRanging, listSignals } from "../../base/signals";
import { lockClock } from "../locks";
import { note } from "../notes";
import { Group, Stream } from "../stream";

const IN_STEP = 0;
const LAGGING = 1;

const cell = changetype<Observation>(memory.data(OBSERVATION_BYTES, 8));

function groupOf(system: i32): i32 {
  return System.lagS(system) > 0 ? LAGGING : IN_STEP;
}

function copyObservation(from: Observation, to: Observation): void {
  if (from != to) bytesOf(to).copy(bytesOf(from), OBSERVATION_BYTES);
}

/** Nothing for a signal that is never used, and most for the open one, which gives a range by itself. */
function worthOf(observation: Observation): i32 {
  return i32(isRanging(observation)) + i32(Signal.role(entryOf(observation)) == 0);
}

/** In a full block, a signal takes the place of the last of those that are worth least, if it is worth more. */
function keep(stream: Stream, observation: Observation): void {
  const epoch = stream.epoch;
  if (stream.heldCount < stream.maxObservations)
    return copyObservation(observation, epoch.observations(stream.heldCount++));
  drops.observations++;
  let least = observation;
  let leastWorth = worthOf(observation);
  for (let index = stream.heldCount - 1; index >= 0 && leastWorth > 0; index--) {
    const worth = worthOf(epoch.observations(index));
    if (worth >= leastWorth) continue;
    least = epoch.observations(index);
    leastWorth = worth;
  }
  note(stream.decoding, leastWorth > 0 ? NoteCode.NoRoom : NoteCode.UnusedSignalGaveWay);
  copyObservation(observation, least);
}

/** Before the next message: clears the block of an epoch that was delivered. */
export function clearDelivered(stream: Stream): void {
  const epoch = stream.epoch;
  const first = stream.carriedFrom;
  if (!stream.isDelivered) return;
  stream.isDelivered = false;
  stream.heldCount -= first;
  for (let index = 0; index < stream.heldCount; index++) {
    copyObservation(epoch.observations(first + index), epoch.observations(index));
  }
}

/** Whether the other group's messages belong with those of the leading one. */
function joinsLeader(stream: Stream, leader: Group, other: Group): bool {
  if (other.station != leader.station) note(stream.decoding, NoteCode.SecondStation, 0, other.messages);
  else if (other.time != leader.time) note(stream.decoding, NoteCode.LaggingTime, 0, other.messages);
  return other.station == leader.station && other.time == leader.time;
}

/** Completes the epoch. A group whose time is `nextTime` came early, and is carried over to the next. */
function deliver(stream: Stream, isMarkedLast: bool, nextTime: f64): bool {
  const groups = stream.groups;
  const epoch = stream.epoch;
  const carried = groups.at(IN_STEP).time == nextTime ? IN_STEP : groups.at(LAGGING).time == nextTime ? LAGGING : -1;
  const lead = groups.at(IN_STEP).messages > 0 && carried != IN_STEP ? IN_STEP : LAGGING;
  const leader = groups.at(lead);
  if (leader.messages == 0) return false;
  const takesBoth = carried < 0 && joinsLeader(stream, leader, groups.at(1 - lead));

  let end = stream.heldCount;
  while (end > 0 && groupOf(epoch.observations(end - 1).system) == carried) end--;
  bytesOf(epoch).clear(EPOCH_HEAD_BYTES);
  epoch.time = leader.time;
  epoch.restarted = i32(stream.lastTime > 0 && leader.station != stream.lastStation);
  if (epoch.restarted) note(stream.decoding, NoteCode.StationChange, leader.station);
  const timeMs = lockClock(leader.time);
  stream.lastSystems = 0;
  for (let index = 0; index < end; index++) {
    const observation = epoch.observations(index);
    if (!takesBoth && groupOf(observation.system) != lead) continue;
    observation.lossOfLock = i32(
      observation.carrierCycles > 0 && stream.locks.maySlip(Protocol.Rtcm, observation, timeMs),
    );
    stream.lastSystems |= 1 << observation.system;
    copyObservation(observation, epoch.observations(epoch.count++));
  }

  stream.lastTime = leader.time;
  stream.lastStation = leader.station;
  stream.wasMarkedLast = isMarkedLast;
  stream.carriedFrom = end;
  stream.isDelivered = true;
  for (let group = IN_STEP; group <= LAGGING; group++) {
    if (group != carried) bytesOf(groups.at(group)).clear(offsetof<Group>());
  }
  return true;
}

/** Delivers what is held, if the open message, which is of `time`, shows that it is over. The message then comes again. */
export function endsHeldEpoch(stream: Stream, time: f64): bool {
  const group = stream.groups.at(groupOf(stream.msm.system));
  return time != stream.lastTime && group.messages > 0 && group.time != time && deliver(stream, false, time);
}

function rejectLate(stream: Stream): void {
  const msm = stream.msm;
  if (msm.station != stream.lastStation) return note(stream.decoding, NoteCode.SecondStation);
  let isMeasured = false;
  for (let index = 0; index < msm.cellCount; index++) if (msm.readCell(index, stream.decoding, cell)) isMeasured = true;
  if (!isMeasured || stream.lastSystems & (1 << msm.system)) return note(stream.decoding, NoteCode.RepeatedMsm);
  stream.doubtsMarks = true;
  note(stream.decoding, NoteCode.LateMsm);
}

export function addMsm(stream: Stream, time: f64): void {
  const msm = stream.msm;
  if (time == stream.lastTime) return rejectLate(stream);
  const group = stream.groups.at(groupOf(msm.system));
  if (group.messages > 0 && group.station != msm.station) return note(stream.decoding, NoteCode.SecondStation);
  group.time = time;
  group.station = msm.station;
  group.messages++;
  listSignals(stream.epoch, stream.heldCount);
  for (let index = 0; index < msm.cellCount; index++) {
    if (msm.readCell(index, stream.decoding, cell) && addSignal(cell)) keep(stream, cell);
  }
}

/** An MSM of any system may say that it is the last of its epoch, and so deliver it. */
export function finishMsm(stream: Stream): Event {
  return stream.msm.isLastOfEpoch && !stream.doubtsMarks && deliver(stream, true, -1) ? Event.Epoch : Event.Passed;
}

/** At the end of the stream. True where that delivers an epoch. */
export function endEpochs(stream: Stream): bool {
  const groups = stream.groups;
  // Some streams never mark the last message, as when a caster has filtered out the system that did.
  if (stream.doubtsMarks || !stream.wasMarkedLast) return deliver(stream, false, -1);
  if (groups.at(IN_STEP).messages + groups.at(LAGGING).messages > 0) note(stream.decoding, NoteCode.EpochCutShort);
  return false;
}
