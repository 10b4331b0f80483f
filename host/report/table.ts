/** Tables that fit a phone. */
import { markup, type Content, type Markup } from "../text/markup.js";

/** A phone has room for this many. Of a wider table it shows each row as a block, with a title on each cell. */
const MAX_NARROW_COLUMNS = 4;

export interface Column<Row> {
  title: string;
  kind: "text" | "number" | "prose";
  cell: (row: Row) => Content;
}

export function textColumn<Row>(title: string, cell: (row: Row) => Content): Column<Row> {
  return { title, kind: "text", cell };
}

export function numberColumn<Row>(title: string, cell: (row: Row) => Content): Column<Row> {
  return { title, kind: "number", cell };
}

/** For sentences, which get a line of their own on a phone. */
export function proseColumn<Row>(title: string, cell: (row: Row) => Content): Column<Row> {
  return { title, kind: "prose", cell };
}

/** A column that is `false` does not apply, and is left out. */
export function table<Row>(rows: readonly Row[], columns: readonly (Column<Row> | false)[]): Markup {
  const shown = columns.filter((column) => column !== false);
  const align = (column: Column<Row>): Content => column.kind !== "text" && markup` class="${column.kind}"`;
  const head = shown.map((column) => markup`<th scope="col"${align(column)}>${column.title}</th>`);
  const stacked = shown.length > MAX_NARROW_COLUMNS || shown.some(({ kind }) => kind === "prose");
  const isNamedFigures = shown.every(({ kind }, index) => (kind === "number") === index > 0);
  const title = (column: Column<Row>): Content => stacked && markup` data-title="${column.title}"`;
  const body = rows.map(
    (row) =>
      markup`<tr>${shown.map((column) => markup`<td${align(column)}${title(column)}>${column.cell(row)}</td>`)}</tr>\n`,
  );
  return markup`<div class="table${stacked && (isNamedFigures ? " stacked figures" : " stacked")}"><table><thead><tr>${head}</tr></thead><tbody>\n${body}</tbody></table></div>\n`;
}
