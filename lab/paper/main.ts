/**
 * `make paper`: runs the paper's studies at full size. Exits with 1 if the stated ones stray from the independent
 * prototype, or the inferred ones from the paper.
 */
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
console.log(
  `Ours are at most ${distancePoints.toFixed(2)} points from the prototype's, or where inferred from the paper's: ${verdict} the ${TOLERANCE_POINTS} allowed.`,
);
if (distancePoints > TOLERANCE_POINTS) process.exitCode = 1;
