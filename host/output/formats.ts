import type { Track, TrackFormat } from "./track.js";

/** Only KML loads the geoid. */
export async function openTrack(format: TrackFormat): Promise<Track> {
  return format === "geojson"
    ? (await import("./geojson.js")).geoJsonTrack()
    : new (await import("./kml.js")).KmlTrack();
}
