import { Message, SATELLITES, System, SYSTEMS } from "../abi/generated";
import { bit, bytesOf } from "./bytes";

export const SATELLITE_SET_BYTES = (SATELLITES + 7) >> 3;

export function isSatellite(system: i32, prn: i32): bool {
  return <u32>system < <u32>SYSTEMS && prn >= 1 && prn <= System.satellites(system);
}

/** From 0 to SATELLITES - 1. */
export function satelliteIndex(system: System, prn: i32): i32 {
  return System.firstSatellite(system) + prn - 1;
}

export function isGeostationary(system: System, prn: i32): bool {
  return prn <= System.geostationaryUpTo(system) || prn >= System.geostationaryFrom(system);
}

/** Whether a message's health bits withdraw its satellite. */
export function isFlaggedUnhealthy(message: Message, health: i32): bool {
  const either = health & Message.eitherHealthBits(message);
  if (either != 0 && either == Message.eitherHealthBits(message)) return true;
  return (health & ~Message.signalHealthBit(message) & ~either) != 0;
}

/** From 0 to SATELLITE_MESSAGES - 1. */
export function messageIndex(message: Message, prn: i32): i32 {
  return Message.firstIndex(message) + prn - 1;
}


@unmanaged
export class BitSet {
  has(index: i32): bool {
    return (bytesOf(this)[index >> 3] & bit(index & 7)) != 0;
  }

  add(index: i32): void {
    const bytes = bytesOf(this);
    bytes[index >> 3] |= bit(index & 7);
  }

  /** Most sets have a bit for each satellite's index. */
  clear(bits: i32 = SATELLITES): void {
    bytesOf(this).clear((bits + 7) >> 3);
  }
}
