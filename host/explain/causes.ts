/** Where each range's sigma for integrity comes from. */
import type { Core, MeasurementRequest, Result } from "../core/index.js";

/** In metres. Their squares add up to that of the range's sigma. */
export interface SigmaCauses {
  orbitAndClock: number;
  troposphere: number;
  /** An aircraft's multipath and noise, raised while the smoothing settles. */
  noise: number;
  /** What the environment adds. */
  reflection: number;
}

/** By satellite. `detailed` answers `request`. The monitor adds two terms, so it is asked again without one of them. */
export function causesOf(core: Core, request: MeasurementRequest, detailed: Result): Map<string, SigmaCauses> {
  const satellites = request.satellites.map((satellite) => ({
    ...satellite,
    userModel: "airborne" as const,
    userVarianceScale: 0,
  }));
  const asked = { ...request, satellites, maxWork: undefined, protect: undefined, estimator: "baseline" as const };
  const place = detailed.position?.ecef;
  const quiet = place && core.solve({ ...asked, kind: "prediction", place, exclusion: false, maskDeg: 0 }).detail;
  const root = (variance: number): number => Math.sqrt(Math.max(variance, 0));
  return new Map(
    request.satellites.flatMap(({ id, ura, addedVariance = 0 }, index): [string, SigmaCauses][] => {
      const [whole, withoutNoise] = [detailed.detail, quiet].map((detail) => detail?.satellites[index].varInt);
      if (!whole || !withoutNoise) return [];
      const troposphere = root(withoutNoise - ura * ura - addedVariance);
      return [
        [id, { orbitAndClock: ura, troposphere, noise: root(whole - withoutNoise), reflection: root(addedVariance) }],
      ];
    }),
  );
}
