/** Packed requests with a work limit, which between them take every path of the monitor at every size. */
import { FIGURE_NAMES, MIN_WORK, RequestView } from "../../../host/core/generated.js";
import type { MeasurementRequest, Request } from "../../../host/core/index.js";
import { encodeRequest } from "../../../host/core/packed.js";
import { measuredEpoch } from "../../../host/bench/skies.js";
import { costlyEpoch, FAMILIES, RANGES, type Knobs } from "../../../host/bench/costly.js";
import type { Dice } from "./fuzz.js";
import { anyRequest, nastyRequest } from "./random-requests.js";

function builtToBeCostly(dice: Dice): MeasurementRequest {
  const knobs = Object.entries(RANGES).map(([name, [low, high]]) => [name, dice.magnitude(low, high)]);
  return costlyEpoch(dice.pick(FAMILIES), Object.fromEntries(knobs) as Knobs);
}

function measured(dice: Dice): Request {
  const systems = ["G", "E", "C", "R"].slice(0, dice.integer(1, 4));
  const epoch = measuredEpoch(dice.pick([dice.integer(4, 10), dice.integer(4, 32), 32]), dice.integer(0, 1e6), systems);
  const faultM = dice.pick([0, dice.magnitude(5, 1e3), dice.magnitude(1e3, 1e8)]);
  const faulty = dice.pick([(k) => k === 0, (k) => k < 2, (k) => k % systems.length === 1, () => true]);
  const ura = dice.pick([1.5, 1.5, dice.magnitude(1, 300)]);
  const satellites = epoch.satellites.map((satellite, k) => ({
    ...satellite,
    ura,
    userModel: dice.pick(["airborne", "dualFrequency", satellite.userModel] as const),
    pseudorange: satellite.pseudorange + (faulty(k) ? faultM * dice.normal() : 0),
  }));
  const settings = {
    exclusion: dice.chance(0.7),
    maskDeg: dice.pick([0, 5, 20]),
    budget: { ...epoch.budget, sigmaAccMaxHor: dice.pick([0, 1, 100]) },
  };
  if (dice.chance(0.1))
    return { ...epoch, ...settings, satellites, kind: "prediction", place: epoch.hint ?? [0, 0, 0] };
  return { ...epoch, ...settings, satellites, hint: dice.pick([epoch.hint, undefined]) };
}

function withOptions(dice: Dice, request: Request): Request {
  const count = request.satellites.length;
  const coefficients = () => Array.from({ length: count }, () => dice.normal() / count);
  const sorted = request.satellites.toSorted((a, b) => a.id.localeCompare(b.id));
  // Priors that rise along the sky are the hardest to sort, and large ones give long combinations.
  const pSat = dice.chance(0.15) ? dice.pick([1e-7, 1e-4, 0.9]) : 0;
  const satellites = sorted.map((satellite, k) => ({ ...satellite, pSat: (pSat * (k + 1)) / count || satellite.pSat }));
  const hasMatrix = request.faults?.some((fault) => "matrix" in fault);
  const isPaper = request.convention === "paper";
  return {
    ...request,
    ...(!hasMatrix && { satellites: dice.pick([satellites, satellites.toReversed(), request.satellites]) }),
    ...(!hasMatrix &&
      dice.chance(0.4) && { searchStart: { east: coefficients(), north: coefficients(), up: coefficients() } }),
    ...(!isPaper && dice.chance(0.3) && { convention: "tight" }),
    ...(!isPaper && dice.chance(0.3) && { protect: [1, 2, 3] }),
    ...dice.pick([{ detail: true }, { detail: true }, { detail: false, wantStart: true }]),
    maxWork: dice.pick([dice.magnitude(MIN_WORK, 1e6), dice.magnitude(3e5, 1e7), dice.magnitude(3e5, 3e7)]),
  } as Request;
}

export function costlyRequest(dice: Dice): Uint8Array {
  const request = withOptions(
    dice,
    dice.pick([anyRequest, anyRequest, nastyRequest, measured, measured, builtToBeCostly])(dice),
  );
  const { packed } = encodeRequest(request);
  if (request.detail && dice.chance(0.3)) {
    new RequestView(new DataView(packed.buffer), 0).figure = dice.integer(1, FIGURE_NAMES.length - 1);
  }
  return packed;
}
