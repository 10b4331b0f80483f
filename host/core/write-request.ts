/** Fits a request to the monitor's capacities and writes its block. The plan remembers how, so that the result can be read. */
import * as abi from "./generated.js";
import { BUDGET_KEYS, slipInRequest, type Fault, type GeometrySatellite, type PredictedSatellite } from "./request.js";
import type { Request, RequestSettings, Vector3 } from "./request.js";

/** A request that the block cannot express. The core judges everything else. */
export class MalformedRequest extends Error {}

export interface RequestPlan {
  request: Request;
  /** For each satellite of the block, its index in the request. */
  satellites: number[];
  /** For each fault of the block, its index in the request. */
  faults: number[];
  /** The letter of each constellation of the block. */
  constellations: string[];
  /** The caller's figure, plus the priors of the faults that did not fit. */
  pNotMonitored: number;
}

export const AXIS_NAMES = ["east", "north", "up"] as const;

const SATELLITE_ID = /^[A-Z][0-9]{2,3}$/;
/** A byte that the core refuses, where a value would otherwise wrap round to one that it accepts. */
const REFUSED_BYTE = 255;
const LARGEST_WORK = 2 ** 32 - 1;
const GPS_P_CONST = 1e-8;
const OTHER_P_CONST = 2e-4;

const indicesOf = (list: readonly unknown[]): number[] => list.map((_, index) => index);

/** The `count` indices of highest merit, in their first order. A NaN is kept, for the core to refuse. */
function best(count: number, merits: number[], tieBreak: (a: number, b: number) => number): number[] {
  const merit = (index: number): number => (Number.isNaN(merits[index]) ? Infinity : merits[index]);
  const ranked = indicesOf(merits).sort((a, b) => merit(b) - merit(a) || tieBreak(a, b));
  return ranked.slice(0, count).sort((a, b) => a - b);
}

/** Sines of elevation, near enough for ranking. With no position known, the sky's centre stands for the zenith. */
function heightsInSky(request: Request): number[] {
  if (request.kind !== "measurements" && request.kind !== "prediction") return request.satellites.map((s) => s.los[2]);
  const positions = request.satellites.map((satellite) => satellite.ecef);
  const known = request.kind === "prediction" ? request.place : request.hint;
  const zenith = known ?? [0, 1, 2].map((axis) => positions.reduce((sum, position) => sum + position[axis], 0));
  const receiver = known ?? [0, 0, 0];
  return positions.map((position: Vector3) => {
    const toward = position.map((value, axis) => value - receiver[axis]);
    return toward.reduce((sum, value, axis) => sum + value * zenith[axis], 0) / Math.hypot(...toward);
  });
}

function chooseSatellites(request: Request): number[] {
  const { satellites } = request;
  const unnamed = satellites.findIndex(({ id }) => !SATELLITE_ID.test(id));
  if (unnamed >= 0)
    throw new MalformedRequest(`satellites[${unnamed}].id must be a capital letter and a number, such as G05`);
  if (satellites.length <= abi.MAX_SATELLITES) return indicesOf(satellites);
  const repeated = satellites.findIndex(({ id }, index) => satellites.findIndex((other) => other.id === id) < index);
  if (repeated >= 0) throw new MalformedRequest(`satellites[${repeated}].id is a duplicate`);
  return best(abi.MAX_SATELLITES, heightsInSky(request), (a, b) => (satellites[a].id < satellites[b].id ? -1 : 1));
}

function checkFaults(request: Request, faults: readonly Fault[]): void {
  const ids = new Set(request.satellites.map(({ id }) => id));
  let columns = 0;
  faults.forEach((fault, index) => {
    const refuse = (problem: string): never => {
      throw new MalformedRequest(`faults[${index}].${problem}`);
    };
    if (!(fault.prior >= 0 && fault.prior <= 1)) refuse("prior must be from 0 to 1");
    if ("satellites" in fault) {
      const unknown = fault.satellites.find((id) => !ids.has(id));
      if (unknown !== undefined) refuse(`satellites names ${unknown}, which is not among the satellites`);
      if (fault.satellites.length === 0) refuse("satellites is empty");
      return;
    }
    const width = fault.matrix[0]?.length ?? 0;
    if (fault.matrix.length !== request.satellites.length) refuse("matrix must have one row per satellite");
    if (width === 0 || fault.matrix.some((row) => row.length !== width)) refuse("matrix must have rows of one length");
    columns += width;
    if (columns > abi.MAX_COLUMNS) refuse(`matrix brings the columns of all faults above ${abi.MAX_COLUMNS}`);
  });
}

function chooseFaults(request: Request): Pick<RequestPlan, "faults" | "pNotMonitored"> {
  const { faults, pNotMonitored = 0 } = request;
  if (faults === undefined) return { faults: [], pNotMonitored };
  checkFaults(request, faults);
  if (faults.length <= abi.MAX_FAULTS || !(pNotMonitored >= 0)) {
    return { faults: indicesOf(faults).slice(0, abi.MAX_FAULTS), pNotMonitored };
  }
  const priors = faults.map(({ prior }) => prior);
  const kept = new Set(best(abi.MAX_FAULTS, priors, (a, b) => a - b));
  const leftOut = priors.reduce((sum, prior, index) => (kept.has(index) ? sum : sum + prior), 0);
  return { faults: [...kept], pNotMonitored: pNotMonitored > 1 ? pNotMonitored : Math.min(1, pNotMonitored + leftOut) };
}

