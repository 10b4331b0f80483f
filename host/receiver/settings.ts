/** The front end's settings and exceptions, from a profile and integrity support data. */
import { ENVIRONMENT_KEYS, type Environment } from "../config/environments.js";
import { constellationSettings, satelliteSupport } from "../config/integrity-support.js";
import type { IntegritySupport, SatelliteSupport } from "../config/integrity-support.js";
import type { Profile } from "../config/profiles.js";
import { STANDARD_NAMES, type StandardName } from "../config/standards.js";
import { CONVENTION_NAMES, DEFAULT_BUDGET, DEFAULTS, ESTIMATOR_NAMES, MAX_ITERATIONS } from "../core/generated.js";
import type { Budget, Convention, Estimator, Vector3 } from "../core/index.js";
import { workField } from "../core/write-request.js";
import { SYSTEMS, type SignalChoice, type System } from "../gnss/signals.js";
import type { GpsSeconds } from "../gnss/time.js";
import {
  ABI_VERSION,
  BROADCAST,
  CONDITION_NAMES,
  EXCEPTIONS_LAYOUT,
  ExceptionsView,
  PROTOCOL_NAMES,
  SETTINGS_LAYOUT,
  SettingsView,
  SIGNAL_CHOICE_NAMES,
  type Protocol,
  type SupportView,
} from "./generated.js";
import { Draft } from "./port.js";
import { satelliteOf } from "./satellites.js";

export interface ReceiverSettings {
  profile: Profile;
  environment: Environment;
  support: IntegritySupport;
  standard: StandardName;
  systems: readonly System[];
  signals: SignalChoice;
  estimator: Estimator;
  convention: Convention;
  exclusion: boolean;
  maxIterations?: number;
  maxWork?: number;
  maskDeg: number;
  minCn0DbHz: number;
  /** `auto` may take the first frequency alone. */
  takesOneFrequency?: boolean;
  /** A base station's antenna, and how far that may be off. */
  basePosition?: Vector3;
  baseErrorM?: number;
  /** These two matter only where the module is fed bytes. */
  protocol?: Protocol;
  approximateTime?: GpsSeconds;
}

/** A byte that the monitor refuses, where a value would otherwise wrap round to one that it accepts. */
const REFUSED_BYTE = 255;

function writeSupport(view: SupportView, { ura, ure, biasInt, biasAcc = 0, pSat }: SatelliteSupport): void {
  view.uraM = ura === "broadcast" ? BROADCAST : ura;
  view.ureM = ure === "broadcast" ? BROADCAST : ure;
  view.biasIntM = biasInt;
  view.biasAccM = biasAcc;
  view.pSat = pSat;
}

function writeProfile(view: SettingsView, { budget, conditions }: Profile): void {
  for (const key of Object.keys(DEFAULT_BUDGET) as (keyof Budget)[]) view.budget[key] = budget[key];
  CONDITION_NAMES.forEach((condition, index) => {
    view.setLimits(index, Math.min(...conditions.filter(({ name }) => name === condition).map(({ limit }) => limit)));
  });
}

function writeSystems(view: SettingsView, support: IntegritySupport, systems: readonly System[]): void {
  const { pConst, durationSatS, durationConstS } = constellationSettings(support, systems);
  SYSTEMS.forEach((system, index) => {
    const figures = support.constellations[system];
    if (!systems.includes(system)) return;
    view.systems |= 1 << index;
    if (figures) writeSupport(view.support(index), figures);
    view.constellations(index).pConst = pConst[system] ?? 0;
    view.constellations(index).durationSatS = durationSatS[system] ?? DEFAULTS.faultDurationS;
    view.constellations(index).durationConstS = durationConstS[system] ?? DEFAULTS.faultDurationS;
  });
}

export function encodeSettings(settings: ReceiverSettings): Uint8Array {
  const { view, used } = new Draft(SettingsView, SETTINGS_LAYOUT);
  const { maxIterations = MAX_ITERATIONS } = settings;
  view.abiVersion = ABI_VERSION;
  view.protocol = PROTOCOL_NAMES.indexOf(settings.protocol ?? "auto");
  view.signals = SIGNAL_CHOICE_NAMES.indexOf(settings.signals);
  view.standard = STANDARD_NAMES.indexOf(settings.standard);
  view.convention = CONVENTION_NAMES.indexOf(settings.convention);
  view.estimator = ESTIMATOR_NAMES.indexOf(settings.estimator);
  view.exclusion = Number(settings.exclusion);
  view.maxIterations = (maxIterations & 0xff) === maxIterations ? maxIterations : REFUSED_BYTE;
  view.maxWork = workField(settings.maxWork);
  view.maskDeg = settings.maskDeg;
  view.minCn0DbHz = settings.minCn0DbHz;
  view.takesOneFrequency = Number(settings.takesOneFrequency ?? false);
  view.baseErrorM = settings.baseErrorM ?? 0;
  settings.basePosition?.forEach((metres, axis) => view.setBaseEcefM(axis, metres));
  view.approximateTime = settings.approximateTime ?? 0;
  for (const key of ENVIRONMENT_KEYS) view.environment[key] = settings.environment[key];
  writeProfile(view, settings.profile);
  writeSystems(view, settings.support, settings.systems);
  return used;
}

export function encodeExceptions(support: IntegritySupport): Uint8Array {
  const draft = new Draft(ExceptionsView, EXCEPTIONS_LAYOUT);
  for (const id of Object.keys(support.satellites ?? {})) {
    const [satellite, figures] = [satelliteOf(id), satelliteSupport(support, id)];
    if (!satellite || !figures) continue;
    const entry = draft.view.entries(draft.view.count++);
    entry.system = satellite.system;
    entry.prn = satellite.prn;
    writeSupport(entry.support, figures);
  }
  return draft.used;
}
