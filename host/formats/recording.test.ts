import { join } from "node:path";
import { gzipSync } from "node:zlib";
import { describe, expect, it } from "vitest";
import { scratchFolder } from "../../lab/testing/cli.js";
import { openSources } from "./recording.js";
import { EPHEMERIS, navigationText, NOON_OF_WEEK } from "../../lab/testing/formats/navigation-text.js";
import { epochAt, message1013, rtcmFrame } from "../../lab/testing/formats/rtcm/encode.js";
import {
  expectedEpochs,
  hatanakaText,
  labelled,
  NOON,
  OBSERVATION_FORMS,
  plainText,
  sampleFile,
} from "../../lab/testing/formats/observation-text.js";
import { memorySource, read, readAll, readPaths } from "../../lab/testing/formats/read.js";

const folder = scratchFolder();
const span = (first, count, ids = undefined) => sampleFile(3.04, count, first, ids);
const stepsOf = ({ epochs }) => epochs.map(({ time }) => (time - NOON) / 30);
const atSite = (x) => labelled(`${x.toFixed(4).padStart(14)}   784483.7023  4487419.1195`, "APPROX POSITION XYZ");
const withSteps = (steps) => plainText({ ...span(0, 0), epochs: steps.map((step) => span(step, 1).epochs[0]) });

describe("several files", () => {
  it("come in any order and any format, and the ephemerides first", async () => {
    const files = {
      third: hatanakaText(span(8, 4)),
      first: plainText(sampleFile(2.11, 4, 0)),
      navigation: gzipSync(navigationText([{}])),
      fourth: plainText(span(12, 4)),
      second: gzipSync(plainText(span(4, 4))),
    };
    const { records, warnings, sources } = await readAll(files, { chunkBytes: 300 });
    expect(records).toEqual([EPHEMERIS, ...expectedEpochs(span(0, 16))]);
    expect(warnings).toEqual([]);
    expect(sources.map(({ skipped }) => skipped.get("GLONASS observations"))).toEqual([4, 4, undefined, 4, 4]);
  });

  it("give each epoch once where they overlap or repeat", async () => {
    const result = await readAll({ a: plainText(span(3, 6)), b: plainText(span(0, 6)), c: hatanakaText(span(0, 6)) });
    expect(result.epochs).toEqual(expectedEpochs(span(0, 9)));
    expect(result.warnings).toEqual([expect.stringMatching(/^c, 2024-01-03T12:00:00: it overlaps b/)]);
  });

  it("make one epoch of files that hold different satellites", async () => {
    const result = await readAll({ a: plainText(span(0, 3, ["G05"])), b: plainText(span(0, 3, ["G12"])) });
    expect(result).toMatchObject({ epochs: expectedEpochs(span(0, 3)), warnings: [] });
  });

  it("fill each other's gaps", async () => {
    expect(stepsOf(await readAll({ a: withSteps([0, 1, 4, 5]), b: withSteps([2, 3]) }))).toEqual([0, 1, 2, 3, 4, 5]);
  });

  it("are refused where two receivers cover the same time", async () => {
    const other = span(0, 3);
    for (const { satellites } of other.epochs)
      for (const { values } of satellites) [0, 5].forEach((i) => (values[i] += 3));
    await expect(readAll({ a: plainText(span(0, 3)), b: plainText(other) })).rejects.toThrow(
      /^b, .*same time as a.*pseudoranges differ/,
    );

    const here = plainText({ ...span(0, 3, ["G05"]), header: atSite(4_449_028) });
    for (const first of [0, 0.5]) {
      const there = plainText({ ...span(first, 3, ["G12"]), header: atSite(4_459_028) });
      await expect(readAll({ here, there })).rejects.toThrow(/another site/);
    }
  });

  it("restart the carriers where the next file is from another site", async () => {
    const { epochs } = await readAll({
      a: plainText({ ...span(0, 2), header: atSite(4e6) }),
      b: plainText({ ...span(2, 2), header: atSite(5e6) }),
    });
    expect(epochs.map(({ restarted }) => restarted)).toEqual([false, false, true, false]);
  });

  it("may be joined end to end, as by cat", async () => {
    const { records, warnings } = await read(
      navigationText([{}]) + hatanakaText(span(0, 3)) + plainText(sampleFile(2.11, 3, 3)),
    );
    expect(records).toEqual([EPHEMERIS, ...expectedEpochs(span(0, 6))]);
    expect(warnings).toEqual([]);
  });

  it("are not all open at once, and are closed when the reader stops early", async () => {
    let [open, most] = [0, 0];
    const inputs = Array.from({ length: 50 }, (_, i) => {
      const source = memorySource(`hour${i}`, gzipSync(plainText(span(20 * i, 20))), { chunkBytes: 500 });
      async function* watched() {
        most = Math.max(most, ++open);
        try {
          yield* source.open();
        } finally {
          open--;
        }
      }
      return { ...source, open: watched };
    });
    const { batches } = await openSources(inputs);
    for await (const batch of batches) if (batch.at(-1).time > NOON + 30 * 905) break;
    expect([most, open]).toEqual([3, 0]);
  });
});

