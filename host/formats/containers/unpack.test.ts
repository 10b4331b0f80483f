import { spawnSync } from "node:child_process";
import { gzipSync } from "node:zlib";
import { describe, expect, it } from "vitest";
import { hasTool } from "../../../lab/testing/availability.js";
import { EPHEMERIS, navigationText } from "../../../lab/testing/formats/navigation-text.js";
import {
  expectedEpochs,
  hatanakaText,
  labelled,
  observationHeader,
  plainText,
  sampleFile,
} from "../../../lab/testing/formats/observation-text.js";
import { compress, zip } from "../../../lab/testing/formats/packing.js";
import { read } from "../../../lab/testing/formats/read.js";

/** A .Z file has no end mark, so only the header can show a cut that falls between two epochs. */
const lastEpoch = labelled("  2024     1     3    15    19   30.0000000     GPS", "TIME OF LAST OBS");
const file = { ...sampleFile(3.04, 400), header: lastEpoch };
const plain = Buffer.from(plainText(file));
const expected = expectedEpochs(file);

const PACKED = {
  gzip: gzipSync(plain),
  "gzip in two members": Buffer.concat([gzipSync(plain.subarray(0, 5000)), gzipSync(plain.subarray(5000))]),
  "gzip with padding between and after": Buffer.concat([
    ...[gzipSync(plain.subarray(0, 5000)), Buffer.alloc(2999)],
    ...[gzipSync(plain.subarray(5000)), Buffer.from("\r\n")],
  ]),
  "gzip with a member for each line": Buffer.concat(`${plain}`.split(/(?<=\n)/).map((line) => gzipSync(line))),
  "gzip with every field in its header": Buffer.concat([
    Buffer.from("\x1f\x8b\x08\x1e\0\0\0\0\0\x03\x02\0a\0name\0comment\0cc", "latin1"),
    gzipSync(plain).subarray(10),
  ]),
  ".Z": compress(plain),
  ".Z whose table is cleared": compress(plain, { maxWidth: 10 }),
  ".Z whose table stays full": compress(plain, { maxWidth: 12, clearWhenFull: false }),
  "Hatanaka in .Z": compress(Buffer.from(hatanakaText(file))),
  zip: zip({ a: plain }),
  "stored zip": zip({ a: plain }, { method: 0 }),
  "streamed zip": zip({ a: plain }, { streamed: true }),
  zip64: zip({ a: plain }, { zip64: true }),
  "streamed zip64": zip({ "folder/": "", a: plain }, { zip64: true, streamed: true }),
  "gzip in zip in gzip": gzipSync(zip({ a: gzipSync(plain) })),
};

describe.each(Object.entries(PACKED))("%s", (_, packed) => {
  it.each([false, true])("unpacks (from a pipe: %s)", async (live) => {
    const { epochs, warnings } = await read(packed, { live, chunkBytes: 1000 });
    expect(epochs).toEqual(expected);
    expect(warnings).toEqual([]);
  });

  it("keeps the epochs before a cut, and warns", async () => {
    const { epochs, warnings } = await read(packed.subarray(0, Math.floor(0.75 * packed.length)));
    expect(epochs.length).toBeGreaterThan(expected.length / 2);
    expect(epochs).toEqual(expected.slice(0, epochs.length));
    expect(warnings.join()).toMatch(/^sample.*cut short/);
  });
});

it.runIf(hasTool("gzip", "gzip"))("the .Z files of these tests are ones that gzip can read", () => {
  for (const name of [".Z", ".Z whose table is cleared", ".Z whose table stays full"]) {
    expect(spawnSync("gzip", ["-dc"], { input: PACKED[name] }).stdout.equals(plain)).toBe(true);
  }
});

