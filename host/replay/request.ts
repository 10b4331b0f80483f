/** A request of the front end, read back as one that the library takes. */
import { ALLOCATION_NAMES, CONVENTION_NAMES, DEFAULT_BUDGET, ESTIMATOR_NAMES } from "../core/generated.js";
import type { ConstellationView } from "../core/generated.js";
import { roomForDetail } from "../core/explain.js";
import type { Budget, ByConstellation, Core, MeasurementRequest } from "../core/index.js";
import { readConstellations, readSatellites, readSearchStart, requestViewOf } from "../receiver/verdict.js";

const BUDGET_KEYS = Object.keys(DEFAULT_BUDGET) as (keyof Budget)[];

function readRequest(packed: Uint8Array): MeasurementRequest {
  const view = requestViewOf(packed);
  const satellites = readSatellites(view);
  const byConstellation = (key: keyof ConstellationView & keyof MeasurementRequest): ByConstellation =>
    Object.fromEntries(readConstellations(view).map((letter, slot) => [letter, view.constellations(slot)[key]]));
  return {
    kind: "measurements",
    convention: CONVENTION_NAMES[view.convention],
    estimator: ESTIMATOR_NAMES[view.estimator],
    allocation: ALLOCATION_NAMES[view.allocation],
    exclusion: view.exclusion === 1,
    maxIterations: view.maxIterations,
    maxWork: view.maxWork || undefined,
    budget: Object.fromEntries(BUDGET_KEYS.map((key) => [key, view.budget[key]])),
    pConst: byConstellation("pConst"),
    durationSatS: byConstellation("durationSatS"),
    durationConstS: byConstellation("durationConstS"),
    protect: view.hasProtect ? [view.protectM(0), view.protectM(1), view.protectM(2)] : undefined,
    addedHpl: view.addedHplM || undefined,
    addedVpl: view.addedVplM || undefined,
    hint: view.hasHint ? [view.hintEcefM(0), view.hintEcefM(1), view.hintEcefM(2)] : undefined,
    searchStart: readSearchStart(view),
    maskDeg: view.maskDeg,
    dayOfYear: view.dayOfYear,
    satellites,
  };
}

/** The request that gives the packed one's result again, with its detail. */
export function detailedRequest(core: Core, packed: Uint8Array): MeasurementRequest {
  const request = readRequest(packed);
  if (request.maxWork === undefined) return request;
  const runsOut = (maxWork: number, detail: boolean): boolean =>
    core.solve({ ...request, maxWork, detail }).reasonCode === "outOfWork";
  return { ...request, maxWork: roomForDetail(request.maxWork, runsOut) };
}
