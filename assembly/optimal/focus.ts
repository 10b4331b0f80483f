/** Chooses the modes that carry weight near the present s, and builds the search's model and basis from them. */
import { larger, log, square } from "../math/elementary";
import { roughUpperTailInverse } from "../math/gaussian";
import { Table } from "../math/views";
import { axis } from "../monitor/axis";
import { FAULT_FREE, FIRST_FAULT, isPaper, Mode, modeList, modes } from "../monitor/modes";
import { writeSubsetCoefficients } from "../monitor/subsets";
import { sky, spare } from "../position/sky";
import { beginLine, placeOnLine } from "./line";
import { restartBasis, space, toPoint } from "./space";
import { MAX_TERMS, model, termAt, weighTerms } from "./terms";
import { projectOnNewest, ROUNDING_M } from "./widen";

/** A mode is left out if w exp(-z^2 / 2) would stay below e^this times R. */
const LEAST_SCORE = -2.0;
/** This many sigmas below where it would use up the budget, a term takes at most 0.3% of it. */
const FAR_SIGMAS = 3.0;


@unmanaged
class Choice {
  score: f64;
  mode: i64;
}

const choices = changetype<Table<Choice>>(memory.data(MAX_TERMS * offsetof<Choice>()));
let choiceCount = 0;

/** Keeps the best, by falling score. One term is left for the fault-free mode. */
function offer(mode: i32, score: f64): void {
  let index = choiceCount;
  for (; index > 0 && choices.at(index - 1).score < score; index--) {
    choices.at(index).score = choices.at(index - 1).score;
    choices.at(index).mode = choices.at(index - 1).mode;
  }
  choices.at(index).score = score;
  choices.at(index).mode = mode;
  if (choiceCount < MAX_TERMS - 1) choiceCount++;
}

function chooseModes(levelM: f64, reachM: f64): void {
  choiceCount = 0;
  let weight = 0.0;
  let logShare = -Infinity;
  for (let i = FIRST_FAULT; i < modeList.count; i++) {
    const mode = modes.at(i);
    if (mode.weight != weight) logShare = log(mode.weight / axis.risk);
    weight = mode.weight;
    const marginM = levelM - mode.offsetM;
    const score = logShare - 0.5 * square(larger(marginM - reachM, 0) / mode.sigmaM);
    if (mode.countsForEmt && mode.thresholdM + reachM > axis.emtMaxM) offer(i, larger(score, 0) + mode.thresholdM);
    // Under the ADD, a mode whose offset is beyond the level costs its whole prior wherever x goes nearby.
    else if (score > LEAST_SCORE && (marginM > 0 || isPaper()))
      offer(i, logShare - 0.5 * square(marginM / mode.sigmaM));
  }
}

function addTerm(mode: Mode): void {
  const term = termAt(model.count++);
  term.weight = mode.weight;
  term.sigmaM = mode.sigmaM;
  term.biasM = mode.biasM;
  term.farZ = Infinity;
  term.limitsEmt = mode.countsForEmt && isFinite(axis.emtMaxM) ? 1 : 0;
  if (mode == modes.at(FAULT_FREE) && !isPaper()) {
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

/**
 * The mode table and `levelM` are those of the present s. `reachM` is how far a mode's offset may be expected to gain
 * on the level. The modes that are left out keep the risk that they have now.
 */
export function focus(levelM: f64, reachM: f64): void {
  chooseModes(levelM, reachM);
  restartBasis();
  model.count = 0;
  addTerm(modes.at(FAULT_FREE));
  for (let i = 0; i < choiceCount; i++) addTerm(modes.at(<i32>choices.at(i).mode));

  beginLine(true);
  placeOnLine(0);
  model.levelM = levelM;
  model.risk = weighTerms();
  for (let i = 0; i < model.count; i++) {
    const term = termAt(i);
    term.aloneZ = term.weight > 2 * model.risk ? roughUpperTailInverse(model.risk / term.weight) : -Infinity;
    term.farZ = <f32>(larger(term.aloneZ, 0) + FAR_SIGMAS);
  }
}
