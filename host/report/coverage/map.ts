/** Maps of a study's places, in longitude and latitude as in the paper. */
import * as Plot from "@observablehq/plot";
import type { PlaceResult, Study } from "../../coverage/study.js";
import { plain } from "../../text/wording.js";
import { COLOURS } from "../colours.js";
import { printable, type Markup } from "../markup.js";
import { drawPlot, svgElement } from "../plot.js";
import { HALF_PX } from "../style.js";
import { patchesOf, type GridPlace, type Patch } from "./cells.js";
import { HATCHED, type ColourClasses } from "./classes.js";
import { coastlinesIn, type CoastPoint } from "./coastlines.js";
import { aspectOf, eastOf, extentOf, WORLD, type Extent } from "./extent.js";

const MARGINS = { marginTop: 22, marginRight: 14, marginBottom: 40, marginLeft: 36 };
const FRAME_WIDTH_PX = HALF_PX - MARGINS.marginLeft - MARGINS.marginRight;
/** Smaller cells are drawn in blocks, since each could not be seen. */
const MIN_CELL_PX = 2;
const COAST_TOLERANCE_PX = 1.2;
const HATCH_PX = 5;
const DOT_RADIUS_PX = 6;
/** More names than this would cover each other. The table has them all. */
const MAX_NAMED_PLACES = 15;
const MAX_NAME_CHARACTERS = 16;

/** Each map defines its own pattern, so that it is whole when it is copied out of the page. */
function hatchPattern(id: string): Plot.RenderFunction {
  return (_index, _scales, _values, _dimensions, context) => {
    const size = { width: HATCH_PX, height: HATCH_PX };
    const pattern = svgElement(context, "pattern", {
      id,
      ...size,
      patternUnits: "userSpaceOnUse",
      patternTransform: "rotate(45)",
    });
    pattern.append(
      svgElement(context, "rect", { ...size, fill: "white" }),
      svgElement(context, "rect", { ...size, width: HATCH_PX / 3, fill: COLOURS.danger }),
    );
    return pattern;
  };
}

/** One path for all the patches of a class is a fraction of the size of a `rect` each. */
function patchMark(patches: readonly Patch[], fill: string): Plot.RenderFunction {
  return (_index, { x, y }, _values, _dimensions, context) => {
    if (!x || !y || patches.length === 0) return null;
    const outlines = patches.map(
      ({ west, east, south, north }) => `M${x(west)},${y(south)}H${x(east)}V${y(north)}H${x(west)}Z`,
    );
    return svgElement(context, "path", { d: outlines.join(""), fill, class: "cells", "shape-rendering": "crispEdges" });
  };
}

function shortened(name = ""): string {
  const characters = [...printable(name).replace(/\s+/g, " ")];
  return characters.length > MAX_NAME_CHARACTERS
    ? `${characters.slice(0, MAX_NAME_CHARACTERS - 1).join("")}…`
    : characters.join("");
}

export class StudyMap {
  /** Cells along each side of a block that is drawn as one. */
  readonly cellsPerBlock: number;
  private readonly extent: Extent;
  private readonly coastlines: CoastPoint[];
  private drawn = 0;

  constructor(private readonly study: Study) {
    const { gridStepDeg } = study.scenario;
    this.extent = extentOf(study.places, gridStepDeg ?? 0);
    const pixelDeg = (this.extent.east - this.extent.west) / FRAME_WIDTH_PX;
    this.cellsPerBlock = gridStepDeg === null ? 1 : Math.ceil((MIN_CELL_PX * pixelDeg) / gridStepDeg);
    this.coastlines = coastlinesIn(this.extent, COAST_TOLERANCE_PX * pixelDeg);
  }

  draw(description: string, scale: ColourClasses, valueOf: (place: PlaceResult) => number | null): Markup {
    const { extent, study } = this;
    const hatchId = `hatch${this.drawn++}`;
    const fills = scale.classes.map(({ colour }) => (colour === HATCHED ? `url(#${hatchId})` : colour));
    const places = study.places.map((place) => ({
      lat: place.lat,
      lon: place.lon,
      rank: scale.classOf(valueOf(place)),
    }));
    const coast = Plot.line(this.coastlines, {
      stroke: "#000",
      strokeOpacity: 0.8,
      strokeWidth: 0.7,
      className: "coast",
    });
    const { gridStepDeg } = study.scenario;
    const world = extent === WORLD;
    const axis = { labelArrow: "none", ticks: 6 } as const;
    return drawPlot(description, {
      ...MARGINS,
      width: HALF_PX,
      height: Math.round(FRAME_WIDTH_PX / aspectOf(extent)) + MARGINS.marginTop + MARGINS.marginBottom,
      x: {
        ...axis,
        ...(world && { ticks: [-180, -120, -60, 0, 60, 120, 180] }),
        domain: [extent.west, extent.east],
        label: "Longitude (°)",
        labelAnchor: "center",
        tickFormat: (lon: number) => plain(Math.abs(lon) > 180 ? eastOf(-180, lon) : lon).replace("-", "−"),
      },
      y: {
        ...axis,
        ...(world && { ticks: [-90, -60, -30, 0, 30, 60, 90] }),
        domain: [extent.south, extent.north],
        label: "Latitude (°)",
      },
      marks: [
        scale.classes.some(({ colour }) => colour === HATCHED) ? hatchPattern(hatchId) : null,
        gridStepDeg === null
          ? [coast, this.dotMarks(places, fills)]
          : [this.cellMarks(places, gridStepDeg, fills), coast],
        Plot.frame({ stroke: COLOURS.muted }),
      ],
    });
  }

  private cellMarks(places: GridPlace[], stepDeg: number, fills: string[]): Plot.Markish {
    const patches = patchesOf(places, stepDeg, this.cellsPerBlock, this.extent);
    return fills.map((fill, rank) =>
      patchMark(
        patches.filter((patch) => patch.rank === rank),
        fill,
      ),
    );
  }

  /** The worst are drawn last, so that they are never covered. */
  private dotMarks(places: GridPlace[], fills: string[]): Plot.Markish {
    const at = { x: ({ lon }: { lon: number }) => eastOf(this.extent.west, lon), y: "lat" };
    const named = places.length <= MAX_NAMED_PLACES ? this.study.places : [];
    return [
      Plot.text(named, {
        ...at,
        text: ({ name }: PlaceResult) => shortened(name),
        dy: -2.3 * DOT_RADIUS_PX,
        fill: "currentColor",
        stroke: "white",
      }),
      fills.map((fill, rank) =>
        Plot.dot(
          places.filter((place) => place.rank === rank),
          { ...at, fill, r: DOT_RADIUS_PX, stroke: COLOURS.ink, strokeWidth: 0.8 },
        ),
      ),
    ];
  }
}
