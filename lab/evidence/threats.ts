/** The worst that each fault mode can do to a monitor: its direction and biases by calculation, its size by trial. */
import type { Fault, GeometryRequest } from "../../host/core/index.js";
import type { Random } from "../../host/simulate/random.js";
import { AXIS_NAMES, faultColumns, geometryColumns, lineOfSight, solution, type Sky } from "../reference/geometry.js";
import { leastSquares } from "../reference/least-squares.js";
import { dot, minus, plus, scaled, sigmaOf, sum, times, type Vector } from "../reference/numerics.js";
import { errorOverLevel, type Monitor, type Target } from "./monitors.js";

/** In sigmas of the part of a fault that shows in the residuals. Tests trip near 4; wrong exclusions come later. */
const SIZES = [0, 1, 2, 2.5, 3, 3.5, 4, 4.5, 5, 6, 8, 12];
/** A sound monitor misleads too rarely to rank sizes by that alone, so this many of the nearest misses count too. */
const RANKED_TRIALS = 5;

/** One hypothesis, with its fault and its nominal biases together as the mean of each range's error. */
export interface Threat {
  prior: number;
  meansM: Vector;
}

export function noise(variances: Vector, random: Random): number[] {
  return variances.map((variance) => Math.sqrt(variance) * random.normal());
}

/** The least-squares fit to `y`, column by column. */
function fittedParts(columns: Vector[], weights: Vector, y: Vector): Vector[] {
  return leastSquares(columns, weights).map((row, j) => scaled(columns[j], row ? dot(row, y) : 0));
}

const total = (parts: Vector[]): Vector => parts.reduce((a, b) => plus(a, b));

/**
 * The range errors within `fault` that move the position most for what they show in the residuals, scaled to show one
 * sigma. They are the fault's part in the fit of [G, A] to C_int (s - s_i); `difference` is s - s_i.
 */
function steepestFault(sky: Sky, fault: Fault, difference: Vector): Vector {
  const variances = sky.map(({ varInt }) => varInt);
  const weights = variances.map((variance) => 1 / variance);
  const geometry = geometryColumns(sky);
  const parts = fittedParts([...geometry, ...faultColumns(sky, fault)], weights, times(difference, variances));
  const errorsM = total(parts.slice(geometry.length));
  const shown = sigmaOf(minus(errorsM, total(fittedParts(geometry, weights, errorsM))), weights);
  return scaled(errorsM, shown > 0 ? 1 / shown : 0);
}

/** East, north and up. A box is nearest along its axes, but a circle is as near in any direction. */
function directionsFor({ convention, protect }: GeometryRequest, target: Target): Vector[] {
  if (target === "vertical") return [[0, 0, 1]];
  const anglesDeg = convention === "tight" || protect ? [11.25, 56.25, 101.25, 146.25] : [0, 90];
  return anglesDeg.map((azimuthDeg) => lineOfSight(azimuthDeg, 0));
}

/** Each pushes the position along `u`, with every nominal bias at its bound and on the same side. */
function candidates({ request, coefficients }: Monitor, fault: Fault | undefined, u: Vector): Vector[] {
  const sky = request.satellites;
  const along = (axes: readonly Vector[]): Vector => total(axes.map((each, axis) => scaled(each, u[axis])));
  const s = along(AXIS_NAMES.map((name) => coefficients[name]));
  const biasesFor = (pushed: Vector): Vector => sky.map(({ biasInt }, k) => Math.sign(pushed[k]) * biasInt);
  if (!fault) return [biasesFor(s)];
  const variances = sky.map(({ varInt }) => varInt);
  const subsets = solution(sky, variances, [], fault);
  if (!subsets) throw new Error("a monitored fault has no solution");
  const subset = along(subsets);
  const direction = steepestFault(sky, fault, minus(s, subset));
  return SIZES.map((size) => plus(biasesFor(subset), direction, size));
}

/** A misleading trial counts as 1, and a near miss as its error over the level. */
function harmOf(ratios: Vector): number {
  const ranked = ratios.toSorted((a, b) => b - a).filter((ratio, rank) => ratio > 1 || rank < RANKED_TRIALS);
  return sum(ranked.map((ratio) => Math.min(ratio, 1)));
}

/** The fault-free hypothesis comes last. All sizes meet the same `trials` draws of noise, so that they compare well. */
export function worstThreats(monitor: Monitor, target: Target, trials: number, random: Random): Threat[] {
  const variances = monitor.request.satellites.map(({ varInt }) => varInt);
  const worst = (fault?: Fault): Vector => {
    const draws = Array.from({ length: trials }, () => noise(variances, random));
    const tried = directionsFor(monitor.request, target).flatMap((u) => candidates(monitor, fault, u));
    const harms = tried.map((meansM) => {
      const ratios = draws.map((draw) => errorOverLevel(monitor.observe(plus(meansM, draw)), target));
      return harmOf(ratios);
    });
    return tried[harms.indexOf(Math.max(...harms))];
  };
  const faulty = monitor.nominal.detail.faults.map((fault) => ({ prior: fault.prior, meansM: worst(fault) }));
  return [...faulty, { prior: 1 - sum(faulty.map(({ prior }) => prior)), meansM: worst() }];
}
