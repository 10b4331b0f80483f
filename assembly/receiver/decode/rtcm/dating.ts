/** The time as which an RTCM stream is read. */
import { NoteCode } from "../../abi/generated";
import { inNearestWeek, isTime, SECONDS_PER_WEEK } from "../../base/time";
import { note } from "../notes";
import { Stream } from "../stream";
import { OVERRULING_WITNESSES, WITNESSES } from "./week";

/** Measurements that are further apart than this do not bear each other out. */
const MAX_STEP_S = 6 * 3600;
const HALF_WEEK_S = SECONDS_PER_WEEK / 2;

/** Within three days of the stream; 0 while its week is not known. */
export function streamTime(stream: Stream): f64 {
  return stream.rtcmTime > 0 ? stream.rtcmTime : stream.approximateTime;
}

/** Time runs on with measurements that bear out the ones before, so that no wild tag can carry it into another week. */
export function takeMsmTime(stream: Stream, time: f64): void {
  const stepS = abs(time - stream.msmTime);
  if (stream.msmTime == 0 || (stepS > 0 && stepS <= MAX_STEP_S)) stream.rtcmTime = time;
  stream.msmTime = time;
}

/** After a message that came with the week unknown: dates the stream if it can, and says how far it has got. */
export function findWeek(stream: Stream): void {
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

export function takeUndatedMsm(stream: Stream, tow: f64): void {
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

export function checkStationTime(stream: Stream, time: f64): void {
  if (abs(time - streamTime(stream)) > HALF_WEEK_S) noteWeek(stream, NoteCode.StationDoubtsWeek, time);
}

/** After a record. A wrong week makes every record stale, so the satellites that agree on another have their way. */
export function checkWeek(stream: Stream, toe: f64, isWitness: bool): void {
  const time = stream.msmTime;
  if (time == 0) return;
  const named = stream.weeks.byRecords(time - SECONDS_PER_WEEK * floor(time / SECONDS_PER_WEEK), OVERRULING_WITNESSES);
  if (isTime(named) && abs(named - time) > HALF_WEEK_S) {
    noteWeek(stream, NoteCode.WeekOverruled, named);
    stream.msmTime = stream.rtcmTime = named;
  } else if (!isTime(named) && !isWitness && toe - time > HALF_WEEK_S)
    noteWeek(stream, NoteCode.EphemerisDoubtsWeek, toe);
}
