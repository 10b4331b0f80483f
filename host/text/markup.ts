/** HTML is only ever built here, so that text from users' files cannot become markup. */
import { printableLines } from "./printable.js";

/** HTML that is safe to put in a page as it is. */
export class Markup {
  constructor(readonly source: string) {}
}

/** Strings are text. `false` and `null` give nothing, for parts of a page that do not apply. */
export type Content = Markup | string | number | false | null | readonly Content[];

const ENTITIES: Record<string, string> = { "&": "&amp;", "<": "&lt;", ">": "&gt;", '"': "&quot;", "'": "&#39;" };

function sourceOf(content: Content): string {
  if (content === false || content === null) return "";
  if (content instanceof Markup) return content.source;
  if (typeof content === "object") return content.map(sourceOf).join("");
  return printableLines(String(content)).replace(/[&<>"']/g, (character) => ENTITIES[character]);
}

/** A template whose values are escaped, unless they are Markup already. Quote every attribute. */
export function markup(parts: TemplateStringsArray, ...values: Content[]): Markup {
  return new Markup(parts.reduce((source, part, index) => source + sourceOf(values[index - 1]) + part));
}
