/** Made-up studies, so that a test can say what each place's levels are. */
import { gridPlaces, type Grid } from "../../../host/coverage/places.js";
import { assembleStudy } from "../../../host/coverage/shards.js";
import { byEstimator, byFailure, MAP_PERCENTILE } from "../../../host/coverage/study.js";
import type { PlaceResult, Prediction, ScenarioSummary, Study } from "../../../host/coverage/study.js";

type LevelAt = (lat: number, lon: number) => number | null;

export interface Spot {
  lat: number;
  lon: number;
  name?: string;
  /** The baseline's 99.5% level; null for none. The optimal one is four fifths of it. */
  level: number | null;
}

const SHRINK = { baseline: 1, optimal: 0.8 };

export function grid(stepDeg: number, lat: Grid["lat"], lon: Grid["lon"], levelAt: LevelAt): Spot[] {
  const places = gridPlaces({ stepDeg, lat, lon, height: 0 }, "made up");
  return places.map(({ lat, lon }) => ({ lat, lon, level: levelAt(lat, lon) }));
}

export const worldGrid = (stepDeg: number, levelAt: LevelAt): Spot[] => grid(stepDeg, undefined, undefined, levelAt);

export function studyOf(spots: Spot[], given: Partial<ScenarioSummary> = {}, prediction?: Prediction): Study {
  const scenario: ScenarioSummary = {
    name: "made up",
    description: "",
    constellations: [{ system: "G", source: "gps24", satellites: 23, removed: ["G05"] }],
    start: "2024-05-03T00:00:00",
    stepS: 300,
    epochs: 288,
    gridStepDeg: 10,
    vals: [35],
    limits: { hal: 40, emt: 15, sigmaAcc: 1.87 },
    percentiles: [MAP_PERCENTILE],
    assumptions: [{ label: "Profile", value: "LPV-200" }],
    ...given,
  };
  const vals = scenario.vals.length > 0 ? scenario.vals : [null];
  const places = spots.map(({ level, ...spot }): PlaceResult => ({
    ...spot,
    height: 0,
    weight: 1 / spots.length,
    ...byEstimator((estimator) => {
      const vpl = level && level * SHRINK[estimator];
      const byVal = vals.map((val) => {
        const availability = vpl === null ? 0 : vpl <= (val ?? Infinity) ? 1 : 0.97;
        return { val, availability, failed: byFailure((name) => (name === "vpl" && val ? 1 - availability : 0)) };
      });
      return { levels: [{ percentile: MAP_PERCENTILE, vpl, hpl: vpl }], byVal };
    }),
  }));
  const hashes = { moduleHash: "0123456789abcdef".repeat(4), scenarioHash: "" };
  const ratio = { binWidth: 0.1, counts: [0, 0, 0, 0, 0, 0, 10, 60, 20, 10] };
  const found = { scenario, targets: [MAP_PERCENTILE], places, ratio, prediction: prediction ?? null };
  return assembleStudy([{ shard: { index: 1, count: 1 }, ...hashes, ...found }]);
}

/** Over the default day: the baseline is out from 02:00 to 02:30, and both have no levels from 10:00 to 10:10. */
export function dayPrediction(): Prediction {
  const timeline = Array.from({ length: 288 }, (_, epoch) => {
    const level = epoch === 120 || epoch === 121 ? null : epoch >= 24 && epoch < 30 ? 40 : 22 + 4 * Math.sin(epoch / 9);
    const levels = byEstimator((estimator) => ({ vpl: level && level * SHRINK[estimator], hpl: level && level / 2 }));
    return { offsetS: 300 * epoch, satellites: level === null ? 4 : 12, ...levels };
  });
  const lost = { val: 35, start: "2024-05-03T10:00:00", end: "2024-05-03T10:10:00", durationS: 600 };
  const high = { val: 35, start: "2024-05-03T02:00:00", end: "2024-05-03T02:30:00", durationS: 1800 };
  const outages: Prediction["outages"] = [
    { estimator: "baseline", ...high, failed: ["vpl"] },
    { estimator: "baseline", ...lost, failed: ["noLevels"] },
    { estimator: "optimal", ...lost, failed: ["noLevels"] },
  ];
  return { epochsPerSample: 1, timeline, outages };
}
