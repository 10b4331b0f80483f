/** Finds the cases in a file: each on a line, or spread over many, alone or in a list. A broken one costs only itself. */
import { createScanner } from "jsonc-parser";
import type { TextStart } from "../input/json.js";
import { MIB } from "../input/text.js";

/** Room for a list of 100,000 faults, of which the core keeps the likeliest. */
export const MAX_CASE_MIB = 8;

/** No line within a case starts at the case's margin and holds the whole list of satellites. */
const WHOLE_SKY = /"satellites"\s*:\s*\[\s*[{\]]/;
const LIST_OPENING = /^\s*\[(?=\s*(\{|$))/;
/** What cannot change a case's depth. To pass over it is several times faster than to scan it. */
const FILLING = /(?:[^"{}[\]/]+|"[^"\\]*"){0,100}/y;
const DEPTH_CHANGES: Partial<Record<string, number>> = { "{": 1, "[": 1, "}": -1, "]": -1 };

export interface Document extends TextStart {
  /** Undefined where it was too long to keep. */
  text: string | undefined;
}

interface OpenDocument extends Document {
  /** Brackets opened less those closed; NaN once a string is left open, which no later line can mend. */
  depth: number;
  /** Its inner lines are not indented, so a brace at its margin need not start another. */
  isFlushLeft?: boolean;
}

export class DocumentSplitter {
  private open: OpenDocument | undefined;
  /** The line on which the list that is open began. */
  private listLine: number | undefined;
  line = 0;

  /** A lone first line waits for a second. */
  get holdsOneLine(): boolean {
    return this.open?.line === this.line && this.listLine === undefined;
  }

  /** Gives the documents that this line ends. */
  *add(text: string): Generator<Document> {
    this.line++;
    const margin = text.search(/\S/);
    if (margin < 0 && !this.open) return;
    if (this.open && this.startsAnother(this.open, text, margin)) yield* this.release();
    if (this.open && margin >= 0) this.open.isFlushLeft ??= margin < this.open.column;
    let from = 0;
    if (!this.open && this.listLine === undefined) {
      from = LIST_OPENING.exec(text)?.[0].length ?? 0;
      if (from > 0) this.listLine = this.line;
    }
    yield* this.scan(text, from);
  }

  *release(): Generator<Document> {
    if (this.open) yield this.open;
    this.open = undefined;
  }

  /** A list that was cut short between two cases gives a broken document of its own. */
  *end(): Generator<Document> {
    if (!this.open && this.listLine !== undefined) yield { text: "[", line: this.line, column: 1 };
    yield* this.release();
  }

  private startsAnother({ column, isFlushLeft }: OpenDocument, text: string, margin: number): boolean {
    if (text[margin] !== "{" || margin >= column) return false;
    return WHOLE_SKY.test(text) || !(isFlushLeft || text.trimEnd().endsWith(","));
  }

  private *scan(text: string, from: number): Generator<Document> {
    const scanner = createScanner(text, true);
    const nextToken = (after: number): number => {
      FILLING.lastIndex = after;
      scanner.setPosition(this.open && FILLING.test(text) ? FILLING.lastIndex : after);
      scanner.scan();
      return scanner.getTokenOffset();
    };
    for (let at = nextToken(from); at < text.length; at = nextToken(scanner.getPosition())) {
      if (!this.open && this.listLine !== undefined && ",]".includes(text[at])) {
        if (text[at] === "]") this.listLine = undefined;
        continue;
      }
      if (!this.open) this.open = { text: "", line: this.line, column: (from = at) + 1, depth: 0 };
      const isOpenString = text[at] === '"' && scanner.getTokenError() !== 0 && scanner.getPosition() >= text.length;
      this.open.depth += isOpenString ? NaN : (DEPTH_CHANGES[text[at]] ?? 0);
      if (this.listLine === undefined || text[at] !== "}" || !(this.open.depth <= 0)) continue;
      keep(this.open, text.slice(from, at + 1));
      yield* this.release();
    }
    const { open } = this;
    if (!open) return;
    const isFirstLine = open.line === this.line;
    const goesOn = isFirstLine ? open.depth > 0 && "{[".includes(text[from]) : !(open.depth <= 0);
    keep(open, goesOn ? `${text.slice(from)}\n` : text.slice(from));
    if (!goesOn) yield* this.release();
  }
}

function keep(document: Document, more: string): void {
  if (document.text === undefined) return;
  document.text = document.text.length + more.length > MAX_CASE_MIB * MIB ? undefined : document.text + more;
}
