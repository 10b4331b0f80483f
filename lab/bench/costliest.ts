/** `make costliest`: searches afresh for the requests that `araim bench` sends as the costliest known. */
import { writeFileSync } from "node:fs";
import { COSTLIEST_FILE, FAMILIES, type Knobs } from "../../host/bench/costly.js";
import { print } from "../../host/cli/output.js";
import { grouped } from "../../host/text/wording.js";
import { loadStepCounter } from "./step-counter.js";
import { searchCostliest } from "./worst-search.js";

const effort = Number(process.argv[2] ?? 1);
const countSteps = await loadStepCounter();
const known: Knobs[] = [];
// Each search starts from what those before it found.
for (const family of FAMILIES) {
  const { knobs, steps } = searchCostliest(family, countSteps, known, effort);
  known.push(knobs);
  await print(`${family.label}: ${grouped(steps)} steps\n`);
}
writeFileSync(COSTLIEST_FILE, `${JSON.stringify(known, undefined, 2)}\n`);
