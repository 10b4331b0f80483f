/** `make paper`: runs the paper's two studies at full size. Exits with 1 if they stray from the independent prototype. */
import { planStudy } from "../../host/coverage/load.js";
import { compare, PUBLISHED, TOLERANCE_POINTS } from "./comparison.js";
import { withProgressBar } from "../../host/coverage/progress.js";
import { runStudy } from "../../host/coverage/run.js";

let distancePoints = 0;
console.log("Coverage in percent, baseline -> optimal\n");
for (const [name, published] of Object.entries(PUBLISHED)) {
  const plan = await planStudy(name, { vals: published.map(({ val }) => val) });
  const study = await withProgressBar((onProgress) => runStudy(plan, { onProgress }));
  const comparison = compare(published, study.coverage);
  console.log([`${study.scenario.description} (${study.geometries} geometries)`, ...comparison.lines, ""].join("\n"));
  distancePoints = Math.max(distancePoints, comparison.distancePoints);
}

const verdict = distancePoints <= TOLERANCE_POINTS ? "within" : "MORE THAN";
console.log(`Ours are at most ${distancePoints.toFixed(2)} points from the prototype's: ${verdict} the ${TOLERANCE_POINTS} allowed.
They differ from the paper's, which gives neither its almanacs nor its error models. See docs/coverage.md.`);
if (distancePoints > TOLERANCE_POINTS) process.exitCode = 1;
