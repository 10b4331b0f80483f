/** Recomputes a result from its request with the reference, and throws at the first thing that does not hold. */
import assert from "node:assert/strict";
import { isUsable, type GeometryRequest, type MeasurementRequest, type Result } from "../../../host/core/index.js";
import { geodeticOf } from "../../../host/gnss/geodesy.js";
import { unaccountedRisk } from "../../reference/accounting.js";
import { Site } from "../../reference/forward-model.js";
import { AXIS_NAMES, geometryColumns, UP } from "../../reference/geometry.js";
import { equalLevel, falseAlertRisk, level, separations, thresholds } from "../../reference/levels.js";
import { dot, sigmaOf, sum, upperTailInverse, type Vector } from "../../reference/numerics.js";
import {
  along,
  directionProblems,
  DIRECTIONS,
  ownLevels,
  radialFalseAlertRisk,
  radialLevel,
} from "../../reference/polygon.js";
import { axisProblems, budgetOf, riskShare, type AxisProblem } from "../../reference/problem.js";

/** Of a quantity's own scale. A level's lower bound has no such allowance. */
const ROUNDING = 1e-6;
/** A threshold that is zero up to rounding may be raised this far, so that rounding raises no alert. */
const THRESHOLD_FLOOR_M = 1e-6;
/** How far rounding up may raise a level: the larger of the two. */
const LEVEL_SLACK = { metres: 0.005, fraction: 1e-4 };
/** Of the baseline's accuracy sigma. It tells only where variances are some twelve powers of ten apart. */
const CANCELLED_SHARE = 1e-6;

export function atMost(low: number, high: number, what: string) {
  assert.ok(low <= high, `${what}: ${low} is above ${high}`);
}

export function near(value: number, expected: number, tolerance: number, what: string) {
  assert.ok(Math.abs(value - expected) <= tolerance, `${what}: ${value} is not ${expected} +/- ${tolerance}`);
}

/** `scaleM` is the size of the mode's errors, beside which a difference is rounding. */
function testsOf(
  problem: AxisProblem,
  s: Vector,
  residuals: Vector,
  where: string,
  thresholdsM = thresholds(problem, s),
) {
  return separations(problem, s, residuals).map((separationM, i) => {
    return { separationM, thresholdM: thresholdsM[i], scaleM: problem.modes[i].sigmaM, name: `mode ${i}, ${where}` };
  });
}

export function radialTests(result: Result, axes: AxisProblem[], residuals: Vector) {
  const { east, north } = result.detail.coefficients;
  return directionProblems(axes, result.horizontalK).flatMap((problem, index) =>
    testsOf(problem, along(DIRECTIONS[index], east, north), residuals, `direction ${index}`).map((test, i) => {
      return { ...test, scaleM: Math.hypot(axes[0].modes[i].sigmaM, axes[1].modes[i].sigmaM, test.thresholdM) };
    }),
  );
}

function auditPassed(tests: ReturnType<typeof testsOf>) {
  for (const { separationM, thresholdM, scaleM, name } of tests) {
    atMost(separationM, thresholdM + ROUNDING * scaleM + THRESHOLD_FLOOR_M, `separation of ${name}`);
  }
}

export function radialRoot(result: Result, axes: AxisProblem[]) {
  const { east, north } = result.detail.coefficients;
  return radialLevel(directionProblems(axes, result.horizontalK), east, north);
}

/** The monitor may round a radius, and own levels, up by more than the others. */
function auditRadial(result: Result, axes: AxisProblem[], residuals: Vector) {
  const [east, north] = axes;
  const spent = east.modes.length * radialFalseAlertRisk(result.horizontalK);
  atMost(spent, (east.falseAlerts + north.falseAlerts) * (1 + ROUNDING), "horizontal false-alert risk");
  atMost(radialRoot(result, axes), result.hpl, "the root must not be above the HPL");
  assert.deepEqual([result.axisLevels.east, result.axisLevels.north], [result.hpl, result.hpl]);
  auditPassed(radialTests(result, axes, residuals));
}

function auditOwn(result: Result, axes: AxisProblem[], protect: Vector, residuals: Vector) {
  const roots = ownLevels(axes, protect, residuals);
  assert.ok(result.own, "a usable epoch has no own levels");
  atMost(roots.vpl, result.own.vpl, "the root must not be above the own VPL");
  atMost(roots.hpl, result.own.hpl, "the root must not be above the own HPL");
}

