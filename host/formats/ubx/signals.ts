/** What u-blox's `gnssId` and `sigId` stand for. */
import { isSystem, type System } from "../../gnss/signals.js";
import { systemName } from "../systems.js";

type ById<T> = Readonly<Partial<Record<number, T>>>;

const LETTERS: ById<string> = { 0: "G", 1: "S", 2: "E", 3: "C", 5: "J", 6: "R", 7: "I" };

/** Receivers with one band leave `sigId` at 0, which is that band's signal in each system. */
export const RINEX_CODES: Readonly<Record<System, ById<string>>> = {
  G: { 0: "1C", 3: "2L", 4: "2S", 6: "5I", 7: "5Q" },
  E: { 0: "1C", 1: "1B", 3: "5I", 4: "5Q", 5: "7I", 6: "7Q", 8: "6B", 9: "6C", 10: "6A" },
  C: { 0: "2I", 1: "2I", 2: "7I", 3: "7I", 4: "6I", 5: "1P", 6: "1D", 7: "5P", 8: "5D", 10: "6I" },
};

/** Undefined for a system that we do not read. */
export function systemOf(gnssId: number): System | undefined {
  const letter = LETTERS[gnssId] ?? "";
  return isSystem(letter) ? letter : undefined;
}

/** Such as "GPS signal 6", or only "GLONASS" where the whole system is not read. */
export function signalName(gnssId: number, sigId: number): string {
  const name = systemName(LETTERS[gnssId] ?? String(gnssId));
  return systemOf(gnssId) ? `${name} signal ${sigId}` : name;
}
