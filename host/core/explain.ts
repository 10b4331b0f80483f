/** Why an epoch came out as it did. Each figure is the monitor's own: it solves the epoch again for each kind. */
import { FIGURE_NAMES, REASON_NAMES, STATUS_NAMES } from "./generated.js";
import type { Figure, RequestView, ResultView } from "./generated.js";
import { isUsable, readFaults } from "./result.js";
import { AXIS_NAMES, workField, type RequestPlan } from "./write-request.js";

/** What an explanation needs of the monitor. */
interface Core {
  readonly requestBlock: RequestView;
  readonly resultBlock: ResultView;
  run(): void;
}

type Axis = (typeof AXIS_NAMES)[number];

/** The fault-free mode has no satellites, and neither has a fault matrix, which is marked. */
interface Mode {
  satellites: string[];
  isMatrix?: true;
}

export interface SeparationTest extends Mode {
  /** The tight convention has one horizontal test in place of east and north. */
  axis: Axis | "horizontal";
  /** The separation over its threshold. Above 1 is a detection. */
  ratio: number;
}

export interface Driver extends Mode {
  /** Of the integrity risk at the level. */
  share: number;
}

export interface Unmonitored extends Mode {
  prior: number;
}

/** Each list is in falling order. */
export interface Explanation {
  /** The all-in-view tests. Empty where the epoch did not get as far as testing. */
  tests: SeparationTest[];
  /** Empty unless the epoch is usable. */
  drivers: { vpl: Driver[]; hpl: Driver[] };
  /** Faults that the all-in-view list passed over, mostly since no position is free of them. */
  unmonitored: Unmonitored[];
}

interface Reading {
  mode: Mode;
  prior: number;
  value: number;
}

const WORK_STEP = 1.01;
/** Together they double the limit. */
const MAX_WORK_STEPS = 70;

/**
 * Detail and figures cost work too. Where they alone are beyond a limit, this raises it as little as they need, since more
 * could change the solution. The last call of `runsOut` is with the limit that it returns.
 */
export function roomForDetail(maxWork: number, runsOut: (maxWork: number, withDetail: boolean) => boolean): number {
  const steps = maxWork > 0 && !runsOut(maxWork, false) ? MAX_WORK_STEPS : 0;
  let limit = maxWork;
  for (let step = 0; runsOut(limit, true) && step < steps; step++) limit = workField(limit * WORK_STEP);
  return limit;
}

function runFor(core: Core, figure: Figure): void {
  const request = core.requestBlock;
  const given = request.maxWork;
  roomForDetail(given, (maxWork, withDetail) => {
    Object.assign(request, {
      maxWork,
      wantDetail: Number(withDetail),
      figure: withDetail ? FIGURE_NAMES.indexOf(figure) : 0,
    });
    core.run();
    return REASON_NAMES[core.resultBlock.reason] === "outOfWork";
  });
  request.maxWork = given;
}

/** The fault-free mode comes first. */
function readFigure(core: Core, plan: RequestPlan, figure: Figure): Reading[] {
  const view = core.resultBlock;
  runFor(core, figure);
  const faults = readFaults(view, plan).map((fault, index): Reading => {
    const mode: Mode = "matrix" in fault ? { satellites: [], isMatrix: true } : { satellites: [...fault.satellites] };
    return { mode, prior: fault.prior, value: view.faults(index).thresholdM };
  });
  return [{ mode: { satellites: [] }, prior: 1, value: view.faultFreeThresholdM }, ...faults];
}

function readTests(core: Core, plan: RequestPlan, axes: readonly Axis[]): SeparationTest[] {
  const { convention } = plan.request;
  const tests = axes.flatMap((axis) => {
    const readings = readFigure(core, plan, `${axis}Ratio`);
    const status = STATUS_NAMES[core.resultBlock.status];
    if (status !== "ok" && status !== "alert") return [];
    const name = convention === "tight" && axis !== "up" ? "horizontal" : axis;
    const tested = readings.slice(convention === "paper" ? 0 : 1);
    return tested.map(({ mode, value }): SeparationTest => ({ ...mode, axis: name, ratio: value }));
  });
  return tests.sort((a, b) => b.ratio - a.ratio);
}

/** The axes have equal budgets, so a mode's share is the mean of its shares on them. */
function readDrivers(core: Core, plan: RequestPlan, axes: readonly Axis[]): Driver[] {
  const byAxis = axes.map((axis) => readFigure(core, plan, `${axis}Share`));
  if (!isUsable(STATUS_NAMES[core.resultBlock.status])) return [];
  // A level is rounded up, so the risk at it falls a little short of the budget that the figures are shares of.
  const totals = byAxis.map((readings) => readings.reduce((sum, { value }) => sum + value, 0) || 1);
  return byAxis[0]
    .map(({ mode }, index) => ({
      ...mode,
      share: byAxis.reduce((sum, readings, axis) => sum + readings[index].value / totals[axis], 0) / axes.length,
    }))
    .sort((a, b) => b.share - a.share);
}

/** The core's request block holds `plan`, and asks for detail. */
export function explainPlan(core: Core, plan: RequestPlan): Explanation {
  const horizontal: Axis[] = plan.request.convention === "tight" ? ["east"] : ["east", "north"];
  const unmonitored = readFigure(core, plan, "unmonitored").slice(1);
  return {
    tests: readTests(core, plan, [...horizontal, "up"]),
    drivers: { vpl: readDrivers(core, plan, ["up"]), hpl: readDrivers(core, plan, horizontal) },
    unmonitored: unmonitored.map(({ mode, prior }) => ({ ...mode, prior })).sort((a, b) => b.prior - a.prior),
  };
}
