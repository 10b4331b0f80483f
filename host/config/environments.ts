/** Where the antenna is: what its surroundings add to the errors of an aircraft's. docs/signals.md has the model. */

/** Fitted to drives in Hong Kong, Tokyo, Berlin and three more cities. It is measured, and not proven. */
export const GROUND = {
  /** The sigma of a weak signal at the horizon. */
  weakM: 120,
  /** It falls by a factor of e with this much elevation. */
  weakElevationDeg: 25,
  /** A signal counts as half weak at this strength, when its carrier is new and when that has been held for `kneeS`. */
  kneeDbHz: 39,
  heldKneeDbHz: 35,
  kneeS: 60,
  /** Above the knee the sigma falls tenfold with this much strength. */
  weakDecadeDb: 3,
  /** The sigma at the horizon of a new carrier that is `freshBelowPeakDb` weaker than the strongest signal. */
  freshM: 85,
  freshElevationDeg: 40,
  freshBelowPeakDb: 10,
  freshDecadeDb: 30,
  /** It falls by a factor of e with this much unbroken smoothing. */
  freshS: 11,
  /** The strongest signal is remembered, less this much for each second since. */
  peakDecayDbPerS: 0.02,
  /** A pair that is further than this from its first range is left out. */
  maxPairGapM: 30,
  /** A carrier that is further than this from its Doppler, in epochs a second apart, has slipped. */
  maxDopplerGapM: 0.5,
};

export type EnvironmentFigures = typeof GROUND;
export type Environment = EnvironmentFigures & { name: string };

export const ENVIRONMENT_NAMES = ["ground", "air"] as const;
export type EnvironmentName = (typeof ENVIRONMENT_NAMES)[number];

export const ENVIRONMENT_KEYS = Object.keys(GROUND) as readonly (keyof EnvironmentFigures)[];

export const ENVIRONMENTS: Readonly<Record<EnvironmentName, Environment>> = {
  ground: { name: "ground", ...GROUND },
  air: { name: "air", ...GROUND, weakM: 0, freshM: 0, maxPairGapM: Infinity, maxDopplerGapM: Infinity },
};

export function hasReflections({ weakM, freshM }: EnvironmentFigures): boolean {
  return weakM > 0 || freshM > 0;
}
