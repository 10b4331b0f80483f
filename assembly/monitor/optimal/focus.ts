/**
 * Sets up the paper's problem (its Equation 1.6) near one s: a point a_i, a sigma_i and a B_i for each mode that was
 * chosen, and a basis that holds s. The modes that are left out keep the risk that they have at s.
 */
import { PLACE_BYTES, Ranking } from "../../math/ranking";
import { INFINITY, larger, smaller, square, upperTailInverse } from "../../math/single";
import { Vector } from "../../math/views";
import { SPARE_VECTOR } from "../abi/scratch";
import { FAULT_FREE } from "../faults/modes";
import { fitOf, writeSubset } from "../faults/subsets";
import { Equation, isPaper } from "../levels/equation";
import { pay } from "../work/account";
import { MODEL_TERM } from "../work/costs";
import { chooseModes, learnFromSearch, Role, surveyModes, weightOf } from "./choose";
import { Line, LINE_BYTES } from "./line";
import { MAX_TERMS, Model, ModelTerm } from "./model";
import { Search } from "./search";
import { projectOnNewest, ROUNDING_M } from "./widen";

/** This many sigmas below where it would use up the budget, a term takes at most 0.3% of it. */
const FAR_SIGMAS: f32 = 3;

/** The level may fall by this share of itself, beyond the second most demanding mode. */
const REACH_SHARE: f32 = 0.04;
/** And by this share beyond what an earlier model promised. A third round would cost more than the extra terms. */
const SECOND_REACH_SHARE: f32 = 0.075;
/** Less of R than this, left unspent, is not worth solving the model again for. */
const NOTABLE_SHARE: f32 = 0.02;
const WALL_Z: f32 = 3;
const TAIL_AT_WALL: f32 = 1.349898e-3;
/** A wall costs about half its width. This is a share of the level. */
const WALL_WIDTH_SHARE: f32 = 0.003;

const choices = changetype<Ranking>(memory.data(offsetof<Ranking>() + MAX_TERMS * PLACE_BYTES));
const subset = changetype<Vector>(SPARE_VECTOR);
/** Its g stays zero. */
const standstill = changetype<Line>(memory.data(LINE_BYTES));

function addTerm(equation: Equation, index: i32, search: Search): ModelTerm {
  const measured = equation.at(index);
  const term = search.model.at(search.model.count++);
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
  const distanceM = larger(<f32>equation.kFa * measured.separationSigmaM, ROUNDING_M);
  term.alpha = measured.kShare + measured.separationBiasM / distanceM;
  writeSubset(equation.list.at(index), fitOf(equation.list, index), equation.axis, subset);
  term.outsideM2 = search.space.toPoint(subset, term.point) + square(ROUNDING_M);
  if (search.space.dimensions > 0) projectOnNewest(search.space, term);
  return term;
}

/** Turns a mode's term into a narrow one that would take the whole budget at its offset, and so keeps the level above. */
function makeWall(model: Model, wall: ModelTerm): void {
  wall.weight = model.risk / TAIL_AT_WALL;
  wall.sigmaM = WALL_WIDTH_SHARE * model.levelM;
  wall.biasM -= WALL_Z * wall.sigmaM;
}

/** At the model's level, from s and the equation that was measured there. */
function buildModel(equation: Equation, s: Vector, reachM: f32, search: Search): void {
  const model = search.model;
  chooseModes(equation, model.levelM, smaller(reachM, sqrt(search.space.radiusM2) * 2), choices);
  search.space.restart(s);
  if (!isPaper()) search.faultFree.startAt(s);
  model.count = 0;
  addTerm(equation, FAULT_FREE, search);
  for (let i = 0; i < choices.count && model.count < MAX_TERMS && pay(MODEL_TERM); i++) {
    const index = <i32>choices.itemAt(i);
    addTerm(equation, index, search);
    if (equation.at(index).role != Role.Walled || model.count == MAX_TERMS || !pay(MODEL_TERM)) continue;
    makeWall(model, addTerm(equation, index, search));
  }
  standstill.begin(search);
}

function setTermRanges(model: Model): void {
  for (let i = 0; i < model.count; i++) {
    const term = model.at(i);
    if (i > 0 && term.weight == model.at(i - 1).weight) term.aloneZ = model.at(i - 1).aloneZ;
    else term.aloneZ = term.weight > model.risk * 2 ? upperTailInverse(model.risk / term.weight) : -INFINITY;
    term.farZ = larger(term.aloneZ, 0) + FAR_SIGMAS;
  }
}

/** The first model, at an s whose level is `levelM`. */
export function focus(equation: Equation, s: Vector, levelM: f32, search: Search): void {
  const model = search.model;
  model.levelM = levelM;
  buildModel(equation, s, surveyModes(levelM, equation) + REACH_SHARE * levelM, search);
  const unspent: f32 = isPaper() ? 0 : <f32>equation.unspent / <f32>equation.risk;
  model.risk = model.weigh() + unspent;
  setTermRanges(model);
  if (unspent > NOTABLE_SHARE * model.risk) model.solve(levelM);
}

/** A new model, with the modes that stood in the way of the level that the last one promised. */
export function refocus(equation: Equation, s: Vector, search: Search): void {
  const model = search.model;
  learnFromSearch(model, equation);
  buildModel(equation, s, SECOND_REACH_SHARE * model.levelM, search);
  setTermRanges(model);
  model.solve(model.levelM);
}
