/** RTCM 3: MSM4 to MSM7, and ephemerides. */
import {
  Clue,
  Decoding,
  Event,
  Message,
  NoteCode,
  Origin,
  Protocol,
  systemGeostationaryMessage,
  systemStatesWholeWeek,
} from "../../abi/generated";
import { Bytes } from "../../base/bytes";
import { isGeostationary, satelliteIndex, systemOf } from "../../base/satellites";
import { inNearestWeek, isTime, SECONDS_PER_WEEK } from "../../base/time";
import { beginRecord, fillRecord, isPlausible, statedWeekStart } from "../broadcast";
import { Field, fields } from "../fields";
import { note, passOver } from "../notes";
import { Stream } from "../stream";
import { ephemerisMessageOf, readEphemeris, toeOf, TYPE_BITS } from "./ephemeris";
import { addMsm, clearDelivered, endsHeldEpoch, markLast } from "./epochs";
import { FIRST_FULL_LEVEL, isMsm, MSM_HEADER_BYTES } from "./msm";
import { readStationPosition, readStationTime } from "./station";

const HALF_WEEK_S = SECONDS_PER_WEEK / 2;

/** 0 while the week is not known. */
function streamTime(stream: Stream): f64 {
  return stream.msmTime > 0 ? stream.msmTime : stream.approximateTime;
}

function undated(decoding: Decoding, clue: Clue, statedTime: f64): Event {
  decoding.clue = clue;
  decoding.statedTime = statedTime;
  return Event.Undated;
}

function doubtWeek(stream: Stream, witness: NoteCode, statedTime: f64): void {
  const decoding = stream.decoding;
  decoding.statedTime = statedTime;
  decoding.streamTime = streamTime(stream);
  note(decoding, witness);
}

function finishMsm(stream: Stream): Event {
  return stream.msm.isLastOfEpoch && markLast(stream) ? Event.Epoch : Event.Passed;
}

/** Whether the open message has measurements that can be used. It then sets the stream's time. */
function hasMeasurements(stream: Stream, type: i32, length: i32): bool {
  const decoding = stream.decoding;
  const msm = stream.msm;
  const time = inNearestWeek(msm.tow, streamTime(stream));
  if (msm.system < 0) note(decoding, NoteCode.OtherSystemMsm, type);
  else if (msm.level < FIRST_FULL_LEVEL) note(decoding, NoteCode.PartialMsm, type);
  else if (msm.tow < 0 || !isTime(time)) note(decoding, NoteCode.MsmTime);
  else if (!msm.readMasks(length)) note(decoding, NoteCode.MalformedMsm);
  else {
    stream.msmTime = time;
    return true;
  }
  return false;
}

function readMsm(stream: Stream, type: i32, payload: Bytes, length: i32): Event {
  const decoding = stream.decoding;
  const msm = stream.msm;
  decoding.measuredBy = Protocol.Rtcm;
  msm.open(type, payload);
  const hasHeader = length >= MSM_HEADER_BYTES;
  if (streamTime(stream) == 0) {
    return hasHeader && msm.system >= 0 && msm.tow >= 0
      ? undated(decoding, Clue.Measurements, msm.tow)
      : undated(decoding, Clue.None, 0);
  }
  if (!hasHeader) return passOver(decoding, NoteCode.MalformedMsm);
  if (hasMeasurements(stream, type, length)) {
    stream.holdsMsm = endsHeldEpoch(stream, stream.msmTime);
    if (stream.holdsMsm) return Event.Epoch;
    addMsm(stream, stream.msmTime);
  }
  return finishMsm(stream);
}

function readRecord(stream: Stream, message: Message, payload: Bytes, length: i32): Event {
  const decoding = stream.decoding;
  const ephemeris = stream.ephemeris;
  if (!ephemeris) return Event.Passed;
  const system = systemOf(message);
  const isWhole = readEphemeris(message, payload, length, fields);
  const prn = fields.integer(Field.Prn);
  const isSound = isWhole && isPlausible(system, prn, fields);
  if (streamTime(stream) == 0) {
    if (!isSound || !systemStatesWholeWeek(system)) return undated(decoding, Clue.None, 0);
    decoding.clueSatellite = satelliteIndex(system, prn);
    decoding.clueToeS = fields.integer(Field.Toe);
    return undated(decoding, Clue.Ephemeris, statedWeekStart(system, fields));
  }
  if (!isSound) return passOver(decoding, isWhole ? NoteCode.ImpossibleEphemeris : NoteCode.ShortEphemeris);
  const toe = toeOf(system, fields, streamTime(stream));
  if (stream.msmTime > 0 && toe - stream.msmTime > HALF_WEEK_S) doubtWeek(stream, NoteCode.EphemerisDoubtsWeek, toe);
  beginRecord(isGeostationary(system, prn) ? systemGeostationaryMessage(system) : message, prn, Origin.Rtcm, ephemeris);
  fillRecord(fields, toe, ephemeris);
  return Event.Ephemeris;
}

/** An epoch that the last frame has yet to complete; or drained, for none. It must come before the next scan. */
export function pendingRtcm(stream: Stream): Event {
  clearDelivered(stream);
  if (!stream.holdsMsm) return Event.Drained;
  stream.holdsMsm = false;
  addMsm(stream, stream.msmTime);
  return finishMsm(stream);
}

/** The frame that the stream's scanner has found. */
export function readRtcm(stream: Stream): Event {
  const decoding = stream.decoding;
  const payload = stream.rtcm.payload;
  const length = stream.rtcm.payloadBytes;
  // Empty frames keep a link alive.
  const type = length >= 2 ? <i32>payload.bits(0, TYPE_BITS) : 0;
  if (type == 0) return Event.Passed;
  if (isMsm(type)) return readMsm(stream, type, payload, length);
  const message = ephemerisMessageOf(type);
  if (message >= 0) return readRecord(stream, message, payload, length);
  if (readStationPosition(type, payload, length, decoding)) return passOver(decoding, NoteCode.StationPosition);
  const stationTime = readStationTime(type, payload, length);
  if (stationTime == 0) return passOver(decoding, NoteCode.OtherRtcmMessage, type);
  if (streamTime(stream) == 0) return undated(decoding, Clue.Station, stationTime);
  if (abs(stationTime - streamTime(stream)) > HALF_WEEK_S) doubtWeek(stream, NoteCode.StationDoubtsWeek, stationTime);
  return Event.Passed;
}
