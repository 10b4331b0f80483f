/** A replay's options with every default filled in and every file read. */
import { ENVIRONMENTS } from "../config/environments.js";
import { SUPPORT_PRESETS, type IntegritySupport } from "../config/integrity-support.js";
import { loadEnvironment, loadIntegritySupport, loadProfile } from "../config/load.js";
import { ANY_ANTENNA, PROFILE_NAMES, profileNamed, PROFILES, withExposure, withLimits } from "../config/profiles.js";
import type { Profile } from "../config/profiles.js";
import { STANDARD_NAMES, standardFor } from "../config/standards.js";
import { DEFAULTS, MIN_WORK } from "../core/generated.js";
import { SIGNAL_CHOICES, SYSTEM_NAMES, SYSTEMS, type System } from "../gnss/signals.js";
import { InputError, UsageError } from "../input/errors.js";
import { MAX_BASE_DISTANCE_M } from "../receiver/generated.js";
import type { ReceiverSettings } from "../receiver/settings.js";
import { isTrajectoryFile, loadTruth, pointOf, type Truth } from "../trajectory/truth.js";
import { parseInjection, type Injection } from "./injection.js";
import { checkedOptions, type ReplayOptions } from "./options.js";

export const DEFAULT_PROFILE = "vehicle";
export const DEFAULT_SUPPORT = "committed";
/** As `protect`: the fix that the receiver itself logged. */
export const RECEIVERS_FIX = "receiver";

/** What a replay was given besides the recording. */
export interface ReplayInput {
  role: "support data" | "profile" | "environment" | "base" | "truth" | "own position";
  /** A file's path, a preset, or a position. */
  name: string;
  isFile: boolean;
}

export interface ReplaySettings extends ReceiverSettings, Omit<ReplayOptions, keyof ReceiverSettings> {
  truth: Truth | undefined;
  protect: Truth | typeof RECEIVERS_FIX | undefined;
  baseFiles: readonly string[];
  inputs: readonly ReplayInput[];
  injections: readonly Injection[];
}

function check(isRight: boolean, problem: string): void {
  if (!isRight) throw new UsageError(problem);
}

function checkChoice(option: string, value: string | undefined, choices: readonly string[]): void {
  check(value === undefined || choices.includes(value), `${option} ${value} is not one of ${choices.join(", ")}`);
}

function checkValues(options: ReplayOptions): void {
  const { maxWork = MIN_WORK, hal = 1, val = 1, base = [], baseError = 0, failOn, minAvailability = 0 } = options;
  // A gate that could never fail is a mistake.
  check(failOn === undefined || failOn === "misleading", "--fail-on takes misleading");
  check(!failOn || options.truth !== undefined, "--fail-on misleading needs --truth");
  check(minAvailability >= 0 && minAvailability <= 100, "--min-availability is from 0 to 100");
  checkChoice("--signals", options.signals, SIGNAL_CHOICES);
  checkChoice("--standard", options.standard, STANDARD_NAMES);
  check(maxWork >= MIN_WORK, `--max-work must be at least ${MIN_WORK}`);
  check(hal > 0, "--hal must be a number of metres above 0");
  check(val > 0, "--val must be a number of metres above 0");
  const needsBase = (options.basePosition ?? options.baseError) !== undefined;
  check(!needsBase || base.length > 0, "--base-position and --base-error need --base");
  const farthest = MAX_BASE_DISTANCE_M;
  check(baseError >= 0 && baseError <= farthest, `--base-error must be a number of metres from 0 to ${farthest}`);
}

function checkCovered(isd: string | IntegritySupport, support: IntegritySupport, systems: readonly System[]): void {
  const missing = systems.length > 0 ? systems.find((system) => !support.constellations[system]) : SYSTEMS[0];
  if (missing === undefined) return;
  const problem = `has no figures for ${SYSTEM_NAMES[missing]}: give a file that has, or leave ${missing} out of --systems`;
  if (typeof isd === "string" && isd !== support.name) throw new InputError(isd, `constellations.${missing}`, problem);
  throw new UsageError(`--isd ${support.name} ${problem}`);
}

function fileInput(role: ReplayInput["role"], given: unknown, presets = {}): ReplayInput | undefined {
  return typeof given === "string" && !Object.hasOwn(presets, given) ? { role, name: given, isFile: true } : undefined;
}

function trajectoryInput(role: ReplayInput["role"], source: ReplayOptions["truth"]): ReplayInput | undefined {
  if (source === undefined) return undefined;
  if (typeof source === "function") return { role, name: "a function of time", isFile: false };
  if (role === "own position" && source === RECEIVERS_FIX) return { role, name: "the receiver's fix", isFile: false };
  return { role, name: String(source), isFile: isTrajectoryFile(source) };
}

