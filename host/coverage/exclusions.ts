/**
 * The levels after an exclusion. They rest on the budget and the fault list of the whole sky, so they are not those of
 * a sky without that satellite. The monitor itself gives them, when it is shown ranges with a fault in them.
 */
import { FRAME_NAMES, KIND_NAMES, TROPOSPHERE_NAMES, type RequestView } from "../core/generated.js";
import type { Core } from "../core/index.js";
import { EARTH_ROTATION_RAD_S, SPEED_OF_LIGHT_M_S } from "../gnss/constants.js";
import { geodeticOf, lookAngles, type LocalFrame, type Vector3 } from "../gnss/geodesy.js";
import { troposphereM } from "../simulate/atmosphere.js";
import type { AfterExclusion } from "./study.js";

/** Far above any threshold that leaves a useful level. The levels that follow do not depend on it. */
const FAULT_M = 1000;
/** The troposphere of the ranges has no seasons, so that of the monitor is set between summer and winter. */
const SPRING_DAY = 120;
/** The monitor can exclude a constellation whose faults are likelier than this. */
const MIN_CANDIDATE_PRIOR = 1e-7;

/** The slots that each exclusion would remove. */
function candidatesIn(request: RequestView, kind: AfterExclusion): number[][] {
  const slots = Array.from({ length: request.satelliteCount }, (_, slot) => slot);
  const singles = slots.map((slot) => [slot]);
  if (kind !== "constellations") return singles;
  const constellationOf = (slot: number): number => request.satellites(slot).measurement.constellation;
  const wholes = [...new Set(slots.map(constellationOf))]
    .filter((index) => request.constellations(index).pConst > MIN_CANDIDATE_PRIOR)
    .map((index) => slots.filter((slot) => constellationOf(slot) === index));
  return [...wholes, ...singles];
}

/** Turns a prediction into the measurements of a receiver that has no noise and a true clock. */
function measure(request: RequestView, frame: LocalFrame): void {
  const [x, y, z] = frame.origin;
  const place = geodeticOf(frame.origin);
  request.kind = KIND_NAMES.indexOf("measurements");
  request.frame = FRAME_NAMES.indexOf("transmission");
  request.troposphere = TROPOSPHERE_NAMES.indexOf("included");
  request.hasHint = 1;
  request.dayOfYear = SPRING_DAY;
  for (let slot = 0; slot < request.satelliteCount; slot++) {
    const satellite = request.satellites(slot).measurement;
    const ecef: Vector3 = [satellite.ecefM(0), satellite.ecefM(1), satellite.ecefM(2)];
    const rotationM = (EARTH_ROTATION_RAD_S * (ecef[0] * y - ecef[1] * x)) / SPEED_OF_LIGHT_M_S;
    const delayM = troposphereM(place, lookAngles(frame, ecef).elevationDeg);
    satellite.pseudorangeM = Math.hypot(ecef[0] - x, ecef[1] - y, ecef[2] - z) + rotationM + delayM;
  }
}

/** The request must be the prediction for `frame`. `onResult` follows each fault, and says whether to go on. */
export function solveEachExclusion(
  core: Pick<Core, "requestBlock" | "run">,
  frame: LocalFrame,
  kind: AfterExclusion,
  onResult: () => boolean,
): void {
  const request = core.requestBlock;
  measure(request, frame);
  for (const slots of candidatesIn(request, kind)) {
    const faulty = slots.map((slot) => request.satellites(slot).measurement);
    const rangesM = faulty.map(({ pseudorangeM }) => pseudorangeM);
    // Sizes and signs differ, or the constellation's clock would take up the fault.
    faulty.forEach((satellite, rank) => (satellite.pseudorangeM += FAULT_M * (rank + 1) * (-1) ** rank));
    core.run();
    faulty.forEach((satellite, rank) => (satellite.pseudorangeM = rangesM[rank]));
    if (!onResult()) break;
  }
  request.kind = KIND_NAMES.indexOf("prediction");
}
