/** Requests for the specs. */
import { ABI_VERSION, Convention, MAX_CONSTELLATIONS, MAX_ITERATIONS, REQUEST_BYTES } from "../abi/generated";
import { request, SCRATCH } from "../abi/memory";
import { FAULT_LIST_BYTES, FaultList } from "../faults/modes";
import { Equation } from "../levels/equation";
import { fitSatellites } from "../position/fix";
import { loadSky, sky } from "../position/sky";
import { openAccount, planWork } from "../work/account";

export const list = changetype<FaultList>(memory.data(FAULT_LIST_BYTES));
export const equation = changetype<Equation>(SCRATCH);

export function startRequest(convention: Convention): void {
  memory.fill(changetype<usize>(request), 0, REQUEST_BYTES);
  request.abiVersion = ABI_VERSION;
  request.convention = convention;
  request.maxIterations = MAX_ITERATIONS;
  const budget = request.budget;
  budget.pHmiVert = 9.8e-8;
  budget.pHmiHor = 2e-9;
  budget.pFaVert = 3.9e-6;
  budget.pFaHor = 9e-8;
  budget.pThres = 8e-8;
  budget.pEmt = 1e-5;
  budget.nEs = 1;
  budget.sigmaAccMaxVert = 1.87;
  budget.emtMax = Infinity;
  for (let c = 0; c < MAX_CONSTELLATIONS; c++) {
    request.constellations(c).durationSatS = 3600;
    request.constellations(c).durationConstS = 3600;
  }
}

export function addSatellite(constellation: i32, azimuthDeg: f64, elevationDeg: f64, varianceM2: f64 = 1): void {
  const satellite = request.satellites(request.satelliteCount).geometry;
  request.satelliteCount += 1;
  const azimuth = (azimuthDeg * Math.PI) / 180;
  const elevation = (elevationDeg * Math.PI) / 180;
  satellite.constellation = constellation;
  satellite.number = request.satelliteCount;
  satellite.setLos(0, Math.cos(elevation) * Math.sin(azimuth));
  satellite.setLos(1, Math.cos(elevation) * Math.cos(azimuth));
  satellite.setLos(2, Math.sin(elevation));
  satellite.varIntM2 = varianceM2;
  satellite.varAccM2 = varianceM2 - 0.4;
  satellite.biasIntM = 0.75;
  satellite.pSat = 1e-5;
}

/** `count` satellites spread over the sky, noisier toward the horizon. */
export function addConstellation(constellation: i32, count: i32, pConst: f64): void {
  request.constellations(constellation).pConst = pConst;
  for (let k = 0; k < count; k++) {
    const elevationDeg = <f64>(8 + ((k * 29 + constellation * 17) % 75));
    addSatellite(constellation, 137.5 * k + 50 * constellation, elevationDeg, 0.9 + 8 / elevationDeg);
  }
}

export function loadRequest(): void {
  planWork(openAccount());
  loadSky();
  fitSatellites(sky.all);
}
