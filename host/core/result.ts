/** What comes out of the monitor. Lengths are metres. */
import type { Reason, Status } from "./generated.js";
import type { ByConstellation, Fault, PerAxis, Vector3 } from "./request.js";

/** Each is null unless the status is "ok" or "excluded". */
export interface Levels {
  vpl: number | null;
  hpl: number | null;
  emt: number | null;
  sigmaAcc: number | null;
}

/** They protect the request's `protect`, and not the result's position. */
export interface OwnLevels {
  vpl: number;
  hpl: number;
}

export interface Position {
  ecef: Vector3;
  /** WGS 84, in degrees. */
  lat: number;
  lon: number;
  height: number;
}

/** A satellite as the monitor saw it. All zero for one that was below the mask or dropped. */
export interface SatelliteDetail {
  los: Vector3;
  varInt: number;
  varAcc: number;
  residual: number;
}

/** Enough to recompute the levels. */
export interface Detail {
  /** The list that was monitored. */
  faults: Fault[];
  /** Vertical, one per fault. Under the paper convention the fault-free mode's comes first. */
  thresholds: number[];
  /** One number per satellite of the request. */
  coefficients: PerAxis<number[]>;
  satellites: SatelliteDetail[];
}

export interface Result extends Levels {
  status: Status;
  /** Why the epoch is not usable, in words. */
  reason: string | null;
  /**
   * The same as a code; "malformed" where the binding refused the request before the core saw it, and in a replay
   * "recovering", "misfit", "timeWentBack" or "moved" where the front end withheld the result.
   */
  reasonCode: Reason | "malformed" | "recovering" | "misfit" | "timeWentBack" | "moved";
  /** What the baseline estimator would give, for comparison. These do not protect this result's position. */
  baseline: Levels;
  axisLevels: PerAxis<number> | null;
  iterations: PerAxis<number>;
  /** The coefficients times the residuals: east, north, up. */
  correction: Vector3 | null;
  /** Null for a ready geometry, or where there is no fix. */
  position: Position | null;
  /**
   * The receiver's clock less the time of each constellation in use, in metres; for a ready geometry, what the residuals
   * hold of that. The position is that of the ranges' time tag less this over the speed of light. No level covers it.
   */
  clocks: ByConstellation;
  used: string[];
  excluded: string[];
  /** In an alert: without these the tests pass, but there would be no levels. */
  suspected: string[];
  /** Satellites left out because the request held more than the core has room for. */
  dropped: string[];
  monitoredCount: number;
  /** Prior of all faults that were not monitored, `pAdded` included. */
  pNotMonitored: number;
  /** Prior of the modes that an exclusion left without a solution. */
  pAdded: number;
  /** The factor on the integrity budget in the level equation. */
  riskShare: number;
  /** Largest all-in-view separation over its threshold; above 1 is a detection. */
  testRatio: number;
  exclusionTries: number;
  /** Null unless asked for, and where there is no position. */
  detail: Detail | null;
  /** Where the request has `protect`. Null unless the status is "ok" or "excluded". */
  own?: OwnLevels | null;
  /** Under the tight convention: each horizontal threshold over its sigma. Null where nothing was tested. */
  horizontalK?: number | null;
  /** Where the request has `maxWork`: what the call was charged, which is at least what it did. */
  work?: number;
  /** Where the request has `wantStart`: the all-in-view coefficients, whatever the status. Null if there are none. */
  searchStart?: PerAxis<number[]> | null;
  /** Instructions that this call of the core took, on the QEMU engines. */
  instructions?: number;
  /** Processor cycles that this call of the core took, on a real board. */
  cycles?: number;
}

export function isUsable(status: Status): boolean {
  return status === "ok" || status === "excluded";
}

/** The result for a request that cannot be put to the core. */
export function invalidResult(reason: string): Result {
  const levels = { vpl: null, hpl: null, emt: null, sigmaAcc: null };
  return {
    status: "invalid",
    reason,
    reasonCode: "malformed",
    ...levels,
    baseline: levels,
    axisLevels: null,
    iterations: { east: 0, north: 0, up: 0 },
    correction: null,
    position: null,
    clocks: {},
    used: [],
    excluded: [],
    suspected: [],
    dropped: [],
    monitoredCount: 0,
    pNotMonitored: 0,
    pAdded: 0,
    riskShare: 0,
    testRatio: 0,
    exclusionTries: 0,
    detail: null,
  };
}
