import { describe, expect, it } from "vitest";
import {
  expectedEpochs,
  hatanakaText,
  labelled,
  NOON,
  OBSERVATION_FORMS,
  observationHeader,
  plainText,
  sampleFile,
  tracked,
  typeRecords,
} from "../../../lab/testing/formats/observation-text.js";
import { read } from "../../../lab/testing/formats/read.js";

const COMMENT = labelled("Something happened", "COMMENT");
const oneEpoch = (id, values) => [{ time: NOON, satellites: [{ id, values }] }];
const signalsOf = async (file) => (await read(plainText(file))).epochs[0].satellites[0].signals;
const rangesOf = async (file) => (await signalsOf(file)).map(({ code, pseudorangeM }) => [code, pseudorangeM]);

describe.each(OBSERVATION_FORMS)("$name observations", ({ version, write }) => {
  const file = sampleFile(version);
  const text = write(file);
  const expected = expectedEpochs(file);

  it("gives every epoch, and counts the systems that are not read", async () => {
    const { epochs, warnings, skipped } = await read(text);
    expect(epochs).toEqual(expected);
    expect(warnings).toEqual([]);
    expect(skipped).toEqual({ "GLONASS observations": 6 });
  });

  it("reads only the systems and signals that are asked for", async () => {
    const { epochs } = await read(text, { signals: { G: ["2W"] } });
    expect(epochs[3].satellites[1].signals).toEqual([expected[3].satellites[1].signals[1]]);
    expect((await read(text, { systems: ["E"] })).epochs.map((epoch) => epoch.satellites.length)).toEqual([
      0, 0, 0, 0, 0, 0,
    ]);
  });

  const withComment = (comment) => text.replace(/(?= {60}END OF HEADER)/, () => labelled(comment, "COMMENT"));
  it.each(
    Object.entries({
      CRLF: text.replaceAll("\n", "\r\n"),
      "CR alone": text.replaceAll("\n", "\r"),
      "CR CR LF": text.replaceAll("\n", "\r\r\n"),
      "a byte-order mark": `\xef\xbb\xbf${text}`,
      "UTF-16": Buffer.from(`\ufeff${text}`, "utf16le"),
      "big-endian UTF-16": Buffer.from(`\ufeff${text}`, "utf16le").swap16(),
      "Latin-1 in a comment": withComment("Ny-\xc5lesund, 79\xb0 N"),
      "UTF-8 in a comment": Buffer.from(withComment("Ny-Ålesund, 79° N"), "utf8"),
      "a comment that names a label": withComment("END OF HEADER"),
      "lines padded to 80 columns": text.replace(/.*\n/g, (line) => `${line.trimEnd().padEnd(80)}\n`),
      "blank lines before and after": `\n${text}\n\n`,
      "Ctrl-Z at the end": `${text}\x1a`,
    }),
  )("is not changed by %s", async (_, variant) => {
    for (const chunkBytes of [7, 4096])
      expect(await read(variant, { chunkBytes })).toMatchObject({ epochs: expected, warnings: [] });
  });

  it("needs no final newline", async () => {
    const flagged = structuredClone(file);
    flagged.epochs[5].satellites[2].flags = [" 7"];
    expect(await read(write(flagged).trimEnd())).toMatchObject({ epochs: expected, warnings: [] });
  });

  it("needs no final newline where the last satellite lacks its last values", async () => {
    const sparse = structuredClone(file);
    for (const { satellites } of sparse.epochs) satellites[2].values.fill(null, 3);
    expect(await read(write(sparse).trimEnd())).toMatchObject({ epochs: expectedEpochs(sparse), warnings: [] });
  });

  it("keeps the whole epochs of a file cut at any byte, and never gives a wrong value", async () => {
    const start = write({ ...file, epochs: file.epochs.slice(0, 5) }).length;
    const lastNumber = text.trimEnd().lastIndexOf(" ") + 1;
    for (let length = start + 40; length < text.length - 1; length++) {
      const { epochs, warnings } = await read(text.slice(0, length));
      expect(warnings.join(), `cut at ${length}`).toMatch(/cut short/);
      if (write === plainText || length <= lastNumber) expect(epochs).toEqual(expected.slice(0, 5));
      else
        expect(epochs[5].satellites[1].signals[1]).toEqual({
          ...expected[5].satellites[1].signals[1],
          carrierCycles: undefined,
        });
    }
  });

  it("learns from the header of a cut between two epochs", async () => {
    const last = (minute) => labelled(`  2024     1     3    12    ${minute}   30.0000000     GPS`, "TIME OF LAST OBS");
    expect((await read(write({ ...file, header: last("02") }))).warnings).toEqual([]);
    expect((await read(write({ ...file, header: last("59") }))).warnings).toEqual([
      expect.stringMatching(/12:59:30.*cut short/),
    ]);
  });

  it.each([2, 3, 4, 5])("passes over events of flag %i, with a date and without", async (flag) => {
    const epochs = file.epochs.toSpliced(
      2,
      0,
      { flag, records: COMMENT },
      { time: NOON + 45, flag, records: COMMENT + COMMENT },
    );
    const result = await read(write({ ...file, epochs }));
    expect(result).toMatchObject({ epochs: expected, warnings: [], skipped: { events: 2 } });
  });

  it("finds the next epoch after an event that announces too many records", async () => {
    const epochs = file.epochs.toSpliced(2, 0, { flag: 4, records: COMMENT });
    expect((await read(write({ ...file, epochs }).replace("  4  1\n", "  4  9\n"))).epochs).toEqual(expected);
  });

  it("keeps an epoch flagged 1, and restarts its carriers", async () => {
    const epochs = file.epochs.with(3, { ...file.epochs[3], flag: 1 });
    expect((await read(write({ ...file, epochs }))).epochs).toEqual(
      expected.with(3, { ...expected[3], restarted: true }),
    );
  });

  it("follows a change of observation types in mid-file", async () => {
    const types =
      version < 3 ? file.types.toReversed() : { G: file.types.G.toReversed(), R: file.types.R.toReversed() };
    const reversed = structuredClone(file.epochs.slice(3));
    for (const { satellites } of reversed) for (const { values } of satellites) values.reverse();
    const epochs = [...file.epochs.slice(0, 3), { flag: 4, records: typeRecords(types) }, ...reversed];
    const result = await read(write({ ...file, epochs }));
    for (const { satellites } of result.epochs.slice(3)) for (const { signals } of satellites) signals.reverse();
    expect(result.epochs).toEqual(expected);
  });

  it("divides by scale factors, from where they are given", async () => {
    const records =
      version < 3
        ? labelled("    10     1    P2", "OBS SCALE FACTOR")
        : labelled("G   10   1 C2W", "SYS / SCALE FACTOR");
    const scaled = structuredClone(file.epochs);
    for (const { satellites } of scaled.slice(2)) for (const { values } of satellites) values[5] *= 10;
    expect((await read(write({ ...file, epochs: scaled.toSpliced(2, 0, { flag: 4, records }) }))).epochs).toEqual(
      expected,
    );
  });

  it("takes loss of lock from bit 0 of the carrier's flag", async () => {
    const flagged = structuredClone(file);
    ["1 ", "1 ", "4 ", "57", "2 ", "  "].forEach((flag, i) => (flagged.epochs[i].satellites[0].flags = ["1 ", flag]));
    const { epochs } = await read(write(flagged));
    expect(epochs.map(({ satellites }) => satellites[0].signals[0].lossOfLock)).toEqual([
      true,
      true,
      false,
      true,
      false,
      false,
    ]);
  });

  it("reads more than twelve satellites, and epochs with none", async () => {
    const crowded = sampleFile(
      version,
      4,
      0,
      Array.from({ length: 25 }, (_, i) => `G${10 + i}`),
    );
    crowded.epochs[2].satellites = [];
    expect((await read(write(crowded))).epochs).toEqual(expectedEpochs(crowded));
  });

  it("uses a satellite once where an epoch lists it twice", async () => {
    const twice = { ...file, epochs: [{ time: NOON, satellites: [tracked("G05"), tracked("G05")] }] };
    const { epochs, warnings } = await read(write(twice));
    expect(epochs[0].satellites).toEqual([expected[0].satellites[0]]);
    expect(warnings).toEqual([expect.stringMatching(/G05 is left out: it is already in this epoch/)]);
  });

  it("gives no satellite another's values when a line is lost or doubled", async () => {
    const lines = text.split(/(?<=\n)/);
    const firstData = lines.findIndex((line) => line.includes("END OF HEADER")) + 1;
    for (let at = firstData; at < lines.length - 1; at++) {
      for (const damaged of [lines.toSpliced(at, 1), lines.toSpliced(at, 0, lines[at])]) {
        const { epochs, warnings } = await read(damaged.join(""));
        expect(warnings, `line ${at + 1}`).not.toEqual([]);
        for (const { time, satellites } of epochs) {
          expect(expected.find((epoch) => epoch.time === time).satellites).toEqual(expect.arrayContaining(satellites));
        }
      }
    }
  });
});

