/** Lines that begin with a label, for a terminal. */

const LABEL_WIDTH = 27;
const CELL_WIDTH = 10;
const LEAST_GAP = 2;

export type GridRow = [label: string, cells: readonly string[], note?: string];

export function line(label: string, text: string): string {
  return `${label.padEnd(LABEL_WIDTH - 1)} ${text}`.trimEnd();
}

/** A column grows to hold its longest cell, so that large numbers stay under their headings. */
export function grid(rows: readonly GridRow[]): string[] {
  const labelWidth = Math.max(...rows.map(([label]) => label.length));
  const widthOf = (column: number): number =>
    Math.max(CELL_WIDTH, ...rows.map(([, cells]) => (cells[column]?.length ?? 0) + LEAST_GAP));
  return rows.map(([label, cells, note = ""]) =>
    line(label.padEnd(labelWidth), `${cells.map((cell, column) => cell.padStart(widthOf(column))).join("")}   ${note}`),
  );
}
