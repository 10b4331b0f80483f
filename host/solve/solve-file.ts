/** Answers a file of cases in JSON Lines, one line at a time. */
import { MAX_SATELLITES, type Result } from "../core/index.js";
import { invalidResult } from "../core/result.js";
import type { Engine } from "../engines/engine.js";
import { InputError } from "../input/errors.js";
import { displayName, parseJson, readChunks, readLines, type Line } from "../input/index.js";
import { toAnswer, type Answer } from "./answer.js";
import { caseId, caseRequest } from "./case.js";

/** Room for a list of 100,000 faults, of which the core keeps the likeliest. */
const MAX_LINE_BYTES = 8 << 20;

/** Reasons read "varInt must be ..." for a key, and "line 3, column 7: ..." for a place in the text. */
function refusal(error: unknown, separator: string): Result {
  if (!(error instanceof InputError)) throw error;
  return invalidResult(`${error.place ?? "the line"}${separator}${error.problem}`);
}

async function answerLine({ number, text, tooLong }: Line, file: string, engine: Engine): Promise<Answer> {
  if (tooLong) return toAnswer(null, invalidResult(`the line is longer than ${MAX_LINE_BYTES} bytes`));
  let value: unknown;
  try {
    value = parseJson(text, file, number);
    return toAnswer(caseId(value), await engine.solve(caseRequest(value, file)));
  } catch (error) {
    return toAnswer(caseId(value), refusal(error, value === undefined ? ": " : " "));
  }
}

function warningFor({ status, reason, dropped }: Answer): string | undefined {
  if (status === "invalid") return reason ?? undefined;
  if (dropped.length === 0) return undefined;
  return `there is room for ${MAX_SATELLITES} satellites, so the lowest were left out: ${dropped.join(" ")}`;
}

/**
 * Gives each answer as soon as its line has been read. Blank lines are skipped, and a bad line gives the status
 * "invalid". Throws InputError only where the file itself cannot be read. `file` may be "-".
 */
export async function* solveFile(
  file: string,
  engine: Engine,
  warn: (message: string) => void,
): AsyncGenerator<Answer> {
  const name = displayName(file);
  let empty = true;
  for await (const line of readLines(readChunks(file), MAX_LINE_BYTES)) {
    if (!line.tooLong && line.text.trim() === "") continue;
    empty = false;
    const answer = await answerLine(line, name, engine);
    const warning = warningFor(answer);
    const place = `line ${line.number}`;
    if (warning) warn(warning.startsWith(place) ? `${name}, ${warning}` : `${name}, ${place}: ${warning}`);
    yield answer;
  }
  if (empty) warn(`${name}: holds no cases`);
}
