/** Monitors that are broken on purpose, which the adversary must catch. */
import type { Core, GeometrySatellite, MeasurementRequest } from "../../../host/core/index.js";
import { geodeticOf } from "../../../host/gnss/geodesy.js";
import { localVariance, Site } from "../../reference/forward-model.js";
import { AXIS_NAMES } from "../../reference/geometry.js";
import { dot } from "../../reference/numerics.js";
import { subsetSolver } from "./algebra.js";
import { NO_FAULT } from "./hypotheses.js";
import type { Solver } from "./siege.js";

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

function skyAt(site: Site, { satellites }: MeasurementRequest): (GeometrySatellite & { elevationDeg: number })[] {
  return satellites.map((satellite) => {
    const { id, pSat, biasInt, biasAcc, ura, ure, ecef, pseudorange } = satellite;
    const { los, elevationDeg, rangeM } = site.sight(ecef);
    const local = localVariance(satellite, Math.max(0, elevationDeg));
    const [varInt, varAcc] = [ura ** 2 + local, ure ** 2 + local];
    return { id, pSat, biasInt, biasAcc, los, elevationDeg, varInt, varAcc, residual: pseudorange - rangeM };
  });
}

/**
 * Sound on a ready geometry, but it takes that geometry and its mask at the least-squares fix, wherever a fault has put
 * that. Without a hint, or where the mask would cut into a given list, it leaves the answer to the module.
 */
export function trustingItsFix(core: Core): Solver {
  return (request) => {
    const { hint, dayOfYear, maskDeg = 0, faults } = request;
    if (!hint) return core.solve(request);
    let site = new Site(geodeticOf(hint), dayOfYear);
    for (let step = 0; step < FIX_STEPS; step++) {
      const sky = skyAt(site, request);
      const heard = sky.map(({ elevationDeg }) => elevationDeg >= maskDeg);
      const coefficients = subsetSolver(sky, heard, NO_FAULT);
      const residuals = sky.map(({ residual = 0 }) => residual);
      const moveM = AXIS_NAMES.map((_, axis) => dot(coefficients([0, 0, 0].with(axis, 1)), residuals));
      if (!(Math.hypot(...moveM) < FARTHEST_M)) return core.solve(request);
      site = site.movedTo(site.pointAt(moveM));
    }
    const satellites = skyAt(site, request).filter(({ elevationDeg }) => elevationDeg >= maskDeg);
    const allHeard = satellites.length === request.satellites.length;
    if (faults && !allHeard) return core.solve(request);
    const result = core.solve({ ...request, kind: "geometry", satellites, exclusion: false, protect: undefined });
    const ecef = result.correction && site.pointAt(result.correction);
    return { ...result, position: ecef && { ecef, ...geodeticOf(ecef) }, detail: allHeard ? result.detail : null };
  };
}
