/** Writes the result block. */
import { Vector } from "../math/views";
import { Figure, Kind, Levels, MAX_CONSTELLATIONS, Reason, SATELLITE_RESULT_BYTES, Status } from "./abi/generated";
import { EAST, NORTH, request, result, UP } from "./abi/memory";
import { appendFault, FAULT_FREE, FaultList, FIRST_FAULT, setFigure } from "./faults/modes";
import { Equation, isPaper, isTight, Outcome } from "./levels/equation";
import { horizontalK } from "./levels/radial";
import { Place } from "./position/geodesy";
import { integrityFit } from "./position/least-squares";
import { satellites, sky, systems, toRequestOrder } from "./position/sky";
import { Solution } from "./solution/solution";
import { pay } from "./work/account";
import { REPORT, SORTED_REPORT } from "./work/costs";

const position = changetype<Place>(memory.data(offsetof<Place>()));

function clearBytes(address: usize, bytes: usize): void {
  changetype<Vector>(address).clear(<i32>(bytes / sizeof<f64>()));
}

function withholdLevels(levels: Levels): void {
  levels.vplM = Infinity;
  levels.hplM = Infinity;
  levels.emtM = Infinity;
  levels.sigmaAccM = Infinity;
}

/** Until the others below say more, the result is an invalid one with no levels. */
export function clearResult(): void {
  clearBytes(changetype<usize>(result), changetype<usize>(result.satellites(0)) - changetype<usize>(result));
  result.reasonIndex = -1;
  withholdLevels(result.levels);
  withholdLevels(result.baseline);
  result.ownVplM = Infinity;
  result.ownHplM = Infinity;
  for (let index = EAST; index <= UP; index++) result.setAxisLevelsM(index, Infinity);
}

export function reportStatus(status: Status, reason: Reason): void {
  result.status = status;
  result.reason = reason;
}

export function reportSatellites(solution: Solution, shown: u32): void {
  result.satelliteCount = sky.count;
  for (let k = 0; k < sky.count; k++) {
    const satellite = satellites.at(k);
    const entry = result.satellites(satellite.source);
    if (!((shown >>> k) & 1)) {
      clearBytes(changetype<usize>(entry), SATELLITE_RESULT_BYTES);
      continue;
    }
    // Adding zero turns -0 into 0.
    for (let index = EAST; index <= UP; index++) entry.setCoefficients(index, solution.coefficients(index)[k] + 0.0);
    entry.setLos(EAST, satellite.east);
    entry.setLos(NORTH, satellite.north);
    entry.setLos(UP, satellite.up);
    entry.varIntM2 = satellite.varIntM2;
    entry.varAccM2 = satellite.varAccM2;
    entry.residualM = satellite.residualM;
  }
}

/** Each clock is the weighted mean of its constellation's residuals, at the position that is reported. */
function reportClocks(): void {
  for (let index = 0; index < MAX_CONSTELLATIONS; index++) result.setClocksM(index, 0);
  const eastM = result.correctionM(EAST);
  const northM = result.correctionM(NORTH);
  const upM = result.correctionM(UP);
  for (let c = 0; c < sky.systemCount; c++) {
    const members = sky.used & systems.at(c).members;
    if (!members) continue;
    const first = satellites.at(ctz(members));
    const meanM = first.residualM - first.centredM;
    const centroid = integrityFit.centroid(c);
    result.setClocksM(
      systems.at(c).source,
      meanM + centroid.east * eastM + centroid.north * northM + centroid.up * upM,
    );
  }
}

/** `receiver` is the fix, to which the solution's correction is added. */
export function reportPosition(receiver: Place, list: FaultList, solution: Solution, excluded: u32): void {
  result.hasPosition = 1;
  result.used = toRequestOrder(sky.used);
  result.excluded = toRequestOrder(excluded);
  result.pNotMonitored = list.pNotMonitored + list.pAdded;
  result.pAdded = list.pAdded;
  for (let index = EAST; index <= UP; index++) result.setCorrectionM(index, solution.on(index).correctionM);
  reportClocks();
  if (request.wantDetail) reportSatellites(solution, sky.used | excluded);
  if (request.kind == Kind.Geometry) return;
  position.moveFrom(receiver, result.correctionM(EAST), result.correctionM(NORTH), result.correctionM(UP));
  result.setEcefM(0, position.xM);
  result.setEcefM(1, position.yM);
  result.setEcefM(2, position.zM);
  result.latitudeDeg = position.latitudeDeg;
  result.longitudeDeg = position.longitudeDeg;
  result.heightM = position.heightM;
}

/** False if the work has run out, now or before. Whatever was being solved must then not be reported. */
export function payForReport(list: FaultList): bool {
  return pay(sky.inOrder ? REPORT : SORTED_REPORT, request.wantDetail ? list.count : 0);
}

/** What was monitored, and with which thresholds. */
export function reportTests(list: FaultList, vertical: Equation, solution: Solution): void {
  result.riskShare = solution.riskShare;
  result.monitoredCount = list.count - FIRST_FAULT;
  if (isPaper() && request.figure == Figure.Threshold) setFigure(FAULT_FREE, vertical.at(FAULT_FREE).thresholdM);
  for (let index = EAST; index <= UP; index++) result.setIterations(index, <i32>solution.on(index).iterations);
  if (isTight()) result.horizontalK = horizontalK(list);
  if (!request.wantDetail || request.figure == Figure.Unmonitored) return;
  result.faultCount = 0;
  for (let i = FIRST_FAULT; i < list.count; i++) {
    appendFault(list.at(i));
    if (request.figure == Figure.Threshold) setFigure(i, vertical.at(i).thresholdM);
  }
}

function writeLevels(vertical: Outcome, hplM: f64, levels: Levels): void {
  levels.vplM = vertical.levelM + request.addedVplM;
  levels.hplM = hplM + request.addedHplM;
  levels.emtM = vertical.emtM;
  levels.sigmaAccM = vertical.sigmaAccM;
}

export function reportLevels(solution: Solution): void {
  writeLevels(solution.on(UP), solution.hplM, result.levels);
  writeLevels(solution.baseline(UP), solution.baselineHplM, result.baseline);
  for (let index = EAST; index <= UP; index++)
    result.setAxisLevelsM(index, solution.on(index).levelM + (index == UP ? request.addedVplM : request.addedHplM));
  if (!request.hasProtect) return;
  result.ownVplM = solution.ownVplM + request.addedVplM;
  result.ownHplM = solution.ownHplM + request.addedHplM;
}
