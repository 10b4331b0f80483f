/** Columns and sections of plain text, for a terminal. */
import { printable } from "./printable.js";

const INDENT = "  ";
const GAP = "   ";

/** One line a row. The first `leftColumns` columns are aligned left, and the others right. */
export function table(rows: string[][], leftColumns = 0): string[] {
  const widths: number[] = [];
  for (const row of rows) row.forEach((cell, column) => (widths[column] = Math.max(widths[column] ?? 0, cell.length)));
  const padded = (cell: string, column: number): string =>
    column < leftColumns ? cell.padEnd(widths[column]) : cell.padStart(widths[column]);
  return rows.map((row) => (INDENT + row.map(padded).join(GAP)).trimEnd());
}

/** Sections of lines, with a blank line between them. Empty ones are left out, and no name can break a line. */
export function joinSections(sections: readonly (readonly string[])[]): string {
  return sections
    .filter((lines) => lines.length > 0)
    .map((lines) => `${lines.map(printable).join("\n")}\n`)
    .join("\n");
}
