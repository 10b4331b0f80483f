import type { ObservationEpoch } from "../../gnss/records.js";
import { isSystem, RANGING_SIGNALS } from "../../gnss/signals.js";

const DB_HZ = "DBHZ";
/** In dB-Hz, the strongest signal of a sky lies within these. The older scales end at 9 or about 20, or run to hundreds. */
const STRONGEST_DB_HZ = [25, 65];

/** Only the open signal of the first frequency is screened. `unit` is undefined where the file does not name it. */
export function readsStrength(system: string, code: string, unit: string | undefined): boolean {
  return (unit ?? DB_HZ) === DB_HZ && isSystem(system) && RANGING_SIGNALS[system][0].codes.includes(code);
}

/** For a file that has not shown the unit of its strengths: DB_HZ where this epoch does, and else they are forgotten. */
export function inferStrengthUnit({ satellites }: ObservationEpoch): string | undefined {
  const signals = satellites.flatMap((satellite) => satellite.signals);
  const strongest = signals.reduce((most, { cn0DbHz = 0 }) => Math.max(most, cn0DbHz), 0);
  if (strongest >= STRONGEST_DB_HZ[0] && strongest <= STRONGEST_DB_HZ[1]) return DB_HZ;
  for (const signal of signals) signal.cn0DbHz = undefined;
  return undefined;
}
