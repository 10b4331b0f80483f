/** Counts how often a monitor misleads, and how often it alerts falsely. Trials are independent, so counts are binomial. */
import type { Fault, GeometryRequest } from "../../../host/core/index.js";
import type { Random } from "../../../host/simulate/random.js";
import {
  faultColumns,
  geometryColumns,
  leastSquares,
  lineOfSight,
  solution,
  type Sky,
} from "../../reference/geometry.js";
import {
  bisect,
  combination,
  dot,
  minus,
  plus,
  scaled,
  sigmaOf,
  sum,
  times,
  type Vector,
} from "../../reference/numerics.js";
import { budgetOf } from "../../reference/problem.js";
import { errorOverLevel, type Monitor, type Target } from "./monitors.js";

/** The chance that a bound is on the wrong side of the true rate. */
export const DOUBT = 1e-3;

export interface Rate {
  count: number;
  trials: number;
  budget: number;
  lowerBound: number;
  upperBound: number;
  /** "undecided" where the budget lies between the bounds: more trials are needed. */
  verdict: "within" | "undecided" | "exceeded";
}

/** The probability of at most `count` events. Terms are kept as logarithms, since the first may underflow. */
function atMost(count: number, trials: number, rate: number): number {
  let total = 0;
  let logTerm = trials * Math.log1p(-rate);
  for (let k = 0; k <= count; k++) {
    total += Math.exp(logTerm);
    logTerm += Math.log(((trials - k) / (k + 1)) * (rate / (1 - rate)));
  }
  return total;
}

/** By Clopper and Pearson's exact bounds. */
export function judgeRate(count: number, trials: number, budget: number): Rate {
  const lowerBound = count === 0 ? 0 : bisect((rate) => atMost(count - 1, trials, rate) <= 1 - DOUBT, 0, 1, 50);
  const upperBound = bisect((rate) => atMost(count, trials, rate) <= DOUBT, 0, 1, 50);
  const verdict = upperBound <= budget ? "within" : lowerBound > budget ? "exceeded" : "undecided";
  return { count, trials, budget, lowerBound, upperBound, verdict };
}

/** In sigmas of the part of a fault that shows in the residuals. Tests trip near 4; wrong exclusions come later. */
const SIZES = [0, 1, 2, 2.5, 3, 3.5, 4, 4.5, 5, 6, 8, 12];
/** A sound monitor misleads too rarely to rank sizes by that alone, so this many of the nearest misses count too. */
const RANKED_TRIALS = 5;

/** One hypothesis, with its fault and its nominal biases together as the mean of each range's error. */
interface Threat {
  prior: number;
  meansM: Vector;
}

function noise(variances: Vector, random: Random): number[] {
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
  const s = combination([coefficients.east, coefficients.north, coefficients.up], u);
  const biasesFor = (pushed: Vector): Vector => sky.map(({ biasInt }, k) => Math.sign(pushed[k]) * biasInt);
  if (!fault) return [biasesFor(s)];
  const variances = sky.map(({ varInt }) => varInt);
  const subsets = solution(sky, variances, [], fault);
  if (!subsets) throw new Error("a monitored fault has no solution");
  const subset = combination(subsets, u);
  const direction = steepestFault(sky, fault, minus(s, subset));
  return SIZES.map((size) => plus(biasesFor(subset), direction, size));
}

/** A misleading trial counts as 1, and a near miss as its error over the level. */
function harmOf(ratios: Vector): number {
  const ranked = ratios.toSorted((a, b) => b - a).filter((ratio, rank) => ratio > 1 || rank < RANKED_TRIALS);
  return sum(ranked.map((ratio) => Math.min(ratio, 1)));
}

/**
 * The worst that each fault mode can do: its direction and biases by calculation, its size by trial. The fault-free
 * hypothesis comes last. All sizes meet the same `trials` draws of noise, so that they compare well.
 */
function worstThreats(monitor: Monitor, target: Target, trials: number, random: Random): Threat[] {
  const variances = monitor.request.satellites.map(({ varInt }) => varInt);
  const worst = (fault?: Fault): Vector => {
    const draws = Array.from({ length: trials }, () => noise(variances, random));
    const tried = directionsFor(monitor.request, target).flatMap((u) => candidates(monitor, fault, u));
    const harms = tried.map((meansM) =>
      harmOf(draws.map((draw) => errorOverLevel(monitor.observe(plus(meansM, draw)), target))),
    );
    return tried[harms.indexOf(Math.max(...harms))];
  };
  const faulty = monitor.nominal.detail.faults.map((fault) => ({ prior: fault.prior, meansM: worst(fault) }));
  return [...faulty, { prior: 1 - sum(faulty.map(({ prior }) => prior)), meansM: worst() }];
}

export interface Effort {
  /** For each size of each fault, in the search for the worst. These are not counted. */
  searchTrials: number;
  trials: number;
}

interface MisleadingRate extends Rate {
  /** Levels lower by this fraction would have passed the same trials. */
  unseenShortfall: number;
}

function drawThreat(threats: readonly Threat[], random: Random): Threat {
  let left = random.uniform();
  return threats.find(({ prior }) => (left -= prior) < 0) ?? threats[threats.length - 1];
}

/** Usable epochs with an error beyond the level: noise of the integrity model, faults as likely as their priors say. */
export function misleadingRate(monitor: Monitor, target: Target, effort: Effort, random: Random): MisleadingRate {
  const threats = worstThreats(monitor, target, effort.searchTrials, random);
  const variances = monitor.request.satellites.map(({ varInt }) => varInt);
  const ratios = Float64Array.from({ length: effort.trials }, () => {
    const errorsM = plus(drawThreat(threats, random).meansM, noise(variances, random));
    return errorOverLevel(monitor.observe(errorsM), target);
  });
  // Unmonitored faults are not drawn: they are taken to mislead every time, and their share of the budget is gone.
  const { pHmiVert, pHmiHor } = budgetOf(monitor.request);
  const left = 1 - monitor.nominal.pNotMonitored / (pHmiVert + pHmiHor);
  const budget = (target === "vertical" ? pHmiVert : pHmiHor) * left;
  let firstFailingCount = 0;
  while (judgeRate(firstFailingCount, effort.trials, budget).verdict === "within") firstFailingCount++;
  const rate = judgeRate(ratios.filter((ratio) => ratio > 1).length, effort.trials, budget);
  return { ...rate, unseenShortfall: 1 - (ratios.sort().at(-Math.max(1, firstFailingCount)) ?? 1) };
}

/** Detections without a fault: noise of the accuracy model, and each bias at its bound with a random sign. */
export function falseAlertRate(monitor: Monitor, { trials }: Effort, random: Random): Rate {
  const { satellites } = monitor.request;
  const variances = satellites.map(({ varAcc }) => varAcc);
  let count = 0;
  for (let trial = 0; trial < trials; trial++) {
    const biasesM = satellites.map(({ biasAcc = 0 }) => (random.uniform() < 0.5 ? biasAcc : -biasAcc));
    if (monitor.observe(plus(biasesM, noise(variances, random))).status !== "ok") count++;
  }
  const { pFaVert, pFaHor } = budgetOf(monitor.request);
  return judgeRate(count, trials, pFaVert + pFaHor);
}