describe("damage in plain observations", () => {
  it.each([2.11, 3.04])("costs only the satellite whose number has slipped, in RINEX %s", async (version) => {
    const file = sampleFile(version);
    const { epochs, warnings } = await read(plainText(file).replace("20500703.375", "2050703.375"));
    const expected = expectedEpochs(file);
    expected[1].satellites.shift();
    expect(epochs).toEqual(expected);
    expect(warnings).toEqual([expect.stringMatching(/^sample, line \d+: G05 is left out: C1C? is "2050703.375"/)]);
  });

  it("costs only the epoch whose date is impossible, and restarts the carriers after it", async () => {
    const file = sampleFile();
    const { epochs, warnings } = await read(plainText(file).replace("> 2024 01 03 12 01  0", "> 2024 02 30 12 01  0"));
    const expected = expectedEpochs(file).toSpliced(2, 1);
    expected[2].restarted = true;
    expect(epochs).toEqual(expected);
    expect(warnings).toEqual([expect.stringMatching(/line 13: expected an epoch/)]);
  });

  it.each([2.11, 3.04])("does not take cycle slip records for observations, in RINEX %s", async (version) => {
    const file = sampleFile(version);
    const epochs = file.epochs.toSpliced(2, 0, { time: NOON + 45, flag: 6, satellites: [tracked("G05", 9)] });
    expect(await read(plainText({ ...file, epochs }))).toMatchObject({ epochs: expectedEpochs(file), warnings: [] });
  });

  it("reads zero as no observation", async () => {
    const signals = await signalsOf({
      version: 3.04,
      types: { G: ["C1C", "L1C", "C5Q"] },
      epochs: oneEpoch("G05", [2e7, 0, 0]),
    });
    expect(signals).toEqual([{ code: "1C", pseudorangeM: 2e7, carrierCycles: undefined, lossOfLock: false }]);
  });
});

