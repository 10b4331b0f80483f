import {
  BEIDOU_SATELLITES,
  GALILEO_SATELLITES,
  GPS_SATELLITES,
  Message,
  SATELLITES,
  System,
  SYSTEMS,
} from "../abi/generated";
import { bit, bytesOf } from "./bytes";

/** GPS and Galileo send a second message. */
export const WITH_TWO_MESSAGES = GPS_SATELLITES + GALILEO_SATELLITES;
export const SATELLITE_MESSAGES = SATELLITES + WITH_TWO_MESSAGES;
export const SATELLITE_SET_BYTES = (SATELLITES + 7) >> 3;

export function isSatellite(system: i32, prn: i32): bool {
  const last =
    system == System.Gps ? GPS_SATELLITES : system == System.Galileo ? GALILEO_SATELLITES : BEIDOU_SATELLITES;
  return <u32>system < <u32>SYSTEMS && prn >= 1 && prn <= last;
}

/** From 0 to SATELLITES - 1: GPS, then Galileo, then BeiDou. */
export function satelliteIndex(system: System, prn: i32): i32 {
  return prn - 1 + (system > System.Gps ? GPS_SATELLITES : 0) + (system > System.Galileo ? GALILEO_SATELLITES : 0);
}

export function isGeostationary(system: System, prn: i32): bool {
  return system == System.Beidou && (prn <= 5 || prn >= 59);
}

/** Each system has two messages. */
@inline
export function systemOf(message: Message): System {
  return message >> 1;
}

/** From 0 to SATELLITE_MESSAGES - 1: each satellite's first message at its own index, and then CNAV and F/NAV. */
export function messageIndex(message: Message, prn: i32): i32 {
  const isSecond = message == Message.CNAV || message == Message.FNAV;
  return satelliteIndex(systemOf(message), prn) + (isSecond ? SATELLITES : 0);
}

/** A bit for each satellite's index. */
@unmanaged
export class SatelliteSet {
  has(satellite: i32): bool {
    return (bytesOf(this)[satellite >> 3] & bit(satellite & 7)) != 0;
  }

  add(satellite: i32): void {
    const bytes = bytesOf(this);
    bytes[satellite >> 3] |= bit(satellite & 7);
  }

  clear(): void {
    bytesOf(this).clear(SATELLITE_SET_BYTES);
  }
}
