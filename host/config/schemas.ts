/** The files of settings that users write. One with no name of its own takes its file's. Importing this loads zod. */
import { z } from "zod";
import { DEFAULTS } from "../core/generated.js";
import { ENVIRONMENT_NAMES, GROUND, type Environment, type EnvironmentFigures } from "./environments.js";
import { CUSTOM_SUPPORT, type IntegritySupport } from "./integrity-support.js";
import { ANY_ANTENNA, defineProfile, VEHICLE_BUDGET, type Profile } from "./profiles.js";
import { STANDARD_NAMES } from "./standards.js";

const version = z.literal(1).optional();
const nameOr = (fileName: string): z.ZodType<string> => z.string().min(1).max(200).default(fileName);

const MAX_SIGMA_M = 1e5;
const MAX_BIAS_M = 1e6;

const SIGMA_RULE = `must be above 0 and at most ${MAX_SIGMA_M} m, or "broadcast"`;
const sigmaM = z.number().positive(SIGMA_RULE).max(MAX_SIGMA_M, SIGMA_RULE);
const sigma = z.union([sigmaM, z.literal("broadcast")], SIGMA_RULE);
const bias = z.number().min(0).max(MAX_BIAS_M);
const probability = z.number().min(0).lt(1);
const duration = z.number().min(1e-3).max(1e12).default(DEFAULTS.faultDurationS);

const satellite = z.strictObject({ ura: sigma, ure: sigma, biasInt: bias, biasAcc: bias, pSat: probability });

// What would shrink a level if it were forgotten has no default.
const constellation = satellite.extend({
  biasAcc: bias.default(0),
  pConst: probability,
  durationSatS: duration,
  durationConstS: duration,
});

export const integritySupportSchema: z.ZodType<IntegritySupport> = z
  .strictObject({
    version,
    name: z.string().default(CUSTOM_SUPPORT.name),
    description: z.string().default(CUSTOM_SUPPORT.description),
    standard: z.enum(STANDARD_NAMES).optional(),
    constellations: z
      .record(z.string().regex(/^[A-Z]$/, "must be a constellation's letter, such as G"), constellation)
      .refine((given) => Object.keys(given).length > 0, "must hold at least one constellation"),
    satellites: z
      .record(z.string().regex(/^[A-Z][0-9]{2}$/, "must be a satellite, such as G05"), satellite.partial())
      .optional(),
  })
  .superRefine(({ constellations, satellites = {} }, context) => {
    for (const id of Object.keys(satellites).filter((each) => !(each[0] in constellations))) {
      context.addIssue({ code: "custom", path: ["satellites", id], message: `needs constellations.${id[0]}` });
    }
  });

export function supportFile(fileName: string): z.ZodType<IntegritySupport> {
  return integritySupportSchema.transform((given) => (given.name === "custom" ? { ...given, name: fileName } : given));
}

const risk = z.number().min(1e-30).lt(1);
const limit = z.number().positive().nullish();
/** JSON has no infinity. */
const accuracyLimit = z.number().min(0).nullish();
const UNMONITORED_SHARE = VEHICLE_BUDGET.pThres / (VEHICLE_BUDGET.pHmiVert + VEHICLE_BUDGET.pHmiHor);

const budget = z
  .strictObject({
    ...{ pHmiVert: risk, pHmiHor: risk },
    ...{ pFaVert: risk.default(VEHICLE_BUDGET.pFaVert), pFaHor: risk.default(VEHICLE_BUDGET.pFaHor) },
    pThres: z.number().min(0).lt(1).optional(),
    pEmt: z.number().min(0).max(1).default(VEHICLE_BUDGET.pEmt),
    nEs: z.number().min(1).max(1e9).optional(),
    exposureS: z.number().min(0).max(1e9).default(0),
    ...{ sigmaAccMaxVert: accuracyLimit, sigmaAccMaxHor: accuracyLimit, emtMax: accuracyLimit },
  })
  .refine(({ nEs, exposureS }) => exposureS === 0 || nEs !== undefined, {
    path: ["nEs"],
    message: "is missing: say how many independent samples exposureS holds",
  })
  .refine(({ pThres = 0, pHmiVert, pHmiHor }) => pThres < pHmiVert + pHmiHor, {
    path: ["pThres"],
    message: "must be below pHmiVert + pHmiHor, which it comes off",
  })
  .transform((given) => ({
    ...given,
    pThres: given.pThres ?? UNMONITORED_SHARE * (given.pHmiVert + given.pHmiHor),
    nEs: given.nEs ?? 1,
    sigmaAccMaxVert: given.sigmaAccMaxVert ?? Infinity,
    sigmaAccMaxHor: given.sigmaAccMaxHor ?? Infinity,
    emtMax: given.emtMax ?? Infinity,
  }));

export function profileFile(fileName: string): z.ZodType<Profile> {
  const environment = z.enum(ENVIRONMENT_NAMES).default(ANY_ANTENNA.environment);
  return z
    .strictObject({ version, name: nameOr(fileName), hal: limit, val: limit, environment, budget })
    .transform(({ name, hal, val, environment, budget }) => {
      const limits = { hal: hal ?? undefined, val: val ?? undefined };
      return defineProfile({ ...ANY_ANTENNA, name, title: name, ...limits, environment, budget });
    });
}

/** As the front end takes them. */
const size = z.number().min(0).max(1000);
const scale = z.number().min(0.1).max(1000);
const FIGURES: Record<keyof EnvironmentFigures, z.ZodNumber> = {
  ...{ weakM: size, weakElevationDeg: scale, kneeDbHz: size, heldKneeDbHz: size, kneeS: scale, weakDecadeDb: scale },
  ...{ freshM: size, freshElevationDeg: scale, freshBelowPeakDb: size, freshDecadeDb: scale, freshS: scale },
  ...{ peakDecayDbPerS: size, maxPairGapM: z.number().positive(), maxDopplerGapM: z.number().positive() },
};

/** A figure that is left out is the ground's. */
export function environmentFile(fileName: string): z.ZodType<Environment> {
  return z
    .strictObject(FIGURES)
    .partial()
    .extend({ version, name: nameOr(fileName) })
    .transform((given) => ({ ...GROUND, ...given }));
}
