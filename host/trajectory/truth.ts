/** Where the receiver really was. */
import { InputError, UsageError } from "../input/errors.js";
import { ecefOf, enuOf, geodeticOf, localFrameAt, type LocalFrame, type Vector3 } from "../gnss/geodesy.js";
import { TIME_TAG_SLACK_S, type GpsSeconds } from "../gnss/time.js";
import { parseDecimal } from "../input/number.js";
import type { Warn } from "../input/warnings.js";
import { coordinatesText } from "../text/wording.js";
import { isNearEarth, type Points } from "./point.js";

/** The true ECEF position at a time; undefined where it is not known. */
export type Truth = (time: GpsSeconds) => Vector3 | undefined;

/** A trajectory is not interpolated across more than this many of its usual intervals. */
const MAX_GAP_IN_INTERVALS = 2.5;
/** No fault that passes the monitor's tests moves a fix this far, and a misread column nearly always does. */
const MAX_FROM_FIX_M = 10_000;

/** The points of each trajectory that has yet to be compared with a fix. */
const unchecked = new WeakMap<Truth, { file: string; points: Points }>();

/** Linear between the points, which are in order of time. */
export function trajectoryTruth(points: Points): Truth {
  const intervalsS = new Float32Array(points.length - 1).map((_, index) => points.time(index + 1) - points.time(index));
  const maxGapS = MAX_GAP_IN_INTERVALS * intervalsS.sort()[(intervalsS.length - 1) >> 1];
  let next = 0;
  return (time) => {
    while (next > 0 && points.time(next - 1) > time) next--;
    while (next < points.length && points.time(next) <= time) next++;
    const [beforeS, afterS] = [next > 0 ? points.time(next - 1) : NaN, next < points.length ? points.time(next) : NaN];
    if (!(afterS - beforeS <= maxGapS)) {
      if (time - beforeS <= TIME_TAG_SLACK_S) return points.ecef(next - 1);
      return afterS - time <= TIME_TAG_SLACK_S ? points.ecef(next) : undefined;
    }
    const [before, after, share] = [points.ecef(next - 1), points.ecef(next), (time - beforeS) / (afterS - beforeS)];
    const along = (axis: number): number => before[axis] + share * (after[axis] - before[axis]);
    return [along(0), along(1), along(2)];
  };
}

/** Throws InputError for a file's trajectory that nowhere comes near the first usable fix within its span. */
export function checkNearFix(truth: Truth, time: GpsSeconds, fix: Vector3): void {
  const trajectory = unchecked.get(truth);
  const then = trajectory && truth(time);
  if (!then) return;
  const awayM = (ecef: Vector3): number => Math.hypot(ecef[0] - fix[0], ecef[1] - fix[1], ecef[2] - fix[2]);
  const { file, points } = trajectory;
  let nearestM = awayM(then);
  for (let index = 0; index < points.length && nearestM > MAX_FROM_FIX_M; index++) {
    nearestM = Math.min(nearestM, awayM(points.ecef(index)));
  }
  if (nearestM <= MAX_FROM_FIX_M) return void unchecked.delete(truth);
  const placeOf = (ecef: Vector3): string => coordinatesText(geodeticOf(ecef));
  const problem =
    `the track is nowhere near the fix: at best ${Math.round(nearestM / 1000)} km away, and at ${placeOf(then)} ` +
    `while the fix is at ${placeOf(fix)}. Check the order of its columns, its units, and that it is of this recording`;
  throw new InputError(file, undefined, problem);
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
    const points = await readTrajectory(source, warn);
    const truth = trajectoryTruth(points);
    unchecked.set(truth, { file: source, points });
    return truth;
  }
  const ecef = pointOf(source, option);
  return () => ecef;
}

/** Throws UsageError, naming the option. */
export function pointOf(source: Vector3 | string, option: string): Vector3 {
  const ecef = fixedPosition(numbersIn(source));
  if (ecef) return ecef;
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
