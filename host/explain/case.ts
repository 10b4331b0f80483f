/** An epoch of measurements as a ready geometry, which is what `araim solve` and other ARAIM tools take. */
import { isUsable, type GeometryRequest, type MeasurementRequest, type Result } from "../core/index.js";
import { enuOf, localFrameAt } from "../gnss/geodesy.js";
import type { SkySatellite } from "../replay/epoch.js";

const SAME_LEVEL_M = 0.01;

/** `detailed` answers `request`. The residuals and `protect` are from its position. Null where there is none. */
export function caseOf(
  request: MeasurementRequest,
  detailed: Result,
  sky: readonly SkySatellite[],
): GeometryRequest | null {
  const { detail, position } = detailed;
  if (!detail || !position) return null;
  const { convention, estimator, exclusion, maxIterations, maxWork, budget, protect, searchStart: start } = request;
  const { pConst, durationSatS, durationConstS } = request;
  const heard = detail.satellites.flatMap(({ varInt }, index) => (varInt > 0 ? index : []));
  const ofHeard = (values: readonly number[]): number[] => heard.map((index) => values[index]);
  return {
    ...{ convention, estimator, exclusion, maxIterations, maxWork, budget, pConst, durationSatS, durationConstS },
    protect: protect && enuOf(localFrameAt(position.ecef), protect),
    satellites: heard.map((index) => {
      const { id, pSat, biasInt, biasAcc } = request.satellites[index];
      const { los, varInt, varAcc } = detail.satellites[index];
      return {
        id,
        los,
        varInt,
        varAcc,
        biasInt,
        biasAcc,
        pSat,
        residual: sky.find((each) => each.id === id)?.residual ?? 0,
      };
    }),
    searchStart: start && { east: ofHeard(start.east), north: ofHeard(start.north), up: ofHeard(start.up) },
  };
}

function levelsOf({ vpl, hpl, own }: Result): number[] {
  return [vpl ?? 0, hpl ?? 0, own?.vpl ?? 0, own?.hpl ?? 0];
}

/** Undefined where the case's result, `solved`, is the epoch's. */
export function caseWarning(epochs: Result, solved: Result): string | undefined {
  const levels = levelsOf(epochs);
  const hasLevels = levelsOf(solved).every((levelM, index) => Math.abs(levelM - levels[index]) <= SAME_LEVEL_M);
  if (hasLevels && solved.status === epochs.status) return undefined;
  const outcome = isUsable(solved.status)
    ? `, VPL ${solved.vpl?.toFixed(2)} m and HPL ${solved.hpl?.toFixed(2)} m`
    : "";
  const cause =
    epochs.reasonCode === "recovering"
      ? "a case knows nothing of the alert before it"
      : "a ready geometry leaves out the position fix, with its checks and its work";
  return `the epoch's case gives ${solved.status}${outcome}, unlike the epoch: ${cause}`;
}

/** JSON has no infinity, and no level can tell this limit from none. */
export function caseLine(id: string, request: GeometryRequest): string {
  return JSON.stringify({ id, ...request }, (_, value: unknown) => (value === Infinity ? 1e30 : value));
}
