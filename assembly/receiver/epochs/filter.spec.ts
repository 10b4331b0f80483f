import { Combination } from "./combination";
import { Filter } from "./filter";

const filter = changetype<Filter>(memory.data(offsetof<Filter>()));
const combination = changetype<Combination>(memory.data(offsetof<Combination>()));

function step(codeM: f64, goesOn: bool, intervalS: f64): void {
  combination.codeM = codeM;
  filter.observe(combination, goesOn, intervalS);
  filter.update(intervalS, 0);
}

describe("a filter", () => {
  it("begins as a plain average", () => {
    step(1, false, 1);
    step(2, true, 1);
    step(6, true, 1);
    expect(abs(filter.codeM - 3)).toBeLessThan(1e-12);
  });

  it("shows a fault at its full size, as raw code", () => {
    step(1, false, 1);
    step(12, true, 1);
    expect(filter.codeM).toBe(12);
    expect(abs(filter.varianceFactor - 9)).toBeLessThan(1e-8);
  });

  it("keeps the noise that two weights of 0.4 and 0.6 leave", () => {
    step(0, false, 60);
    step(0, true, 60);
    expect(abs(filter.varianceFactor - 9 * (0.16 + 0.36))).toBeLessThan(1e-5);
  });
});
