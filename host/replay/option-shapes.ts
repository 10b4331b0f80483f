/** The keys of a replay's options and their shapes, with the support data and profile that a program may pass. */
import type { ConstellationSupport, IntegritySupport, SatelliteSupport } from "../config/integrity-support.js";
import type { Condition, Profile } from "../config/profiles.js";
import { budgetShape, byConstellation } from "../core/request-shape.js";
import { callback, flag, list, number, object, optional, slipIn, table, text, unless, vector } from "../core/shape.js";
import type { Rule, Rules } from "../core/shape.js";
import { UsageError } from "../input/errors.js";
import type { Injection } from "./injection.js";
import type { ReplayOptions } from "./options.js";

const isText = (value: unknown): boolean => typeof value === "string";
const sigma = unless((value) => value === "broadcast", number);

const SATELLITE: Rules<SatelliteSupport> = {
  ura: sigma,
  ure: sigma,
  biasInt: number,
  biasAcc: optional(number),
  pSat: number,
};

const constellation = object<ConstellationSupport>({
  ...SATELLITE,
  pConst: number,
  durationSatS: optional(number),
  durationConstS: optional(number),
});

const exception = object(Object.fromEntries(Object.entries(SATELLITE).map(([key, rule]) => [key, optional(rule)])));

const support = object<IntegritySupport>({
  name: optional(text),
  description: optional(text),
  constellations: byConstellation(optional(constellation)),
  satellites: optional(table(/^[A-Z][0-9]{2}$/, "a satellite, such as G05", optional(exception))),
  trustsLoneConstellation: optional(flag),
  standard: optional(text),
});

const profile = object<Profile>({
  name: optional(text),
  title: optional(text),
  val: unless((value) => value === null, number),
  hal: number,
  // The defaults are LPV-200's, and another operation that fell back on one of them would get too low a level.
  budget: budgetShape(number),
  conditions: list(object<Condition>({ name: text, label: optional(text), limit: number, unit: optional(text) })),
});

const momentKeys = object({ at: optional(number), afterS: optional(number), secondOfDay: optional(number) });
const moment: Rule = (value) =>
  momentKeys(value) ??
  (["at", "afterS", "secondOfDay"].some((key) => key in Object(value))
    ? undefined
    : " needs at, afterS or secondOfDay");

const injection = object<Injection>({
  target: text,
  stepM: optional(number),
  rampMPerS: optional(number),
  start: optional(moment),
  durationS: optional(number),
  seed: optional(number),
});

const trajectory = unless((value) => isText(value) || typeof value === "function", vector);

const OPTIONS: Rules<ReplayOptions> = {
  profile: optional(unless(isText, profile)),
  optimiseHorizontal: optional(flag),
  exposure: optional(flag),
  standard: optional(text),
  isd: optional(unless(isText, support)),
  estimator: optional(text),
  convention: optional(text),
  exclusion: optional(flag),
  maxIterations: optional(number),
  maxWork: optional(number),
  maskDeg: optional(number),
  minCn0DbHz: optional(number),
  systems: optional(list(text)),
  signals: optional(text),
  truth: optional(trajectory),
  protect: optional(trajectory),
  approximateTime: optional(number),
  inject: optional(list(unless(isText, injection))),
  from: optional(moment),
  to: optional(moment),
  maxEpochs: optional(number),
  detail: optional(flag),
  sky: optional(flag),
  signal: optional((value) => (value instanceof AbortSignal ? undefined : " must be an AbortSignal")),
  onEpoch: optional(callback),
  onProgress: optional(callback),
  warn: optional(callback),
  engine: optional(text),
  verify: optional(flag),
  frontEnd: optional(text),
  image: optional(text),
  baud: optional(number),
  timeout: optional(number),
};
const options = object(OPTIONS);

/**
 * A plain copy, which keeps the getters of a caller's class when it is spread. Throws UsageError, naming the key, for a
 * near miss of an option or a value of the wrong shape.
 */
export function checkedOptions(given: ReplayOptions): ReplayOptions {
  const slip = slipIn(given, options, "the options");
  if (slip) throw new UsageError(slip);
  if (given.exposure && typeof given.profile === "object" && given.profile.budget.exposureS === 0) {
    throw new UsageError("exposure applies to a profile's name: in a profile of your own, set its budget's exposureS");
  }
  return Object.fromEntries((Object.keys(OPTIONS) as (keyof ReplayOptions)[]).map((key) => [key, given[key]]));
}
