/** The very edge of detection, which random faults seldom come near. */
import { expect, test } from "vitest";
import { loadCore } from "../engines/node.js";
import { ecefOf, localFrameAt } from "../gnss/geodesy.js";
import { lineOfSight } from "../../lab/reference/geometry.js";

const core = await loadCore();
const SKY = [0, 50, 100, 150, 200, 250, 300, 330].map((azimuth, k) => ({
  id: `G0${k + 1}`,
  los: lineOfSight(azimuth, 15 + 9 * k),
}));
const FRAME = localFrameAt(ecefOf({ lat: 45, lon: 10, height: 100 }));
const RANGE_M = 2e7;

/** Each has no error but `faultM` on its first range. */
const REQUESTS = {
  geometry: (faultM) => ({
    satellites: SKY.map((each, k) => ({
      ...each,
      varInt: 2.6,
      varAcc: 1.3,
      biasInt: 0.75,
      pSat: 1e-5,
      residual: k === 0 ? faultM : 0,
    })),
  }),
  measurements: (faultM) => ({
    ...{ kind: "measurements", dayOfYear: 100, frame: "reception", troposphere: "removed" },
    satellites: SKY.map(({ id, los: [east, north, up] }, k) => ({
      id,
      ecef: FRAME.origin.map(
        (m, axis) => m + RANGE_M * (east * FRAME.east[axis] + north * FRAME.north[axis] + up * FRAME.up[axis]),
      ),
      pseudorange: RANGE_M + (k === 0 ? faultM : 0),
      ...{ ura: 1.5, ure: 1, biasInt: 0.75, pSat: 1e-5, userModel: "airborne", userVarianceScale: 6.7 },
    })),
  }),
};

test.each(Object.keys(REQUESTS).flatMap((kind) => ["paper", "add", "tight"].map((convention) => [kind, convention])))(
  "with %s under %s, a separation just beyond its threshold is an alert, and one just within is not",
  (kind, convention) => {
    const solve = (faultM) => core.solve({ ...REQUESTS[kind](faultM), convention, exclusion: false });
    // With no noise, every separation is in proportion to the fault.
    const edgeM = 1 / solve(1).testRatio;
    expect([0.999, 1.001, -0.999, -1.001].map((share) => solve(share * edgeM).status)).toEqual([
      "ok",
      "alert",
      "ok",
      "alert",
    ]);
  },
);
