/** Behind `make evidence` and `make comparison`. */
import { Command, Option } from "commander";
import { print } from "../../host/cli/output.js";
import { wholeNumber } from "../../host/cli/parsers.js";
import { RANGE_KINDS } from "./adversary/scenario.js";
import { reportAdversary, type AdversaryOptions } from "./adversary/campaign.js";
import { reportComparison } from "./comparison.js";
import { reportIntegrity } from "./monte-carlo/report.js";

/** The search for each fault's worst size takes one trial for this many counted ones, at each size. */
const TRIALS_PER_SEARCH_TRIAL = 400;

const positiveInteger = wholeNumber(1);

const program = new Command("evidence");

program
  .command("monte-carlo")
  .description("count misleading epochs and false alerts through the shipped module")
  .option("--trials <count>", "for each rate", positiveInteger, 100_000)
  .option("--seed <number>", "of the noise", positiveInteger, 1)
  .action(async ({ trials, seed }: { trials: number; seed: number }) => {
    const passed = await reportIntegrity({ trials, searchTrials: Math.ceil(trials / TRIALS_PER_SEARCH_TRIAL) }, seed);
    if (!passed)
      program.error("FAILED: a rate was not shown to be within its budget, or a broken monitor was not caught.");
  });

program
  .command("adversary")
  .description("search for a fault that leaves an epoch usable with an error beyond its level")
  .option("--skies <count>", "that are usable without a fault", positiveInteger, 100_000)
  .option("--seed <number>", "of the skies and the attacks", positiveInteger, 1)
  .addOption(
    new Option("--ranges <kind>", "single is one frequency, and differential has a base; both add storms")
      .choices(RANGE_KINDS)
      .default("pair"),
  )
  .option("--module <file>", "another build of araim.wasm to attack")
  .option("--findings <folder>", "where misleading epochs are saved", "build/findings")
  .action(async (options: AdversaryOptions) => {
    if (!(await reportAdversary(options))) program.error("FAILED: an epoch was misleading, or a sky was refused.");
  });

program
  .command("comparison")
  .description("compare the shipped module with MAAST and an independent solver")
  .argument("<folder>", "of vectors")
  .action(async (folder: string) => {
    await print(`Vectors: ${folder}\n\n`);
    await reportComparison(folder);
  });

await program.parseAsync().catch((error: Error) => program.error(error.message));
