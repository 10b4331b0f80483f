/** What a study may ask for, and what it gives. That is plain data: `--format json` prints it as it is. Lengths are metres. */
import { AVIATION_PROFILE_NAMES } from "../config/profiles.js";
import type { StandardName } from "../config/standards.js";
import type { Geodetic } from "../gnss/geodesy.js";
import { SECONDS_PER_DAY } from "../gnss/time.js";

export const PROFILE_RULE =
  `one of ${AVIATION_PROFILE_NAMES.join(", ")}. A prediction is for an aircraft's antenna: on the ground, levels rest on ` +
  "the strength of each signal, which only a replay knows. A scenario's limits and budget stand in for a profile file";
export const DURATION_S = { min: 1e-3, max: 3653 * SECONDS_PER_DAY };
export const DURATION_RANGE = `from ${DURATION_S.min}s to ${DURATION_S.max / SECONDS_PER_DAY}d`;
export const HEIGHT_RANGE_M = { min: -1000, max: 100_000 };
/** How many vertical limits one study can compare. */
export const MAX_VALS = 64;
export const MAX_SHARDS = 100_000;

export const ESTIMATORS = ["baseline", "optimal"] as const;
export type EstimatorName = (typeof ESTIMATORS)[number];
export type ByEstimator<T> = Record<EstimatorName, T>;

export function byEstimator<T>(valueOf: (estimator: EstimatorName) => T): ByEstimator<T> {
  return { baseline: valueOf("baseline"), optimal: valueOf("optimal") };
}

/** What can make an epoch unavailable: the monitor states no levels at all, or one of them is above its limit. */
export const FAILURES = ["noLevels", "vpl", "hpl", "emt", "sigmaAcc"] as const;
export type Failure = (typeof FAILURES)[number];

export function byFailure(valueOf: (failure: Failure, index: number) => number): Record<Failure, number> {
  const [noLevels, vpl, hpl, emt, sigmaAcc] = FAILURES.map(valueOf);
  return { noLevels, vpl, hpl, emt, sigmaAcc };
}

/** The percentile that the maps show. Every study has it. */
export const MAP_PERCENTILE = 0.995;

export interface ConstellationSummary {
  /** Constellation letter. */
  system: string;
  /** Such as "gps24", "Walker 56°: 24/3/1" or an almanac's file name. Text from the user. */
  source: string;
  /** How many take part. */
  satellites: number;
  /** Ids of those that were taken out, lack L5 where it is needed, or are unhealthy throughout. */
  removed: string[];
}

/** Whether availability must also hold after any one satellite's exclusion; "constellations" adds whole ones. */
export type AfterExclusion = boolean | "constellations";

/** A time in which a satellite that takes part is unhealthy, or is taken out. ISO 8601 in GPS time. */
export interface SatelliteOutage {
  satellite: string;
  from: string;
  to: string;
}

/** A stored study may lack the optional keys, here and below. */
export interface ScenarioSummary {
  /** Text from the user, as is `description`. */
  name: string;
  description: string;
  constellations: ConstellationSummary[];
  /** ISO 8601 in GPS time. */
  start: string;
  stepS: number;
  epochs: number;
  /** Side of a grid cell, which is centred on its place; null where the places are listed one by one. */
  gridStepDeg: number | null;
  /** Vertical alert limits. None where the operation has no vertical guidance. */
  vals: number[];
  /** The other limits; null where there is none. */
  limits: { hal: number | null; emt: number | null; sigmaAcc: number | null };
  /** Fractions, from the highest down: the availability targets and MAP_PERCENTILE. */
  percentiles: number[];
  /** Profile, convention, mask, integrity support data and so on, in words. */
  assumptions: { label: string; value: string }[];
  /** "add3" where it is absent. */
  standard?: StandardName;
  afterExclusion?: AfterExclusion;
  satelliteOutages?: SatelliteOutage[];
  /** Where the study's one place moves. */
  route?: { time: string; lat: number; lon: number; height: number }[];
}

/** The levels that are not exceeded in this fraction of the epochs; null where too many epochs have none. */
export interface PercentileLevels {
  percentile: number;
  vpl: number | null;
  hpl: number | null;
}

