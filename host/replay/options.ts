/** What a replay can be asked. Each option's type and the check of its shape stand in one row. */
import { ENVIRONMENT_KEYS, type Environment } from "../config/environments.js";
import type { ConstellationSupport, IntegritySupport, SatelliteSupport } from "../config/integrity-support.js";
import type { Condition, Limits, Profile, ProfileName, ProfileOptions } from "../config/profiles.js";
import type { Convention, Estimator, Vector3 } from "../core/index.js";
import { budgetShape, byConstellation } from "../core/request.js";
import { callback, flag, list, number, object, optional, slipIn, table, text, unless, vector } from "../core/shape.js";
import type { Rule, Rules } from "../core/shape.js";
import type { EngineOptions } from "../engines/engine.js";
import type { SignalChoice, System } from "../gnss/signals.js";
import type { GpsSeconds } from "../gnss/time.js";
import { UsageError } from "../input/errors.js";
import type { Truth } from "../trajectory/truth.js";
import type { ReplayEpoch } from "./epoch.js";
import type { Injection } from "./injection.js";
import type { Moment } from "./moment.js";

/** `value` exists only as a type. */
type Option<Value> = Rule & { value?: Value };

const option = <Value>(rule: Rule): Option<Value> => optional(rule);
const textOr = (rule: Rule): Rule => unless((value) => typeof value === "string", rule);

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

/** A program's object may have keys of its own, which a file, and so config/schemas.ts, may not. */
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
  hal: unless((value) => value === null, number),
  environment: optional(text),
  convention: optional(text),
  minCn0DbHz: optional(number),
  systems: optional(list(text)),
  // The defaults are LPV-200's, and another operation that fell back on one of them would get too low a level.
  budget: budgetShape(number),
  takesOneFrequency: optional(flag),
  conditions: list(object<Condition>({ name: text, label: optional(text), limit: number, unit: optional(text) })),
});

const environment = object({
  name: optional(text),
  ...Object.fromEntries(ENVIRONMENT_KEYS.map((key) => [key, optional(number)])),
});

const MOMENT = { at: optional(number), afterS: optional(number), secondOfDay: optional(number) };
const moment: Rule = (value) =>
  object(MOMENT)(value) ??
  (Object.keys(MOMENT).some((key) => key in Object(value)) ? undefined : " needs at, afterS or secondOfDay");

const injection = object<Injection>({
  target: text,
  stepM: optional(number),
  rampMPerS: optional(number),
  start: optional(moment),
  durationS: optional(number),
  seed: optional(number),
});

const trajectory = textOr(unless((value) => typeof value === "function", vector));

const OPTIONS = {
  /** A preset's name, a JSON file, or the profile. Default "vehicle". */
  profile: option<ProfileName | (string & {}) | Profile>(textOr(profile)),
  /** "ground", "air", a JSON file, or the figures that differ from the ground's. By default the profile's. */
  environment: option<string | Partial<Environment>>(textOr(environment)),
  /** A preset's name, a JSON file, or the data. Default "committed". */
  isd: option<string | IntegritySupport>(textOr(support)),
  /** Default "optimal". */
  estimator: option<Estimator>(text),
  /** By default the profile's: "add" for an aircraft, and otherwise "tight". */
  convention: option<Convention>(text),
  /** Default true. */
  exclusion: option<boolean>(flag),
  /** Cap on the optimiser's iterations per axis, 0 to 10. */
  maxIterations: option<number>(number),
  /** The most work that the monitor may do for an epoch. A unit is at least one instruction of the M7 image. */
  maxWork: option<number>(number),
  /** Default 5. */
  maskDeg: option<number>(number),
  /** The weakest open signal on the first frequency that is used. By default 30 for an aircraft, and otherwise 0: no mask. */
  minCn0DbHz: option<number>(number),
  /** By default GPS and Galileo for an aircraft, and otherwise all that the support data covers. */
  systems: option<readonly System[]>(list(text)),
  /** Default "auto". */
  signals: option<SignalChoice>(text),
  /** An ECEF position, a CSV file, or a function of time. */
  truth: option<Vector3 | string | Truth>(trajectory),
  /** A position of the caller's own, which gets levels too: in any form of `truth`, or "receiver" for its NAV-PVT. */
  protect: option<Vector3 | string | Truth>(trajectory),
  /** A base station's RINEX observations, RTCM 3 or UBX: one file or stream, or several of the same station. */
  base: option<string | readonly string[]>(textOr(list(text))),
  /** Its antenna, as `truth`'s point. By default what its files state. */
  basePosition: option<Vector3 | string>(textOr(vector)),
  /** How far that position may be off, in metres. It is added to the levels. Default 0. */
  baseError: option<number>(number),
  /** A time within three days of the data, for streams that carry no week. */
  approximateTime: option<GpsSeconds>(number),
  /** Each as the command line takes it, or parsed. */
  inject: option<readonly (string | Injection)[]>(list(textOr(injection))),
  /** Epochs before `from` only feed the smoothing. The replay ends before `to`, or after `maxEpochs`. */
  from: option<Moment>(moment),
  to: option<Moment>(moment),
  maxEpochs: option<number>(number),
  /** Gates, which the summary's `gates` answer: no error beyond a level, which needs `truth`; and a percentage. */
  failOn: option<"misleading">(text),
  minAvailability: option<number>(number),
  /** Fills in each result's `detail`, which takes longer. */
  detail: option<boolean>(flag),
  /** Fills in each epoch's `sky` and `suspects`, which a report draws. This takes longer too. */
  sky: option<boolean>(flag),
  /** Ends the replay early, even while it waits for input. The summary is then of the epochs so far. */
  signal: option<AbortSignal>((value) => (value instanceof AbortSignal ? undefined : " must be an AbortSignal")),
  /** Called for every epoch, as soon as it is complete. The replay waits for a promise. */
  onEpoch: option<(epoch: ReplayEpoch) => void | Promise<void>>(callback),
  /** Called now and then with the share of the files that has been read; undefined for a pipe. */
  onProgress: option<(share: number | undefined) => void>(callback),
};

type OwnOptions = { [Key in keyof typeof OPTIONS]?: (typeof OPTIONS)[Key]["value"] };

export interface ReplayOptions extends OwnOptions, EngineOptions, ProfileOptions, Limits {}

const RULES: Rules<ReplayOptions> = {
  ...OPTIONS,
  hal: optional(number),
  val: optional(number),
  optimiseHorizontal: optional(flag),
  exposure: optional(flag),
  standard: optional(text),
  warn: optional(callback),
  engine: optional(text),
  verify: optional(flag),
  fill: optional(flag),
  frontEnd: optional(text),
  image: optional(text),
  baud: optional(number),
  timeout: optional(number),
};

/**
 * A plain copy, which keeps the getters of a caller's class when it is spread. Throws UsageError, naming the key, for a
 * near miss of an option or a value of the wrong shape.
 */
export function checkedOptions(given: ReplayOptions): ReplayOptions {
  const slip = slipIn(given, object(RULES), "the options");
  if (slip) throw new UsageError(slip);
  return Object.fromEntries((Object.keys(RULES) as (keyof ReplayOptions)[]).map((key) => [key, given[key]]));
}
