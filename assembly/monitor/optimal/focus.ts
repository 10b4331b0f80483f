/** Builds the search's model and basis from the modes that carry weight near the present s. */
import { larger, smaller, square } from "../../math/elementary";
import { roughUpperTailInverse, upperTail } from "../../math/gaussian";
import { axis } from "../levels/axis";
import { risk } from "../levels/level";
import { FAULT_FREE, isPaper, modes } from "../faults/modes";
import { writeSubsetCoefficients } from "../faults/subsets";
import { sky, spare } from "../position/sky";
import { choiceCount, chooseModes, choices, learnFromSearch, Role, surveyModes } from "./choose";
import { beginLine, placeOnLine } from "./line";
import { restartBasis, space, toPoint } from "./space";
import { MAX_TERMS, model, solveModel, termAt, weighTerms } from "./terms";
import { projectOnNewest, ROUNDING_M } from "./widen";

/** This many sigmas below where it would use up the budget, a term takes at most 0.3% of it. */
const FAR_SIGMAS = 3.0;

/** The level may fall by this share of itself, beyond the second most demanding mode. */
const REACH_SHARE = 0.04;
/** And by this share beyond what an earlier model promised. A third round would cost more than the extra terms. */
const SECOND_REACH_SHARE = 0.075;
/** Less of R than this, left unspent, is not worth solving the model again for. */
const NOTABLE_SHARE = 0.02;
const WALL_Z = 3.0;
/** A wall costs about half its width. This is a share of the level. */
const WALL_WIDTH_SHARE = 0.003;

function addTerm(index: i32): void {
  const mode = modes.at(index);
  const term = termAt(model.count++);
  term.weight = mode.weight;
  term.sigmaM = mode.sigmaM;
  term.biasM = mode.biasM;
  term.farZ = Infinity;
  term.limitsEmt = mode.countsForEmt && isFinite(axis.emtMaxM);
  term.mode = <u16>index;
  if (index == FAULT_FREE && !isPaper()) {
    term.stretch = 0;
    term.distanceM = 0;
    return;
  }
  term.stretch = 1 + mode.separationBiasM / larger(axis.kFa * mode.separationSigmaM, ROUNDING_M);
  writeSubsetCoefficients(mode, axis.index);
  toPoint(spare);
  const point = term.point;
  let lengthM2 = square(ROUNDING_M);
  for (let k = 0, count = sky.count; k < count; k++) {
    point[k] = spare[k];
    lengthM2 += square(point[k]);
  }
  term.outsideM2 = lengthM2;
  if (space.dimensions > 0) projectOnNewest(term);
}

/** Keeps the level above a mode's offset, as a narrow term that would take the whole budget there. */
function addWall(index: i32, levelM: f64): void {
  addTerm(index);
  const wall = termAt(model.count - 1);
  wall.weight = model.risk / upperTail(WALL_Z);
  wall.sigmaM = WALL_WIDTH_SHARE * levelM;
  wall.biasM -= WALL_Z * wall.sigmaM;
}

/** From the present s and its mode table. */
function buildModel(levelM: f64, reachM: f64): void {
  chooseModes(levelM, smaller(reachM, 2 * sqrt(space.radiusM2)));
  restartBasis();
  model.count = 0;
  addTerm(FAULT_FREE);
  for (let i = 0; i < choiceCount && model.count < MAX_TERMS; i++) {
    const index = <i32>choices.at(i).mode;
    addTerm(index);
    if (modes.at(index).role == Role.Walled && model.count < MAX_TERMS) addWall(index, levelM);
  }
  beginLine(true);
  placeOnLine(0);
}

function setTermRanges(): void {
  for (let i = 0; i < model.count; i++) {
    const term = termAt(i);
    if (i > 0 && term.weight == termAt(i - 1).weight) term.aloneZ = termAt(i - 1).aloneZ;
    else term.aloneZ = term.weight > 2 * model.risk ? roughUpperTailInverse(model.risk / term.weight) : -Infinity;
    term.farZ = <f32>(larger(term.aloneZ, 0) + FAR_SIGMAS);
  }
}

/** The first model, where the level is `levelM`. The modes that it leaves out keep the risk that they have now. */
export function focus(levelM: f64): void {
  buildModel(levelM, surveyModes(levelM) + REACH_SHARE * levelM);
  model.levelM = levelM;
  const unspent = isPaper() ? 0 : risk.unspent;
  model.risk = weighTerms() + unspent;
  setTermRanges();
  if (unspent > NOTABLE_SHARE * model.risk) solveModel(levelM);
}

/** A new model, with the modes that stood in the way of the level that the last one promised. */
export function refocus(): void {
  learnFromSearch();
  buildModel(model.levelM, SECOND_REACH_SHARE * model.levelM);
  setTermRanges();
  solveModel(model.levelM);
}
