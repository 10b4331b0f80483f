/** Public logs, against the manifest, a published navigation file, and RTKLIB's convbin. */
import { execFileSync } from "node:child_process";
import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { gunzipSync } from "node:zlib";
import { describe, expect, it } from "vitest";
import { formatGpsTime, SECONDS_PER_WEEK } from "../../gnss/time.js";
import { hasRecordings, hasTool, recordingPath } from "../../../lab/testing/availability.js";
import { scratchFolder } from "../../../lab/testing/cli.js";
import { decodeWith, signalsOf } from "../../../lab/testing/formats/binary/decode.js";
import { RinexDecoder } from "../rinex/decoder.js";
import { RtcmDecoder, UbxDecoder } from "./decoders.js";

const [WALK, COLD_START] = ["ubx-walk-2025-240", "ubx-coldstart-2025-115"];
const [MSM7, MSM4] = ["rtcm-msm7-str1-2018-195", "rtcm-msm4-str2-2018-195"];
const folder = scratchFolder();
const recorded = hasRecordings();

const setOf = (name) => JSON.parse(readFileSync(recordingPath("manifest.json"), "utf8")).sets[name];

function contentOf(name, index = 0) {
  const path = recordingPath(setOf(name).files[index]);
  return path.endsWith(".gz") ? gunzipSync(readFileSync(path)) : readFileSync(path);
}

const results = new Map();
/** With no date given: each log has to find its own week. */
function decoded(name) {
  if (!results.has(name))
    results.set(name, decodeWith(name.startsWith("ubx") ? UbxDecoder : RtcmDecoder, contentOf(name)));
  return results.get(name);
}

const ORBIT = "sqrtA eccentricity m0 deltaN omega0 omegaDot perigee i0 iDot cuc cus crc crs cic cis".split(" ");
/** By time of week, since convbin misplaces the week of some records of the MSM7 log. */
const nameOf = ({ id, message, toe }) => `${id} ${message} ${toe % SECONDS_PER_WEEK}`;

/** To the twelve digits of RINEX. */
function expectSameValues(ours, theirs) {
  const valuesOf = (record) => ({ ...record, ...record.delays, toc: record.toc % SECONDS_PER_WEEK });
  const [a, b] = [valuesOf(ours), valuesOf(theirs)];
  for (const name of [...ORBIT, "af0", "af1", "af2", "toc", "health", "accuracyM", ...Object.keys(theirs.delays)]) {
    expect(Math.abs(a[name] - b[name]), `${name} of ${nameOf(ours)}`).toBeLessThanOrEqual(1e-11 * Math.abs(b[name]));
  }
}

function countsOf(ephemerides) {
  const counts = {};
  for (const { id, message } of ephemerides) {
    const label = { INAV: "E I/NAV", FNAV: "E F/NAV" }[message] ?? id[0];
    counts[label] = (counts[label] ?? 0) + 1;
  }
  return counts;
}

