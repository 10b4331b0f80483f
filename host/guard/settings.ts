/** What the guard can be asked, and the blocks that tell receiver.wasm. */
import { callback, flag, number, object, optional, slipIn, text } from "../core/shape.js";
import { UsageError } from "../input/errors.js";
import { Draft } from "../receiver/draft.js";
import {
  DEFAULT_COMPONENT_ID,
  DEFAULT_HAL_M,
  DEFAULT_MAX_LATE_MS,
  DEFAULT_RATE_HZ,
  DEFAULT_SYSTEM_ID,
  DEFAULT_VAL_M,
  GUARD_LAYOUT,
  GuardView,
  OUTPUT_FORMAT_NAMES,
  POSITION_NAMES,
} from "../receiver/generated.js";
import { encodeExceptions, encodeSettings } from "../receiver/settings.js";
import type { ReplayOptions } from "../replay/options.js";
import { resolveSettings, type ReplaySettings } from "../replay/settings.js";

export const GUARD_OUTPUTS = ["nmea", "mavlink"] as const;
export const GUARD_POSITIONS = ["receiver", "monitor"] as const;
const LONGEST_AGE_MS = 60_000;
const FLYING_CONVENTIONS = ["add", "tight"] as const;

type OfRecordings =
  "truth" | "protect" | "inject" | "from" | "to" | "maxEpochs" | "detail" | "sky" | "signal" | "frontEnd";
type MonitorOptions = Omit<ReplayOptions, OfRecordings | "hal" | "val" | "onEpoch" | "onProgress">;

export interface GuardOptions extends MonitorOptions {
  /** Default "nmea". */
  output?: (typeof GUARD_OUTPUTS)[number];
  /** Whose position is passed on. Default "receiver": its NAV-PVT. */
  position?: (typeof GUARD_POSITIONS)[number];
  /** A fix whose horizontal or vertical level is beyond these is withheld. In metres; default 50 and 100. */
  hal?: number;
  val?: number;
  /** False lifts the default limits, and leaves those that are given. */
  limits?: boolean;
  /** Passes on a fix that is not protected too, with its verdict beside it. */
  reportOnly?: boolean;
  /** Epochs in a second, from which the monitor's work limit follows. Default 5; 0 for no limit. */
  rate?: number;
  /** For live input: a fix that would go out this many milliseconds after it was due is withheld. Default 250; 0 for none. */
  maxAge?: number;
  /** Serial devices: in place of the input, and beside `onOutput`. */
  receiver?: string;
  autopilot?: string;
  /** Their baud rates. Default `baud`, or 115200. */
  receiverBaud?: number;
  autopilotBaud?: number;
  /** The same, of a `base` that is a serial device. */
  baseBaud?: number;
  /** Of the MAVLink frames. Default 1 and 220. */
  systemId?: number;
  componentId?: number;
  /** Which of the autopilot's receivers this is. Default 0. */
  gpsId?: number;
  /** Called once the options have been accepted, before any input is read. */
  onStart?: () => void;
  /** Called with each epoch's messages, as soon as they are written. The guard waits for a promise. */
  onOutput?: (messages: Uint8Array) => void | Promise<void>;
}

const SHAPE = object<Omit<GuardOptions, keyof MonitorOptions>>({
  output: optional(text),
  position: optional(text),
  hal: optional(number),
  val: optional(number),
  limits: optional(flag),
  reportOnly: optional(flag),
  rate: optional(number),
  maxAge: optional(number),
  receiver: optional(text),
  autopilot: optional(text),
  receiverBaud: optional(number),
  autopilotBaud: optional(number),
  baseBaud: optional(number),
  systemId: optional(number),
  componentId: optional(number),
  gpsId: optional(number),
  onStart: optional(callback),
  onOutput: optional(callback),
});

/** To be written before `start`. */
export interface GuardBlocks {
  settings: Uint8Array;
  exceptions: Uint8Array;
  guard: Uint8Array;
}

function checked<Value>(option: string, value: Value, isRight: (value: Value) => boolean, wanted: string): Value {
  if (!isRight(value)) throw new UsageError(`${option} must be ${wanted}`);
  return value;
}

function choice<Name extends string>(option: string, value: Name | undefined, names: readonly Name[]): Name {
  return checked(option, value ?? names[0], (name) => names.includes(name), names.join(" or "));
}

/** In metres; infinite for none. */
export function limitsOf({ hal, val, limits = true }: GuardOptions): Record<"hal" | "val", number> {
  const limit = (option: string, given: number | undefined, usual: number): number =>
    checked(option, given ?? (limits ? usual : Infinity), (metres) => metres > 0, "a number of metres above 0");
  return { hal: limit("--hal", hal, DEFAULT_HAL_M), val: limit("--val", val, DEFAULT_VAL_M) };
}

export function maxAgeOf({ maxAge = DEFAULT_MAX_LATE_MS }: GuardOptions): number {
  return checked(
    "--max-age",
    maxAge,
    (ms) => Number.isInteger(ms) && ms >= 0 && ms <= LONGEST_AGE_MS,
    `from 0 to ${LONGEST_AGE_MS} ms`,
  );
}

function byte(option: string, value: number, least: number): number {
  return checked(option, value, (id) => (id & 0xff) === id && id >= least, `a whole number from ${least} to 255`);
}

function encodeGuard(options: GuardOptions): Uint8Array {
  const { view, used } = new Draft(GuardView, GUARD_LAYOUT);
  const { reportOnly = false, rate = DEFAULT_RATE_HZ } = options;
  view.output = OUTPUT_FORMAT_NAMES.indexOf(choice("--output", options.output, GUARD_OUTPUTS));
  view.position = POSITION_NAMES.indexOf(choice("--position", options.position, GUARD_POSITIONS));
  view.reportOnly = Number(reportOnly);
  view.systemId = byte("--system-id", options.systemId ?? DEFAULT_SYSTEM_ID, 1);
  view.componentId = byte("--component-id", options.componentId ?? DEFAULT_COMPONENT_ID, 1);
  view.gpsId = byte("--gps-id", options.gpsId ?? 0, 0);
  view.rateHz = checked("--rate", rate, (hertz) => Number.isFinite(hertz) && hertz >= 0, "a number of at least 0");
  ({ hal: view.halM, val: view.valM } = limitsOf(options));
  return used;
}

export async function resolveGuard(options: GuardOptions): Promise<{ settings: ReplaySettings; blocks: GuardBlocks }> {
  const slip = slipIn(options, SHAPE, "the options");
  if (slip) throw new UsageError(slip);
  choice("--convention", options.convention, FLYING_CONVENTIONS);
  const guard = encodeGuard(options);
  const settings = { ...(await resolveSettings(options)), approximateTime: options.approximateTime };
  return {
    settings,
    blocks: { settings: encodeSettings(settings), exceptions: encodeExceptions(settings.support), guard },
  };
}

export async function guardBlocks(options: GuardOptions = {}): Promise<GuardBlocks> {
  return (await resolveGuard(options)).blocks;
}
