/** What a report keeps of one epoch, and what it calls the two directions in which a position is protected. */
import { conditionValue, type ConditionName, type Profile } from "../../config/profiles.js";
import { isUsable } from "../../core/index.js";
import { RADIANS_PER_DEGREE } from "../../gnss/constants.js";
import type { GpsSeconds } from "../../gnss/time.js";
import { errorRatio, horizontalOf, testRatioOf, verticalOf } from "../../replay/epoch.js";
import type { ReplayEpoch, SkySatellite } from "../../replay/epoch.js";
import type { ReplaySummary } from "../../replay/summary.js";

/** An epoch is "available", fails one or more conditions, or is "alert" or "noLevels". The others come on top. */
export type State =
  "available" | ConditionName | "alert" | "noLevels" | "excluded" | "injected" | "misleading" | "ownMisleading";

export type Series =
  | `${"" | "baseline." | "own."}${"vpl" | "hpl"}`
  | `${"" | "own."}${"vertical" | "horizontal"}Error`
  | `${"east" | "north" | "up"}Error`
  | `${"low" | "mean" | "high"}Cn0`
  | `${"low" | "high" | "blamed"}Residual`
  | ("emt" | "accuracy95" | "faultFree" | "testRatio")
  | ("hdop" | "vdop" | "satellites" | "instructions" | "cycles");

export interface EpochSample {
  time: GpsSeconds;
  /** Every epoch has them in the same order. A value is missing unless it is a finite number. */
  values: Record<Series, number | null | undefined>;
  tags: Record<"states" | "used" | "excluded" | "injected", readonly string[]>;
}

const VERTICAL = { key: "vertical", title: "Vertical", level: "vpl", levelName: "VPL", limitName: "VAL" } as const;
const HORIZONTAL = {
  key: "horizontal",
  title: "Horizontal",
  level: "hpl",
  levelName: "HPL",
  limitName: "HAL",
} as const;

export type Direction = (typeof VERTICAL | typeof HORIZONTAL) & { limitM: number | null };

/** The one that matters most to the operation comes first. */
export function directionsOf({ val, hal }: Profile): Direction[] {
  const directions = [
    { ...VERTICAL, limitM: val },
    { ...HORIZONTAL, limitM: hal },
  ];
  return val === null ? directions.reverse() : directions;
}

/** Whether the optimiser changed this level in any epoch. If not, there is nothing to compare. */
export function isOptimised({ levelRatios }: ReplaySummary, { level }: Direction): boolean {
  return levelRatios !== null && (levelRatios[level].min !== 1 || levelRatios[level].max !== 1);
}

/** Excluded, or in the test that failed by most. */
export function blamedIn({ result, sky = [], suspects = [] }: ReplayEpoch): SkySatellite[] {
  const ids = result.excluded.length > 0 ? result.excluded : suspects;
  return ids.length > 0 ? sky.filter(({ id }) => ids.includes(id)) : [];
}

/** As receivers give it: equal weights, and one clock, which centring the lines of sight takes out. */
function dilutions(used: readonly SkySatellite[]): { hdop?: number; vdop?: number } {
  const [east, north, up]: number[][] = [[], [], []];
  for (const { azimuthDeg, elevationDeg } of used) {
    if (azimuthDeg === null || elevationDeg === null) continue;
    const level = Math.cos(elevationDeg * RADIANS_PER_DEGREE);
    east.push(level * Math.sin(azimuthDeg * RADIANS_PER_DEGREE));
    north.push(level * Math.cos(azimuthDeg * RADIANS_PER_DEGREE));
    up.push(Math.sin(elevationDeg * RADIANS_PER_DEGREE));
  }
  if (up.length < 4) return {};
  const [ee, nn, uu] = [centredDot(east, east), centredDot(north, north), centredDot(up, up)];
  const [en, eu, nu] = [centredDot(east, north), centredDot(east, up), centredDot(north, up)];
  const determinant = ee * (nn * uu - nu * nu) - en * (en * uu - nu * eu) + eu * (en * nu - nn * eu);
  const hdop = Math.sqrt((nn * uu - nu * nu + ee * uu - eu * eu) / determinant);
  return { hdop, vdop: Math.sqrt((ee * nn - en * en) / determinant) };
}

function centredDot(a: number[], b: number[]): number {
  let [sumA, sumB, dot] = [0, 0, 0];
  for (let index = 0; index < a.length; index++) {
    sumA += a[index];
    sumB += b[index];
    dot += a[index] * b[index];
  }
  return dot - (sumA * sumB) / a.length;
}

/** None is finite where there is no value. */
function spread(satellites: SkySatellite[], key: "cn0DbHz" | "residual"): Record<"low" | "mean" | "high", number> {
  let [low, high, sum, count] = [Infinity, -Infinity, 0, 0];
  for (const { [key]: value } of satellites) {
    if (value === null) continue;
    low = Math.min(low, value);
    high = Math.max(high, value);
    sum += value;
    count++;
  }
  return { low, mean: sum / count, high };
}

function statesOf({ result, available, failed, injected, error, own }: ReplayEpoch): State[] {
  const states: State[] = [];
  if (isUsable(result.status)) states.push(...(available ? (["available"] as const) : failed));
  else states.push(result.status === "alert" ? "alert" : "noLevels");
  if (result.status === "excluded") states.push("excluded");
  if (injected.length > 0) states.push("injected");
  if ((errorRatio(error, result) ?? 0) > 1) states.push("misleading");
  if ((errorRatio(own?.error, result.own) ?? 0) > 1) states.push("ownMisleading");
  return states;
}

export function sampleOf(epoch: ReplayEpoch, { budget }: Profile): EpochSample {
  const { time, result, injected, own, sky = [] } = epoch;
  // Nobody navigates on a position without levels, and its error can be hundreds of kilometres.
  const error = isUsable(result.status) ? epoch.error : null;
  const used = sky.filter(({ state }) => state === "used");
  const { hdop, vdop } = dilutions(used);
  const strengths = spread(used, "cn0DbHz");
  // In an alert, the fault is in every residual.
  const residuals = spread(isUsable(result.status) ? used : [], "residual");
  const blamed = spread(blamedIn(epoch), "residual");
  const values = {
    vpl: result.vpl,
    hpl: result.hpl,
    "baseline.vpl": result.baseline.vpl,
    "baseline.hpl": result.baseline.hpl,
    "own.vpl": result.own?.vpl,
    "own.hpl": result.own?.hpl,
    verticalError: error && verticalOf(error),
    horizontalError: error && horizontalOf(error),
    "own.verticalError": own?.error && verticalOf(own.error),
    "own.horizontalError": own?.error && horizontalOf(own.error),
    eastError: error?.[0],
    northError: error?.[1],
    upError: error?.[2],
    emt: result.emt,
    accuracy95: conditionValue("accuracy95", result, budget),
    faultFree: conditionValue("faultFree", result, budget),
    testRatio: testRatioOf(result),
    satellites: result.used.length,
    instructions: result.instructions,
    cycles: result.cycles,
    hdop,
    vdop,
    lowCn0: strengths.low,
    meanCn0: strengths.mean,
    highCn0: strengths.high,
    lowResidual: residuals.low,
    highResidual: residuals.high,
    blamedResidual: -blamed.low > blamed.high ? blamed.low : blamed.high,
  };
  return { time, values, tags: { states: statesOf(epoch), used: result.used, excluded: result.excluded, injected } };
}
