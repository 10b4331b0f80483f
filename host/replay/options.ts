/** What a replay can be asked: each option once, as the rule for its shape. */
import { ENVIRONMENT_KEYS, type Environment } from "../config/environments.js";
import { SUPPORT, type IntegritySupport } from "../config/integrity-support.js";
import { statedIn } from "../config/load.js";
import { PROFILE, PROFILE_OPTIONS, type Profile, type ProfileName, type ProfileOptions } from "../config/profiles.js";
import { CONVENTION_NAMES, ESTIMATOR_NAMES } from "../core/generated.js";
import { callback, flag, list, number, object, oneOf, optional, slipIn, text, unless, vector } from "../core/shape.js";
import type { Rule, Shaped } from "../core/shape.js";
import { ENGINE_OPTIONS, type EngineOptions } from "../engines/engine.js";
import type { SignalChoice, System } from "../gnss/signals.js";
import { UsageError } from "../input/errors.js";
import type { Truth } from "../trajectory/truth.js";
import type { ReplayEpoch } from "./epoch.js";
import { INJECTION, type Injection } from "./injection.js";
import { momentShape } from "./moment.js";

const textOr = <T>(rule: Rule<T>): Rule<string | T> => unless((value) => typeof value === "string", rule);
const trajectory = textOr(unless((value): value is Truth => typeof value === "function", vector));
const figures = Object.fromEntries(ENVIRONMENT_KEYS.map((key) => [key, optional(number)]));
const environment = object<object>({ name: optional(text), ...figures }) as Rule<Partial<Environment>>;

const OPTIONS = {
  /** A preset's name, a JSON file, or the profile. Default "vehicle". */
  profile: optional(textOr(object(PROFILE)) as Rule<ProfileName | (string & {}) | Profile>),
  /** In place of the profile's horizontal and vertical alert limits. */
  hal: optional(number),
  val: optional(number),
  /** "ground", "air", a JSON file, or the figures that differ from the ground's. By default the profile's. */
  environment: optional(textOr(environment)),
  /** A preset's name, a JSON file, or the data. Default "committed". */
  isd: optional(textOr(object<IntegritySupport>(SUPPORT))),
  /** Default "optimal". */
  estimator: optional(oneOf(ESTIMATOR_NAMES)),
  /** By default the profile's: "add" for an aircraft, and otherwise "tight". */
  convention: optional(oneOf(CONVENTION_NAMES)),
  /** Default true. */
  exclusion: optional(flag),
  /** Cap on the optimiser's iterations per axis, 0 to 10. */
  maxIterations: optional(number),
  /** The most work that the monitor may do for an epoch. A unit is at least one instruction of the M7 image. */
  maxWork: optional(number),
  /** Default 5. */
  maskDeg: optional(number),
  /** The weakest open signal on the first frequency that is used. By default 30 for an aircraft, and otherwise 0: no mask. */
  minCn0DbHz: optional(number),
  /** By default GPS and Galileo for an aircraft, and otherwise all that the support data covers. */
  systems: optional(list(text as Rule<System>)),
  /** Default "auto". */
  signals: optional(text as Rule<SignalChoice>),
  /** An ECEF position, a CSV file, or a function of time. */
  truth: optional(trajectory),
  /** A position of the caller's own, which gets levels too: in any form of `truth`, or "receiver" for its NAV-PVT. */
  protect: optional(trajectory),
  /** A base station's RINEX observations, RTCM 3 or UBX: one file or stream, or several of the same station. */
  base: optional(textOr(list(text))),
  /** Its antenna, as `truth`'s point. By default what its files state. */
  basePosition: optional(textOr(vector)),
  /** How far that position may be off, in metres. It is added to the levels. Default 0. */
  baseError: optional(number),
  /** A time within three days of the data, in GPS seconds, for streams that carry no week. */
  approximateTime: optional(number),
  /** Each as the command line takes it, or parsed. */
  inject: optional(list(textOr(object<Injection>(INJECTION)))),
  /** Epochs before `from` only feed the smoothing. The replay ends before `to`, or after `maxEpochs`. */
  from: optional(momentShape),
  to: optional(momentShape),
  maxEpochs: optional(number),
  /** Gates, which the summary's `gates` answer: no error beyond a level, which needs `truth`; and a percentage. */
  failOn: optional(text as Rule<"misleading">),
  minAvailability: optional(number),
  /** Fills in each result's `detail`, which takes longer. */
  detail: optional(flag),
  /** Fills in each epoch's `sky` and `suspects`, which a report draws. This takes longer too. */
  sky: optional(flag),
  /** Ends the replay early, even while it waits for input. The summary is then of the epochs so far. */
  signal: optional<AbortSignal>((value) => (value instanceof AbortSignal ? undefined : " must be an AbortSignal")),
  /** Called for every epoch, as soon as it is complete. The replay waits for a promise. */
  onEpoch: optional(callback as Rule<(epoch: ReplayEpoch) => void | Promise<void>>),
  /** Called now and then with the share of the files that has been read; undefined for a pipe. */
  onProgress: optional(callback as Rule<(share: number | undefined) => void>),
};

export type ReplayOptions = Shaped<typeof OPTIONS> & ProfileOptions & EngineOptions;

const RULES = { ...OPTIONS, ...PROFILE_OPTIONS, ...ENGINE_OPTIONS };

/** A plain copy. Throws UsageError, naming the key, for a near miss of an option or a value of the wrong shape. */
export function checkedOptions(given: ReplayOptions): ReplayOptions {
  const slip = slipIn(given, object(RULES), "the options");
  if (slip) throw new UsageError(slip);
  return statedIn(given, RULES);
}
