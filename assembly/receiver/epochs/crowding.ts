/** Of more satellites than a request has room for, the highest are kept. */
import { Table } from "../../math/views";
import { MAX_SATELLITES, MEASUREMENT_BYTES, Request } from "../../monitor/abi/generated";
import { bytesOf } from "../base/bytes";
import { OrbitState } from "../navigation/orbit";


@unmanaged
class Place {
  height: f32;
}

/** In the order of the request. */
const places = changetype<Table<Place>>(memory.data(MAX_SATELLITES * offsetof<Place>()));

/** Grows with elevation. `zenith` is the request's hint; or without one, the sum of the satellites' positions. */
export function heightInSky(state: OrbitState, zenith: OrbitState, isHint: bool): f64 {
  const xM = isHint ? state.xM - zenith.xM : state.xM;
  const yM = isHint ? state.yM - zenith.yM : state.yM;
  const zM = isHint ? state.zM - zenith.zM : state.zM;
  return (xM * zenith.xM + yM * zenith.yM + zM * zenith.zM) / sqrt(xM * xM + yM * yM + zM * zM);
}

export function setHeight(place: i32, height: f64): void {
  places.at(place).height = <f32>height;
}

/** Of a full request: the place of its lowest satellite, or -1 where none is below `height`. */
export function placeBelow(height: f64): i32 {
  let lowest = 0;
  for (let place = 1; place < MAX_SATELLITES; place++)
    if (places.at(place).height < places.at(lowest).height) lowest = place;
  return places.at(lowest).height < height ? lowest : -1;
}

/** The others keep their order. */
export function removeSatellite(place: i32, request: Request): void {
  const after = --request.satelliteCount - place;
  bytesOf(request.satellites(place)).copy(bytesOf(request.satellites(place + 1)), after * MEASUREMENT_BYTES);
  for (let index = place; index < place + after; index++) places.at(index).height = places.at(index + 1).height;
}
