import { request, UP } from "../abi/blocks";
import { Convention } from "../abi/generated";
import { beginAxis } from "../levels/axis";
import { listAllInViewFaults } from "../faults/fault-list";
import { protectionLevelM } from "../levels/level";
import { prepareMonitor, verdict } from "../solution/solution";
import { measureModes } from "../levels/separation";
import { expectNear } from "../../testing/near";
import { addConstellation, loadRequest, startRequest } from "../testing/skies";
import { differentiateLevel, gradient, hessian } from "./derivatives";
import { focus } from "./focus";
import { assessTrial, beginLine, g, line, placeOnLine } from "./line";
import { descend, resetIterations } from "./newton";
import { adoptPoint, openSpace, space } from "./space";
import { model, solveModel, termAt } from "./terms";
import { widenBasis } from "./widen";

const STEP_M = 0.002;

/** One iteration in, where several terms pull and x is away from every singular point. */
function reachGeneralPoint(convention: Convention): void {
  startRequest(convention);
  addConstellation(0, 8, 0);
  addConstellation(1, 7, 0);
  request.maxIterations = 1;
  // Rare enough faults give the fault-free term real weight.
  for (let k = 0; k < request.satelliteCount; k++) request.satellites(k).geometry.pSat = 1e-6;
  loadRequest();
  listAllInViewFaults();
  prepareMonitor(1);
  beginAxis(UP, verdict.riskShare);
  measureModes();
  openSpace();
  focus(protectionLevelM());
  resetIterations();
  descend();
  for (let i = 0; i < model.count; i++) termAt(i).farZ = Infinity;
  levelAt(0, 0, 0, 0);
  widenBasis();
  differentiateLevel();
}

function settle(t: f64): f64 {
  placeOnLine(t);
  for (let pass = 0; pass < 4; pass++) solveModel(model.levelM);
  return model.levelM;
}

/** The model's level, so many steps along the basis vectors i and j from x. */
function levelAt(i: i32, stepsI: f64, j: i32, stepsJ: f64): f64 {
  g.clear(space.dimensions);
  g[i] -= stepsI * STEP_M;
  g[j] -= stepsJ * STEP_M;
  beginLine(false);
  return settle(1);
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
  settle(t);
  assessTrial();
  return line.valueM;
}

describe("the derivatives of VPL(x)", () => {
  it("match finite differences under the paper's convention", () => checkDerivatives(Convention.Paper));

  it("match them under the ADD's, whose fault-free term moves with s", () => {
    checkDerivatives(Convention.Add);
    expect(termAt(0).share).toBeGreaterThan(0.05);
  });

  it("match them along a line, barrier included", () => {
    reachGeneralPoint(Convention.Paper);
    for (let j = 0; j < space.dimensions; j++) g[j] = 0.3 - 0.2 * j;
    beginLine(false);
    const behind = objectiveAt(0.5 - STEP_M);
    const ahead = objectiveAt(0.5 + STEP_M);
    const here = objectiveAt(0.5);
    expectNear(line.slope, (ahead - behind) / (2 * STEP_M), 1e-5, "slope");
    expectNear(line.bend, (ahead - 2 * here + behind) / (STEP_M * STEP_M), 1e-3, "bend");
  });

  it("are those of a model that agrees with the whole equation", () => {
    reachGeneralPoint(Convention.Add);
    adoptPoint();
    measureModes();
    expectNear(model.levelM, protectionLevelM(), 0.02);
  });
});
