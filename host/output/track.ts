/** The track for a map program, written as the epochs come. An epoch with no position is not on it. */
import type { Position } from "../core/index.js";
import { formatGpsTime } from "../gnss/time.js";
import { COLOURS } from "../text/colours.js";
import { twoUp } from "../text/wording.js";
import { trackStateOf, type ReplayEpoch, type TrackState } from "../replay/epoch.js";
import type { ReplaySummary } from "../replay/summary.js";

export type TrackNotes = Pick<ReplaySummary, "warnings" | "assumptions" | "firmware">;

/** Each call gives the next piece of the file. */
export interface Track {
  add(epoch: ReplayEpoch): string;
  end(notes: TrackNotes): string;
}

export const TRACK_COLOURS: Record<TrackState, string> = {
  available: COLOURS.good,
  excluded: COLOURS.measure,
  limited: COLOURS.caution,
  alert: COLOURS.danger,
  unavailable: COLOURS.muted,
};

/** To a millimetre. */
export function coordinatesOf({ lon, lat, height }: Omit<Position, "ecef">): number[] {
  return [lon.toFixed(8), lat.toFixed(8), height.toFixed(3)].map(Number);
}

/** Flat, and with no lists, so that each is a column of a map program's table. */
export function propertiesOf(epoch: ReplayEpoch): Record<string, string | number | boolean | null> {
  const { time, result, available, failed, error, own } = epoch;
  const level = (levelM?: number | null): number | null => (typeof levelM === "number" ? Number(twoUp(levelM)) : null);
  return {
    time: formatGpsTime(time),
    status: result.status,
    state: trackStateOf(epoch),
    reason: result.reason,
    available,
    failed: failed.join(" "),
    vpl: level(result.vpl),
    hpl: level(result.hpl),
    satellites: result.used.length,
    excluded: result.excluded.join(" "),
    ...(error && { errorHorizontal: level(Math.hypot(error[0], error[1])), errorVertical: level(Math.abs(error[2])) }),
    ...(own !== undefined && { ownVpl: level(result.own?.vpl), ownHpl: level(result.own?.hpl) }),
  };
}

/** RFC 7946, whose heights are above the ellipsoid. `marker-color` is what web viewers colour a point by. */
export function geoJsonTrack(): Track {
  const head = '{"type":"FeatureCollection","features":[\n';
  let isEmpty = true;
  return {
    add(epoch) {
      const { position } = epoch.result;
      if (!position) return "";
      const geometry = { type: "Point", coordinates: coordinatesOf(position) };
      const properties = { ...propertiesOf(epoch), "marker-color": TRACK_COLOURS[trackStateOf(epoch)] };
      const before = isEmpty ? head : ",\n";
      isEmpty = false;
      return before + JSON.stringify({ type: "Feature", geometry, properties });
    },
    end: ({ warnings, assumptions, firmware }) =>
      `${isEmpty ? head : "\n"}],${JSON.stringify({ warnings, assumptions, firmware }).slice("{".length)}\n`,
  };
}
