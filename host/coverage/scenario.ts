/** A scenario as users write it. Importing this loads zod. Lengths are metres. */
import { z } from "zod";
import { AVIATION_PROFILE_NAMES } from "../config/profiles.js";
import { STANDARD_NAMES } from "../config/standards.js";
import { ALLOCATION_NAMES, CONVENTION_NAMES, DEFAULTS } from "../core/generated.js";
import { DURATION_FORMS, parseDuration, parseGpsTime } from "../gnss/calendar.js";
import { RADIANS_PER_DEGREE } from "../gnss/constants.js";
import { NOMINAL_CONSTELLATIONS, type NominalName } from "../gnss/constellations.js";
import { SIGNAL_CHOICES, SYSTEMS } from "../gnss/signals.js";
import { isoSpelling, timeProblem } from "../input/dates.js";
import { validate, type Warn } from "../input/index.js";
import { arcBetween, MAX_LEG_DEG, MAX_PLACES } from "./places.js";
import { DURATION_RANGE, DURATION_S, HEIGHT_RANGE_M, MAP_PERCENTILE, MAX_VALS, PROFILE_RULE } from "./study.js";

const MAX_TARGETS = 16;
const MAX_CONSTELLATION_ENTRIES = 32;
/** An id has two digits. */
const MAX_SATELLITE_NUMBER = 99;
const MAX_NAMED_SATELLITES = 1000;
/** Of waypoints, and of outages. A day by the second fits. */
const MAX_TIMED_ENTRIES = 100_000;
const MAX_TEXT_CHARACTERS = 1000;
/** The upper end of the last URA index. */
const MAX_BROADCAST_URA_M = 6144;
/** From low orbits to beyond the geostationary one. */
const ORBIT_RADIUS_M = { min: 6.6e6, max: 9e7 };

/** The upper end of URA index 0. */
const DEFAULT_BROADCAST_URA_M = 2.4;

const text = z.string().max(MAX_TEXT_CHARACTERS);
const system = z.enum(SYSTEMS);
const latitude = z.number().min(-90).max(90);
const longitude = z.number().min(-180).max(360);
const height = z.number().min(HEIGHT_RANGE_M.min).max(HEIGHT_RANGE_M.max).default(0);
const angle = z.number().min(-360).max(360);
const satellite = z.string().regex(/^[A-Z][0-9]{2}$/, "must be a satellite, such as G05");
const gpsSatellite = z.string().regex(/^G[0-9]{2}$/, "must be a GPS satellite, such as G01");
const limit = z.number().positive();

const time = text.transform((given, context) => {
  const parsed = parseGpsTime(isoSpelling(given.trim()));
  if (parsed === undefined) context.addIssue(timeProblem(given));
  return parsed ?? z.NEVER;
});

const duration = z.preprocess(
  (given: number | string) => (typeof given === "string" ? (parseDuration(given.trim()) ?? given) : given),
  z
    .number(`must be ${DURATION_FORMS}`)
    .min(DURATION_S.min, `must be ${DURATION_RANGE}`)
    .max(DURATION_S.max, `must be ${DURATION_RANGE}`),
);

/** The length is checked first: the faults of millions of entries would not fit in memory. */
const listUpTo = <Out, In>(entry: z.ZodType<Out, In>, least: number, most: number): z.ZodType<Out[], In[]> =>
  z.array(z.any()).min(least).max(most).pipe(z.array(entry));

/** A single value stands for a list of one. */
const listOf = <T>(entry: z.ZodType<T>, most: number): z.ZodType<T[], T | T[]> =>
  z.preprocess((given: T | T[]) => (Array.isArray(given) ? given : [given]), listUpTo(entry, 1, most));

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
    navigation: text.min(1).optional(),
    system: listOf(system, SYSTEMS.length).optional(),
  })
  .refine(
    (given) => [given.nominal, given.walker, given.almanac, given.navigation].filter(Boolean).length === 1,
    'must have exactly one of "nominal", "walker", "almanac" and "navigation"',
  )
  .refine((given) => !given.system || given.navigation || (!given.walker && given.system.length === 1), {
    path: ["system"],
    error: 'goes with "navigation", or as one letter with "almanac" or "nominal"',
  });

