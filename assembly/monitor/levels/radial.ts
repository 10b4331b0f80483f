/** The levels that count both tails of each mode: the tight convention's radius, and those of the caller's own position. */
import { larger, log, smaller, square } from "../../math/elementary";
import { upperTailInverse } from "../../math/gaussian";
import { PLACE_BYTES, Ranking } from "../../math/ranking";
import { Vector } from "../../math/views";
import { Estimator } from "../abi/generated";
import { EAST, FITS_ROOM_END, MAX_SHORT_MODES, NORTH, request, SCRATCH, SCRATCH_END } from "../abi/memory";
import {
  FAULT_FREE,
  FaultList,
  FIRST_FAULT,
  isFigureHorizontal,
  MAX_MODES,
  setFigure,
  wantsShares,
} from "../faults/modes";
import { isSingle } from "../faults/singles";
import { integrityWeights, satellites, sky } from "../position/sky";
import { pay } from "../work/account";
import { BIASES, DEMAND, FACES, FIGURE, PLANAR_MODE, RADIUS, TAILS } from "../work/costs";
import { Equation, EQUATION_BYTES, MIN_THRESHOLD_M } from "./equation";
import { FACE_BYTES, Faces } from "./faces";
import { ROUND_UP, shareOfRisk } from "./level";
import { DIRECTIONS, directions, RADIUS_PER_FACE } from "./polygon";
import * as planar from "./polygon";

/** A B_i is usually about this share of its bound. */
const USUAL_BIAS_SHARE = 0.7;
/** More than the error of either way to K. */
const K_ROUNDING = 2e-9;

/** By direction, what a mode's offset has beside its bias. */
const allowancesM = changetype<Vector>(memory.data(DIRECTIONS * sizeof<f64>()));
let hasBiases = false;

/** What one horizontal position achieves. */
@unmanaged
export class Radial {
  levelM: f64;
  /** The largest separation over its threshold. */
  testRatio: f64;
  /** R */
  risk: f64;
}

const MAX_DEMANDS = 19;
/** The faults that ask most of the last radius, with about what each would need alone. */
export const demands = changetype<Ranking>(memory.data(offsetof<Ranking>() + (MAX_DEMANDS + 1) * PLACE_BYTES));

/** A mode's tests contain the ellipse of K sigmas, and are 16 half-planes. Either bounds its false alerts. */
export function horizontalK(list: FaultList): f64 {
  const each = request.budget.pFaHor / (request.budget.nEs * larger(list.count - FIRST_FAULT, 1));
  return smaller(sqrt(-2 * log(each)), upperTailInverse(each / (2 * DIRECTIONS))) + K_ROUNDING;
}

/** Those of a short list lie behind what its axes share. */
function facesOf(list: FaultList): Faces {
  return changetype<Faces>(list.count <= MAX_SHORT_MODES ? FITS_ROOM_END : SCRATCH);
}

/** Returns how many sigma_i a B_i can be at most, by Cauchy and Schwarz. */
function beginFaces(list: FaultList, riskShare: f64, isRough: bool, faces: Faces): f64 {
  if (SCRATCH + offsetof<Faces>() + MAX_MODES * DIRECTIONS * FACE_BYTES > SCRATCH_END) ERROR("SCRATCH is too small");
  if (FITS_ROOM_END + offsetof<Faces>() + MAX_SHORT_MODES * DIRECTIONS * FACE_BYTES > SCRATCH_END)
    ERROR("SCRATCH is too small");
  faces.begin(list, DIRECTIONS, (riskShare * request.budget.pHmiHor) / request.budget.nEs, isRough);
  let sum = 0.0;
  for (let k = 0; k < sky.count; k++) sum += square(satellites.at(k).biasIntM) * integrityWeights[k];
  hasBiases = sum > 0;
  return sqrt(sum);
}

/** For a mode whose s_i have been written. */
function measureBiases(): void {
  if (hasBiases && pay(BIASES)) planar.sumSubsetBiases();
  else planar.biasesM.clear(DIRECTIONS);
}

/** For a mode that has been measured. Returns a level at which the mode has little weight. */
function addFaces(mode: i32, biasPerSigma: f64, faces: Faces): f64 {
  let largestM = 0.0;
  for (let j = 0; j < DIRECTIONS; j++) largestM = larger(largestM, allowancesM[j]);
  const sigmaM = planar.error.largestSigma;
  faces.turnTo(mode);
  const demandM = largestM + (USUAL_BIAS_SHARE * biasPerSigma + faces.notableZ) * sigmaM;
  // Most modes need no sum over their biases.
  if (faces.dismiss(DIRECTIONS, largestM + biasPerSigma * sigmaM, sigmaM) || !pay(FACES)) return demandM;
  if (hasBiases && isSingle(faces.list.at(mode), faces.list)) planar.measureSubset(faces.list, mode);
  measureBiases();
  for (let j = 0; j < DIRECTIONS; j++) {
    faces.add(allowancesM[j] + planar.biasesM[j], planar.error.sigmaAlong(directions.at(j)));
  }
  return demandM;
}

