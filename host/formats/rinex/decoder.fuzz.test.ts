import fc from "fast-check";
import { SourceLog } from "../reader.js";
import { describe, expect, it } from "vitest";
import { arbitraryEdits, edited, expectSoundOrRefused, FUZZ } from "../../../lab/testing/formats/binary/fuzz.js";
import { EPHEMERIS, navigationText, NUMBER_STYLES } from "../../../lab/testing/formats/navigation-text.js";
import {
  expectedEpochs,
  labelled,
  NOON,
  OBSERVATION_FORMS,
  sampleFile,
} from "../../../lab/testing/formats/observation-text.js";
import { RinexDecoder } from "./decoder.js";

function decode(content, chunkBytes = Infinity) {
  const bytes = Buffer.from(content);
  const warnings = [];
  const decoder = new RinexDecoder(new SourceLog("sample", (message) => warnings.push(message)));
  const records = [];
  for (let at = 0; at < bytes.length; at += chunkBytes)
    records.push(...decoder.push(bytes.subarray(at, at + chunkBytes)));
  return { records: [...records, ...decoder.end()], warnings };
}

const chunkBytes = fc.integer({ min: 1, max: 500 });
/** Random bytes are soon rejected, so half the edits are made of the characters that the formats use. */
const edits = fc
  .tuple(arbitraryEdits, fc.boolean())
  .map(([list, plausible]) =>
    list.map((edit) =>
      plausible ? { ...edit, bytes: edit.bytes.map((byte) => " \n0123456789.-&>GE ".charCodeAt(byte % 19)) } : edit,
    ),
  );

const value = fc.oneof(fc.integer({ min: 1, max: 9_999_999_999_999 }), fc.integer({ min: -999_999_999_999, max: -1 }));
const satellite = fc.record({
  id: fc.constantFrom("R07", ...Array.from({ length: 15 }, (_, i) => `G${10 + i}`)),
  values: fc.array(fc.option(value.map((thousandths) => thousandths / 1000)), { minLength: 7, maxLength: 7 }),
  flags: fc.array(fc.stringMatching(/^[ 0-7][ 1-9]$/), { maxLength: 7 }),
});
const epoch = fc.record({
  flag: fc.constantFrom(0, 0, 0, 1),
  satellites: fc.uniqueArray(satellite, { selector: ({ id }) => id, maxLength: 14, size: "max" }),
});
const event = fc.record({
  flag: fc.integer({ min: 2, max: 5 }),
  records: fc.constant(labelled("An event", "COMMENT")),
});
const epochs = fc
  .array(fc.oneof({ arbitrary: epoch, weight: 6 }, { arbitrary: event, weight: 1 }), { maxLength: 7 })
  .map((list) => list.map((each, i) => ({ ...each, time: NOON + 20_000.125 * i })));

describe.each(OBSERVATION_FORMS)("$name", ({ version, write }) => {
  it("gives back what was written, in chunks of any size", () => {
    const roundTrip = fc.property(epochs, chunkBytes, (list, size) => {
      const file = { ...sampleFile(version), epochs: list };
      expect(decode(write(file), size)).toEqual({ records: expectedEpochs(file), warnings: [] });
    });
    fc.assert(roundTrip, FUZZ);
  });

  it("gives sound records or a refusal by name, however it is damaged", () => {
    const file = sampleFile(version);
    const records = labelled(
      version < 3 ? "     1" : "G    1",
      version < 3 ? "OBS SCALE FACTOR" : "SYS / SCALE FACTOR",
    );
    const original = Buffer.from(write({ ...file, epochs: file.epochs.toSpliced(3, 0, { flag: 4, records }) }));
    fc.assert(
      fc.property(edits, (list) => expectSoundOrRefused(() => decode(edited(original, list)))),
      FUZZ,
    );
  });
});

/** Twelve digits, which every style of number has room for. */
const real = fc
  .tuple(fc.integer({ min: -999_999_999_999, max: 999_999_999_999 }), fc.integer({ min: -40, max: -4 }))
  .map(([digits, power]) => Number(`${digits}e${power}`));
const FREE_FIELDS = "af0 af1 af2 crs deltaN m0 cuc cus cic omega0 cis i0 crc perigee omegaDot iDot".split(" ");
const orbit = fc.record(Object.fromEntries(FREE_FIELDS.map((name) => [name, real])));

describe.each([2.11, 3.04, 4.0])("RINEX %s navigation", (version) => {
  it("gives back what was written, to the last bit", () => {
    const styles = fc.constantFrom(...Object.values(NUMBER_STYLES));
    const roundTrip = fc.property(fc.array(orbit, { maxLength: 3 }), styles, chunkBytes, (orbits, style, size) => {
      const records = orbits.map((each) => ({ ...EPHEMERIS, ...each }));
      expect(decode(navigationText(orbits, { version, style }), size)).toEqual({ records, warnings: [] });
    });
    fc.assert(roundTrip, FUZZ);
  });

  it("gives sound records or a refusal by name, however it is damaged", () => {
    const records = [{}, { id: "E11", message: "FNAV", sources: 258 }, { id: "C03", message: "D2" }];
    const original = Buffer.from(navigationText(records, { version }));
    fc.assert(
      fc.property(edits, (list) => expectSoundOrRefused(() => decode(edited(original, list)))),
      FUZZ,
    );
  });
});
