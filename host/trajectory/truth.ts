/** Where the receiver really was. */
import { UsageError } from "../input/errors.js";
import { ecefOf, enuOf, localFrameAt, type LocalFrame, type Vector3 } from "../gnss/geodesy.js";
import { TIME_TAG_SLACK_S, type GpsSeconds } from "../gnss/time.js";
import { parseDecimal } from "../input/number.js";
import type { Warn } from "../input/warnings.js";
import { isNearEarth, type TruthPoint } from "./point.js";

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

/** ECEF metres, or else latitude, longitude and height: no place on Earth can be read both ways. */
function fixedPosition(numbers: readonly (number | undefined)[]): Vector3 | undefined {
  if (numbers.length !== 3) return undefined;
  const [x = NaN, y = NaN, z = NaN] = numbers;
  if (isNearEarth([x, y, z])) return [x, y, z];
  const ecef = ecefOf({ lat: x, lon: y, height: z });
  return Math.abs(x) <= 90 && y >= -180 && y <= 360 && isNearEarth(ecef) ? ecef : undefined;
}

function numbersIn(source: Vector3 | string): readonly (number | undefined)[] {
  return typeof source === "string" ? source.split(",").map((part) => parseDecimal(part.trim())) : source;
}

/** Text that is not a position names a file. */
export function isTrajectoryFile(source: Vector3 | string): source is string {
  return typeof source === "string" && numbersIn(source).filter((each) => each !== undefined).length < 2;
}

/** `source` is a position, the same as "X,Y,Z" or "LAT,LON,HEIGHT", or a trajectory's file. Errors name `option`. */
export async function loadTruth(source: Vector3 | string, warn?: Warn, option = "--truth"): Promise<Truth> {
  if (isTrajectoryFile(source)) {
    const { readTrajectory } = await import("./file.js");
    return trajectoryTruth(await readTrajectory(source, warn));
  }
  const ecef = fixedPosition(numbersIn(source));
  if (ecef) return () => ecef;
  const forms = "X,Y,Z in ECEF metres, or LAT,LON,HEIGHT in degrees and metres above the ellipsoid";
  throw new UsageError(`${option} ${source} must be a place on or near the Earth: ${forms}`);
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