describe("Hatanaka", () => {
  it("adds up differences as the format's description does", async () => {
    // 20000000.000, then first differences of 1, 3, 7 and 13 m: second differences 2, 4 and 6, third 2 and 2.
    const body = ["> 2024 01 03 12 00  0.0000000  0  1      G05", "3&1000", "3&20000000000"]
      .concat(["                    1", "5", "1000"], ["                    2", "", "2000"])
      .concat(["                    3", "", "2000"], ["                    4", "", "2000"]);
    const { epochs } = await read(
      `${hatanakaText({ version: 3.04, types: { G: ["C1C"] }, epochs: [] })}${body.join("\n")}\n`,
    );
    expect(epochs.map(({ time, satellites }) => [time - NOON, satellites[0].signals[0].pseudorangeM - 2e7])).toEqual(
      [0, 1, 4, 11, 24].map((metres, second) => [second, metres]),
    );
  });

  it("resumes where the compression restarts after damage", async () => {
    const file = sampleFile();
    const text = hatanakaText({ ...file, epochs: file.epochs.toSpliced(4, 0, { flag: 4, records: COMMENT }) });
    const { epochs, warnings } = await read(text.replace("\n6000 ", "\n6x00 "));
    expect(epochs.map(({ time }) => time - NOON)).toEqual([0, 30, 120, 150]);
    expect(epochs[3]).toEqual(expectedEpochs(file)[5]);
    expect(warnings).toEqual([expect.stringMatching(/differences of G05 are unreadable/)]);
  });
});

