/** Reads a page back without a browser. */
import { parseHTML } from "linkedom";

/** Breaks out of text, attributes, comments, titles and styles if it is not escaped. */
export const AWKWARD_NAME = `"'></title></style></text></svg>--><script>alert(1)</script><img src=x onerror=alert(2)>&amp;`;

export function read(page: string) {
  const { document } = parseHTML(page);
  const all = (selector: string, root: ParentNode = document) => [...root.querySelectorAll(selector)];
  const texts = (selector: string, root?: ParentNode) => all(selector, root).map((element) => element.textContent);
  const section = (title: string) => all("section").find((each) => each.querySelector("h2")?.textContent === title);
  return {
    all,
    texts,
    section,
    verdict: texts(".verdict > *"),
    tone: document.querySelector(".verdict")?.className.replace("verdict ", ""),
    headings: texts("section:not(.verdict) > h2"),
    /** The first drawing with this description. */
    plot: (description: string) => all("svg").find((svg) => svg.getAttribute("aria-label") === description),
    rows: (title: string) => all("tbody tr", section(title)).map((row) => texts("td", row)),
  };
}

/** From percent of the frame back to the values of a linear axis, by its own tick labels, as a reader would do it. */
export function axisReader(svg: Element, axis: "x" | "y") {
  const [a, b] = [...svg.querySelectorAll(`.${axis} text`)].map((tick) => ({
    value: Number(tick.textContent.replace("−", "-").replaceAll(",", "")),
    percent: parseFloat(tick.getAttribute(axis)),
  }));
  return (percent: number) => a.value + ((percent - a.percent) * (b.value - a.value)) / (b.percent - a.percent);
}

/** Each line or outline of the paths that match, as its points in percent of the frame. */
export function runsOf(svg: Element, selector: string) {
  const runs = [...svg.querySelectorAll(selector)].flatMap((path) => path.getAttribute("d").split("M").slice(1));
  return runs.map((run) => [...run.matchAll(/(-?\d+),(-?\d+)/g)].map(([, x, y]) => [x / 10, y / 10]));
}

/** Where a chart has dots of this colour, in the units of its axes. */
export function dotsOf(svg: Element, colour: string) {
  const [xAt, yAt] = [axisReader(svg, "x"), axisReader(svg, "y")];
  const dots = [...svg.querySelectorAll(`[fill="${colour}"] circle`)];
  return dots.map((dot) => [xAt(parseFloat(dot.getAttribute("cx"))), yAt(parseFloat(dot.getAttribute("cy")))]);
}

/** The points of the lines in this colour, read off the axis. */
export function valuesOf(svg: Element, colour: string) {
  const valueAt = axisReader(svg, "y");
  return runsOf(svg, `.solid[stroke="${colour}"]`).flatMap((run) => run.map(([, y]) => valueAt(y)));
}

export const peakOf = (svg: Element, colour: string) => Math.max(...valuesOf(svg, colour));
