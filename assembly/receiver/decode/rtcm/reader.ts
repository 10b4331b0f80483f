/** RTCM 3: MSM4 to MSM7, and ephemerides. */
import {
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
import { inNearestEra, inNearestWeek, isTime } from "../../base/time";
import { beginRecord, fillRecord, isPlausible, statedWeekStart } from "../broadcast";
import { Field, fields } from "../fields";
import { note, passOver } from "../notes";
import { Stream } from "../stream";
import { checkStationTime, checkWeek, findWeek, streamTime, takeMsmTime, takeUndatedMsm } from "./dating";
import { ephemerisMessageOf, readEphemeris, toeOf, TYPE_BITS } from "./ephemeris";
import { addMsm, clearDelivered, endsHeldEpoch, markLast } from "./epochs";
import { FIRST_FULL_LEVEL, isMsm, MSM_HEADER_BYTES } from "./msm";
import { readStationPosition, readStationTime } from "./station";

/** In 2027. Until the stream has a date, a week that rolls over is taken to be near this. At worst its record is stale. */
const LIKELY_ERA = 1.5e9;

function finishMsm(stream: Stream): Event {
  return stream.msm.isLastOfEpoch && markLast(stream) ? Event.Epoch : Event.Passed;
}

/** Whether the open message has measurements that can be used. */
function hasMeasurements(stream: Stream, type: i32, length: i32): bool {
  const decoding = stream.decoding;
  const msm = stream.msm;
  if (msm.system < 0) note(decoding, NoteCode.OtherSystemMsm, type);
  else if (msm.level < FIRST_FULL_LEVEL) note(decoding, NoteCode.PartialMsm, type);
  else if (msm.tow < 0) note(decoding, NoteCode.MsmTime);
  else if (!msm.readMasks(length)) note(decoding, NoteCode.MalformedMsm);
  else return true;
  return false;
}

function readMsm(stream: Stream, type: i32, payload: Bytes, length: i32): Event {
  const msm = stream.msm;
  stream.decoding.measuredBy = Protocol.Rtcm;
  msm.open(type, payload);
  if (length < MSM_HEADER_BYTES) return passOver(stream.decoding, NoteCode.MalformedMsm);
  if (!hasMeasurements(stream, type, length)) return finishMsm(stream);
  if (streamTime(stream) == 0) {
    takeUndatedMsm(stream, msm.tow);
    return Event.Undated;
  }
  const time = inNearestWeek(msm.tow, streamTime(stream));
  if (!isTime(time)) return passOver(stream.decoding, NoteCode.MsmTime);
  takeMsmTime(stream, time);
  stream.holdsMsm = endsHeldEpoch(stream, time);
  if (stream.holdsMsm) return Event.Epoch;
  addMsm(stream, time);
  return finishMsm(stream);
}

/** A record states its own week, so none is lost while the stream's is not known. */
function readRecord(stream: Stream, message: Message, payload: Bytes, length: i32): Event {
  const ephemeris = stream.ephemeris;
  if (!ephemeris) return Event.Passed;
  const system = systemOf(message);
  if (!readEphemeris(message, payload, length, fields)) return passOver(stream.decoding, NoteCode.ShortEphemeris);
  const prn = fields.integer(Field.Prn);
  if (!isPlausible(system, prn, fields)) return passOver(stream.decoding, NoteCode.ImpossibleEphemeris);
  const weekStart = statedWeekStart(system, fields);
  const isWholeWeek = systemStatesWholeWeek(system) != 0;
  if (isWholeWeek && isTime(weekStart)) {
    stream.weeks.addRecord(satelliteIndex(system, prn), weekStart, fields.integer(Field.Toe));
  }
  if (streamTime(stream) == 0) findWeek(stream);
  let toe = (isWholeWeek ? weekStart : inNearestEra(weekStart, LIKELY_ERA)) + fields[Field.Toe];
  if (streamTime(stream) > 0) {
    toe = toeOf(system, fields, streamTime(stream));
    checkWeek(stream, toe, isWholeWeek);
  }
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
  if (streamTime(stream) > 0) {
    checkStationTime(stream, stationTime);
    return Event.Passed;
  }
  stream.weeks.stationTime = stationTime;
  findWeek(stream);
  return Event.Undated;
}
