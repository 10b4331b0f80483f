/** What u-blox's `gnssId` and `sigId` stand for. */
import { SYSTEMS, systemUbxId, UBX_SIG_IDS, ubxSignal } from "../../abi/generated";

/** -1 for a system that we do not read. */
export function systemOfGnssId(gnssId: i32): i32 {
  for (let system = 0; system < SYSTEMS; system++) if (systemUbxId(system) == gnssId) return system;
  return -1;
}

/** 0 for a signal that we do not read. */
export function signalOfSigId(system: i32, sigId: i32): i32 {
  return system >= 0 && sigId < UBX_SIG_IDS ? ubxSignal(system * UBX_SIG_IDS + sigId) : 0;
}

/** The detail of a note on what is not read. The signals of a system that is not read count together. */
export function signalDetail(gnssId: i32, sigId: i32): i32 {
  return (gnssId << 8) | (systemOfGnssId(gnssId) < 0 ? 0 : sigId);
}
