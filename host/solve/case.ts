/** One line of `araim solve`'s input. This checks keys and types; the core judges the values. */
import { z } from "zod";
import { ALLOCATION_NAMES, CONVENTION_NAMES, ESTIMATOR_NAMES, USER_MODEL_NAMES } from "../core/generated.js";
import { DEFAULT_BUDGET, type Fault, type GeometryRequest, type MeasurementRequest } from "../core/index.js";
import { validate } from "../input/index.js";

const vector = z.tuple([z.number(), z.number(), z.number()]);
const coefficients = z.array(z.number());

const satellite = z.strictObject({
  id: z.string(),
  los: vector,
  varInt: z.number(),
  varAcc: z.number(),
  biasInt: z.number(),
  biasAcc: z.number().optional(),
  pSat: z.number(),
  residual: z.number().optional(),
});

const fault = z
  .strictObject({
    prior: z.number(),
    satellites: z.array(z.string()).optional(),
    matrix: z.array(z.array(z.number())).optional(),
  })
  .refine(({ satellites, matrix }) => !satellites !== !matrix, "must have either satellites or a matrix")
  .transform((checked) => checked as Fault);

// A key such as "GPS" would match no satellite, and its prior would silently count as 0.
const letter = z.string().regex(/^[A-Z]$/, "is not a constellation's capital letter, such as G");
const byConstellation = z.record(letter, z.number().nonnegative());

const budget = z.strictObject(
  Object.fromEntries(Object.keys(DEFAULT_BUDGET).map((key) => [key, z.number().optional()])),
);

const solveCase = z.strictObject({
  id: z.unknown().optional(),
  expected: z.unknown().optional(),
  convention: z.enum(CONVENTION_NAMES).optional(),
  estimator: z.enum(ESTIMATOR_NAMES).optional(),
  allocation: z.enum(ALLOCATION_NAMES).optional(),
  exclusion: z.boolean().optional(),
  maxIterations: z.number().optional(),
  satellites: z.array(satellite),
  pConst: byConstellation.optional(),
  durationSatS: byConstellation.optional(),
  durationConstS: byConstellation.optional(),
  faults: z.array(fault).optional(),
  pNotMonitored: z.number().optional(),
  budget: budget.optional(),
  protect: vector.optional(),
  maxWork: z.number().optional(),
  searchStart: z.strictObject({ east: coefficients, north: coefficients, up: coefficients }).optional(),
});

const measuredSatellite = satellite.omit({ los: true, varInt: true, varAcc: true, residual: true }).extend({
  ecef: vector,
  pseudorange: z.number(),
  ura: z.number(),
  ure: z.number(),
  userModel: z.enum(USER_MODEL_NAMES),
  userVarianceScale: z.number(),
  addedVariance: z.number().optional(),
});

const measuredCase = solveCase.extend({
  kind: z.literal("measurements"),
  satellites: z.array(measuredSatellite),
  frame: z.enum(["transmission", "reception"]).optional(),
  troposphere: z.enum(["included", "removed"]).optional(),
  dayOfYear: z.number(),
  hint: vector.optional(),
  maskDeg: z.number().optional(),
});

/** Throws InputError whose `place` is the key at fault. */
export function caseRequest(value: unknown, file: string): GeometryRequest | MeasurementRequest {
  const isMeasured = typeof value === "object" && value !== null && "kind" in value && value.kind === "measurements";
  return isMeasured ? validate(measuredCase, value, file) : validate(solveCase, value, file);
}

/** Found even in a case that is refused, so that its answer can be matched to it. */
export function caseId(value: unknown): unknown {
  return typeof value === "object" && value !== null && "id" in value ? value.id : null;
}
