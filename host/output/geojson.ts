import { trackStateOf } from "../replay/epoch.js";
import { coordinatesOf, propertiesOf, TRACK_COLOURS, type Track } from "./track.js";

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