export const monitoredBy = (result: Result) => ({ ...result, faults: result.detail.faults });
export const problemsOf = (request: GeometryRequest, result: Result) => axisProblems(request, monitoredBy(result));
export const coefficientsOf = (result: Result, axis: number) => result.detail.coefficients[AXIS_NAMES[axis]];

export const residualsOf = (request: GeometryRequest) => request.satellites.map(({ residual = 0 }) => residual);

/** How well s'G = e must hold, beside the size of s: to 1e-9, unless the weights are more than 1e6 apart. */
function unbiasedTo({ satellites }: GeometryRequest) {
  const variances = satellites.flatMap(({ varInt, varAcc }) => [varInt, varAcc]);
  return Math.min(Math.max(1e-9, (1e-15 * Math.max(...variances)) / Math.min(...variances)), ROUNDING);
}

function auditPosition(request: GeometryRequest, result: Result, axis: number) {
  const s = coefficientsOf(result, axis);
  const columns = geometryColumns(request.satellites);
  const tolerance = unbiasedTo(request) * sum(s.map(Math.abs));
  const own = columns.length - AXIS_NAMES.length + axis;
  columns.forEach((column, j) => near(dot(s, column), j === own ? 1 : 0, tolerance, `s'G, axis ${axis}`));
  const residuals = residualsOf(request);
  // A receiver clock in the residuals cancels only as well as s'G = e holds.
  const largest = Math.max(...residuals.map((residual, k) => (s[k] === 0 ? 0 : Math.abs(residual))));
  near(result.correction[axis], dot(s, residuals), tolerance * largest, "correction");
  request.satellites.forEach(({ id }, k) => assert.ok(s[k] === 0 || !result.excluded.includes(id), `${id} is in use`));
}

function auditThresholds(request: GeometryRequest, result: Result, problem: AxisProblem) {
  const s = coefficientsOf(result, UP);
  const reported = result.detail.thresholds;
  assert.equal(reported.length, problem.modes.length, "one threshold per test");
  const roundedUp = reported.map((threshold, i) => threshold + ROUNDING * problem.modes[i].sigmaM);
  atMost(falseAlertRisk(problem, s, roundedUp), problem.falseAlerts * (1 + 1e-4), "false-alert risk");
  if (request.allocation === "joint" || request.convention === "tight") return;
  // A closed form rounds a separation's variance up by what its terms may cancel. The level pays for that.
  const cancelledM = CANCELLED_SHARE * problem.kFa * sigmaOf(problem.baseline, problem.varAcc);
  thresholds(problem, s).forEach((expected, i) => {
    const toleranceM = 1e-5 * (expected + problem.modes[i].sigmaM) + THRESHOLD_FLOOR_M;
    atMost(expected - toleranceM, reported[i], `threshold ${i}`);
    atMost(reported[i], Math.hypot(expected, cancelledM) + toleranceM, `threshold ${i}`);
  });
}

function auditLevel(request: GeometryRequest, result: Result, problem: AxisProblem, axis: number) {
  const s = coefficientsOf(result, axis);
  const reported = result.axisLevels[AXIS_NAMES[axis]];
  const hidden = request.allocation === "joint" && axis !== UP;
  // Joint thresholds of east and north are not reported, but none can be below one that has the whole budget.
  const least = hidden ? { ...problem, kFa: upperTailInverse(problem.falseAlerts / 2) } : problem;
  const thresholdsM = axis === UP ? result.detail.thresholds : thresholds(least, s);
  const solve = request.allocation === "equal" ? equalLevel : level;
  const root = solve(problem, s, thresholdsM);
  atMost(root, reported, `the root must not be above the level, axis ${axis}`);
  // Rounding the budget down counts too: where the risk is nearly flat, a millionth of it is worth centimetres.
  const roundedDown = { ...problem, risk: problem.risk * (1 - ROUNDING) };
  const highest = request.allocation === "joint" ? level(roundedDown, s) : solve(roundedDown, s, thresholdsM);
  atMost(reported, highest + Math.max(LEVEL_SLACK.metres, LEVEL_SLACK.fraction * highest), `level, axis ${axis}`);
  if (!hidden) auditPassed(testsOf(problem, s, residualsOf(request), `axis ${axis}`, thresholdsM));
}

