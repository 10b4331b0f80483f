/** Satellites as the front end numbers them. */
import { satelliteId, SYSTEM_TABLE, SYSTEMS } from "../gnss/systems.js";
import { SIGNAL_NUMBERS } from "../gnss/signal-numbers.js";

export interface NumberedSatellite {
  system: number;
  prn: number;
}

/** A RINEX code is a digit and a capital. */
function slotOf(code: string): number {
  const letter = code.charCodeAt(1);
  return code.length === 2 && letter < 0x80 ? ((code.charCodeAt(0) - 0x30) << 7) + letter : 0;
}

/** By system and slot. A replay looks up a quarter of a million codes a day, which a Map does too slowly. */
const SIGNALS = SYSTEMS.map((system) => {
  const numbers = new Uint8Array(slotOf("9Z") + 1);
  for (const [number, { code }] of SIGNAL_NUMBERS[system]) numbers[slotOf(code)] = number;
  return numbers;
});

/** 0 for a signal that the front end does not know. */
export function signalNumberOf(system: number, code: string): number {
  return SIGNALS[system][slotOf(code)] ?? 0;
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