describe("signal codes", () => {
  it("gives RINEX 2 types their RINEX 3 codes", async () => {
    const types = ["C1", "P1", "C2", "P2", "C5", "C7"];
    const of = async (id) =>
      Object.fromEntries(await rangesOf({ version: 2.11, types, epochs: oneEpoch(id, [1, 2, 3, 4, 5, 6]) }));
    expect(await of("G05")).toEqual({ "1C": 1, "1W": 2, "2X": 3, "2W": 4, "5X": 5 });
    expect(await of("  5")).toEqual(await of("G05"));
    expect(await of("E05")).toEqual({ "1X": 1, "5X": 5, "7X": 6 });
  });

  it("pairs RINEX 2.12's civil codes with their own carriers", async () => {
    const signals = await signalsOf({
      version: 2.12,
      types: ["L1", "P1", "LA", "CA"],
      epochs: oneEpoch("G05", [1, 2, 3, 4]),
    });
    expect(signals).toMatchObject([
      { code: "1W", pseudorangeM: 2, carrierCycles: 1 },
      { code: "1C", pseudorangeM: 4, carrierCycles: 3 },
    ]);
  });

  it.each([
    [3.01, ["C2I"], ["2I"]],
    [3.02, ["C1I", "C7I"], ["2I", "7I"]],
    [3.02, ["C1X"], ["2X"]],
    [3.03, ["C1X", "C2I"], ["1X", "2I"]],
    [3.04, ["C1X"], ["1X"]],
  ])("numbers BeiDou's bands in RINEX %s, where the file has %j", async (version, list, codes) => {
    const ranges = await rangesOf({
      version,
      types: { C: list },
      epochs: oneEpoch(
        "C20",
        list.map(() => 2e7),
      ),
    });
    expect(ranges.map(([code]) => code)).toEqual(codes);
  });

  it("applies a scale factor that names no types to all, and one that continues to its next line", async () => {
    const file = { version: 3.04, types: { G: ["C1C", "C2W", "C5Q"] }, epochs: oneEpoch("G05", [100, 200, 300]) };
    const scaled = async (...lines) =>
      (await rangesOf({ ...file, header: lines.map((line) => labelled(line, "SYS / SCALE FACTOR")).join("") })).map(
        ([, metres]) => metres,
      );
    expect(await scaled("G  100")).toEqual([1, 2, 3]);
    expect(await scaled("G   10   2 C1C", "           C5Q", "E  100")).toEqual([10, 200, 30]);
  });
});

describe("time systems", () => {
  it.each([
    ["GPS", "M", 0],
    ["GAL", "M", 0],
    ["BDT", "M", 14],
    ["GLO", "M", 18],
    ["   ", "G", 0],
    ["   ", "C", 14],
  ])("moves tags in %j, in a file of system %s, on by %i s", async (name, system, aheadS) => {
    const header = labelled(`  2024     1     3    12     0    0.0000000     ${name}`, "TIME OF FIRST OBS");
    expect((await read(plainText({ ...sampleFile(), system, header }))).epochs[0].time).toBe(NOON + aheadS);
  });

  it("reads two-digit years on both sides of 2000", async () => {
    const epochs = [1042 * 604_800, 1043 * 604_800].map((time) => ({ time, satellites: [] }));
    const text = plainText({ ...sampleFile(2.11), epochs });
    expect(text).toMatch(/^ 99 12 26.*\n 00 {2}1 {2}2/m);
    expect((await read(text)).epochs).toMatchObject(epochs);
  });
});

