/** A replay's options with every default filled in and every file read. */
import { isSupportPreset, type IntegritySupport } from "../config/integrity-support.js";
import { loadIntegritySupport } from "../config/load-support.js";
import { PROFILE_NAMES, profileNamed } from "../config/profiles.js";
import { STANDARD_NAMES, standardFor } from "../config/standards.js";
import { DEFAULTS, MIN_WORK } from "../core/generated.js";
import { InputError, UsageError } from "../input/errors.js";
import { isSystem, SIGNAL_CHOICES, SYSTEM_NAMES, type System } from "../gnss/signals.js";
import { DEFAULT_MIN_CN0_DB_HZ } from "../receiver/generated.js";
import type { ReceiverSettings } from "../receiver/settings.js";
import { parseInjection, type Injection } from "./injection.js";
import { checkedOptions, type ReplayOptions } from "./options.js";
import type { ReplayInput } from "./summary.js";
import { isTrajectoryFile, loadTruth, type Truth } from "../trajectory/truth.js";

export const DEFAULT_SYSTEMS: readonly System[] = ["G", "E"];
/** As `protect`: the fix that the receiver itself logged. */
export const RECEIVERS_FIX = "receiver";

export interface ReplaySettings extends ReceiverSettings, Pick<ReplayOptions, "from" | "to" | "maxEpochs"> {
  truth: Truth | undefined;
  protect: Truth | typeof RECEIVERS_FIX | undefined;
  inputs: readonly ReplayInput[];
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

type SupportSettings = Pick<ReplaySettings, "support" | "standard" | "profile" | "inputs">;

async function supportSettings(options: ReplayOptions, systems: readonly System[]): Promise<SupportSettings> {
  const { isd = "study", profile = "lpv200" } = options;
  const support = await supportFor(isd, systems, options.warn);
  const standard = standardFor(support, options.standard);
  checkChoice("the support data's standard", standard, STANDARD_NAMES);
  const isFile = typeof isd === "string" && !isSupportPreset(isd);
  return {
    support,
    standard,
    profile: typeof profile === "string" ? profileNamed(profile, { ...options, standard }) : profile,
    inputs: [
      { role: "support data", name: isFile ? isd : support.name, isFile },
      ...trajectoryInput("truth", options.truth),
      ...trajectoryInput("own position", options.protect),
    ],
  };
}

export async function resolveSettings(given: ReplayOptions): Promise<ReplaySettings> {
  const options = checkedOptions(given);
  const { profile = "lpv200", signals = "auto", convention = "add", protect, warn } = options;
  const { maxIterations, maxWork, from, to, maxEpochs } = options;
  const systems = [...new Set(options.systems ?? DEFAULT_SYSTEMS)];
  for (const system of systems) checkChoice("--systems", system, Object.keys(SYSTEM_NAMES));
  checkChoice("--signals", signals, SIGNAL_CHOICES);
  if (typeof profile === "string") checkChoice("--profile", profile, PROFILE_NAMES);
  if (options.standard !== undefined) checkChoice("--standard", options.standard, STANDARD_NAMES);
  if (protect !== undefined && convention === "paper")
    throw new UsageError("--protect needs --convention add or tight");
  if (maxWork !== undefined && !(maxWork >= MIN_WORK)) throw new UsageError(`--max-work must be at least ${MIN_WORK}`);
  const injections = injectionsFor(options, systems);
  return {
    ...(await supportSettings(options, systems)),
    truth: await trajectoryOf(options.truth, "--truth", warn),
    protect: protect === RECEIVERS_FIX ? protect : await trajectoryOf(protect, "--protect", warn),
    estimator: options.estimator ?? "optimal",
    exclusion: options.exclusion ?? true,
    maskDeg: options.maskDeg ?? DEFAULTS.maskDeg,
    minCn0DbHz: options.minCn0DbHz ?? DEFAULT_MIN_CN0_DB_HZ,
    ...{ convention, injections, systems, signals, maxIterations, maxWork, from, to, maxEpochs },
  };
}

/** The settings under each of several support data. The other files are read once. */
export async function resolveEach(
  options: ReplayOptions,
  isds: readonly ReplayOptions["isd"][],
): Promise<ReplaySettings[]> {
  if (isds.length === 0) throw new UsageError("there is no support data to compare");
  if (isds.length > 1 && options.frontEnd === "board") {
    throw new UsageError("--front-end board takes one --isd, since a board has one front end");
  }
  const all = [await resolveSettings({ ...options, isd: isds[0] })];
  for (const isd of isds.slice(1)) {
    all.push({ ...all[0], ...(await supportSettings(checkedOptions({ ...options, isd }), all[0].systems)) });
  }
  return all;
}
