/** Fits a request to the core's capacities, and remembers how so that the result can be read back. */
import { MAX_COLUMNS, MAX_CONSTELLATIONS, MAX_FAULTS, MAX_SATELLITES } from "./generated.js";
import { slipInRequest } from "./request-shape.js";
import type { Fault, Request, Vector3 } from "./request.js";

/** A request that the block cannot express. The core judges everything else. */
export class MalformedRequest extends Error {}

export interface RequestPlan {
  request: Request;
  /** For each satellite of the block, its index in the request. */
  satellites: number[];
  /** For each fault of the block, its index in the request. */
  faults: number[];
  /** The letter of each constellation of the block. */
  constellations: string[];
  /** The caller's figure, plus the priors of the faults that did not fit. */
  pNotMonitored: number;
}

export const AXIS_NAMES = ["east", "north", "up"] as const;

const SATELLITE_ID = /^[A-Z][0-9]{2,3}$/;

function indicesOf(list: readonly unknown[]): number[] {
  const indices: number[] = [];
  while (indices.length < list.length) indices.push(indices.length);
  return indices;
}

/** The `count` indices of highest merit, in their first order. A NaN is kept, for the core to refuse. */
function best(
  indices: number[],
  count: number,
  merits: number[],
  tieBreak: (a: number, b: number) => number,
): number[] {
  const merit = (index: number): number => (Number.isNaN(merits[index]) ? Infinity : merits[index]);
  return indices
    .sort((a, b) => merit(b) - merit(a) || tieBreak(a, b))
    .slice(0, count)
    .sort((a, b) => a - b);
}

/** Sines of elevation, near enough for ranking. With no position known, the sky's centre stands for the zenith. */
function heightsInSky(request: Request): number[] {
  if (request.kind !== "measurements" && request.kind !== "prediction") return request.satellites.map((s) => s.los[2]);
  const positions = request.satellites.map((satellite) => satellite.ecef);
  const known = request.kind === "prediction" ? request.place : request.hint;
  const zenith = known ?? [0, 1, 2].map((axis) => positions.reduce((sum, position) => sum + position[axis], 0));
  const receiver = known ?? [0, 0, 0];
  return positions.map((position: Vector3) => {
    const toward = position.map((value, axis) => value - receiver[axis]);
    return toward.reduce((sum, value, axis) => sum + value * zenith[axis], 0) / Math.hypot(...toward);
  });
}

function chooseSatellites(request: Request): number[] {
  const { satellites } = request;
  const all = indicesOf(satellites);
  for (let index = 0; index < satellites.length; index++) {
    if (!SATELLITE_ID.test(satellites[index].id)) {
      throw new MalformedRequest(`satellites[${index}].id must be a capital letter and a number, such as G05`);
    }
  }
  if (all.length <= MAX_SATELLITES) return all;
  const repeated = satellites.findIndex(({ id }, index) => satellites.findIndex((other) => other.id === id) < index);
  if (repeated >= 0) throw new MalformedRequest(`satellites[${repeated}].id is a duplicate`);
  return best(all, MAX_SATELLITES, heightsInSky(request), (a, b) => (satellites[a].id < satellites[b].id ? -1 : 1));
}

function checkFaults(request: Request, faults: readonly Fault[]): void {
  const ids = new Set(request.satellites.map(({ id }) => id));
  let columns = 0;
  faults.forEach((fault, index) => {
    const refuse = (problem: string): never => {
      throw new MalformedRequest(`faults[${index}].${problem}`);
    };
    if (!(fault.prior >= 0 && fault.prior <= 1)) refuse("prior must be from 0 to 1");
    if ("satellites" in fault) {
      const unknown = fault.satellites.find((id) => !ids.has(id));
      if (unknown !== undefined) refuse(`satellites names ${unknown}, which is not among the satellites`);
      if (fault.satellites.length === 0) refuse("satellites is empty");
      return;
    }
    const width = fault.matrix[0]?.length ?? 0;
    if (fault.matrix.length !== request.satellites.length) refuse("matrix must have one row per satellite");
    if (width === 0 || fault.matrix.some((row) => row.length !== width)) refuse("matrix must have rows of one length");
    columns += width;
    if (columns > MAX_COLUMNS) refuse(`matrix brings the columns of all faults above ${MAX_COLUMNS}`);
  });
}

function chooseFaults(request: Request): Pick<RequestPlan, "faults" | "pNotMonitored"> {
  const { faults, pNotMonitored = 0 } = request;
  if (faults === undefined) return { faults: [], pNotMonitored };
  checkFaults(request, faults);
  if (faults.length <= MAX_FAULTS || !(pNotMonitored >= 0)) {
    return { faults: indicesOf(faults).slice(0, MAX_FAULTS), pNotMonitored };
  }
  const priors = faults.map(({ prior }) => prior);
  const kept = new Set(best(indicesOf(faults), MAX_FAULTS, priors, (a, b) => a - b));
  const leftOut = priors.reduce((sum, prior, index) => (kept.has(index) ? sum : sum + prior), 0);
  return { faults: [...kept], pNotMonitored: pNotMonitored > 1 ? pNotMonitored : Math.min(1, pNotMonitored + leftOut) };
}

function checkStart({ searchStart, satellites }: Request): void {
  const axis = searchStart && AXIS_NAMES.find((name) => searchStart[name].length !== satellites.length);
  if (axis) throw new MalformedRequest(`searchStart.${axis} must have one number per satellite`);
}

export function planRequest(request: Request): RequestPlan {
  const slip = slipInRequest(request);
  if (slip) throw new MalformedRequest(slip);
  checkStart(request);
  const satellites = chooseSatellites(request);
  const constellations: string[] = [];
  for (let slot = 0; slot < satellites.length; slot++) {
    const letter = request.satellites[satellites[slot]].id[0];
    if (!constellations.includes(letter)) constellations.push(letter);
  }
  if (constellations.length > MAX_CONSTELLATIONS) {
    throw new MalformedRequest(`satellites come from more than ${MAX_CONSTELLATIONS} constellations`);
  }
  const { faults, pNotMonitored } = chooseFaults(request);
  // Sorted, so that the order of the satellites cannot reach the result.
  return { request, satellites, constellations: constellations.sort(), faults, pNotMonitored };
}
