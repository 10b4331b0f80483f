/** Numbers in the cells of a grid, drawn in steps of colour. */
import { range } from "d3-array";
import { scaleLinear } from "d3-scale";
import { markup, type Markup } from "../text/markup.js";
import { box, type Mark } from "./chart.js";

export interface Cell {
  column: number;
  row: number;
  value: number;
}

/** No column is as far from zero as half of this. */
const KEY_STRIDE = 4096;

export class Grid {
  private readonly byKey = new Map<number, Cell>();

  /** Those that were asked for, row by row. */
  get cells(): Cell[] {
    return [...this.byKey.values()].sort((a, b) => a.row - b.row || a.column - b.column);
  }

  /** Its value starts at 0. */
  at(column: number, row: number): Cell {
    const key = row * KEY_STRIDE + column;
    let cell = this.byKey.get(key);
    if (!cell) this.byKey.set(key, (cell = { column, row, value: 0 }));
    return cell;
  }
}

/** Where each column and each row begins. */
export type Edges = Record<"x" | "y", (index: number) => number>;

/** An area for each colour. Neighbours in a row are joined, so that a fine grid does not make a huge page. */
export function cellMarks(grid: Grid, edges: Edges, colours: string[], stepOf: (value: number) => number): Mark[] {
  const bars = colours.map((): { row: number; from: number; to: number }[] => []);
  for (const { column, row, value } of grid.cells) {
    const alike = bars[stepOf(value)];
    const last = alike.at(-1);
    if (last?.row === row && last.to === column) last.to++;
    else alike.push({ row, from: column, to: column + 1 });
  }
  return colours.map((colour, step) => {
    const runs = bars[step].map(({ row, from, to }) => box(edges.x(from), edges.x(to), edges.y(row), edges.y(row + 1)));
    return { shape: "area", colour, runs, sizePx: 0 };
  });
}

/** `count` colours, evenly through the `stops`. */
export function shades(stops: string[], count: number): string[] {
  const scale = scaleLinear(range(stops.length), stops);
  return range(count).map((step) => scale((step * (stops.length - 1)) / Math.max(1, count - 1)));
}

export interface ColourStep {
  label: string;
  /** Any CSS background. */
  colour: string;
  /** The step ends at an alert limit. */
  isLimit?: boolean;
}

export function colourKey(title: string, steps: readonly ColourStep[]): Markup {
  const items = steps.map(
    ({ label, colour, isLimit = false }) =>
      markup`<li><i style="background:${colour}"></i>${label}${isLimit && markup`<b>limit</b>`}</li>`,
  );
  return markup`<div class="scale"><b>${title}</b><ul>${items}</ul></div>`;
}
