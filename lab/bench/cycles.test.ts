import { expect, test } from "vitest";
import { hasTool } from "../testing/availability.js";
import { cyclesOf, forModel } from "./cycles.js";

test("conditions and calls are put in the forms that the model knows", () => {
  const listing = ["ite gt", "vmovgt.f64 d0, d1", "addle r0, #1", "adcs r1, r2", "bls.n 2e4", "bl 9f0", "cbz r2, 3c0"];
  const expected = ["", "vmov.f64 d0, d1", "add r0, #1", "adcs r1, r2", "bls.n target", "b target", "cbz r2, target"];
  expect([...forModel(new Map(listing.entries())).values()]).toEqual(expected);
});

test.runIf(hasTool("llvm-mca", "llvm"))("the model issues two additions a cycle, and makes divisions wait", () => {
  const repeated = (...lines: string[]) => Array(100).fill(lines).flat();
  expect(cyclesOf(repeated("add r0, r2", "add r1, r3"))).toBeLessThan(110);
  expect(cyclesOf(repeated("vdiv.f64 d0, d0, d1"))).toBeGreaterThan(2500);
});
