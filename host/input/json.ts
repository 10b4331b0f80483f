/** JSON from users. `JSON.parse` alone gives no line, lets the last of two equal keys win, and has no limits. */
import { printParseErrorCode, visit } from "jsonc-parser";
import { InputError } from "./errors.js";
import { displayName } from "./files.js";
import { readTextFile } from "./text.js";
import type { Warn } from "./warnings.js";

const MAX_DEPTH = 32;
const MAX_KEYS_IN_AN_OBJECT = 10_000;
/** The most places that a study takes have 1,500,000. */
const MAX_VALUES = 2_000_000;

const PROBLEMS: Partial<Record<string, string>> = {
  PropertyNameExpected: "expected a key in double quotes",
  ColonExpected: 'expected ":"',
  CommaExpected: 'expected ","',
  CloseBraceExpected: 'expected "," or "}"',
  CloseBracketExpected: 'expected "," or "]"',
  EndOfFileExpected: "expected nothing more",
  UnexpectedEndOfString: "a string has no closing quote",
  InvalidEscapeCharacter: "a backslash in a string must be doubled",
  InvalidUnicode: "a backslash in a string must be doubled",
  InvalidCharacter: "a string holds a tab or another control character",
};

/** Where in its file a text begins. Both count from 1. */
export interface TextStart {
  line: number;
  column: number;
}

/** What other languages and word processors allow, and JSON does not. */
function habitOf(word: string, before: string): string {
  if (/^[/#]/.test(word)) return "; JSON has no comments";
  if (/^['‘’“”„]/.test(word)) return "; quotes must be straight and double";
  return /^[}\]]/.test(word) && before.trimEnd().endsWith(",") ? "; remove the comma after the last entry" : "";
}

/** Throws at the first thing that is wrong. */
function checkText(text: string, file: string, start: TextStart): void {
  const fail = (problem: string, line: number, column: number): never => {
    const place = `line ${start.line + line}, column ${column + (line === 0 ? start.column : 1)}`;
    throw new InputError(file, place, problem);
  };
  const open: Set<string>[] = [];
  let key: string | undefined;
  const begin = (_offset: number, _length: number, line: number, column: number): void => {
    if (open.push(new Set()) > MAX_DEPTH) fail(`is nested more than ${MAX_DEPTH} deep`, line, column);
  };
  const end = (): void => void open.pop();
  const onObjectProperty = (name: string, _offset: number, _length: number, line: number, column: number): void => {
    key = JSON.stringify(name.slice(0, 40));
    const keys = open[open.length - 1];
    if (keys.has(name)) fail(`the key ${key} is given twice`, line, column);
    if (keys.add(name).size > MAX_KEYS_IN_AN_OBJECT)
      fail(`an object has over ${MAX_KEYS_IN_AN_OBJECT} keys`, line, column);
  };
  const onError = (code: number, offset: number, length: number, line: number, column: number): void => {
    const [word, before] = [text.slice(offset, offset + Math.min(length, 24)), text.slice(0, offset)];
    const expected = before.trimEnd().endsWith(":") && key ? `expected a value for ${key}` : "expected a value";
    const problem = PROBLEMS[printParseErrorCode(code)] ?? expected;
    const found = problem.startsWith("expected") ? `, found ${word ? JSON.stringify(word) : "the end"}` : "";
    fail(`not valid JSON: ${problem}${found}${habitOf(word, before)}`, line, column);
  };
  const brackets = { onObjectBegin: begin, onArrayBegin: begin, onObjectEnd: end, onArrayEnd: end };
  visit(text, { ...brackets, onObjectProperty, onError }, { disallowComments: true });
}

function occurrences(pattern: RegExp, text: string, most = Infinity): number {
  let count = 0;
  while (count <= most && pattern.test(text)) count++;
  return count;
}

/** NaN where the value is nested too deep, or an object has too many. */
function keysIn(value: unknown, depth = 1): number {
  if (typeof value !== "object" || value === null) return 0;
  if (depth > MAX_DEPTH) return NaN;
  const members = Array.isArray(value) ? value : Object.values(value);
  if (members !== value && members.length > MAX_KEYS_IN_AN_OBJECT) return NaN;
  return members.reduce((sum, member) => sum + keysIn(member, depth + 1), members === value ? 0 : members.length);
}

/** Throws InputError with the line and column. */
export function parseJson(
  text: string,
  file: string,
  start: TextStart = { line: 1, column: 1 },
  maxValues = MAX_VALUES,
): unknown {
  if (text.length > maxValues && occurrences(/[,[{]/g, text, maxValues) > maxValues) {
    throw new InputError(file, `line ${start.line}`, `holds more than the limit of ${maxValues} values`);
  }
  let value: unknown;
  try {
    value = JSON.parse(text);
  } catch {
    checkText(text, file, start);
    throw new InputError(file, `line ${start.line}`, "not valid JSON");
  }
  // The slower reading is needed only where a key may have been lost.
  if (keysIn(value) !== occurrences(/"\s*:/g, text)) checkText(text, file, start);
  return value;
}

export async function readJsonFile(file: string, warn?: Warn): Promise<unknown> {
  return parseJson(await readTextFile(file, { warn }), displayName(file));
}
