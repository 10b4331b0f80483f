import fc from "fast-check";
import { expect, test } from "vitest";
import { InputError } from "../input/errors.js";
import { FIELD_RANGES, parseAlmanac, type AlmanacEntry } from "./almanac.js";
import { semText, yumaText } from "../../lab/testing/formats/almanac/write.js";

const RUNS = { seed: Number(process.env.ARAIM_FUZZ_SEED ?? 1), numRuns: Number(process.env.ARAIM_FUZZ_RUNS ?? 200) };

const real = (min: number, max: number) => fc.double({ min, max, noNaN: true }).map((value) => value + 0);
const angle = real(-Math.PI, Math.PI);
const entry = fc.record({
  ...{ number: fc.integer({ min: 1, max: 255 }), health: fc.nat(255), week: fc.constant(264) },
  ...{ toaS: fc.constant(61440), sqrtA: real(5000, 6500), eccentricity: real(0, 0.2), i0: real(0, 2) },
  ...{ omega0: angle, omegaDot: real(-1e-8, 1e-8), perigee: angle, m0: angle },
  ...{ af0: real(-1e-3, 1e-3), af1: real(-1e-9, 1e-9) },
});
const entries = fc.uniqueArray(entry, { selector: ({ number }) => number, minLength: 1, maxLength: 8 });
const fields = Object.keys(FIELD_RANGES).filter((field) => field !== "uraIndex" && field !== "configuration");

test("YUMA comes back bit for bit", () => {
  fc.assert(
    fc.property(entries, (written) => {
      expect(parseAlmanac(yumaText(written), "a").entries).toEqual(written);
    }),
    RUNS,
  );
});

test("SEM comes back to the rounding of its semicircles", () => {
  fc.assert(
    fc.property(entries, (written) => {
      const read = parseAlmanac(semText(written), "a").entries;
      expect(read).toHaveLength(written.length);
      const errors = read.flatMap((each, index) =>
        fields.map((field) => Math.abs(each[field] - written[index][field])),
      );
      expect(Math.max(...errors)).toBeLessThan(1e-14);
    }),
    RUNS,
  );
});

const edit = fc.record({
  at: fc.nat(),
  removed: fc.nat(80),
  inserted: fc.oneof(fc.string({ unit: "binary", maxLength: 8 }), fc.constantFrom("\n", ":", "e999", "-", "ID: 7\n")),
});

test("a damaged almanac is refused with its name, or gives orbits within the limits", () => {
  const writer = fc.constantFrom(yumaText, semText);
  fc.assert(
    fc.property(entries, writer, fc.array(edit, { minLength: 1, maxLength: 4 }), (written, write, edits) => {
      const text = edits.reduce((damaged, { at, removed, inserted }) => {
        const cut = at % (damaged.length + 1);
        return damaged.slice(0, cut) + inserted + damaged.slice(cut + removed);
      }, write(written));
      let read: AlmanacEntry[];
      try {
        read = parseAlmanac(text, "a.alm").entries;
      } catch (error) {
        expect(error).toBeInstanceOf(InputError);
        expect((error as InputError).message).toMatch(/^a\.alm(, line \d+)?: /);
        return;
      }
      const inRange = (each: AlmanacEntry) =>
        fields.every((field) => each[field] >= FIELD_RANGES[field].min && each[field] <= FIELD_RANGES[field].max);
      expect(read.length > 0 && read.every(inRange)).toBe(true);
    }),
    RUNS,
  );
});
