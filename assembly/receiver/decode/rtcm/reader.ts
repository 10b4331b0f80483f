/** RTCM 3: MSM4 to MSM7, and the ephemerides of GPS, Galileo and BeiDou. */
import { decoding, ephemeris, epoch, settings } from "../../abi/blocks";
import { Clue, Event, Message, NoteCode, Origin, Protocol, System } from "../../abi/generated";
import { Bytes, bytesOf } from "../../base/bytes";
import { isGeostationary, satelliteIndex, systemOf } from "../../base/satellites";
import { inNearestWeek, isTime, SECONDS_PER_WEEK } from "../../base/time";
import { beginRecord, fillRecord, isPlausible, statedWeekStart } from "../broadcast";
import { Field, fields } from "../fields";
import { note, passOver } from "../notes";
import { ephemerisMessageOf, readEphemeris, toeOf, TYPE_BITS } from "./ephemeris";
import { addMsm, clearDelivered, endEpochs, endsHeldEpoch, forgetEpochs, markLast } from "./epochs";
import { FIRST_FULL_LEVEL, isMsm, Msm, MSM_HEADER_BYTES } from "./msm";
import { readStationPosition, readStationTime } from "./station";

const HALF_WEEK_S = SECONDS_PER_WEEK / 2;


@unmanaged
class Progress {
  /** The time of the latest measurements; 0 before the first. */
  measured: f64;
  /** The open message ended the epoch before it, and has yet to be added. */
  holdsMsm: bool;
}

const progress = changetype<Progress>(memory.data(offsetof<Progress>()));
const msm = changetype<Msm>(memory.data(offsetof<Msm>()));

export function startRtcm(): void {
  bytesOf(progress).clear(offsetof<Progress>());
  forgetEpochs();
}

/** The time of the latest measurements; 0 before the first. */
export function measuredTime(): f64 {
  return progress.measured;
}

/** 0 while the week is not known. */
function streamTime(): f64 {
  return progress.measured > 0 ? progress.measured : settings.approximateTime;
}

function undated(clue: Clue, statedTime: f64): Event {
  decoding.clue = clue;
  decoding.statedTime = statedTime;
  return Event.Undated;
}

function doubtWeek(witness: NoteCode, statedTime: f64): void {
  decoding.statedTime = statedTime;
  decoding.streamTime = streamTime();
  note(witness);
}

function finishMsm(): Event {
  return msm.isLastOfEpoch && markLast(epoch) ? Event.Epoch : Event.Passed;
}

/** Whether the open message has measurements that can be used. It then sets the stream's time. */
function hasMeasurements(type: i32, length: i32): bool {
  const time = inNearestWeek(msm.tow, streamTime());
  if (msm.system < 0) note(NoteCode.OtherSystemMsm, type);
  else if (msm.level < FIRST_FULL_LEVEL) note(NoteCode.PartialMsm, type);
  else if (msm.tow < 0 || !isTime(time)) note(NoteCode.MsmTime);
  else if (!msm.readMasks(length)) note(NoteCode.MalformedMsm);
  else {
    progress.measured = time;
    return true;
  }
  return false;
}

function readMsm(type: i32, payload: Bytes, length: i32): Event {
  decoding.measuredBy = Protocol.Rtcm;
  msm.open(type, payload);
  const hasHeader = length >= MSM_HEADER_BYTES;
  if (streamTime() == 0) {
    return hasHeader && msm.system >= 0 && msm.tow >= 0 ? undated(Clue.Measurements, msm.tow) : undated(Clue.None, 0);
  }
  if (!hasHeader) return passOver(NoteCode.MalformedMsm);
  if (hasMeasurements(type, length)) {
    progress.holdsMsm = endsHeldEpoch(msm.system, progress.measured, epoch);
    if (progress.holdsMsm) return Event.Epoch;
    addMsm(msm, progress.measured, epoch);
  }
  return finishMsm();
}

function readRecord(message: Message, payload: Bytes, length: i32): Event {
  const system = systemOf(message);
  const isWhole = readEphemeris(message, payload, length, fields);
  const prn = fields.integer(Field.Prn);
  const isSound = isWhole && isPlausible(system, prn, fields);
  if (streamTime() == 0) {
    if (!isSound || system == System.Gps) return undated(Clue.None, 0);
    decoding.clueSatellite = satelliteIndex(system, prn);
    decoding.clueToeS = fields.integer(Field.Toe);
    return undated(Clue.Ephemeris, statedWeekStart(system, fields));
  }
  if (!isSound) return passOver(isWhole ? NoteCode.ImpossibleEphemeris : NoteCode.ShortEphemeris);
  const toe = toeOf(system, fields, streamTime());
  if (progress.measured > 0 && toe - progress.measured > HALF_WEEK_S) doubtWeek(NoteCode.EphemerisDoubtsWeek, toe);
  beginRecord(isGeostationary(system, prn) ? Message.D2 : message, prn, Origin.Rtcm, ephemeris);
  fillRecord(fields, toe, ephemeris);
  return Event.Ephemeris;
}

/** An epoch that the last frame has yet to complete; or drained, for none. It must come before the next scan. */
export function pendingRtcm(): Event {
  clearDelivered(epoch);
  if (!progress.holdsMsm) return Event.Drained;
  progress.holdsMsm = false;
  addMsm(msm, progress.measured, epoch);
  return finishMsm();
}

export function readRtcm(payload: Bytes, length: i32): Event {
  // Empty frames keep a link alive.
  const type = length >= 2 ? <i32>payload.bits(0, TYPE_BITS) : 0;
  if (type == 0) return Event.Passed;
  if (isMsm(type)) return readMsm(type, payload, length);
  const message = ephemerisMessageOf(type);
  if (message >= 0) return readRecord(message, payload, length);
  if (readStationPosition(type, payload, length, decoding)) return passOver(NoteCode.StationPosition);
  const stationTime = readStationTime(type, payload, length);
  if (stationTime == 0) return passOver(NoteCode.OtherRtcmMessage, type);
  if (streamTime() == 0) return undated(Clue.Station, stationTime);
  if (abs(stationTime - streamTime()) > HALF_WEEK_S) doubtWeek(NoteCode.StationDoubtsWeek, stationTime);
  return Event.Passed;
}

/** True where the end of the stream delivers an epoch. */
export function endRtcm(): bool {
  return endEpochs(epoch);
}
