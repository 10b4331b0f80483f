/**
 * RINEX asks for a URA in metres, but many files hold its index, which read as metres promises more than the
 * satellite does. An index of 2 looks just like 2 m, so the question is settled for all of a system's records at once.
 */
import type { Ephemeris } from "../../gnss/records.js";
import { isFlaggedUnhealthy, SYSTEM_TABLE, SYSTEMS } from "../../gnss/systems.js";

const NO_URA_INDEX = 15;
const WHOLE_NOMINAL_URAS_M = [2, 4, 8];

function isIndex(value: number): boolean {
  return Number.isInteger(value) && value <= NO_URA_INDEX;
}

function isOnlyIndex(value: number): boolean {
  return isIndex(value) && !WHOLE_NOMINAL_URAS_M.includes(value);
}

/** No URA is 0 or 1 m. One of 3 or 6 m may be rounded, but not where other figures have their decimals. */
function holdsIndices(values: readonly number[]): boolean {
  return (
    values.some((value) => value === 0 || value === 1) || (values.every(Number.isInteger) && values.some(isOnlyIndex))
  );
}

function metresOf(index: number): number | undefined {
  return index === NO_URA_INDEX ? undefined : 2 ** (index <= 6 ? 1 + index / 2 : index - 2);
}

/** Puts the URAs of one file's records into metres. RINEX 2 files are often merged from writers of both habits. */
export function scaleUras(records: readonly Ephemeris[], version: number): void {
  for (const system of SYSTEMS.filter((letter) => !SYSTEM_TABLE[letter].statesSisa)) {
    const own = records.filter(({ id }) => id[0] === system);
    // A satellite that is out of service may send anything.
    const areIndices = holdsIndices(
      own.flatMap(({ message, health, accuracyM }) => (isFlaggedUnhealthy(message, health) ? [] : (accuracyM ?? []))),
    );
    for (const record of own) {
      const value = record.accuracyM;
      if (value === undefined || !(areIndices ? isIndex(value) : version < 3 && isOnlyIndex(value))) continue;
      record.accuracyM = metresOf(value);
    }
  }
}
