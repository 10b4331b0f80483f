import { describe, expect, it } from "vitest";
import {
  EPHEMERIS,
  navigationHeader,
  navigationText,
  NOON_OF_WEEK,
  NUMBER_STYLES,
  recordText,
} from "../../../lab/testing/formats/navigation-text.js";
import { NOON } from "../../../lab/testing/formats/observation-text.js";
import { read } from "../../../lab/testing/formats/read.js";

const SUNDAY = 2296 * 604_800;
const only = async (record, options = {}) => (await read(navigationText([record], options))).ephemerides[0];
const ids = ({ ephemerides }) => ephemerides.map(({ id }) => id);

describe.each([2.11, 3.04, 4.0])("RINEX %s navigation", (version) => {
  const three = (middle = {}) => navigationText([{ id: "G01" }, { id: "G02", ...middle }, { id: "G03" }], { version });

  it.each(Object.entries(NUMBER_STYLES))("reads every field, in numbers like %s", async (_, style) => {
    expect(await read(navigationText([{}], { version, style }))).toMatchObject({
      ephemerides: [EPHEMERIS],
      warnings: [],
    });
  });

  it.each([null, 0, 9.999e8, "spare"])("ignores spare fields that hold %j", async (spare) => {
    expect(await only({ spare, week: spare, sources: spare }, { version })).toEqual(EPHEMERIS);
  });

  it("takes trailing spaces, CRLF, blank lines and no final newline", async () => {
    const text = three().replaceAll("\n", "      \r\n\r\n").trimEnd();
    expect(await read(text)).toEqual(await read(three()));
  });

  it.each([null, 0, 1, 9.999e8])("knows no fit interval from %j", async (fit) => {
    expect(await only({ fit, spare: null }, { version })).toEqual({ ...EPHEMERIS, fitIntervalS: undefined });
  });

  it.each([null, 9.999e8])("knows no time of transmission from %j", async (sent) => {
    expect((await only({ sent, fit: null, spare: null }, { version })).transmitted).toBeUndefined();
  });

  it.each([
    [{ m0: "1.2345678901x3E+00" }, "its m0 is unreadable"],
    [{ crs: "1.234567890123E+0" }, "its crs is unreadable"],
    [{ af0: "NaN" }, "its af0 is unreadable"],
    [{ delay: "*******************" }, "its tgd is unreadable"],
    [{ health: null }, "its health is blank"],
    [{ sqrtA: 0 }, "its orbit is not that of a navigation satellite"],
    [{ toe: 7e5 }, "its toe is not a second of the week"],
    [{ date: "2024 13 03 12 00 00" }, "its date is unreadable"],
  ])("loses only the record with %j", async (damage, cause) => {
    const result = await read(three(damage));
    expect(ids(result)).toEqual(["G01", "G03"]);
    expect(result.warnings).toEqual([`sample, line ${version < 4 ? 11 : 13}: the record of G02 is left out: ${cause}`]);
    expect(result.skipped).toEqual({ "damaged ephemerides": 1 });
  });

  it("misreads nothing where a line is lost, doubled or has slipped", async () => {
    const lines = three().split(/(?<=\n)/);
    const length = (lines.length - 2) / 3;
    for (let at = 2 + length; at < 2 + 2 * length; at++) {
      const line = lines[at];
      for (const replacement of ["", line + line, line.slice(1), ` ${line}`]) {
        const { ephemerides, warnings } = await read(lines.with(at, replacement).join(""));
        for (const { id, ...rest } of ephemerides) {
          expect({ ...EPHEMERIS, id, transmitted: rest.transmitted, fitIntervalS: rest.fitIntervalS }).toEqual({
            id,
            ...rest,
          });
        }
        expect(ephemerides.at(-1).id).toBe("G03");
        if (ephemerides.length < 3) expect(warnings).not.toEqual([]);
      }
    }
  });

  it("keeps the whole records of a file cut at any byte", async () => {
    const text = three();
    const [start, lastLine] = [
      text.length - recordText({}, { version }).length,
      text.lastIndexOf("\n", text.length - 2),
    ];
    for (let length = start + 2; length <= lastLine; length++) {
      const result = await read(text.slice(0, length));
      expect(ids(result)).toEqual(["G01", "G02"]);
      expect(result.warnings.join(), `cut at ${length}`).toMatch(/cut short/);
    }
  });

  it.each([
    ["toe = 0", { date: "2024 01 07 00 00 00", toe: 0, week: 2296, sent: -7000 }, SUNDAY],
    ["toe = 0 under the old week", { date: "2024 01 06 23 59 44", toe: 0, week: 2295, sent: 597_800 }, SUNDAY],
    ["the last toe of a week", { date: "2024 01 07 00 00 00", toe: 604_784, week: 2296, sent: 597_784 }, SUNDAY - 16],
    ["a ten-bit week", { week: 2295 % 1024 }, NOON],
  ])("dates a record with %s", async (_, record, toe) => {
    expect(await only(record, { version })).toMatchObject({ toe, transmitted: toe - 7000 });
  });

  it("keeps an unhealthy record beside the healthy one before it", async () => {
    const { ephemerides } = await read(navigationText([{}, { health: 63, sent: NOON_OF_WEEK }], { version }));
    expect(ephemerides.map(({ health }) => health)).toEqual([0, 63]);
  });
});

