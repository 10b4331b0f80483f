/** One line of `araim solve`'s output. */
import { isUsable, type Detail, type Position, type Result } from "../core/index.js";

type Shared = "status" | "reason" | "vpl" | "hpl" | "emt" | "sigmaAcc" | "axisLevels" | "correction";
type OnRequest = "own" | "horizontalK" | "work" | "instructions" | "cycles";

export interface Answer extends Pick<Result, Shared | "excluded" | "suspected" | "dropped" | OnRequest> {
  id: unknown;
  /** Only for measurements that give one. */
  position?: Position;
  /** Of the vertical search. */
  iterations: number;
  pNotMonitored: number | null;
  pAdded: number | null;
  riskShare: number | null;
  testRatio: number | null;
  faults: Detail["faults"];
  thresholds: Detail["thresholds"];
  coefficients: Detail["coefficients"] | null;
}

/** A figure that the core did not get as far as computing is null, since a 0 would look like good news. */
export function toAnswer(id: unknown, result: Result): Answer {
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
