import {
  ABI_VERSION,
  ALLOCATION_NAMES,
  AXES,
  CONVENTION_NAMES,
  DEFAULT_BUDGET,
  DEFAULTS,
  ESTIMATOR_NAMES,
  FRAME_NAMES,
  KIND_NAMES,
  MAX_ITERATIONS,
  REQUEST_LAYOUT,
  TROPOSPHERE_NAMES,
  USER_MODEL_NAMES,
} from "./generated.js";
import type { BudgetView, GeometryView, MeasurementView, RequestView } from "./generated.js";
import { AXIS_NAMES, planRequest, type RequestPlan } from "./plan.js";
import type {
  Budget,
  GeometrySatellite,
  PredictedSatellite,
  Request,
  RequestSettings,
  SatelliteBase,
} from "./request.js";

/** A byte that the core refuses, where a value would otherwise wrap round to one that it accepts. */
const REFUSED_BYTE = 255;
const LARGEST_WORK = 2 ** 32 - 1;
const GPS_P_CONST = 1e-8;
const OTHER_P_CONST = 2e-4;

/** In the block 0 is no limit, so a limit of 0 or a NaN becomes 1, which the core refuses. */
export function workField(maxWork: number | undefined): number {
  if (maxWork === undefined) return 0;
  return maxWork >= 1 ? Math.min(Math.floor(maxWork), LARGEST_WORK) : 1;
}

/**
 * A constellation whose prior is not given is trusted no more than the `committed` support data trusts it. A caller's own
 * fault list says all that may happen, so there the prior only makes it a candidate for exclusion.
 */
function constellationPrior({ pConst, faults }: RequestSettings, letter: string): number {
  return pConst?.[letter] ?? (faults ? 0 : letter === "G" ? GPS_P_CONST : OTHER_P_CONST);
}

function writeBudget(view: BudgetView, budget: Partial<Budget>): void {
  view.pHmiVert = budget.pHmiVert ?? DEFAULT_BUDGET.pHmiVert;
  view.pHmiHor = budget.pHmiHor ?? DEFAULT_BUDGET.pHmiHor;
  view.pFaVert = budget.pFaVert ?? DEFAULT_BUDGET.pFaVert;
  view.pFaHor = budget.pFaHor ?? DEFAULT_BUDGET.pFaHor;
  view.pThres = budget.pThres ?? DEFAULT_BUDGET.pThres;
  view.pEmt = budget.pEmt ?? DEFAULT_BUDGET.pEmt;
  view.nEs = budget.nEs ?? DEFAULT_BUDGET.nEs;
  view.exposureS = budget.exposureS ?? DEFAULT_BUDGET.exposureS;
  view.sigmaAccMaxVert = budget.sigmaAccMaxVert ?? DEFAULT_BUDGET.sigmaAccMaxVert;
  view.sigmaAccMaxHor = budget.sigmaAccMaxHor ?? DEFAULT_BUDGET.sigmaAccMaxHor;
  view.emtMax = budget.emtMax ?? DEFAULT_BUDGET.emtMax;
}

function writeSettings(view: RequestView, { request, constellations, pNotMonitored }: RequestPlan): void {
  const { maxIterations = MAX_ITERATIONS, protect } = request;
  view.abiVersion = ABI_VERSION;
  view.kind = KIND_NAMES.indexOf(request.kind ?? "geometry");
  view.convention = CONVENTION_NAMES.indexOf(request.convention ?? "add");
  view.estimator = ESTIMATOR_NAMES.indexOf(request.estimator ?? "optimal");
  view.allocation = ALLOCATION_NAMES.indexOf(request.allocation ?? "integrity");
  view.exclusion = request.exclusion ? 1 : 0;
  view.wantDetail = (request.detail ?? !request.wantStart) ? 1 : 0;
  view.wantStart = request.wantStart ? 1 : 0;
  view.maxWork = workField(request.maxWork);
  view.maxIterations = (maxIterations & 0xff) === maxIterations ? maxIterations : REFUSED_BYTE;
  view.pNotMonitored = pNotMonitored;
  view.addedHplM = request.addedHpl ?? 0;
  view.addedVplM = request.addedVpl ?? 0;
  view.hasProtect = protect ? 1 : 0;
  for (let axis = 0; protect && axis < AXES; axis++) view.setProtectM(axis, protect[axis]);
  writeBudget(view.budget, request.budget ?? DEFAULT_BUDGET);
  constellations.forEach((letter, index) => {
    const constellation = view.constellations(index);
    view.setLetters(index, letter.charCodeAt(0));
    constellation.pConst = constellationPrior(request, letter);
    constellation.durationSatS = request.durationSatS?.[letter] ?? DEFAULTS.faultDurationS;
    constellation.durationConstS = request.durationConstS?.[letter] ?? DEFAULTS.faultDurationS;
  });
  if (request.kind !== "measurements" && request.kind !== "prediction") return;
  const hint = request.kind === "prediction" ? request.place : request.hint;
  view.hasHint = hint ? 1 : 0;
  for (let axis = 0; hint && axis < AXES; axis++) view.setHintEcefM(axis, hint[axis]);
  view.maskDeg = request.maskDeg ?? DEFAULTS.maskDeg;
  if (request.kind === "prediction") return;
  view.dayOfYear = request.dayOfYear;
  view.frame = FRAME_NAMES.indexOf(request.frame ?? "transmission");
  view.troposphere = TROPOSPHERE_NAMES.indexOf(request.troposphere ?? "included");
}

