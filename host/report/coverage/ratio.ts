/** The paper's Figure 1. */
import * as Plot from "@observablehq/plot";
import type { Study } from "../../coverage/study.js";
import { grouped, plain } from "../../text/wording.js";
import { COLOURS } from "../../text/colours.js";
import type { Content } from "../../text/markup.js";
import { figure, section } from "../page.js";
import { atBothWidths, drawPlot } from "../plot.js";

const HEIGHT_PX = 230;
/** The axis starts at a tenth, and no higher than this, so that a small gain looks small. */
const HIGHEST_AXIS_START = 0.7;

/** Left out where the operation has no vertical limit, since its VPL is not optimised. */
export function ratioSection({ scenario, ratio: { binWidth, counts } }: Study): Content {
  const total = counts.reduce((sum, count) => sum + count, 0);
  if (total === 0 || scenario.vals.length === 0) return null;
  const bins = counts
    .map((count, index) => ({
      from: index * binWidth,
      to: (index + 1) * binWidth,
      count,
      percent: (100 * count) / total,
    }))
    .filter(({ count }) => count > 0);
  let remaining = total / 2;
  const median = bins.find(({ count }) => (remaining -= count) <= 0) ?? bins[0];
  const start = Math.min(HIGHEST_AXIS_START, Math.floor(10 * bins[0].from) / 10);
  const drawing = atBothWidths((width) =>
    drawPlot("Histogram of optimal VPL over baseline VPL", {
      width,
      height: HEIGHT_PX,
      marginTop: 26,
      marginBottom: 42,
      x: { domain: [start, 1], label: "Optimal VPL / baseline VPL (ratio)", labelAnchor: "center", labelArrow: "none" },
      y: { label: "Geometries (%)", labelArrow: "none", grid: true, nice: true, ticks: 5 },
      marks: [
        Plot.rectY(bins, {
          x1: "from",
          x2: "to",
          y: "percent",
          fill: COLOURS.optimal,
          insetLeft: 0.5,
          insetRight: 0.5,
        }),
        Plot.ruleY([0], { stroke: COLOURS.faint }),
      ],
    }),
  );
  return section(
    "How far the optimiser lowers the VPL",
    figure(
      drawing,
      `Without the accuracy limit, as in the paper's Figure 1, over an even sample of ${grouped(total)} geometries. ` +
        `The median ratio is between ${plain(median.from)} and ${plain(median.to)}. With the limit, the gain can be smaller.`,
    ),
  );
}
