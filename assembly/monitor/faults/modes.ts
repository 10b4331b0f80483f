/** The list of what is monitored, the fault-free mode first and then the faults, and its copy in the result. */
import { Table, Vector } from "../../math/views";
import { AXES, Figure, MAX_FAULTS } from "../abi/generated";
import { request, result, UP } from "../abi/memory";
import { toRequestOrder } from "../position/sky";
import { pay } from "../work/account";
import { FIGURE, SCAN } from "../work/costs";

export const FAULT_FREE = 0;
export const FIRST_FAULT = 1;
export const MAX_MODES = FIRST_FAULT + MAX_FAULTS;


@unmanaged
export class Mode {
  prior: f64;
  /** The satellites that the fault may corrupt. */
  satellites: u32;
  /** For a fault matrix, its columns in the request. */
  firstColumn: u8;
  columnCount: u8;
  countsForEmt: bool;
  /** An exclusion took some of its satellites. */
  hasShrunk: bool;

  set(satellites: u32, prior: f64, countsForEmt: bool): void {
    this.prior = prior;
    this.satellites = satellites;
    this.firstColumn = 0;
    this.columnCount = 0;
    this.countsForEmt = countsForEmt;
  }

  copy(other: Mode): void {
    this.prior = other.prior;
    this.satellites = other.satellites;
    this.firstColumn = other.firstColumn;
    this.columnCount = other.columnCount;
    this.countsForEmt = other.countsForEmt;
  }

  /** Takes in another fault of the same satellites. */
  absorb(prior: f64, countsForEmt: bool): void {
    this.prior += prior;
    this.countsForEmt = this.countsForEmt || countsForEmt || this.prior >= request.budget.pEmt;
  }
}


@unmanaged
export class FaultList {
  /** The fault-free mode included. */
  count: i32;
  /** The satellites whose own fault has a closed form. */
  singles: u32;
  /** The prior of what the all-in-view list leaves out. */
  pNotMonitored: f64;
  /** The prior of the modes that an exclusion left without a solution. */
  pAdded: f64;
  /** No listed mode is more than this many times likelier during the exposure than at one instant. */
  exposureFactor: f64;

  at(index: i32): Mode {
    return changetype<Table<Mode>>(changetype<usize>(this) + offsetof<FaultList>()).at(index);
  }

  /** For estimates of work: a mode with a closed form counts as half. */
  get effectiveCount(): i32 {
    return this.count - ((<i32>popcnt(this.singles)) >> 1);
  }

  add(satellites: u32, prior: f64, countsForEmt: bool): Mode {
    const mode = this.at(this.count++);
    mode.set(satellites, prior, countsForEmt);
    return mode;
  }

  /** The first fault of just these satellites, which are not none; else FAULT_FREE. */
  indexOf(satellites: u32): i32 {
    if (!pay(SCAN, this.count)) return FAULT_FREE;
    for (let i = FIRST_FAULT; i < this.count; i++) if (this.at(i).satellites == satellites) return i;
    return FAULT_FREE;
  }

  /** Leaves the fault-free mode alone in the list. */
  clear(): void {
    this.count = 0;
    this.singles = 0;
    this.pAdded = 0;
    this.exposureFactor = 1;
    this.add(0, 1, false);
  }
}

export const FAULT_LIST_BYTES = <i32>offsetof<FaultList>() + MAX_MODES * <i32>offsetof<Mode>();

/** Each of the result's faults has a threshold, or in its place the figure that the request asks for. */
export function appendFault(mode: Mode): void {
  const entry = result.faults(result.faultCount++);
  // The padding is part of the block too.
  changetype<Vector>(entry)[1] = 0;
  entry.fault.prior = mode.prior;
  entry.fault.satellites = toRequestOrder(mode.satellites);
  entry.fault.firstColumn = mode.firstColumn;
  entry.fault.columnCount = mode.columnCount;
}

/** `index` is the mode's in the fault list. */
export function setFigure(index: i32, value: f64): void {
  if (index == FAULT_FREE) result.faultFreeThresholdM = value;
  else result.faults(index - FIRST_FAULT).thresholdM = value;
}

/** The axis whose ratios or shares are asked for. Any other figure gives a number that is no axis. */
export function axisOfFigure(): i32 {
  return <i32>request.figure - (request.figure > Figure.UpRatio ? Figure.EastShare : Figure.EastRatio);
}

export function isFigureHorizontal(): bool {
  return <u32>axisOfFigure() < <u32>UP;
}

export function wantsShares(): bool {
  return <u32>(request.figure - Figure.EastShare) < <u32>AXES;
}

export function notePassedOver(mode: Mode): void {
  if (request.figure != Figure.Unmonitored || result.faultCount == MAX_FAULTS || !pay(FIGURE)) return;
  appendFault(mode);
  setFigure(result.faultCount, 0);
}
