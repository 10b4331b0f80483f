/**
 * The paper's VPL(x) sums over every mode, but near any x only a few have an h_i to speak of. This file decides which
 * modes the search must see. It also handles the ADD's Q, which steps from a half to 1 where the level passes below a
 * mode's offset T + B: the paper's derivatives do not show that step. A wrong choice can cost some of the gain, and
 * nothing else.
 */
import { Ranking } from "../../math/ranking";
import { INFINITY, larger, log, smaller, square, upperTailInverse } from "../../math/single";
import { FAULT_FREE, FIRST_FAULT } from "../faults/modes";
import { Equation, isPaper, Term } from "../levels/equation";
import { pay } from "../work/account";
import { CROSSING } from "../work/costs";
import { MAX_TERMS, Model } from "./model";

/** A mode is left out if w exp(-z^2 / 2) would stay below e^this times R. */
const LEAST_SCORE: f32 = -3.5;
/** Puts a mode ahead of all that are ranked by their risk. */
const MUST_SCORE: f32 = 1000;
const LEAST_KEPT_SHARE: f32 = 0.02;
/** Holding the level above an offset costs about this share of the depth by which it would have passed below. */
const WALL_COST_SHARE: f32 = 0.4;
/** Bounds the modes given up in one round. Few priors fit into R. */
const MAX_GIVEN_UP = 8;

export const enum Role {
  Unknown,
  /** It carried weight in an earlier model, and would again if it were left out. */
  Pulls,
  /** Under the ADD, its offset is beyond the level, so it costs its whole prior and a lower level cannot raise that. */
  Spent,
  /** Under the ADD, a lower level would cross its offset, where Q steps from a half to 1. */
  Walled,
}

/** A term's weight as the model has it: over R. */
@inline
export function weightOf(equation: Equation, index: i32): f32 {
  return <f32>equation.weightAt(index) / <f32>equation.risk;
}


@inline
function marginOf(term: Term, levelM: f32): f32 {
  return levelM - <f32>term.thresholdM - <f32>term.biasM;
}

/** `reachM` is how much a mode's offset may be expected to gain on the level. One term is left for the fault-free mode. */
export function chooseModes(equation: Equation, levelM: f32, reachM: f32, choices: Ranking): void {
  const emtMaxM = <f32>equation.emtMaxM;
  let lastWeight: f32 = -1;
  let logWeight: f32 = 0;
  choices.count = 0;
  for (let i = FIRST_FAULT; i < equation.count; i++) {
    const term = equation.at(i);
    const weight = weightOf(equation, i);
    if (weight != lastWeight) logWeight = log(weight);
    lastWeight = weight;
    const marginM = marginOf(term, levelM);
    const sigmaM = <f32>term.sigmaM;
    const beyondEmtM = <f32>term.thresholdM - emtMaxM;
    const scoreInReach = logWeight - square(larger(marginM - reachM, 0) / sigmaM) / 2;
    let score = logWeight - square(larger(marginM, 0) / sigmaM) / 2;
    if (term.role == Role.Pulls || term.role == Role.Walled) score = MUST_SCORE - marginM;
    else if (term.countsForEmt && beyondEmtM + reachM > 0) score = larger(score, beyondEmtM);
    else if (!(term.role == Role.Unknown && scoreInReach > LEAST_SCORE)) continue;
    choices.offer(i, score, 0, MAX_TERMS - 1);
  }
}

/** Sorts out the modes that are spent, and returns how far the level lies above the second most demanding mode. */
export function surveyModes(levelM: f32, equation: Equation): f32 {
  let nearestM = INFINITY;
  let secondM = INFINITY;
  let lastWeight: f32 = 0;
  let z: f32 = 0;
  for (let i = 0; i < equation.count; i++) {
    const term = equation.at(i);
    const marginM = marginOf(term, levelM);
    term.role = <u16>(marginM <= 0 && !isPaper() ? Role.Spent : Role.Unknown);
    const weight = weightOf(equation, i);
    if (weight <= 2) continue;
    if (weight != lastWeight) z = upperTailInverse(<f32>1 / weight);
    lastWeight = weight;
    const gapM = marginM - z * <f32>term.sigmaM;
    secondM = smaller(secondM, larger(gapM, nearestM));
    nearestM = smaller(nearestM, gapM);
  }
  return secondM;
}

/** The mode whose offset is furthest beyond the level, among those not yet spent or walled; else FAULT_FREE. */
function deepestCrossing(equation: Equation, levelM: f32): i32 {
  let deepest = FAULT_FREE;
  let leastMarginM: f32 = 0;
  for (let i = FIRST_FAULT; i < equation.count; i++) {
    const term = equation.at(i);
    if (term.role >= <u16>Role.Spent || !(marginOf(term, levelM) <= leastMarginM)) continue;
    leastMarginM = marginOf(term, levelM);
    deepest = i;
  }
  return deepest;
}

/** Each mode that has crossed is either given up, at the price of its whole prior, or walled off: whichever looks cheaper. */
function settleCrossings(model: Model, equation: Equation): void {
  const metresPerFold = model.risk * model.perPull;
  for (let count = 0; count < MAX_GIVEN_UP && pay(CROSSING, equation.count); count++) {
    const index = deepestCrossing(equation, model.levelM);
    const term = equation.at(index);
    const weight = weightOf(equation, index);
    if (index == FAULT_FREE || weight >= model.risk) break;
    const priceM = metresPerFold * log((model.risk - weight / 2) / (model.risk - weight));
    if (priceM > -WALL_COST_SHARE * marginOf(term, model.levelM)) break;
    term.role = <u16>Role.Spent;
    model.risk -= weight;
  }
  for (let i = FIRST_FAULT; i < equation.count; i++) {
    const term = equation.at(i);
    // A mode that alone exceeds the budget holds the level above its offset by itself.
    if (term.role != Role.Spent && marginOf(term, model.levelM) <= 0 && weightOf(equation, i) < model.risk * 2) {
      term.role = <u16>Role.Walled;
    }
  }
}

/** After a search, with the equation measured at its end: notes in the terms' roles what the next model must allow for. */
export function learnFromSearch(model: Model, equation: Equation): void {
  for (let i = FIRST_FAULT; i < model.count; i++) {
    const term = equation.at(model.at(i).mode);
    if (term.role == Role.Unknown && model.h(model.at(i)) > LEAST_KEPT_SHARE) term.role = <u16>Role.Pulls;
  }
  if (!isPaper()) settleCrossings(model, equation);
}
