/** Monitors that are broken on purpose, which the adversary must catch. */
import type { Core, GeometrySatellite } from "../../../host/core/index.js";
import { geodeticOf } from "../../../host/gnss/geodesy.js";
import { geometryOf, Site, type Sighting } from "../../reference/forward-model.js";
import { AXIS_NAMES } from "../../reference/geometry.js";
import { dot } from "../../reference/numerics.js";
import { NO_FAULT, subsetSolver } from "./algebra.js";
import type { Solver } from "./trial.js";

const FIX_STEPS = 5;
const FARTHEST_M = 1e8;

export function withShrunkLevels(solve: Solver, factor: number, which: "monitor's" | "own"): Solver {
  return (request) => {
    const result = solve(request);
    const { vpl, hpl, own } = result;
    if (which === "own") return { ...result, own: own && { vpl: own.vpl * factor, hpl: own.hpl * factor } };
    return vpl === null || hpl === null ? result : { ...result, vpl: vpl * factor, hpl: hpl * factor };
  };
}

/**
 * Sound on a ready geometry, but it takes that geometry and its mask at the least-squares fix, wherever a fault has put
 * that. Without a hint, or where the mask would cut into a given list, it leaves the answer to the module.
 */
export function trustingItsFix(core: Core): Solver {
  return (request) => {
    const { hint, dayOfYear, maskDeg = 0, faults } = request;
    if (!hint) return core.solve(request);
    const skyAt = (site: Site): (GeometrySatellite & Sighting)[] =>
      request.satellites.map((satellite) => geometryOf(site, satellite));
    let site = new Site(geodeticOf(hint), dayOfYear);
    for (let step = 0; step < FIX_STEPS; step++) {
      const sky = skyAt(site);
      const heard = sky.map(({ elevationDeg }) => elevationDeg >= maskDeg);
      const coefficients = subsetSolver(sky, heard, NO_FAULT);
      const residuals = sky.map(({ residual = 0 }) => residual);
      const moveM = AXIS_NAMES.map((_, axis) => dot(coefficients([0, 0, 0].with(axis, 1)), residuals));
      if (!(Math.hypot(...moveM) < FARTHEST_M)) return core.solve(request);
      site = site.movedTo(site.pointAt(moveM));
    }
    const satellites = skyAt(site).filter(({ elevationDeg }) => elevationDeg >= maskDeg);
    const allHeard = satellites.length === request.satellites.length;
    if (faults && !allHeard) return core.solve(request);
    const result = core.solve({ ...request, kind: "geometry", satellites, exclusion: false, protect: undefined });
    const ecef = result.correction && site.pointAt(result.correction);
    return { ...result, position: ecef && { ecef, ...geodeticOf(ecef) }, detail: allHeard ? result.detail : null };
  };
}
