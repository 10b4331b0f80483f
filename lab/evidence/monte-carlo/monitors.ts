/** What the Monte Carlo puts to the test: the shipped module on a few skies, and broken monitors that it must catch. */
import { STATUS_NAMES } from "../../../host/core/generated.js";
import {
  isUsable,
  type Core,
  type Detail,
  type GeometryRequest,
  type GeometrySatellite,
  type Result,
  type Status,
} from "../../../host/core/index.js";
import { loadCore } from "../../../host/engines/node.js";
import { AXIS_NAMES, lineOfSight, UP } from "../../reference/geometry.js";
import { dot, scaled, type Vector } from "../../reference/numerics.js";
import { FACE_ANGLE } from "../../reference/polygon.js";

/** Azimuth and elevation in degrees. */
type Direction = readonly [number, number];

// prettier-ignore
const GPS: Direction[] = [[20, 35], [85, 22], [150, 48], [215, 30], [280, 25], [330, 58], [120, 80], [250, 9]];
// prettier-ignore
const GALILEO: Direction[] = [[50, 10], [175, 8], [300, 12], [100, 84], [235, 70]];

/** With six GPS satellites the vertical depends on Galileo, whose fault then sets the level: the optimiser's best case. */
const WEAK_GPS = GPS.slice(0, 6);

/** Priors and budgets are about 10,000 times the real ones, so that failures can be counted. */
const BUDGET = {
  pHmiVert: 1e-3,
  pHmiHor: 1e-3,
  pFaVert: 1e-3,
  pFaHor: 1e-3,
  pThres: 4e-4,
  sigmaAccMaxVert: 10,
  sigmaAccMaxHor: 10,
};

const P_SAT = 0.02;
const P_GALILEO = 0.1;

function constellation(
  letter: string,
  directions: Direction[],
  errors: Partial<GeometrySatellite>,
): GeometrySatellite[] {
  return directions.map(([azimuthDeg, elevationDeg], k) => {
    const varAcc = 0.8 + 1.5 * Math.exp(-elevationDeg / 15);
    const los = lineOfSight(azimuthDeg, elevationDeg);
    return { id: `${letter}0${k + 1}`, los, varAcc, varInt: varAcc + 0.4, biasInt: 0.2, pSat: P_SAT, ...errors };
  });
}

function dualSky(errors: Partial<GeometrySatellite> = {}): GeometrySatellite[] {
  return [...constellation("G", WEAK_GPS, errors), ...constellation("E", GALILEO, errors)];
}

/** One fault at a time: of each satellite, and of Galileo as a whole. */
function singleFaults(satellites: GeometrySatellite[]): GeometryRequest & Required<Pick<GeometryRequest, "faults">> {
  const ids = satellites.map(({ id }) => id);
  const galileo = ids.filter((id) => id[0] === "E");
  const faults = ids.map((id) => ({ prior: P_SAT, satellites: [id] }));
  if (galileo.length > 0) faults.push({ prior: P_GALILEO, satellites: galileo });
  return { satellites, faults, pConst: { E: P_GALILEO }, budget: BUDGET };
}

/** The paper's convention and joint allocation, b_acc, and a fault matrix that tilts all of Galileo's ranges. */
function paperScenario(): GeometryRequest {
  const request = singleFaults(dualSky({ biasAcc: 0.05 }));
  const matrix = request.satellites.map(({ id, los }) => (id[0] === "E" ? [los[0], los[2]] : [0, 0]));
  return {
    ...request,
    convention: "paper",
    allocation: "joint",
    faults: [...request.faults, { prior: P_SAT, matrix }],
  };
}

export const SCENARIOS = {
  dual: singleFaults(dualSky()),
  gps: singleFaults(constellation("G", GPS, {})),
  automatic: { satellites: dualSky({ pSat: 0.002 }), pConst: { G: 0, E: 0.03 }, budget: BUDGET },
  paper: paperScenario(),
  tight: { ...singleFaults(dualSky()), convention: "tight" },
  own: { ...singleFaults(dualSky()), protect: [0, 0, 0] },
} satisfies Record<string, GeometryRequest>;

/** Beyond nearly every solution of a usable epoch. Any further, and the level only grows by as much. */
const OWN_ERROR_M = 15;

interface Outcome {
  status: Status;
  /** East, north and up. The true position is the origin. */
  errorM: Vector;
  levelsM: Vector;
  hplM: number;
}

