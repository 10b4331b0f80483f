/** The JSON form of a scenario. Importing this loads zod. Lengths are metres. */
import { z } from "zod";
import { PROFILE_NAMES } from "../config/profiles.js";
import { ALLOCATION_NAMES, CONVENTION_NAMES, DEFAULTS } from "../core/generated.js";
import { parseDuration, parseGpsTime } from "../gnss/calendar.js";
import { SYSTEM_NAMES, type System } from "../gnss/signals.js";
import { SECONDS_PER_DAY } from "../gnss/time.js";
import { NOMINAL_CONSTELLATIONS, type NominalName } from "../gnss/constellations.js";
import { MAP_PERCENTILE, MAX_VALS } from "./study.js";

const MAX_TARGETS = 16;
const MAX_CONSTELLATION_ENTRIES = 32;
/** An id has two digits. */
const MAX_SATELLITE_NUMBER = 99;
const MAX_TEXT_CHARACTERS = 1000;
const MAX_HEIGHT_M = 100_000;
/** The upper end of the last URA index. */
const MAX_BROADCAST_URA_M = 6144;
const MIN_HEIGHT_M = -1000;
/** From low orbits to beyond the geostationary one. */
const ORBIT_RADIUS_M = { min: 6.6e6, max: 9e7 };
const DURATION_S = { min: 1e-3, max: 3653 * SECONDS_PER_DAY };

const DEFAULT_GRID_STEP_DEG = 10;
const DEFAULT_STEP_S = 300;
/** The upper end of URA index 0. */
const DEFAULT_BROADCAST_URA_M = 2.4;

const text = z.string().max(MAX_TEXT_CHARACTERS);
const system = z.enum(Object.keys(SYSTEM_NAMES) as System[]);
const latitude = z.number().min(-90).max(90);
const longitude = z.number().min(-180).max(360);
const height = z.number().min(MIN_HEIGHT_M).max(MAX_HEIGHT_M).default(0);
const angle = z.number().min(-360).max(360);
const limit = z.number().positive();

const time = text.transform(parseGpsTime).pipe(z.number('must be a GPS time, such as "2024-05-03T12:00:00"'));

const DURATION_RULE = 'must be from 1 ms to 10 years, in seconds or such as "90s", "10min", "2h" or "1d"';
const duration = z.preprocess(
  (given: number | string) => (typeof given === "string" ? parseDuration(given) : given),
  z.number(DURATION_RULE).min(DURATION_S.min, DURATION_RULE).max(DURATION_S.max, DURATION_RULE),
);

/** A single number stands for a list of one. */
const listOf = (entry: z.ZodNumber, most: number): z.ZodType<number[], number | number[]> =>
  z.preprocess(
    (given: number | number[]) => (typeof given === "number" ? [given] : given),
    z.array(entry).min(1).max(most),
  );

const walker = z
  .strictObject({
    system,
    satellites: z.int().min(1).max(MAX_SATELLITE_NUMBER),
    planes: z.int().min(1),
    phasing: z.int().min(0),
    inclinationDeg: z.number().min(0).max(180),
    semiMajorAxisM: z.number().min(ORBIT_RADIUS_M.min).max(ORBIT_RADIUS_M.max),
    nodeDeg: angle.optional(),
    anomalyDeg: angle.optional(),
    firstNumber: z.int().min(1).max(MAX_SATELLITE_NUMBER).default(1),
  })
  .refine((given) => given.satellites % given.planes === 0, { path: ["planes"], error: "must divide satellites" })
  .refine((given) => given.phasing < given.planes, { path: ["phasing"], error: "must be below planes" })
  .refine((given) => given.firstNumber + given.satellites - 1 <= MAX_SATELLITE_NUMBER, {
    path: ["firstNumber"],
    error: `must leave the last satellite a number of at most ${MAX_SATELLITE_NUMBER}`,
  });

