import { gzipSync } from "node:zlib";
import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { InputError } from "../../input/errors.js";
import { arbitraryEdits, edited, FUZZ } from "../../../lab/testing/formats/binary/fuzz.js";
import { expectedEpochs, plainText, sampleFile } from "../../../lab/testing/formats/observation-text.js";
import { compress, zip } from "../../../lab/testing/formats/packing.js";
import { memorySource, read } from "../../../lab/testing/formats/read.js";
import { unpack } from "./unpack.js";

/** Runs of few symbols, which is what makes LZW meet a code as it is being defined. */
const content = fc
  .array(fc.tuple(fc.integer({ min: 65, max: 90 }), fc.integer({ min: 1, max: 9 })), { maxLength: 1500, size: "max" })
  .map((runs) => Buffer.concat(runs.map(([byte, count]) => Buffer.alloc(count, byte))));

const CONTAINERS = [
  { name: "gzip", checked: true, settings: fc.record({ level: fc.nat(9) }), pack: gzipSync },
  {
    name: ".Z",
    checked: false,
    settings: fc.record({ maxWidth: fc.integer({ min: 10, max: 16 }), clearWhenFull: fc.boolean() }),
    pack: compress,
  },
  {
    name: "zip",
    checked: true,
    settings: fc.record({ method: fc.constantFrom(0, 8), streamed: fc.boolean(), zip64: fc.boolean() }),
    pack: (bytes, settings) => zip({ member: bytes }, settings),
  },
];

describe.each(CONTAINERS)("$name", ({ checked, settings, pack }) => {
  it("gives back what was packed, in chunks of any size", async () => {
    const roundTrip = fc.asyncProperty(
      content,
      settings,
      fc.integer({ min: 20, max: 2000 }),
      async (bytes, chosen, chunkBytes) => {
        fc.pre(bytes.length > 0);
        const parts = [];
        for await (const { stream } of unpack(
          memorySource("sample", pack(bytes, chosen), { chunkBytes }),
          expect.fail,
        )) {
          for await (const chunk of stream) parts.push(Buffer.from(chunk));
        }
        expect(Buffer.concat(parts).equals(bytes)).toBe(true);
      },
    );
    await fc.assert(roundTrip, FUZZ);
  });

  it("is read, warned of or refused by name, however it is damaged", async () => {
    const file = sampleFile();
    const plain = Buffer.from(plainText(file));
    const survives = fc.asyncProperty(settings, arbitraryEdits, async (chosen, edits) => {
      try {
        const { epochs, warnings } = await read(edited(pack(plain, chosen), edits));
        if (checked && warnings.length === 0) expect(epochs).toEqual(expectedEpochs(file));
      } catch (error) {
        if (!(error instanceof InputError)) throw error;
        expect(error.message).toMatch(/^sample/);
      }
    });
    await fc.assert(survives, FUZZ);
  });
});
