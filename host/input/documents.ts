/** JSON texts one after another: each on its own line, or spread over many. A broken one costs only itself. */
import type { Line } from "./lines.js";

/** A text of one or more lines. `number` is that of its first. */
export type Document = Line;

export interface DocumentRules {
  maxCharacters: number;
  /** Matches a line that can only be the start of a text, whatever is still open before it. */
  opening: RegExp;
  /** How long a first line waits for a second. A program that sent a broken line may be waiting for the answer. */
  patienceMs?: number;
}

const STRING = /"(?:[^"\\]|\\.)*"/g;

/** Brackets opened less those closed; NaN if a string is left open, which no later line can mend. */
function depthChange(text: string): number {
  const bare = text.replace(STRING, "");
  if (bare.includes('"')) return NaN;
  return bare.replace(/[^{[]/g, "").length - bare.replace(/[^}\]]/g, "").length;
}

class Gatherer {
  private held: Document | undefined;
  private lines = 0;
  private depth = 0;
  /** The text's inner lines are not indented, so a brace in the first column need not start another. */
  private flushLeft = false;

  constructor(private readonly rules: DocumentRules) {}

  get holdsOneLine(): boolean {
    return this.lines === 1;
  }

  *add(line: Line): Generator<Document> {
    if (this.startsAnother(line)) yield* this.release();
    if (!this.held && !line.tooLong && line.text.trim() === "") return;
    if (this.lines++ === 1) this.flushLeft = /^\S/.test(line.text);
    this.held = this.held ? this.joined(this.held, line) : line;
    this.depth += depthChange(line.text);
    const isOpen = this.lines === 1 ? this.depth > 0 && /^\s*[{[]/.test(line.text) : !(this.depth <= 0);
    if (!isOpen) yield* this.release();
  }

  *release(): Generator<Document> {
    if (this.held) yield { ...this.held, text: this.held.text.trimEnd() };
    this.held = undefined;
    this.lines = this.depth = 0;
    this.flushLeft = false;
  }

  private startsAnother({ text }: Line): boolean {
    // A list may have a text on each line.
    if (!text.startsWith("{") || /^\[\s*(\n|$)/.test(this.held?.text ?? "")) return false;
    return this.rules.opening.test(text) || !(this.flushLeft || text.trimEnd().endsWith(","));
  }

  private joined(held: Document, line: Line): Document {
    const tooLong = held.tooLong || line.tooLong || held.text.length + line.text.length > this.rules.maxCharacters;
    return { ...held, tooLong, text: tooLong ? "" : `${held.text}\n${line.text}` };
  }
}

async function settlesWithin(promise: Promise<unknown>, ms: number): Promise<boolean> {
  let timer: NodeJS.Timeout | undefined;
  const late = new Promise<boolean>((resolve) => (timer = setTimeout(resolve, ms, false)));
  return Promise.race([promise.then(() => true), late]).finally(() => clearTimeout(timer));
}

/** Gives each text as soon as its brackets close. Blank lines between texts are skipped. */
export async function* readDocuments(lines: AsyncGenerator<Line>, rules: DocumentRules): AsyncGenerator<Document> {
  const gatherer = new Gatherer(rules);
  const { patienceMs } = rules;
  try {
    for (;;) {
      const next = lines.next();
      if (patienceMs && gatherer.holdsOneLine && !(await settlesWithin(next, patienceMs))) yield* gatherer.release();
      const { done, value } = await next;
      if (done) return yield* gatherer.release();
      yield* gatherer.add(value);
    }
  } finally {
    // Not awaited, since it would wait for a line that may never come.
    void lines.return(undefined);
  }
}
