/** Decides which modes the search must see. A wrong choice can cost some of the gain, and nothing else. */
import { larger, log, smaller, square } from "../../math/elementary";
import { roughUpperTailInverse } from "../../math/gaussian";
import { Table } from "../../math/views";
import { axis } from "../levels/axis";
import { FAULT_FREE, FIRST_FAULT, isPaper, modeList, modes } from "../faults/modes";
import { MAX_TERMS, model, termAt } from "./terms";

/** A mode is left out if w exp(-z^2 / 2) would stay below e^this times R. */
const LEAST_SCORE = -3.5;
/** Puts a mode ahead of all that are ranked by their risk. */
const MUST_SCORE = 1000.0;
const LEAST_KEPT_SHARE = 0.02;
/** Holding the level above an offset costs about this share of the depth by which it would have passed below. */
const WALL_COST_SHARE = 0.4;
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


@unmanaged
class Choice {
  score: f64;
  mode: i64;
}

export const choices = changetype<Table<Choice>>(memory.data(MAX_TERMS * offsetof<Choice>()));
export let choiceCount = 0;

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

/** `reachM` is how much a mode's offset may be expected to gain on the level. */
export function chooseModes(levelM: f64, reachM: f64): void {
  choiceCount = 0;
  let weight = 0.0;
  let logShare = -Infinity;
  for (let i = FIRST_FAULT; i < modeList.count; i++) {
    const mode = modes.at(i);
    if (mode.weight != weight) logShare = log(mode.weight / axis.risk);
    weight = mode.weight;
    const marginM = levelM - mode.offsetM;
    const scoreNow = logShare - 0.5 * square(larger(marginM, 0) / mode.sigmaM);
    const scoreInReach = logShare - 0.5 * square(larger(marginM - reachM, 0) / mode.sigmaM);
    if (mode.role == Role.Pulls || mode.role == Role.Walled) offer(i, MUST_SCORE - marginM);
    else if (mode.countsForEmt && mode.thresholdM + reachM > axis.emtMaxM)
      offer(i, larger(scoreNow, mode.thresholdM - axis.emtMaxM));
    else if (mode.role == Role.Unknown && scoreInReach > LEAST_SCORE) offer(i, scoreNow);
  }
}

/** Sorts out the modes that are spent, and returns how far the level lies above the second most demanding mode. */
export function surveyModes(levelM: f64): f64 {
  let nearestM = Infinity;
  let secondM = Infinity;
  let weight = 0.0;
  let z = 0.0;
  for (let i = 0; i < modeList.count; i++) {
    const mode = modes.at(i);
    mode.role = <u8>(levelM <= mode.offsetM && !isPaper() ? Role.Spent : Role.Unknown);
    if (mode.weight <= 2 * axis.risk) continue;
    if (mode.weight != weight) z = roughUpperTailInverse(axis.risk / mode.weight);
    weight = mode.weight;
    const gapM = levelM - mode.offsetM - z * mode.sigmaM;
    secondM = smaller(secondM, larger(gapM, nearestM));
    nearestM = smaller(nearestM, gapM);
  }
  return secondM;
}

/** The mode whose offset is furthest beyond the level, among those not yet spent or walled; else FAULT_FREE. */
function deepestCrossing(levelM: f64): i32 {
  let deepest = FAULT_FREE;
  for (let i = FIRST_FAULT; i < modeList.count; i++) {
    const mode = modes.at(i);
    if (mode.role >= <u8>Role.Spent || mode.offsetM < levelM) continue;
    levelM = mode.offsetM;
    deepest = i;
  }
  return deepest;
}

/**
 * The ADD's Q steps from a half to 1 where the level passes below a mode's offset, which the model does not show.
 * Each mode that has crossed is either given up, at the price of its whole prior, or walled off: whichever looks cheaper.
 */
function settleCrossings(): void {
  const metresPerFold = model.risk * model.perPull;
  for (let count = 0; count < MAX_GIVEN_UP; count++) {
    const index = deepestCrossing(model.levelM);
    const mode = modes.at(index);
    if (index == FAULT_FREE || mode.weight >= model.risk) break;
    const priceM = metresPerFold * log((model.risk - mode.weight / 2) / (model.risk - mode.weight));
    if (priceM > WALL_COST_SHARE * (mode.offsetM - model.levelM)) break;
    mode.role = <u8>Role.Spent;
    model.risk -= mode.weight;
  }
  for (let i = FIRST_FAULT; i < modeList.count; i++) {
    const mode = modes.at(i);
    // A mode that alone exceeds the budget holds the level above its offset by itself.
    if (mode.role != Role.Spent && mode.offsetM >= model.levelM && mode.weight < 2 * model.risk)
      mode.role = <u8>Role.Walled;
  }
}

/** After a search, with the mode table at its end: notes what the next model must allow for. */
export function learnFromSearch(): void {
  for (let i = FIRST_FAULT; i < model.count; i++) {
    const mode = modes.at(termAt(i).mode);
    if (mode.role == Role.Unknown && termAt(i).share > LEAST_KEPT_SHARE) mode.role = <u8>Role.Pulls;
  }
  if (!isPaper()) settleCrossings();
}
