/** Satellites as the front end numbers them. */
import { satelliteId } from "../gnss/satellite-ids.js";
import { SIGNAL_NUMBERS } from "../gnss/signal-numbers.js";
import { SYSTEMS } from "../gnss/signals.js";
import { BEIDOU_SATELLITES, GALILEO_SATELLITES, GPS_SATELLITES } from "./generated.js";

export interface NumberedSatellite {
  system: number;
  prn: number;
  /** The number of each signal of its system, by RINEX code. */
  signals: ReadonlyMap<string, number>;
}

const IDS = [GPS_SATELLITES, GALILEO_SATELLITES, BEIDOU_SATELLITES].map((count, system) =>
  Array.from({ length: count }, (_, index) => satelliteId(SYSTEMS[system], index + 1)),
);

const BY_ID = new Map(
  IDS.flatMap((ids, system) => {
    const signals = new Map([...SIGNAL_NUMBERS[SYSTEMS[system]]].map(([number, { code }]) => [code, number]));
    return ids.map((id, index): [string, NumberedSatellite] => [id, { system, prn: index + 1, signals }]);
  }),
);

/** Undefined for another system, and for a number that the system does not use. */
export function satelliteOf(id: string): NumberedSatellite | undefined {
  return BY_ID.get(id);
}

export function idOf(system: number, prn: number): string {
  return IDS[system][prn - 1];
}
