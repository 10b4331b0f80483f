/** One recording under several integrity support data, side by side. */
import { STANDARD_TITLES } from "../config/standards.js";
import { percentText, twoUp } from "../text/wording.js";
import { availabilityLabel } from "./figures.js";
import type { ErrorSummary, ReplaySummary, Statistics } from "./summary.js";

export interface ComparisonRow {
  label: string;
  /** One for each summary. */
  cells: string[];
}

type Figure = [label: string, of: (summary: ReplaySummary) => string | number | null | undefined];

const NO_FIGURE = "-";

/** A support data's name; or its file, and then its place in the list, where that does not tell it from another. */
export function comparisonNames(summaries: readonly ReplaySummary[]): string[] {
  const names = summaries.map(({ support }) => support.name ?? "custom");
  const files = summaries.map(({ inputs }, index) => inputs.at(0)?.name ?? names[index]);
  const areDistinct = (list: string[]): boolean => new Set(list).size === list.length;
  return [names, files].find(areDistinct) ?? names.map((name, index) => `${name} (${index + 1})`);
}

function levelFigures(name: string, of: (summary: ReplaySummary) => Statistics | undefined): Figure[] {
  const text = (value?: number): string | undefined => (value === undefined ? undefined : twoUp(value));
  return [
    [`Median ${name} (m)`, (summary) => text(of(summary)?.median)],
    [`Largest ${name} (m)`, (summary) => text(of(summary)?.max)],
  ];
}

function errorFigures(name: string, of: (summary: ReplaySummary) => ErrorSummary | null | undefined): Figure[] {
  const worst = (errors?: ErrorSummary | null): string | null | undefined =>
    errors && twoUp(Math.max(errors.maxVerticalRatio, errors.maxHorizontalRatio));
  return [
    [`Largest ${name} / level`, (summary) => worst(of(summary))],
    [`Epochs with ${name} beyond a level`, (summary) => of(summary)?.misleading],
  ];
}

function figuresOf({ profile, conditions, injections }: ReplaySummary): Figure[] {
  return [
    [availabilityLabel(profile), ({ available, epochs }) => percentText(available, epochs)],
    ["Usable epochs", ({ usable, epochs }) => percentText(usable, epochs)],
    ...conditions.map(({ label }, index): Figure => [
      `${label} met`,
      (summary) => percentText(summary.conditions[index].met, summary.epochs),
    ]),
    ...levelFigures("VPL", ({ levels }) => levels?.vpl),
    ...levelFigures("HPL", ({ levels }) => levels?.hpl),
    ["Epochs with an exclusion", ({ statuses }) => statuses.excluded],
    ["Epochs with an alert", ({ statuses }) => statuses.alert],
    ...errorFigures("error", ({ errors }) => errors),
    ...levelFigures("own VPL", ({ own }) => own?.levels?.vpl),
    ...levelFigures("own HPL", ({ own }) => own?.levels?.hpl),
    ...errorFigures("own error", ({ own }) => own?.errors),
    ...injections.map(({ label }, index): Figure => [
      `Time to detect the ${label} (s)`,
      (summary) => summary.injections[index].timeToDetectS?.toFixed(1) ?? "never",
    ]),
    ["Error model and budgets", ({ standard }) => STANDARD_TITLES[standard]],
  ];
}

/** A figure that no summary has is left out. */
export function comparisonRows(summaries: readonly ReplaySummary[]): ComparisonRow[] {
  return figuresOf(summaries[0])
    .map(([label, of]) => ({ label, cells: summaries.map((summary) => String(of(summary) ?? NO_FIGURE)) }))
    .filter(({ cells }) => cells.some((cell) => cell !== NO_FIGURE));
}
