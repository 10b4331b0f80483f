/** Everything about one axis that does not depend on which position is reported. */
import { DEFAULT_BUDGET } from "../../host/core/index.js";
import type { Budget, Convention, Fault, GeometryRequest, RequestSettings } from "../../host/core/index.js";
import { AXIS_NAMES, constellationsOf, solution, UP } from "./geometry.js";
import { biasOf, sigmaOf, upperTailInverse, type Vector } from "./numerics.js";

/** A constellation less likely than this to fail is no candidate for exclusion. */
const CANDIDATE_PRIOR = 1e-7;

interface Mode {
  prior: number;
  /** s_i */
  coefficients: Vector;
  sigmaM: number;
  biasM: number;
}

export interface AxisProblem {
  convention: Convention;
  varInt: Vector;
  varAcc: Vector;
  biasInt: Vector;
  biasAcc: Vector;
  baseline: Vector;
  /** One for each test. Under the paper convention the fault-free mode is the first. */
  modes: Mode[];
  /** R, the right side of the level equation. */
  risk: number;
  /** What all tests of this axis share, both tails counted. */
  falseAlerts: number;
  kFa: number;
}

/** What the monitor chose to watch. The reference takes it as given; `unaccountedRisk` judges the choice. */
export interface Monitored {
  faults: readonly Fault[];
  excluded: readonly string[];
  /** Includes `pAdded`. */
  pNotMonitored: number;
  pAdded: number;
}

export function modeOf(errors: Pick<AxisProblem, "varInt" | "biasInt">, prior: number, coefficients: Vector): Mode {
  return {
    prior,
    coefficients,
    sigmaM: sigmaOf(coefficients, errors.varInt),
    biasM: biasOf(coefficients, errors.biasInt),
  };
}

export function budgetOf(request: RequestSettings): Budget {
  return { ...DEFAULT_BUDGET, ...request.budget };
}

export function pConstOf({ pConst, faults }: RequestSettings, letter: string): number {
  const unstated = letter === "G" ? 1e-8 : 2e-4;
  return pConst?.[letter] ?? (faults ? 0 : unstated);
}

/** The part of the integrity budget that one solution takes: that of all in view, or that of a candidate for exclusion. */
function rhoOf(request: GeometryRequest, isCandidate: boolean): number {
  const { exclusion, convention, satellites } = request;
  if (!exclusion) return 1;
  const likely = constellationsOf(satellites).filter((letter) => pConstOf(request, letter) > CANDIDATE_PRIOR);
  const candidates = satellites.length + likely.length;
  if (convention !== "tight") return 1 / (candidates + 1);
  return isCandidate ? 1 / (2 * candidates) : 1 / 2;
}

/** The factor on R. */
export function riskShare(request: GeometryRequest, { excluded, pNotMonitored, pAdded }: Monitored): number {
  const { pHmiVert, pHmiHor } = budgetOf(request);
  const rho = rhoOf(request, excluded.length > 0);
  const setAside = request.convention === "paper" ? 0 : pNotMonitored - pAdded;
  return rho * (1 - setAside / (pHmiVert + pHmiHor)) - pAdded / (pHmiVert + pHmiHor);
}

/** East, north and up. Throws where the position, or a mode that is said to be monitored, has no solution. */
export function axisProblems(request: GeometryRequest, monitored: Monitored): AxisProblem[] {
  const { satellites: sky, convention = "add" } = request;
  const errors = {
    varInt: sky.map((s) => s.varInt),
    varAcc: sky.map((s) => s.varAcc),
    biasInt: sky.map((s) => s.biasInt),
    biasAcc: sky.map((s) => s.biasAcc ?? 0),
  };
  const solve = (variances: Vector, fault?: Fault): number[][] => {
    const found = solution(sky, variances, monitored.excluded, fault);
    if (!found) throw new Error(`there is no solution for ${fault ? JSON.stringify(fault) : "the whole sky"}`);
    return found;
  };
  const baseline = solve(convention === "paper" ? errors.varAcc : errors.varInt);
  const faults = convention === "paper" ? [{ prior: 1, satellites: [] }, ...monitored.faults] : monitored.faults;
  const subsets = faults.map((fault) => solve(errors.varInt, fault));
  const budget = budgetOf(request);
  return AXIS_NAMES.map((_, axis) => {
    const falseAlerts = (axis === UP ? budget.pFaVert : budget.pFaHor / 2) / budget.nEs;
    const modes = faults.map(({ prior }, i) => modeOf(errors, prior, subsets[i][axis]));
    return {
      convention,
      ...errors,
      baseline: baseline[axis],
      modes,
      risk: ((axis === UP ? budget.pHmiVert : budget.pHmiHor / 2) / budget.nEs) * riskShare(request, monitored),
      falseAlerts,
      kFa: upperTailInverse(falseAlerts / (2 * modes.length)),
    };
  });
}
