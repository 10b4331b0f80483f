/** What u-blox's `gnssId` and `sigId` stand for. */
import * as abi from "../../abi/generated";
import { System } from "../../abi/generated";

const SIG_IDS = 11;

/** By system and `sigId`. Receivers with one band leave that at 0, which is that band's signal in each system. */
// prettier-ignore
const SIGNALS = memory.data<i32>([
  abi.SIGNAL_GPS_1C, 0, 0, abi.SIGNAL_GPS_2L, abi.SIGNAL_GPS_2S, 0, abi.SIGNAL_GPS_5I, abi.SIGNAL_GPS_5Q, 0, 0, 0,

  abi.SIGNAL_GALILEO_1C, abi.SIGNAL_GALILEO_1B, 0, abi.SIGNAL_GALILEO_5I, abi.SIGNAL_GALILEO_5Q,
  abi.SIGNAL_GALILEO_7I, abi.SIGNAL_GALILEO_7Q, 0, abi.SIGNAL_GALILEO_6B, abi.SIGNAL_GALILEO_6C, abi.SIGNAL_GALILEO_6A,

  abi.SIGNAL_BEIDOU_2I, abi.SIGNAL_BEIDOU_2I, abi.SIGNAL_BEIDOU_7I, abi.SIGNAL_BEIDOU_7I, abi.SIGNAL_BEIDOU_6I,
  abi.SIGNAL_BEIDOU_1P, abi.SIGNAL_BEIDOU_1D, abi.SIGNAL_BEIDOU_5P, abi.SIGNAL_BEIDOU_5D, 0, abi.SIGNAL_BEIDOU_6I,
]);

/** -1 for a system that we do not read. */
export function systemOfGnssId(gnssId: i32): i32 {
  if (gnssId == 0) return System.Gps;
  if (gnssId == 2) return System.Galileo;
  return gnssId == 3 ? System.Beidou : -1;
}

/** 0 for a signal that we do not read. */
export function signalOfSigId(system: i32, sigId: i32): i32 {
  return system >= 0 && sigId < SIG_IDS ? load<i32>(SIGNALS + (system * SIG_IDS + sigId) * sizeof<i32>()) : 0;
}

/** The detail of a note on what is not read. The signals of a system that is not read count together. */
export function signalDetail(gnssId: i32, sigId: i32): i32 {
  return (gnssId << 8) | (systemOfGnssId(gnssId) < 0 ? 0 : sigId);
}
