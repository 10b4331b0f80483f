/**
 * A guard has no one to ask for the week of an RTCM stream, so it takes the first date that the stream gives. Should
 * that be a week off, so are the dates of its reports; positions and levels do not depend on it.
 */
import { Clue, Decoding } from "../../abi/generated";
import { isTime, SECONDS_PER_WEEK } from "../../base/time";

/** A record names the week in which it was sent, which near either end of one may not be that of its toe. */
const EARLIEST_TOE_S: u32 = 1800;
const LATEST_TOE_S: u32 = SECONDS_PER_WEEK - 4 * 3600;

/** After the event `undated`. 0 where its clue gives no date. */
export function timeByClue(decoding: Decoding): f64 {
  const toeS = decoding.clueToeS;
  const isClear = decoding.clue == Clue.Ephemeris && toeS >= EARLIEST_TOE_S && toeS <= LATEST_TOE_S;
  const time = isClear ? decoding.statedTime + toeS : decoding.clue == Clue.Station ? decoding.statedTime : 0;
  return isTime(time) ? time : 0;
}