describe.runIf(recorded)("recorded receiver logs", () => {
  it.each([WALK, COLD_START, MSM7, MSM4])("%s has the epochs and stray bytes of the manifest", (name) => {
    const { epochs, skipped } = decoded(name);
    expect(epochs).toHaveLength(setOf(name).convbin.ex.epochs);
    expect(skipped["bytes outside frames"]).toBe(setOf(name).bytes_outside_frames);
  });

  it.each([
    // RTKLIB misses two I/NAV records, which the F/NAV test confirms. Two BeiDou records are sent only once.
    [WALK, { "E I/NAV": 7, C: 6 }],
    [COLD_START, {}],
    // The manifest does not count QZSS's, which are compared with convbin's below.
    [MSM7, { J: 2 }],
    [MSM4, { J: 2 }],
  ])("%s has the ephemerides of the manifest, but for %o", (name, differences) => {
    const listed = Object.entries(setOf(name).convbin.ex.ephemerides).map(([label, { records }]) => [label, records]);
    // The manifest does not count CNAV.
    expect(countsOf(decoded(name).ephemerides.filter(({ message }) => message !== "CNAV"))).toEqual({
      ...Object.fromEntries(listed),
      ...differences,
    });
  });

  it("gives 1,126 consecutive epochs of the MSM7 log, each with all three systems, and no warning", () => {
    const { epochs, warnings } = decoded(MSM7);
    const start = epochs[0].time;
    expect(formatGpsTime(start)).toBe("2018-07-14T23:50:18");
    expect(epochs.map(({ time }) => time - start)).toEqual([...Array(1126).keys()]);
    expect(epochs.filter(({ satellites }) => new Set(satellites.map(({ id }) => id[0])).size < 3)).toEqual([]);
    expect(warnings).toEqual([]);
  });

  it("puts the records on either side of the week's end in the right week", () => {
    const toes = decoded(MSM7).ephemerides.map(({ toe }) => formatGpsTime(toe));
    expect(toes).toEqual(expect.arrayContaining(["2018-07-14T23:50:00", "2018-07-15T00:00:00", "2018-07-15T02:00:00"]));
    expect(toes.filter((toe) => toe < "2018-07-12" || toe > "2018-07-15T02:00:00")).toEqual([]);
  });

  it("decodes the single-frequency log to the ephemerides of its RINEX twin", () => {
    const { epochs, ephemerides } = decoded(COLD_START);
    // The twin goes on after the log is cut, and opens with a Galileo record dated before it went on the air.
    const twin = decodeWith(RinexDecoder, contentOf(COLD_START, 1)).ephemerides;
    const early = twin.filter(
      ({ id, toe, transmitted }) => transmitted <= epochs.at(-1).time && (id[0] === "G" || toe <= transmitted),
    );
    expect(early).toHaveLength(28);
    expect(ephemerides.map(nameOf).sort()).toEqual(early.map(nameOf).sort());
    for (const ours of ephemerides) {
      const theirs = early.find((record) => nameOf(record) === nameOf(ours));
      expect([ours.toe, ours.issueOfData]).toEqual([theirs.toe, theirs.issueOfData]);
      expectSameValues(ours, theirs);
    }
  });

  it("finds the same orbit in F/NAV as in each I/NAV record of the walk", () => {
    const { ephemerides } = decoded(WALK);
    const pairs = ephemerides
      .filter(({ message }) => message === "INAV")
      .map((inav) => [inav, ephemerides.find((record) => nameOf(record) === nameOf({ ...inav, message: "FNAV" }))]);
    expect(pairs).toHaveLength(7);
    for (const [inav, fnav] of pairs) {
      expect(ORBIT.map((name) => fnav[name])).toEqual(ORBIT.map((name) => inav[name]));
      expect(Math.abs(fnav.af0 - inav.af0)).toBeLessThan(5e-9);
    }
  });
});

describe.runIf(recorded && hasTool("convbin", "rtklib"))("against convbin", () => {
  function converted(name) {
    const [log, observations, navigation] = ["log", "obs", "nav"].map((end) => join(folder, `${name}.${end}`));
    writeFileSync(log, contentOf(name));
    const options = setOf(name).convbin.debian.options.split(" ");
    execFileSync("convbin", [...options, "-od", "-o", observations, "-n", navigation, log], { stdio: "ignore" });
    const [{ epochs }, { ephemerides }] = [observations, navigation].map((path) =>
      decodeWith(RinexDecoder, readFileSync(path)),
    );
    return { epochs, ephemerides };
  }

  it.each([WALK, COLD_START, MSM7, MSM4])(
    "%s has the same pseudoranges, carriers, Dopplers and ephemerides",
    (name) => {
      const [ours, theirs] = [decoded(name), converted(name)];
      expect(theirs.epochs).toHaveLength(ours.epochs.length);
      // convbin gives 14 epochs of the MSM7 log the bad BeiDou time.
      const mistimed = theirs.epochs.filter(({ time }, index) => (time - ours.epochs[index].time) % SECONDS_PER_WEEK);
      expect(mistimed).toHaveLength(name === MSM7 ? 14 : 0);

      const worst = { pseudorangeM: 0, carrierCycles: 0, dopplerHz: 0 };
      let compared = 0;
      theirs.epochs.forEach((epoch, index) => {
        const signals = signalsOf(ours.epochs[index]);
        for (const [signal, values] of Object.entries(signalsOf(epoch))) {
          if (values.pseudorangeM !== undefined) compared++;
          for (const kind of Object.keys(worst).filter((key) => values[key] !== undefined)) {
            // A value that we lack makes this NaN, which fails.
            worst[kind] = Math.max(worst[kind], Math.abs(signals[signal]?.[kind] - values[kind]));
          }
        }
      });
      expect(compared).toBeGreaterThan(10_000);
      expect(worst.pseudorangeM).toBeLessThan(0.001);
      expect(worst.carrierCycles).toBeLessThan(0.001);
      expect(worst.dopplerHz).toBeLessThan(0.001);

      const byName = new Map(theirs.ephemerides.map((record) => [nameOf(record), record]));
      const shared = ours.ephemerides.filter((record) => byName.has(nameOf(record)));
      expect(shared.length).toBeGreaterThanOrEqual(9);
      expect(shared.filter(({ id }) => id[0] === "J")).toHaveLength(name.startsWith("rtcm") ? 2 : 0);
      for (const record of shared) expectSameValues(record, byName.get(nameOf(record)));
    },
  );
});
