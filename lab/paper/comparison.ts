/** Our coverage figures beside the paper's, and beside those of an independent prototype of the same scenarios. */
import { percentExact } from "../../host/text/wording.js";
import type { PaperScenarioName } from "../../host/coverage/paper-scenarios.js";
import { ESTIMATORS, type CoverageRow } from "../../host/coverage/study.js";
import { table } from "../../host/text/table.js";

/** Coverage in percent. */
type Figures = readonly [baseline: number, optimal: number];

export interface Published {
  val: number;
  availability: number;
  /** Absent at the limits that the paper does not give. */
  paper?: Figures;
  /** Absent in an inferred study, which is held to the paper itself. */
  prototype?: Figures;
}

/** The prototype shares no code with this project. It added the limits at which its baseline is near the paper's. */
export const PUBLISHED: Record<PaperScenarioName, Published[]> = {
  "paper-table1": [
    { val: 35, availability: 0.995, paper: [100, 100], prototype: [100, 100] },
    { val: 25, availability: 0.995, paper: [57, 100], prototype: [33.2, 95.2] },
    { val: 27, availability: 0.995, prototype: [60.0, 100] },
  ],
  "paper-table2": [
    { val: 35, availability: 0.995, paper: [60, 84.8], prototype: [96.8, 100] },
    { val: 35, availability: 0.99, paper: [74, 92], prototype: [99.8, 100] },
    { val: 23.5, availability: 0.995, prototype: [62.6, 94.8] },
    { val: 23.5, availability: 0.99, prototype: [72.1, 97.6] },
  ],
  "paper-table1-inferred": [
    { val: 35, availability: 0.995, paper: [100, 100] },
    { val: 25, availability: 0.995, paper: [57, 100] },
  ],
  "paper-table2-inferred": [
    { val: 35, availability: 0.995, paper: [60, 84.8] },
    { val: 35, availability: 0.99, paper: [74, 92] },
  ],
};

/** How far our figures may be from those that they are held to. */
export const TOLERANCE_POINTS = 2;

export interface Comparison {
  lines: string[];
  /** The largest distance between a figure of ours and the one that it is held to, in percentage points. */
  distancePoints: number;
}

function oursFor({ val, availability }: Published, coverage: CoverageRow[]): number[] {
  const row = coverage.find((each) => each.val === val && each.availability === availability);
  if (!row) throw new Error(`the study has no coverage for VAL ${val} m at ${percentExact(availability)}`);
  return ESTIMATORS.map((estimator) => row[estimator]);
}

export function compare(published: Published[], coverage: CoverageRow[]): Comparison {
  const pair = (figures: readonly number[] | undefined): string =>
    figures?.map((figure) => figure.toFixed(1).padStart(5)).join(" -> ") ?? "-";
  const rows = published.map((row) => [
    `${row.val} m`,
    percentExact(row.availability),
    ...[oursFor(row, coverage), row.prototype, row.paper].map(pair),
  ]);
  const distances = published.flatMap((row) =>
    oursFor(row, coverage).map((figure, index) => Math.abs(figure - ((row.prototype ?? row.paper)?.[index] ?? NaN))),
  );
  return {
    lines: table([["VAL", "Availability", "Ours", "Prototype", "The paper"], ...rows]),
    distancePoints: Math.max(...distances),
  };
}
