/** Programs as the library's users have written them. Add to these; a change to one would hide a break. */
import { mkdtemp, readFile, rm } from "node:fs/promises";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import type * as Coverage from "../../host/coverage/index.js";
import type * as Araim from "../../host/index.js";
import type * as Report from "../../host/report/index.js";
import { lineOfSight } from "../reference/geometry.js";

type Library = typeof Araim & typeof Coverage & typeof Report;

/** `stored` gives the path of a file in the release's stored/. What comes back is kept as JSON. */
type Call = (library: Library, stored: (name: string) => string) => Promise<unknown>;

const TRUTH = [4449028.1589, 784483.7023, 4487419.1195] as const;
const STATION = ["station.obs", "station.nav"];

const SKY = Array.from({ length: 8 }, (_, k): Araim.GeometrySatellite => {
  const errors = { varInt: 1.2, varAcc: 0.6, biasInt: 0.75, pSat: 1e-5, residual: k === 3 ? 80 : 0.1 * k };
  return { id: `G${11 + k}`, los: lineOfSight(137.5 * k, 10 + 10 * k), ...errors };
});

/** In view of latitude and longitude 0, where up is x. */
const ORBITS = SKY.map(({ id, los: [east, north, up] }): Araim.PredictedSatellite => {
  const errors = { ura: 1.5, ure: 1, biasInt: 0.75, pSat: 1e-5, userVarianceScale: 6.7 };
  return { id, ecef: [6378137 + 2.2e7 * up, 2.2e7 * east, 2.2e7 * north], userModel: "airborne", ...errors };
});

/** Only the keys that the first release had, as a caller's own decoder would make them. */
function asFirstReleased(record: Araim.GnssRecord): Araim.GnssRecord {
  if (record.kind !== "epoch") return record;
  const satellites = record.satellites.map(({ id, signals }) => ({
    id,
    signals: signals.map(({ code, pseudorangeM, carrierCycles, lossOfLock }) => {
      return { code, pseudorangeM, carrierCycles, lossOfLock };
    }),
  }));
  return { kind: "epoch", time: record.time, restarted: record.restarted, satellites };
}

