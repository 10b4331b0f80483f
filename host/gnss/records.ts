/** What every recording format decodes to. */
import type { Vector3 } from "./geodesy.js";
import type { NavigationMessage, System, SYSTEM_TABLE } from "./systems.js";
import type { GpsSeconds } from "./time.js";

export interface SignalObservation {
  /** RINEX 3 band and attribute, such as "1C". */
  code: string;
  pseudorangeM: number | undefined;
  carrierCycles: number | undefined;
  /** Positive while the satellite comes nearer. */
  dopplerHz?: number;
  /** The carrier may have slipped since the epoch before. */
  lossOfLock: boolean;
  /** Carrier to noise density, where the source gives it in dB-Hz. */
  cn0DbHz?: number;
}

export interface SatelliteObservation {
  /** As in RINEX 3, such as "G05". */
  id: string;
  signals: SignalObservation[];
  /** Its navigation pages have stopped, in a log that had them. */
  isUnheard?: boolean;
}

export interface ObservationEpoch {
  kind: "epoch";
  /** The receiver's time tag. */
  time: GpsSeconds;
  /** Every carrier restarts here, as after a power failure. */
  restarted: boolean;
  satellites: SatelliteObservation[];
  /** The receiver's own position at this instant, where it was asked for and the receiver had one. */
  receiverFix?: { ecef: Vector3; time?: GpsSeconds };
  /** Of a base: the position that its stream had last stated by then. A caster may go on with another station. */
  stationEcefM?: Vector3;
  /** The receiver reports spoofing. */
  isSpoofed?: boolean;
  /** GPS time less UTC, where the receiver knows of more leap seconds than we do. */
  leapSeconds?: number;
}

export type { NavigationMessage };

/** Broadcast group delays in seconds. Each message fills those that it carries. */
export type GroupDelays = Partial<Record<(typeof SYSTEM_TABLE)[System]["delays"][number], number>>;

/**
 * One broadcast record of an orbit and a clock. Angles are radians; times are GPS time for every system.
 * A CNAV record is for its delays and health only: its orbit is zero, or lacks rates that this type has no room for.
 */
export interface Ephemeris {
  kind: "ephemeris";
  id: string;
  message: NavigationMessage;
  toc: GpsSeconds;
  toe: GpsSeconds;
  /** When it was broadcast, where the source says. */
  transmitted: GpsSeconds | undefined;
  issueOfData: number;
  /**
   * As RINEX writes it, 0 when healthy. Galileo: E1-B in bits 0 to 2, E5a in 3 to 5, E5b in 6 to 8.
   * CNAV: L5, L2 and L1 in bits 0 to 2.
   */
  health: number;
  /** URA or SISA as RINEX writes it; undefined where the record makes no accuracy prediction. */
  accuracyM: number | undefined;
  fitIntervalS: number | undefined;
  af0: number;
  af1: number;
  af2: number;
  sqrtA: number;
  eccentricity: number;
  m0: number;
  deltaN: number;
  omega0: number;
  omegaDot: number;
  perigee: number;
  i0: number;
  iDot: number;
  cuc: number;
  cus: number;
  crc: number;
  crs: number;
  cic: number;
  cis: number;
  delays: GroupDelays;
  /** The kind of stream that it came in, if any. Only the origin that withdrew a satellite restores it. */
  origin?: "ubx" | "rtcm";
}

/** The coefficients of the broadcast (Klobuchar) ionosphere, in the units of IS-GPS-200. */
export interface Ionosphere {
  kind: "ionosphere";
  /** QZSS fits its own to its region, so they serve only where there are none of GPS. */
  system: "G" | "J";
  /** When they were sent or heard. A file's header is dated by the start of its records. */
  time: GpsSeconds;
  alpha: number[];
  beta: number[];
  /** Set where a receiver's log has them. */
  origin?: "ubx";
}

export type GnssRecord = ObservationEpoch | Ephemeris;
/** With the kinds that a reader gives only when it is asked. */
export type AnyRecord = GnssRecord | Ionosphere;

/** Each alpha, and then each beta, is sent as a signed byte of this unit. From IS-GPS-200, table 20-X. */
export const IONOSPHERE_STEPS = [-30, -27, -24, -24, 11, 14, 16, 16].map((exponent) => 2 ** exponent);
/** One more than a byte holds, since files round their figures. */
export const MAX_IONOSPHERE_STEPS = 129;

/** False where no message could hold them, and for the zeros that receivers write before they have heard any. */
export function couldBeBroadcast({ alpha, beta }: Pick<Ionosphere, "alpha" | "beta">): boolean {
  const terms = [...alpha, ...beta];
  const fits = IONOSPHERE_STEPS.every((step, index) => Math.abs(terms[index]) <= MAX_IONOSPHERE_STEPS * step);
  return fits && alpha.some((term) => term !== 0);
}