describe("observation headers", () => {
  const header = observationHeader(sampleFile());

  it("gives the position, and the label of a simulation", async () => {
    const records =
      labelled("  4449028.1589   784483.7023 -4487419.1195", "APPROX POSITION XYZ") + labelled("SIMULATED", "COMMENT");
    expect((await read(plainText({ ...sampleFile(), header: records }))).sources).toMatchObject([
      {
        format: "RINEX 3.04 observation",
        approximateEcefM: [4449028.1589, 784483.7023, -4487419.1195],
        simulated: true,
      },
    ]);
  });

  it.each([
    [header.replace("3.04", "5.00"), /line 1: RINEX version "5.00" is not read/],
    [header.replace("G    7", "G    8"), /announces 8 observation types for system "G", and lists 7/],
    [header.replace("G    7", "G  999"), /line 2: "999" observation types; the limit is 256/],
    [header.replace(/.*OBS TYPES\n/g, ""), /lists no observation types/],
    [header.replace(/.*END OF HEADER\n/, ""), /no END OF HEADER: the file is cut short/],
    [observationHeader({ ...sampleFile(), header: labelled("G    7", "SYS / SCALE FACTOR") }), /scale factor "7"/],
    [
      observationHeader({ ...sampleFile(), header: labelled("XYZ".padStart(51), "TIME OF FIRST OBS") }),
      /time system "XYZ"/,
    ],
  ])("refuses one that could only be misread (%#)", async (text, message) => {
    await expect(read(text)).rejects.toThrow(message);
  });
});

describe("files that bend the format, as RTKLIB reads them", () => {
  const file = sampleFile(3.04);

  it.each([
    ["one blank before the flag", "$1 $2 $3"],
    ["a count that is not padded", "$1  $2 $3"],
    ["more blanks than are due", "$1    $2     $3"],
  ])("epoch lines with %s give every epoch, and one warning", async (_, tail) => {
    const { epochs, warnings } = await read(plainText(file).replace(/^(>.{28}) {2}(\d) +(\d+)/gm, tail));
    expect(epochs).toEqual(expectedEpochs(file));
    expect(warnings).toEqual([expect.stringContaining("out of its columns")]);
  });

  it.each(OBSERVATION_FORMS)("$name: a type beyond the header's count is named, and not read", async (form) => {
    const sample = sampleFile(form.version);
    const text = form.write(sample).replace(/ {4}(?= *(SYS \/ # \/ OBS TYPES|# \/ TYPES OF OBSERV))/, " D9X");
    const { epochs, warnings } = await read(text);
    expect(epochs).toEqual(expectedEpochs(sample));
    expect(warnings).toEqual([expect.stringContaining('"D9X" is not read')]);
  });
});

it.each([
  [3.04, "DBHZ", 12, 12],
  [3.04, "AMU", 45, undefined],
  [3.04, undefined, 45, 45],
  [3.04, undefined, 7, undefined],
  [3.04, undefined, 400, undefined],
  [2.11, undefined, 45, undefined],
])("in RINEX %s with the unit %s, a strength of %i is %s dB-Hz", async (version, unit, strength, cn0DbHz) => {
  const types = version < 3 ? ["C1", "S1"] : { G: ["C1C", "S1C"] };
  const header = unit && labelled(unit, "SIGNAL STRENGTH UNIT");
  const [open] = await signalsOf({ version, types, header, epochs: oneEpoch("G05", [2e7, strength]) });
  expect(open.cn0DbHz).toBe(cn0DbHz);
});

it("goes on taking strengths for dB-Hz when all signals fade", async () => {
  const epochs = [45, 12].map((strength, step) => ({
    time: NOON + step,
    satellites: [{ id: "G05", values: [2e7, strength] }],
  }));
  const faded = await read(plainText({ version: 3.04, types: { G: ["C1C", "S1C"] }, epochs }));
  expect(faded.epochs[1].satellites[0].signals[0].cn0DbHz).toBe(12);
});