describe("time within a file", () => {
  it.each([
    ["repeats", [0, 1, 1, 2], [0, 1, 2], /12:00:30: the epoch is left out: it is repeated/],
    ["steps back", [0, 1, 2, 3, 0, 1, 4], [0, 1, 2, 3, 4], /time runs backwards from 2024-01-03T12:01:30/],
    ["leaps ahead once", [0, 1, 9999, 3, 4], [0, 1, 3, 4], /2024-01-06T23:19:30: the epoch is left out/],
  ])("stays ascending, with a warning, where it %s", async (_, steps, kept, message) => {
    for (const live of [false, true]) {
      const result = await read(withSteps(steps), { live });
      expect(stepsOf(result)).toEqual(kept);
      expect(result.warnings).toEqual([expect.stringMatching(message)]);
    }
  });
});

describe.each(OBSERVATION_FORMS)("live $name", ({ version, write }) => {
  it("gives each epoch before a byte of the next is asked for", async () => {
    const file = sampleFile(version);
    const text = Buffer.from(write(file));
    let sent = 0;
    async function* open() {
      while (sent < text.length) yield text.subarray(sent, ++sent);
    }
    const arrivals = [];
    const { batches } = await openSources([{ name: "port", live: true, open }]);
    for await (const batch of batches) arrivals.push(...batch.map(() => sent));
    expect(arrivals).toEqual(file.epochs.map((_, i) => write({ ...file, epochs: file.epochs.slice(0, i + 1) }).length));
  });
});

describe("what is not a recording", () => {
  const observations = plainText(span(0, 2));

  it.each([
    ["SP3", "#dP2024  1  3  0  0  0.00000000      96 ORBIT IGS20 HLM  IGS\n## 2295 259200.00000000\n"],
    ["CSV", "week,tow,x,y,z\r\n2295,1.0,1.5,2.5,3.5\r\n2295,2.0,1.5,2.5,3.5\r\n"],
    ["weather", labelled("     3.04           METEOROLOGICAL DATA", "RINEX VERSION / TYPE")],
    ["clocks", labelled("     3.00           CLOCK DATA          G", "RINEX VERSION / TYPE")],
    ["NMEA", "$GPGGA,120000.00,4500.0,N,01000.0,E,1,08,1.0,100.0,M,0.0,M,,*5C\r\n"],
    ["YUMA", "******** Week 247 almanac for PRN-01 ********\nID: 01\n"],
    ["SEM", "30 TEST ALMANAC WEEK 264\r\n 264 405504\r\n\r\n1\r\n0\r\n"],
    ["SEM", "30\n 264 405504\n\n1\n0\n"],
  ])("is passed over beside one, and refused alone: %s", async (kind, other) => {
    const result = await readAll({ other, observations });
    expect(stepsOf(result)).toEqual([0, 1]);
    expect(result.warnings).toEqual([expect.stringMatching(new RegExp(`^other is passed over: .*${kind}`))]);
    await expect(readAll({ other })).rejects.toThrow(new RegExp(`^other: .*${kind}.*not a recording`));
  });

  it.each([
    ["", "the file is empty"],
    ["\xef\xbb\xbf\r\n", "the file is empty"],
    [gzipSync(""), "the file is empty"],
    ["\n<!DOCTYPE html>\n<title>Log in</title>", "it is a web page"],
    [gzipSync("<html><body>Sign in</body></html>"), "it is a web page"],
    ['{"error": "unauthorised"}', 'it is not RINEX, UBX or RTCM 3; it starts with "{"error"'],
    ["version https://git-lfs.github.com/spec/v1\n", "it is a Git LFS pointer"],
    ["BZh91AY&SY", "it is a bzip2 file, which is not read; unpack it first, with: bunzip2 -k FILE"],
    [
      `[USB1]${"\xaaD\x12\x1c+\0 ranges".repeat(3)}`,
      "it looks like a NovAtel OEM log, which is not read; convert it to RINEX with RTKLIB: convbin -r nov",
    ],
    [
      `cut${"$@cc\xbb\x0f\x10\0 ranges ".repeat(3)}`,
      "it looks like a Septentrio SBF log, which is not read; convert it to RINEX with RTKLIB: convbin -r sbf",
    ],
    ["# Version: v3\n#\n# Raw,utcTimeMillis,TimeNanos\nRaw,1,2,3\nRaw,4,5,6\n", "it is an Android GnssLogger text log"],
    [Buffer.alloc(2 ** 20, "\xd3\x00\xb5\x62\x07", "latin1"), "it is not RINEX, UBX or RTCM 3"],
  ])("is refused by name (%#)", async (content, why) => {
    await expect(readAll({ observations, "brdc.rnx": content })).rejects.toThrow(`brdc.rnx: ${why}`);
  });

  it("names a path that cannot be read", async () => {
    await expect(readPaths([join(folder, "absent")])).rejects.toThrow(/absent: no such file/);
    await expect(readPaths([folder])).rejects.toThrow(/is a folder/);
  });
});

