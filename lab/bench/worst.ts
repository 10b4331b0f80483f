/** The costliest epochs that a search can find, beside the loop bounds that limit them. */
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { print } from "../../host/cli/output.js";
import { MAX_ITERATIONS, type Request } from "../../host/core/index.js";
import { loadCore } from "../../host/engines/node.js";
import { packageFile } from "../../host/package/files.js";
import { grouped } from "../../host/text/wording.js";
import { clockOf, estimatedMs, estimateNote } from "./clocks.js";
import { EMULATED, instructionsOf, withBoard } from "./measure.js";
import { loadStepCounter, type StepCounter } from "./step-counter.js";
import { printTable } from "./table.js";
import { costlyEpoch, FAMILIES, type Family, type Knobs } from "./worst-cases.js";
import { searchCostliest } from "./worst-search.js";

const LOWER_CAPS = [0, 1, 3, 5];
const CAPPED_FAMILY = FAMILIES[2];
/** The core names each bound on a loop so, and writes its other limits as doubles. */
const LOOP_BOUND = /const (MAX_[A-Z_]+)(?:: [iu]32)? = (\d+);/g;

async function printLoopBounds(): Promise<void> {
  const folder = packageFile("assembly");
  const files = readdirSync(folder, { recursive: true, encoding: "utf8" }).filter((file) =>
    /(?<!\.spec)\.ts$/.test(file),
  );
  const rows = files.sort().flatMap((file) => {
    const bounds = [...readFileSync(join(folder, file), "utf8").matchAll(LOOP_BOUND)];
    return bounds.length > 0
      ? [[`\`${file}\``, bounds.map(([, name, value]) => `\`${name}\` ${value}`).join(", ")]]
      : [];
  });
  await printTable([["In `assembly/`", "Loop bounds"], ...rows], 2);
}

/** Each search starts from what those before it found. */
function search(families: Family[], countSteps: StepCounter): Request[] {
  const known: Knobs[] = [];
  return families.map((family) => {
    const { knobs } = searchCostliest(family, countSteps, known);
    known.push(knobs);
    return costlyEpoch(family, knobs);
  });
}

async function printCostliest(families: Family[]): Promise<void> {
  const core = await loadCore();
  // Before the search, which is long, so that a missing tool shows at once.
  for (const name of EMULATED) await withBoard(name, async () => undefined);
  const clocks = await Promise.all(EMULATED.map(clockOf));
  const requests = search(families, await loadStepCounter());
  const rows = requests.map((request, index) => {
    const { status, monitoredCount, iterations, exclusionTries } = core.solve(request);
    return [
      families[index].label,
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

export async function run(): Promise<void> {
  const capped = LOWER_CAPS.map((maxIterations) => ({
    ...CAPPED_FAMILY,
    label: `${CAPPED_FAMILY.label}, cap ${maxIterations} of ${MAX_ITERATIONS}`,
    settings: { ...CAPPED_FAMILY.settings, maxIterations },
  }));
  await printLoopBounds();
  await printCostliest([...FAMILIES, ...capped]);
}
