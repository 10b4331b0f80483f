/** Checks on a fix that need no fault list. They can only withhold a result, so they take no share of the budget. */
import { larger } from "../../math/elementary";
import { EQUATORIAL_RADIUS_M } from "../../math/ellipsoid";
import { request } from "../abi/blocks";
import { Kind } from "../abi/generated";
import { Place } from "./geodesy";
import { integrityFit } from "./least-squares";
import { groups, satellites, sky } from "./sky";

/** The ceiling of the GNSS terrestrial service volume. It takes in every low orbit. */
const HIGHEST_M = 3e6;
/** Far below any land, since weak geometry alone can put a fix kilometres under it. */
const LOWEST_M = -1e5;
/** No two plausible places are further apart. */
export const PLAUSIBLE_SPAN_M = 2 * (EQUATORIAL_RADIUS_M + HIGHEST_M);

/** Beyond what the atmosphere and reflections do to a range on the horizon, and far below a slip of 1 ms. */
const GROSS_ERROR_M = 500.0;
/** On top of that, so that a wide error model or weak geometry raises no false alert. */
const GROSS_SIGMAS = 10.0;

export function isPlausible(receiver: Place): bool {
  return request.kind != Kind.Measurements || (receiver.heightM > LOWEST_M && receiver.heightM < HIGHEST_M);
}

/** How far the worst range of `heard`, above the mask or not, is from the fix: 0 if none is near, above 1 if gross. */
export function contradictionOf(heard: u32): f64 {
  if (request.kind != Kind.Measurements) return 0;
  let worst = 0.0;
  for (let rest = heard; rest; rest &= rest - 1) {
    const satellite = satellites.at(ctz(rest));
    const offM = abs(satellite.centredM);
    // Without a satellite in use, a constellation has no clock to compare with.
    if (offM <= GROSS_ERROR_M || !(groups.at(satellite.group).members & sky.used)) continue;
    const sigmaM = sqrt(satellite.varIntM2) + satellite.measurement.uraM + 2 * sqrt(integrityFit.varianceM2);
    worst = larger(worst, offM / (GROSS_ERROR_M + GROSS_SIGMAS * sigmaM + satellite.biasIntM));
  }
  return worst;
}
