/** An explanation as `--format json` prints it: the epoch's row, and then the reasons. */
import { testRatioOf } from "../replay/epoch.js";
import { jsonRow } from "../output/rows.js";
import type { EpochExplanation } from "./explanation.js";

export function explanationJson(explanation: EpochExplanation): Record<string, unknown> {
  const { epoch, summary, conditions, satellites, tests, drivers, unmonitored, warnings } = explanation;
  const { result } = epoch;
  const { pHmiVert, pHmiHor } = summary.profile.budget;
  const hasTruth = summary.inputs.some(({ role }) => role === "truth");
  return {
    ...jsonRow(epoch, hasTruth),
    testRatio: testRatioOf(result),
    pNotMonitored: result.position ? result.pNotMonitored : null,
    integrityBudget: pHmiVert + pHmiHor,
    ...{ conditions, satellites, tests, drivers, unmonitored, warnings },
    assumptions: summary.assumptions,
  };
}
