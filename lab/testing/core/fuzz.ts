/** Seeded cases for the property tests. ARAIM_FUZZ_RUNS sets how many, and ARAIM_FUZZ_SEED which. */
import { expect } from "vitest";
import { Dice } from "../../reference/dice.js";

export { Dice };

/** `make test-evidence` runs the long tests too. */
export const THOROUGH = Boolean(process.env.ARAIM_THOROUGH_EVIDENCE);

export const RUNS = Number(process.env.ARAIM_FUZZ_RUNS ?? (THOROUGH ? 300 : 30));
export const SEED = Number(process.env.ARAIM_FUZZ_SEED ?? 1);
const FAILURES_SHOWN = 3;

/**
 * Checks `share` times the usual number of cases. A failure shows its case as one line of JSON, which for a ready geometry
 * is input for `araim solve`. `check` returns false where the property says nothing about a case;
 * `counting` of the cases must count.
 */
export function forRandomCases<T>(
  generate: (dice: Dice) => T,
  check: (input: T, dice: Dice) => unknown,
  share = 1,
  counting = 0.25,
) {
  const runs = Math.ceil(RUNS * share);
  const failures: string[] = [];
  let counted = 0;
  for (let run = 0; run < runs; run++) {
    const dice = new Dice(SEED, run);
    const input = generate(dice);
    try {
      if (check(input, dice) !== false) counted++;
    } catch (error) {
      failures.push(`seed ${SEED}, run ${run}: ${(error as Error).message}\n${JSON.stringify(input)}`);
    }
  }
  if (failures.length > 0) {
    expect.fail(`${failures.length} of ${runs} cases failed\n${failures.slice(0, FAILURES_SHOWN).join("\n")}`);
  }
  expect(counted, "cases that the property applied to").toBeGreaterThanOrEqual(runs * counting);
}
