/** What goes into the monitor: each key once, as the rule for its shape. The monitor judges the values. Lengths are metres. */
import { ALLOCATION_NAMES, CONVENTION_NAMES, DEFAULT_BUDGET, ESTIMATOR_NAMES, KIND_NAMES } from "./generated.js";
import { USER_MODEL_NAMES, type BudgetView, type Frame, type Kind, type Troposphere } from "./generated.js";
import { flag, list, misplaced, number, numbers, object, oneOf, optional, slipIn, table } from "./shape.js";
import { text, vector, type Rule, type Shaped } from "./shape.js";

export type Vector3 = readonly [number, number, number];
export type PerAxis<T> = Record<"east" | "north" | "up", T>;

/** Values by constellation letter, such as `{ G: 1e-8, E: 1e-4 }`. */
export type ByConstellation = Readonly<Partial<Record<string, number>>>;

export function byConstellation<T>(each: Rule<T>): Rule<Readonly<Record<string, T>>> {
  return table(/^[A-Z]$/, "a constellation's capital letter, such as G", each);
}

/** Risks are per operation. */
export type Budget = Pick<BudgetView, keyof typeof DEFAULT_BUDGET>;
export const BUDGET_KEYS = Object.keys(DEFAULT_BUDGET) as (keyof Budget)[];

/** `each` is the rule for every figure. */
export function budgetShape(each: Rule): Rule<Partial<Budget>> {
  const rules = Object.fromEntries(BUDGET_KEYS.map((key) => [key, each]));
  return object(rules, misplaced(["pConst", "pNotMonitored", "durationSatS", "durationConstS"], "outside budget"));
}

const SET_FAULT = { prior: number, satellites: list(text) };
const MATRIX_FAULT = { prior: number, matrix: list(numbers) };
const [setFault, matrixFault] = [object(SET_FAULT), object(MATRIX_FAULT)];

/** A set of satellites, or the paper's A_fault with one row per satellite. */
export type Fault = Shaped<typeof SET_FAULT> | Shaped<typeof MATRIX_FAULT>;

const fault: Rule<Fault> = (value, isStrict) => {
  const has = (key: string): boolean => typeof value === "object" && value !== null && key in value;
  if (has("satellites") && has("matrix")) return " must have either satellites or a matrix";
  return has("matrix") ? matrixFault(value, isStrict) : setFault(value, isStrict);
};

const SATELLITE = {
  /** As in RINEX, such as "G05". The letter is the constellation. */
  id: text,
  pSat: number,
  biasInt: number,
  biasAcc: optional(number),
};

const GEOMETRY = {
  ...SATELLITE,
  /** Unit vector toward the satellite: east, north, up. */
  los: vector,
  varInt: number,
  varAcc: number,
  /** Measured minus predicted range. */
  residual: optional(number),
};

const PREDICTED = {
  ...SATELLITE,
  /** Position at transmission, in the ECEF frame that the request's `frame` names. */
  ecef: vector,
  ura: number,
  ure: number,
  userModel: oneOf(USER_MODEL_NAMES),
  /** Multiplies the user model's variance: the gain of the combination, and smoothing that has not settled. */
  userVarianceScale: number,
  /** In m², for integrity and accuracy alike. With the user model "none" it is all but the URA or URE. Default 0. */
  addedVariance: optional(number),
};

const MEASURED = {
  ...PREDICTED,
  /** Free of ionosphere, satellite clock and group delay. See the request's `troposphere`. */
  pseudorange: number,
};

export type SatelliteBase = Shaped<typeof SATELLITE>;
export type GeometrySatellite = Shaped<typeof GEOMETRY>;
export type PredictedSatellite = Shaped<typeof PREDICTED>;
export type MeasuredSatellite = Shaped<typeof MEASURED>;

