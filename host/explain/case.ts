/** An epoch as a case for `araim solve`. */
import type { Core, GeometryRequest, MeasurementRequest, Result } from "../core/index.js";
import { enuOf, localFrameAt } from "../gnss/geodesy.js";
import type { SkySatellite } from "../replay/epoch.js";

export type Case = GeometryRequest | MeasurementRequest;

const SAME_LEVEL_M = 0.005;

/** `detailed` answers `request`. The residuals and `protect` are from its position. Null where there is none. */
function geometryOf(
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
    ...{ addedHpl: request.addedHpl, addedVpl: request.addedVpl },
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

function areAlike(first: Result, second: Result): boolean {
  const outcomeOf = ({ status, reasonCode, excluded }: Result): string => [status, reasonCode, excluded].join();
  const levelsOf = ({ vpl, hpl, own }: Result): number[] => [vpl ?? 0, hpl ?? 0, own?.vpl ?? 0, own?.hpl ?? 0];
  const hasLevels = levelsOf(first).every(
    (levelM, index) => Math.abs(levelM - levelsOf(second)[index]) <= SAME_LEVEL_M,
  );
  return hasLevels && outcomeOf(first) === outcomeOf(second);
}

/**
 * A ready geometry, which other ARAIM tools take too, wherever that comes out as the epoch did. It does not where the
 * position fix had a part: in large levels, gross faults, and a shortage of work. The case is then the request itself.
 */
export function caseOf(core: Core, request: MeasurementRequest, detailed: Result, sky: readonly SkySatellite[]): Case {
  const geometry = geometryOf(request, detailed, sky);
  return geometry && areAlike(core.solve(geometry), detailed) ? geometry : request;
}

/** JSON has no infinity, and no level can tell this limit from none. */
export function caseLine(id: string, request: Case): string {
  return JSON.stringify({ id, ...request }, (_, value: unknown) => (value === Infinity ? 1e30 : value));
}
