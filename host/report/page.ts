/** The frame of a report, and the blocks that it is built from. */
import { percentDown } from "../text/wording.js";
import { Markup, markup, type Content } from "../text/markup.js";
import { STYLE } from "./style.js";

/** The browser itself then holds a report to running no script and loading nothing. */
const CONTENT_POLICY = "default-src 'none'; style-src 'unsafe-inline'; img-src data:";

export interface Verdict {
  tone: "good" | "caution" | "danger";
  headline: string;
  /** Sentences. */
  details: string[];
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
  subtitles: string[];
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
<header><h1>${title}</h1>${subtitles.map((line) => line !== "" && markup`<p>${line}</p>`)}</header>
<main>
<section class="verdict ${verdict.tone}" aria-label="Verdict">
<h2>${verdict.headline}</h2>${verdict.details.map((sentence) => markup`<p>${sentence}</p>`)}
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
  return markup`<ul>${items.map((item) => markup`<li>${item}</li>`)}</ul>`;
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
  label: string;
  colour: string;
  shape: "solid" | "dashed" | "area" | "dot" | "ring";
}

export function legend(entries: readonly (LegendEntry | false)[]): Markup {
  const item = ({ label, colour, shape }: LegendEntry): Markup =>
    markup`<li><i class="${shape}" style="color:${colour}"></i>${label}</li>`;
  return markup`<ul class="legend">${entries.map((entry) => entry && item(entry))}</ul>`;
}
