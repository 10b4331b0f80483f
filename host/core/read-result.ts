import { REASON_NAMES, REASON_TEXTS, STATUS_NAMES } from "./generated.js";
import type { FaultView, LevelsView, ResultView } from "./generated.js";
import { AXIS_NAMES, type RequestPlan } from "./plan.js";
import type { ByConstellation, Fault, PerAxis } from "./request.js";
import { isUsable, type Detail, type Levels, type OwnLevels, type Position, type Result } from "./result.js";

const FIRST_SATELLITE_REASON = REASON_NAMES.indexOf("constellation");
const FIRST_FAULT_REASON = REASON_NAMES.indexOf("prior");

function idsOf(mask: number, { request, satellites }: RequestPlan): string[] {
  const ids: string[] = [];
  for (let slot = 0; slot < satellites.length; slot++) {
    if ((mask >>> slot) & 1) ids.push(request.satellites[satellites[slot]].id);
  }
  return ids;
}

function reasonText({ reason, reasonIndex }: ResultView, plan: RequestPlan): string | null {
  const text = REASON_TEXTS[reason];
  if (reasonIndex < 0) return text || null;
  if (reason >= FIRST_FAULT_REASON) return `faults[${plan.faults[reasonIndex]}].${text}`;
  if (reason < FIRST_SATELLITE_REASON) return text.replace(" ", `.${plan.constellations[reasonIndex]} `);
  const index = plan.satellites[reasonIndex];
  return `satellites[${index}].${text} (${plan.request.satellites[index].id})`;
}

function readLevels(view: LevelsView, usable: boolean): Levels {
  if (!usable || view.vplM === Infinity) return { vpl: null, hpl: null, emt: null, sigmaAcc: null };
  return { vpl: view.vplM, hpl: view.hplM, emt: view.emtM, sigmaAcc: view.sigmaAccM };
}

function readOwnLevels({ ownVplM: vpl, ownHplM: hpl }: ResultView): OwnLevels | null {
  return vpl < Infinity ? { vpl, hpl } : null;
}

function readPosition(view: ResultView): Position {
  const { latitudeDeg: lat, longitudeDeg: lon, heightM: height } = view;
  return { ecef: [view.ecefM(0), view.ecefM(1), view.ecefM(2)], lat, lon, height };
}

function readClocks(view: ResultView, { constellations }: RequestPlan, used: string[]): ByConstellation {
  const clocks: Record<string, number> = {};
  constellations.forEach((letter, index) => {
    if (used.some((id) => id[0] === letter)) clocks[letter] = view.clocksM(index);
  });
  return clocks;
}

/** The caller's fault matrices, by the first column that each took in the block. */
function matricesByColumn({ request, faults }: RequestPlan): (readonly (readonly number[])[])[] {
  return faults.flatMap((index) => {
    const fault = request.faults?.[index];
    return fault && "matrix" in fault ? Array.from(fault.matrix[0], () => fault.matrix) : [];
  });
}

/** The faults of the result block, as the caller would write them. */
export function readFaults(view: ResultView, plan: RequestPlan): Fault[] {
  const matrices = matricesByColumn(plan);
  const readFault = ({ prior, columnCount, firstColumn, satellites: mask }: FaultView): Fault =>
    columnCount > 0 ? { prior, matrix: matrices[firstColumn] } : { prior, satellites: idsOf(mask, plan) };
  return Array.from({ length: view.faultCount }, (_, index) => readFault(view.faults(index).fault));
}

function readCoefficients(view: ResultView, { request, satellites }: RequestPlan): PerAxis<number[]> {
  const [east, north, up] = AXIS_NAMES.map((_, axis) => {
    const coefficients = request.satellites.map(() => 0);
    satellites.forEach((index, slot) => (coefficients[index] = view.satellites(slot).coefficients(axis)));
    return coefficients;
  });
  return { east, north, up };
}

function readDetail(view: ResultView, plan: RequestPlan): Detail {
  const { satellites, convention } = plan.request;
  const detail: Detail = {
    faults: readFaults(view, plan),
    thresholds: [],
    coefficients: readCoefficients(view, plan),
    satellites: satellites.map(() => ({ los: [0, 0, 0], varInt: 0, varAcc: 0, residual: 0 })),
  };
  plan.satellites.forEach((index, slot) => {
    const satellite = view.satellites(slot);
    detail.satellites[index] = {
      los: [satellite.los(0), satellite.los(1), satellite.los(2)],
      varInt: satellite.varIntM2,
      varAcc: satellite.varAccM2,
      residual: satellite.residualM,
    };
  });
  if (convention === "paper" && STATUS_NAMES[view.status] !== "unavailable") {
    detail.thresholds.push(view.faultFreeThresholdM);
  }
  for (let index = 0; index < view.faultCount; index++) detail.thresholds.push(view.faults(index).thresholdM);
  return detail;
}

function droppedIds({ request, satellites }: RequestPlan): string[] {
  if (satellites.length === request.satellites.length) return [];
  return request.satellites.filter((_, index) => !satellites.includes(index)).map(({ id }) => id);
}

/** Reads the result block that answers `plan`. */
export function readResult(view: ResultView, plan: RequestPlan): Result {
  const status = STATUS_NAMES[view.status];
  const usable = isUsable(status);
  const { vpl, hpl, emt, sigmaAcc } = readLevels(view.levels, usable);
  const hasPosition = view.hasPosition === 1;
  const { kind = "geometry", protect, convention, maxWork, wantStart } = plan.request;
  const used = idsOf(view.used, plan);
  const result: Result = {
    status,
    reason: reasonText(view, plan),
    reasonCode: REASON_NAMES[view.reason],
    vpl,
    hpl,
    emt,
    sigmaAcc,
    baseline: readLevels(view.baseline, usable),
    axisLevels: usable ? { east: view.axisLevelsM(0), north: view.axisLevelsM(1), up: view.axisLevelsM(2) } : null,
    iterations: { east: view.iterations(0), north: view.iterations(1), up: view.iterations(2) },
    correction: hasPosition ? [view.correctionM(0), view.correctionM(1), view.correctionM(2)] : null,
    position: hasPosition && kind !== "geometry" ? readPosition(view) : null,
    clocks: readClocks(view, plan, used),
    used,
    excluded: idsOf(view.excluded, plan),
    suspected: idsOf(view.suspected, plan),
    dropped: droppedIds(plan),
    monitoredCount: view.monitoredCount,
    pNotMonitored: view.pNotMonitored,
    pAdded: view.pAdded,
    riskShare: view.riskShare,
    testRatio: view.testRatio,
    exclusionTries: view.exclusionTries,
    detail: view.satelliteCount > 0 && !wantStart ? readDetail(view, plan) : null,
  };
  if (protect) result.own = readOwnLevels(view);
  if (convention === "tight") result.horizontalK = view.horizontalK || null;
  if (maxWork !== undefined) result.work = view.work;
  if (wantStart) result.searchStart = view.satelliteCount > 0 ? readCoefficients(view, plan) : null;
  return result;
}
