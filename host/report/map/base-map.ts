/** The frame, axes and coasts of a map in longitude and latitude. */
import * as Plot from "@observablehq/plot";
import { plain } from "../../text/wording.js";
import { COLOURS } from "../../text/colours.js";
import type { Markup } from "../../text/markup.js";
import { drawPlot } from "../plot.js";
import { HALF_PX } from "../style.js";
import { coastlinesIn, type CoastPoint } from "./coastlines.js";
import { aspectOf, eastOf, WORLD, type Extent } from "./extent.js";

const MARGINS = { marginTop: 22, marginRight: 14, marginBottom: 40, marginLeft: 36 };
const FRAME_WIDTH_PX = HALF_PX - MARGINS.marginLeft - MARGINS.marginRight;
const COAST_TOLERANCE_PX = 1.2;

export class BaseMap {
  /** Degrees of longitude across one pixel. */
  readonly pixelDeg: number;
  private readonly coastlines: CoastPoint[];

  constructor(readonly extent: Extent) {
    this.pixelDeg = (extent.east - extent.west) / FRAME_WIDTH_PX;
    this.coastlines = coastlinesIn(extent, COAST_TOLERANCE_PX * this.pixelDeg);
  }

  /** `below` and `above` are drawn under the coasts and over them. */
  draw(description: string, { below, above }: { below?: Plot.Markish; above?: Plot.Markish }): Markup {
    const { extent } = this;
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
        below,
        Plot.line(this.coastlines, { stroke: "#000", strokeOpacity: 0.8, strokeWidth: 0.7, className: "coast" }),
        above,
        Plot.frame({ stroke: COLOURS.muted }),
      ],
    });
  }
}
