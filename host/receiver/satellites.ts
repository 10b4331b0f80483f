/** Satellites as the front end numbers them. */
import { satelliteId, SYSTEM_TABLE, SYSTEMS } from "../gnss/systems.js";

export interface NumberedSatellite {
  system: number;
  prn: number;
}

const IDS = SYSTEMS.map((system) =>
  Array.from({ length: SYSTEM_TABLE[system].satellites }, (_, index) => satelliteId(system, index + 1)),
);

const BY_ID = new Map(
  IDS.flatMap((ids, system) => ids.map((id, index): [string, NumberedSatellite] => [id, { system, prn: index + 1 }])),
);

/** Undefined for another system, and for a number that the system does not use. */
export function satelliteOf(id: string): NumberedSatellite | undefined {
  return BY_ID.get(id);
}

export function idOf(system: number, prn: number): string {
  return IDS[system][prn - 1];
}
