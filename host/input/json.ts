/** JSON from users. `JSON.parse` alone gives no line, lets the last of two equal keys win, and nests without limit. */
import { decodeText, firstLegacyLine, legacyWarning } from "./encoding.js";
import { InputError } from "./errors.js";
import { displayName, readWholeFile } from "./files.js";
import type { Warn } from "./warnings.js";

/** Far deeper than any format read here, and shallow enough for code that recurses over the value. */
export const MAX_JSON_DEPTH = 32;

const SPACE = /[ \t\r\n]*/y;
const SCALAR = /(?:-?(?:0|[1-9]\d*)(?:\.\d+)?(?:[eE][+-]?\d+)?|true|false|null)(?![\w.+-])/y;
// eslint-disable-next-line no-control-regex -- JSON forbids exactly these characters inside a string.
const PLAIN_CHARACTERS = /[^"\\\x00-\x1f]*/y;
const ESCAPE = /\\(?:["\\/bfnrt]|u[0-9a-fA-F]{4})/y;
const WORD = /[\w.+-]{1,24}|[^]/uy;

/** Walks the text once, and throws at the first thing that is wrong. */
class JsonChecker {
  private at = 0;

  constructor(
    private readonly text: string,
    private readonly file: string,
    private readonly firstLine: number,
  ) {}

  checkDocument(): void {
    this.value(0);
    if (this.peek() !== undefined) this.expected("nothing more");
  }

  /** `key` is the nearest one above the value, in its quotes. */
  private value(depth: number, key?: string): void {
    const next = this.peek();
    if (next === '"') return this.string();
    if (next !== "{" && next !== "[") {
      if (!this.skip(SCALAR)) this.expected(key === undefined ? "a value" : `a value for ${key}`);
      return;
    }
    if (depth === MAX_JSON_DEPTH) this.fail(`is nested more than ${MAX_JSON_DEPTH} deep`);
    this.at++;
    const closer = next === "{" ? "}" : "]";
    if (this.accept(closer)) return;
    const keys = next === "{" ? new Set<string>() : undefined;
    do this.value(depth + 1, keys ? this.key(keys) : key);
    while (this.accept(","));
    if (!this.accept(closer)) this.expected(`"," or "${closer}"`);
  }

  private key(seen: Set<string>): string {
    if (this.peek() !== '"') this.expected("a key in double quotes");
    const start = this.at;
    this.string();
    const quoted = this.text.slice(start, this.at);
    const key = quoted.includes("\\") ? JSON.stringify(JSON.parse(quoted)) : quoted;
    if (seen.has(key)) this.fail(`the key ${key} is given twice`, start);
    seen.add(key);
    if (!this.accept(":")) this.expected('":"');
    return key;
  }

  private string(): void {
    this.at++;
    do this.skip(PLAIN_CHARACTERS);
    while (this.skip(ESCAPE));
    if (this.text[this.at] === "\\") this.fail("not valid JSON: a backslash in a string must be doubled");
    if (this.text[this.at] !== '"') this.expected("a closing quote");
    this.at++;
  }

  private skip(pattern: RegExp): boolean {
    pattern.lastIndex = this.at;
    const found = pattern.test(this.text);
    if (found) this.at = pattern.lastIndex;
    return found;
  }

  private peek(): string | undefined {
    if (this.text.charCodeAt(this.at) <= 0x20) this.skip(SPACE);
    return this.text[this.at];
  }

  private accept(character: string): boolean {
    const found = this.peek() === character;
    if (found) this.at++;
    return found;
  }

  private expected(what: string): never {
    WORD.lastIndex = this.at;
    const word = WORD.exec(this.text)?.[0];
    const found = word === undefined ? "the end" : JSON.stringify(word);
    this.fail(`not valid JSON: expected ${what}, found ${found}${this.habitAt(word)}`);
  }

  /** What other languages and word processors allow, and JSON does not. */
  private habitAt(word = ""): string {
    if (word === "/" || word === "#") return "; JSON has no comments";
    if (/['‘’“”„]/.test(word)) return "; quotes must be straight and double";
    const followsComma = /[}\]]/.test(word) && this.text.slice(0, this.at).trimEnd().endsWith(",");
    return followsComma ? "; remove the comma after the last entry" : "";
  }

  private fail(problem: string, at = this.at): never {
    const lines = this.text.slice(0, at).split("\n");
    const place = `line ${this.firstLine + lines.length - 1}, column ${lines[lines.length - 1].length + 1}`;
    throw new InputError(this.file, place, problem);
  }
}

/** Throws InputError with the line and column. `firstLine` is where in `file` the text begins. */
export function parseJson(text: string, file: string, firstLine = 1): unknown {
  new JsonChecker(text, file, firstLine).checkDocument();
  return JSON.parse(text);
}

export async function readJsonFile(file: string, warn?: Warn): Promise<unknown> {
  const bytes = await readWholeFile(file);
  const legacyLine = firstLegacyLine(bytes);
  if (legacyLine !== undefined) warn?.(legacyWarning(displayName(file), legacyLine));
  return parseJson(decodeText(bytes), displayName(file));
}
