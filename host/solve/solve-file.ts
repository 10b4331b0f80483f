/** Answers a file of cases, in their order. */
import { stat } from "node:fs/promises";
import { Readable } from "node:stream";
import { MAX_SATELLITES, type Request } from "../core/index.js";
import { slipInRequest } from "../core/request.js";
import { invalidResult } from "../core/result.js";
import type { Engine } from "../engines/engine.js";
import { MOST_WAITING } from "../engines/in-order.js";
import { InputError } from "../input/errors.js";
import { displayName, parseJson, readLines, STANDARD_INPUT, type Warn } from "../input/index.js";
import { toAnswer, type Answer } from "./answer.js";
import { DocumentSplitter, MAX_CASE_MIB, type Document } from "./documents.js";

/** A list of 50,000 cases on one line. */
const MAX_LINE_MIB = 128;
/** Far longer than a writer takes between the lines of one case. */
const PIPE_PATIENCE_MS = 500;

/** `line` is where it starts. The id is found even in a case that is refused, so that its answer can be matched to it. */
export type Case = { id: unknown; line: number } & ({ request: Request } | { refusal: string });

function caseOf(document: Document, file: string): Case {
  const { text, line } = document;
  if (text === undefined)
    return { id: null, line, refusal: `the case is longer than the limit of ${MAX_CASE_MIB} MiB` };
  let value: unknown;
  try {
    value = parseJson(text.trimEnd(), file, document);
  } catch (error) {
    if (error instanceof InputError) return { id: null, line, refusal: `${error.place}: ${error.problem}` };
    throw error;
  }
  const isObject = typeof value === "object" && value !== null && !Array.isArray(value);
  const { id = null, ...keys } = (isObject ? value : {}) as Record<string, unknown>;
  delete keys.expected;
  const request = isObject ? keys : value;
  const refusal = slipInRequest(request, true);
  return refusal ? { id, line, refusal } : { id, line, request: request as Request };
}

async function settlesWithin(promise: Promise<unknown>, ms: number): Promise<boolean> {
  let timer: NodeJS.Timeout | undefined;
  const late = new Promise<boolean>((resolve) => (timer = setTimeout(resolve, ms, false)));
  return Promise.race([promise.then(() => true), late]).finally(() => clearTimeout(timer));
}

async function* documentsIn(file: string, warn: Warn): AsyncGenerator<Document> {
  const isPipe = file === STANDARD_INPUT || (await stat(file).catch(() => undefined))?.isFIFO();
  const [batches, splitter] = [readLines(file, MAX_LINE_MIB, { warn }), new DocumentSplitter()];
  try {
    for (;;) {
      const next = batches.next();
      // A program that sent a broken line may be waiting for the answer.
      if (isPipe && splitter.holdsOneLine && !(await settlesWithin(next, PIPE_PATIENCE_MS))) yield* splitter.release();
      const { done, value: lines } = await next;
      if (done) return yield* splitter.end();
      for (const line of lines) for (const document of splitter.add(line)) yield document;
    }
  } finally {
    // Not awaited, since it would wait for a line that may never come.
    void batches.return(undefined);
  }
}

function warningFor({ status, reason, dropped }: Answer): string | undefined {
  if (status === "invalid") return reason ?? undefined;
  if (dropped.length === 0) return undefined;
  return `there is room for ${MAX_SATELLITES} satellites, so the lowest were left out: ${dropped.join(" ")}`;
}

/** Gives each case as soon as it has been read. Throws InputError only where the file itself cannot be. It may be "-". */
export async function* readCases(file: string, warn: Warn): AsyncGenerator<Case> {
  let empty = true;
  for await (const document of documentsIn(file, warn)) {
    empty = false;
    yield caseOf(document, displayName(file));
  }
  if (empty) warn(`${displayName(file)}: holds no cases`);
}

/** A bad case gives the status "invalid", and a warning. */
export async function* solveFile(file: string, engine: Engine, warn: Warn): AsyncGenerator<Answer> {
  const solve = async (each: Case): Promise<[Answer, number]> => [
    toAnswer(each.id, "request" in each ? await engine.solve(each.request) : invalidResult(each.refusal)),
    each.line,
  ];
  const cases = readCases(file, warn);
  // Firmware is sent later cases while it works on the first.
  const source = engine.firmware ? Readable.from(cases).map(solve, { concurrency: MOST_WAITING }) : cases;
  for await (const each of source as AsyncIterable<Case | [Answer, number]>) {
    const [answer, line] = Array.isArray(each) ? each : await solve(each);
    const warning = warningFor(answer);
    if (warning) warn(`${displayName(file)}, ${/^line \d/.test(warning) ? "" : `line ${line}: `}${warning}`);
    yield answer;
  }
}