/** The settings that follow from the support data. `stated` is the profile before they and the options have a say. */
async function supportSettings(
  options: ReplayOptions,
  stated: Profile,
): Promise<Pick<ReplaySettings, "support" | "standard" | "profile" | "systems" | "inputs">> {
  const { isd = DEFAULT_SUPPORT, profile: named = DEFAULT_PROFILE } = options;
  const support = await loadIntegritySupport(isd, options.warn);
  const covered = SYSTEMS.filter((system) => support.constellations[system]);
  const systems = [...new Set(options.systems ?? stated.systems ?? covered)];
  for (const system of systems) checkChoice("--systems", system, SYSTEMS);
  checkCovered(isd, support, systems);
  const standard = standardFor(support, options.standard);
  checkChoice("the support data's standard", standard, STANDARD_NAMES);
  const inputs = [
    fileInput("support data", isd, SUPPORT_PRESETS) ?? { role: "support data", name: support.name, isFile: false },
    fileInput("profile", named, PROFILES),
    fileInput("environment", options.environment, ENVIRONMENTS),
    ...[options.base].flat().map((path) => fileInput("base", path)),
    trajectoryInput("truth", options.truth),
    trajectoryInput("own position", options.protect),
  ].filter((input): input is ReplayInput => input !== undefined);
  const preset = PROFILE_NAMES.find((name) => name === named);
  const profile = withLimits(
    preset ? profileNamed(preset, { ...options, standard }) : withExposure(stated, options),
    options,
  );
  return { support, standard, systems, profile, inputs };
}

export async function resolveSettings(given: ReplayOptions): Promise<ReplaySettings> {
  return (await resolveEach(checkedOptions(given), [given.isd]))[0];
}

/** The settings under each of several support data, for options of the right shape. The other files are read once. */
export async function resolveEach(
  options: ReplayOptions,
  isds: readonly ReplayOptions["isd"][],
): Promise<ReplaySettings[]> {
  const { profile = DEFAULT_PROFILE, environment, truth, protect, basePosition, inject = [], warn } = options;
  checkValues(options);
  check(isds.length > 0, "there is no support data to compare");
  const hasOneFrontEnd = options.frontEnd === "board";
  check(isds.length === 1 || !hasOneFrontEnd, "--front-end board takes one --isd, since a board has one front end");
  const stated = await loadProfile(profile, warn);
  const convention = options.convention ?? stated.convention ?? ANY_ANTENNA.convention;
  check(protect === undefined || convention !== "paper", "--protect needs --convention add or tight");
  const bySupport = [];
  for (const isd of isds) bySupport.push(await supportSettings(checkedOptions({ ...options, isd }), stated));
  const systems: readonly string[] = systemsOfAll(bySupport);
  const injections = inject.map((each) => (typeof each === "string" ? parseInjection(each) : each));
  for (const { target } of injections) {
    check(systems.includes(target[0]), `--inject ${target} is not among --systems ${systems.join(",")}`);
  }
  const trajectoryOf = async (source: ReplayOptions["truth"], option: string): Promise<Truth | undefined> =>
    source === undefined || typeof source === "function" ? source : loadTruth(source, warn, option);
  const shared = {
    ...options,
    injections,
    convention,
    environment: await loadEnvironment(environment ?? stated.environment ?? ANY_ANTENNA.environment, warn),
    truth: await trajectoryOf(truth, "--truth"),
    protect: protect === RECEIVERS_FIX ? RECEIVERS_FIX : await trajectoryOf(protect, "--protect"),
    estimator: options.estimator ?? "optimal",
    exclusion: options.exclusion ?? true,
    signals: options.signals ?? "auto",
    maskDeg: options.maskDeg ?? DEFAULTS.maskDeg,
    minCn0DbHz: options.minCn0DbHz ?? stated.minCn0DbHz ?? ANY_ANTENNA.minCn0DbHz,
    takesOneFrequency: stated.takesOneFrequency ?? ANY_ANTENNA.takesOneFrequency,
    baseFiles: [options.base ?? []].flat(),
    basePosition: basePosition === undefined ? undefined : pointOf(basePosition, "--base-position"),
    baseErrorM: options.baseError,
  } as const;
  return bySupport.map((each) => ({ ...shared, ...each }));
}

export function systemsOfAll(settings: readonly Pick<ReplaySettings, "systems">[]): System[] {
  return [...new Set(settings.flatMap(({ systems }) => systems))];
}
