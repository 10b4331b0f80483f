/** The terms of the risk equation: the fault-free one first, then the fault modes that are monitored. */
import { request } from "../abi/blocks";
import { Convention, MAX_FAULTS } from "../abi/generated";
import { Table } from "../../math/views";

export const FAULT_FREE = 0;
export const FIRST_FAULT = 1;


@unmanaged
export class Mode {
  /** The factor on Q: the prior, doubled where both tails count. */
  weight: f64;
  /** The satellites that the fault may corrupt. */
  satellites: u32;
  /** For a fault matrix, its columns in the request. */
  firstColumn: u8;
  columnCount: u8;
  countsForEmt: bool;

  // The rest is for the axis in hand.
  /** What the optimiser has found out about this mode. */
  role: u8;
  sigmaM: f64;
  biasM: f64;
  separationSigmaM: f64;
  separationBiasM: f64;
  thresholdM: f64;
  separationM: f64;


  @inline
  get prior(): f64 {
    return this.weight / tailsPerFault();
  }

  /** The error that this mode allows before any noise: T + B. */
  @inline
  get offsetM(): f64 {
    return this.thresholdM + this.biasM;
  }
}


@unmanaged
class ModeList {
  /** The fault-free term included. */
  count: i32;
  /** The prior of what the all-in-view list leaves out. */
  pNotMonitored: f64;
  /** The prior of the modes that an exclusion left without a solution. */
  pAdded: f64;
  /** No listed mode is more than this many times likelier during the exposure than at one instant. */
  exposureFactor: f64;
}

export const modeList = changetype<ModeList>(memory.data(offsetof<ModeList>()));
export const modes = changetype<Table<Mode>>(memory.data((FIRST_FAULT + MAX_FAULTS) * offsetof<Mode>()));


@inline
export function isPaper(): bool {
  return request.convention == Convention.Paper;
}


@inline
function tailsPerFault(): f64 {
  return isPaper() ? 2 : 1;
}

/** The first mode that has a separation test. Only the paper tests the fault-free one. */
@inline
export function firstTested(): i32 {
  return isPaper() ? FAULT_FREE : FIRST_FAULT;
}

export function addMode(set: u32, prior: f64, countsForEmt: bool): Mode {
  const mode = modes.at(modeList.count++);
  mode.weight = prior * tailsPerFault();
  mode.satellites = set;
  mode.firstColumn = 0;
  mode.columnCount = 0;
  mode.countsForEmt = countsForEmt;
  return mode;
}

/** Adds the prior to the mode of these same satellites. False if there is none. */
export function mergeMode(set: u32, prior: f64, countsForEmt: bool): bool {
  for (let i = FIRST_FAULT; i < modeList.count; i++) {
    const mode = modes.at(i);
    if (mode.satellites != set) continue;
    mode.weight += prior * tailsPerFault();
    mode.countsForEmt = mode.countsForEmt || countsForEmt || mode.prior >= request.budget.pEmt;
    return true;
  }
  return false;
}

/** Leaves the fault-free term alone in the list. */
export function clearModes(): void {
  modeList.count = 0;
  modeList.pAdded = 0;
  addMode(0, 1, false).weight = 2;
}
