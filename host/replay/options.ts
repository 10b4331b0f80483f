/** What a replay can be asked, and the same with every default filled in and every file read. */
import type { IntegritySupport } from "../config/integrity-support.js";
import { loadIntegritySupport } from "../config/load-support.js";
import {
  PROFILE_NAMES,
  profileNamed,
  type Profile,
  type ProfileName,
  type ProfileOptions,
} from "../config/profiles.js";
import { STANDARD_NAMES, standardFor, type StandardName } from "../config/standards.js";
import { DEFAULTS } from "../core/generated.js";
import type { Convention, Estimator, Vector3 } from "../core/index.js";
import type { EngineOptions } from "../engines/engine.js";
import { InputError, UsageError } from "../input/errors.js";
import { isSystem, SIGNAL_CHOICES, SYSTEM_NAMES, type SignalChoice, type System } from "../gnss/signals.js";
import type { GpsSeconds } from "../gnss/time.js";
import { DEFAULT_MIN_CN0_DB_HZ } from "../receiver/generated.js";
import type { ReceiverSettings } from "../receiver/settings.js";
import type { ReplayEpoch } from "./epoch.js";
import { parseInjection, type Injection } from "./injection.js";
import type { Moment } from "./moment.js";
import { checkReplayOptions } from "./option-shapes.js";
import { loadTruth, type Truth } from "./truth.js";

export const DEFAULT_SYSTEMS: readonly System[] = ["G", "E"];

export interface ReplayOptions extends EngineOptions, ProfileOptions {
  /** Default "lpv200". */
  profile?: ProfileName | Profile;
  /** A preset's name, a JSON file, or the data. Default "study". */
  isd?: string | IntegritySupport;
  /** The version of the ADD. Default "add3", or the one that the support data names: "add4.2" under "icao". */
  standard?: StandardName;
  /** Default "optimal". */
  estimator?: Estimator;
  /** Default "add". */
  convention?: Convention;
  /** Default true. */
  exclusion?: boolean;
  /** Cap on the optimiser's iterations per axis, 0 to 10. */
  maxIterations?: number;
  /** Default 5. */
  maskDeg?: number;
  /** The weakest open signal on the first frequency that is used. Default 30; 0 for no mask. */
  minCn0DbHz?: number;
  /** Default GPS and Galileo. */
  systems?: readonly System[];
  /** Default "auto". */
  signals?: SignalChoice;
  /** An ECEF position, a CSV file, or a function of time. */
  truth?: Vector3 | string | Truth;
  /** A time within three days of the data, for streams that carry no week. */
  approximateTime?: GpsSeconds;
  /** Each as the command line takes it, or parsed. */
  inject?: readonly (string | Injection)[];
  /** Epochs before `from` only feed the smoothing. The replay ends before `to`, or after `maxEpochs`. */
  from?: Moment;
  to?: Moment;
  maxEpochs?: number;
  /** Fills in each result's `detail`, which takes longer. */
  detail?: boolean;
  /** Called for every epoch, as soon as it is complete. The replay waits for a promise. */
  onEpoch?: (epoch: ReplayEpoch) => void | Promise<void>;
  /** Called now and then with the share of the files that has been read; undefined for a pipe. */
  onProgress?: (share: number | undefined) => void;
  /** Receives what was wrong but not fatal. */
  warn?: (message: string) => void;
}

export interface ReplaySettings extends ReceiverSettings, Pick<ReplayOptions, "from" | "to" | "maxEpochs"> {
  truth: Truth | undefined;
  injections: readonly Injection[];
}

function checkChoice(option: string, value: string, choices: readonly string[]): void {
  if (!choices.includes(value)) throw new UsageError(`${option} ${value} is not one of ${choices.join(", ")}`);
}

async function supportFor(
  isd: string | IntegritySupport,
  systems: readonly System[],
  warn: ReplayOptions["warn"],
): Promise<IntegritySupport> {
  const support = typeof isd === "string" ? await loadIntegritySupport(isd, warn) : isd;
  const missing = systems.find((system) => !support.constellations[system]);
  if (missing === undefined) return support;
  const problem = `has no figures for ${SYSTEM_NAMES[missing]}: give a file that has, or leave ${missing} out of --systems`;
  if (typeof isd === "string" && isd !== support.name) throw new InputError(isd, `constellations.${missing}`, problem);
  throw new UsageError(`--isd ${support.name} ${problem}`);
}

function injectionsFor({ inject = [] }: ReplayOptions, systems: readonly System[]): Injection[] {
  const injections = inject.map((each) => (typeof each === "string" ? parseInjection(each) : each));
  const stray = injections.find(({ target }) => !isSystem(target[0]) || !systems.includes(target[0]));
  if (stray) throw new UsageError(`--inject ${stray.target} is not among --systems ${systems.join(",")}`);
  return injections;
}

export async function resolveSettings(options: ReplayOptions): Promise<ReplaySettings> {
  checkReplayOptions(options);
  const { profile = "lpv200", signals = "auto", truth, maxIterations, from, to, maxEpochs } = options;
  const systems = [...new Set(options.systems ?? DEFAULT_SYSTEMS)];
  for (const system of systems) checkChoice("--systems", system, Object.keys(SYSTEM_NAMES));
  checkChoice("--signals", signals, SIGNAL_CHOICES);
  if (typeof profile === "string") checkChoice("--profile", profile, PROFILE_NAMES);
  if (options.standard !== undefined) checkChoice("--standard", options.standard, STANDARD_NAMES);
  const injections = injectionsFor(options, systems);
  const support = await supportFor(options.isd ?? "study", systems, options.warn);
  const standard = standardFor(support, options.standard);
  checkChoice("the support data's standard", standard, STANDARD_NAMES);
  return {
    profile: typeof profile === "string" ? profileNamed(profile, { ...options, standard }) : profile,
    truth: truth === undefined || typeof truth === "function" ? truth : await loadTruth(truth, options.warn),
    estimator: options.estimator ?? "optimal",
    convention: options.convention ?? "add",
    exclusion: options.exclusion ?? true,
    maskDeg: options.maskDeg ?? DEFAULTS.maskDeg,
    minCn0DbHz: options.minCn0DbHz ?? DEFAULT_MIN_CN0_DB_HZ,
    detail: options.detail ?? false,
    ...{ support, standard, injections, systems, signals, maxIterations, from, to, maxEpochs },
  };
}
