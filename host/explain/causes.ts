/** Where each range's sigma for integrity comes from. */
import type { Core, MeasurementRequest, Result } from "../core/index.js";
import type { CausesView } from "../receiver/generated.js";

/** In metres. Their squares add up to that of the range's sigma. */
export interface SigmaCauses {
  orbitAndClock: number;
  troposphere: number;
  /** An aircraft's multipath and noise, raised while the smoothing settles. */
  noise: number;
  /** What the environment adds. */
  reflection: number;
  /** What is left of it on one frequency, or between a rover and its base. */
  ionosphere: number;
  /** The base's own errors, the correction's age, and the troposphere between the two ends. */
  base: number;
}

/**
 * By satellite. `detailed` answers `request`, whose added variances `added` has in parts. The monitor adds two terms of
 * its own, so it is asked again without one of them.
 */
export function causesOf(
  core: Core,
  request: MeasurementRequest,
  detailed: Result,
  added: CausesView,
): Map<string, SigmaCauses> {
  const satellites = request.satellites.map((satellite) => {
    const userModel = satellite.userModel === "none" ? "none" : "airborne";
    return { ...satellite, userModel, userVarianceScale: 0 } as const;
  });
  const asked = { ...request, satellites, maxWork: undefined, protect: undefined, estimator: "baseline" as const };
  const place = detailed.position?.ecef;
  const quiet = place && core.solve({ ...asked, kind: "prediction", place, exclusion: false, maskDeg: 0 }).detail;
  const root = (variance: number): number => Math.sqrt(Math.max(variance, 0));
  return new Map(
    request.satellites.flatMap(({ id, ura, addedVariance = 0 }, index): [string, SigmaCauses][] => {
      const [whole, withoutNoise] = [detailed.detail, quiet].map((detail) => detail?.satellites[index].varInt);
      if (!whole || !withoutNoise) return [];
      const { noiseM2, reflectionM2, ionosphereM2, baseM2 } = added.rows(index);
      const causes = {
        orbitAndClock: ura,
        troposphere: root(withoutNoise - ura * ura - addedVariance),
        noise: root(whole - withoutNoise + noiseM2),
        ...{ reflection: root(reflectionM2), ionosphere: root(ionosphereM2), base: root(baseM2) },
      };
      return [[id, causes]];
    }),
  );
}
