/** Where a fix is on WGS 84. */
import { ECCENTRICITY_SQUARED, EQUATORIAL_RADIUS_M } from "../../math/ellipsoid";
import { Angle } from "../../math/trigonometry";
import { Fix } from "../abi/generated";

const RADIANS_PER_DEGREE = Math.PI / 180;

const angle = changetype<Angle>(memory.data(offsetof<Angle>(), 8));


@unmanaged
export class Place {
  xM: f64;
  yM: f64;
  zM: f64;
  sinLatitude: f64;
  cosLatitude: f64;
  sinLongitude: f64;
  cosLongitude: f64;

  moveTo(fix: Fix): void {
    angle.set(fix.latitudeDeg * RADIANS_PER_DEGREE);
    this.sinLatitude = angle.sin;
    this.cosLatitude = angle.cos;
    const normalM = EQUATORIAL_RADIUS_M / sqrt(1 - ECCENTRICITY_SQUARED * angle.sin * angle.sin);
    const fromAxisM = (normalM + fix.heightM) * angle.cos;
    this.zM = (normalM * (1 - ECCENTRICITY_SQUARED) + fix.heightM) * angle.sin;
    angle.set(fix.longitudeDeg * RADIANS_PER_DEGREE);
    this.sinLongitude = angle.sin;
    this.cosLongitude = angle.cos;
    this.xM = fromAxisM * angle.cos;
    this.yM = fromAxisM * angle.sin;
  }
}

/** False for a NaN too. */
export function isOnTheMap(fix: Fix): bool {
  return abs(fix.latitudeDeg) <= 90 && abs(fix.longitudeDeg) <= 180 && abs(fix.heightM) < 1e7 && abs(fix.geoidM) < 1e7;
}
