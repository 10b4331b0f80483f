/** Where the antenna is: what its surroundings add to the errors of an aircraft's. docs/signals.md has the model. */

export interface EnvironmentFigures {
  /** The sigma of a weak signal at the horizon. */
  weakM: number;
  /** It falls by a factor of e with this much elevation. */
  weakElevationDeg: number;
  /** A signal counts as half weak at this strength, when its carrier is new and when that has been held for `kneeS`. */
  kneeDbHz: number;
  heldKneeDbHz: number;
  kneeS: number;
  /** Above the knee the sigma falls tenfold with this much strength. */
  weakDecadeDb: number;
  /** The sigma at the horizon of a new carrier that is `freshBelowPeakDb` weaker than the strongest signal. */
  freshM: number;
  freshElevationDeg: number;
  freshBelowPeakDb: number;
  freshDecadeDb: number;
  /** It falls by a factor of e with this much unbroken smoothing. */
  freshS: number;
  /** The strongest signal is remembered, less this much for each second since. */
  peakDecayDbPerS: number;
  /** A pair that is further than this from its first range is left out. */
  maxPairGapM: number;
  /** A carrier that is further than this from its Doppler, in epochs a second apart, has slipped. */
  maxDopplerGapM: number;
}

export interface Environment extends EnvironmentFigures {
  name: string;
}

export const ENVIRONMENT_NAMES = ["ground", "air"] as const;
export type EnvironmentName = (typeof ENVIRONMENT_NAMES)[number];

/** Fitted to drives in Hong Kong, Tokyo, Berlin and three more cities. It is measured, and not proven. */
export const GROUND: EnvironmentFigures = {
  ...{ weakM: 120, weakElevationDeg: 25, kneeDbHz: 39, heldKneeDbHz: 35, kneeS: 60, weakDecadeDb: 3 },
  ...{ freshM: 85, freshElevationDeg: 40, freshBelowPeakDb: 10, freshDecadeDb: 30, freshS: 11, peakDecayDbPerS: 0.02 },
  ...{ maxPairGapM: 30, maxDopplerGapM: 0.5 },
};

export const ENVIRONMENT_KEYS = Object.keys(GROUND) as readonly (keyof EnvironmentFigures)[];

export const ENVIRONMENTS: Readonly<Record<EnvironmentName, Environment>> = {
  ground: { name: "ground", ...GROUND },
  air: { name: "air", ...GROUND, weakM: 0, freshM: 0, maxPairGapM: Infinity, maxDopplerGapM: Infinity },
};

export function hasReflections({ weakM, freshM }: EnvironmentFigures): boolean {
  return weakM > 0 || freshM > 0;
}
