import { describe, expect, it } from "vitest";
import { CELLS_PER_SIDE, StanfordTally } from "./errors.js";

describe("a Stanford tally", () => {
  it.each([
    [1, 20, "nominal"],
    [35, 35, "nominal"],
    [20.01, 20, "misleading"],
    [35, 20, "misleading"],
    [35.01, 35, "hazardous"],
    [40, 50, "unavailable"],
    [1, 35.01, "unavailable"],
    [60, 50, "unavailableMisleading"],
  ])("counts an error of %d m under a level of %d m as %s, with a limit of 35 m", (errorM, levelM, region) => {
    const tally = new StanfordTally(35);
    tally.add(errorM, levelM);
    expect(Object.entries(tally.regions).filter(([, epochs]) => epochs > 0)).toEqual([[region, 1]]);
  });

  it("magnifies levels far below the limit, and loses no epoch when a large one comes", () => {
    const tally = new StanfordTally(556);
    tally.add(12.01, 12);
    tally.add(11.99, 12);
    expect(tally.extentM).toBeLessThan(30);
    tally.add(1, 3e5);
    const cellM = tally.extentM / CELLS_PER_SIDE;
    expect(tally.extentM).toBeGreaterThan(556);
    expect(tally.offScale).toBe(1);
    const near = { column: Math.floor(12 / cellM), row: Math.floor(12 / cellM) };
    expect(tally.epochs.cells).toEqual([
      { ...near, value: 2 },
      { column: 0, row: CELLS_PER_SIDE - 1, value: 1 },
    ]);
    expect(tally.misleading.cells).toEqual([{ ...near, value: 1 }]);
  });
});