describe("the systems' own fields", () => {
  const galileo = { id: "E11", accuracy: 3.12, delay: 1e-9, secondDelay: 2e-9 };

  it("keeps I/NAV and F/NAV of one satellite and time apart", async () => {
    const { ephemerides } = await read(navigationText([517, 258].map((sources) => ({ ...galileo, sources }))));
    expect(ephemerides.map(({ message, delays, fitIntervalS }) => [message, delays, fitIntervalS])).toEqual([
      ["INAV", { bgdE5a: 1e-9, bgdE5b: 2e-9 }, undefined],
      ["FNAV", { bgdE5a: 1e-9 }, undefined],
    ]);
  });

  it.each([
    [1, "INAV"],
    [4, "INAV"],
    [2, "FNAV"],
    [513, "INAV"],
    [256, "FNAV"],
    [0, undefined],
    [7, undefined],
  ])("takes Galileo's data sources %i as %s", async (sources, message) =>
    expect((await only({ ...galileo, sources }))?.message).toBe(message),
  );

  it("reads Galileo from a RINEX 2.12 file", async () => {
    const text =
      navigationHeader(2.12, "E: Galileo NAV DATA") + recordText({ ...galileo, sources: 517 }, { version: 2.12 });
    expect((await read(text)).ephemerides).toMatchObject([{ id: "E11", message: "INAV" }]);
  });

  it.each([
    [3.04, { ...galileo, accuracy: -1 }, undefined],
    [3.04, { ...galileo, accuracy: 0 }, undefined],
    [3.04, { ...galileo, accuracy: 255 }, undefined],
    [3.04, { accuracy: 8192 }, undefined],
    [3.04, { accuracy: null }, undefined],
    [3.04, { accuracy: 5.7 }, 5.7],
    // As an index.
    [2.11, { accuracy: 15 }, undefined],
    [2.11, { accuracy: 7 }, 32],
    [2.11, { accuracy: 0 }, 2],
  ])("in RINEX %s, takes the accuracy of %j as %s", async (version, record, accuracyM) => {
    expect(await only(record, { version })).toHaveProperty("accuracyM", accuracyM);
  });

  it("moves BeiDou's times to GPS time, and tells D1 from D2", async () => {
    const records = ["C03", "C20", "C60"].map((id) => ({ id, week: 939, delay: 1e-9, secondDelay: 2e-9 }));
    const { ephemerides } = await read(navigationText(records));
    expect(ephemerides.map(({ message }) => message)).toEqual(["D2", "D1", "D2"]);
    expect(ephemerides[1]).toMatchObject({
      toc: NOON + 14,
      toe: NOON + 14,
      transmitted: NOON - 6986,
      delays: { tgd1: 1e-9, tgd2: 2e-9 },
    });
  });

  it("takes CNAV's inter-signal corrections, except those marked as not available", async () => {
    const corrections = [-3e-10, null, 6e-9, -1.192092895508e-7];
    const record = await only({ message: "CNAV", corrections, toe: 1000, accuracy: -2 }, { version: 4 });
    expect(record).toMatchObject({ message: "CNAV", toe: NOON, transmitted: NOON - 7000, accuracyM: undefined });
    expect(record.delays).toEqual({ tgd: 5.5e-9, iscL1Ca: -3e-10, iscL5I: 6e-9 });
  });

  it("counts other systems, whatever the length of their records", async () => {
    const lines = (id, count) =>
      recordText({ id })
        .split(/(?<=\n)/, count)
        .join("");
    const result = await read(
      navigationHeader() + lines("R01", 4) + lines("R02", 5) + lines("S20", 4) + lines("I01", 8) + recordText(),
    );
    expect(result).toMatchObject({ ephemerides: [EPHEMERIS], warnings: [] });
    expect(result.skipped).toEqual({ "GLONASS ephemerides": 2, "SBAS ephemerides": 1, "NavIC ephemerides": 1 });
  });

  it("warns of a cut within a record of another system", async () => {
    const { ephemerides, warnings } = await read(navigationText([{}, { id: "I01" }]).slice(0, -30));
    expect([ephemerides, warnings]).toEqual([[EPHEMERIS], ["sample, line 18: the file is cut short"]]);
  });

  it("counts RINEX 4's other records and messages", async () => {
    const other = "> ION G01 LNAV\n    2024 01 03 12 00 00 1.000000000000E+00\n     1.000000000000E+00\n";
    const records = [{ id: "C20", message: "CNV1" }, {}].map((record) => recordText(record, { version: 4 }));
    const result = await read(navigationHeader(4) + records.join(other));
    expect(result).toMatchObject({ ephemerides: [EPHEMERIS], warnings: [] });
    expect(result.skipped).toEqual({ "BeiDou CNV1 ephemerides": 1, "ionosphere records": 1 });
  });
});

describe.each([2.11, 3.04, 4.0])("the unit of URA is settled for a whole file of RINEX %s", (version) => {
  it.each([
    [
      [2, 4, 0],
      [4, 8, 2],
    ],
    [
      [2, 1],
      [4, 2.83],
    ],
    [
      [2, 3],
      [4, 5.66],
    ],
    [
      [2, 2.8, 0],
      [4, 2.8, 2],
    ],
    [
      [2, 4, 8],
      [2, 4, 8],
    ],
    [
      [2, 2.8, 4],
      [2, 2.8, 4],
    ],
  ])("%j is %j m", async (given, metres) => {
    const records = given.map((accuracy, index) => ({ id: `G0${index + 1}`, accuracy }));
    const { ephemerides } = await read(navigationText(records, { version }));
    expect(ephemerides.map(({ accuracyM }) => Number(accuracyM.toFixed(2)))).toEqual(metres);
  });
});
