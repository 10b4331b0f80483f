import { request } from "../abi/blocks";
import { Convention, MAX_FAULTS } from "../abi/generated";
import { sky } from "../position/sky";
import { fixPosition } from "../position/fix";
import { expectNear } from "../../testing/near";
import { addConstellation, loadRequest, startRequest } from "../testing/skies";
import { keepAllInViewFaults, listAllInViewFaults, listCandidateFaults } from "./fault-list";
import { FIRST_FAULT, modeList, modes } from "./modes";

function listFaults(first: i32, second: i32, pSat: f64, pConst: f64): void {
  startRequest(Convention.Add);
  addConstellation(0, first, pConst);
  addConstellation(1, second, pConst);
  for (let k = 0; k < first + second; k++) request.satellites(k).geometry.pSat = pSat;
  loadRequest();
  listAllInViewFaults();
}

function listedPrior(): f64 {
  let sum = 0.0;
  for (let i = FIRST_FAULT; i < modeList.count; i++) sum += modes.at(i).prior;
  return sum;
}

describe("the automatic fault list", () => {
  it("monitors the constellations and then the single satellites", () => {
    listFaults(8, 8, 1e-5, 1e-4);
    expect(modeList.count - FIRST_FAULT).toBe(18);
    expect(modes.at(1).satellites | modes.at(2).satellites).toBe(0xffff);
    expectNear(modes.at(3).prior, 1e-5 * Math.pow(1 - 1e-5, 15) * Math.pow(1 - 1e-4, 2), 1e-18);
    expect(modes.at(3).countsForEmt).toBe(true);
    expect(modeList.pNotMonitored).toBeLessThan(8e-8);
  });

  it("loses no probability when it runs out of room", () => {
    listFaults(16, 16, 1e-3, 0);
    expect(modeList.count - FIRST_FAULT).toBe(MAX_FAULTS);
    expectNear(listedPrior() + modeList.pNotMonitored, 1 - Math.pow(1 - 1e-3, 32), 1e-13);
  });

  it("charges a constellation that cannot be spared to the unmonitored risk", () => {
    listFaults(8, 0, 1e-5, 1e-4);
    expect(modeList.pNotMonitored).toBeGreaterThan(0.999e-4);
  });
});

describe("a candidate's fault list", () => {
  it("merges what is left of each mode, and charges what has no solution", () => {
    listFaults(8, 8, 1e-5, 1e-4);
    const pOtherConstellation = modes.at(1).prior;
    keepAllInViewFaults();
    fixPosition(0x00ff);
    listCandidateFaults();
    expect(sky.used).toBe(0x00ff);
    expect(modeList.count - FIRST_FAULT).toBe(8);
    expectNear(modeList.pAdded, pOtherConstellation, 1e-16);
  });
});