describe("gzip", () => {
  it("loses nothing where only the checksum is cut off", async () => {
    const { epochs, warnings } = await read(PACKED.gzip.subarray(0, -4));
    expect(epochs).toHaveLength(400);
    expect(warnings).toEqual(["sample: the compressed data ends early: the file was cut short"]);
  });

  it("takes the zeros that pad a file", async () => {
    const { epochs } = await read(Buffer.concat([PACKED.gzip, Buffer.alloc(3000)]), { chunkBytes: 1000 });
    expect(epochs).toHaveLength(400);
  });

  it.each([1, 7, 1 << 18])("passes over other bytes after it, with a warning (in chunks of %i)", async (chunkBytes) => {
    const short = sampleFile(3.04, 3);
    const { epochs, warnings } = await read(Buffer.concat([gzipSync(plainText(short)), Buffer.from("</pre>")]), {
      chunkBytes,
    });
    expect(epochs).toEqual(expectedEpochs(short));
    expect(warnings).toEqual(["sample: what lies outside the compressed data is passed over (6 bytes)"]);
  });

  it("refuses a wrong checksum", async () => {
    await expect(read(PACKED.gzip.with(-6, PACKED.gzip.at(-6) ^ 1))).rejects.toThrow(
      /^sample: the compressed data is damaged/,
    );
  });
});

describe("zip", () => {
  it.each([false, true])("merges its members, and passes over a note among them (streamed: %s)", async (streamed) => {
    const hours = [3, 1, 2, 0].map((i) => [`hour${i}`, gzipSync(plainText(sampleFile(3.04, 100, 100 * i)))]);
    const members = {
      ...Object.fromEntries(hours),
      "__MACOSX/._nav": "\0\0",
      README: "Our data",
      nav: navigationText([{}]),
    };
    const { records, warnings, sources } = await read(zip(members, { streamed }));
    expect(records).toEqual([EPHEMERIS, ...expected]);
    expect(warnings).toEqual([expect.stringMatching(/^sample\/README is passed over/)]);
    expect(sources[0]).toMatchObject({ name: "sample/hour3", wrappings: ["zip", "gzip"] });
  });

  const stored = PACKED["stored zip"];
  it.each([
    ["with nothing in it", zip({}), /^sample: the archive is empty/],
    ["with only a folder", zip({ "a/": "" }), /^sample: the archive is empty/],
    ["with no recording", zip({ "a\x1b.txt": "Nothing here" }), /^sample\/a\ufffd.txt: it is not RINEX/],
    ["that is encrypted", zip({ a: plain }, { flags: 1 }), /^sample, byte 0: the archive is encrypted/],
    ["of another method", zip({ a: plain }, { method: 12 }), /^sample\/a: zip method 12 is not read/],
    ["with a changed digit", stored.with(stored.indexOf("45.000"), 0x33), /^sample\/a: the compressed data is damaged/],
  ])("refuses an archive %s", async (_, archive, message) => {
    await expect(read(archive)).rejects.toThrow(message);
  });
});

describe("limits", () => {
  const header = observationHeader(sampleFile());
  const half = zip(Object.fromEntries(Array.from({ length: 5000 }, (_, i) => [`${i}/`, ""])), { method: 0 });
  const megabyte = gzipSync(`${"x".repeat(16_383)}\n`.repeat(64));

  it.each([
    ["nesting", [1, 2, 3, 4, 5].reduce((inner) => gzipSync(inner), plain), /packed more than 4 levels deep/],
    [
      "expansion",
      gzipSync(Buffer.concat([gzipSync(header), ...Array(1000).fill(megabyte)])),
      /more than 300 times its size/,
    ],
    ["line length", header + "1".repeat(40_000), /line 5: the line is longer than 32768 bytes/],
    ["blank lines", header + "\n".repeat(10_001), /more than 10000 blank lines/],
    ["junk among epochs", `${header}${"x\n".repeat(100_002)}`, /line 5: the next 100000 lines hold no readable record/],
    ["junk among ephemerides", navigationText([{}]) + "x\n".repeat(100_002), /line 3: the next 100000 lines/],
    [
      "header lines",
      header.split(/(?<=\n)/)[0] + labelled("", "COMMENT").repeat(20_000),
      /no END OF HEADER within 20000/,
    ],
    [
      "members",
      zip(Object.fromEntries(Array.from({ length: 10_001 }, (_, i) => [i, ""])), { method: 0 }),
      /more than 10000 members/,
    ],
    ["members of members", zip({ a: half, b: half }), /^sample: the archive has more than 10000 members in all/],
  ])("refuses a file past the limit on %s", async (_, content, message) => {
    await expect(read(content, { chunkBytes: 4096 })).rejects.toThrow(message);
  });
});
