/** The keys of a request and their shapes. The core judges the values. */
import { ALLOCATION_NAMES, CONVENTION_NAMES, DEFAULT_BUDGET, ESTIMATOR_NAMES, KIND_NAMES } from "./generated.js";
import { USER_MODEL_NAMES, type Kind } from "./generated.js";
import type {
  Budget,
  GeometryRequest,
  GeometrySatellite,
  MeasuredSatellite,
  MeasurementRequest,
  PredictedSatellite,
  PredictionRequest,
  RequestSettings,
  SatelliteBase,
} from "./request.js";
import {
  flag,
  list,
  misplaced,
  number,
  numbers,
  object,
  oneOf,
  optional,
  slipIn,
  table,
  text,
  vector,
} from "./shape.js";
import type { Rule, Rules } from "./shape.js";

const BUDGET_KEYS = Object.keys(DEFAULT_BUDGET) as (keyof Budget)[];

/** `each` is the rule for every figure. */
export function budgetShape(each: Rule): Rule {
  const rules = Object.fromEntries(BUDGET_KEYS.map((key) => [key, each]));
  return object(rules, misplaced(["pConst", "pNotMonitored", "durationSatS", "durationConstS"], "outside budget"));
}

export function byConstellation(each: Rule): Rule {
  return table(/^[A-Z]$/, "a constellation's capital letter, such as G", each);
}

const setFault = object({ prior: number, satellites: list(text) });
const matrixFault = object({ prior: number, matrix: list(numbers) });

const fault: Rule = (value, isStrict) => {
  const has = (key: string): boolean => typeof value === "object" && value !== null && key in value;
  if (has("satellites") && has("matrix")) return " must have either satellites or a matrix";
  return has("matrix") ? matrixFault(value, isStrict) : setFault(value, isStrict);
};

const SATELLITE: Rules<SatelliteBase> = { id: text, pSat: number, biasInt: number, biasAcc: optional(number) };

const PREDICTED: Rules<PredictedSatellite> = {
  ...SATELLITE,
  ecef: vector,
  ura: number,
  ure: number,
  userModel: oneOf(USER_MODEL_NAMES),
  userVarianceScale: number,
  addedVariance: optional(number),
};

const GEOMETRY: Rules<GeometrySatellite> = {
  ...SATELLITE,
  los: vector,
  varInt: number,
  varAcc: number,
  residual: optional(number),
};

const SETTINGS: Rules<RequestSettings> = {
  convention: optional(oneOf(CONVENTION_NAMES)),
  estimator: optional(oneOf(ESTIMATOR_NAMES)),
  allocation: optional(oneOf(ALLOCATION_NAMES)),
  exclusion: optional(flag),
  maxIterations: optional(number),
  detail: optional(flag),
  budget: optional(budgetShape(optional(number))),
  pConst: optional(byConstellation(optional(number))),
  durationSatS: optional(byConstellation(optional(number))),
  durationConstS: optional(byConstellation(optional(number))),
  faults: optional(list(fault)),
  pNotMonitored: optional(number),
  protect: optional(vector),
  addedHpl: optional(number),
  addedVpl: optional(number),
  maxWork: optional(number),
  wantStart: optional(flag),
  searchStart: optional(object({ east: numbers, north: numbers, up: numbers })),
};

const STRAYS = misplaced(BUDGET_KEYS, "in budget");

const SHAPES: Record<Kind, Rule> = {
  geometry: object<GeometryRequest>({ ...SETTINGS, kind: optional(text), satellites: list(object(GEOMETRY)) }, STRAYS),
  measurements: object<MeasurementRequest>(
    {
      ...SETTINGS,
      kind: text,
      satellites: list(object<MeasuredSatellite>({ ...PREDICTED, pseudorange: number })),
      frame: optional(text),
      troposphere: optional(text),
      dayOfYear: number,
      hint: optional(vector),
      maskDeg: optional(number),
    },
    STRAYS,
  ),
  prediction: object<PredictionRequest>(
    { ...SETTINGS, kind: text, satellites: list(object(PREDICTED)), place: vector, maskDeg: optional(number) },
    STRAYS,
  ),
};

/** What is wrong with the shape of `request`, if anything. A file's case `isStrict`: it may have no keys of its own. */
export function slipInRequest(request: unknown, isStrict = false): string | undefined {
  const { kind = "geometry" } = Object(request) as { kind?: Kind };
  if (!KIND_NAMES.includes(kind)) return `kind is unknown: it must be one of ${KIND_NAMES.join(", ")}`;
  return slipIn(request, SHAPES[kind], "the request", isStrict);
}
