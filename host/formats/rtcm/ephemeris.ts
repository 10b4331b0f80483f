/** Messages 1019, 1042, 1045 and 1046. */
import { isBeidouGeostationary } from "../../gnss/satellite-ids.js";
import { SECONDS_PER_WEEK, type GpsSeconds } from "../../gnss/time.js";
import { readFields, type Layout } from "../binary/broadcast-fields.js";
import { statedWeekStart, type Broadcast } from "../binary/broadcast.js";
import { inNearestEra, inNearestWeek } from "../../gnss/weeks.js";
import type { RtcmMessage } from "./framing.js";

/** How far from its toe a current record may have been broadcast. */
export const ON_AIR_S = 4 * 3600;

// prettier-ignore
const ORBIT = [
  "crs", "deltaN", "m0", "cuc", "eccentricity", "cus", "sqrtA", "toe", "cic", "omega0", "cis", "i0", "crc", "perigee",
  "omegaDot",
] as const;
const CLOCK = ["toc", "af2", "af1", "af0"] as const;

// prettier-ignore
const GPS: Layout<"G"> = [
  "prn", "week", "accuracyIndex", 2, "iDot", "issueOfData", ...CLOCK, 10, ...ORBIT, "tgd", "health", 1, "longFit",
];
// prettier-ignore
const BEIDOU: Layout<"C"> = [
  "prn", "week", "accuracyIndex", "iDot", "issueOfData", ...CLOCK, 5, ...ORBIT, "tgd1", "tgd2", "health",
];
const GALILEO: Layout<"E"> = ["prn", "week", "issueOfData", "accuracyIndex", "iDot", ...CLOCK, ...ORBIT, "bgdE5a"];
const GALILEO_FNAV: Layout<"E"> = [...GALILEO, "e5aHealth", "e5aValidity"];
const GALILEO_INAV: Layout<"E"> = [...GALILEO, "bgdE5b", "e5bHealth", "e5bValidity", "e1Health", "e1Validity"];

/** Undefined where the message is not an ephemeris. */
export function readEphemeris({ type, bits }: RtcmMessage): Broadcast | undefined {
  if (type === 1019) {
    const fields = readFields(bits, "G", GPS);
    return { system: "G", prn: fields.prn, message: "LNAV", fields };
  }
  if (type === 1042) {
    const fields = readFields(bits, "C", BEIDOU);
    return { system: "C", prn: fields.prn, message: isBeidouGeostationary(fields.prn) ? "D2" : "D1", fields };
  }
  if (type !== 1045 && type !== 1046) return undefined;
  const fields = readFields(bits, "E", type === 1045 ? GALILEO_FNAV : GALILEO_INAV);
  return { system: "E", prn: fields.prn, message: type === 1045 ? "FNAV" : "INAV", fields };
}

/**
 * The week in a message is that of toe, of the broadcast or of the present, as its maker saw fit, so at the end of a
 * week toe may lie on either side of it. Only then does the stream's time decide: if it always did, a record that a
 * receiver has kept for a week would pass for new.
 */
export function toeOf(broadcast: Broadcast, now: GpsSeconds): GpsSeconds {
  const weekStart = inNearestEra(statedWeekStart(broadcast), now);
  const { toe } = broadcast.fields;
  const stated = weekStart + toe;
  const nearest = inNearestWeek(stated, now);
  if (nearest === stated + SECONDS_PER_WEEK && toe < ON_AIR_S) return nearest;
  if (nearest === stated - SECONDS_PER_WEEK && (toe > SECONDS_PER_WEEK - ON_AIR_S || now >= weekStart)) return nearest;
  return stated;
}
