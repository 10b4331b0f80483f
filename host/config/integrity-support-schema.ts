/** The JSON form of integrity support data. Importing this loads zod. */
import { z } from "zod";
import { DEFAULTS } from "../core/generated.js";
import type { IntegritySupport } from "./integrity-support.js";
import { STANDARD_NAMES } from "./standards.js";

const MAX_SIGMA_M = 1e5;
const MAX_BIAS_M = 1e6;

const SIGMA_RULE = `must be above 0 and at most ${MAX_SIGMA_M} m, or "broadcast"`;
const sigma = z.union(
  [z.number().positive(SIGMA_RULE).max(MAX_SIGMA_M, SIGMA_RULE), z.literal("broadcast")],
  SIGMA_RULE,
);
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
    version: z.literal(1).optional(),
    name: z.string().default("custom"),
    description: z.string().default("the user's own figures"),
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