const grid = z.strictObject({
  stepDeg: z.number().min(1e-3).max(180).default(10),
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

const waypoint = z.strictObject({ time, lat: latitude, lon: longitude, height });

const route = listUpTo(waypoint, 2, MAX_TIMED_ENTRIES).superRefine((points, context) => {
  const early = points.findIndex((point, at) => at > 0 && !(point.time > points[at - 1].time));
  if (early > 0) context.addIssue({ code: "custom", path: [early, "time"], message: "must be after the one before" });
  const far = points.findIndex((to, at) => at > 0 && arcBetween(points[at - 1], to) > MAX_LEG_DEG * RADIANS_PER_DEGREE);
  const message = "is on the opposite side of the Earth from the one before, so the leg has no one way: add a waypoint";
  if (far > 0) context.addIssue({ code: "custom", path: [far], message });
});

const outage = z
  .strictObject({ satellite, from: time, to: time })
  .refine(({ from, to }) => from < to, { path: ["to"], error: 'must be after "from"' });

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

const scenarioSchema = z
  .strictObject({
    version: z.literal(1).optional(),
    name: text.optional(),
    description: text.default(""),
    constellations: listUpTo(constellation, 1, MAX_CONSTELLATION_ENTRIES),
    remove: listUpTo(satellite, 0, MAX_NAMED_SATELLITES).default([]),
    outages: listUpTo(outage, 0, MAX_TIMED_ENTRIES).default([]),
    l5: listUpTo(gpsSatellite, 0, MAX_NAMED_SATELLITES).optional(),
    /** A preset, a file, or the data itself, which has a schema of its own. */
    isd: z.union([text.min(1), z.looseObject({})]).default("committed"),
    standard: z.enum(STANDARD_NAMES).optional(),
    broadcastUraM: limit.max(MAX_BROADCAST_URA_M).default(DEFAULT_BROADCAST_URA_M),
    signals: z.enum(SIGNAL_CHOICES).optional(),
    cnav: z.boolean().optional(),
    profile: z.enum(AVIATION_PROFILE_NAMES, `must be ${PROFILE_RULE}`).default("lpv200"),
    budget: budget.default({}),
    limits: limits.prefault({}),
    availability: listOf(target, MAX_TARGETS).default([MAP_PERCENTILE]),
    convention: z.enum(CONVENTION_NAMES).default("add"),
    allocation: z.enum(ALLOCATION_NAMES).default("integrity"),
    faults: z.enum(["automatic", "single"]).default("automatic"),
    exclusion: z.boolean().default(true),
    afterExclusion: z.literal([false, true, "constellations"]).default(false),
    maskDeg: z.number().min(0).max(90).default(DEFAULTS.maskDeg),
    grid: grid.optional(),
    places: listUpTo(place, 1, MAX_PLACES).optional(),
    route: route.optional(),
    start: time.optional(),
    span: duration.optional(),
    step: duration.optional(),
  })
  .refine((given) => !(given.grid && given.places), { path: ["places"], error: 'cannot be given with "grid"' })
  .refine((given) => !(given.route && (given.grid || given.places)), {
    path: ["route"],
    error: 'cannot be given with "grid" or "places"',
  })
  .refine((given) => given.exclusion || !given.afterExclusion, { path: ["afterExclusion"], error: 'needs "exclusion"' })
  .refine((given) => given.faults === "automatic" || given.convention === "paper", {
    path: ["faults"],
    error: 'can be "single" only under the convention "paper", since it sets no risk aside for multiple faults',
  });

/** What a scenario file holds. */
export type ScenarioInput = z.input<typeof scenarioSchema>;
/** The same with its defaults filled in. */
export type Scenario = z.output<typeof scenarioSchema>;

/** Where a scenario came from. */
export interface Origin {
  /** What errors call it. */
  file: string;
  /** Finds a file that is named under this key of the scenario. */
  locate(path: string, key: "constellations" | "isd"): string;
  warn: Warn;
}

/** `value` with the keys of `replace` laid over it. A new grid, list or route takes the place of any of the three. */
export function parseScenario(value: unknown, replace: Partial<ScenarioInput>, file: string): Scenario {
  if (typeof value !== "object" || value === null || Array.isArray(value)) return validate(scenarioSchema, value, file);
  const nowhere = { grid: undefined, places: undefined, route: undefined };
  const movesPlace = Object.keys(nowhere).some((key) => key in replace);
  return validate(scenarioSchema, { ...value, ...(movesPlace && nowhere), ...replace }, file);
}
