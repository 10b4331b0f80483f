/** What the front end makes of an epoch, read from its blocks. */
import { MAX_CONSTELLATIONS, RequestView, USER_MODEL_NAMES } from "../core/generated.js";
import type { MeasuredSatellite, MeasurementRequest } from "../core/index.js";
import { PAIRS_BY_NAME, type SignalPair } from "../gnss/signals.js";
import { SYSTEMS, type System } from "../gnss/systems.js";
import {
  BASE_STATE_NAMES,
  PAIR_NAMES,
  RANGE_KIND_NAMES,
  SATELLITE_STATE_NAMES,
  SATELLITE_STATE_TEXTS,
  type BaseState,
  type RangeKind,
  type SatelliteState,
  type VerdictView,
} from "./generated.js";
import { idOf } from "./satellites.js";

/** Why a tracked satellite is neither in the position, nor excluded, nor dropped for want of room. */
export type LeftOutReason = Exclude<SatelliteState, "used" | "excluded" | "dropped" | "requested">;

/** In words. */
export const LEFT_OUT_REASONS = Object.fromEntries(
  SATELLITE_STATE_NAMES.map((name, code) => [name, SATELLITE_STATE_TEXTS[code]]),
) as Readonly<Record<LeftOutReason, string>>;

export interface LeftOut {
  id: string;
  reason: LeftOutReason;
}

interface Ranged {
  id: string;
  /** Undefined on one frequency. */
  pair: SignalPair | undefined;
  /** The codes of its System and its Smoothing. */
  system: number;
  smoothing: number;
  lacksStrength: boolean;
}

/** What became of the tracked satellites. */
export interface Sky {
  kind: RangeKind;
  hasIonosphere: boolean;
  /** The lengths are what its position would add to the levels. */
  base: { state: BaseState; ageS: number; horizontalM: number; verticalM: number };
  /** Those in the request, with their pair. Some may be in `leftOut` too, once the result is judged. */
  ranged: Ranged[];
  leftOut: LeftOut[];
  dropped: string[];
  /** Those whose bias was widened, for want of inter-signal corrections. */
  uncorrected: string[];
  /** Those whose L5 is used although CNAV calls it unhealthy. */
  overridden: string[];
}

export function readSky(verdict: VerdictView): Sky {
  const kind = RANGE_KIND_NAMES[verdict.kind];
  const { baseAgeS: ageS, baseHorizontalM: horizontalM, baseVerticalM: verticalM } = verdict;
  const base = { state: BASE_STATE_NAMES[verdict.base], ageS, horizontalM, verticalM };
  const hasIonosphere = verdict.hasIonosphere === 1;
  const sky: Sky = { kind, hasIonosphere, base, ranged: [], leftOut: [], dropped: [], uncorrected: [], overridden: [] };
  for (let index = 0; index < verdict.count; index++) {
    const satellite = verdict.satellites(index);
    const id = idOf(satellite.system, satellite.prn);
    const state = SATELLITE_STATE_NAMES[satellite.state];
    const isHeard = state === "used" || state === "excluded" || state === "requested";
    if (state === "dropped") sky.dropped.push(id);
    else if (!isHeard) sky.leftOut.push({ id, reason: state });
    if (isHeard || state === "belowMask" || state === "noFix") {
      const { system, smoothing } = satellite;
      const pair = kind === "pair" ? PAIRS_BY_NAME[PAIR_NAMES[verdict.pairs(system)]] : undefined;
      sky.ranged.push({ id, pair, system, smoothing, lacksStrength: satellite.lacksStrength === 1 });
    }
    if (isHeard && satellite.lacksCorrections) sky.uncorrected.push(id);
    if (isHeard && satellite.isOverridden) sky.overridden.push(id);
  }
  return sky;
}

/** A view of a packed request that has no faults. */
export function requestViewOf(packed: Uint8Array): RequestView {
  return new RequestView(new DataView(packed.buffer, packed.byteOffset, packed.length), 0);
}

export function readSearchStart(request: RequestView): MeasurementRequest["searchStart"] {
  if (!request.hasStart) return undefined;
  const [east, north, up] = [0, 1, 2].map((axis) =>
    Array.from({ length: request.satelliteCount }, (_, row) => request.satellites(row).measurement.searchStart(axis)),
  );
  return { east, north, up };
}

/** The letter of each constellation of a request. */
export function readConstellations(request: RequestView): string[] {
  const letters: string[] = [];
  for (let slot = 0; slot < MAX_CONSTELLATIONS && request.letters(slot) !== 0; slot++) {
    letters.push(String.fromCharCode(request.letters(slot)));
  }
  return letters;
}

export function readSatellites(request: RequestView): MeasuredSatellite[] {
  const systems = readConstellations(request).map((letter) => SYSTEMS.indexOf(letter as System));
  const satellites: MeasuredSatellite[] = [];
  for (let index = 0; index < request.satelliteCount; index++) {
    const view = request.satellites(index).measurement;
    // Apart, since V8 copies a literal that holds another by a slow path.
    const ecef = [view.ecefM(0), view.ecefM(1), view.ecefM(2)] as const;
    satellites.push({
      id: idOf(systems[view.constellation], view.number),
      ecef,
      pseudorange: view.pseudorangeM,
      ura: view.uraM,
      ure: view.ureM,
      userModel: USER_MODEL_NAMES[view.userModel],
      userVarianceScale: view.userVarianceScale,
      addedVariance: view.addedVarianceM2,
      pSat: view.pSat,
      biasInt: view.biasIntM,
      biasAcc: view.biasAccM,
    });
  }
  return satellites;
}
