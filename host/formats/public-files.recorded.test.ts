import { readFileSync } from "node:fs";
import { describe, expect, it } from "vitest";
import { hasRecordings, recordingPath } from "../../lab/testing/availability.js";
import { readPaths } from "../../lab/testing/formats/read.js";

const present = hasRecordings();
const manifest = present ? JSON.parse(readFileSync(recordingPath("manifest.json"), "utf8")) : { files: [], sets: {} };
const read = (...paths) => readPaths(paths.map(recordingPath));
/** Several samples are the first minutes of a file whose header still speaks of the whole. */
const complaints = ({ warnings }) => warnings.filter((warning) => !warning.includes("and the header says"));

function tally(names) {
  const counts = {};
  for (const name of names) counts[name] = (counts[name] ?? 0) + 1;
  return counts;
}

describe.runIf(present)("the public recordings", () => {
  it("every format sample is read, with the manifest's count of epochs or its systems", async () => {
    const samples = manifest.files.filter(({ file }) => file.startsWith("formats/"));
    expect(samples.length).toBeGreaterThan(20);
    for (const { file, observed } of samples) {
      const result = await read(file);
      const [, epochs] = /(\d+) flag-0 epochs/.exec(observed.join()) ?? [];
      const [, systems] = /systems (\w+)/.exec(observed.join()) ?? [];
      const found = Object.keys(tally(result.ephemerides.map(({ id }) => id[0])));
      expect(complaints(result), file).toEqual([]);
      expect(result.epochs.length, file).toBe(Number(epochs ?? 0));
      if (systems) expect(found.sort().join(""), file).toBe(systems.replace(/[^CEGJ]/g, ""));
      else expect(found.length, file).toBe(epochs ? 0 : 1);
    }
  });

  it.each([
    ["AJAC3550.21D", "AJAC3550.21O"],
    ["DUTH0630.22D", "DUTH0630.22O"],
    ["KOSG0010.95D", "KOSG0010.95O"],
    ["ACOR00ESP_R_20213550000_01D_30S_MO.crx", "ACOR00ESP_R_20213550000_01D_30S_MO.rnx"],
  ])("%s equals its plain twin", async (compact, plain) => {
    expect((await read(`formats/${compact}`)).epochs).toEqual((await read(`formats/${plain}`)).epochs);
  });

  it("every RINEX set has the manifest's epochs, satellites and ephemerides", async () => {
    for (const [name, set] of Object.entries(manifest.sets).filter(([, { observations }]) => observations)) {
      // Where a set has a second source of the same ephemerides, the manifest counts the first.
      const result = await read(...set.files.filter((file) => !/BRD400|AMEL|SP3|\.csv/.test(file)));
      expect(complaints(result), name).toEqual([]);
      expect(result.epochs.length, name).toBe(set.observations.epochs);

      const ids = new Set(result.epochs.flatMap(({ satellites }) => satellites.map(({ id }) => id)));
      const { G, E, C, J } = set.observations.satellites;
      expect(tally([...ids].map((id) => id[0])), name).toEqual({ G, E, C, J });

      // The manifest does not count those of QZSS.
      const kinds = result.ephemerides
        .filter(({ id }) => id[0] !== "J")
        .map(({ id, message }) => (id[0] === "E" ? `E ${message[0]}/NAV` : id[0]));
      const counts = Object.entries(set.ephemerides).map(([kind, { records }]) => [kind, records]);
      expect(tally(kinds), name).toEqual(Object.fromEntries(counts));
    }
  });

  it("RINEX 3 and RINEX 4 files of one day hold the same orbits, and the latter its CNAV records", async () => {
    const day = (name) => read(`tlse-2022-001-nav4/${name}_20220010000_01D_MN.zip`);
    const [three, four] = [await day("BRDC00IGS_R"), await day("BRD400DLR_S")];
    const key = ({ id, message, toe, issueOfData }) => [id, message, toe, issueOfData].join();
    const twins = new Map(four.ephemerides.map((record) => [key(record), record]));
    const agreeing = three.ephemerides.filter((record) => Math.abs(twins.get(key(record))?.m0 - record.m0) < 1e-10);
    expect(agreeing.length).toBeGreaterThan(0.99 * three.ephemerides.length);
    expect(tally(four.ephemerides.map(({ message }) => message)).CNAV).toBe(315);
  });
});
