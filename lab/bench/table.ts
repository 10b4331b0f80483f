import { print } from "../../host/cli/output.js";

/** The first row is the head. The others may end early. */
export type Rows = readonly (readonly string[])[];

/** What a measurement gives. One that is a check too says whether it passed. */
export interface Finding {
  rows: Rows;
  passed?: boolean;
}

export function mean(values: readonly number[]): number {
  return values.reduce((sum, value) => sum + value, 0) / values.length;
}

/** As Prettier would lay it out, so that it can go into the docs as it is. */
export function markdownOf(rows: Rows, textColumns = 1): string {
  const widths = rows[0].map((_, column) => Math.max(3, ...rows.map((row) => row[column]?.length ?? 0)));
  const line = (cells: readonly string[]): string => {
    const padded = widths.map((width, at) => (cells[at] ?? "")[at < textColumns ? "padEnd" : "padStart"](width));
    return `| ${padded.join(" | ")} |\n`;
  };
  const rule = widths.map((width, at) => (at < textColumns ? "-" : ":").padStart(width, "-"));
  return [rows[0], rule, ...rows.slice(1)].map(line).join("");
}

export function printTable(rows: Rows, textColumns = 1): Promise<void> {
  return print(`${markdownOf(rows, textColumns)}\n`);
}
