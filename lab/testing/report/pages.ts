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
    /** The first drawing with this description, which is the wide one. */
    plot: (description: string) => all("svg").find((svg) => svg.getAttribute("aria-label") === description),
    rows: (title: string) => all("tbody tr", section(title)).map((row) => texts("td", row)),
  };
}

/** From pixels back to the values of a linear axis, by its own tick labels, as a reader would do it. */
export function axisReader(svg: Element, axis: "x" | "y") {
  const ticks = [...svg.querySelectorAll(`[aria-label="${axis}-axis tick label"] text`)].map((tick) => ({
    value: Number(tick.textContent.replace("−", "-").replaceAll(",", "")),
    pixel: Number(tick.getAttribute("transform")?.match(/[\d.]+/g)?.[axis === "x" ? 0 : 1]),
  }));
  const [a, b] = ticks;
  return (pixel: number) => a.value + ((pixel - a.pixel) * (b.value - a.value)) / (b.pixel - a.pixel);
}

/** Where a map has dots of this colour, in the units of its axes. */
export function dotsOf(svg: Element, colour: string) {
  const [xAt, yAt] = [axisReader(svg, "x"), axisReader(svg, "y")];
  const path = svg.querySelector(`path.track[stroke="${colour}"]`)?.getAttribute("d") ?? "";
  return [...path.matchAll(/M(\d+),(\d+)/g)].map(([, x, y]) => [xAt(Number(x)), yAt(Number(y))]);
}

/** The points of the lines in this colour, read off the axis. */
export function valuesOf(svg: Element | undefined, colour: string) {
  const paths = [...(svg?.querySelectorAll(`path[aria-label="line"][stroke="${colour}"]`) ?? [])];
  const valueAt = axisReader(svg as Element, "y");
  return paths.flatMap((path) =>
    [...(path.getAttribute("d") ?? "").matchAll(/,([\d.]+)/g)].map(([, y]) => valueAt(Number(y))),
  );
}

export const peakOf = (svg: Element | undefined, colour: string) => Math.max(...valuesOf(svg, colour));
