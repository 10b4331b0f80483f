import { describe, expect, it } from "vitest";
import { formatDuration, percentDown, percentUp, plain, twoUp } from "./wording.js";

describe("wording", () => {
  it("never rounds one lost epoch away", () => {
    expect([percentDown(863_999 / 864_000), percentUp(1 / 864_000)]).toEqual(["99.99%", "0.01%"]);
    expect([percentDown(1), percentUp(0)]).toEqual(["100%", "0%"]);
  });

  it("is not misled by the last bit of a sum", () => {
    expect([percentDown(1 - 2e-13), percentDown(0.29), percentUp(0.07)]).toEqual(["100%", "29.00%", "7.00%"]);
  });

  it("never prints a level smaller than it is", () => {
    expect([twoUp(35.0001), twoUp(35)]).toEqual(["35.01", "35.00"]);
  });

  it("writes limits and durations as a person would", () => {
    expect([plain(0.1 * 3), plain(8e-6), plain(-0.5)]).toEqual(["0.3", "8e-6", "-0.5"]);
    expect([0, 0.2, 90, 3600, 90_061].map(formatDuration)).toEqual([
      "0 s",
      "0.2 s",
      "1 min 30 s",
      "1 h",
      "25 h 1 min 1 s",
    ]);
  });
});
