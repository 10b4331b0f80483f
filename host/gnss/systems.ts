/** A row for each satellite system, and for each navigation message. `make abi` carries them to the front end and to C. */
import { EARTH_ROTATION_RAD_S } from "./constants.js";

export interface SystemRow {
  name: string;
  /** Its satellites are numbered from 1 to this. */
  satellites: number;
  /** Those up to the first number, and from the second on, are geostationary, with elements in a tilted plane. */
  geostationary: readonly [upTo: number, from: number];
  /** u-blox's gnssId, the type that RTCM's MSM1 to MSM7 count on from, and NMEA's system id. */
  ids: { ubx: number; msm: number; nmea: number };
  /** Its week 0 began `lagS` after this week of GPS. */
  firstWeek: number;
  lagS: number;
  /** False where the week that it broadcasts has rolled over. */
  statesWholeWeek: boolean;
  /** It sends a record from about this long before its toe. */
  leadS: number;
  /** The constants with which it fits its records. */
  gmM3PerS2: number;
  earthRateRadS: number;
  /** It broadcasts a SISA in place of a URA index. */
  statesSisa: boolean;
  /** The accuracy that its satellites usually broadcast. */
  nominalAccuracyM: number;
  /** Its group delays, in the order of the front end's record. */
  delays: readonly string[];
}

const HOUR_S = 3600;
const DAY_S = 24 * HOUR_S;
const NO_GEOSTATIONARY = [0, 255] as const;

const GPS = {
  name: "GPS",
  satellites: 32,
  geostationary: NO_GEOSTATIONARY,
  ids: { ubx: 0, msm: 1070, nmea: 1 },
  firstWeek: 0,
  lagS: 0,
  statesWholeWeek: false,
  leadS: 2 * HOUR_S,
  gmM3PerS2: 3.986005e14,
  earthRateRadS: EARTH_ROTATION_RAD_S,
  statesSisa: false,
  nominalAccuracyM: 3.4,
  delays: ["tgd", "iscL1Ca", "iscL2C", "iscL5I", "iscL5Q"],
} as const;

export const SYSTEM_TABLE = {
  G: GPS,
  E: {
    name: "Galileo",
    satellites: 36,
    geostationary: NO_GEOSTATIONARY,
    ids: { ubx: 2, msm: 1090, nmea: 3 },
    firstWeek: 1024,
    lagS: 0,
    statesWholeWeek: true,
    leadS: 0,
    gmM3PerS2: 3.986004418e14,
    earthRateRadS: EARTH_ROTATION_RAD_S,
    statesSisa: true,
    nominalAccuracyM: 3.12,
    delays: ["bgdE5a", "bgdE5b"],
  },
  C: {
    name: "BeiDou",
    satellites: 63,
    geostationary: [5, 59],
    ids: { ubx: 3, msm: 1120, nmea: 4 },
    firstWeek: 1356,
    lagS: 14,
    statesWholeWeek: true,
    leadS: 0,
    gmM3PerS2: 3.986004418e14,
    earthRateRadS: 7.292115e-5,
    statesSisa: false,
    nominalAccuracyM: 3.4,
    delays: ["tgd1", "tgd2"],
  },
  J: { ...GPS, name: "QZSS", satellites: 10, ids: { ubx: 5, msm: 1110, nmea: 5 }, leadS: HOUR_S },
} as const satisfies Record<string, SystemRow>;

/** By its letter in RINEX. */
export type System = keyof typeof SYSTEM_TABLE;

/** In the order of the front end's System. */
export const SYSTEMS = Object.keys(SYSTEM_TABLE) as readonly System[];

export const SYSTEM_NAMES = Object.fromEntries(
  SYSTEMS.map((system) => [system, SYSTEM_TABLE[system].name]),
) as Readonly<Record<System, string>>;

export function isSystem(letter: string): letter is System {
  return Object.hasOwn(SYSTEM_TABLE, letter);
}

/** How a message is laid out on the air. One system may send that of another. */
export const MESSAGE_FORMATS = ["LNAV", "CNAV", "INAV", "FNAV", "D1", "D2"] as const;

