/** Which of a receiver's frames have a position in them. One that is not listed here might, so it is not passed on. */
import { Fix } from "../abi/generated";
import { Bytes } from "../base/bytes";
import { Ubx, UbxClass } from "../decode/scanner";
import { NAV_PVT_BYTES, Pvt } from "../decode/ubx/fixes";
import { SAME_POSITION_M } from "../output/guard";
import { Place } from "../output/place";
import { messageOf, numberAt, payloadBytesOf, payloadOf, seal, setNumber } from "./frames";

/** The ids in class NAV of velocities, times, dilutions, satellites, attitude and the vector from a base. */
// prettier-ignore
const enum Nav {
  Dop = 0x04, Att = 0x05, Odo = 0x09, VelEcef = 0x11, VelNed = 0x12, TimeGps = 0x20, TimeQzss = 0x27, SvInfo = 0x30,
  Sbas = 0x32, Orb = 0x34, Cov = 0x36, Geofence = 0x39, RelPosNed = 0x3c, Eell = 0x3d, Sig = 0x43, AopStatus = 0x60,
  Pl = 0x62, TimeTrusted = 0x64,
}
// prettier-ignore
const enum Rtcm { FirstMsm = 1071, LastMsm = 1137, GlonassBiases = 1230 }
// prettier-ignore
const enum NavStatus { GpsFix = 4, Flags = 5, Flags2 = 7 }

/** u-blox 7's NAV-PVT, which is too short to be checked, and is still answered. */
const OLD_PVT_BYTES = 84;
const FIX_OK_AND_DIFFERENTIAL = 0x03;
const CARRIER_SOLUTION = 0xc0;
const INVALID_LLH = 0x01;
const METRES_PER_DEGREE = 111_700.0;

/** The frames that speak of one epoch's fix, and so wait for its verdict. Those from Pvt on have its position. */
// prettier-ignore
export const enum Part { None = -1, Status = 0, End, Pvt, Llh, PreciseLlh, Ecef, PreciseEcef, Solution }
// prettier-ignore
const enum Column { Message, PayloadBytes, TimeAt, PositionAt, Count }
// prettier-ignore
const PARTS = memory.data<i32>([
  Ubx.NavStatus, 16, 0, 0,
  Ubx.NavEoe, 4, 0, 0,
  Ubx.NavPvt, NAV_PVT_BYTES, Pvt.ITow, Pvt.Lon,
  Ubx.NavPosLlh, 28, 0, 4,
  Ubx.NavHpPosLlh, 36, 4, 8,
  Ubx.NavPosEcef, 20, 0, 4,
  Ubx.NavHpPosEcef, 28, 4, 8,
  Ubx.NavSol, 52, 0, 12,
]);

const place = changetype<Place>(memory.data(offsetof<Place>(), 8));

function cell(part: Part, column: Column): i32 {
  return load<i32>(PARTS + (part * Column.Count + column) * sizeof<i32>());
}

export function partOf(frame: Bytes): Part {
  const message = messageOf(frame);
  const payloadBytes = payloadBytesOf(frame);
  if (message == Ubx.NavPvt && payloadBytes == OLD_PVT_BYTES) return Part.Pvt;
  for (let part = Part.Status; part <= Part.Solution; part++) {
    if (cell(part, Column.Message) == message && cell(part, Column.PayloadBytes) == payloadBytes) return part;
  }
  return Part.None;
}

/** In milliseconds of the week. */
export function timeOf(frame: Bytes, part: Part): i32 {
  return numberAt(payloadOf(frame), cell(part, Column.TimeAt));
}

function isNear(firstM: f64, secondM: f64): bool {
  return abs(firstM - secondM) <= SAME_POSITION_M;
}

function isNearDeg(steps: i32, angleDeg: f64): bool {
  return isNear(<f64>steps * 1e-7 * METRES_PER_DEGREE, angleDeg * METRES_PER_DEGREE);
}

/** True of a part that has none. */
export function hasPositionOf(fix: Fix, frame: Bytes): bool {
  const part = partOf(frame);
  if (part < Part.Pvt) return true;
  const numbers = payloadOf(frame).from(cell(part, Column.PositionAt));
  const first = numberAt(numbers, 0);
  const second = numberAt(numbers, 4);
  const third = numberAt(numbers, 8);
  if (part >= Part.Ecef) {
    place.moveTo(fix);
    return isNear(0.01 * first, place.xM) && isNear(0.01 * second, place.yM) && isNear(0.01 * third, place.zM);
  }
  if (!isNearDeg(first, fix.longitudeDeg) || !isNearDeg(second, fix.latitudeDeg)) return false;
  return isNear(0.001 * third, fix.heightM) && isNear(0.001 * numberAt(numbers, 12), fix.heightM - fix.geoidM);
}

/** PX4 goes by the flags alone, and ArduPilot by the type alone. The accuracies stay, since both weigh fixes by them. */
export function markAsNoFix(frame: Bytes): void {
  const payload = payloadOf(frame);
  if (messageOf(frame) == Ubx.NavStatus) {
    payload[NavStatus.GpsFix] = 0;
    payload[NavStatus.Flags] &= ~FIX_OK_AND_DIFFERENTIAL;
    payload[NavStatus.Flags2] &= ~CARRIER_SOLUTION;
  } else if (messageOf(frame) == Ubx.NavPvt) {
    payload[Pvt.FixType] = 0;
    payload[Pvt.Flags] &= ~(FIX_OK_AND_DIFFERENTIAL | CARRIER_SOLUTION);
    payload[Pvt.Flags3] |= INVALID_LLH;
    for (let at = Pvt.Lon; at <= Pvt.HMsl; at += 4) setNumber(payload, at, 0);
  }
  seal(frame);
}

function isIn(value: i32, least: i32, most: i32): bool {
  return value >= least && value <= most;
}

function isPlainNav(id: i32): bool {
  if (isIn(id, Nav.Dop, Nav.Att) || isIn(id, Nav.VelEcef, Nav.VelNed) || isIn(id, Nav.TimeGps, Nav.TimeQzss))
    return true;
  if (isIn(id, Nav.SvInfo, Nav.Sbas) || isIn(id, Nav.Orb, Nav.Cov) || isIn(id, Nav.RelPosNed, Nav.Eell)) return true;
  return (
    isIn(id, Nav.Pl, Nav.TimeTrusted) || id == Nav.Odo || id == Nav.Geofence || id == Nav.Sig || id == Nav.AopStatus
  );
}

/** Whether a UBX message is known to have no position in it. */
export function isPlain(message: i32): bool {
  switch (message >> 8) {
    case UbxClass.Nav:
      return isPlainNav(message & 0xff);
    case UbxClass.Tim:
      return message != Ubx.TimSvin;
    case UbxClass.Rxm:
    case UbxClass.Inf:
    case UbxClass.Ack:
    case UbxClass.Cfg:
    case UbxClass.Upd:
    case UbxClass.Mon:
    case UbxClass.Esf:
    case UbxClass.Sec:
      return true;
  }
  return message == Ubx.MgaAck;
}

/** The same of RTCM: its measurements. */
export function isPlainRtcm(payload: Bytes): bool {
  const type = <i32>payload.bits(0, 12);
  return isIn(type, Rtcm.FirstMsm, Rtcm.LastMsm) || type == Rtcm.GlonassBiases;
}
