import { BEIDOU_SATELLITES, GALILEO_SATELLITES, GPS_SATELLITES, Message, System, SYSTEMS } from "../abi/generated";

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
