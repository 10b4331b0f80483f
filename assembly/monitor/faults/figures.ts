/** The result's faults. Each has a threshold, or in its place the figure that the request asks for. */
import { Vector } from "../../math/views";
import { request, result } from "../abi/blocks";
import { AXES, Figure, MAX_FAULTS } from "../abi/generated";
import { toRequestOrder } from "../position/sky";
import { pay } from "../work/account";
import { FIGURE } from "../work/costs";
import { FAULT_FREE, FIRST_FAULT, Mode } from "./modes";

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
@inline
export function axisOfFigure(): i32 {
  return <i32>request.figure - (request.figure > Figure.UpRatio ? Figure.EastShare : Figure.EastRatio);
}


@inline
export function wantsShares(): bool {
  return <u32>(request.figure - Figure.EastShare) < <u32>AXES;
}

export function notePassedOver(mode: Mode): void {
  if (request.figure != Figure.Unmonitored || result.faultCount == MAX_FAULTS || !pay(FIGURE)) return;
  appendFault(mode);
  setFigure(result.faultCount, 0);
}
