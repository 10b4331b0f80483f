/** Answers a file of cases, in their order. */
import { stat } from "node:fs/promises";
import { Readable } from "node:stream";
import { setTimeout } from "node:timers/promises";
import { isUsable, MAX_SATELLITES, type Request, type Result } from "../core/index.js";
import { slipInRequest } from "../core/request.js";
import { invalidResult } from "../core/result.js";
import type { Engine } from "../engines/engine.js";
import { MOST_WAITING } from "../engines/in-order.js";
import { InputError } from "../input/errors.js";
import { displayName, parseJson, readLines, STANDARD_INPUT, type Warn } from "../input/index.js";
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

async function* documentsIn(file: string, warn: Warn): AsyncGenerator<Document> {
  const isPipe = file === STANDARD_INPUT || (await stat(file).catch(() => undefined))?.isFIFO();
  const [batches, splitter] = [readLines(file, MAX_LINE_MIB, { warn }), new DocumentSplitter()];
  try {
    for (;;) {
      const next = batches.next();
      // A program that sent a broken line may be waiting for the answer.
      const patience = isPipe && splitter.holdsOneLine && setTimeout(PIPE_PATIENCE_MS, "late", { ref: false });
      if (patience && (await Promise.race([next, patience])) === "late") yield* splitter.release();
      const { done, value: lines } = await next;
      if (done) return yield* splitter.end();
      for (const line of lines) for (const document of splitter.add(line)) yield document;
    }
  } finally {
    // Not awaited, since it would wait for a line that may never come.
    void batches.return(undefined);
  }
}

/** One line of the output. A figure that the monitor did not get as far as is null, since a 0 would look like good news. */
export function toAnswer(id: unknown, result: Result): Record<string, unknown> {
  const { status, detail } = result;
  const tested = isUsable(status) || status === "alert";
  return {
    id,
    status,
    reason: result.reason,
    vpl: result.vpl,
    hpl: result.hpl,
    emt: result.emt,
    sigmaAcc: result.sigmaAcc,
    axisLevels: result.axisLevels,
    iterations: result.iterations.up,
    pNotMonitored: tested || result.pNotMonitored > 0 ? result.pNotMonitored : null,
    pAdded: tested ? result.pAdded : null,
    riskShare: tested ? result.riskShare : null,
    testRatio: tested ? result.testRatio : null,
    correction: result.correction,
    position: result.position ?? undefined,
    excluded: result.excluded,
    suspected: result.suspected,
    dropped: result.dropped,
    faults: detail?.faults ?? [],
    thresholds: detail?.thresholds ?? [],
    coefficients: detail?.coefficients ?? null,
    own: result.own,
    horizontalK: result.horizontalK,
    work: result.work,
    instructions: result.instructions,
    cycles: result.cycles,
  };
}

function warningFor({ status, reason, dropped }: Result): string | undefined {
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
export async function* solveFile(file: string, engine: Engine, warn: Warn): AsyncGenerator<Record<string, unknown>> {
  const solve = async (each: Case): Promise<[Case, Result]> => [
    each,
    "request" in each ? await engine.solve(each.request) : invalidResult(each.refusal),
  ];
  const cases = readCases(file, warn);
  // Firmware is sent later cases while it works on the first.
  const source = engine.firmware ? Readable.from(cases).map(solve, { concurrency: MOST_WAITING }) : cases;
  for await (const each of source as AsyncIterable<Case | [Case, Result]>) {
    const [{ id, line }, result] = Array.isArray(each) ? each : await solve(each);
    const warning = warningFor(result);
    if (warning) warn(`${displayName(file)}, ${/^line \d/.test(warning) ? "" : `line ${line}: `}${warning}`);
    yield toAnswer(id, result);
  }
}