/** Each figure is a fraction of the epochs. An epoch can fail several conditions. */
export interface Availability {
  /** Null where the operation has no vertical limit. */
  val: number | null;
  availability: number;
  failed: Record<Failure, number>;
}

export interface Performance {
  /** One for each of the scenario's percentiles. */
  levels: PercentileLevels[];
  /** One for each vertical limit; a single one where there is none. */
  byVal: Availability[];
}

export interface Place extends Geodetic {
  /** Text from the user, for a listed place that has one. */
  name?: string;
  /** Its share of the area. The weights of a study add up to 1. */
  weight: number;
}

export interface PlaceResult extends Place, ByEstimator<Performance> {
  /** For a listed place that has a name or is among few. By vertical limit, then estimator, then time. */
  outages?: Outage[];
}

/** Percent of the area where the availability, a fraction, is reached. */
export interface CoverageRow extends ByEstimator<number> {
  val: number | null;
  availability: number;
}

/** Optimal VPL over baseline VPL without the accuracy limit, on an even sample of the geometries: the paper's Figure 1. */
export interface RatioHistogram {
  /** Bin k holds the ratios above k × binWidth, up to and including (k + 1) × binWidth. The last one ends at 1. */
  binWidth: number;
  counts: number[];
}

/** From the first epoch that fails to the first that passes again, or to the end of the span. */
export interface Outage {
  estimator: EstimatorName;
  val: number | null;
  /** ISO 8601 in GPS time. */
  start: string;
  end: string;
  durationS: number;
  /** Every condition that failed during it. */
  failed: Failure[];
  /** On a route, where it begins. */
  at?: { lat: number; lon: number };
}

/** The worst of the epochs that it stands for. A level is null if one of them had none. */
export interface TimelineSample extends ByEstimator<{
  vpl: number | null;
  hpl: number | null;
  emt?: number | null;
  sigmaAcc?: number | null;
}> {
  /** Seconds from the scenario's start to the first of its epochs. */
  offsetS: number;
  /** The fewest satellites in use. */
  satellites: number;
}

export interface Prediction {
  /** Long spans put several epochs in a sample. The outages are exact all the same. */
  epochsPerSample: number;
  timeline: TimelineSample[];
  /** By vertical limit, then estimator, then time. */
  outages: Outage[];
}

export interface Study {
  /** Of this form. */
  version: 1;
  scenario: ScenarioSummary;
  /** SHA-256 of the araim.wasm that made it, in hexadecimal. */
  moduleHash: string;
  /** Places times epochs. */
  geometries: number;
  coverage: CoverageRow[];
  /** The places' `byVal`, averaged by area. */
  overall: ByEstimator<Availability[]>;
  places: PlaceResult[];
  ratio: RatioHistogram;
  /** Null unless the scenario has exactly one place. */
  prediction: Prediction | null;
  /** The files that it was made from, without their folders. Text from the user. */
  inputs?: string[];
  /** What may make its figures wrong. */
  warnings?: string[];
}

/** By vertical limit, then estimator. */
export function availabilitiesOf({ overall }: Study): (Availability & { estimator: EstimatorName })[] {
  return overall.optimal.flatMap((_, at) => ESTIMATORS.map((estimator) => ({ estimator, ...overall[estimator][at] })));
}

export function outagesOf(outages: Outage[], estimator: EstimatorName, val: number | null): Outage[] {
  return outages.filter((outage) => outage.estimator === estimator && outage.val === val);
}

/** `index` counts from 1 to `count`. */
export interface ShardNumber {
  index: number;
  count: number;
}

export function isShardNumber({ index, count }: ShardNumber): boolean {
  return Number.isInteger(index) && Number.isInteger(count) && index >= 1 && index <= count && count <= MAX_SHARDS;
}

/** The finished results of some of a study's places. */
export interface Shard extends Omit<Study, "version" | "geometries" | "coverage" | "overall"> {
  shard: ShardNumber;
  /** Of everything in the scenario that the figures depend on. */
  scenarioHash: string;
  /** The availabilities that coverage is counted for. */
  targets: number[];
}
