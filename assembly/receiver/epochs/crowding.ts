/** Of more satellites than a request has room for, the highest are kept. Single precision is enough to rank them. */
import { Measurement, Request } from "../../monitor/abi/generated";
import { Range } from "./range";


@unmanaged
class Point {
  x: f32;
  y: f32;
  z: f32;
}

const zenith = changetype<Point>(memory.data(offsetof<Point>(), 8));

/** The request's hint; or without one, the sum of its satellites' positions. */
function findZenith(request: Request, zenith: Point): void {
  zenith.x = <f32>request.hintEcefM(0);
  zenith.y = <f32>request.hintEcefM(1);
  zenith.z = <f32>request.hintEcefM(2);
  for (let row = 0; !request.hasHint && row < request.satelliteCount; row++) {
    const satellite = request.satellites(row).measurement;
    zenith.x += <f32>satellite.ecefM(0);
    zenith.y += <f32>satellite.ecefM(1);
    zenith.z += <f32>satellite.ecefM(2);
  }
}

/** Grows with elevation. */
function heightOf(xM: f64, yM: f64, zM: f64, zenith: Point, isHint: bool): f32 {
  const x = isHint ? <f32>xM - zenith.x : <f32>xM;
  const y = isHint ? <f32>yM - zenith.y : <f32>yM;
  const z = isHint ? <f32>zM - zenith.z : <f32>zM;
  return (x * zenith.x + y * zenith.y + z * zenith.z) / sqrt(x * x + y * y + z * z);
}

/** Of a full request: the row of its lowest satellite, or -1 where none is below the range's. */
export function rowBelow(range: Range, request: Request): i32 {
  findZenith(request, zenith);
  const isHint = request.hasHint != 0;
  let lowest = -1;
  let least = heightOf(range.xM, range.yM, range.zM, zenith, isHint);
  for (let row = 0; row < request.satelliteCount; row++) {
    const satellite: Measurement = request.satellites(row).measurement;
    const height = heightOf(satellite.ecefM(0), satellite.ecefM(1), satellite.ecefM(2), zenith, isHint);
    if (!(height < least)) continue;
    least = height;
    lowest = row;
  }
  return lowest;
}