describe("a file that goes bad", () => {
  it("gives its good epochs before the error", async () => {
    const { batches } = await openSources([memorySource("padded", hatanakaText(span(0, 3)) + "\0".repeat(50_000))]);
    const records = [];
    const reading = (async () => {
      for await (const batch of batches) records.push(...batch);
    })();
    await expect(reading).rejects.toThrow(/^padded, line \d+: the line is longer/);
    expect(records).toEqual(expectedEpochs(span(0, 3)));
  });

  it("warns twenty times, and counts the rest", async () => {
    const { warnings, skipped } = await read(plainText(span(0, 50)).replaceAll("G05  2", "G05  x"));
    expect(warnings).toHaveLength(21);
    expect(warnings[20]).toMatch(/further warnings are left out/);
    expect(skipped["damaged observations"]).toBe(50);
  });
});

describe("RTCM beside a navigation file", () => {
  const stream = Buffer.concat([NOON_OF_WEEK, NOON_OF_WEEK + 1].flatMap((tow) => epochAt(tow)));
  const navigation = navigationText([{}]);
  const timesOf = ({ epochs }) => epochs.map(({ time }) => time);

  it("takes its week from that file, in either order and packed too", async () => {
    expect(timesOf(await readAll({ stream, navigation }))).toEqual([NOON, NOON + 1]);
    expect(timesOf(await readAll({ navigation, stream: gzipSync(stream) }))).toEqual([NOON, NOON + 1]);
  });

  it("does so from a pipe, without waiting for its end", async () => {
    async function* endless() {
      yield stream;
      await new Promise(() => {});
    }
    const { batches } = await openSources([{ name: "pipe", live: true, open: endless }, memorySource("n", navigation)]);
    const reader = batches[Symbol.asyncIterator]();
    await reader.next();
    expect((await reader.next()).value[0].time).toBe(NOON);
  });

  it("keeps the week that it states itself", async () => {
    // MJD 60319 is 10 January 2024, a week after the navigation file.
    const dated = Buffer.concat([message1013(60_319, 43_182), stream]);
    expect(timesOf(await readAll({ dated, navigation }))[0]).toBe(NOON + 604_800);
  });

  it("still asks for the date where that file spans weeks", async () => {
    const weeks = navigationText([{}, { date: "2024 01 10 12 00 00" }]);
    await expect(readAll({ stream, weeks })).rejects.toThrow("--date");
  });

  it("with message 1004 alone is named, with the command that converts it", async () => {
    const old = Buffer.concat(Array(3).fill(rtcmFrame((1004).toString(2).padStart(12, "0").padEnd(64, "0"))));
    await expect(readAll({ old, navigation })).rejects.toThrow(/^old: .*message 1004.*convbin -r rtcm3 -tr/);
    expect((await readAll({ old, stream, navigation })).warnings).toEqual([expect.stringContaining("message 1004")]);
  });
});
