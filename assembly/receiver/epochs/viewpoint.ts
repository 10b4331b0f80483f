/**
 * A place from which the sky is seen. The rover's is the last position that could be trusted, where the monitor's fix
 * starts too. A result far from it is withheld, so neither a fault nor a journey can make a sigma too small.
 */
import { square } from "../../math/elementary";
import { Result } from "../../monitor/abi/generated";
import { Place } from "../../monitor/position/geodesy";
import { Range } from "./range";

/** Within this of the viewpoint, no satellite is lower than it seemed by more than the margin. */
const REACH_M = 50e3;
const MAX_HEIGHT_M = 5e6;
const MARGIN_DEG: f32 = 0.6;
const DEGREES_PER_RADIAN: f32 = 180 / Mathf.PI;

/** Good to 5e-5 from 0 to 1 (Abramowitz and Stegun, 4.4.45). */
function arcsine(x: f32): f32 {
  return Mathf.PI / 2 - sqrt<f32>(1 - x) * (((x * -0.0187293 + 0.074261) * x - 0.2121144) * x + 1.5707288);
}


@unmanaged
export class Viewpoint extends Place {
  /** In half turns, as the ionosphere's model has them. */
  latitude: f32;
  longitude: f32;
  isKnown: bool;
  /** It is known, and the position before it was near. A receiver in orbit outruns it in every epoch. */
  givesElevations: bool;

  distanceM(xM: f64, yM: f64, zM: f64): f64 {
    return sqrt(square(xM - this.xM) + square(yM - this.yM) + square(zM - this.zM));
  }

  distanceToResultM(result: Result): f64 {
    return this.distanceM(result.ecefM(0), result.ecefM(1), result.ecefM(2));
  }

  isNear(result: Result): bool {
    return this.distanceToResultM(result) <= REACH_M;
  }

  standAt(xM: f64, yM: f64, zM: f64): void {
    this.moveTo(xM, yM, zM);
    this.latitude = <f32>this.latitudeDeg / 180;
    this.longitude = <f32>this.longitudeDeg / 180;
    this.isKnown = this.givesElevations = true;
  }

  follow(result: Result): void {
    const isSteady = !this.isKnown || this.isNear(result);
    this.standAt(result.ecefM(0), result.ecefM(1), result.ecefM(2));
    // Only a result that the monitor never wrote is not a place.
    this.isKnown = abs(this.heightM) < MAX_HEIGHT_M;
    this.givesElevations = isSteady && this.isKnown;
  }

  /** Gives a range whose satellite has been placed its direction. */
  look(range: Range): void {
    const x = <f32>range.xM - <f32>this.xM;
    const y = <f32>range.yM - <f32>this.yM;
    const z = <f32>range.zM - <f32>this.zM;
    const scale = <f32>1 / sqrt(x * x + y * y + z * z);
    const outward = <f32>this.cosLongitude * x + <f32>this.sinLongitude * y;
    range.east = scale * (<f32>this.cosLongitude * y - <f32>this.sinLongitude * x);
    range.north = scale * (<f32>this.cosLatitude * z - <f32>this.sinLatitude * outward);
    range.up = scale * (<f32>this.cosLatitude * outward + <f32>this.sinLatitude * z);
  }

  /** The least that the elevation can be, of a range that has its direction, if it is above the mask. */
  elevationDeg(range: Range, maskDeg: f32): f32 {
    if (!this.givesElevations || !(range.up > 0)) return maskDeg;
    return max(trueElevationDeg(range) - MARGIN_DEG, maskDeg);
  }
}

/** Of a range that has its direction; 0 below the horizon. */
export function trueElevationDeg(range: Range): f32 {
  return range.up > 0 ? arcsine(min<f32>(range.up, 1)) * DEGREES_PER_RADIAN : 0;
}

export const viewpoint = changetype<Viewpoint>(memory.data(offsetof<Viewpoint>(), 8));
