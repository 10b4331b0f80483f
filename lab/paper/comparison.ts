/** The paper's coverage figures, beside those of its studies as stated and with an inferred change. */
import { planStudy, runStudy } from "../../host/coverage/index.js";

/** Coverage in percent. */
export type Figures = readonly [baseline: number, optimal: number];

export interface Published {
  val: number;
  availability: number;
  /** Absent at the limits that the paper does not give. The inferred study is held to these. */
  paper?: Figures;
  /** The stated study is held to these. */
  prototype: Figures;
}

/** The prototype shares no code with this project. It added the limits at which its baseline is near the paper's. */
export const PUBLISHED: Record<string, Published[]> = {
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
};

/** How far our figures may be from those that they are held to. */
export const TOLERANCE_POINTS = 2;

/** What the scenario of this name gives for each of `rows`. */
export async function coverageAt(name: string, rows: Published[]): Promise<Figures[]> {
  const { coverage } = await runStudy(await planStudy(name, { vals: rows.map(({ val }) => val) }));
  return rows.map(({ val, availability }) => {
    const found = coverage.find((each) => each.val === val && each.availability === availability);
    if (!found) throw new Error(`${name} has no coverage for VAL ${val} m at ${availability}`);
    return [found.baseline, found.optimal];
  });
}

/** The largest distance between a figure of ours and the one that it is held to, in percentage points. */
export function distancePoints(ours: Figures[], theirs: (Figures | undefined)[]): number {
  return Math.max(...theirs.flatMap((pair, row) => pair?.map((figure, k) => Math.abs(figure - ours[row][k])) ?? []));
}
