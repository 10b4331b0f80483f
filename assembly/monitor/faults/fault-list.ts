/** Fills the mode table: for all in view, and again for each exclusion candidate. */
import { request } from "../abi/blocks";
import { MAX_FAULTS } from "../abi/generated";
import { Table } from "../../math/views";
import { fromRequestOrder, sky } from "../position/sky";
import { listLikeliestFaults } from "./automatic-list";
import { prepareMatrix } from "./fault-matrix";
import { addMode, clearModes, FIRST_FAULT, mergeMode, modeList, modes } from "./modes";
import { solveSubset } from "./subsets";


@unmanaged
class KeptFault {
  prior: f64;
  satellites: u32;
  firstColumn: u8;
  columnCount: u8;
  countsForEmt: u16;
}

/** The all-in-view list, from which each candidate's is made. */
const kept = changetype<Table<KeptFault>>(memory.data(MAX_FAULTS * offsetof<KeptFault>()));
let keptCount = 0;

// Each of these two returns the prior that it could not monitor.

function monitorSet(set: u32, prior: f64, countsForEmt: bool): f64 {
  if (!solveSubset(set)) return prior;
  addMode(set, prior, countsForEmt);
  return 0;
}

function monitorMatrix(firstColumn: i32, columnCount: i32, prior: f64, countsForEmt: bool): f64 {
  if (!prepareMatrix(firstColumn, columnCount)) return prior;
  const mode = addMode(0, prior, countsForEmt);
  mode.firstColumn = <u8>firstColumn;
  mode.columnCount = <u8>columnCount;
  return 0;
}

function listGivenFaults(): void {
  let pNotMonitored = request.pNotMonitored;
  for (let i = 0; i < request.faultCount; i++) {
    const fault = request.faults(i);
    const countsForEmt = fault.prior >= request.budget.pEmt;
    const set = fromRequestOrder(fault.satellites) & sky.used;
    // A fault of satellites that are not used is covered by the fault-free term.
    if (set) pNotMonitored += monitorSet(set, fault.prior, countsForEmt);
    if (fault.columnCount)
      pNotMonitored += monitorMatrix(fault.firstColumn, fault.columnCount, fault.prior, countsForEmt);
  }
  modeList.pNotMonitored = pNotMonitored;
}

export function listAllInViewFaults(): void {
  clearModes();
  modeList.exposureFactor = 1;
  if (request.faultsGiven) listGivenFaults();
  else listLikeliestFaults();
}

export function keepAllInViewFaults(): void {
  keptCount = modeList.count - FIRST_FAULT;
  for (let i = 0; i < keptCount; i++) {
    const mode = modes.at(FIRST_FAULT + i);
    const fault = kept.at(i);
    fault.prior = mode.prior;
    fault.satellites = mode.satellites;
    fault.firstColumn = mode.firstColumn;
    fault.columnCount = mode.columnCount;
    fault.countsForEmt = <u16>mode.countsForEmt;
  }
}

/** The kept list, less the satellites that are no longer used. Every prior stays in it or goes to pAdded. */
export function listCandidateFaults(): void {
  clearModes();
  for (let i = 0; i < keptCount; i++) {
    const fault = kept.at(i);
    const countsForEmt = fault.countsForEmt != 0;
    if (fault.columnCount)
      modeList.pAdded += monitorMatrix(fault.firstColumn, fault.columnCount, fault.prior, countsForEmt);
    else if (!(fault.satellites & ~sky.used))
      modeList.pAdded += monitorSet(fault.satellites, fault.prior, countsForEmt);
  }
  // Only a mode that lost satellites can have become the same as another.
  for (let i = 0; i < keptCount; i++) {
    const fault = kept.at(i);
    const set = fault.satellites & sky.used;
    const countsForEmt = fault.countsForEmt != 0;
    if (set == 0 || set == fault.satellites || mergeMode(set, fault.prior, countsForEmt)) continue;
    modeList.pAdded += monitorSet(set, fault.prior, countsForEmt);
  }
  // Like the rest of what is not monitored, these faults may arise at any time during the exposure.
  modeList.pAdded *= modeList.exposureFactor;
}
