/** Comparisons that name what was compared. */
import assert from "node:assert/strict";

/** Of a quantity's own scale. A level's lower bound has no such allowance. */
export const ROUNDING = 1e-6;
/** A threshold that is zero up to rounding may be raised this far, so that rounding raises no alert. */
export const THRESHOLD_FLOOR_M = 1e-6;

export function atMost(low: number, high: number, what: string) {
  assert.ok(low <= high, `${what}: ${low} is above ${high}`);
}

export function near(value: number, expected: number, tolerance: number, what: string) {
  assert.ok(Math.abs(value - expected) <= tolerance, `${what}: ${value} is not ${expected} +/- ${tolerance}`);
}
