/** Where a fix is on WGS 84, and how high sea level is there. */
import { ECCENTRICITY_SQUARED, EQUATORIAL_RADIUS_M } from "../../math/ellipsoid";
import { Angle } from "../../math/trigonometry";
import { Fix, GEOID_OFFSET_M, GEOID_STEP_DEG, geoidNode } from "../abi/generated";

const RADIANS_PER_DEGREE = Math.PI / 180;
const GEOID_COLUMNS = 360 / GEOID_STEP_DEG;
const GEOID_BANDS = 180 / GEOID_STEP_DEG;
/** `geoidAtM` is up to 28 m from EGM96, and 3.4 m as a root mean square. */
export const GEOID_ERROR_M = 30.0;

const angle = changetype<Angle>(memory.data(offsetof<Angle>()));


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

function geoidInRow(row: i32, column: i32, share: f32): f32 {
  const west = geoidNode(row * GEOID_COLUMNS + (column % GEOID_COLUMNS));
  const east = geoidNode(row * GEOID_COLUMNS + ((column + 1) % GEOID_COLUMNS));
  return <f32>west + share * <f32>(east - west);
}

/** The fix must be on the map. */
export function geoidAtM(fix: Fix): f64 {
  const north = (<f32>fix.latitudeDeg + 90) / <f32>GEOID_STEP_DEG;
  const east = (<f32>fix.longitudeDeg + 180) / <f32>GEOID_STEP_DEG;
  const row = min(<i32>north, GEOID_BANDS - 1);
  const column = <i32>east;
  const below = geoidInRow(row, column, east - <f32>column);
  const above = geoidInRow(row + 1, column, east - <f32>column);
  return below + (north - <f32>row) * (above - below) - <f32>GEOID_OFFSET_M;
}