function auditBox(request: GeometryRequest, result: Result, problems: AxisProblem[]) {
  problems.slice(0, UP).forEach((problem, axis) => auditLevel(request, result, problem, axis));
  near(result.hpl, Math.hypot(result.axisLevels.east, result.axisLevels.north), 1e-9 * result.hpl, "HPL");
}

function auditEmt(request: GeometryRequest, result: Result) {
  const { faults, thresholds: all } = result.detail;
  const own = all.slice(all.length - faults.length);
  const largestFrom = (least: number) => Math.max(0, ...own.filter((_, i) => faults[i].prior >= least));
  const { pEmt } = budgetOf(request);
  atMost(largestFrom(pEmt), result.emt, "EMT");
  if (request.faults && result.status === "ok") atMost(result.emt, largestFrom(pEmt), "EMT");
}

function auditUsable(request: GeometryRequest, result: Result) {
  const problems = problemsOf(request, result);
  const { pHmiVert, pHmiHor } = budgetOf(request);
  assert.ok(result.pNotMonitored < pHmiVert + pHmiHor && result.riskShare > 0, "there is no budget left");
  near(result.riskShare, riskShare(request, monitoredBy(result)), 1e-12, "riskShare");
  const rounding = 1e-14 * sum(result.detail.faults.map(({ prior }) => prior));
  atMost(unaccountedRisk(request, monitoredBy(result)), result.pNotMonitored * (1 + 1e-9) + rounding, "pNotMonitored");
  problems.forEach((_, axis) => auditPosition(request, result, axis));
  auditThresholds(request, result, problems[UP]);
  auditLevel(request, result, problems[UP], UP);
  assert.equal(result.vpl, result.axisLevels.up);
  if (request.convention === "tight") auditRadial(result, problems, residualsOf(request));
  else auditBox(request, result, problems);
  if (request.protect && request.convention !== "paper")
    auditOwn(result, problems, request.protect, residualsOf(request));
  else assert.ok(!result.own, "own levels where there are none");
  const sigmaAccM = sigmaOf(coefficientsOf(result, UP), problems[UP].varAcc);
  near(result.sigmaAcc, sigmaAccM, ROUNDING * result.sigmaAcc, "sigmaAcc");
  auditEmt(request, result);
}

/** An alert needs a separation beyond its threshold, and beyond rounding. */
function auditAlert(request: GeometryRequest, result: Result) {
  if (request.allocation === "joint") return;
  const problems = problemsOf(request, result);
  const residuals = residualsOf(request);
  const testsOn = (axis: number, thresholdsM?: number[]) =>
    testsOf(problems[axis], coefficientsOf(result, axis), residuals, `axis ${axis}`, thresholdsM);
  const tests =
    request.convention === "tight"
      ? [...radialTests(result, problems, residuals), ...testsOn(UP, result.detail.thresholds)]
      : problems.flatMap((_, axis) => testsOn(axis));
  const failed = tests.some((test) => test.separationM > test.thresholdM * (1 - ROUNDING) + 1e-12 * test.scaleM);
  assert.ok(failed, "an alert, though every test passes");
}

/** Returns whether the result was usable. */
export function audit(request: GeometryRequest, result: Result): boolean {
  assert.notEqual(result.status, "invalid", `refused: ${result.reason}`);
  assert.equal(result.status === "excluded", result.excluded.length > 0, "the status and the excluded disagree");
  assert.ok(request.exclusion || result.status !== "excluded", "exclusion was not asked for");
  if (isUsable(result.status)) {
    auditUsable(request, result);
    return true;
  }
  assert.deepEqual([result.vpl, result.hpl, result.emt, result.sigmaAcc], [null, null, null, null]);
  assert.ok(!result.own, "own levels in an epoch that is not usable");
  assert.ok(result.reason, "there is no reason");
  if (result.status === "alert") auditAlert(request, result);
  return false;
}

/** The same for an epoch of measurements with every satellite above the mask, on the geometry that it reports. */
export function auditMeasured(request: MeasurementRequest, result: Result): boolean {
  if (!isUsable(result.status)) return false;
  const satellites = request.satellites.map((satellite, k) => ({ ...satellite, ...result.detail.satellites[k] }));
  const reported = new Site(geodeticOf(result.position.ecef), request.dayOfYear);
  const fix = reported.movedTo(reported.pointAt(result.correction.map((m) => -m)));
  const protect = request.protect && fix.enuOf(request.protect);
  return audit({ ...request, kind: "geometry", satellites, protect }, result);
}
