import { Convention } from "../abi/generated";
import { startRequest } from "../testing/skies";
import { axis } from "./axis";
import { protectionLevelM } from "./level";
import { addMode, clearModes, FAULT_FREE, Mode, modes } from "../faults/modes";

const Q_OF_4 = 3.167124183311992e-5;
const Q_OF_533 = 4.910638333128532e-8;

function shape(mode: Mode, thresholdM: f64, biasM: f64, sigmaM: f64): void {
  mode.thresholdM = thresholdM;
  mode.biasM = biasM;
  mode.sigmaM = sigmaM;
}

function startModes(convention: Convention, risk: f64): void {
  startRequest(convention);
  clearModes();
  shape(modes.at(FAULT_FREE), 0, 1, 2);
  axis.risk = risk;
}

function expectJustAbove(rootM: f64): void {
  expect(protectionLevelM()).toBeGreaterThanOrEqual(rootM);
  expect(protectionLevelM()).toBeLessThan(rootM + 0.002);
}

describe("the protection level", () => {
  it("is the bias plus 5.33 sigma for the fault-free term alone", () => {
    startModes(Convention.Add, 2 * Q_OF_533);
    expectJustAbove(1 + 5.33 * 2);
  });

  it("counts one tail of a fault under the ADD", () => {
    startModes(Convention.Add, 2 * Q_OF_533 + 1e-3 * Q_OF_4);
    shape(addMode(1, 1e-3, true), 3, 0.66, 2);
    expectJustAbove(11.66);
  });

  it("counts both under the paper", () => {
    startModes(Convention.Paper, 2 * Q_OF_533 + 2e-3 * Q_OF_4);
    shape(addMode(1, 1e-3, true), 3, 0.66, 2);
    expectJustAbove(11.66);
  });

  it("stops on the step where the ADD's Q becomes 1", () => {
    startModes(Convention.Add, 1e-7);
    shape(addMode(1, 1.5e-7, false), 490, 10, 100);
    expectJustAbove(500);
  });
});
