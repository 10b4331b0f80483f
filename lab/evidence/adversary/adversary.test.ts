/** A short run of `make adversary`. */
import { describe, expect, test } from "vitest";
import { loadCore } from "../../../host/engines/node.js";
import { Dice, THOROUGH } from "../../testing/core/fuzz.js";
import { TARGETS } from "../monte-carlo/monitors.js";
import { NO_FAULT } from "./algebra.js";
import { trustingItsFix, withShrunkLevels } from "./broken.js";
import { Campaign } from "./campaign.js";
import { drawScenario } from "./scenario.js";
import { Trial } from "./trial.js";

const SEED = 1;
const core = await loadCore();
const shipped = (request) => core.solve(request);

test("the shipped module takes every sky, and no attack makes it mislead", () => {
  const { findings, refusedSkies, tallies } = new Campaign(shipped, SEED).run(THOROUGH ? 3000 : 100);
  expect(findings.map((finding) => JSON.stringify(finding))).toEqual([]);
  expect(refusedSkies).toBe(0);
  expect(tallies.size).toBe(4);
  for (const { protectedPositions } of tallies.values()) expect(protectedPositions).toBeGreaterThan(20);
});

test("with one frequency no fault misleads, nor a storm of two sigmas; but a great storm does", () => {
  const { findings, refusedSkies, storms } = new Campaign(shipped, SEED, "single").run(THOROUGH ? 2000 : 40);
  expect([findings.length, refusedSkies]).toEqual([0, 0]);
  const least = Math.min(...[...storms.values()].flat());
  expect(least).toBeGreaterThan(2);
  expect(least).toBeLessThan(Infinity);
});

test("with a base no fault of either end misleads, nor a gradient of eight sigmas; but a storm's does", () => {
  const { findings, refusedSkies, storms } = new Campaign(shipped, SEED, "differential").run(THOROUGH ? 2000 : 40);
  expect([findings.length, refusedSkies]).toEqual([0, 0]);
  const least = Math.min(...[...storms.values()].flat());
  expect(least).toBeGreaterThan(8);
  expect(least).toBeLessThan(Infinity);
});

describe("the adversary can win", () => {
  /** The findings, once each of `attacks` has made one. */
  function findingsOn(solve, ...attacks) {
    const campaign = new Campaign(solve, SEED);
    const missing = () => attacks.filter((name) => !campaign.findings.some(({ attack }) => attack === name));
    while (missing().length > 0 && campaign.usableSkies < 3000) campaign.run(campaign.usableSkies + 1);
    expect(missing()).toEqual([]);
    return campaign.findings;
  }

  test.each(["monitor's", "own"])("against %s levels that are 5% too low", (which) => {
    const findings = findingsOn(withShrunkLevels(shipped, 0.95, which), "Up to a threshold");
    expect(findings.every(({ own }) => own === (which === "own"))).toBe(true);
  });

  test.each([
    ["hpl", "horizontal"],
    ["vpl", "vertical"],
  ])("against a NaN %s, beside a level that is finite and ample", (level, target) => {
    const withNaN = (request) => ({ ...shipped(request), vpl: 1e9, hpl: 1e9, [level]: NaN, own: null });
    const dice = new Dice(SEED);
    const scenario = drawScenario(dice);
    // With equal noise for both levels, every epoch is judged by both.
    const allowed = TARGETS.map((each) => ({ target: each, sigmas: 1 }));
    const trial = new Trial(withNaN, scenario, NO_FAULT, dice, allowed);
    trial.attempt(scenario.sky.map(() => 0));
    expect(trial.attempts).toMatchObject([{ target, ratio: Infinity }]);
    expect(new Campaign(withNaN, SEED).run(1).findings).toContainEqual(
      expect.objectContaining({ target, ratio: Infinity }),
    );
  });

  if (THOROUGH)
    test("against a monitor that takes its geometry and its mask wherever a fault puts the fix", () => {
      findingsOn(trustingItsFix(core), "Agreeing on another place", "Dragging the fix unseen");
    });
});
