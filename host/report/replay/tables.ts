/** The figures of a replay's summary. */
import {
  conditionFigures,
  errorFigures,
  factText,
  injectionFacts,
  levelFigures,
  type Figures,
} from "../../replay/figures.js";
import type { ReplaySummary } from "../../replay/summary.js";
import type { GridRow } from "../../text/labelled.js";
import { markup, type Content, type Markup } from "../../text/markup.js";
import { note, section } from "../page.js";
import { numberColumn, table, textColumn } from "../table.js";

function figureTable({ title, columns, rows }: Figures): Markup {
  return table(rows, [
    textColumn(title, ([label, , remark]) => (remark ? `${label} (${remark})` : label)),
    ...columns.map((column, index) => numberColumn<GridRow>(column, ([, cells]) => cells[index])),
  ]);
}

export function figureSection(summary: ReplaySummary): Content {
  const { usable, epochs, conditions } = summary;
  if (usable === 0) return null;
  return section(
    "Figures",
    markup`<div class="aligned">${[...conditionFigures(summary), ...levelFigures(summary), ...errorFigures(summary)].map(figureTable)}</div>`,
    usable < epochs &&
      conditions.length > 0 &&
      note(`An epoch without levels meets no condition. This replay has ${epochs - usable}.`),
  );
}

export function injectionList({ injections }: ReplaySummary): Content {
  return injections.map(
    (injection) =>
      markup`<p><b>Injected: ${injection.label}.</b> ${injectionFacts(injection).map(factText).join(". ")}.</p>`,
  );
}
