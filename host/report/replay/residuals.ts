/** Each range's residual against its satellite's elevation, in cells of a degree that grow taller with the residual. */
import { extent, max, min } from "d3-array";
import { isUsable } from "../../core/index.js";
import type { ReplayEpoch } from "../../replay/epoch.js";
import { COLOURS } from "../../text/colours.js";
import type { Content } from "../../text/markup.js";
import { drawChart, linearAxis, logAxis, type Axis, type Label, type Mark, type Point } from "../chart.js";
import { cellMarks, Grid } from "../grid.js";
import { figure, heading } from "../page.js";
import { blamedIn } from "./sample.js";

/** The scale is about linear within this, and logarithmic beyond. */
const LINEAR_M = 3;
const ROWS_PER_E_FOLD = 24;
/** From the emptiest cells to the fullest, on a logarithmic scale. */
const SHADES = ["#a9d3ef", "#56a6d8", COLOURS.good, "#03406b"];
const MAX_NAMED = 6;
/** The room that a name takes on a phone, as shares of the plot. */
const NAME = { width: 0.12, height: 0.07 };

const rowOf = (residualM: number): number =>
  Math.floor(Math.sign(residualM) * ROWS_PER_E_FOLD * Math.log1p(Math.abs(residualM) / LINEAR_M));
const edgeOf = (row: number): number => Math.sign(row) * LINEAR_M * Math.expm1(Math.abs(row) / ROWS_PER_E_FOLD);

export class ResidualTally {
  /** In the positions of usable epochs. In an alert, the fault is in every residual. */
  readonly used = new Grid();
  /** Excluded, or suspected in an alert. */
  readonly blamed = new Grid();
  /** The largest residual of each satellite that was blamed, with its elevation. */
  readonly extremes = new Map<string, Point>();
  /** Of the used ranges' sigmas for integrity, by column. */
  readonly sigmas = new Map<number, { sumM: number; count: number }>();

  add(epoch: ReplayEpoch): void {
    const blamed = blamedIn(epoch);
    const usable = isUsable(epoch.result.status);
    for (const satellite of epoch.sky ?? []) {
      const { id, state, elevationDeg, residual, sigma } = satellite;
      if (elevationDeg === null || residual === null || !Number.isFinite(residual)) continue;
      const column = Math.min(Math.floor(elevationDeg), 89);
      if (blamed.includes(satellite)) {
        this.blamed.at(column, rowOf(residual)).value++;
        const [, largestM = 0] = this.extremes.get(id) ?? [];
        if (Math.abs(residual) >= Math.abs(largestM)) this.extremes.set(id, [elevationDeg, residual]);
      } else if (usable && state === "used" && sigma !== null) {
        this.used.at(column, rowOf(residual)).value++;
        let sigmas = this.sigmas.get(column);
        if (!sigmas) this.sigmas.set(column, (sigmas = { sumM: 0, count: 0 }));
        sigmas.sumM += sigma;
        sigmas.count++;
      }
    }
  }
}

/** The largest residuals, less those whose name would cover another. */
function namesOf({ extremes }: ResidualTally, x: Axis, y: Axis): Label[] {
  const clash = (a: Point, b: Point): boolean =>
    Math.abs(x.shareOf(a[0]) - x.shareOf(b[0])) < NAME.width &&
    Math.abs(y.shareOf(a[1]) - y.shareOf(b[1])) < NAME.height;
  const names: Label[] = [];
  for (const [text, at] of [...extremes].sort(([, a], [, b]) => Math.abs(b[1]) - Math.abs(a[1]))) {
    if (!names.some((name) => clash(name.at, at))) names.push({ at, text, anchor: "start", offsetEm: [0.7, 0] });
  }
  return names.slice(0, MAX_NAMED);
}

export function residualFigure(tally: ResidualTally): Content {
  const { used, blamed } = tally;
  const cells = [...used.cells, ...blamed.cells];
  if (cells.length === 0) return null;
  const sigmas = [...tally.sigmas]
    .sort(([a], [b]) => a - b)
    .map(([column, { sumM, count }]): Point => [column + 0.5, sumM / count]);
  const reachM = Math.max(LINEAR_M, ...sigmas.map(([, sigmaM]) => sigmaM));
  const [lowest = 0, highest = 0] = extent(cells, ({ row }) => row);
  const domain = [1.1 * Math.min(-reachM, edgeOf(lowest)), 1.1 * Math.max(reachM, edgeOf(highest + 1))];
  const x = linearAxis("Elevation (°)", [Math.min(0, min(cells, ({ column }) => column) ?? 0), 90], 9);
  const y = logAxis("Residual (m), log scale", domain, 11, LINEAR_M);
  const edges = { x: (column: number) => column, y: edgeOf };
  const fullest = max(used.cells, ({ value }) => value) ?? 1;
  const shadeOf = (ranges: number): number => Math.floor((SHADES.length * Math.log(ranges)) / Math.log(fullest + 1));
  const [culprits] = cellMarks(blamed, edges, [COLOURS.danger], () => 0);
  const bounds = [sigmas, sigmas.map(([elevationDeg, sigmaM]): Point => [elevationDeg, -sigmaM])];
  const marks: Mark[] = [
    ...cellMarks(used, edges, SHADES, shadeOf).map((mark) => ({ ...mark, label: "Used: darker is more often" })),
    { ...culprits, label: "Excluded or suspected", sizePx: 2 },
    { shape: "dashed", label: "One sigma, as assumed for integrity", colour: COLOURS.ink, sizePx: 1, runs: bounds },
  ];
  const description = "Residuals against elevation";
  const plot = drawChart({ description, x, y, size: { heightEm: 16 }, marks, labels: namesOf(tally, x, y) });
  return figure(
    [heading(description), plot],
    "A residual is what the position and the clock leave unexplained of a range. If more than a third of the used " +
      "ranges lie beyond the dashed lines, the assumed errors are too small for this receiver or site.",
  );
}
