/** Where the receiver was, and in what state. */
import type { TrackState } from "../../replay/epoch.js";
import { TRACK_COLOURS } from "../../output/track.js";
import { counted } from "../../text/wording.js";
import { trackFigure } from "../map/track.js";
import type { Content } from "../../text/markup.js";
import { section } from "../page.js";
import type { TrackTally } from "./track-tally.js";

/** From the best to the worst. */
const LABELS: Record<TrackState, string> = {
  available: "Available",
  excluded: "Available after an exclusion",
  limited: "Beyond a limit",
  unavailable: "No levels",
  alert: "Alert",
};

export function trackSection(tally: TrackTally): Content {
  const { start, end, held } = tally;
  if (!start || !end) return null;
  const layers = (Object.keys(LABELS) as TrackState[]).map((state) => ({
    label: `${LABELS[state]} (${counted(tally.epochs.get(state) ?? 0, "epoch")})`,
    colour: TRACK_COLOURS[state],
    places: tally.placesIn(state),
  }));
  return section(
    "Track",
    trackFigure({ layers, start, end }, [
      "Worse states are drawn larger and on top.",
      held > 0 &&
        " An epoch with no position, or an alert whose position is far astray, is drawn at the last position before it.",
      " --format geojson or kml gives the track for a map with streets.",
    ]),
  );
}
