/** A route on the map, with its outages. */
import { placeOnRoute } from "../../coverage/places.js";
import type { Prediction, Study } from "../../coverage/study.js";
import { coordinatesText, plain } from "../../text/wording.js";
import { COLOURS } from "../../text/colours.js";
import { trackFigure, type Place } from "../map/track.js";
import type { Content } from "../../text/markup.js";
import { note, section, timestamp } from "../page.js";
import { numberColumn, table, textColumn } from "../table.js";
import type { Span } from "../period.js";
import { outagesOf, periodOf, spanOf, timeOf } from "./prediction.js";

const MAX_LISTED_WAYPOINTS = 40;
const DOTS_ALONG = 500;

export function routeSection(study: Study, prediction: Prediction): Content {
  const { route } = study.scenario;
  if (!route) return null;
  const waypoints = route.map((point) => ({ ...point, time: timeOf(point.time) }));
  const whole = periodOf(study);
  const stepS = (whole.end - whole.start) / DOTS_ALONG;
  const along = ({ start, end }: Span): Place[] =>
    Array.from({ length: Math.ceil((end - start) / stepS) }, (_, dot) => placeOnRoute(waypoints, start + dot * stepS));
  const outages = outagesOf(prediction, "optimal", study.overall.optimal[0].val);
  const layers = [
    { label: "Available", colour: COLOURS.good, places: along(whole) },
    { label: "Outage", colour: COLOURS.danger, places: outages.map(spanOf).flatMap(along) },
  ];
  const shown = route.slice(0, MAX_LISTED_WAYPOINTS);
  return section(
    "The route",
    trackFigure({ layers, start: placeOnRoute(waypoints, whole.start), end: placeOnRoute(waypoints, whole.end) }),
    table(shown, [
      textColumn("GPS time", ({ time }) => timestamp(time)),
      textColumn("Waypoint", coordinatesText),
      numberColumn("Height (m)", ({ height }) => plain(height)),
    ]),
    shown.length < route.length && note(`These are the first ${shown.length} of ${route.length} waypoints.`),
  );
}
