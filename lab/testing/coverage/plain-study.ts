/** The slow, plain way to a study's levels: every satellite of a design goes through the ordinary binding. */
import type { Core, PredictionRequest, Result } from "../../../host/core/index.js";
import { ecefOf, type Geodetic } from "../../../host/gnss/geodesy.js";
import type { NominalOrbit } from "../../../host/gnss/constellations.js";

/** A circular orbit, `t` seconds into the week. */
function position({ sqrtA, i0, omega0, m0, toeOfWeekS }: NominalOrbit, t: number) {
  const radius = sqrtA ** 2;
  const anomaly = m0 + Math.sqrt(3.986005e14 / radius ** 3) * (t - toeOfWeekS);
  const node = omega0 - 7.2921151467e-5 * t;
  const [x, y] = [radius * Math.cos(anomaly), radius * Math.sin(anomaly)];
  return [
    x * Math.cos(node) - y * Math.cos(i0) * Math.sin(node),
    x * Math.sin(node) + y * Math.cos(i0) * Math.cos(node),
    y * Math.sin(i0),
  ] as const;
}

export type Figures = Record<string, { ura: number; ure: number; biasInt: number }>;

export function plainRequest(orbits: readonly NominalOrbit[], figures: Figures, place: Geodetic, t: number) {
  const satellites = orbits.map((orbit) => ({
    id: orbit.id,
    ecef: position(orbit, t),
    pSat: 1e-5,
    ...figures[orbit.id[0]],
    ...(orbit.id[0] === "E"
      ? ({ userModel: "galileo", userVarianceScale: 1 } as const)
      : ({ userModel: "airborne", userVarianceScale: 6.699455 } as const)),
  }));
  return { kind: "prediction", place: ecefOf(place), satellites } as const;
}

/** Each estimator from a call of its own. The core says which satellites are in view, and only those are optimised. */
export function solveBoth(core: Core, request: PredictionRequest): Record<"baseline" | "optimal", Result> {
  const baseline = core.solve({ ...request, estimator: "baseline" });
  const satellites = request.satellites.filter(({ id }) => baseline.used.includes(id));
  return { baseline, optimal: core.solve({ ...request, satellites, estimator: "optimal" }) };
}
