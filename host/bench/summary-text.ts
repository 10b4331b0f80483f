import { line } from "../text/labelled.js";
import { joinSections, table } from "../text/table.js";
import type { BenchFigures, EngineFigures } from "./figures.js";
import { breakdownsOf, comparisonRows, effectRows, firmwareFacts, limitSentences, suiteRows } from "./wording.js";
import { verdictOf, workloadText } from "./wording.js";

function engineSections(engine: EngineFigures, index: number, figures: BenchFigures): string[][] {
  const title = line(figures.engines.length > 1 ? `Engine ${index + 1}` : "Engine", engine.name);
  return [
    [title, ...firmwareFacts(engine, figures).map(([label, value]) => line(`  ${label}`, value))],
    ...[suiteRows(engine, figures), ...breakdownsOf(engine)].map((rows) => table(rows, 1)),
    limitSentences(engine, figures).map((sentence) => `  ${sentence}`),
    table(effectRows(engine), 1),
  ];
}

export function summaryText(figures: BenchFigures): string {
  const { engines, failures } = figures;
  return joinSections([
    [workloadText(figures)],
    ...engines.flatMap((engine, index) => engineSections(engine, index, figures)),
    engines.length > 1 ? ["Side by side", ...table(comparisonRows(figures), 1)] : [],
    [`${verdictOf(figures)}.`, ...failures.map((failure) => `  ${failure}`)],
  ]);
}
