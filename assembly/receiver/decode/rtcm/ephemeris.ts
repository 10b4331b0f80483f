/** Messages 1019, 1042, 1045 and 1046. */
import { Message, System } from "../../abi/generated";
import { Bytes } from "../../base/bytes";
import { systemOf } from "../../base/satellites";
import { inNearestEra, inNearestWeek, SECONDS_PER_WEEK } from "../../base/time";
import { statedWeekStart } from "../broadcast";
import { END, Field as F, Fields, Layout, SKIP } from "../fields";

export const TYPE_BITS = 12;
/** How far from its toe a current record may have been broadcast. */
const ON_AIR_S = 4 * 3600;

/** Each message is a head, the orbit and a tail. */
// prettier-ignore
const ORBIT = memory.data<i32>([
  F.Crs, F.DeltaN, F.M0, F.Cuc, F.Eccentricity, F.Cus, F.SqrtA, F.Toe, F.Cic, F.Omega0, F.Cis, F.I0, F.Crc, F.Perigee,
  F.OmegaDot, F.FirstDelay, END,
]);
// prettier-ignore
const GPS_HEAD = memory.data<i32>([
  F.Prn, F.Week, F.Accuracy, SKIP + 2, F.IDot, F.Issue, F.Toc, F.Af2, F.Af1, F.Af0, SKIP + 10, END,
]);
const GALILEO_HEAD = memory.data<i32>([F.Prn, F.Week, F.Issue, F.Accuracy, F.IDot, F.Toc, F.Af2, F.Af1, F.Af0, END]);
// prettier-ignore
const BEIDOU_HEAD = memory.data<i32>([
  F.Prn, F.Week, F.Accuracy, F.IDot, F.Issue, F.Toc, F.Af2, F.Af1, F.Af0, SKIP + 5, END,
]);
const GPS_TAIL = memory.data<i32>([F.Health, SKIP + 1, F.LongFit, END]);
const FNAV_TAIL = memory.data<i32>([F.E5aHealth, F.E5aValidity, END]);
const INAV_TAIL = memory.data<i32>([F.SecondDelay, F.E5bHealth, F.E5bValidity, F.E1Health, F.E1Validity, END]);
const BEIDOU_TAIL = memory.data<i32>([F.SecondDelay, F.Health, END]);

/** -1 where the type is not an ephemeris. BeiDou's is taken for D1. */
export function ephemerisMessageOf(type: i32): i32 {
  if (type == 1019) return Message.LNAV;
  if (type == 1042) return Message.D1;
  if (type == 1045) return Message.FNAV;
  return type == 1046 ? Message.INAV : -1;
}

/** False where the payload is too short. */
export function readEphemeris(message: Message, payload: Bytes, length: i32, fields: Fields): bool {
  const system = systemOf(message);
  let head = GALILEO_HEAD;
  let tail = message == Message.FNAV ? FNAV_TAIL : INAV_TAIL;
  if (system != System.Galileo) {
    head = system == System.Gps ? GPS_HEAD : BEIDOU_HEAD;
    tail = system == System.Gps ? GPS_TAIL : BEIDOU_TAIL;
  }
  fields.clear();
  let position = fields.read(system, changetype<Layout>(head), payload, TYPE_BITS);
  position = fields.read(system, changetype<Layout>(ORBIT), payload, position);
  return fields.read(system, changetype<Layout>(tail), payload, position) <= 8 * length;
}

/**
 * The week in a message is that of toe, of the broadcast or of the present, as its maker saw fit, so at the end of a
 * week toe may lie on either side of it. Only then does the stream's time decide: if it always did, a record that a
 * receiver has kept for a week would pass for new.
 */
export function toeOf(system: System, fields: Fields, now: f64): f64 {
  const weekStart = inNearestEra(statedWeekStart(system, fields), now);
  const toe = fields[F.Toe];
  const stated = weekStart + toe;
  const nearest = inNearestWeek(stated, now);
  if (nearest == stated + SECONDS_PER_WEEK && toe < ON_AIR_S) return nearest;
  if (nearest == stated - SECONDS_PER_WEEK && (toe > SECONDS_PER_WEEK - ON_AIR_S || now >= weekStart)) return nearest;
  return stated;
}