const constellation = z
  .strictObject({
    nominal: z.enum(Object.keys(NOMINAL_CONSTELLATIONS) as NominalName[]).optional(),
    walker: walker.optional(),
    almanac: text.min(1).optional(),
    system: system.optional(),
  })
  .refine(
    (given) => [given.nominal, given.walker, given.almanac].filter((source) => source !== undefined).length === 1,
    'must have exactly one of "nominal", "walker" and "almanac"',
  )
  .refine((given) => given.system === undefined || given.almanac !== undefined, {
    path: ["system"],
    error: 'goes with "almanac" only',
  });

const grid = z.strictObject({
  stepDeg: z.number().min(1e-3).max(180).default(DEFAULT_GRID_STEP_DEG),
  lat: z
    .tuple([latitude, latitude])
    .refine(([south, north]) => south <= north, "must go from south to north")
    .optional(),
  lon: z.tuple([longitude, longitude]).optional(),
  height,
});

/** Where a scenario gives neither a grid nor places. */
export const WORLD = grid.parse({});

const place = z.strictObject({ name: text.optional(), lat: latitude, lon: longitude, height });

/** The core checks their ranges. */
const budget = z
  .strictObject({
    pHmiVert: z.number(),
    pHmiHor: z.number(),
    pFaVert: z.number(),
    pFaHor: z.number(),
    pThres: z.number(),
    pEmt: z.number(),
    nEs: z.number(),
    exposureS: z.number(),
    sigmaAccMaxHor: z.number(),
  })
  .partial();

export const valsSchema = listOf(limit, MAX_VALS);

/** Null lifts a limit of the profile. */
const limits = z.strictObject({
  val: valsSchema.nullish(),
  hal: limit.nullish(),
  emt: limit.nullish(),
  sigmaAcc: limit.nullish(),
});

const TARGET_RULE = "must be a fraction from 0.5 to 1, such as 0.995";
const target = z.number().min(0.5, TARGET_RULE).max(1, TARGET_RULE);

export const scenarioSchema = z
  .strictObject({
    version: z.literal(1).optional(),
    name: text.optional(),
    description: text.default(""),
    constellations: z.array(constellation).min(1).max(MAX_CONSTELLATION_ENTRIES),
    remove: z.array(z.string().regex(/^[A-Z][0-9]{2}$/, "must be a satellite, such as G05")).default([]),
    /** A preset, a file, or the data itself, which has a schema of its own. */
    isd: z.union([text.min(1), z.looseObject({})]).default("study"),
    broadcastUraM: limit.max(MAX_BROADCAST_URA_M).default(DEFAULT_BROADCAST_URA_M),
    signals: z.enum(["l1l5", "l1l2"]).default("l1l5"),
    profile: z.enum(PROFILE_NAMES).default("lpv200"),
    budget: budget.default({}),
    limits: limits.prefault({}),
    availability: listOf(target, MAX_TARGETS).default([MAP_PERCENTILE]),
    convention: z.enum(CONVENTION_NAMES).default("add"),
    allocation: z.enum(ALLOCATION_NAMES).default("integrity"),
    faults: z.enum(["automatic", "single"]).default("automatic"),
    exclusion: z.boolean().default(true),
    maskDeg: z.number().min(0).max(90).default(DEFAULTS.maskDeg),
    grid: grid.optional(),
    places: z.array(place).min(1).optional(),
    start: time.optional(),
    span: duration.default(SECONDS_PER_DAY),
    step: duration.default(DEFAULT_STEP_S),
  })
  .refine((given) => !(given.grid && given.places), { path: ["places"], error: 'cannot be given with "grid"' })
  .refine((given) => given.faults === "automatic" || given.convention === "paper", {
    path: ["faults"],
    error: 'can be "single" only under the convention "paper", since it sets no risk aside for multiple faults',
  });

/** What a scenario file holds. */
export type ScenarioInput = z.input<typeof scenarioSchema>;
/** The same with its defaults filled in. */
export type Scenario = z.output<typeof scenarioSchema>;
