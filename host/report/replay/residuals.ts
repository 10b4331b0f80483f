/** Each range's residual against its satellite's elevation. */
import * as Plot from "@observablehq/plot";
import { COLOURS } from "../../text/colours.js";
import type { Content, Markup } from "../../text/markup.js";
import { figure, heading, legend } from "../page.js";
import { atBothWidths, drawPlot, pathMark } from "../plot.js";
import { COLUMN_DEG, LINEAR_M, type Extreme, type ResidualCell, type ResidualTally } from "./residual-tally.js";

const HEIGHT_PX = 260;
const MARGINS = { marginTop: 26, marginRight: 22, marginBottom: 42, marginLeft: 48 };
/** From the emptiest cells to the fullest, on a logarithmic scale. */
const SHADES = ["#a9d3ef", "#56a6d8", COLOURS.good, "#03406b"];
const MAX_NAMED = 6;
const LABEL_PX = { width: 36, height: 13 };
const MIN_REACH_M = 3;
const MIN_TICK_SPACING_PX = 18;

const stretched = (residualM: number): number => Math.sign(residualM) * Math.log1p(Math.abs(residualM) / LINEAR_M);

function tickText(residualM: number): string {
  const sizeM = Math.abs(residualM);
  return (residualM < 0 ? "−" : "") + (sizeM < 10_000 ? String(sizeM) : sizeM.toExponential().replace("+", ""));
}

function cellMark(cells: ResidualCell[], attributes: Record<string, string | number>): Plot.Markish {
  return pathMark({ ...attributes, "shape-rendering": "crispEdges" }, (x, y) => {
    // Cells that touch in a column are drawn as one.
    const bars: ResidualCell[] = [];
    for (const cell of cells.toSorted((a, b) => a.elevationDeg - b.elevationDeg || a.lowM - b.lowM)) {
      const last = bars.at(-1);
      if (last?.elevationDeg === cell.elevationDeg && last.highM === cell.lowM) last.highM = cell.highM;
      else bars.push({ ...cell });
    }
    return bars.map(({ elevationDeg, lowM, highM }) => {
      const [left, right] = [x(elevationDeg), x(elevationDeg + COLUMN_DEG)].map(Math.round);
      return `M${left},${Math.ceil(y(lowM))}H${right}V${Math.floor(y(highM))}H${left}Z`;
    });
  });
}

/** Round values out from zero, as many as there is room for. */
function ticksBetween(lowM: number, highM: number, foldPx: number): number[] {
  const leastStep = MIN_TICK_SPACING_PX / foldPx;
  const sizes = [0];
  for (let power = 1; power <= Math.max(highM, -lowM); power *= 10) {
    const factors = Math.LN10 / 2 > leastStep ? [1, 3] : [1];
    for (const size of factors.map((factor) => factor * power)) {
      if (stretched(size) - stretched(sizes[sizes.length - 1]) >= leastStep) sizes.push(size);
    }
  }
  return [...sizes.slice(1).map((size) => -size), ...sizes]
    .filter((tick) => tick >= lowM && tick <= highM)
    .sort((a, b) => a - b);
}

/** The largest residuals, less those whose label would cover another. `foldPx` is the height of an e-fold. */
function labelled({ extremes }: ResidualTally, widthPx: number, foldPx: number): Extreme[] {
  const degreePx = (widthPx - MARGINS.marginLeft - MARGINS.marginRight) / 90;
  const clash = (a: Extreme, b: Extreme): boolean =>
    Math.abs(a.elevationDeg - b.elevationDeg) * degreePx < LABEL_PX.width &&
    Math.abs(stretched(a.residual) - stretched(b.residual)) * foldPx < LABEL_PX.height;
  const kept: Extreme[] = [];
  for (const extreme of [...extremes.values()].sort((a, b) => Math.abs(b.residual) - Math.abs(a.residual))) {
    if (kept.length < MAX_NAMED && !kept.some((other) => clash(extreme, other))) kept.push(extreme);
  }
  return kept;
}

function residualPlot(tally: ResidualTally, width: number): Markup {
  const [used, blamed, sigmas] = [tally.used.cells, tally.blamed.cells, tally.meanSigmas];
  const all = [...used, ...blamed];
  const reachM = Math.max(MIN_REACH_M, ...sigmas.map(({ sigmaM }) => sigmaM));
  const lowM = 1.1 * all.reduce((least, cell) => Math.min(least, cell.lowM), -reachM);
  const highM = 1.1 * all.reduce((most, cell) => Math.max(most, cell.highM), reachM);
  const foldPx = (HEIGHT_PX - MARGINS.marginTop - MARGINS.marginBottom) / (stretched(highM) - stretched(lowM));
  const fullest = used.reduce((most, { ranges }) => Math.max(most, ranges), 1);
  const shadeOf = ({ ranges }: ResidualCell): number => (SHADES.length * Math.log(ranges)) / Math.log(fullest + 1);
  return drawPlot("Residuals against elevation", {
    ...MARGINS,
    width,
    height: HEIGHT_PX,
    x: {
      domain: [all.reduce((least, cell) => Math.min(least, cell.elevationDeg), 0), 90],
      label: "Elevation (°)",
      labelAnchor: "center",
      labelArrow: "none",
      grid: true,
    },
    y: {
      type: "symlog",
      constant: LINEAR_M,
      domain: [lowM, highM],
      ticks: ticksBetween(lowM, highM, foldPx),
      tickFormat: tickText,
      label: "Residual (m), log scale",
      labelArrow: "none",
      grid: true,
    },
    marks: [
      SHADES.map((fill, shade) =>
        cellMark(
          used.filter((cell) => shadeOf(cell) >= shade),
          { fill },
        ),
      ),
      cellMark(blamed, { class: "blamed", fill: COLOURS.danger, stroke: COLOURS.danger, "stroke-width": 2 }),
      [-1, 1].map((side) =>
        Plot.line(sigmas, {
          x: "elevationDeg",
          y: ({ sigmaM }: { sigmaM: number }) => side * sigmaM,
          stroke: COLOURS.ink,
          strokeWidth: 1,
          strokeDasharray: "4 3",
        }),
      ),
      Plot.text(labelled(tally, width, foldPx), {
        ...{ x: "elevationDeg", y: "residual", text: "id" },
        ...{ dx: 8, textAnchor: "start", fill: "currentColor", stroke: "white" },
      }),
    ],
  });
}

export function residualFigure(tally: ResidualTally): Content {
  const [hasUsed, hasBlamed] = [tally.used.cells.length > 0, tally.extremes.size > 0];
  if (!hasUsed && !hasBlamed) return null;
  return figure(
    [
      heading("Residuals against elevation"),
      legend([
        hasUsed && { label: "Used: darker is more often", colour: COLOURS.good, shape: "area" },
        hasBlamed && { label: "Excluded or suspected", colour: COLOURS.danger, shape: "area" },
        hasUsed && { label: "One sigma, as assumed for integrity", colour: COLOURS.ink, shape: "dashed" },
      ]),
      atBothWidths((width) => residualPlot(tally, width)),
    ],
    "A residual is what the position and the clock leave unexplained of a range. If more than a third of the used " +
      "ranges lie beyond the dashed lines, the assumed errors are too small for this receiver or site.",
  );
}
