/** The receiver's place on WGS 84, and its local axes. */
import { square } from "../../math/elementary";
import { ECCENTRICITY_SQUARED, EQUATORIAL_RADIUS_M } from "../../math/ellipsoid";
import { arcTangent } from "../../math/trigonometry";
import { Vector } from "../../math/views";

export const DEGREES_PER_RADIAN = 180 / Math.PI;
/** Each pass gains over two digits. The first guess is exact on the ellipsoid, so this leaves under 0.1 mm at 1000 km. */
const LATITUDE_PASSES = 4;


@unmanaged
export class Place {
  xM: f64;
  yM: f64;
  zM: f64;
  sinLatitude: f64;
  cosLatitude: f64;
  sinLongitude: f64;
  cosLongitude: f64;
  heightM: f64;

  moveTo(xM: f64, yM: f64, zM: f64): void {
    this.xM = xM;
    this.yM = yM;
    this.zM = zM;
    const fromAxisM = sqrt(xM * xM + yM * yM);
    // On the axis any longitude will do, and the metre keeps the Earth's centre from dividing by zero.
    const onAxis = fromAxisM < 1e-9;
    this.cosLongitude = onAxis ? 1 : xM / fromAxisM;
    this.sinLongitude = onAxis ? 0 : yM / fromAxisM;
    let riseM = onAxis ? zM + copysign(1.0, zM) : zM / (1 - ECCENTRICITY_SQUARED);
    for (let pass = 0; pass < LATITUDE_PASSES; pass++) {
      const reachM = sqrt(square(fromAxisM) + (1 - ECCENTRICITY_SQUARED) * square(riseM));
      riseM = zM + (ECCENTRICITY_SQUARED * EQUATORIAL_RADIUS_M * riseM) / reachM;
    }
    const normalM = sqrt(square(fromAxisM) + square(riseM));
    this.sinLatitude = riseM / normalM;
    this.cosLatitude = fromAxisM / normalM;
    const surfaceM = EQUATORIAL_RADIUS_M * sqrt(1 - ECCENTRICITY_SQUARED * square(this.sinLatitude));
    this.heightM = fromAxisM * this.cosLatitude + zM * this.sinLatitude - surfaceM;
  }

  /** Along the axes of `origin`, which may be this place itself. */
  moveFrom(origin: Place, eastM: f64, northM: f64, upM: f64): void {
    const outwardM = origin.cosLatitude * upM - origin.sinLatitude * northM;
    this.moveTo(
      origin.xM + (origin.cosLongitude * outwardM - origin.sinLongitude * eastM),
      origin.yM + (origin.sinLongitude * outwardM + origin.cosLongitude * eastM),
      origin.zM + (origin.cosLatitude * northM + origin.sinLatitude * upM),
    );
  }

  /** Writes east, north and up from here to a point. */
  writeOffset(xM: f64, yM: f64, zM: f64, offsetM: Vector): void {
    const outwardM = this.cosLongitude * (xM - this.xM) + this.sinLongitude * (yM - this.yM);
    offsetM[0] = this.cosLongitude * (yM - this.yM) - this.sinLongitude * (xM - this.xM);
    offsetM[1] = this.cosLatitude * (zM - this.zM) - this.sinLatitude * outwardM;
    offsetM[2] = this.cosLatitude * outwardM + this.sinLatitude * (zM - this.zM);
  }

  get latitudeDeg(): f64 {
    return arcTangent(this.sinLatitude, this.cosLatitude) * DEGREES_PER_RADIAN;
  }

  get longitudeDeg(): f64 {
    return arcTangent(this.sinLongitude, this.cosLongitude) * DEGREES_PER_RADIAN;
  }
}