function writeSatelliteHead(view: GeometryView, satellite: SatelliteBase, constellations: string[]): void {
  view.constellation = constellations.indexOf(satellite.id[0]);
  view.number = Number(satellite.id.slice(1));
  view.pSat = satellite.pSat;
  view.biasIntM = satellite.biasInt;
  view.biasAccM = satellite.biasAcc ?? 0;
}

function writeGeometry(view: GeometryView, satellite: GeometrySatellite): void {
  for (let axis = 0; axis < AXES; axis++) view.setLos(axis, satellite.los[axis]);
  view.varIntM2 = satellite.varInt;
  view.varAccM2 = satellite.varAcc;
  view.residualM = satellite.residual ?? 0;
}

function writeMeasurement(view: MeasurementView, satellite: PredictedSatellite, pseudorangeM: number): void {
  for (let axis = 0; axis < AXES; axis++) view.setEcefM(axis, satellite.ecef[axis]);
  view.pseudorangeM = pseudorangeM;
  view.uraM = satellite.ura;
  view.ureM = satellite.ure;
  view.userModel = USER_MODEL_NAMES.indexOf(satellite.userModel);
  view.userVarianceScale = satellite.userVarianceScale;
  view.addedVarianceM2 = satellite.addedVariance ?? 0;
}

function writeSatellites(view: RequestView, { request, satellites, constellations }: RequestPlan): void {
  view.satelliteCount = satellites.length;
  for (let slot = 0; slot < satellites.length; slot++) {
    const index = satellites[slot];
    const target = view.satellites(slot);
    writeSatelliteHead(target.geometry, request.satellites[index], constellations);
    if (request.kind === "measurements") {
      writeMeasurement(target.measurement, request.satellites[index], request.satellites[index].pseudorange);
    } else if (request.kind === "prediction") writeMeasurement(target.measurement, request.satellites[index], 0);
    else writeGeometry(target.geometry, request.satellites[index]);
  }
}

function writeFaults(view: RequestView, { request, satellites, faults }: RequestPlan): void {
  const given = request.faults;
  if (given === undefined) return;
  const bits = new Map(satellites.map((index, slot) => [request.satellites[index].id, 1 << slot]));
  view.faultsGiven = 1;
  view.faultCount = faults.length;
  faults.forEach((index, slot) => {
    const fault = given[index];
    const target = view.faults(slot);
    target.prior = fault.prior;
    if ("satellites" in fault) {
      target.satellites = fault.satellites.reduce((mask, id) => mask | (bits.get(id) ?? 0), 0);
      return;
    }
    target.firstColumn = view.columnCount;
    target.columnCount = fault.matrix[0].length;
    for (let column = 0; column < target.columnCount; column++) {
      const rows = view.columns(view.columnCount++);
      satellites.forEach((row, satelliteSlot) => rows.setRows(satelliteSlot, fault.matrix[row][column]));
    }
  });
}

function writeStart(view: RequestView, { request: { searchStart }, satellites }: RequestPlan): void {
  if (!searchStart) return;
  view.hasStart = 1;
  satellites.forEach((index, slot) => {
    const target = view.satellites(slot).geometry;
    AXIS_NAMES.forEach((name, axis) => target.setSearchStart(axis, searchStart[name][index]));
  });
}

/** Fills a request block. Throws MalformedRequest for what the block cannot express. */
export function writeRequest(view: RequestView, request: Request): RequestPlan {
  const plan = planRequest(request);
  new Uint8Array(view.data.buffer, view.data.byteOffset + view.offset, REQUEST_LAYOUT.bytes).fill(0);
  writeSettings(view, plan);
  writeSatellites(view, plan);
  writeFaults(view, plan);
  writeStart(view, plan);
  return plan;
}
