/** The adversary's run as a table, and its worst findings as files. */
import { mkdir, readFile, writeFile } from "node:fs/promises";
import { join } from "node:path";
import { print } from "../../../host/cli/output.js";
import { Core } from "../../../host/core/index.js";
import { readModule } from "../../../host/engines/node.js";
import { grouped, roundedUp } from "../../../host/text/wording.js";
import { printTable } from "../../bench/table.js";
import { ATTACKS, type AttackName } from "./attacks.js";
import { Campaign, type Finding } from "./campaign.js";
import type { RangeKind } from "./encounter.js";
import { STORM_SIZES } from "./storm.js";

export interface AdversaryOptions {
  skies: number;
  seed: number;
  ranges: RangeKind;
  /** Another build of araim.wasm, in place of the shipped one. */
  module?: string;
  /** The folder for misleading epochs. */
  findings: string;
}

const NAMES = Object.keys(ATTACKS) as AttackName[];
/** At each report of progress, so that a long run need not end before a finding can be studied. */
const SAVED_PER_ATTACK = 5;
const PROGRESS_SKIES = 10_000;

/** JSON has no infinity, and this is as good for a limit. */
const finite = (_: string, value: unknown): unknown => (value === Infinity ? Number.MAX_VALUE : value);

function worstOf(findings: readonly Finding[]): Finding[] {
  const worstFirst = findings.toSorted((a, b) => b.ratio - a.ratio);
  return NAMES.flatMap((name) => worstFirst.filter(({ attack }) => attack === name).slice(0, SAVED_PER_ATTACK));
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
  const rows = NAMES.flatMap((name) => {
    const tally = tallies.get(name);
    if (!tally) return [];
    const counts = [tally.epochs, tally.protectedPositions, tally.misleading].map((count) => grouped(count));
    return [[name, ...counts, roundedUp(tally.largestRatio, 3)]];
  });
  await printTable([["Fault", "Epochs", "Positions with levels", "Misleading", "Largest error / level"], ...rows]);
  if (options.ranges !== "pair") await printStorms(campaign);
  return findings.length === 0 && refusedSkies === 0;
}
