/** What the Monte Carlo puts to the test: the shipped module, and two broken monitors that it must catch. */
import { STATUS_NAMES } from "../../host/core/generated.js";
import {
  isUsable,
  type Core,
  type Detail,
  type GeometryRequest,
  type Result,
  type Status,
} from "../../host/core/index.js";
import { loadCore } from "../../host/engines/node.js";
import { AXIS_NAMES, UP } from "../reference/geometry.js";
import { dot, scaled, type Vector } from "../reference/numerics.js";
import { FACE_ANGLE } from "../reference/polygon.js";

/** Beyond nearly every solution of a usable epoch. Any further, and the level only grows by as much. */
const OWN_ERROR_M = 15;

export interface Outcome {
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
 * Above 1 is misleading. Horizontally, one axis beyond its own level counts too, which is stricter than the HPL alone.
 * Under the tight convention each of those levels is the HPL, so the count is radial.
 */
export function errorOverLevel({ status, errorM, levelsM, hplM }: Outcome, target: Target): number {
  if (!isUsable(status)) return 0;
  const ratio = (axis: number): number => Math.abs(errorM[axis]) / levelsM[axis];
  return target === "vertical" ? ratio(UP) : Math.max(ratio(0), ratio(1), Math.hypot(errorM[0], errorM[1]) / hplM);
}

/** Every observation is one whole call of araim.wasm. Only the residuals in its request block change. */
export async function shippedMonitor(request: GeometryRequest): Promise<Monitor> {
  const core = await loadCore();
  const monitor = monitorOn(core, request);
  return request.protect ? forOwnPosition(core, monitor) : monitor;
}

function monitorOn(core: Core, request: GeometryRequest): Monitor {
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
  return { request, nominal: { ...nominal, detail }, coefficients: detail.coefficients, observe };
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
