/** Autopilots ask for dilutions of precision and a horizontal accuracy, which the monitor does not state. No level rests on these. */
import { Numbers } from "../../math/views";
import { MAX_SATELLITES, Measurement, Request } from "../../monitor/abi/generated";
import { Fix } from "../abi/generated";
import { Place } from "./place";

/** East, north, up and one clock. */
const UNKNOWNS = 4;
const LEAST_PIVOT: f32 = 1e-6;

const normal = changetype<Numbers<f32>>(memory.data(UNKNOWNS * UNKNOWNS * sizeof<f32>(), 8));
const line = changetype<Numbers<f32>>(memory.data(UNKNOWNS * sizeof<f32>(), 8));

function lineOfSight(satellite: Measurement, place: Place, line: Numbers<f32>): void {
  const x = <f32>(satellite.ecefM(0) - place.xM);
  const y = <f32>(satellite.ecefM(1) - place.yM);
  const z = <f32>(satellite.ecefM(2) - place.zM);
  const range = sqrt<f32>(x * x + y * y + z * z);
  const outward = <f32>place.cosLongitude * x + <f32>place.sinLongitude * y;
  line[0] = (<f32>place.cosLongitude * y - <f32>place.sinLongitude * x) / range;
  line[1] = (<f32>place.cosLatitude * z - <f32>place.sinLatitude * outward) / range;
  line[2] = (<f32>place.cosLatitude * outward + <f32>place.sinLatitude * z) / range;
  line[3] = 1;
}

/** In place, by Gauss and Jordan. False where the matrix is singular. */
function invert(matrix: Numbers<f32>): bool {
  for (let step = 0; step < UNKNOWNS; step++) {
    const pivotRow = matrix.from(step * UNKNOWNS);
    const pivot = pivotRow[step];
    if (!(pivot > LEAST_PIVOT)) return false;
    pivotRow[step] = 1;
    for (let column = 0; column < UNKNOWNS; column++) pivotRow[column] /= pivot;
    for (let index = 0; index < UNKNOWNS; index++) {
      if (index == step) continue;
      const row = matrix.from(index * UNKNOWNS);
      const factor = row[step];
      row[step] = 0;
      for (let column = 0; column < UNKNOWNS; column++) row[column] -= factor * pivotRow[column];
    }
  }
  return true;
}

/** `used` has a bit for each of the request's satellites. The horizontal accuracy is scaled from the vertical one. */
export function dilute(request: Request, used: u32, place: Place, fix: Fix): void {
  normal.clear(UNKNOWNS * UNKNOWNS);
  for (let index = 0; index < MAX_SATELLITES; index++) {
    if (!(used & (1 << index))) continue;
    lineOfSight(request.satellites(index).measurement, place, line);
    for (let at = 0; at < UNKNOWNS * UNKNOWNS; at++) normal[at] += line[at / UNKNOWNS] * line[at % UNKNOWNS];
  }
  if (!invert(normal)) return;
  fix.hdop = sqrt<f32>(normal[0] + normal[UNKNOWNS + 1]);
  fix.vdop = sqrt<f32>(normal[2 * UNKNOWNS + 2]);
  fix.horizontalAccuracyM = (fix.verticalAccuracyM * fix.hdop) / fix.vdop;
}
