/** What the Monte Carlo puts to the test: the shipped module, and two broken monitors that it must catch. */
import { STATUS_NAMES } from "../../host/core/generated.js";
import { isUsable, type Detail, type GeometryRequest, type Result, type Status } from "../../host/core/index.js";
import { loadCore } from "../../host/engines/node.js";
import { AXIS_NAMES, UP } from "../reference/geometry.js";
import { dot, scaled, type Vector } from "../reference/numerics.js";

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

/** Above 1 is misleading. Horizontally, one axis beyond its own level counts, which is stricter than the HPL alone. */
export function errorOverLevel({ status, errorM, levelsM, hplM }: Outcome, target: Target): number {
  if (!isUsable(status)) return 0;
  const ratio = (axis: number): number => Math.abs(errorM[axis]) / levelsM[axis];
  return target === "vertical" ? ratio(UP) : Math.max(ratio(0), ratio(1), Math.hypot(errorM[0], errorM[1]) / hplM);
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
  return { request, nominal: { ...nominal, detail }, coefficients: detail.coefficients, observe };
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
