/** The sky of one epoch, kept for its plot. */
import type { GpsSeconds } from "../../gnss/time.js";
import { testRatioOf, type ReplayEpoch, type SkySatellite } from "../../replay/epoch.js";

export interface Scene {
  time: GpsSeconds;
  satellites: readonly SkySatellite[];
  /** Excluded, or in the test that failed by most. */
  blamed: readonly SkySatellite[];
  /** In use an epoch before, and no longer. One that is not tracked any more is as it was then, and so "used". */
  lost: readonly SkySatellite[];
  testRatio: number | null;
}

export function blamedIn({ result, suspects = [] }: ReplayEpoch): readonly string[] {
  return result.excluded.length > 0 ? result.excluded : suspects;
}

/** Undefined where no satellite's direction is known. */
export function sceneOf(epoch: ReplayEpoch, before?: ReplayEpoch): Scene | undefined {
  const { time, sky: satellites = [], result } = epoch;
  const blamed = blamedIn(epoch);
  const lost = (before?.sky ?? [])
    .filter(({ id, state }) => state === "used" && !result.used.includes(id) && !blamed.includes(id))
    .map((then) => ({ ...then, state: satellites.find(({ id }) => id === then.id)?.state ?? then.state }))
    .filter(({ state }) => state !== "noFix");
  if ([...satellites, ...lost].every(({ elevationDeg }) => elevationDeg === null)) return undefined;
  return {
    time,
    satellites,
    blamed: satellites.filter(({ id }) => blamed.includes(id)),
    lost,
    testRatio: testRatioOf(result),
  };
}
