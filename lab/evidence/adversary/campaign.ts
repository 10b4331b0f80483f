/** The adversary's whole run: many skies, each mode of each under the attacks that suit it. */
import { isUsable, type Fault, type Result } from "../../../host/core/index.js";
import { Dice } from "../../reference/dice.js";
import { ATTACKS, type AttackName } from "./attacks.js";
import { drawEncounter, type RangeKind } from "./encounter.js";
import { hypothesesOf } from "./hypotheses.js";
import { Siege, type Attempt, type Solver } from "./siege.js";
import { leastMisleadingStorm, STORM_SHAPES, type StormShape } from "./storm.js";

export interface AttackTally {
  epochs: number;
  /** Positions that were given levels, the caller's own included. */
  protectedPositions: number;
  misleading: number;
  /** Of the monitor's own position. A caller's may be so far off that its ratio is all but 1. */
  largestRatio: number;
}

export interface Finding extends Attempt {
  attack: AttackName;
  /** With the seed, this repeats the sky. */
  sky: number;
}

/** A fault of this many satellites has the freedom to hide from the tests of its own mode. */
const DRAGGING_SATELLITES = 4;

function attacksOn(fault: Fault, dice: Dice): AttackName[] {
  const size = "satellites" in fault ? fault.satellites.length : DRAGGING_SATELLITES;
  const chosen: AttackName[] = ["Up to a threshold"];
  // With no fault, the false place is only a hint.
  if (size === 0) return dice.chance(0.3) ? [...chosen, "Agreeing on another place"] : chosen;
  // One satellite has one way to fail, and there are many of them in a sky.
  if (size === 1 && dice.chance(0.2)) chosen.push("Of any size");
  if (size === 1 && dice.chance(0.05)) chosen.push("Agreeing on another place");
  if (size > 1) chosen.push("Of any size", "Agreeing on another place");
  if (size < DRAGGING_SATELLITES) return chosen;
  return [...chosen, "Up to a threshold", "Dragging the fix unseen"];
}

export class Campaign {
  skiesDrawn = 0;
  /** Skies that are usable without a fault. The others are attacked too, since a fault may make them seem so. */
  usableSkies = 0;
  /** Skies whose settings the monitor does not know. */
  refusedSkies = 0;
  readonly tallies = new Map<AttackName, AttackTally>();
  /** The worst misleading epoch of each attack on each mode. */
  readonly findings: Finding[] = [];
  /** With one frequency, or a base: the least storm of each shape that misleads, in each usable sky. */
  readonly storms = new Map<StormShape, number[]>(STORM_SHAPES.map((shape) => [shape, []]));

  constructor(
    private readonly solve: Solver,
    private readonly seed: number,
    private readonly ranges: RangeKind = "pair",
  ) {}

  /** Goes on until `usableSkies` have been attacked. */
  run(usableSkies: number): this {
    while (this.usableSkies < usableSkies) {
      this.attackSky(this.skiesDrawn++);
      if (this.usableSkies === 0 && this.skiesDrawn > 100) throw new Error("the monitor finds no sky usable");
    }
    return this;
  }

  private attackSky(sky: number): void {
    const dice = new Dice(this.seed, sky);
    const encounter = drawEncounter(dice, this.ranges);
    const nominal: Result = this.solve({ ...encounter.request, detail: true });
    if (nominal.status === "invalid") return void this.refusedSkies++;
    const usable = isUsable(nominal.status);
    if (usable) this.usableSkies++;
    if (usable && this.ranges !== "pair") {
      for (const [shape, sizes] of this.storms) sizes.push(leastMisleadingStorm(this.solve, encounter, shape, dice));
    }
    for (const fault of hypothesesOf(encounter, nominal, dice)) {
      for (const attack of attacksOn(fault, dice)) {
        if (!usable && attack === "Up to a threshold") continue;
        const siege = Siege.of(this.solve, encounter, fault, dice);
        if (!siege) break;
        ATTACKS[attack](siege, nominal);
        this.count(siege, attack, sky);
      }
    }
  }

  private count({ attempts, epochs }: Siege, attack: AttackName, sky: number): void {
    const tally = this.tallies.get(attack) ?? { epochs: 0, protectedPositions: 0, misleading: 0, largestRatio: 0 };
    this.tallies.set(attack, tally);
    tally.epochs += epochs;
    tally.protectedPositions += attempts.length;
    tally.largestRatio = Math.max(tally.largestRatio, ...attempts.map(({ own, ratio }) => (own ? 0 : ratio)));
    const misleading = attempts.filter(({ ratio }) => ratio > 1).sort((a, b) => b.ratio - a.ratio);
    tally.misleading += misleading.length;
    if (misleading.length > 0) this.findings.push({ ...misleading[0], attack, sky });
  }
}
