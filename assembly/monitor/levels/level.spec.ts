import { Convention } from "../abi/generated";
import { UP } from "../abi/memory";
import { FAULT_FREE, FIRST_FAULT } from "../faults/modes";
import { equation, list, startRequest } from "../testing/skies";
import { protectionLevelM } from "./level";

const Q_OF_4 = 3.167124183311992e-5;
const Q_OF_533 = 4.910638333128532e-8;

function shape(index: i32, thresholdM: f64, biasM: f64, sigmaM: f64): void {
  equation.at(index).thresholdM = thresholdM;
  equation.at(index).biasM = biasM;
  equation.at(index).sigmaM = sigmaM;
}

/** With one fault of this prior, unless it is 0. */
function startModes(convention: Convention, risk: f64, prior: f64 = 0): void {
  startRequest(convention);
  list.clear();
  if (prior > 0) list.add(1, prior, false);
  equation.begin(UP, list, 1);
  equation.risk = risk;
  shape(FAULT_FREE, 0, 1, 2);
}

function expectJustAbove(rootM: f64): void {
  expect(protectionLevelM(equation)).toBeGreaterThanOrEqual(rootM);
  expect(protectionLevelM(equation)).toBeLessThan(rootM + 0.002);
}

describe("the protection level", () => {
  it("is the bias plus 5.33 sigma for the fault-free term alone", () => {
    startModes(Convention.Add, 2 * Q_OF_533);
    expectJustAbove(1 + 5.33 * 2);
  });

  it("counts one tail of a fault under the ADD", () => {
    startModes(Convention.Add, 2 * Q_OF_533 + 1e-3 * Q_OF_4, 1e-3);
    shape(FIRST_FAULT, 3, 0.66, 2);
    expectJustAbove(11.66);
  });

  it("counts both under the paper", () => {
    startModes(Convention.Paper, 2 * Q_OF_533 + 2e-3 * Q_OF_4, 1e-3);
    shape(FIRST_FAULT, 3, 0.66, 2);
    expectJustAbove(11.66);
  });

  it("stops on the step where the ADD's Q becomes 1", () => {
    startModes(Convention.Add, 1e-7, 1.5e-7);
    shape(FIRST_FAULT, 490, 10, 100);
    expectJustAbove(500);
  });
});
