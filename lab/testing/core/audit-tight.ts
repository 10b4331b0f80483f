/** The part of the audit for the radial HPL and for own levels. The core may round these up by more than the others. */
import assert from "node:assert/strict";
import { separations, thresholds } from "../../reference/levels.js";
import type { Vector } from "../../reference/numerics.js";
import { ownLevels } from "../../reference/own-levels.js";
import { along, directionProblems, DIRECTIONS, radialFalseAlertRisk, radialLevel } from "../../reference/polygon.js";
import type { AxisProblem } from "../../reference/problem.js";
import type { Result } from "../../../host/core/index.js";
import { atMost, ROUNDING, THRESHOLD_FLOOR_M } from "./bounds.js";

/** Each horizontal test, with the size of the mode's errors, beside which a difference is rounding. */
export function radialTests(result: Result, axes: AxisProblem[], residuals: Vector) {
  const { east, north } = result.detail.coefficients;
  return directionProblems(axes, result.horizontalK).flatMap((problem, index) => {
    const s = along(DIRECTIONS[index], east, north);
    const thresholdsM = thresholds(problem, s);
    return separations(problem, s, residuals).map((separationM, i) => ({
      separationM,
      thresholdM: thresholdsM[i],
      scaleM: Math.hypot(axes[0].modes[i].sigmaM, axes[1].modes[i].sigmaM, thresholdsM[i]),
      name: `mode ${i}, direction ${index}`,
    }));
  });
}

export function radialRoot(result: Result, axes: AxisProblem[]) {
  const { east, north } = result.detail.coefficients;
  return radialLevel(directionProblems(axes, result.horizontalK), east, north);
}

export function auditRadial(result: Result, axes: AxisProblem[], residuals: Vector) {
  const [east, north] = axes;
  const spent = east.modes.length * radialFalseAlertRisk(result.horizontalK);
  atMost(spent, (east.falseAlerts + north.falseAlerts) * (1 + ROUNDING), "horizontal false-alert risk");
  atMost(radialRoot(result, axes), result.hpl, "the root must not be above the HPL");
  assert.deepEqual([result.axisLevels.east, result.axisLevels.north], [result.hpl, result.hpl]);
  for (const { separationM, thresholdM, scaleM, name } of radialTests(result, axes, residuals)) {
    atMost(separationM, thresholdM + ROUNDING * scaleM + THRESHOLD_FLOOR_M, `separation of ${name}`);
  }
}

export function auditOwn(result: Result, axes: AxisProblem[], protect: Vector, residuals: Vector) {
  const roots = ownLevels(axes, protect, residuals);
  assert.ok(result.own, "a usable epoch has no own levels");
  atMost(roots.vpl, result.own.vpl, "the root must not be above the own VPL");
  atMost(roots.hpl, result.own.hpl, "the root must not be above the own HPL");
}