/** Tests the position with these coefficients, and finds its level. It takes the scratch area. */
export function measureRadial(list: FaultList, riskShare: f64, east: Vector, north: Vector, radial: Radial): void {
  if (!pay(RADIUS)) return;
  const k = horizontalK(list);
  radial.testRatio = 0;
  demands.count = 0;
  const ranks = request.estimator == Estimator.Optimal && request.budget.sigmaAccMaxHor > 0;
  planar.begin(list, east, north);
  const faces = facesOf(list);
  const biasPerSigma = beginFaces(list, riskShare, false, faces);
  for (let i = 0; i < list.count && pay(PLANAR_MODE); i++) {
    let testRatio = 0.0;
    planar.measure(list, i);
    for (let j = 0; j < DIRECTIONS; j++) {
      const u = directions.at(j);
      const biasM = sky.hasAccuracyBias ? planar.separationBiasesM[j] : 0;
      const thresholdM = larger(k * planar.separation.sigmaAlong(u) + biasM, MIN_THRESHOLD_M);
      const separationM = abs(u.east * planar.separationM[EAST] + u.north * planar.separationM[NORTH]);
      if (separationM > testRatio * thresholdM) testRatio = separationM / thresholdM;
      allowancesM[j] = thresholdM;
    }
    radial.testRatio = larger(testRatio, radial.testRatio);
    if (isFigureHorizontal()) setFigure(i, wantsShares() ? 0 : testRatio);
    const demandM = addFaces(i, biasPerSigma, faces);
    if (i != FAULT_FREE && ranks && pay(DEMAND)) demands.offer(i, <f32>demandM, 0, MAX_DEMANDS);
  }
  radial.risk = faces.wholeRisk;
  radial.levelM = RADIUS_PER_FACE * faces.levelM();
}

/** After `measureRadial`: measures one mode with its biases, and writes its s_i. */
export function measureWithBiases(list: FaultList, index: i32): void {
  if (sky.hasAccuracyBias || !list.at(index).satellites) planar.measure(list, index);
  else planar.measureSubset(list, index);
  measureBiases();
}

/** After `measureRadial`: each mode's figure becomes the sum of its faces' shares of the risk. */
export function explainRadius(list: FaultList, radial: Radial): void {
  const faces = facesOf(list);
  let share = 0.0;
  for (let i = 0; i < faces.count && pay(FIGURE); i++) {
    const mode = faces.owners[i];
    if (i > 0 && mode != faces.owners[i - 1]) share = 0;
    const marginM = radial.levelM / RADIUS_PER_FACE - faces.at(i).offsetM;
    share += shareOfRisk(faces.weightAt(i) / faces.wholeRisk, marginM, faces.at(i).sigmaM);
    setFigure(mode, share);
  }
}

/**
 * Whichever mode is true, the truth lies near its solution. So a position at `offsetM` from least squares, whose
 * coefficients these are, is bounded by its distance from those solutions. It takes the scratch area.
 */
export function ownHorizontalLevelM(
  list: FaultList,
  riskShare: f64,
  east: Vector,
  north: Vector,
  offsetM: Vector,
): f64 {
  if (!pay(RADIUS)) return Infinity;
  let excessM = 0.0;
  planar.begin(list, east, north);
  const faces = facesOf(list);
  const biasPerSigma = beginFaces(list, riskShare, true, faces);
  for (let i = 0; i < list.count && pay(PLANAR_MODE); i++) {
    planar.measure(list, i);
    const eastM = offsetM[EAST] + planar.separationM[EAST];
    const northM = offsetM[NORTH] + planar.separationM[NORTH];
    for (let j = 0; j < DIRECTIONS; j++) {
      const u = directions.at(j);
      allowancesM[j] = planar.separation.sigmaAlong(u);
      excessM = larger(excessM, abs(u.east * eastM + u.north * northM) - allowancesM[j]);
    }
    addFaces(i, biasPerSigma, faces);
  }
  return RADIUS_PER_FACE * (faces.levelM() + excessM * ROUND_UP);
}

/** The same vertically. `leastquares` is the vertical equation at that solution, and the position lies `offsetM` above it. */
export function ownVerticalLevelM(leastquares: Equation, offsetM: f64): f64 {
  if (SCRATCH + EQUATION_BYTES + offsetof<Faces>() + MAX_MODES * FACE_BYTES > SCRATCH_END)
    ERROR("SCRATCH is too small");
  if (!pay(TAILS, leastquares.count)) return Infinity;
  const faces = changetype<Faces>(SCRATCH + EQUATION_BYTES);
  let excessM = 0.0;
  faces.begin(leastquares.list, 1, leastquares.risk, true);
  for (let i = 0; i < leastquares.count; i++) {
    const term = leastquares.at(i);
    excessM = larger(excessM, abs(offsetM + term.separationM) - term.separationSigmaM);
    faces.turnTo(i);
    faces.add(term.biasM + term.separationSigmaM, term.sigmaM);
  }
  return faces.levelM() + excessM * ROUND_UP;
}
