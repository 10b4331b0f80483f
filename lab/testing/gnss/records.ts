import type { Ephemeris } from "../../../host/gnss/records.js";
import { gpsSecondsOfDate } from "../../../host/gnss/time.js";

export { AIRLINER } from "../../recordings/sets.js";

/** A Wednesday noon. */
export const NOON = gpsSecondsOfDate(2024, 1, 3, 12 * 3600);
export const HOUR = 3600;

/** A healthy record of a circular orbit, with `changes` applied. */
export function record(changes: Partial<Ephemeris> = {}): Ephemeris {
  const toe = changes.toe ?? NOON;
  return {
    ...{ kind: "ephemeris", id: "G05", message: "LNAV", toe, toc: toe, transmitted: undefined, issueOfData: 1 },
    ...{ health: 0, accuracyM: 2, fitIntervalS: undefined, af0: 0, af1: 0, af2: 0, delays: {} },
    ...{ sqrtA: 5153.7, eccentricity: 0, m0: 0, deltaN: 0, omega0: 0, omegaDot: 0, perigee: 0, i0: 0.96, iDot: 0 },
    ...{ cuc: 0, cus: 0, crc: 0, crs: 0, cic: 0, cis: 0 },
    ...changes,
  };
}

const BAND_HZ = { 1: 1575.42e6, 2: 1227.6e6, 5: 1176.45e6, 6: 1268.52e6, 7: 1207.14e6 };

/** A GPS or Galileo satellite at `rangeM`, seen on each of `codes` through `ionosphereM` of delay on L1. */
export function observed(id: string, codes: string[], rangeM = 2.2e7, ionosphereM = 0) {
  const signals = codes.map((code) => {
    const frequencyHz = BAND_HZ[code[0]];
    const delayM = ionosphereM * (BAND_HZ[1] / frequencyHz) ** 2;
    const carrierCycles = ((rangeM - delayM) * frequencyHz) / 299_792_458;
    return { code, pseudorangeM: rangeM + delayM, carrierCycles, lossOfLock: false };
  });
  return { id, signals };
}
