/** Answers a file of cases, one at a time: JSON Lines, or cases that are spread over lines. */
import { stat } from "node:fs/promises";
import { MAX_SATELLITES, type Result } from "../core/index.js";
import { invalidResult } from "../core/result.js";
import type { Engine } from "../engines/engine.js";
import { readDocuments, type Document } from "../input/documents.js";
import { legacyWarning } from "../input/encoding.js";
import { InputError } from "../input/errors.js";
import { displayName, parseJson, readChunks, readLines, STANDARD_INPUT, type Line, type Warn } from "../input/index.js";
import { toAnswer, type Answer } from "./answer.js";
import { caseId, caseRequest } from "./case.js";

/** Room for a list of 100,000 faults, of which the core keeps the likeliest. */
const MAX_LINE_BYTES = 8 << 20;

/** No line within a case starts at the margin and holds the whole list of satellites. */
const CASE_OPENING = /"satellites"\s*:\s*\[\s*[{\]]/;
/** Far longer than a writer takes between the lines of one case. */
const PIPE_PATIENCE_MS = 500;

/** Reasons read "varInt must be ..." for a key, and "line 3, column 7: ..." for a place in the text. */
function refusal(error: unknown, separator: string): Result {
  if (!(error instanceof InputError)) throw error;
  return invalidResult(`${error.place ?? "the line"}${separator}${error.problem}`);
}

async function answerCase(value: unknown, file: string, engine: Engine): Promise<Answer> {
  try {
    return toAnswer(caseId(value), await engine.solve(caseRequest(value, file)));
  } catch (error) {
    return toAnswer(caseId(value), refusal(error, " "));
  }
}

async function* answersTo({ number, text, tooLong }: Document, file: string, engine: Engine): AsyncGenerator<Answer> {
  if (tooLong) return yield toAnswer(null, invalidResult(`the line is longer than ${MAX_LINE_BYTES} bytes`));
  let value: unknown;
  try {
    value = parseJson(text, file, number);
  } catch (error) {
    return yield toAnswer(null, refusal(error, ": "));
  }
  // One line always gets one answer.
  const cases = Array.isArray(value) && value.length > 0 && text.includes("\n") ? value : [value];
  for (const each of cases) yield await answerCase(each, file, engine);
}

async function* linesOf(file: string, warn: Warn): AsyncGenerator<Line> {
  let warned = false;
  for await (const line of readLines(readChunks(file), MAX_LINE_BYTES)) {
    if (line.legacy && !warned) warn(legacyWarning(displayName(file), line.number));
    warned ||= line.legacy === true;
    yield line;
  }
}

function warningFor({ status, reason, dropped }: Answer): string | undefined {
  if (status === "invalid") return reason ?? undefined;
  if (dropped.length === 0) return undefined;
  return `there is room for ${MAX_SATELLITES} satellites, so the lowest were left out: ${dropped.join(" ")}`;
}

/**
 * Gives each answer as soon as its case has been read. Blank lines are skipped, and a bad case gives the status
 * "invalid". Throws InputError only where the file itself cannot be read. `file` may be "-".
 */
export async function* solveFile(file: string, engine: Engine, warn: Warn): AsyncGenerator<Answer> {
  const name = displayName(file);
  const isPipe = file === STANDARD_INPUT || (await stat(file).catch(() => undefined))?.isFIFO();
  const rules = {
    maxCharacters: MAX_LINE_BYTES,
    opening: CASE_OPENING,
    patienceMs: isPipe ? PIPE_PATIENCE_MS : undefined,
  };
  let empty = true;
  for await (const document of readDocuments(linesOf(file, warn), rules)) {
    empty = false;
    for await (const answer of answersTo(document, name, engine)) {
      const warning = warningFor(answer);
      if (warning) warn(`${name}, ${/^line \d/.test(warning) ? "" : `line ${document.number}: `}${warning}`);
      yield answer;
    }
  }
  if (empty) warn(`${name}: holds no cases`);
}
