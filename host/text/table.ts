/** Columns and sections of plain text, for a terminal. */

const INDENT = "  ";
const GAP = "   ";

/** A name from a user's file must not move the cursor or change the terminal. */
export function printable(text: string): string {
  return text.replace(/\p{Cc}/gu, " ");
}

/** One line a row. The first `leftColumns` columns are aligned left, and the others right. */
export function table(rows: string[][], leftColumns = 0): string[] {
  const widths: number[] = [];
  for (const row of rows) row.forEach((cell, column) => (widths[column] = Math.max(widths[column] ?? 0, cell.length)));
  const padded = (cell: string, column: number): string =>
    column < leftColumns ? cell.padEnd(widths[column]) : cell.padStart(widths[column]);
  return rows.map((row) => printable(INDENT + row.map(padded).join(GAP)).trimEnd());
}

/** Sections of lines, with a blank line between them. Empty ones are left out. */
export function joinSections(sections: readonly (readonly string[])[]): string {
  return sections
    .filter((lines) => lines.length > 0)
    .map((lines) => `${lines.join("\n")}\n`)
    .join("\n");
}
