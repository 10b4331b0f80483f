import fc from "fast-check";
import { expect } from "vitest";
import { InputError } from "../../../../host/input/errors.js";

export const FUZZ = { seed: 20_240_503, numRuns: Number(process.env.ARAIM_FUZZ_RUNS ?? 100) };

const edit = fc.record({
  kind: fc.constantFrom("flip", "overwrite", "insert", "remove"),
  place: fc.nat(),
  bytes: fc.uint8Array({ minLength: 1, maxLength: 12 }),
});
export const arbitraryEdits = fc.array(edit, { minLength: 1, maxLength: 6 });

export function edited(original, edits) {
  const bytes = [...original];
  for (const { kind, place, bytes: fresh } of edits) {
    const at = place % Math.max(1, bytes.length);
    if (kind === "flip") bytes[at] ^= 1 << (fresh[0] % 8);
    else if (kind === "remove") bytes.splice(at, fresh.length);
    else bytes.splice(at, kind === "insert" ? 0 : fresh.length, ...fresh);
  }
  return Uint8Array.from(bytes);
}

/** The decoder may refuse a log by name. Whatever it gives must be finite, with no satellite or signal twice. */
export function expectSoundOrRefused(decode) {
  let records;
  try {
    ({ records } = decode());
  } catch (error) {
    if (error instanceof InputError) return;
    throw error;
  }
  JSON.stringify(records, (name, value) => {
    if (typeof value === "number" && !Number.isFinite(value)) expect.fail(`${name} is ${value}`);
    return value;
  });
  for (const { satellites = [] } of records) {
    const names = satellites.flatMap(({ id, signals }) => [id, ...signals.map(({ code }) => `${id} ${code}`)]);
    expect(new Set(names).size).toBe(names.length);
    expect(names.filter((name) => !/^[GEC]\d\d( \d[A-Z])?$/.test(name))).toEqual([]);
  }
}
