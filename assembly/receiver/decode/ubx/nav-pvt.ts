/** NAV-PVT: the receiver's own fix. */
import { Fix, Quality } from "../../abi/generated";
import { Bytes } from "../../base/bytes";

// prettier-ignore
export const enum Pvt {
  ITow = 0, FixType = 20, Flags = 21, NumSv = 23, Lon = 24, Lat = 28, Height = 32, HMsl = 36, HAcc = 40, VAcc = 44,
  VelN = 48, SAcc = 68, PDop = 76, Flags3 = 78, KeptBytes = 80,
}
export const NAV_PVT_BYTES = 92;
const FIX_3D = 3;
const FIX_WITH_DEAD_RECKONING = 4;
const GNSS_FIX_OK = 1 << 0;
const DIFFERENTIAL = 1 << 1;
const CARRIER_FLOAT = 1 << 6;
const CARRIER_FIXED = 1 << 7;
const INVALID_LLH = 1 << 0;
const STEPS_PER_DEGREE = 1e7;
const MILLI = 1e-3;
export const DOP_UNIT = 0.01;

function qualityOf(pvt: Bytes): Quality {
  const type = pvt[Pvt.FixType];
  const flags = pvt[Pvt.Flags];
  if (type != FIX_3D && type != FIX_WITH_DEAD_RECKONING) return Quality.None;
  if (!(flags & GNSS_FIX_OK) || pvt[Pvt.Flags3] & INVALID_LLH) return Quality.None;
  if (flags & CARRIER_FLOAT) return Quality.RtkFloat;
  if (flags & CARRIER_FIXED) return Quality.RtkFixed;
  return flags & DIFFERENTIAL ? Quality.Differential : Quality.Single;
}

/** All but its time. */
export function readNavPvt(pvt: Bytes, fix: Fix): void {
  fix.latitudeDeg = <f64>pvt.read<i32>(Pvt.Lat) / STEPS_PER_DEGREE;
  fix.longitudeDeg = <f64>pvt.read<i32>(Pvt.Lon) / STEPS_PER_DEGREE;
  fix.heightM = <f64>pvt.read<i32>(Pvt.Height) * MILLI;
  fix.geoidM = fix.heightM - <f64>pvt.read<i32>(Pvt.HMsl) * MILLI;
  for (let axis = 0; axis < 3; axis++) fix.setVelocityMS(axis, <f64>pvt.read<i32>(Pvt.VelN + 4 * axis) * MILLI);
  fix.horizontalAccuracyM = <f64>pvt.read<u32>(Pvt.HAcc) * MILLI;
  fix.verticalAccuracyM = <f64>pvt.read<u32>(Pvt.VAcc) * MILLI;
  fix.speedAccuracyMS = <f64>pvt.read<u32>(Pvt.SAcc) * MILLI;
  fix.hdop = fix.vdop = <f64>pvt.read<u16>(Pvt.PDop) * DOP_UNIT;
  fix.quality = abs(fix.latitudeDeg) <= 90 && abs(fix.longitudeDeg) <= 180 ? qualityOf(pvt) : Quality.None;
  fix.hasVelocity = 1;
  fix.satellites = pvt[Pvt.NumSv];
}