function planRequest(request: Request): RequestPlan {
  const slip = slipInRequest(request);
  if (slip) throw new MalformedRequest(slip);
  const { searchStart } = request;
  const axis = searchStart && AXIS_NAMES.find((name) => searchStart[name].length !== request.satellites.length);
  if (axis) throw new MalformedRequest(`searchStart.${axis} must have one number per satellite`);
  const satellites = chooseSatellites(request);
  // Sorted, so that the order of the satellites cannot reach the result.
  const constellations = [...new Set(satellites.map((index) => request.satellites[index].id[0]))].sort();
  if (constellations.length > abi.MAX_CONSTELLATIONS) {
    throw new MalformedRequest(`satellites come from more than ${abi.MAX_CONSTELLATIONS} constellations`);
  }
  return { request, satellites, constellations, ...chooseFaults(request) };
}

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

function writeSettings(view: abi.RequestView, { request, constellations, pNotMonitored }: RequestPlan): void {
  const { maxIterations = abi.MAX_ITERATIONS, protect } = request;
  view.abiVersion = abi.ABI_VERSION;
  view.kind = abi.KIND_NAMES.indexOf(request.kind ?? "geometry");
  view.convention = abi.CONVENTION_NAMES.indexOf(request.convention ?? "add");
  view.estimator = abi.ESTIMATOR_NAMES.indexOf(request.estimator ?? "optimal");
  view.allocation = abi.ALLOCATION_NAMES.indexOf(request.allocation ?? "integrity");
  view.exclusion = request.exclusion ? 1 : 0;
  view.wantDetail = (request.detail ?? !request.wantStart) ? 1 : 0;
  view.wantStart = request.wantStart ? 1 : 0;
  view.hasStart = request.searchStart ? 1 : 0;
  view.maxWork = workField(request.maxWork);
  view.maxIterations = (maxIterations & 0xff) === maxIterations ? maxIterations : REFUSED_BYTE;
  view.pNotMonitored = pNotMonitored;
  view.addedHplM = request.addedHpl ?? 0;
  view.addedVplM = request.addedVpl ?? 0;
  view.hasProtect = protect ? 1 : 0;
  for (let axis = 0; protect && axis < abi.AXES; axis++) view.setProtectM(axis, protect[axis]);
  for (const key of BUDGET_KEYS) view.budget[key] = request.budget?.[key] ?? abi.DEFAULT_BUDGET[key];
  constellations.forEach((letter, index) => {
    const constellation = view.constellations(index);
    view.setLetters(index, letter.charCodeAt(0));
    constellation.pConst = constellationPrior(request, letter);
    constellation.durationSatS = request.durationSatS?.[letter] ?? abi.DEFAULTS.faultDurationS;
    constellation.durationConstS = request.durationConstS?.[letter] ?? abi.DEFAULTS.faultDurationS;
  });
  if (request.kind !== "measurements" && request.kind !== "prediction") return;
  const hint = request.kind === "prediction" ? request.place : request.hint;
  view.hasHint = hint ? 1 : 0;
  for (let axis = 0; hint && axis < abi.AXES; axis++) view.setHintEcefM(axis, hint[axis]);
  view.maskDeg = request.maskDeg ?? abi.DEFAULTS.maskDeg;
  if (request.kind === "prediction") return;
  view.dayOfYear = request.dayOfYear;
  view.frame = abi.FRAME_NAMES.indexOf(request.frame ?? "transmission");
  view.troposphere = abi.TROPOSPHERE_NAMES.indexOf(request.troposphere ?? "included");
}

function writeGeometry(view: abi.GeometryView, satellite: GeometrySatellite): void {
  for (let axis = 0; axis < abi.AXES; axis++) view.setLos(axis, satellite.los[axis]);
  view.varIntM2 = satellite.varInt;
  view.varAccM2 = satellite.varAcc;
  view.residualM = satellite.residual ?? 0;
}

function writeMeasurement(view: abi.MeasurementView, satellite: PredictedSatellite): void {
  for (let axis = 0; axis < abi.AXES; axis++) view.setEcefM(axis, satellite.ecef[axis]);
  view.uraM = satellite.ura;
  view.ureM = satellite.ure;
  view.userModel = abi.USER_MODEL_NAMES.indexOf(satellite.userModel);
  view.userVarianceScale = satellite.userVarianceScale;
  view.addedVarianceM2 = satellite.addedVariance ?? 0;
}

function writeSatellites(view: abi.RequestView, { request, satellites, constellations }: RequestPlan): void {
  const { searchStart } = request;
  view.satelliteCount = satellites.length;
  satellites.forEach((index, slot) => {
    const { id, pSat, biasInt, biasAcc = 0 } = request.satellites[index];
    // Both views begin with the same fields.
    const { geometry, measurement } = view.satellites(slot);
    geometry.constellation = constellations.indexOf(id[0]);
    geometry.number = Number(id.slice(1));
    geometry.pSat = pSat;
    geometry.biasIntM = biasInt;
    geometry.biasAccM = biasAcc;
    if (searchStart) AXIS_NAMES.forEach((name, axis) => geometry.setSearchStart(axis, searchStart[name][index]));
    if (request.kind === "measurements") measurement.pseudorangeM = request.satellites[index].pseudorange;
    if (request.kind === "measurements" || request.kind === "prediction")
      writeMeasurement(measurement, request.satellites[index]);
    else writeGeometry(geometry, request.satellites[index]);
  });
}

function writeFaults(view: abi.RequestView, { request, satellites, faults }: RequestPlan): void {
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

/** Fills a request block. Throws MalformedRequest for what the block cannot express. */
export function writeRequest(view: abi.RequestView, request: Request): RequestPlan {
  const plan = planRequest(request);
  new Uint8Array(view.data.buffer, view.data.byteOffset + view.offset, abi.REQUEST_LAYOUT.bytes).fill(0);
  writeSettings(view, plan);
  writeSatellites(view, plan);
  writeFaults(view, plan);
  return plan;
}