export const CALLS: Record<string, Call> = {
  async constants({ ABI_VERSION, DEFAULT_BUDGET, PROFILES, SUPPORT_PRESETS, ...rest }) {
    const capacities = [rest.MAX_SATELLITES, rest.MAX_CONSTELLATIONS, rest.MAX_FAULTS, rest.MAX_COLUMNS];
    return { ABI_VERSION, DEFAULT_BUDGET, PROFILES, SUPPORT_PRESETS, capacities, iterations: rest.MAX_ITERATIONS };
  },

  async "a ready geometry, with keys of the caller's own"({ loadCore, isUsable, failedConditions, PROFILES }) {
    const request = { satellites: SKY.map((satellite) => ({ ...satellite, snr: 45 })), exclusion: true, time: 7 };
    const result = (await loadCore()).solve(request);
    return { result, usable: isUsable(result.status), failed: failedConditions(PROFILES.lpv200, result) };
  },

  async "measurements, a prediction and a malformed request, on an engine"({ openEngine }) {
    const engine = await openEngine({ engine: "node" });
    const satellites = ORBITS.map((satellite) => ({ ...satellite, pseudorange: 2.2e7 }));
    const results = [
      await engine.solve({ kind: "measurements", satellites, dayOfYear: 100, estimator: "baseline", detail: false }),
      await engine.solve({ kind: "prediction", satellites: ORBITS, place: [6378137, 0, 0], detail: false }),
      await engine.solve({ satellites: [{ ...SKY[0], varInt: -1 }] }),
    ];
    await engine.close();
    return { name: engine.name, results };
  },

  async "a replay of GPS and Galileo, its summary and its report"(library, stored) {
    const collector = new library.ReplayCollector(library.PROFILES.lpv200);
    const epochs: Araim.ReplayEpoch[] = [];
    const summary = await library.replay(STATION.map(stored), {
      isd: JSON.parse(await readFile(stored("support.json"), "utf8")),
      truth: TRUTH,
      inject: ["G05:step=100,start=30"],
      maxEpochs: 2,
      onEpoch(epoch) {
        collector.add(epoch);
        epochs.push(epoch);
      },
    });
    return {
      summary: { ...summary, sources: summary.sources.map((source) => ({ ...source, name: "" })) },
      last: epochs[1],
      time: library.formatGpsTime(epochs[1].time),
      printed: library.formatSummary(summary).length > 0,
      isPage: /^<!doctype html>/i.test(library.renderReplayReport(collector, summary)),
    };
  },

  async "records of the caller's own, under a profile of the caller's own"(library, stored) {
    const { sources, batches } = await library.openRecording(STATION.map(stored));
    const records: Araim.GnssRecord[] = [];
    for await (const batch of batches) records.push(...batch.map(asFirstReleased));
    const conditions = [{ name: "vpl", label: "VPL", unit: "m", limit: 500 }] as const;
    const profile = { name: "mine", title: "Mine", val: 500, hal: 500, budget: library.DEFAULT_BUDGET, conditions };
    const { epochs, available, levels } = await library.replayRecords(
      { sources, batches: [records] },
      { profile, isd: "paper", systems: ["E"], maxEpochs: 2 },
    );
    return { epochs, available, levels, ephemeris: records.find(({ kind }) => kind === "ephemeris") };
  },

  async "a simulation, inspected"({ simulate, inspect, gpsSecondsOfDate }) {
    const folder = await mkdtemp(join(tmpdir(), "araim-"));
    try {
      const start = gpsSecondsOfDate(2024, 5, 3);
      const options = { place: { lat: -33.9, lon: 151.2, height: 40 }, start, durationS: 20, intervalS: 10, seed: 7 };
      const files = await simulate(join(folder, "sydney"), { ...options, systems: ["G"] });
      const inspection = await inspect([files.observations, files.navigation]);
      return { start, epochs: files.epochs, inspection: { ...inspection, files: inspection.files.length } };
    } finally {
      await rm(folder, { recursive: true });
    }
  },

  async "a study, and stored shards"(library, stored) {
    const scenario = {
      constellations: [{ nominal: "gps24" as const }],
      grid: { stepDeg: 90 },
      span: "1h",
      step: "30min",
    };
    const { geometries, coverage } = await library.runStudy(await library.planStudy(scenario), { workers: 1 });
    const merged = await library.mergeShardFiles([stored("shards.jsonl")]);
    const storedStudy = JSON.parse(await readFile(stored("study.json"), "utf8"));
    const isPage = /^<!doctype html>/i.test(library.renderCoverageReport(storedStudy));
    return { geometries, coverage, merged: merged.coverage, isPage };
  },

  async errors({ replay, InputError, UsageError }, stored) {
    const missing = await replay([stored("missing.obs")]).catch((error) => error);
    const senseless = await replay(STATION.map(stored), { inject: ["G05"] }).catch((error) => error);
    return [missing instanceof InputError, missing.file === stored("missing.obs"), senseless instanceof UsageError];
  },
};

/** The entry points of the built package at `root`: by what a program imports, the file of code and that of types. */
export async function entryPoints(root: string): Promise<[string, { default: string; types: string }][]> {
  const { exports } = JSON.parse(await readFile(join(root, "package.json"), "utf8"));
  return Object.keys(exports)
    .filter((path) => exports[path].types)
    .map((path) => [
      join("araim", path),
      { default: join(root, exports[path].default), types: join(root, exports[path].types) },
    ]);
}

/** What `name` gives with the built package at `root`, on the files of the release in `folder`. */
export async function resultOfCall(root: string, name: string, folder: string): Promise<unknown> {
  const modules = (await entryPoints(root)).map(([, files]) => import(pathToFileURL(files.default).href));
  const library = Object.assign({}, ...(await Promise.all(modules)));
  return JSON.parse(JSON.stringify(await CALLS[name](library, (file) => join(folder, "stored", file))));
}
