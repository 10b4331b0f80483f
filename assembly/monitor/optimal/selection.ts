/**
 * Sets up the paper's problem (its Equation 1.6) near one s. Its VPL(x) sums over every mode, but near any x only a few
 * have an h_i to speak of. Those are selected, and the others keep the risk that they have at s. The selection also
 * handles the ADD's Q, which steps from a half to 1 where the level passes below a mode's offset T + B: the paper's
 * derivatives do not show that step. A wrong choice can cost some of the gain, and nothing else.
 */
import { PLACE_BYTES, Ranking } from "../../math/ranking";
import { INFINITY, larger, log, smaller, square, upperTailInverse } from "../../math/single";
import { Vector } from "../../math/views";
import { SPARE_VECTOR } from "../abi/memory";
import { FAULT_FREE, FIRST_FAULT } from "../faults/modes";
import { fitOf, subsetCoefficients } from "../faults/subsets";
import { Equation, isPaper, Term } from "../levels/equation";
import { pay } from "../work/account";
import { CROSSING, MODEL_TERM } from "../work/costs";
import { faultFree } from "./fault-free";
import { g, line } from "./line-search";
import { MAX_TERMS, model, ModelTerm } from "./model";
import { projectOnNewest, SINGULAR_RADIUS_M } from "./search";
import { space } from "./space";

/** A mode is left out if w exp(-z^2 / 2) would stay below e^this times R. */
const LEAST_SCORE: f32 = -3.5;
/** Puts a mode ahead of all that are ranked by their risk. */
const MUST_SCORE: f32 = 1000;
const LEAST_ACTIVE_H: f32 = 0.02;
/** Holding the level above an offset costs about this share of the depth by which it would have passed below. */
const CONSTRAINT_COST_SHARE: f32 = 0.4;
/** Bounds the modes given up in one round. Few priors fit into R. */
const MAX_GIVEN_UP = 8;

const enum Role {
  Unknown,
  /** It carried weight in an earlier model, and would again if it were left out. */
  Active,
  /** Under the ADD, its offset is beyond the level, so it costs its whole prior and a lower level cannot raise that. */
  Saturated,
  /** Under the ADD, a lower level would cross its offset, where Q steps from a half to 1. */
  Constrained,
}

/** A term's weight as the model has it: over R. */
@inline
function weightOf(equation: Equation, index: i32): f32 {
  return <f32>equation.weightAt(index) / <f32>equation.risk;
}

function marginOf(term: Term, levelM: f32): f32 {
  return levelM - <f32>term.thresholdM - <f32>term.biasM;
}

/** `reachM` is how much a mode's offset may be expected to gain on the level. One term is left for the fault-free mode. */
function chooseModes(equation: Equation, levelM: f32, reachM: f32): void {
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
    if (term.role == Role.Active || term.role == Role.Constrained) score = MUST_SCORE - marginM;
    else if (term.countsForEmt && beyondEmtM + reachM > 0) score = larger(score, beyondEmtM);
    else if (!(term.role == Role.Unknown && scoreInReach > LEAST_SCORE)) continue;
    choices.offer(i, score, 0, MAX_TERMS - 1);
  }
}

