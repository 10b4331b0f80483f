/** One row of a Markdown table, so that a report can go into the docs as it is. */
export function row(cells: readonly (string | number)[]): string {
  return `| ${cells.join(" | ")} |\n`;
}

export function header(titles: readonly string[]): string {
  return row(titles) + row(titles.map(() => "---"));
}
