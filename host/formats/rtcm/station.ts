/** Messages about the station: 1005 and 1006 for its place, and 1013 for its date. */
import { gpsSecondsOfDate, SECONDS_PER_DAY, type GpsSeconds } from "../../gnss/time.js";
import type { BitReader } from "../binary/bits.js";
import type { RtcmMessage } from "./framing.js";

const STATION_BITS = 12;
const COORDINATE_BITS = 38;
const COORDINATE_M = 1e-4;
const MJD_OF_GPS_EPOCH = 44_244;
/** RTCM 3 dates from 2004: an earlier day is a clock that was never set, or one that missed a week rollover. */
const EARLIEST_DATE = gpsSecondsOfDate(2004, 1, 1);

/** The antenna's position, where the message gives one. */
export function readStationEcefM({ type, bits }: RtcmMessage): [number, number, number] | undefined {
  if (type !== 1005 && type !== 1006) return undefined;
  const x = coordinateM(bits, STATION_BITS + 10);
  const y = coordinateM(bits, 2);
  const z = coordinateM(bits, 2);
  return bits.overran || (x === 0 && y === 0 && z === 0) ? undefined : [x, y, z];
}

function coordinateM(bits: BitReader, bitsBefore: number): number {
  bits.skip(bitsBefore);
  const steps = bits.unsigned(COORDINATE_BITS);
  return COORDINATE_M * (steps < 2 ** (COORDINATE_BITS - 1) ? steps : steps - 2 ** COORDINATE_BITS);
}

/** The station's UTC, where the message gives it. It is near enough to GPS time to fix the week. */
export function readStationTime({ type, bits }: RtcmMessage): GpsSeconds | undefined {
  if (type !== 1013) return undefined;
  bits.skip(STATION_BITS);
  const day = bits.unsigned(16) - MJD_OF_GPS_EPOCH;
  const second = bits.unsigned(17);
  const time = day * SECONDS_PER_DAY + second;
  return bits.overran || second > SECONDS_PER_DAY || time < EARLIEST_DATE ? undefined : time;
}
