/** The frame of a report, and the blocks that it is built from. */
import { percentDown } from "../text/wording.js";
import { Markup, markup, type Content } from "../text/markup.js";
import { STYLE } from "./style.js";

/** The browser itself then holds a report to running no script and loading nothing. */
const CONTENT_POLICY = "default-src 'none'; style-src 'unsafe-inline'; img-src data:";

export interface Verdict {
  tone: "good" | "caution" | "danger";
  headline: string;
  /** Sentences. One that is `false` does not apply. */
  details: (string | false)[];
}

/** For a service that is there for this fraction of the time, or of the area. */
export function toneOf(fraction: number): Verdict["tone"] {
  if (percentDown(fraction) === "100%") return "good";
  return fraction > 0 ? "caution" : "danger";
}

/** A headline figure. */
export interface Tile {
  label: string;
  value: string;
  note: string;
}

class Section extends Markup {
  constructor(
    readonly title: string,
    source: string,
  ) {
    super(source);
  }
}

export interface Page {
  title: string;
  /** A line each. */
  subtitles: (string | undefined)[];
  verdict: Verdict;
  /** What may make the figures wrong. They stand right below the verdict. */
  warnings?: readonly string[];
  tiles: Tile[];
  sections: Content[];
  footer: string;
}

export function renderPage({ title, subtitles, verdict, warnings = [], tiles, sections, footer }: Page): string {
  return markup`<!doctype html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta http-equiv="Content-Security-Policy" content="${CONTENT_POLICY}">
<meta name="viewport" content="width=device-width, initial-scale=1">
<meta name="generator" content="araim">
<title>${title}</title>
<link rel="icon" href="data:,">
<style>${new Markup(STYLE)}</style>
</head>
<body>
<header><h1>${title}</h1>${subtitles.map((line) => !!line && markup`<p>${line}</p>`)}</header>
<main>
<section class="verdict ${verdict.tone}" aria-label="Verdict">
<h2>${verdict.headline}</h2>${verdict.details.map((sentence) => sentence && markup`<p>${sentence}</p>`)}
</section>
${warnings.length > 0 && markup`<aside class="warnings"><h3>Warnings</h3>${bullets(warnings)}</aside>\n`}<dl class="tiles">${tiles.map(tile)}</dl>
${withContents(sections)}
</main>
<footer>${footer} araim is not certified, and its levels are only as good as the integrity support data.</footer>
</body>
</html>
`.source;
}

function tile({ label, value, note }: Tile): Markup {
  return markup`<div><dt>${label}</dt><dd class="value">${value}</dd><dd>${note}</dd></div>`;
}

export function section(title: string, ...contents: Content[]): Markup {
  return new Section(title, markup`<section>\n<h2>${title}</h2>\n${contents}\n</section>\n`.source);
}

/** The sections, after a line of links to them. What is not a section stays where it is. */
function withContents(parts: readonly Content[]): Content {
  const sections = parts.filter((part) => part instanceof Section);
  const links = sections.map(({ title }, index) => markup`<a href="#part${index}">${title}</a>`);
  return parts.map((part) => {
    const index = sections.indexOf(part as Section);
    return [
      index === 0 && markup`<nav aria-label="Contents">${links}</nav>\n`,
      index >= 0 && markup`<a id="part${index}"></a>`,
      part,
    ];
  });
}

export function heading(title: string): Markup {
  return markup`<h3>${title}</h3>`;
}

export function note(text: Content): Markup {
  return markup`<p class="note">${text}</p>`;
}

export function bullets(items: readonly Content[]): Markup {
  return markup`<ul>${items.map((item) => item && markup`<li>${item}</li>`)}</ul>`;
}

export function facts(entries: readonly { label: string; value: Content }[]): Markup {
  return markup`<dl class="facts">${entries.map(({ label, value }) => markup`<dt>${label}</dt><dd>${value}</dd>`)}</dl>`;
}

/** `iso` is in GPS time. */
export function timestamp(iso: string): Markup {
  // A phone may break the line between the parts, and not at a hyphen.
  return markup`<time>${iso.split(/(?=T)/).map((part) => markup`<span>${part}</span>`)}</time>`;
}

export function figure(body: Content, caption: Content = null): Markup {
  return markup`<figure>${body}${caption !== null && markup`<figcaption>${caption}</figcaption>`}</figure>\n`;
}

/** Side by side, or one above the other on a narrow screen. */
export function pair(halves: readonly { title: string; body: Content }[]): Markup {
  return markup`<div class="pair">${halves.map(({ title, body }) => markup`<div>${heading(title)}${body}</div>`)}</div>`;
}

/** Closed until the reader opens it, which needs no script. */
export function folded(title: string, ...contents: Content[]): Markup {
  return markup`<details><summary>${title}</summary>${contents}</details>\n`;
}

export interface LegendEntry {
  /** Without one it is left out. Those that have the same are given once. */
  label?: string;
  colour: string;
  shape: "solid" | "dashed" | "area" | "dot" | "ring";
}

export function legend(entries: readonly LegendEntry[]): Content {
  const items = [...new Map(entries.map((entry) => [entry.label, entry])).values()].flatMap(
    ({ label, colour, shape }) =>
      label ? markup`<li><i class="${shape}" style="color:${colour}"></i>${label}</li>` : [],
  );
  return items.length > 0 && markup`<ul class="legend">${items}</ul>`;
}

/** A phone has room for this many. Of a wider table it shows each row as a block, with a title on each cell. */
const MAX_NARROW_COLUMNS = 4;

export interface Column<Row> {
  title: string;
  /** Prose gets a line of its own on a phone. */
  kind: "text" | "number" | "prose";
  cell: (row: Row) => Content;
}

export function textColumn<Row>(title: string, cell: (row: Row) => Content): Column<Row> {
  return { title, kind: "text", cell };
}

export function numberColumn<Row>(title: string, cell: (row: Row) => Content): Column<Row> {
  return { title, kind: "number", cell };
}

/** A column that is `false` does not apply, and is left out. */
export function table<Row>(rows: readonly Row[], columns: readonly (Column<Row> | false)[]): Markup {
  const shown = columns.filter((column) => column !== false);
  const align = (column: Column<Row>): Content => column.kind !== "text" && markup` class="${column.kind}"`;
  const head = shown.map((column) => markup`<th scope="col"${align(column)}>${column.title}</th>`);
  const stacked = shown.length > MAX_NARROW_COLUMNS || shown.some(({ kind }) => kind === "prose");
  const isNamedFigures = shown.every(({ kind }, index) => (kind === "number") === index > 0);
  const title = (column: Column<Row>): Content => stacked && markup` data-title="${column.title}"`;
  const body = rows.map(
    (row) =>
      markup`<tr>${shown.map((column) => markup`<td${align(column)}${title(column)}>${column.cell(row)}</td>`)}</tr>\n`,
  );
  return markup`<div class="table${stacked && (isNamedFigures ? " stacked figures" : " stacked")}"><table><thead><tr>${head}</tr></thead><tbody>\n${body}</tbody></table></div>\n`;
}

/** Rows that each have a name and then figures. */
export function figureTable(heads: readonly string[], rows: readonly (readonly string[])[]): Markup {
  return table(
    rows,
    heads.map((head, index) => (index === 0 ? textColumn : numberColumn)(head, (row) => row[index])),
  );
}
