/**
 * Geometry changes slowly, so the monitor's search starts from the coefficients of the last epoch that it solved. Those
 * are of the all-in-view solution and are kept whatever the status was: a start that followed a detection, or an
 * exclusion, would let the measurements choose the estimator.
 */
import { AXES, Estimator, MAX_SATELLITES, Request } from "../../monitor/abi/generated";
import { SearchStart } from "../abi/generated";
import { Bytes } from "../base/bytes";
import { satelliteInRow } from "./request";

/** The monitor refuses a start beyond this. */
const MAX_COEFFICIENT: f32 = 1e6;

/** Whose each row of the start is. */
const owners = changetype<Bytes>(memory.data(MAX_SATELLITES, 8));
let ownerCount = 0;

export function forgetStart(): void {
  ownerCount = 0;
}

/** For a request that has been answered. */
export function takeStart(request: Request, start: SearchStart): void {
  const isGiven = request.wantStart != 0 && start.count == request.satelliteCount && start.count <= MAX_SATELLITES;
  ownerCount = isGiven ? start.count : 0;
  for (let row = 0; row < ownerCount; row++) owners[row] = satelliteInRow(row);
}

/** For a request that has its satellites. One that is new keeps its zeros. */
export function writeStart(start: SearchStart, request: Request): void {
  request.wantStart = i32(request.estimator == Estimator.Optimal && request.wantDetail == 0);
  if (request.wantStart == 0 || ownerCount == 0) return;
  for (let row = 0; row < request.satelliteCount; row++) {
    const satellite = request.satellites(row).measurement;
    const before = owners.find(<u8>satelliteInRow(row), ownerCount);
    for (let axis = 0; before < ownerCount && axis < AXES; axis++) {
      const coefficient = start.satellites(before).coefficients(axis);
      if (!(abs(coefficient) <= MAX_COEFFICIENT)) return;
      satellite.setSearchStart(axis, coefficient);
    }
  }
  request.hasStart = 1;
}
