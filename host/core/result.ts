/** What comes out of the monitor. Lengths are metres. */
import { REASON_NAMES, REASON_TEXTS, RESULT_LAYOUT, ResultView, STATUS_NAMES } from "./generated.js";
import type { FaultView, LevelsView, Reason, Status } from "./generated.js";
import type { ByConstellation, Fault, PerAxis, Vector3 } from "./request.js";
import { AXIS_NAMES, type RequestPlan } from "./write-request.js";

/** Each is null unless the status is "ok" or "excluded". */
export interface Levels {
  vpl: number | null;
  hpl: number | null;
  emt: number | null;
  sigmaAcc: number | null;
}

/** They protect the request's `protect`, and not the result's position. */
export interface OwnLevels {
  vpl: number;
  hpl: number;
}

export interface Position {
  ecef: Vector3;
  /** WGS 84, in degrees. */
  lat: number;
  lon: number;
  height: number;
}

/** A satellite as the monitor saw it. All zero for one that was below the mask or dropped. */
export interface SatelliteDetail {
  los: Vector3;
  varInt: number;
  varAcc: number;
  residual: number;
}

/** Enough to recompute the levels. */
export interface Detail {
  /** The list that was monitored. */
  faults: Fault[];
  /** Vertical, one per fault. Under the paper convention the fault-free mode's comes first. */
  thresholds: number[];
  /** One number per satellite of the request. */
  coefficients: PerAxis<number[]>;
  satellites: SatelliteDetail[];
}

export interface Result extends Levels {
  status: Status;
  /** Why the epoch is not usable, in words. */
  reason: string | null;
  /**
   * The same as a code; "malformed" where the binding refused the request before the core saw it, and in a replay
   * "recovering", "misfit", "timeWentBack" or "moved" where the front end withheld the result.
   */
  reasonCode: Reason | "malformed" | "recovering" | "misfit" | "timeWentBack" | "moved";
  /** What the baseline estimator would give, for comparison. These do not protect this result's position. */
  baseline: Levels;
  axisLevels: PerAxis<number> | null;
  iterations: PerAxis<number>;
  /** The coefficients times the residuals: east, north, up. */
  correction: Vector3 | null;
  /** Null for a ready geometry, or where there is no fix. */
  position: Position | null;
  /**
   * The receiver's clock less the time of each constellation in use, in metres; for a ready geometry, what the residuals
   * hold of that. The position is that of the ranges' time tag less this over the speed of light. No level covers it.
   */
  clocks: ByConstellation;
  used: string[];
  excluded: string[];
  /** In an alert: without these the tests pass, but there would be no levels. */
  suspected: string[];
  /** Satellites left out because the request held more than the core has room for. */
  dropped: string[];
  monitoredCount: number;
  /** Prior of all faults that were not monitored, `pAdded` included. */
  pNotMonitored: number;
  /** Prior of the modes that an exclusion left without a solution. */
  pAdded: number;
  /** The factor on the integrity budget in the level equation. */
  riskShare: number;
  /** Largest all-in-view separation over its threshold; above 1 is a detection. */
  testRatio: number;
  exclusionTries: number;
  /** Null unless asked for, and where there is no position. */
  detail: Detail | null;
  /** Where the request has `protect`. Null unless the status is "ok" or "excluded". */
  own?: OwnLevels | null;
  /** Under the tight convention: each horizontal threshold over its sigma. Null where nothing was tested. */
  horizontalK?: number | null;
  /** Where the request has `maxWork`: what the call was charged, which is at least what it did. */
  work?: number;
  /** Where the request has `wantStart`: the all-in-view coefficients, whatever the status. Null if there are none. */
  searchStart?: PerAxis<number[]> | null;
  /** Instructions that this call of the core took, on the QEMU engines. */
  instructions?: number;
  /** Processor cycles that this call of the core took, on a real board. */
  cycles?: number;
}

export function isUsable(status: Status): boolean {
  return status === "ok" || status === "excluded";
}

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
  if (protect) result.own = view.ownVplM < Infinity ? { vpl: view.ownVplM, hpl: view.ownHplM } : null;
  if (convention === "tight") result.horizontalK = view.horizontalK || null;
  if (maxWork !== undefined) result.work = view.work;
  if (wantStart) result.searchStart = view.satelliteCount > 0 ? readCoefficients(view, plan) : null;
  return result;
}

const BLANK = new ResultView(new DataView(new ArrayBuffer(RESULT_LAYOUT.bytes)), 0);

/** The result for a request that cannot be put to the monitor. A blank block is invalid, and says nothing else. */
export function invalidResult(reason: string): Result {
  const plan = { request: { satellites: [] }, satellites: [], faults: [], constellations: [], pNotMonitored: 0 };
  return { ...readResult(BLANK, plan), reason, reasonCode: "malformed" };
}
