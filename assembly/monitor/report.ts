/** Writes the result block. */
import { EAST, NORTH, request, result, UP } from "./abi/blocks";
import { Kind, Levels, Reason, SATELLITE_RESULT_BYTES, Status } from "./abi/generated";
import { square } from "../math/elementary";
import { Table, Vector } from "../math/views";
import { FAULT_FREE, FIRST_FAULT, isPaper, modeList, modes } from "./faults/modes";
import { baselines, coefficientsOf, correctionM, iterations, outcomes, verdict } from "./solution/solution";
import { Outcome } from "./levels/outcome";
import { receiver } from "./position/geodesy";
import { satellites, sky, toRequestOrder } from "./position/sky";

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

function reportSatellites(shown: u32): void {
  result.satelliteCount = sky.count;
  for (let k = 0; k < sky.count; k++) {
    const satellite = satellites.at(k);
    const entry = result.satellites(satellite.source);
    if (!((shown >>> k) & 1)) {
      clearBytes(changetype<usize>(entry), SATELLITE_RESULT_BYTES);
      continue;
    }
    // Adding zero turns -0 into 0.
    for (let index = EAST; index <= UP; index++) entry.setCoefficients(index, coefficientsOf(index)[k] + 0.0);
    entry.setLos(EAST, satellite.east);
    entry.setLos(NORTH, satellite.north);
    entry.setLos(UP, satellite.up);
    entry.varIntM2 = satellite.varIntM2;
    entry.varAccM2 = satellite.varAccM2;
    entry.residualM = satellite.residualM;
  }
}

export function reportPosition(excluded: u32): void {
  result.hasPosition = 1;
  result.used = toRequestOrder(sky.used);
  result.excluded = toRequestOrder(excluded);
  result.pNotMonitored = modeList.pNotMonitored + modeList.pAdded;
  result.pAdded = modeList.pAdded;
  for (let index = EAST; index <= UP; index++) result.setCorrectionM(index, correctionM[index]);
  if (request.wantDetail) reportSatellites(sky.used | excluded);
  if (request.kind == Kind.Geometry) return;
  receiver.moveBy(correctionM[EAST], correctionM[NORTH], correctionM[UP]);
  result.setEcefM(0, receiver.xM);
  result.setEcefM(1, receiver.yM);
  result.setEcefM(2, receiver.zM);
  result.latitudeDeg = receiver.latitudeDeg;
  result.longitudeDeg = receiver.longitudeDeg;
  result.heightM = receiver.heightM;
}

/** What was monitored, and with which thresholds. */
export function reportTests(): void {
  result.riskShare = verdict.riskShare;
  result.monitoredCount = modeList.count - FIRST_FAULT;
  result.faultFreeThresholdM = isPaper() ? modes.at(FAULT_FREE).thresholdM : 0;
  for (let index = EAST; index <= UP; index++) result.setIterations(index, <i32>iterations[index]);
  if (!request.wantDetail) return;
  result.faultCount = result.monitoredCount;
  for (let i = FIRST_FAULT; i < modeList.count; i++) {
    const mode = modes.at(i);
    const entry = result.faults(i - FIRST_FAULT);
    // The padding is part of the block too.
    changetype<Vector>(entry)[1] = 0;
    entry.fault.prior = mode.prior;
    entry.fault.satellites = toRequestOrder(mode.satellites);
    entry.fault.firstColumn = mode.firstColumn;
    entry.fault.columnCount = mode.columnCount;
    entry.thresholdM = mode.thresholdM;
  }
}

function writeLevels(levels: Levels, byAxis: Table<Outcome>): void {
  levels.vplM = byAxis.at(UP).levelM;
  levels.hplM = sqrt(square(byAxis.at(EAST).levelM) + square(byAxis.at(NORTH).levelM));
  levels.emtM = byAxis.at(UP).emtM;
  levels.sigmaAccM = byAxis.at(UP).sigmaAccM;
}

export function reportLevels(): void {
  writeLevels(result.levels, outcomes);
  writeLevels(result.baseline, baselines);
  for (let index = EAST; index <= UP; index++) result.setAxisLevelsM(index, outcomes.at(index).levelM);
}
