/** Why an epoch came out as it did. Each figure is the monitor's own: it solves the epoch again for each kind. */
import type { Core } from "./core.js";
import { FIGURE_NAMES, STATUS_NAMES, type Figure } from "./generated.js";
import { AXIS_NAMES, type RequestPlan } from "./plan.js";
import { readFaults } from "./read-result.js";
import { isUsable } from "./result.js";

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

/** The fault-free mode comes first. */
function readFigure(core: Core, plan: RequestPlan, figure: Figure): Reading[] {
  const view = core.resultBlock;
  core.requestBlock.figure = FIGURE_NAMES.indexOf(figure);
  core.run();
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
