/** Natural Earth's coastlines, as packaged in world-atlas. */
import { readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { geoEquirectangular, geoPath, type GeoContext } from "d3-geo";
import { mesh } from "topojson-client";
import { RADIANS_PER_DEGREE } from "../../gnss/constants.js";
import type { Extent } from "./extent.js";

/** Maps that are narrower than this get the finer of the two data sets. */
const FINE_BELOW_DEG = 100;
/** The data closes Antarctica, and the lands that the antimeridian cuts, with edges that are no coast. */
const SEAM_DEG = { lon: 179.99, lat: -84.3 };

/** Longitude and latitude. NaN lifts the pen. */
export type CoastPoint = [number, number];

function loadCoasts(resolution: "50m" | "110m"): GeoJSON.MultiLineString {
  const file = createRequire(import.meta.url).resolve(`world-atlas/land-${resolution}.json`);
  const coasts = mesh(JSON.parse(readFileSync(file, "utf8")) as Parameters<typeof mesh>[0]);
  const lines = coasts.coordinates.flatMap((line) => {
    const parts: GeoJSON.Position[][] = [[]];
    for (const point of line) {
      if (Math.abs(point[0]) < SEAM_DEG.lon && point[1] > SEAM_DEG.lat) parts[parts.length - 1].push(point);
      else parts.push([]);
    }
    return parts.filter((part) => part.length > 1);
  });
  return { type: "MultiLineString", coordinates: lines };
}

/** Cut to the extent, and without the points that are within `toleranceDeg` of the one before. */
export function coastlinesIn({ west, east, south, north }: Extent, toleranceDeg: number): CoastPoint[] {
  const middle = (west + east) / 2;
  // Scaled so that it gives degrees, which the plot's own scales then place.
  const projection = geoEquirectangular()
    .scale(1 / RADIANS_PER_DEGREE)
    .rotate([-middle, 0])
    .translate([middle, 0])
    .reflectY(true)
    .clipExtent([
      [west, south],
      [east, north],
    ]);
  const points: CoastPoint[] = [];
  const pen: Pick<GeoContext, "moveTo" | "lineTo"> = {
    moveTo: (lon, lat) => void points.push([NaN, NaN], [lon, lat]),
    lineTo(lon, lat) {
      const [lastLon, lastLat] = points[points.length - 1];
      if (Math.hypot(lon - lastLon, lat - lastLat) >= toleranceDeg) points.push([lon, lat]);
    },
  };
  geoPath(projection, pen as GeoContext)(loadCoasts(east - west < FINE_BELOW_DEG ? "50m" : "110m"));
  // An islet that was thinned to one point would be drawn as a speck.
  const lifted = (index: number): boolean => Number.isNaN(points[index]?.[0] ?? NaN);
  return points.filter((_, index) => !(lifted(index - 1) && lifted(index + 1)));
}