/** Sorts out the modes that are saturated, and returns how far the level lies above the second most demanding mode. */
function surveyModes(levelM: f32, equation: Equation): f32 {
  let nearestM = INFINITY;
  let secondM = INFINITY;
  let lastWeight: f32 = 0;
  let z: f32 = 0;
  for (let i = 0; i < equation.count; i++) {
    const term = equation.at(i);
    const marginM = marginOf(term, levelM);
    term.role = <u16>(marginM <= 0 && !isPaper() ? Role.Saturated : Role.Unknown);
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

/** The mode whose offset is furthest beyond the level, among those not yet saturated or constrained; else FAULT_FREE. */
function deepestCrossing(equation: Equation, levelM: f32): i32 {
  let deepest = FAULT_FREE;
  let leastMarginM: f32 = 0;
  for (let i = FIRST_FAULT; i < equation.count; i++) {
    const term = equation.at(i);
    if (term.role >= <u16>Role.Saturated || !(marginOf(term, levelM) <= leastMarginM)) continue;
    leastMarginM = marginOf(term, levelM);
    deepest = i;
  }
  return deepest;
}

/** Each mode that has crossed is either given up, at the price of its whole prior, or constrained: whichever looks cheaper. */
function settleCrossings(equation: Equation): void {
  const metresPerLogRisk = model.risk * model.perHDenominator;
  for (let count = 0; count < MAX_GIVEN_UP && pay(CROSSING, equation.count); count++) {
    const index = deepestCrossing(equation, model.levelM);
    const term = equation.at(index);
    const weight = weightOf(equation, index);
    if (index == FAULT_FREE || weight >= model.risk) break;
    const priceM = metresPerLogRisk * log((model.risk - weight / 2) / (model.risk - weight));
    if (priceM > -CONSTRAINT_COST_SHARE * marginOf(term, model.levelM)) break;
    term.role = <u16>Role.Saturated;
    model.risk -= weight;
  }
  for (let i = FIRST_FAULT; i < equation.count; i++) {
    const term = equation.at(i);
    // A mode that alone exceeds the budget holds the level above its offset by itself.
    if (term.role != Role.Saturated && marginOf(term, model.levelM) <= 0 && weightOf(equation, i) < model.risk * 2) {
      term.role = <u16>Role.Constrained;
    }
  }
}

/** After a search, with the equation measured at its end: notes in the terms' roles what the next model must allow for. */
function learnFromSearch(equation: Equation): void {
  for (let i = FIRST_FAULT; i < model.count; i++) {
    const term = equation.at(model.at(i).mode);
    if (term.role == Role.Unknown && model.h(model.at(i)) > LEAST_ACTIVE_H) term.role = <u16>Role.Active;
  }
  if (!isPaper()) settleCrossings(equation);
}

/** This many sigmas below where it would use up the budget, a term takes at most 0.3% of it. */
const FAR_SIGMAS: f32 = 3;

/** The level may fall by this share of itself, beyond the second most demanding mode. */
const REACH_SHARE: f32 = 0.04;
/** And by this share beyond what an earlier model promised. A third round would cost more than the extra terms. */
const SECOND_REACH_SHARE: f32 = 0.075;
/** Less of R than this, left unspent, is not worth solving the model again for. */
const NOTABLE_SHARE: f32 = 0.02;
const CONSTRAINT_Z: f32 = 3;
const TAIL_AT_CONSTRAINT: f32 = 1.349898e-3;
/** A constraint costs about half its width. This is a share of the level. */
const CONSTRAINT_WIDTH_SHARE: f32 = 0.003;

const choices = changetype<Ranking>(memory.data(offsetof<Ranking>() + MAX_TERMS * PLACE_BYTES));
const subset = changetype<Vector>(SPARE_VECTOR);

function addTerm(equation: Equation, index: i32): ModelTerm {
  const measured = equation.at(index);
  const term = model.at(model.count++);
  term.weight = weightOf(equation, index);
  term.sigmaM = <f32>measured.sigmaM;
  term.biasM = <f32>measured.biasM;
  term.farZ = INFINITY;
  term.thresholdMaxM = measured.countsForEmt ? <f32>equation.emtMaxM : INFINITY;
  term.mode = index;
  if (index == FAULT_FREE && !isPaper()) {
    term.alpha = 0;
    term.distanceM = 0;
    return term;
  }
  const distanceM = larger(<f32>equation.kFa * measured.separationSigmaM, SINGULAR_RADIUS_M);
  term.alpha = measured.kShare + measured.separationBiasM / distanceM;
  subsetCoefficients(equation.list.at(index), fitOf(equation.list, index), equation.axis, subset);
  term.outsideM2 = space.toPoint(subset, term.point) + square(SINGULAR_RADIUS_M);
  if (space.dimensions > 0) projectOnNewest(term);
  return term;
}

/** Turns a mode's term into a narrow one that would take the whole budget at its offset, and so keeps the level above. */
function makeConstraint(term: ModelTerm): void {
  term.weight = model.risk / TAIL_AT_CONSTRAINT;
  term.sigmaM = CONSTRAINT_WIDTH_SHARE * model.levelM;
  term.biasM -= CONSTRAINT_Z * term.sigmaM;
}

/** At the model's level, from s and the equation that was measured there. */
function buildModel(equation: Equation, s: Vector, reachM: f32): void {
  chooseModes(equation, model.levelM, smaller(reachM, sqrt(space.radiusM2) * 2));
  space.restart(s);
  if (!isPaper()) faultFree.startAt(s);
  model.count = 0;
  addTerm(equation, FAULT_FREE);
  for (let i = 0; i < choices.count && model.count < MAX_TERMS && pay(MODEL_TERM); i++) {
    const index = <i32>choices.itemAt(i);
    addTerm(equation, index);
    if (equation.at(index).role != Role.Constrained || model.count == MAX_TERMS || !pay(MODEL_TERM)) continue;
    makeConstraint(addTerm(equation, index));
  }
  // A line with no g only places the terms at x.
  g.clear(space.dimensions);
  line.begin();
}

function setTermRanges(): void {
  for (let i = 0; i < model.count; i++) {
    const term = model.at(i);
    if (i > 0 && term.weight == model.at(i - 1).weight) term.aloneZ = model.at(i - 1).aloneZ;
    else term.aloneZ = term.weight > model.risk * 2 ? upperTailInverse(model.risk / term.weight) : -INFINITY;
    term.farZ = larger(term.aloneZ, 0) + FAR_SIGMAS;
  }
}

/** The first model, at an s whose level is `levelM`. */
export function buildFirstModel(equation: Equation, s: Vector, levelM: f32): void {
  model.levelM = levelM;
  buildModel(equation, s, surveyModes(levelM, equation) + REACH_SHARE * levelM);
  const unspent: f32 = isPaper() ? 0 : <f32>equation.unspent / <f32>equation.risk;
  model.risk = model.weigh() + unspent;
  setTermRanges();
  if (unspent > NOTABLE_SHARE * model.risk) model.solve(levelM);
}

/** A new model, with the modes that stood in the way of the level that the last one promised. */
export function rebuildModel(equation: Equation, s: Vector): void {
  learnFromSearch(equation);
  buildModel(equation, s, SECOND_REACH_SHARE * model.levelM);
  setTermRanges();
  model.solve(model.levelM);
}
