/** What goes into the monitor. Lengths are metres. */
import type { Allocation, Convention, Estimator, Frame, Troposphere, UserModel } from "./generated.js";

export type Vector3 = readonly [number, number, number];

export interface PerAxis<T> {
  east: T;
  north: T;
  up: T;
}

/** Values by constellation letter, such as `{ G: 1e-8, E: 1e-4 }`. */
export type ByConstellation = Readonly<Partial<Record<string, number>>>;

/** Risks are per operation. */
export interface Budget {
  pHmiVert: number;
  pHmiHor: number;
  pFaVert: number;
  pFaHor: number;
  /** The automatic fault list ends when this much is left unmonitored. */
  pThres: number;
  /** Faults at least this likely count toward the EMT. */
  pEmt: number;
  /** Effective number of independent samples in an operation. */
  nEs: number;
  exposureS: number;
  /** Limit on the vertical accuracy sigma. 0 keeps the baseline on that axis; Infinity is no limit. */
  sigmaAccMaxVert: number;
  /** The same for east and for north, each. */
  sigmaAccMaxHor: number;
  /** Limit on the effective monitor threshold; Infinity is no limit. */
  emtMax: number;
}

export interface SatelliteBase {
  /** As in RINEX, such as "G05". The letter is the constellation. */
  id: string;
  pSat: number;
  biasInt: number;
  biasAcc?: number;
}

export interface GeometrySatellite extends SatelliteBase {
  /** Unit vector toward the satellite: east, north, up. */
  los: Vector3;
  varInt: number;
  varAcc: number;
  /** Measured minus predicted range. */
  residual?: number;
}

export interface PredictedSatellite extends SatelliteBase {
  /** Position at transmission, in the ECEF frame that the request's `frame` names. */
  ecef: Vector3;
  ura: number;
  ure: number;
  userModel: UserModel;
  /** Multiplies the user model's variance: the gain of the combination, and smoothing that has not settled. */
  userVarianceScale: number;
  /** In m², for integrity and accuracy alike. With the user model "none" it is all but the URA or URE. Default 0. */
  addedVariance?: number;
}

export interface MeasuredSatellite extends PredictedSatellite {
  /** Free of ionosphere, satellite clock and group delay. See the request's `troposphere`. */
  pseudorange: number;
}

/** A set of satellites, or the paper's A_fault with one row per satellite. */
export type Fault =
  { prior: number; satellites: readonly string[] } | { prior: number; matrix: readonly (readonly number[])[] };

export interface RequestSettings {
  /** Default "add". */
  convention?: Convention;
  /** Default "optimal". */
  estimator?: Estimator;
  /** Default "integrity". */
  allocation?: Allocation;
  /** Default false. */
  exclusion?: boolean;
  /** Cap on the optimiser's iterations per axis, 0 to 10. */
  maxIterations?: number;
  /** False leaves `detail` out of the result, which is faster. Default true. */
  detail?: boolean;
  /** What is absent comes from DEFAULT_BUDGET. */
  budget?: Partial<Budget>;
  /** With the automatic list, one that is absent is 1e-8 for GPS and 2e-4 for any other. */
  pConst?: ByConstellation;
  durationSatS?: ByConstellation;
  durationConstS?: ByConstellation;
  /** Replaces the automatic list. */
  faults?: readonly Fault[];
  /** Prior of all that `faults` leaves out. */
  pNotMonitored?: number;
  /**
   * The caller's own position, which then gets levels of its own. It is ECEF, or for a ready geometry east, north and up
   * from where the residuals were taken.
   */
  protect?: Vector3;
  /** Added to every horizontal level, and to every vertical one: an error that all ranges share, such as a base's position. */
  addedHpl?: number;
  addedVpl?: number;
  /** The most work that the call may do: at least MIN_WORK. A unit is at least one instruction of the M7 image. */
  maxWork?: number;
  /** True adds `searchStart` to the result, in place of `detail`. */
  wantStart?: boolean;
  /** An earlier result's `searchStart`, which saves the search time. One number per satellite, and 0 for a new one. */
  searchStart?: PerAxis<readonly number[]>;
}

/** For a receiver that has its own navigation solution. */
export interface GeometryRequest extends RequestSettings {
  kind?: "geometry";
  satellites: readonly GeometrySatellite[];
}

/** The core finds the position, and applies the mask, the troposphere and the error models. */
export interface MeasurementRequest extends RequestSettings {
  kind: "measurements";
  satellites: readonly MeasuredSatellite[];
  /** Default "transmission", as an ephemeris gives them. "reception" if they are turned for the Earth's rotation. */
  frame?: Exclude<Frame, "notStated">;
  /** Default "included": the core takes its model off the pseudoranges. "removed" if that has been done. */
  troposphere?: Exclude<Troposphere, "notStated">;
  /** 1 on 1 January. */
  dayOfYear: number;
  /** Where the fix starts, in ECEF. */
  hint?: Vector3;
  maskDeg?: number;
}

/** The levels that a receiver at `place` would have under this sky. */
export interface PredictionRequest extends RequestSettings {
  kind: "prediction";
  satellites: readonly PredictedSatellite[];
  place: Vector3;
  maskDeg?: number;
}

export type Request = GeometryRequest | MeasurementRequest | PredictionRequest;
