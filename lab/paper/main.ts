/** `make paper`: fails if the stated studies stray from the independent prototype, or the inferred ones from the paper. */
import { table } from "../../host/text/table.js";
import { percentExact } from "../../host/text/wording.js";
import { coverageAt, distancePoints, PUBLISHED, TOLERANCE_POINTS, type Figures } from "./comparison.js";

const pair = (figures?: Figures): string => figures?.map((each) => each.toFixed(1).padStart(5)).join(" -> ") ?? "-";

const lines = [["Study", "VAL", "Availability", "The paper", "Inferred", "As stated", "Prototype"]];
let furthest = 0;
for (const [name, rows] of Object.entries(PUBLISHED)) {
  const [stated, inferred] = [await coverageAt(name, rows), await coverageAt(`${name}-inferred`, rows)];
  const [papers, prototypes] = [rows.map(({ paper }) => paper), rows.map(({ prototype }) => prototype)];
  furthest = Math.max(furthest, distancePoints(stated, prototypes), distancePoints(inferred, papers));
  for (const [row, { val, availability, paper, prototype }] of rows.entries()) {
    const figures = [paper, inferred[row], stated[row], prototype].map(pair);
    lines.push([name, `${val} m`, percentExact(availability), ...figures]);
  }
}
console.log(["Coverage in percent, baseline -> optimal", ...table(lines, 1)].join("\n"));
console.log(`Inferred from the paper, or stated from the prototype: at most ${furthest.toFixed(2)} points apart.`);
if (!(furthest <= TOLERANCE_POINTS)) throw new Error(`that is more than the ${TOLERANCE_POINTS} allowed`);
