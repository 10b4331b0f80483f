/** What a replay can be asked, and the shape of each option, with the support data and profile that a program may pass. */
import { ENVIRONMENT_KEYS, type Environment } from "../config/environments.js";
import type { ConstellationSupport, IntegritySupport, SatelliteSupport } from "../config/integrity-support.js";
import type { Condition, Limits, Profile, ProfileName, ProfileOptions } from "../config/profiles.js";
import type { StandardName } from "../config/standards.js";
import type { Convention, Estimator, Vector3 } from "../core/index.js";
import { budgetShape, byConstellation } from "../core/request-shape.js";
import { callback, flag, list, number, object, optional, slipIn, table, text, unless, vector } from "../core/shape.js";
import type { Rule, Rules } from "../core/shape.js";
import type { EngineOptions } from "../engines/engine.js";
import type { SignalChoice, System } from "../gnss/signals.js";
import type { GpsSeconds } from "../gnss/time.js";
import { UsageError } from "../input/errors.js";
import type { Truth } from "../trajectory/truth.js";
import type { BaseOptions } from "./base.js";
import type { ReplayEpoch } from "./epoch.js";
import type { Injection } from "./injection.js";
import type { Moment } from "./moment.js";

export interface ReplayOptions extends EngineOptions, ProfileOptions, Limits, BaseOptions {
  /** A preset's name, a JSON file, or the profile. Default "vehicle". */
  profile?: ProfileName | (string & {}) | Profile;
  /** "ground", "air", a JSON file, or the figures that differ from the ground's. By default the profile's. */
  environment?: string | Partial<Environment>;
  /** A preset's name, a JSON file, or the data. Default "committed". */
  isd?: string | IntegritySupport;
  /** The version of the ADD. By default the one that the support data names, or else "add3". */
  standard?: StandardName;
  /** Default "optimal". */
  estimator?: Estimator;
  /** By default the profile's: "add" for an aircraft, and otherwise "tight". */
  convention?: Convention;
  /** Default true. */
  exclusion?: boolean;
  /** Cap on the optimiser's iterations per axis, 0 to 10. */
  maxIterations?: number;
  /** The most work that the monitor may do for an epoch. A unit is at least one instruction of the M7 image. */
  maxWork?: number;
  /** Default 5. */
  maskDeg?: number;
  /** The weakest open signal on the first frequency that is used. By default 30 for an aircraft, and otherwise 0: no mask. */
  minCn0DbHz?: number;
  /** By default GPS and Galileo for an aircraft, and otherwise all that the support data covers. */
  systems?: readonly System[];
  /** Default "auto". */
  signals?: SignalChoice;
  /** An ECEF position, a CSV file, or a function of time. */
  truth?: Vector3 | string | Truth;
  /** A position of the caller's own, which gets levels too: in any form of `truth`, or "receiver" for its NAV-PVT. */
  protect?: Vector3 | string | Truth;
  /** A time within three days of the data, for streams that carry no week. */
  approximateTime?: GpsSeconds;
  /** Each as the command line takes it, or parsed. */
  inject?: readonly (string | Injection)[];
  /** Epochs before `from` only feed the smoothing. The replay ends before `to`, or after `maxEpochs`. */
  from?: Moment;
  to?: Moment;
  maxEpochs?: number;
  /** Gates, which the summary's `gates` answer: no error beyond a level, which needs `truth`; and a percentage. */
  failOn?: "misleading";
  minAvailability?: number;
  /** Fills in each result's `detail`, which takes longer. */
  detail?: boolean;
  /** Fills in each epoch's `sky` and `suspects`, which a report draws. This takes longer too. */
  sky?: boolean;
  /** Ends the replay early, even while it waits for input. The summary is then of the epochs so far. */
  signal?: AbortSignal;
  /** Called for every epoch, as soon as it is complete. The replay waits for a promise. */
  onEpoch?: (epoch: ReplayEpoch) => void | Promise<void>;
  /** Called now and then with the share of the files that has been read; undefined for a pipe. */
  onProgress?: (share: number | undefined) => void;
  /** Receives what was wrong but not fatal. */
  warn?: (message: string) => void;
}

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
  environment: optional(unless(isText, environment)),
  hal: optional(number),
  val: optional(number),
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
  base: optional(unless(isText, list(text))),
  basePosition: optional(unless(isText, vector)),
  baseError: optional(number),
  approximateTime: optional(number),
  inject: optional(list(unless(isText, injection))),
  from: optional(moment),
  to: optional(moment),
  maxEpochs: optional(number),
  failOn: optional(text),
  minAvailability: optional(number),
  detail: optional(flag),
  sky: optional(flag),
  signal: optional((value) => (value instanceof AbortSignal ? undefined : " must be an AbortSignal")),
  onEpoch: optional(callback),
  onProgress: optional(callback),
  warn: optional(callback),
  engine: optional(text),
  verify: optional(flag),
  fill: optional(flag),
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
  return Object.fromEntries((Object.keys(OPTIONS) as (keyof ReplayOptions)[]).map((key) => [key, given[key]]));
}