export interface MessageRow {
  system: System;
  format: (typeof MESSAGE_FORMATS)[number];
  /** u-blox's sigId of the signals whose pages are read. Older firmware gives 0 for all. */
  ubxSigIds: readonly number[];
  /** A satellite sends at most two messages, and each can withdraw it. The first serves every signal. */
  isSecond: boolean;
  /** False where only its inter-signal corrections and its health are read. */
  hasOrbit: boolean;
  /** How long before and after its toe a record may be used. */
  spanS: readonly [before: number, after: number];
  /** The RTCM message that carries it; 0 for none. */
  rtcmType: number;
  /** Health bits that do not withdraw the satellite: those of a signal that is not used, or not yet operational. */
  signalHealthBit: number;
  /** Those of two signals of which a satellite sends only one. They withdraw it when both are set. */
  eitherHealthBits: number;
}

const FIRST = { isSecond: false, hasOrbit: true, signalHealthBit: 0, eitherHealthBits: 0 };
const CORRECTIONS = { ...FIRST, isSecond: true, hasOrbit: false, spanS: [7 * DAY_S, 7 * DAY_S], rtcmType: 0 } as const;
const GALILEO = { ...FIRST, system: "E", spanS: [HOUR_S / 2, 3 * HOUR_S] } as const;

/**
 * Galileo's orbits are off by up to 1.5 m after three hours, and by 11 m after four. CNAV's corrections change a few
 * times a year. D2 is what BeiDou's geostationary satellites send in place of D1. QZSS fits a record to two hours,
 * and its six health bits are, from the high one down: L1 as it is sent, L1 C/A, L2C, L5, L1C, and L1 C/B (once L6).
 */
export const MESSAGE_TABLE = {
  LNAV: { ...FIRST, system: "G", format: "LNAV", ubxSigIds: [0], spanS: [2 * HOUR_S + 60, 2 * HOUR_S], rtcmType: 1019 },
  CNAV: { ...CORRECTIONS, system: "G", format: "CNAV", ubxSigIds: [0, 3, 4, 6], signalHealthBit: 1 },
  INAV: { ...GALILEO, format: "INAV", ubxSigIds: [0, 1, 5], rtcmType: 1046 },
  FNAV: { ...GALILEO, format: "FNAV", ubxSigIds: [3], rtcmType: 1045, isSecond: true },
  D1: { ...FIRST, system: "C", format: "D1", ubxSigIds: [0, 2, 4], spanS: [HOUR_S, 2 * HOUR_S], rtcmType: 1042 },
  D2: { ...FIRST, system: "C", format: "D2", ubxSigIds: [], spanS: [HOUR_S, 2 * HOUR_S], rtcmType: 0 },
  JLNAV: {
    ...FIRST,
    system: "J",
    format: "LNAV",
    ubxSigIds: [0, 12],
    spanS: [HOUR_S + 60, HOUR_S],
    rtcmType: 1044,
    signalHealthBit: 0b000010,
    eitherHealthBits: 0b010001,
  },
  JCNAV: { ...CORRECTIONS, system: "J", format: "CNAV", ubxSigIds: [0, 4, 5, 8] },
} as const satisfies Record<string, MessageRow>;

export type NavigationMessage = keyof typeof MESSAGE_TABLE;

/** The front end's rule, for predictions and counts. */
export function isFlaggedUnhealthy(message: NavigationMessage, health: number): boolean {
  const { signalHealthBit, eitherHealthBits } = MESSAGE_TABLE[message];
  const either = health & eitherHealthBits;
  return (health & ~signalHealthBit & ~either) !== 0 || (either !== 0 && either === eitherHealthBits);
}

/** As in RINEX 3, such as "G05". */
export function satelliteId(system: string, number: number): string {
  return system + String(number).padStart(2, "0");
}

export function isBeidouGeostationary(prn: number): boolean {
  return prn <= 5 || prn >= 59;
}

/** The upper end of each URA index of GPS and BeiDou. Some files give this, and others the middle of the range. */
export const URA_BOUNDS_M = [2.4, 3.4, 4.85, 6.85, 9.65, 13.65, 24, 48, 96, 192, 384, 768, 1536, 3072, 6144];
/** Files round their figures, and some pass them through single precision. */
const ROUNDING_M = 0.005;

/** Whether a satellite claims the accuracy that is usual for its system. */
export function isNominalAccuracy(id: string, accuracyM: number): boolean {
  return accuracyM <= SYSTEM_TABLE[id[0] as System].nominalAccuracyM + ROUNDING_M;
}
