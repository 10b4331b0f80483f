/** What the guard can be asked, and the blocks that tell receiver.wasm. */
import { callback, flag, number, object, optional, slipIn, text, type Rule, type Shaped } from "../core/shape.js";
import type { GuardBlocks } from "../engines/board/guard-link.js";
import { DEFAULT_BAUD } from "../engines/engine.js";
import { UsageError } from "../input/errors.js";
import { Draft } from "../receiver/port.js";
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
  UBX_RECEIVER_BAUD,
} from "../receiver/generated.js";
import { encodeExceptions, encodeSettings } from "../receiver/settings.js";
import type { ReplayOptions } from "../replay/options.js";
import { resolveSettings, type ReplaySettings } from "../replay/settings.js";

export type { GuardBlocks };

export const GUARD_OUTPUTS = ["nmea", "mavlink", "ubx"] as const;
export const GUARD_POSITIONS = ["receiver", "monitor"] as const;
const MAX_ID = 255;
const LONGEST_AGE_MS = 60_000;
const FLYING_CONVENTIONS = ["add", "tight"] as const;

type OfRecordings =
  "truth" | "protect" | "inject" | "from" | "to" | "maxEpochs" | "detail" | "sky" | "signal" | "frontEnd";
type MonitorOptions = Omit<ReplayOptions, OfRecordings | "hal" | "val" | "onEpoch" | "onProgress">;

const OPTIONS = {
  /** Default "nmea". With "ubx", the receiver's own frames go through, and the autopilot's go back to it. */
  output: optional(text as Rule<(typeof GUARD_OUTPUTS)[number]>),
  /** Whose position is passed on. Default "receiver": its NAV-PVT. */
  position: optional(text as Rule<(typeof GUARD_POSITIONS)[number]>),
  /** A fix whose horizontal or vertical level is beyond these is withheld. In metres; default 50 and 100. */
  hal: optional(number),
  val: optional(number),
  /** False lifts the default limits, and leaves those that are given. */
  limits: optional(flag),
  /** Passes on a fix that is not protected too, with its verdict beside it. */
  reportOnly: optional(flag),
  /** Epochs in a second, from which the monitor's work limit follows. Default 5; 0 for no limit. */
  rate: optional(number),
  /** For live input: a fix that would go out this many milliseconds after it was due is withheld. Default 250; 0 for none. */
  maxAge: optional(number),
  /** Serial devices: in place of the input, and beside `onOutput`. */
  receiver: optional(text),
  autopilot: optional(text),
  /** Their baud rates. Default `baud`, or 115200; in UBX the receiver is moved to 460800. */
  receiverBaud: optional(number),
  autopilotBaud: optional(number),
  /** The same, of a `base` that is a serial device. */
  baseBaud: optional(number),
  /** Of the MAVLink frames. Default 1 and 220. */
  systemId: optional(number),
  componentId: optional(number),
  /** Which of the autopilot's receivers this is. Default 0. */
  gpsId: optional(number),
  /** Called once the options have been accepted, before any input is read. */
  onStart: optional(callback as Rule<() => void>),
  /**
   * Called with each epoch's messages, or in UBX with the next bytes, as soon as they are written.
   * The guard waits for a promise.
   */
  onOutput: optional(callback as Rule<(messages: Uint8Array) => void | Promise<void>>),
};

export interface GuardOptions extends MonitorOptions, Shaped<typeof OPTIONS> {}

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

export function limitText(metres: number): string {
  return metres < Infinity ? `${metres} m` : "none";
}

function whole(option: string, value: number, least: number, most: number): number {
  const isRight = (): boolean => Number.isInteger(value) && value >= least && value <= most;
  return checked(option, value, isRight, `a whole number from ${least} to ${most}`);
}

export function baudOf(option: string, baud: number): number {
  return checked(option, baud, () => Number.isInteger(baud) && baud > 0, "a whole number above 0");
}

/** Where the guard runs. A PC has two lines only with a receiver's device, and takes a `base` as it is named. */
type Host = "pc" | "board";

type OwnOptions = Omit<Shaped<typeof OPTIONS>, "limits" | "receiver" | "autopilot" | "baseBaud" | `on${string}`>;

