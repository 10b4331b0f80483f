import { print } from "../../host/cli/output.js";

export function mean(values: readonly number[]): number {
  return values.reduce((sum, value) => sum + value, 0) / values.length;
}

/** A Markdown table as Prettier would lay it out, so that it can go into the docs as it is. The first row is the head. */
export async function printTable(rows: readonly (readonly string[])[], textColumns = 1): Promise<void> {
  const widths = rows[0].map((_, column) => Math.max(3, ...rows.map((row) => row[column].length)));
  const line = (cells: readonly string[]): string => {
    const padded = cells.map((cell, at) => (at < textColumns ? cell.padEnd(widths[at]) : cell.padStart(widths[at])));
    return `| ${padded.join(" | ")} |\n`;
  };
  const rule = widths.map((width, at) => (at < textColumns ? "-" : ":").padStart(width, "-"));
  await print(`${[rows[0], rule, ...rows.slice(1)].map(line).join("")}\n`);
}
