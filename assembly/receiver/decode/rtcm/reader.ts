/** RTCM 3: MSM4 to MSM7, ephemerides and the station's place and date; and the time as which a stream is read. */
import { ephemeris } from "../../abi/blocks";
import { Decoding, Event, Message, NoteCode, Origin, Protocol, System } from "../../abi/generated";
import { Bytes } from "../../base/bytes";
import { isGeostationary, satelliteIndex } from "../../base/satellites";
import { inNearestEra, inNearestWeek, isTime, SECONDS_PER_DAY, SECONDS_PER_WEEK } from "../../base/time";
import { beginRecord, fillRecord, isPlausible, statedWeekStart } from "../broadcast";
import { Field, fields } from "../fields";
import { note, passOver } from "../notes";
import { Stream } from "../stream";
import { ephemerisMessageOf, readEphemeris, toeOf, TYPE_BITS } from "./ephemeris";
import { addMsm, clearDelivered, endsHeldEpoch, finishMsm } from "./epochs";
import { FIRST_FULL_LEVEL, isMsm, MSM_HEADER_BYTES } from "./msm";
import { OVERRULING_WITNESSES, WITNESSES } from "./week";

/** Of messages 1005 and 1006, and then of 1013. */
const FIRST_COORDINATE_BIT = 34;
const COORDINATE_BITS = 38;
/** Two bits of flags stand between the coordinates. */
const COORDINATE_STRIDE = COORDINATE_BITS + 2;
const COORDINATE_M = 1e-4;
const POSITION_BYTES = 19;
const DAY_BIT = 24;
const SECOND_BIT = 40;
const DATE_BYTES = 8;
const MJD_OF_GPS_START = 44244;
/** RTCM 3 dates from 2004: an earlier day is a clock that was never set, or one that missed a week rollover. */
const MJD_OF_2004 = 53005;

function coordinateM(payload: Bytes, axis: i32): f64 {
  const position = FIRST_COORDINATE_BIT + axis * COORDINATE_STRIDE;
  return COORDINATE_M * (<f64>payload.signedBits(position, 32) * 64 + payload.bits(position + 32, 6));
}

/** False where the message gives no position of the antenna. */
function readStationPosition(type: i32, payload: Bytes, length: i32, decoding: Decoding): bool {
  if ((type != 1005 && type != 1006) || length < POSITION_BYTES) return false;
  let isGiven = false;
  for (let axis = 0; axis < 3; axis++) {
    decoding.setStationEcefM(axis, coordinateM(payload, axis));
    if (decoding.stationEcefM(axis) != 0) isGiven = true;
  }
  return isGiven;
}

/** The station's UTC, or 0. It is near enough to GPS time to fix the week. */
function readStationTime(type: i32, payload: Bytes, length: i32): f64 {
  if (type != 1013 || length < DATE_BYTES) return 0;
  const day = <i32>payload.bits(DAY_BIT, 16);
  const second = <i32>payload.bits(SECOND_BIT, 17);
  return second > SECONDS_PER_DAY || day < MJD_OF_2004 ? 0 : <f64>(day - MJD_OF_GPS_START) * SECONDS_PER_DAY + second;
}

/** Measurements that are further apart than this do not bear each other out. */
const MAX_STEP_S = 6 * 3600;
const HALF_WEEK_S = SECONDS_PER_WEEK / 2;

/** Within three days of the stream; 0 while its week is not known. */
function streamTime(stream: Stream): f64 {
  return stream.rtcmTime > 0 ? stream.rtcmTime : stream.approximateTime;
}

/** Time runs on with measurements that bear out the ones before, so that no wild tag can carry it into another week. */
function takeMsmTime(stream: Stream, time: f64): void {
  const stepS = abs(time - stream.msmTime);
  if (stream.msmTime == 0 || (stepS > 0 && stepS <= MAX_STEP_S)) stream.rtcmTime = time;
  stream.msmTime = time;
}

/** After a message that came with the week unknown: dates the stream if it can, and says how far it has got. */
function findWeek(stream: Stream): void {
  const decoding = stream.decoding;
  const weeks = stream.weeks;
  const tow = stream.undatedTow;
  if (!stream.hasUndatedMsm) {
    decoding.startTime = weeks.anyTime;
    return;
  }
  const byStation = weeks.byStation(tow);
  const sure = byStation > 0 ? byStation : weeks.byRecords(tow, WITNESSES);
  const likely = sure > 0 ? sure : weeks.byRecords(tow, 1);
  if (isTime(sure)) stream.rtcmTime = sure;
  decoding.isDated = i32(isTime(sure));
  decoding.startTime = isTime(likely) ? likely - decoding.undatedS : 0;
}

function takeUndatedMsm(stream: Stream, tow: f64): void {
  if (stream.hasUndatedMsm) stream.decoding.undatedS += inNearestWeek(tow - stream.undatedTow, 0);
  stream.hasUndatedMsm = true;
  stream.undatedTow = tow;
  findWeek(stream);
}

function noteWeek(stream: Stream, code: NoteCode, statedTime: f64): void {
  stream.decoding.statedTime = statedTime;
  stream.decoding.streamTime = streamTime(stream);
  note(stream.decoding, code);
}

/** After a record. A wrong week makes every record stale, so the satellites that agree on another have their way. */
function checkWeek(stream: Stream, toe: f64, isWitness: bool): void {
  const time = stream.msmTime;
  if (time == 0) return;
  const named = stream.weeks.byRecords(time - SECONDS_PER_WEEK * floor(time / SECONDS_PER_WEEK), OVERRULING_WITNESSES);
  if (isTime(named) && abs(named - time) > HALF_WEEK_S) {
    noteWeek(stream, NoteCode.WeekOverruled, named);
    stream.msmTime = stream.rtcmTime = named;
  } else if (!isTime(named) && !isWitness && toe - time > HALF_WEEK_S)
    noteWeek(stream, NoteCode.EphemerisDoubtsWeek, toe);
}

/** In 2027. Until the stream has a date, a week that rolls over is taken to be near this. At worst its record is stale. */
const LIKELY_ERA = 1.5e9;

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
  if (!stream.isRover) return Event.Passed;
  const system = Message.system(message);
  if (!readEphemeris(message, payload, length)) return passOver(stream.decoding, NoteCode.ShortEphemeris);
  const prn = fields.integer(Field.Prn);
  if (!isPlausible(system, prn)) return passOver(stream.decoding, NoteCode.ImpossibleEphemeris);
  const weekStart = statedWeekStart(system);
  const isWholeWeek = System.statesWholeWeek(system) != 0;
  if (isWholeWeek && isTime(weekStart)) {
    stream.weeks.addRecord(satelliteIndex(system, prn), weekStart, fields.integer(Field.Toe));
  }
  if (streamTime(stream) == 0) findWeek(stream);
  let toe = (isWholeWeek ? weekStart : inNearestEra(weekStart, LIKELY_ERA)) + fields[Field.Toe];
  if (streamTime(stream) > 0) {
    toe = toeOf(system, streamTime(stream));
    checkWeek(stream, toe, isWholeWeek);
  }
  beginRecord(
    isGeostationary(system, prn) ? System.geostationaryMessage(system) : message,
    prn,
    Origin.Rtcm,
    ephemeris,
  );
  fillRecord(toe, ephemeris);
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
    if (abs(stationTime - streamTime(stream)) > HALF_WEEK_S) noteWeek(stream, NoteCode.StationDoubtsWeek, stationTime);
    return Event.Passed;
  }
  stream.weeks.stationTime = stationTime;
  findWeek(stream);
  return Event.Undated;
}
