/** Maps of a study's places, in longitude and latitude as in the paper. */
import * as Plot from "@observablehq/plot";
import type { PlaceResult, Study } from "../../coverage/study.js";
import { COLOURS } from "../../text/colours.js";
import { BaseMap } from "../map/base-map.js";
import { eastOf, extentOf } from "../map/extent.js";
import type { Markup } from "../../text/markup.js";
import { printable } from "../../text/printable.js";
import { pathMark, svgElement } from "../plot.js";
import { patchesOf, type GridPlace, type Patch } from "./cells.js";
import { HATCHED, type ColourClasses } from "./classes.js";

/** Smaller cells are drawn in blocks, since each could not be seen. */
const MIN_CELL_PX = 2;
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

function patchMark(patches: readonly Patch[], fill: string): Plot.RenderFunction {
  return pathMark({ fill, class: "cells", "shape-rendering": "crispEdges" }, (x, y) =>
    patches.map(({ west, east, south, north }) => `M${x(west)},${y(south)}H${x(east)}V${y(north)}H${x(west)}Z`),
  );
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
  private readonly base: BaseMap;
  private drawn = 0;

  constructor(private readonly study: Study) {
    const { gridStepDeg } = study.scenario;
    this.base = new BaseMap(extentOf(study.places, gridStepDeg ?? 0));
    this.cellsPerBlock = gridStepDeg === null ? 1 : Math.ceil((MIN_CELL_PX * this.base.pixelDeg) / gridStepDeg);
  }

  draw(description: string, scale: ColourClasses, valueOf: (place: PlaceResult) => number | null): Markup {
    const { study } = this;
    const hatchId = `hatch${this.drawn++}`;
    const fills = scale.classes.map(({ colour }) => (colour === HATCHED ? `url(#${hatchId})` : colour));
    const places = study.places.map((place) => ({
      lat: place.lat,
      lon: place.lon,
      rank: scale.classOf(valueOf(place)),
    }));
    const { gridStepDeg } = study.scenario;
    const hatch = scale.classes.some(({ colour }) => colour === HATCHED) ? hatchPattern(hatchId) : null;
    return this.base.draw(description, {
      below: [hatch, gridStepDeg === null ? null : this.cellMarks(places, gridStepDeg, fills)],
      above: gridStepDeg === null ? this.dotMarks(places, fills) : null,
    });
  }

  private cellMarks(places: GridPlace[], stepDeg: number, fills: string[]): Plot.Markish {
    const patches = patchesOf(places, stepDeg, this.cellsPerBlock, this.base.extent);
    return fills.map((fill, rank) =>
      patchMark(
        patches.filter((patch) => patch.rank === rank),
        fill,
      ),
    );
  }

  /** The worst are drawn last, so that they are never covered. */
  private dotMarks(places: GridPlace[], fills: string[]): Plot.Markish {
    const at = { x: ({ lon }: { lon: number }) => eastOf(this.base.extent.west, lon), y: "lat" };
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
