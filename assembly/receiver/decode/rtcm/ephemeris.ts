/** Messages 1019, 1042, 1044, 1045 and 1046. */
import { Message, MESSAGES, System } from "../../abi/generated";
import { Bytes } from "../../base/bytes";
import { inNearestEra, inNearestWeek, SECONDS_PER_WEEK } from "../../base/time";
import { statedWeekStart } from "../broadcast";
import { END, Field as F, fields, Layout, nextLayout, SKIP } from "../fields";
import { ON_AIR_S } from "./week";

export const TYPE_BITS = 12;

/** Of each message: its type less 1000 and its head, and then its tail. The orbit, which all share, stands between. */
// prettier-ignore
const LAYOUTS = changetype<Layout>(memory.data<u8>([
  19, F.Prn, F.Week, F.Accuracy, SKIP + 2, F.IDot, F.Issue, F.Toc, F.Af2, F.Af1, F.Af0, SKIP + 10, END,
  F.FirstDelay, F.Health, SKIP + 1, F.LongFit, END,
  42, F.Prn, F.Week, F.Accuracy, F.IDot, F.Issue, F.Toc, F.Af2, F.Af1, F.Af0, SKIP + 5, END,
  F.FirstDelay, F.SecondDelay, F.Health, END,
  44, F.ShortPrn, F.Toc, F.Af2, F.Af1, F.Af0, F.Issue, END,
  F.IDot, SKIP + 2, F.Week, F.Accuracy, F.Health, F.FirstDelay, SKIP + 10, F.LongFit, END,
  45, F.Prn, F.Week, F.Issue, F.Accuracy, F.IDot, F.Toc, F.Af2, F.Af1, F.Af0, END,
  F.FirstDelay, F.E5aHealth, F.E5aValidity, END,
  46, F.Prn, F.Week, F.Issue, F.Accuracy, F.IDot, F.Toc, F.Af2, F.Af1, F.Af0, END,
  F.FirstDelay, F.SecondDelay, F.E5bHealth, F.E5bValidity, F.E1Health, F.E1Validity, END,
  END,
]));
// prettier-ignore
const ORBIT = changetype<Layout>(memory.data<u8>([
  F.Crs, F.DeltaN, F.M0, F.Cuc, F.Eccentricity, F.Cus, F.SqrtA, F.Toe, F.Cic, F.Omega0, F.Cis, F.I0, F.Crc, F.Perigee,
  F.OmegaDot, END,
]));

/** -1 where the type is not an ephemeris. */
export function ephemerisMessageOf(type: i32): i32 {
  for (let message = 0; message < MESSAGES; message++) if (Message.rtcmType(message) == type) return message;
  return -1;
}

/** False where the payload is too short. */
export function readEphemeris(message: Message, payload: Bytes, length: i32): bool {
  let layout = LAYOUTS;
  for (; 1000 + layout[0] != Message.rtcmType(message); layout = nextLayout(nextLayout(layout)))
    if (layout[0] == END) return false;
  fields.reset();
  let position = fields.read(message, layout.from(1), payload, TYPE_BITS);
  fields[F.Prn] += fields[F.ShortPrn];
  position = fields.read(message, ORBIT, payload, position);
  return fields.read(message, nextLayout(layout), payload, position) <= 8 * length;
}

/**
 * The week in a message is that of toe, of the broadcast or of the present, as its maker saw fit, so at the end of a
 * week toe may lie on either side of it. Only then does the stream's time decide: if it always did, a record that a
 * receiver has kept for a week would pass for new.
 */
export function toeOf(system: System, now: f64): f64 {
  const weekStart = inNearestEra(statedWeekStart(system), now);
  const toe = fields[F.Toe];
  const stated = weekStart + toe;
  const nearest = inNearestWeek(stated, now);
  if (nearest == stated + SECONDS_PER_WEEK && toe < ON_AIR_S) return nearest;
  if (nearest == stated - SECONDS_PER_WEEK && (toe > SECONDS_PER_WEEK - ON_AIR_S || now >= weekStart)) return nearest;
  return stated;
}
