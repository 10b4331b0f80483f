/** The costliest epochs that a search can find, with no work limit. */
import { print } from "../../host/cli/output.js";
import type { Request } from "../../host/core/index.js";
import { loadCore } from "../../host/engines/node.js";
import { grouped } from "../../host/text/wording.js";
import { clockOf, estimatedMs, estimateNote } from "./clocks.js";
import { EMULATED, instructionsOf, withBoard } from "./measure.js";
import { loadStepCounter, type StepCounter } from "./step-counter.js";
import { printTable } from "./table.js";
import { costlyEpoch, FAMILIES, type Family, type Knobs } from "./worst-cases.js";
import { searchCostliest } from "./worst-search.js";

/** Each search starts from what those before it found. */
function search(families: Family[], countSteps: StepCounter): Request[] {
  const known: Knobs[] = [];
  return families.map((family) => {
    const { knobs } = searchCostliest(family, countSteps, known);
    known.push(knobs);
    return costlyEpoch(family, knobs);
  });
}

export async function run(): Promise<void> {
  const core = await loadCore();
  // Before the search, which is long, so that a missing tool shows at once.
  for (const name of EMULATED) await withBoard(name, async () => undefined);
  const clocks = await Promise.all(EMULATED.map(clockOf));
  const requests = search(FAMILIES, await loadStepCounter());
  const rows = requests.map((request, index) => {
    const { status, monitoredCount, iterations, exclusionTries } = core.solve(request);
    return [
      FAMILIES[index].label,
      status,
      `${monitoredCount}`,
      Object.values(iterations).join(", "),
      `${exclusionTries}`,
    ];
  });
  for (const clock of clocks) {
    await withBoard(clock.name, async (engine) => {
      for (const [index, request] of requests.entries()) {
        const instructions = await instructionsOf(engine, request);
        rows[index].push(grouped(instructions), estimatedMs(clock, instructions));
      }
    });
  }
  const costHeads = EMULATED.flatMap((name) => [name, "ms, est."]);
  await printTable([["Costliest epoch found", "Status", "Modes", "Iterations", "Tries", ...costHeads], ...rows], 2);
  await print(estimateNote(clocks));
}
