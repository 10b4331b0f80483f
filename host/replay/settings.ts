/** A replay's options with every default filled in and every file read. */
import { ENVIRONMENTS, GROUND, type Environment } from "../config/environments.js";
import { isSupportPreset, type IntegritySupport } from "../config/integrity-support.js";
import { loadEnvironment, loadIntegritySupport, loadProfile } from "../config/load.js";
import {
  ANY_ANTENNA,
  isProfileName,
  overAnHour,
  profileNamed,
  PROFILES,
  withLimits,
  type Profile,
} from "../config/profiles.js";
import { STANDARD_NAMES, standardFor } from "../config/standards.js";
import { DEFAULTS, MIN_WORK } from "../core/generated.js";
import { InputError, UsageError } from "../input/errors.js";
import { isSystem, SIGNAL_CHOICES, SYSTEM_NAMES, SYSTEMS, type System } from "../gnss/signals.js";
import { MAX_BASE_DISTANCE_M } from "../receiver/generated.js";
import type { ReceiverSettings } from "../receiver/settings.js";
import { parseInjection, type Injection } from "./injection.js";
import { checkedOptions, type ReplayOptions } from "./options.js";
import type { ReplayInput } from "./summary.js";
import { isTrajectoryFile, loadTruth, pointOf, type Truth } from "../trajectory/truth.js";

export const DEFAULT_PROFILE = "vehicle";
export const DEFAULT_SUPPORT = "committed";
/** As `protect`: the fix that the receiver itself logged. */
export const RECEIVERS_FIX = "receiver";

export interface ReplaySettings extends ReceiverSettings, Pick<ReplayOptions, "from" | "to" | "maxEpochs"> {
  truth: Truth | undefined;
  protect: Truth | typeof RECEIVERS_FIX | undefined;
  baseFiles: readonly string[];
  inputs: readonly ReplayInput[];
  injections: readonly Injection[];
}

function checkChoice(option: string, value: string, choices: readonly string[]): void {
  if (!choices.includes(value)) throw new UsageError(`${option} ${value} is not one of ${choices.join(", ")}`);
}

