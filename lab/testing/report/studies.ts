/** Made-up studies, so that a test can say what each place's levels are. */
import {
  byEstimator,
  MAP_PERCENTILE,
  type Availability,
  type PlaceResult,
  type Prediction,
  type ScenarioSummary,
  type Study,
} from "../../../host/coverage/study.js";

export interface Spot {
  lat: number;
  lon: number;
  name?: string;
  /** The baseline's 99.5% level; null for none. The optimal one is four fifths of it. */
  level: number | null;
}

const SHRINK = { baseline: 1, optimal: 0.8 };

function availabilityOf(val: number | null, availability: number): Availability {
  return {
    val,
    availability,
    failed: { noLevels: 0, vpl: val === null ? 0 : 1 - availability, hpl: 0, emt: 0, sigmaAcc: 0 },
  };
}

export function grid(
  stepDeg: number,
  lats: [number, number],
  lons: [number, number],
  levelAt: (lat: number, lon: number) => number | null,
) {
  const spots: Spot[] = [];
  for (let lat = lats[0]; lat <= lats[1]; lat += stepDeg) {
    for (let lon = lons[0]; lon <= lons[1]; lon += stepDeg)
      spots.push({ lat, lon: lon < 180 ? lon : lon - 360, level: levelAt(lat, lon) });
  }
  return spots;
}

export function worldGrid(stepDeg: number, levelAt: (lat: number, lon: number) => number | null) {
  return grid(stepDeg, [stepDeg / 2 - 90, 90], [-180, 180 - stepDeg], levelAt);
}

export function studyOf(
  spots: Spot[],
  given: Partial<ScenarioSummary> = {},
  prediction: Prediction | null = null,
): Study {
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
      return {
        levels: [{ percentile: MAP_PERCENTILE, vpl, hpl: vpl }],
        byVal: vals.map((val) => availabilityOf(val, vpl === null ? 0 : vpl <= (val ?? Infinity) ? 1 : 0.97)),
      };
    }),
  }));
  const mean = (valueOf: (place: PlaceResult) => number) =>
    places.reduce((sum, place) => sum + valueOf(place), 0) / places.length;
  return {
    version: 1,
    scenario,
    moduleHash: "0123456789abcdef".repeat(4),
    geometries: places.length * scenario.epochs,
    coverage: vals.map((val, index) => ({
      val,
      availability: MAP_PERCENTILE,
      ...byEstimator((estimator) => 100 * mean((place) => Number(place[estimator].byVal[index].availability === 1))),
    })),
    overall: byEstimator((estimator) =>
      vals.map((val, index) =>
        availabilityOf(
          val,
          mean((place) => place[estimator].byVal[index].availability),
        ),
      ),
    ),
    places,
    ratio: { binWidth: 0.1, counts: [0, 0, 0, 0, 0, 0, 10, 60, 20, 10] },
    prediction,
  };
}

/** Over the default day: the baseline is out from 02:00 to 02:30, and both have no levels from 10:00 to 10:10. */
export function dayPrediction(): Prediction {
  const timeline = Array.from({ length: 288 }, (_, epoch) => {
    const level = epoch === 120 || epoch === 121 ? null : epoch >= 24 && epoch < 30 ? 40 : 22 + 4 * Math.sin(epoch / 9);
    const levels = byEstimator((estimator) => ({ vpl: level && level * SHRINK[estimator], hpl: level && level / 2 }));
    return { offsetS: 300 * epoch, satellites: level === null ? 4 : 12, ...levels };
  });
  const lost = { val: 35, start: "2024-05-03T10:00:00", end: "2024-05-03T10:10:00", durationS: 600 };
  return {
    epochsPerSample: 1,
    timeline,
    outages: [
      {
        estimator: "baseline",
        val: 35,
        start: "2024-05-03T02:00:00",
        end: "2024-05-03T02:30:00",
        durationS: 1800,
        failed: ["vpl"],
      },
      { estimator: "baseline", ...lost, failed: ["noLevels"] },
      { estimator: "optimal", ...lost, failed: ["noLevels"] },
    ],
  };
}
