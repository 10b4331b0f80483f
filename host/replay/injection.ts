/** Faults added to the ranges on purpose. They come after the smoothing, so the monitor sees exactly their size. */
import { number, optional, text, type Shaped } from "../core/shape.js";
import { UsageError } from "../input/errors.js";
import { parseDuration } from "../gnss/calendar.js";
import { isSystem, SYSTEM_NAMES } from "../gnss/signals.js";
import type { GpsSeconds } from "../gnss/time.js";
import { parseDecimal } from "../input/number.js";
import { errorRatio, exclusionOf, isDetection, noStatuses, type ReplayEpoch } from "./epoch.js";
import { isWithin, MOMENT_FORMS, momentShape, parseMoment, timeOf } from "./moment.js";
import { countIn } from "./statistics.js";

export const INJECTION = {
  /** A satellite such as "G05", or a constellation's letter. */
  target: text,
  stepM: optional(number),
  rampMPerS: optional(number),
  /** The first epoch by default. */
  start: optional(momentShape),
  /** To the end by default. */
  durationS: optional(number),
  /** Chooses another pattern of sizes across a constellation. */
  seed: optional(number),
};

export type Injection = Shaped<typeof INJECTION>;

/** Far beyond any fault, and well inside what the core takes for a pseudorange. */
const MAX_STEP_M = 1e8;
const MAX_RAMP_M_S = 1e4;
/** Every satellite of a faulted constellation takes at least this share of the size. */
const MIN_SHARE = 0.25;
/** Its multiples fill the unit interval more evenly than those of any other number. */
const GOLDEN_RATIO = (1 + Math.sqrt(5)) / 2;

function bounded(given: string, limit: number): number | undefined {
  const value = parseDecimal(given);
  return value !== undefined && Math.abs(value) <= limit ? value : undefined;
}

const SETTINGS = new Map<string, { field: keyof Injection; parse(given: string): unknown; rule: string }>([
  ["step", { field: "stepM", parse: (given) => bounded(given, MAX_STEP_M), rule: "a number of metres, up to 1e8" }],
  ["ramp", { field: "rampMPerS", parse: (given) => bounded(given, MAX_RAMP_M_S), rule: "a number of m/s, up to 1e4" }],
  ["start", { field: "start", parse: parseMoment, rule: MOMENT_FORMS }],
  ["duration", { field: "durationS", parse: (given) => parseDuration(given) || undefined, rule: "a span (120, 5min)" }],
  ["seed", { field: "seed", parse: (given) => (/^\d{1,9}$/.test(given) ? Number(given) : undefined), rule: "a count" }],
]);

/** Reads text such as "G05:step=50,start=600,duration=120". */
export function parseInjection(given: string): Injection {
  const refuse = (problem: string): never => {
    throw new UsageError(`--inject ${given}: ${problem}`);
  };
  const match = /^([A-Z])(\d\d?)?[:,](.*)$/i.exec(given.trim());
  const letter = match?.[1].toUpperCase() ?? "";
  if (!match || !isSystem(letter)) return refuse("must be like G05:step=50, or E:ramp=0.1 for a constellation");
  const injection: Injection = { target: letter + (match[2]?.padStart(2, "0") ?? "") };
  for (const part of match[3].split(",")) {
    const [key, ...rest] = part.split("=").map((each) => each.trim());
    const setting = SETTINGS.get(key) ?? refuse(`"${key}" is not one of ${[...SETTINGS.keys()].join(", ")}`);
    if (setting.field in injection) refuse(`${key} is given twice`);
    const value = setting.parse(rest.join("=")) ?? refuse(`${key} must be ${setting.rule}`);
    Object.assign(injection, { [setting.field]: value });
  }
  if (injection.stepM === undefined && injection.rampMPerS === undefined) refuse("needs step=METRES or ramp=M_PER_S");
  return injection;
}

function describeInjection({ target, stepM, rampMPerS }: Injection): string {
  const shapes = [stepM === undefined ? [] : `${stepM} m step`, rampMPerS === undefined ? [] : `${rampMPerS} m/s ramp`];
  const where = isSystem(target) ? `${SYSTEM_NAMES[target]}, a different share on each satellite` : target;
  return `${shapes.flat().join(" and ")} on ${where}`;
}

/** From -1 to 1, and different for each satellite: a fault common to a constellation would only move its clock. */
function shareOf(id: string, seed: number): number {
  const spread = 2 * ((Number(id.slice(1)) * GOLDEN_RATIO + seed * Math.SQRT2) % 1) - 1;
  return Math.sign(spread) * (MIN_SHARE + (1 - MIN_SHARE) * Math.abs(spread));
}

/** An injection whose times are known. Its public fields are what the monitor made of it. */
export class InjectedFault {
  /** In words, such as "50 m step on G05". */
  label: string;
  start: GpsSeconds;
  /** Null where it lasts to the end. */
  end: GpsSeconds | null;
  /** Epochs in which the monitor had a faulted satellite above the mask. The rest is counted over these. */
  epochs = 0;
  /** From the first of those epochs to the first detection; null where there was none. */
  timeToDetectS: number | null = null;
  /** The largest fault on a satellite at that detection. */
  sizeAtDetectionM: number | null = null;
  statuses = noStatuses();
  /** Epochs by what was excluded, such as "G05" or "Galileo". */
  exclusions: Record<string, number> = {};
  /** The largest ratio of error to level, vertical or horizontal; null without a truth or a usable epoch. */
  maxErrorRatio: number | null = null;
  readonly #injection: Injection;
  #firstSeen: GpsSeconds | undefined;

  constructor(injection: Injection, firstEpoch: GpsSeconds) {
    const { start, durationS = Infinity } = (this.#injection = injection);
    this.label = describeInjection(injection);
    this.start = start ? timeOf(start, firstEpoch) : firstEpoch;
    this.end = durationS < Infinity ? this.start + durationS : null;
  }

  /** What it adds to a satellite's range at `time`; undefined where it does not apply. */
  sizeM(id: string, time: GpsSeconds): number | undefined {
    const { target, stepM = 0, rampMPerS = 0, seed = 0 } = this.#injection;
    if ((target !== id && target !== id[0]) || !isWithin(time, this.start, this.end ?? Infinity)) return undefined;
    return (target === id ? 1 : shareOf(id, seed)) * (stepM + rampMPerS * (time - this.start));
  }

  add({ time, result, error, injected, leftOut }: ReplayEpoch): void {
    const seen = injected.filter((id) => !leftOut.some((each) => each.id === id && each.reason === "belowMask"));
    const sizesM = seen.flatMap((id) => this.sizeM(id, time) ?? []);
    if (sizesM.length === 0) return;
    this.#firstSeen ??= time;
    this.epochs++;
    this.statuses[result.status]++;
    if (this.timeToDetectS === null && isDetection(result)) {
      this.timeToDetectS = time - this.#firstSeen;
      this.sizeAtDetectionM = Math.max(...sizesM.map(Math.abs));
    }
    const exclusion = exclusionOf(result);
    if (exclusion) countIn(this.exclusions, exclusion);
    const ratio = errorRatio(error, result);
    if (ratio !== null) this.maxErrorRatio = Math.max(this.maxErrorRatio ?? 0, ratio);
  }
}

export type InjectionSummary = Omit<InjectedFault, "sizeM" | "add">;
