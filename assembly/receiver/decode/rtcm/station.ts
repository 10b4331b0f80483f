/** Messages about the station: 1005 and 1006 for its place, and 1013 for its date. */
import { Decoding } from "../../abi/generated";
import { Bytes } from "../../base/bytes";
import { SECONDS_PER_DAY } from "../../base/time";

const FIRST_COORDINATE_BIT = 34;
const COORDINATE_BITS = 38;
/** Two bits of flags stand between the coordinates. */
const COORDINATE_STRIDE = COORDINATE_BITS + 2;
const COORDINATE_M = 1e-4;
const POSITION_BYTES = 19;
const DAY_BIT = 24;
const SECOND_BIT = 40;
const DATE_BYTES = 8;
const MJD_OF_GPS_START = 44244;
/** RTCM 3 dates from 2004: an earlier day is a clock that was never set, or one that missed a week rollover. */
const MJD_OF_2004 = 53005;

function coordinateM(payload: Bytes, axis: i32): f64 {
  const position = FIRST_COORDINATE_BIT + axis * COORDINATE_STRIDE;
  return COORDINATE_M * (<f64>payload.signedBits(position, 32) * 64 + payload.bits(position + 32, 6));
}

/** False where the message gives no position of the antenna. */
export function readStationPosition(type: i32, payload: Bytes, length: i32, decoding: Decoding): bool {
  if ((type != 1005 && type != 1006) || length < POSITION_BYTES) return false;
  let isGiven = false;
  for (let axis = 0; axis < 3; axis++) {
    decoding.setStationEcefM(axis, coordinateM(payload, axis));
    if (decoding.stationEcefM(axis) != 0) isGiven = true;
  }
  return isGiven;
}

/** The station's UTC, or 0. It is near enough to GPS time to fix the week. */
export function readStationTime(type: i32, payload: Bytes, length: i32): f64 {
  if (type != 1013 || length < DATE_BYTES) return 0;
  const day = <i32>payload.bits(DAY_BIT, 16);
  const second = <i32>payload.bits(SECOND_BIT, 17);
  return second > SECONDS_PER_DAY || day < MJD_OF_2004 ? 0 : <f64>(day - MJD_OF_GPS_START) * SECONDS_PER_DAY + second;
}