function checkCovered(isd: string | IntegritySupport, support: IntegritySupport, systems: readonly System[]): void {
  const missing = systems.length > 0 ? systems.find((system) => !support.constellations[system]) : SYSTEMS[0];
  if (missing === undefined) return;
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

type Trajectory = ReplayOptions["truth"];

function trajectoryOf(
  source: Trajectory,
  option: string,
  warn: ReplayOptions["warn"],
): Promise<Truth> | Truth | undefined {
  return source === undefined || typeof source === "function" ? source : loadTruth(source, warn, option);
}

function trajectoryInput(role: ReplayInput["role"], source: Trajectory): ReplayInput[] {
  if (source === undefined) return [];
  if (typeof source === "function") return [{ role, name: "a function of time", isFile: false }];
  if (role === "own position" && source === RECEIVERS_FIX) return [{ role, name: "the receiver's fix", isFile: false }];
  return [{ role, name: String(source), isFile: isTrajectoryFile(source) }];
}

function fileInput(role: ReplayInput["role"], given: unknown, presets: object): ReplayInput[] {
  return typeof given === "string" && !Object.hasOwn(presets, given) ? [{ role, name: given, isFile: true }] : [];
}

/** The settings that follow from the support data. `stated` is the profile before they and the options have a say. */
async function supportSettings(
  options: ReplayOptions,
  stated: Profile,
): Promise<Pick<ReplaySettings, "support" | "standard" | "profile" | "systems" | "inputs">> {
  const { isd = DEFAULT_SUPPORT, profile: named = DEFAULT_PROFILE } = options;
  const support = typeof isd === "string" ? await loadIntegritySupport(isd, options.warn) : isd;
  const covered = SYSTEMS.filter((system) => support.constellations[system]);
  const systems = [...new Set(options.systems ?? stated.systems ?? covered)];
  for (const system of systems) checkChoice("--systems", system, SYSTEMS);
  checkCovered(isd, support, systems);
  const standard = standardFor(support, options.standard);
  checkChoice("the support data's standard", standard, STANDARD_NAMES);
  const isPreset = typeof named === "string" && isProfileName(named);
  const own = options.exposure && stated.budget.exposureS === 0 ? overAnHour(stated) : stated;
  const isFile = typeof isd === "string" && !isSupportPreset(isd);
  return {
    ...{ support, standard, systems },
    profile: withLimits(isPreset ? profileNamed(named, { ...options, standard }) : own, options),
    inputs: [
      { role: "support data", name: isFile ? isd : support.name, isFile },
      ...fileInput("profile", named, PROFILES),
      ...fileInput("environment", options.environment, ENVIRONMENTS),
      ...[options.base ?? []].flat().flatMap((path) => fileInput("base", path, {})),
      ...trajectoryInput("truth", options.truth),
      ...trajectoryInput("own position", options.protect),
    ],
  };
}

async function environmentOf({ environment, warn }: ReplayOptions, profile: Profile): Promise<Environment> {
  if (typeof environment === "object") return { ...GROUND, name: "custom", ...environment };
  return loadEnvironment(environment ?? profile.environment ?? ANY_ANTENNA.environment, warn);
}

function baseSettings({
  base = [],
  basePosition,
  baseError,
}: ReplayOptions): Pick<ReplaySettings, "baseFiles" | "basePosition" | "baseErrorM"> {
  const baseFiles = [base].flat();
  if (baseFiles.length === 0 && (basePosition ?? baseError) !== undefined)
    throw new UsageError("--base-position and --base-error need --base");
  if (baseError !== undefined && !(baseError >= 0 && baseError <= MAX_BASE_DISTANCE_M)) {
    throw new UsageError(`--base-error must be a number of metres from 0 to ${MAX_BASE_DISTANCE_M}`);
  }
  return {
    baseFiles,
    basePosition: basePosition === undefined ? undefined : pointOf(basePosition, "--base-position"),
    baseErrorM: baseError,
  };
}

function checkOptions({ signals = "auto", standard, maxWork, hal, val }: ReplayOptions): void {
  checkChoice("--signals", signals, SIGNAL_CHOICES);
  if (standard !== undefined) checkChoice("--standard", standard, STANDARD_NAMES);
  if (maxWork !== undefined && !(maxWork >= MIN_WORK)) throw new UsageError(`--max-work must be at least ${MIN_WORK}`);
  for (const [option, limit] of Object.entries({ hal, val })) {
    if (limit !== undefined && !(limit > 0)) throw new UsageError(`--${option} must be a number of metres above 0`);
  }
}

export async function resolveSettings(given: ReplayOptions): Promise<ReplaySettings> {
  return (await resolveEach(given, [given.isd]))[0];
}

/** The settings under each of several support data. The other files are read once. */
export async function resolveEach(
  given: ReplayOptions,
  isds: readonly ReplayOptions["isd"][],
): Promise<ReplaySettings[]> {
  const options = checkedOptions(given);
  if (isds.length === 0) throw new UsageError("there is no support data to compare");
  if (isds.length > 1 && options.frontEnd === "board") {
    throw new UsageError("--front-end board takes one --isd, since a board has one front end");
  }
  checkOptions(options);
  const { profile = DEFAULT_PROFILE, signals = "auto", protect, warn } = options;
  const { maxIterations, maxWork, from, to, maxEpochs } = options;
  const stated = typeof profile === "string" ? await loadProfile(profile, warn) : profile;
  const convention = options.convention ?? stated.convention ?? ANY_ANTENNA.convention;
  if (protect !== undefined && convention === "paper")
    throw new UsageError("--protect needs --convention add or tight");
  const bySupport = [];
  for (const isd of isds) bySupport.push(await supportSettings(checkedOptions({ ...options, isd }), stated));
  const shared = {
    injections: injectionsFor(options, systemsOfAll(bySupport)),
    environment: await environmentOf(options, stated),
    truth: await trajectoryOf(options.truth, "--truth", warn),
    protect: protect === RECEIVERS_FIX ? RECEIVERS_FIX : await trajectoryOf(protect, "--protect", warn),
    estimator: options.estimator ?? "optimal",
    exclusion: options.exclusion ?? true,
    maskDeg: options.maskDeg ?? DEFAULTS.maskDeg,
    minCn0DbHz: options.minCn0DbHz ?? stated.minCn0DbHz ?? ANY_ANTENNA.minCn0DbHz,
    takesOneFrequency: stated.takesOneFrequency ?? ANY_ANTENNA.takesOneFrequency,
    ...baseSettings(options),
    ...{ convention, signals, maxIterations, maxWork, from, to, maxEpochs },
  } as const;
  return bySupport.map((each) => ({ ...each, ...shared }));
}

export function systemsOfAll(settings: readonly Pick<ReplaySettings, "systems">[]): System[] {
  return [...new Set(settings.flatMap(({ systems }) => systems))];
}
