export function expectNear(actual: f64, expected: f64, tolerance: f64, what: string = "value"): void {
  const message = what + " is " + actual.toString() + ", and should be " + expected.toString();
  expect(abs(actual - expected) <= tolerance).toBe(true, message);
}
