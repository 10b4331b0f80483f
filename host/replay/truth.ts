/** Where the receiver really was. */
import { UsageError } from "../input/errors.js";
import { enuOf, localFrameAt, type LocalFrame, type Vector3 } from "../gnss/geodesy.js";
import type { GpsSeconds } from "../gnss/time.js";
import { parseDecimal } from "../input/number.js";
import { TIME_TAG_SLACK_S } from "./moment.js";
import { isNearEarth, type TruthPoint } from "./truth-point.js";

/** The true ECEF position at a time; undefined where it is not known. */
export type Truth = (time: GpsSeconds) => Vector3 | undefined;

/** A trajectory is not interpolated across more than this many of its usual intervals. */
const MAX_GAP_IN_INTERVALS = 2.5;

/** Linear between the points, which are in order of time. */
export function trajectoryTruth(points: readonly TruthPoint[]): Truth {
  const intervalsS = Float64Array.from(points.slice(1), ({ time }, index) => time - points[index].time).sort();
  const maxGapS = MAX_GAP_IN_INTERVALS * intervalsS[(intervalsS.length - 1) >> 1];
  let next = 0;
  return (time) => {
    while (next > 0 && points[next - 1].time > time) next--;
    while (next < points.length && points[next].time <= time) next++;
    const before: TruthPoint | undefined = points[next - 1];
    const after: TruthPoint | undefined = points[next];
    if (!before || !after || after.time - before.time > maxGapS) {
      return [before, after].find((point) => point && Math.abs(point.time - time) <= TIME_TAG_SLACK_S)?.ecef;
    }
    const share = (time - before.time) / (after.time - before.time);
    const along = (axis: number): number => before.ecef[axis] + share * (after.ecef[axis] - before.ecef[axis]);
    return [along(0), along(1), along(2)];
  };
}

/** `source` is an ECEF position, the same as "X,Y,Z", or the name of a CSV file. */
export async function loadTruth(source: Vector3 | string, warn?: (message: string) => void): Promise<Truth> {
  const numbers = typeof source === "string" ? source.split(",").map((part) => parseDecimal(part.trim())) : source;
  if (typeof source === "string" && numbers.filter((each) => each !== undefined).length < 2) {
    const { readTrajectory } = await import("./truth-csv.js");
    return trajectoryTruth(await readTrajectory(source, warn));
  }
  const [x = NaN, y = NaN, z = NaN] = numbers;
  const ecef: Vector3 = [x, y, z];
  if (numbers.length !== 3 || !isNearEarth(ecef)) {
    throw new UsageError(`--truth ${source} must be X,Y,Z: the ECEF metres of a place on or near the Earth`);
  }
  return () => ecef;
}

/** Gives a position's error as east, north and up, and keeps the frame while the truth stands still. */
export function errorsAgainst(truth: Truth): (time: GpsSeconds, ecef: Vector3) => Vector3 | null {
  let frame: LocalFrame | undefined;
  return (time, ecef) => {
    const origin = truth(time);
    if (!origin) return null;
    if (frame?.origin !== origin) frame = localFrameAt(origin);
    return enuOf(frame, ecef);
  };
}
