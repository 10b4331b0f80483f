import { SYSTEM_NAMES } from "../gnss/signals.js";

/** With those that are only skipped and counted. */
const NAMES: Readonly<Record<string, string | undefined>> = {
  ...SYSTEM_NAMES,
  R: "GLONASS",
  I: "NavIC",
  S: "SBAS",
};

export function systemName(letter: string): string {
  return NAMES[letter] ?? `system ${letter}`;
}
