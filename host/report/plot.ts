/** Observable Plot, drawn into a document without a browser. */
import * as Plot from "@observablehq/plot";
import { parseHTML } from "linkedom/worker";
import { Markup, markup } from "../text/markup.js";
import { NARROW_PX, WIDE_PX } from "./style.js";

/** Attributes that hold positions. A tenth of a pixel is all that shows, and it halves the size of a page. */
const COORDINATES = ["d", "x", "y", "x1", "x2", "y1", "y2", "cx", "cy", "width", "height"];

/** Plot only makes elements with it, and adds none to it. */
const { document } = parseHTML("<!doctype html><html><body></body></html>");

function trimCoordinates(element: Element): void {
  for (const name of COORDINATES) {
    const value = element.getAttribute(name);
    if (value === null || value.endsWith("em")) continue;
    element.setAttribute(
      name,
      value.replace(/\d+\.\d{2,}(e-\d+)?/g, (number) => String(Number(Number(number).toFixed(1)))),
    );
  }
}

/** `description` is what a screen reader says. The document escapes any text in the plot. */
export function drawPlot(description: string, options: Plot.PlotOptions): Markup {
  const svg = Plot.plot({ ...options, document, ariaLabel: description, className: "plot" });
  // The page's style sheet serves all of its plots.
  svg.querySelector("style")?.remove();
  svg.setAttribute("role", "img");
  svg.querySelectorAll("*").forEach(trimCoordinates);
  return new Markup(svg.outerHTML);
}

/** Shrunk to fit a phone, a wide plot could not be read. So it is drawn twice, and the style sheet shows one. */
export function atBothWidths(draw: (widthPx: number) => Markup): Markup {
  return markup`<div class="wide">${draw(WIDE_PX)}</div><div class="narrow">${draw(NARROW_PX)}</div>`;
}

/** One path for many shapes is a fraction of the size of an element each. `outlines` gets the plot's scales. */
export function pathMark(
  attributes: Record<string, string | number>,
  outlines: (x: (value: number) => number, y: (value: number) => number) => Iterable<string>,
): Plot.RenderFunction {
  return (_index, { x, y }, _values, _dimensions, context) => {
    const d = x && y ? [...new Set(outlines(x, y))].join("") : "";
    return d === "" ? null : svgElement(context, "path", { d, ...attributes });
  };
}

/** An element for a mark that draws itself. */
export function svgElement(
  context: Plot.Context,
  name: string,
  attributes: Record<string, string | number>,
): SVGElement {
  const element = context.document.createElementNS("http://www.w3.org/2000/svg", name);
  for (const [key, value] of Object.entries(attributes)) element.setAttribute(key, String(value));
  return element;
}
