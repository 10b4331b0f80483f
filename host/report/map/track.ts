/** A receiver's way, as dots in the colour of its state: among the coasts, and close up where it is short. */
import * as Plot from "@observablehq/plot";
import { ecefOf, enuOf, localFrameAt, type LocalFrame } from "../../gnss/geodesy.js";
import { coordinatesText } from "../../text/wording.js";
import { COLOURS } from "../../text/colours.js";
import { markup, type Content, type Markup } from "../../text/markup.js";
import { figure, legend, pair } from "../page.js";
import { drawPlot, pathMark } from "../plot.js";
import { HALF_PX } from "../style.js";
import { BaseMap } from "./base-map.js";
import { eastOf, extentOf } from "./extent.js";

export interface Place {
  lat: number;
  lon: number;
}

/** The places that share a state. */
export interface TrackLayer {
  label: string;
  colour: string;
  places: readonly Place[];
}

export interface Track {
  /** From the best state to the worst. */
  layers: readonly TrackLayer[];
  start: Place;
  end: Place;
}

type Pair = [number, number];

/** A track that stays this near its start would be a speck among the coasts. */
const MAX_CLOSE_UP_M = 150_000;
/** The surroundings of such a track are shown this wide, so that there is a coast to recognise. */
const SURROUNDINGS_DEG = 16;
const MIN_CLOSE_UP_M = 2;
/** A receiver that stays within this only scatters, and has no start and end to show. */
const STANDING_WITHIN_M = 30;
const KILOMETRES_FROM_M = 4000;
/** Ends that are closer than this share of the map are not told apart. */
const MIN_END_SEPARATION = 0.12;
const CLOSE_UP = { marginTop: 22, marginRight: 14, marginBottom: 40, marginLeft: 48, heightPx: 390 };
/** Each state's dots are larger than the one's before, so that one bad epoch shows, and without colour vision too. */
const DOT_PX = { best: 4, worst: 10 };

/** In a straight line, at sea level. */
export function distanceM(from: Place, to: Place): number {
  const [a, b] = [from, to].map(({ lat, lon }) => ecefOf({ lat, lon, height: 0 }));
  return Math.hypot(a[0] - b[0], a[1] - b[1], a[2] - b[2]);
}

function trackMarks({ layers, start, end }: Track, pointOf: (place: Place) => Pair, width: number): Plot.Markish {
  const stepPx = (DOT_PX.worst - DOT_PX.best) / Math.max(1, layers.length - 1);
  const dots = layers.map(({ colour, places }, rank) =>
    pathMark(
      { class: "track", stroke: colour, "stroke-width": DOT_PX.best + rank * stepPx, "stroke-linecap": "round" },
      (x, y) => places.map(pointOf).map(([east, north]) => `M${Math.round(x(east))},${Math.round(y(north))}h0`),
    ),
  );
  const ends = [pointOf(start), pointOf(end)];
  const apart = Math.hypot(ends[1][0] - ends[0][0], ends[1][1] - ends[0][1]) > MIN_END_SEPARATION * width;
  const labels = Plot.text(ends, { text: ["Start", "End"], dy: -13, fill: "currentColor", stroke: "white" });
  return [dots, apart ? labels : null];
}

function offsetOf(frame: LocalFrame, place: Place): Pair {
  const [east, north] = enuOf(frame, ecefOf({ ...place, height: 0 }));
  return [east, north];
}

/** East and north have the same scale. */
function closeUp(track: Track, places: Place[]): Markup {
  const frame = localFrameAt(ecefOf({ ...track.start, height: 0 }));
  const { heightPx, ...margins } = CLOSE_UP;
  const sidesPx = [HALF_PX - margins.marginLeft - margins.marginRight, heightPx];
  const offsets = places.map((place) => offsetOf(frame, place));
  const ranges = [0, 1].map((axis) =>
    [Math.min, Math.max].map((pick) => offsets.reduce((bound, offset) => pick(bound, offset[axis]), 0)),
  );
  const pixelM =
    1.2 * Math.max(...ranges.map(([low, high], axis) => Math.max(MIN_CLOSE_UP_M, high - low) / sidesPx[axis]));
  const [unit, unitM] = pixelM * heightPx >= KILOMETRES_FROM_M ? ["km", 1000] : ["m", 1];
  const [x, y] = ranges.map(([low, high], axis) => ({
    domain: [-1, 1].map((side) => (low + high + side * pixelM * sidesPx[axis]) / 2 / unitM),
    label: `${axis === 0 ? "East" : "North"} of the start (${unit})`,
    labelArrow: "none" as const,
    ticks: 5,
    grid: true,
  }));
  const pointOf = (place: Place): Pair => offsetOf(frame, place).map((lengthM) => lengthM / unitM) as Pair;
  const width = pixelM * heightPx < STANDING_WITHIN_M ? Infinity : x.domain[1] - x.domain[0];
  return drawPlot("Close-up of the track", {
    ...margins,
    width: HALF_PX,
    height: heightPx + margins.marginTop + margins.marginBottom,
    x: { ...x, labelAnchor: "center" },
    y,
    marks: [trackMarks(track, pointOf, width), Plot.frame({ stroke: COLOURS.muted })],
  });
}

export function trackFigure(track: Track, caption: Content = null): Markup {
  const places = [track.start, track.end, ...track.layers.flatMap((layer) => layer.places)];
  const isShort = places.every((place) => distanceM(track.start, place) < MAX_CLOSE_UP_M);
  const map = new BaseMap(extentOf(places, isShort ? SURROUNDINGS_DEG : 0));
  const { west, east } = map.extent;
  const pointOf = ({ lat, lon }: Place): Pair => [eastOf(west, lon), lat];
  const key = legend(
    track.layers.map(({ label, colour, places }) => places.length > 0 && { label, colour, shape: "area" }),
  );
  if (!isShort) {
    const drawing = map.draw("Map of the track", { above: trackMarks(track, pointOf, east - west) });
    return figure([key, markup`<div class="half">${drawing}</div>`], caption);
  }
  const here = Plot.dot([pointOf(track.start)], { r: 7, fill: COLOURS.good, stroke: "white", strokeWidth: 2 });
  const halves = [
    { title: "Close up", body: closeUp(track, places) },
    {
      title: `It starts at ${coordinatesText(track.start)}`,
      body: map.draw("Map of the surroundings", { above: here }),
    },
  ];
  return figure([key, pair(halves)], caption);
}
