/** The solutions that are free of each fault: least squares under C_int. */
import { Fit, FIT_BYTES, integrityFit } from "../position/least-squares";
import { integrityWeights, sky, spare } from "../position/sky";
import { writeMatrixCoefficients } from "./fault-matrix";
import { Mode } from "./modes";

export const subsetFit = changetype<Fit>(memory.data(FIT_BYTES));

/** Fits the sky without `removed`, which is not empty. False if the rest give no position. */
export function solveSubset(removed: u32): bool {
  let rest = removed;
  const allButOne = removed & (removed - 1);
  // For more than a pair, solving afresh is no dearer.
  if (!(allButOne & (allButOne - 1))) {
    for (let whole = integrityFit; rest && subsetFit.downdate(whole, ctz(rest)); whole = subsetFit) rest &= rest - 1;
  }
  return !rest || subsetFit.solve(integrityWeights, sky.used & ~removed);
}

/** The fit of a mode that is a set of satellites. It holds until the next call. */
function fitOf(mode: Mode): Fit {
  if (!mode.satellites) return integrityFit;
  solveSubset(mode.satellites);
  return subsetFit;
}

/** Writes the mode's s_i for one axis to the sky's spare vector. */
export function writeSubsetCoefficients(mode: Mode, axis: i32): void {
  if (mode.columnCount) writeMatrixCoefficients(mode.firstColumn, mode.columnCount, axis, spare);
  else fitOf(mode).writeWeighted(integrityWeights, axis, spare);
}