export interface Monitor {
  request: GeometryRequest;
  /** The result for ranges without error. */
  nominal: Result & { detail: Detail };
  /** Of the position that is reported while nothing is excluded. */
  coefficients: Detail["coefficients"];
  observe(rangeErrorsM: Vector): Outcome;
}

export const TARGETS = ["vertical", "horizontal"] as const;
export type Target = (typeof TARGETS)[number];

/**
 * Above 1 is misleading, as a NaN must be. Horizontally, one axis beyond its own level counts too, which is stricter than
 * the HPL alone. Under the tight convention each of those levels is the HPL, so the count is radial.
 */
export function errorOverLevel({ status, errorM, levelsM, hplM }: Outcome, target: Target): number {
  if (!isUsable(status)) return 0;
  const ratio = (axis: number): number => Math.abs(errorM[axis]) / levelsM[axis];
  const worst =
    target === "vertical" ? ratio(UP) : Math.max(ratio(0), ratio(1), Math.hypot(errorM[0], errorM[1]) / hplM);
  return Number.isNaN(worst) ? Infinity : worst;
}

/** Every observation is one whole call of araim.wasm. Only the residuals in its request block change. */
export async function shippedMonitor(request: GeometryRequest): Promise<Monitor> {
  const core = await loadCore();
  const { detail, ...nominal } = core.solve(request);
  if (nominal.status !== "ok" || !detail) throw new Error(`the scenario is ${nominal.status}: ${nominal.reason}`);
  const { requestBlock, resultBlock } = core;
  const slots = request.satellites.map((_, k) => requestBlock.satellites(k).geometry);
  requestBlock.wantDetail = 0;
  const observe = (rangeErrorsM: Vector): Outcome => {
    slots.forEach((slot, k) => (slot.residualM = rangeErrorsM[k]));
    core.run();
    return {
      status: STATUS_NAMES[resultBlock.status],
      errorM: AXIS_NAMES.map((_, axis) => resultBlock.correctionM(axis)),
      levelsM: AXIS_NAMES.map((_, axis) => resultBlock.axisLevelsM(axis)),
      hplM: resultBlock.levels.hplM,
    };
  };
  const monitor = { request, nominal: { ...nominal, detail }, coefficients: detail.coefficients, observe };
  return request.protect ? forOwnPosition(core, monitor) : monitor;
}

/**
 * The caller's position in place of the monitor's. It is chosen with the errors known: further out than the monitor's, on
 * the same side, and toward a corner of the polygon, where the horizontal level has least to spare.
 */
function forOwnPosition({ requestBlock, resultBlock }: Core, monitor: Monitor): Monitor {
  const observe = (rangeErrorsM: Vector): Outcome => {
    const [east, north, up] = AXIS_NAMES.map((name) => dot(monitor.coefficients[name], rangeErrorsM));
    const corner = (Math.floor(Math.atan2(north, east) / FACE_ANGLE) + 0.5) * FACE_ANGLE;
    const errorM = scaled([Math.cos(corner), Math.sin(corner), Math.sign(up)], OWN_ERROR_M);
    errorM.forEach((valueM, axis) => requestBlock.setProtectM(axis, valueM));
    const { status } = monitor.observe(rangeErrorsM);
    const { ownVplM, ownHplM } = resultBlock;
    return { status, errorM, levelsM: [ownHplM, ownHplM, ownVplM], hplM: ownHplM };
  };
  return { ...monitor, observe };
}

export function withShrunkLevels(monitor: Monitor, factor: number): Monitor {
  const observe = (rangeErrorsM: Vector): Outcome => {
    const outcome = monitor.observe(rangeErrorsM);
    return { ...outcome, levelsM: scaled(outcome.levelsM, factor), hplM: outcome.hplM * factor };
  };
  return { ...monitor, observe };
}

/** The tests and levels of `monitor`, beside the least-squares position: the mistake of ignoring `correction`. */
export async function withBaselinePosition(monitor: Monitor): Promise<Monitor> {
  const { coefficients } = await shippedMonitor({ ...monitor.request, estimator: "baseline" });
  const observe = (rangeErrorsM: Vector): Outcome => ({
    ...monitor.observe(rangeErrorsM),
    errorM: AXIS_NAMES.map((name) => dot(coefficients[name], rangeErrorsM)),
  });
  return { ...monitor, coefficients, observe };
}
