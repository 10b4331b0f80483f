/** From the fields of a broadcast message to an `Ephemeris`, whichever protocol carried them. */
import { satelliteId } from "../../gnss/satellite-ids.js";
import type { System } from "../../gnss/signals.js";
import {
  BEIDOU_FIRST_WEEK,
  BEIDOU_LAG_S,
  GALILEO_FIRST_WEEK,
  SECONDS_PER_WEEK,
  type GpsSeconds,
} from "../../gnss/time.js";
import type { Ephemeris, GroupDelays } from "../../gnss/records.js";
import { SQRT_A_RANGE } from "../limits.js";
import type { BroadcastFields } from "./broadcast-fields.js";
import type { LogNotes } from "./notes.js";
import { inNearestWeek } from "../../gnss/weeks.js";

export interface Broadcast {
  system: System;
  prn: number;
  message: "LNAV" | "INAV" | "FNAV" | "D1" | "D2";
  fields: BroadcastFields;
}

/** The GPS time at which each system's week 0 began. */
const TIME_ORIGINS: Record<System, GpsSeconds> = {
  G: 0,
  E: GALILEO_FIRST_WEEK * SECONDS_PER_WEEK,
  C: BEIDOU_FIRST_WEEK * SECONDS_PER_WEEK + BEIDOU_LAG_S,
};
const MAX_PRN: Record<System, number> = { G: 32, E: 36, C: 63 };
/** RINEX's metres for each URA index. Index 15 makes no prediction. */
const URA_M = [2, 2.8, 4, 5.7, 8, 11.3, 16, 32, 64, 128, 256, 512, 1024, 2048, 4096];
const NORMAL_FIT_S = 4 * 3600;
/** The flag says only "more than four hours", and this is the least such interval. */
const LONG_FIT_S = 6 * 3600;

/** Undefined for a number that the system does not use. */
export function checkedSatelliteId(system: System, prn: number): string | undefined {
  return prn >= 1 && prn <= MAX_PRN[system] ? satelliteId(system, prn) : undefined;
}

/** The start of the week that the message names. For GPS it is short by some rollovers. */
export function statedWeekStart({ system, fields }: Broadcast): GpsSeconds {
  return TIME_ORIGINS[system] + fields.week * SECONDS_PER_WEEK;
}

export function isPlausible({ system, prn, fields }: Broadcast): boolean {
  const inOrbit = fields.sqrtA >= SQRT_A_RANGE[0] && fields.sqrtA <= SQRT_A_RANGE[1];
  return (
    checkedSatelliteId(system, prn) !== undefined && inOrbit && Math.max(fields.toe, fields.toc) < SECONDS_PER_WEEK
  );
}

/** Satellites and streams repeat each record for as long as it holds. This passes on only what is new. */
export class EphemerisFilter {
  private readonly latest = new Map<string, string>();

  constructor(
    private readonly notes: LogNotes,
    private readonly emit: (ephemeris: Ephemeris) => void,
  ) {}

  /** `near` is within half a week of toe. */
  offer(broadcast: Broadcast, near: GpsSeconds, transmitted?: GpsSeconds): void {
    const id = checkedSatelliteId(broadcast.system, broadcast.prn);
    if (id === undefined || !isPlausible(broadcast)) return this.notes.skip("ephemerides with impossible values");
    const ephemeris = ephemerisOf(id, broadcast, near);
    const content = JSON.stringify(ephemeris);
    if (this.latest.get(id + broadcast.message) === content) return;
    this.latest.set(id + broadcast.message, content);
    this.emit({ ...ephemeris, transmitted });
  }
}

function ephemerisOf(id: string, broadcast: Broadcast, near: GpsSeconds): Omit<Ephemeris, "transmitted"> {
  const { system, message, fields } = broadcast;
  const { issueOfData, af0, af1, af2, sqrtA, eccentricity, m0, deltaN, omega0, omegaDot, perigee, i0, iDot } = fields;
  const { cuc, cus, crc, crs, cic, cis } = fields;
  const toe = inNearestWeek(TIME_ORIGINS[system] + fields.toe, near);
  return {
    kind: "ephemeris",
    id,
    message,
    toe,
    toc: inNearestWeek(TIME_ORIGINS[system] + fields.toc, toe),
    issueOfData,
    health: healthOf(broadcast),
    accuracyM: accuracyOf(broadcast),
    fitIntervalS: system === "G" ? (fields.longFit ? LONG_FIT_S : NORMAL_FIT_S) : undefined,
    ...{ af0, af1, af2, sqrtA, eccentricity, m0, deltaN, omega0, omegaDot, perigee, i0, iDot },
    ...{ cuc, cus, crc, crs, cic, cis },
    delays: delaysOf(broadcast),
  };
}

function healthOf({ message, fields }: Broadcast): number {
  if (message === "FNAV") return fields.e5aValidity | fields.e5aHealth;
  if (message === "INAV") return fields.e1Validity | fields.e1Health | fields.e5bValidity | fields.e5bHealth;
  return fields.health;
}

function accuracyOf({ system, fields }: Broadcast): number | undefined {
  if (system === "E") return sisaM(fields.accuracyIndex);
  // GPS's alert flag says that the range may be worse than the URA.
  return fields.alert ? undefined : URA_M[fields.accuracyIndex];
}

/** Steps of 1, 2, 4 and 16 cm, which begin at 0, 0.5, 1 and 2 m. */
function sisaM(index: number): number | undefined {
  if (index === 0 || index > 125) return undefined;
  if (index < 50) return index / 100;
  if (index < 75) return (50 + 2 * (index - 50)) / 100;
  return index < 100 ? (100 + 4 * (index - 75)) / 100 : (200 + 16 * (index - 100)) / 100;
}

function delaysOf({ message, fields }: Broadcast): GroupDelays {
  const { tgd, bgdE5a, bgdE5b, tgd1, tgd2 } = fields;
  if (message === "LNAV") return { tgd };
  if (message === "FNAV") return { bgdE5a };
  return message === "INAV" ? { bgdE5a, bgdE5b } : { tgd1, tgd2 };
}
