/** Ordinary epochs of pseudoranges, from the forward model. */
import { L1_L5_GAIN, localVariance, ORBIT_RADIUS_M, Site } from "../../reference/forward-model.js";
import { lineOfSight } from "../../reference/geometry.js";
import type { MeasurementRequest } from "../../../host/core/index.js";
import type { Dice } from "./fuzz.js";

export function randomPlace(dice: Dice) {
  const lat = dice.pick([90, -90, 89.9999, ...[1, 2, 3, 4, 5].map(() => dice.between(-90, 90))]);
  const lon = dice.pick([180, 0, dice.between(-180, 180), dice.between(-180, 180)]);
  return { lat, lon, height: dice.pick([dice.between(-100, 500), dice.between(0, 15_000)]) };
}

/** Ranges without noise from 18 to 22 satellites spread round the sky, and from one below the mask, which comes last. */
export function randomEpoch(dice: Dice, place = randomPlace(dice)) {
  const dayOfYear = dice.integer(1, 366);
  const site = new Site(place, dayOfYear);
  const clockM = 3e5 * dice.normal();
  const clocksM = { G: clockM, E: clockM + 30 * dice.normal() };
  const count = dice.integer(19, 23);
  const variances: number[] = [];
  const satellites = Array.from({ length: count }, (_, k) => {
    const letter = k % 2 === 0 ? "G" : "E";
    const elevationDeg = k === count - 1 ? 4 : 6 + 80 * ((k * 0.382 + dice.between(0, 0.1)) % 1) ** 1.5;
    const los = lineOfSight((360 * (k + dice.uniform())) / count, elevationDeg);
    const ecef = site.satelliteAlong(los, ORBIT_RADIUS_M[letter]);
    const model =
      letter === "G"
        ? ({ userModel: "airborne", userVarianceScale: L1_L5_GAIN } as const)
        : ({ userModel: "galileo", userVarianceScale: 1 } as const);
    variances.push(localVariance(model, elevationDeg));
    const pseudorange = site.sight(ecef).rangeM + clocksM[letter];
    return { id: `${letter}${10 + k}`, ecef, pseudorange, ura: 1.5, ure: 1, biasInt: 0.75, pSat: 1e-5, ...model };
  });
  const request = { kind: "measurements", satellites, dayOfYear, pConst: { G: 1e-8, E: 1e-4 } } as MeasurementRequest;
  return { request, site, place, truth: site.ecef, up: site.frame[2], variances, clocksM };
}
