/** What a replay rests on. A report is made to be sent on, so the folders of its author are no part of it. */
import { basename } from "node:path";
import { STANDARD_TITLES } from "../../config/standards.js";
import { formatGpsTime } from "../../gnss/time.js";
import { costFacts, ranked } from "../../replay/figures.js";
import type { ReplaySummary } from "../../replay/summary.js";
import { listed, plain } from "../../text/wording.js";
import type { Content } from "../../text/markup.js";
import { bullets, facts } from "../page.js";
import { table, textColumn } from "../table.js";

/** The rest are named under "Inputs". */
const MAX_FILES_IN_SUBTITLE = 3;

export function recordingSubtitles({ sources, start, end, estimator }: ReplaySummary): [string, string] {
  const span = start === end ? formatGpsTime(start) : `${formatGpsTime(start)} to ${formatGpsTime(end)}`;
  const names = sources.map(({ name }) => basename(name));
  return [listed(names, MAX_FILES_IN_SUBTITLE), `${span}, GPS time · ${estimator} estimator`];
}

export function assumptionList(summary: ReplaySummary): Content {
  const { standard, estimator, convention, exclusion } = summary;
  const { pFaVert, pFaHor } = summary.profile.budget;
  const monitor = [
    `${STANDARD_TITLES[standard]} (${standard})`,
    `${estimator} estimator`,
    `${convention} convention`,
    `exclusion ${exclusion ? "on" : "off"}`,
  ];
  return [
    bullets(summary.assumptions),
    facts([
      { label: "Monitor", value: monitor.join(", ") },
      { label: "False-alert budget", value: `${plain(pFaVert)} vertical, ${plain(pFaHor)} horizontal` },
      { label: "Signals", value: summary.signals.join("; ") || "none usable" },
      ...costFacts(summary),
    ]),
  ];
}

/** The summaries are of one recording. */
export function inputTable(summaries: readonly ReplaySummary[]): Content {
  const given = new Map(summaries.flatMap(({ inputs }) => inputs).map((input) => [input.role + input.name, input]));
  const rows = [
    ...summaries[0].sources.map(({ name, format, simulated, skipped }) => ({
      name: basename(name),
      kind: simulated ? `${format}, simulated` : format,
      skipped: ranked(Object.fromEntries(skipped)) || "nothing",
    })),
    ...[...given.values()].map(({ name, role, isFile }) => ({
      name: isFile ? basename(name) : name.replace(/,(?=\S)/g, ", "),
      kind: role,
      skipped: "",
    })),
  ];
  return table(rows, [
    textColumn("Name", ({ name }) => name),
    textColumn("What it is", ({ kind }) => kind),
    textColumn("Passed over", ({ skipped }) => skipped),
  ]);
}