/** The guard's own options, with every default filled in. */
export type GuardValues = Required<OwnOptions> & { isTwoWay: boolean; takesBase: boolean };

export interface ResolvedGuard {
  values: GuardValues;
  settings: ReplaySettings;
  /** To be written before `start`. */
  blocks: GuardBlocks;
}

function valuesOf(options: GuardOptions, host: Host): GuardValues {
  const { baud, rate = DEFAULT_RATE_HZ, maxAge = DEFAULT_MAX_LATE_MS } = options;
  const output = choice("--output", options.output, GUARD_OUTPUTS);
  const position = choice("--position", options.position, GUARD_POSITIONS);
  const isUbx = output === "ubx";
  if (isUbx && position !== "receiver") throw new UsageError("--output ubx passes on only --position receiver");
  const isTwoWay = isUbx && (host === "board" || options.receiver !== undefined);
  const hasBase = [options.base ?? []].flat().length > 0;
  const isAge = (): boolean => Number.isInteger(maxAge) && maxAge >= 0 && maxAge <= LONGEST_AGE_MS;
  return {
    ...{ output, position, isTwoWay },
    ...limitsOf(options),
    takesBase: host === "board" ? isTwoWay || hasBase : isTwoWay && !hasBase,
    reportOnly: options.reportOnly ?? false,
    systemId: whole("--system-id", options.systemId ?? DEFAULT_SYSTEM_ID, 1, MAX_ID),
    componentId: whole("--component-id", options.componentId ?? DEFAULT_COMPONENT_ID, 1, MAX_ID),
    gpsId: whole("--gps-id", options.gpsId ?? 0, 0, MAX_ID),
    rate: checked("--rate", rate, (hertz) => Number.isFinite(hertz) && hertz >= 0, "a number of at least 0"),
    maxAge: checked("--max-age", maxAge, isAge, `from 0 to ${LONGEST_AGE_MS} ms`),
    receiverBaud: baudOf("--receiver-baud", options.receiverBaud ?? baud ?? (isUbx ? UBX_RECEIVER_BAUD : DEFAULT_BAUD)),
    autopilotBaud: baudOf("--autopilot-baud", options.autopilotBaud ?? baud ?? DEFAULT_BAUD),
  };
}

/** A PC sets the limit on age itself, once it knows that its input is live. */
function encodeGuard(values: GuardValues, host: Host): Uint8Array {
  const { view, used } = new Draft(GuardView, GUARD_LAYOUT);
  view.output = OUTPUT_FORMAT_NAMES.indexOf(values.output);
  view.position = POSITION_NAMES.indexOf(values.position);
  for (const key of ["reportOnly", "systemId", "componentId", "gpsId", "isTwoWay", "takesBase"] as const) {
    view[key] = Number(values[key]);
  }
  view.rateHz = values.rate;
  view.halM = values.hal;
  view.valM = values.val;
  view.clock.maxLateMs = host === "board" ? values.maxAge : 0;
  view.cable.receiverBaud = values.receiverBaud;
  view.cable.autopilotBaud = values.autopilotBaud;
  return used;
}

export async function resolveGuard(options: GuardOptions, host: Host = "pc"): Promise<ResolvedGuard> {
  const slip = slipIn(options, object(OPTIONS), "the options");
  if (slip) throw new UsageError(slip);
  choice("--convention", options.convention, FLYING_CONVENTIONS);
  const values = valuesOf(options, host);
  // In UBX the autopilot is a base that needs no naming, and may be given a position and an error.
  const resolved = await resolveSettings(values.output === "ubx" ? { ...options, base: "the autopilot" } : options);
  const settings = { ...resolved, baseFiles: [options.base ?? []].flat() };
  const exceptions = encodeExceptions(settings.support);
  return {
    values,
    settings,
    blocks: { settings: encodeSettings(settings), exceptions, guard: encodeGuard(values, host) },
  };
}

export async function guardBlocks(options: GuardOptions = {}, host?: Host): Promise<GuardBlocks> {
  return (await resolveGuard(options, host)).blocks;
}
