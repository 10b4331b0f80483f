import { Smoothing } from "../abi/generated";
import { Filter } from "./filter";
import { Range } from "./range";

const filter = changetype<Filter>(memory.data(offsetof<Filter>()));
const range = changetype<Range>(memory.data(offsetof<Range>()));

function step(codeM: f64, goesOn: bool, intervalS: f64): void {
  range.codeM = codeM;
  filter.smooth(goesOn ? Smoothing.Settling : Smoothing.Gap, 0, intervalS, range);
  filter.recall(range);
}

describe("a filter", () => {
  it("begins as a plain average", () => {
    step(1, false, 1);
    step(2, true, 1);
    step(6, true, 1);
    expect(abs(range.codeM - 3)).toBeLessThan(1e-12);
  });

  it("shows a fault at its full size, as raw code", () => {
    step(1, false, 1);
    step(12, true, 1);
    expect(range.codeM).toBe(12);
    expect(abs(range.settling - 9)).toBeLessThan(1e-8);
  });

  it("keeps the noise that two weights of 0.4 and 0.6 leave", () => {
    step(0, false, 60);
    step(0, true, 60);
    expect(abs(range.settling - 9 * (0.16 + 0.36))).toBeLessThan(1e-5);
  });
});
