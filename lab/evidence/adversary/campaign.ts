/** The adversary's whole run: many skies, each mode of each under the attacks that suit it. Then its table and findings. */
import { mkdir, readFile, writeFile } from "node:fs/promises";
import { join } from "node:path";
import { print } from "../../../host/cli/output.js";
import { Core, isUsable, type Fault, type Result } from "../../../host/core/index.js";
import { readModule } from "../../../host/engines/node.js";
import { grouped, roundedUp } from "../../../host/text/wording.js";
import { printTable } from "../../bench/table.js";
import { Dice } from "../../reference/dice.js";
import { ATTACKS, leastMisleadingStorm, STORM_SHAPES, STORM_SIZES, type AttackName } from "./attacks.js";
import { drawScenario, type RangeKind } from "./scenario.js";
import { allowancesOf, hypothesesOf, Trial, type Attempt, type Solver } from "./trial.js";

interface AttackTally {
  epochs: number;
  /** Positions that were given levels, the caller's own included. */
  protectedPositions: number;
  misleading: number;
  /** Of the monitor's own position. A caller's may be so far off that its ratio is all but 1. */
  largestRatio: number;
}

interface Finding extends Attempt {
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
  readonly storms = new Map<string, number[]>(Object.keys(STORM_SHAPES).map((shape) => [shape, []]));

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
    const scenario = drawScenario(dice, this.ranges);
    const nominal: Result = this.solve({ ...scenario.request, detail: true });
    if (nominal.status === "invalid") return void this.refusedSkies++;
    const usable = isUsable(nominal.status);
    if (usable) this.usableSkies++;
    if (usable && this.ranges !== "pair") {
      for (const [name, sizes] of this.storms)
        sizes.push(leastMisleadingStorm(this.solve, scenario, STORM_SHAPES[name], dice));
    }
    for (const fault of hypothesesOf(scenario, nominal, dice)) {
      const allowed = allowancesOf(scenario.request, fault);
      for (const attack of attacksOn(fault, dice)) {
        if (allowed.length === 0 || (!usable && attack === "Up to a threshold")) continue;
        const trial = new Trial(this.solve, scenario, fault, dice, allowed);
        ATTACKS[attack](trial, nominal);
        this.count(trial, attack, sky);
      }
    }
  }

  private count({ attempts, epochs }: Trial, attack: AttackName, sky: number): void {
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

export interface AdversaryOptions {
  skies: number;
  seed: number;
  ranges: RangeKind;
  /** Another build of araim.wasm, in place of the shipped one. */
  module?: string;
  /** The folder for misleading epochs. */
  findings: string;
}

/** At each report of progress, so that a long run need not end before a finding can be studied. */
const SAVED_PER_ATTACK = 5;
const PROGRESS_SKIES = 10_000;

/** JSON has no infinity, and this is as good for a limit. */
const finite = (_: string, value: unknown): unknown => (value === Infinity ? Number.MAX_VALUE : value);

function worstOf(findings: readonly Finding[]): Finding[] {
  const worstFirst = findings.toSorted((a, b) => b.ratio - a.ratio);
  return Object.keys(ATTACKS).flatMap((name) =>
    worstFirst.filter(({ attack }) => attack === name).slice(0, SAVED_PER_ATTACK),
  );
}

async function saveFindings(findings: readonly Finding[], { findings: folder, seed }: AdversaryOptions): Promise<void> {
  for (const [index, finding] of findings.entries()) {
    await mkdir(folder, { recursive: true });
    const file = join(folder, `seed-${seed}-sky-${finding.sky}-${index}.json`);
    await writeFile(file, `${JSON.stringify(finding, finite)}\n`);
    const level = `${finding.own ? "own " : ""}${finding.target} level`;
    await print(`${finding.attack}: ${finding.ratio.toPrecision(6)} times the ${level}, in ${file}\n`);
  }
}

async function printStorms({ storms }: Campaign): Promise<void> {
  const rows = [...storms].map(([shape, least]) => [
    shape,
    ...STORM_SIZES.map((size) => grouped(least.filter((each) => each <= size).length)),
  ]);
  await print("\nSkies that a storm misleads, by its size in the ionosphere's sigmas:\n\n");
  await printTable([["Storm", ...STORM_SIZES.map(String)], ...rows]);
}

/** Whether the module took every sky, and gave no misleading epoch. */
export async function reportAdversary(options: AdversaryOptions): Promise<boolean> {
  const core = Core.instantiateSync(options.module ? await readFile(options.module) : readModule());
  const campaign = new Campaign((request) => core.solve(request), options.seed, options.ranges);
  while (campaign.usableSkies < options.skies) {
    const known = campaign.findings.length;
    campaign.run(Math.min(options.skies, campaign.usableSkies + PROGRESS_SKIES));
    await saveFindings(worstOf(campaign.findings.slice(known)), options);
    process.stderr.write(`${grouped(campaign.usableSkies)} skies, ${campaign.findings.length} findings\n`);
  }
  const { usableSkies, skiesDrawn, refusedSkies, tallies, findings } = campaign;
  const refused = refusedSkies > 0 ? ` The module refused the settings of ${grouped(refusedSkies)}.` : "";
  await print(
    `${grouped(skiesDrawn)} skies, of which ${grouped(usableSkies)} are usable without a fault.${refused}\n\n`,
  );
  const rows = [...tallies].map(([name, { epochs, protectedPositions, misleading, largestRatio }]) => {
    const counts = [epochs, protectedPositions, misleading].map((count) => grouped(count));
    return [name, ...counts, roundedUp(largestRatio, 3)];
  });
  await printTable([["Fault", "Epochs", "Positions with levels", "Misleading", "Largest error / level"], ...rows]);
  if (options.ranges !== "pair") await printStorms(campaign);
  return findings.length === 0 && refusedSkies === 0;
}