const SETTINGS = {
  /** Default "add". */
  convention: optional(oneOf(CONVENTION_NAMES)),
  /** Default "optimal". */
  estimator: optional(oneOf(ESTIMATOR_NAMES)),
  /** Default "integrity". */
  allocation: optional(oneOf(ALLOCATION_NAMES)),
  /** Default false. */
  exclusion: optional(flag),
  /** Cap on the optimiser's iterations per axis, 0 to 10. */
  maxIterations: optional(number),
  /** False leaves `detail` out of the result, which is faster. Default true. */
  detail: optional(flag),
  /** What is absent is that of LPV-200. */
  budget: optional(budgetShape(optional(number))),
  /** With the automatic list, one that is absent is 1e-8 for GPS and 2e-4 for any other. */
  pConst: optional(byConstellation(optional(number))),
  durationSatS: optional(byConstellation(optional(number))),
  durationConstS: optional(byConstellation(optional(number))),
  /** Replaces the automatic list. */
  faults: optional(list(fault)),
  /** Prior of all that `faults` leaves out. */
  pNotMonitored: optional(number),
  /**
   * The caller's own position, which then gets levels of its own. It is ECEF, or for a ready geometry east, north and up
   * from where the residuals were taken.
   */
  protect: optional(vector),
  /** Added to every horizontal level, and to every vertical one: an error that all ranges share, such as a base's position. */
  addedHpl: optional(number),
  addedVpl: optional(number),
  /** The most work that the call may do: at least 100,000. A unit is at least one instruction of the M7 image. */
  maxWork: optional(number),
  /** True adds `searchStart` to the result, in place of `detail`. */
  wantStart: optional(flag),
  /** An earlier result's `searchStart`, which saves the search time. One number per satellite, and 0 for a new one. */
  searchStart: optional(object<PerAxis<readonly number[]>>({ east: numbers, north: numbers, up: numbers })),
};

const GEOMETRY_REQUEST = {
  ...SETTINGS,
  kind: optional(oneOf(["geometry"])),
  satellites: list(object<GeometrySatellite>(GEOMETRY)),
};

const MEASUREMENT_REQUEST = {
  ...SETTINGS,
  kind: oneOf(["measurements"]),
  satellites: list(object<MeasuredSatellite>(MEASURED)),
  /** Default "transmission", as an ephemeris gives them. "reception" if they are turned for the Earth's rotation. */
  frame: optional(text as Rule<Exclude<Frame, "notStated">>),
  /** Default "included": the monitor takes its model off the pseudoranges. "removed" if that has been done. */
  troposphere: optional(text as Rule<Exclude<Troposphere, "notStated">>),
  /** 1 on 1 January. */
  dayOfYear: number,
  /** Where the fix starts, in ECEF. */
  hint: optional(vector),
  maskDeg: optional(number),
};

const PREDICTION_REQUEST = {
  ...SETTINGS,
  kind: oneOf(["prediction"]),
  satellites: list(object<PredictedSatellite>(PREDICTED)),
  place: vector,
  maskDeg: optional(number),
};

export type RequestSettings = Shaped<typeof SETTINGS>;
/** For a receiver that has its own navigation solution. */
export type GeometryRequest = Shaped<typeof GEOMETRY_REQUEST>;
/** The monitor finds the position, and applies the mask, the troposphere and the error models. */
export type MeasurementRequest = Shaped<typeof MEASUREMENT_REQUEST>;
/** The levels that a receiver at `place` would have under this sky. */
export type PredictionRequest = Shaped<typeof PREDICTION_REQUEST>;
export type Request = GeometryRequest | MeasurementRequest | PredictionRequest;

const STRAYS = misplaced(BUDGET_KEYS, "in budget");
const SHAPES: Record<Kind, Rule> = {
  geometry: object(GEOMETRY_REQUEST, STRAYS),
  measurements: object(MEASUREMENT_REQUEST, STRAYS),
  prediction: object(PREDICTION_REQUEST, STRAYS),
};

/** What is wrong with the shape of `request`, if anything. A file's case `isStrict`: it may have no keys of its own. */
export function slipInRequest(request: unknown, isStrict = false): string | undefined {
  const { kind = "geometry" } = Object(request) as { kind?: Kind };
  if (!KIND_NAMES.includes(kind)) return `kind is unknown: it must be one of ${KIND_NAMES.join(", ")}`;
  return slipIn(request, SHAPES[kind], "the request", isStrict);
}
