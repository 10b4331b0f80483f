import { square } from "../../math/elementary";
import { upperTail } from "../../math/gaussian";
import { SymmetricMatrix } from "../../math/symmetric";
import { SingleVector, Vector } from "../../math/views";
import { expectNear } from "../../testing/near";
import { Convention } from "../abi/generated";
import { request, UP } from "../abi/memory";
import { listAllInViewFaults } from "../faults/fault-list";
import { forgetFits } from "../faults/subsets";
import { baselineCoefficients, firstTested } from "../levels/equation";
import { protectionLevelM } from "../levels/level";
import { measureModes } from "../levels/separation";
import { accuracyFit } from "../position/least-squares";
import { accuracyWeights, satellites, sky, SKY_VECTOR_BYTES } from "../position/sky";
import { addConstellation, equation, list, loadRequest, startRequest } from "../testing/skies";
import { HESSIAN_BYTES, writeGradient, writeHessian } from "./derivatives";
import { g, line } from "./line-search";
import { model } from "./model";
import { minimiseByNewton } from "./newton";
import { growBasis, search } from "./search";
import { buildFirstModel } from "./selection";
import { POINT_BYTES, space } from "./space";

const STEP_M = 0.002;

const gradient = changetype<SingleVector>(memory.data(POINT_BYTES));
const hessian = changetype<SymmetricMatrix>(memory.data(HESSIAN_BYTES));
const s = changetype<Vector>(memory.data(SKY_VECTOR_BYTES));
/** From x, in the basis. */
const move = changetype<Vector>(memory.data(2 * POINT_BYTES));

function settle(t: f32): void {
  line.place(t);
  for (let pass = 0; pass < 4; pass++) model.solve(model.levelM);
}

/** One iteration in, where several terms carry weight and x is away from every singular point. */
function reachGeneralPoint(convention: Convention): void {
  startRequest(convention);
  addConstellation(0, 8, 0);
  addConstellation(1, 7, 0);
  request.maxIterations = 1;
  // Rare enough faults give the fault-free term real weight.
  for (let k = 0; k < request.satelliteCount; k++) request.satellites(k).geometry.pSat = 1e-6;
  loadRequest();
  listAllInViewFaults(1, list);
  forgetFits();
  accuracyFit.solve(accuracyWeights, sky.used);
  equation.begin(UP, list, 1);
  baselineCoefficients(UP, s);
  measureModes(s, equation);
  search.iterations = 0;
  search.damping = 1;
  space.open(equation);
  buildFirstModel(equation, s, <f32>protectionLevelM(equation));
  minimiseByNewton();
  space.writeCoefficients(s);
  for (let i = 0; i < model.count; i++) model.at(i).farZ = Infinity;
  g.clear(space.dimensions);
  line.begin();
  settle(0);
  growBasis();
  writeGradient(gradient);
  writeHessian(gradient, hessian);
}

/** The ADD's fault-free term at x + move, with |s_k| rounded off as the search has it. */
function faultFreeZ(levelM: f64): f64 {
  let varianceM2 = 0.0;
  let biasM = 0.0;
  for (let k = 0; k < sky.count; k++) {
    let coefficient = s[k];
    for (let j = 0; j < space.dimensions; j++) {
      coefficient += move[j] * space.basis(j)[k] * space.coefficientPerMetre[k];
    }
    varianceM2 += square(coefficient) * satellites.at(k).varIntM2;
    biasM += Math.hypot(coefficient, 0.01) * satellites.at(k).biasIntM;
  }
  return (levelM - biasM) / sqrt(varianceM2);
}

function plainRisk(levelM: f64): f64 {
  let risk = firstTested() > 0 ? upperTail(faultFreeZ(levelM)) * model.at(0).weight : 0;
  for (let i = firstTested(); i < model.count; i++) {
    const term = model.at(i);
    let distanceM2 = <f64>term.outsideM2;
    for (let j = 0; j < space.dimensions; j++) distanceM2 += square(move[j] + space.x[j] - term.a[j]);
    risk += upperTail((levelM - sqrt(distanceM2) * term.alpha - term.biasM) / term.sigmaM) * term.weight;
  }
  return risk;
}

/** The model's level at x + move, by bisection in double precision. */
function plainLevelM(): f64 {
  let levelM = 50.0;
  for (let stepM = 25.0; stepM > 1e-14; stepM /= 2) levelM += plainRisk(levelM) > model.risk ? stepM : -stepM;
  return levelM;
}

/** So many steps along the basis vectors i and j from x. */
function levelAt(i: i32, stepsI: f64, j: i32, stepsJ: f64): f64 {
  move.clear(space.dimensions);
  move[i] += stepsI * STEP_M;
  move[j] += stepsJ * STEP_M;
  return plainLevelM();
}

function checkDerivatives(convention: Convention): void {
  reachGeneralPoint(convention);
  expect(space.dimensions).toBeGreaterThan(2);
  for (let i = 0; i < space.dimensions; i++) {
    expectNear(gradient[i], (levelAt(i, 1, i, 0) - levelAt(i, -1, i, 0)) / (2 * STEP_M), 1e-4, "gradient");
    for (let j = 0; j <= i; j++) {
      const corners = levelAt(i, 1, j, 1) - levelAt(i, 1, j, -1) - levelAt(i, -1, j, 1) + levelAt(i, -1, j, -1);
      // The Hessian leaves out terms with under a thousandth of the weight.
      expectNear(hessian.row(i)[j], corners / (4 * STEP_M * STEP_M), 5e-3, "Hessian");
    }
  }
  expect(hessian.row(0)[0]).toBeGreaterThan(0.1);
}

function objectiveAt(t: f64): f64 {
  let roomM2 = <f64>space.radiusM2;
  for (let j = 0; j < space.dimensions; j++) {
    move[j] = -t * g[j];
    roomM2 -= square(move[j] + space.x[j]);
  }
  return plainLevelM() - 0.01 * Math.log(roomM2);
}

describe("the derivatives of VPL(x)", () => {
  it("match finite differences under the paper's convention", () => checkDerivatives(Convention.Paper));

  it("match them under the ADD's, whose fault-free term moves with s", () => {
    checkDerivatives(Convention.Add);
    expect(model.h(model.at(0))).toBeGreaterThan(0.05);
  });

  it("match them along a line, barrier included", () => {
    reachGeneralPoint(Convention.Paper);
    for (let j = 0; j < space.dimensions; j++) g[j] = <f32>(0.3 - <f64>j * 0.2);
    line.begin();
    settle(0.5);
    line.assess();
    const behind = objectiveAt(0.5 - STEP_M);
    const ahead = objectiveAt(0.5 + STEP_M);
    expectNear(line.slope, (ahead - behind) / (2 * STEP_M), 1e-5, "slope");
    expectNear(line.curvature, (ahead - 2 * objectiveAt(0.5) + behind) / (STEP_M * STEP_M), 1e-3, "curvature");
  });

  it("are those of a model that agrees with the whole equation", () => {
    reachGeneralPoint(Convention.Add);
    measureModes(s, equation);
    expectNear(model.levelM, protectionLevelM(equation), 0.02);
  });
});
