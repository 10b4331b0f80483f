import { expectNear } from "../../testing/near";
import { Convention, MAX_FAULTS } from "../abi/generated";
import { request } from "../abi/memory";
import { fitSatellites } from "../position/fix";
import { sky } from "../position/sky";
import { addConstellation, addSatellite, list, loadRequest, startRequest } from "../testing/skies";
import { listAllInViewFaults, reduceToCandidate } from "./fault-list";
import { FAULT_FREE, FIRST_FAULT } from "./modes";

function listFaults(first: i32, second: i32, pSat: f64, pConst: f64): void {
  startRequest(Convention.Add);
  addConstellation(0, first, pConst);
  addConstellation(1, second, pConst);
  for (let k = 0; k < first + second; k++) request.satellites(k).geometry.pSat = pSat;
  loadRequest();
  listAllInViewFaults(1, list);
}

function listedPrior(): f64 {
  let sum = 0.0;
  for (let i = FIRST_FAULT; i < list.count; i++) sum += list.at(i).prior;
  return sum;
}

describe("the automatic fault list", () => {
  it("monitors the constellations and then the single satellites", () => {
    listFaults(8, 8, 1e-5, 1e-4);
    expect(list.count - FIRST_FAULT).toBe(18);
    expect(list.at(1).satellites | list.at(2).satellites).toBe(0xffff);
    expectNear(list.at(3).prior, 1e-5 * Math.pow(1 - 1e-5, 15) * Math.pow(1 - 1e-4, 2), 1e-18);
    expect(list.at(3).countsForEmt).toBe(true);
    expect(list.pNotMonitored).toBeLessThan(8e-8);
  });

  it("loses no probability when it runs out of room", () => {
    listFaults(8, 8, 1e-3, 0);
    expect(list.count - FIRST_FAULT).toBe(MAX_FAULTS);
    expectNear(listedPrior() + list.pNotMonitored, 1 - Math.pow(1 - 1e-3, 16), 1e-13);
  });

  it("loses no probability in groups, even with a constellation of one", () => {
    for (let second = 1; second <= 16; second += 15) {
      listFaults(16, second, 5e-5, 2e-4);
      expect(list.count).toBeLessThan(64);
      const pNone = Math.pow(1 - 5e-5, 16 + second) * Math.pow(1 - 2e-4, 2);
      expectNear(listedPrior() + list.pNotMonitored, 1 - pNone, 1e-15);
    }
  });

  it("charges a constellation that cannot be spared to the unmonitored risk", () => {
    listFaults(8, 0, 1e-5, 1e-4);
    expect(list.pNotMonitored).toBeGreaterThan(0.999e-4);
  });
});

describe("a candidate's fault list", () => {
  it("merges what is left of each mode, and charges what has no solution", () => {
    listFaults(8, 8, 1e-5, 1e-4);
    const pOtherConstellation = list.at(1).prior;
    fitSatellites(0x00ff);
    reduceToCandidate(list);
    expect(sky.used).toBe(0x00ff);
    expect(list.count - FIRST_FAULT).toBe(8);
    expectNear(list.pAdded, pOtherConstellation, 1e-16);
  });
});

describe("equally likely faults", () => {
  it("are listed by what they cost, whatever their order in the sky", () => {
    for (let costly = 0; costly < 7; costly++) {
      startRequest(Convention.Add);
      // The only one overhead carries the height.
      for (let k = 0; k < 7; k++) addSatellite(0, 51 * k, k == costly ? 90 : 10 + 3 * k);
      request.budget.pThres = 1.5e-5;
      request.budget.pHmiVert = 1e-4;
      loadRequest();
      listAllInViewFaults(1, list);
      expect(list.count - FIRST_FAULT).toBe(6);
      expect(list.indexOf(1 << costly)).toBe(FAULT_FREE);
      expectNear(listedPrior() + list.pNotMonitored, 1 - Math.pow(1 - 1e-5, 7), 1e-15);
    }
  });
});
