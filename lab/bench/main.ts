/** Behind `make bench`, `figures`, `recordings`, `sweep`, `costliest` and `profile`. Each prints Markdown. */
import { readFileSync, writeFileSync } from "node:fs";
import { Argument, Command, Option } from "commander";
import { print } from "../../host/cli/output.js";
import { MissingTools } from "../../host/engines/board/targets.js";
import { packageFile } from "../../host/package/files.js";
import { FAULTS } from "../recordings/faults.js";
import { RESULTS } from "../recordings/results.js";
import { NO_RECORDINGS } from "../recordings/sets.js";
import { images, limits, recorded, skies } from "./boards.js";
import { renewCostliest } from "./costliest.js";
import { cycles } from "./cycles.js";
import { inScratchFolder } from "./emulator.js";
import { guard } from "./guard.js";
import { commands, loop, replay } from "./pc.js";
import { profile } from "./profile.js";
import { markdownOf, printTable, type Finding } from "./table.js";

/** It may keep files in the folder, which all parts of a run share. */
type Part = (folder: string) => Promise<Finding>;

const COSTS = { commands, replay, loop, limits, cycles, recorded, skies, images, guard };
const PAGE = packageFile("docs/timing.md");

const program = new Command();

/** In place of the table under the part's own command. */
function writeIntoPage(name: string, { rows }: Finding): void {
  const [page, old] = [readFileSync(PAGE, "utf8"), new RegExp(`(?<=PARTS=${name}\`:\\n\\n)(?:\\|.*\\n)+`)];
  if (!old.test(page)) throw new Error(`${PAGE} has no table for ${name}`);
  writeFileSync(PAGE, page.replace(old, markdownOf(rows)));
}

/** A part that cannot run stops no other. Only `make bench` may skip one, for want of tools or the recordings, and pass. */
function addParts(target: string, parts: Record<string, Part>, use?: typeof writeIntoPage): void {
  const run = async (names: string[], folder: string): Promise<void> => {
    for (const name of names) {
      await print(`## ${name}\n\n`);
      try {
        const finding = await parts[name](folder);
        await printTable(finding.rows);
        use?.(name, finding);
        if (finding.passed !== undefined) await print(finding.passed ? "Passed.\n\n" : "FAILED.\n\n");
        if (finding.passed === false) process.exitCode = 1;
      } catch (error) {
        const isSkipped = error instanceof MissingTools || (error as Error).message === NO_RECORDINGS;
        await print(isSkipped ? `Skipped: ${(error as Error).message}.\n\n` : `${(error as Error).stack}\n\n`);
        if (!isSkipped || target !== "bench") process.exitCode = 1;
      }
    }
  };
  program
    .command(target)
    .addArgument(new Argument("[parts...]").choices(Object.keys(parts)).default(Object.keys(parts)))
    .action((names: string[]) => inScratchFolder((folder) => run(names, folder)));
}

addParts("bench", COSTS);
addParts("figures", COSTS, writeIntoPage);
addParts("recordings", RESULTS);
addParts("sweep", FAULTS);

program
  .command("costliest")
  .argument("[effort]", "scales the search", Number, 1)
  .action(async (effort: number) => printTable(await renewCostliest(effort)));

program
  .command("profile")
  .argument("[cases]", "a file of them; by default, epochs of 18 measurements")
  .addOption(new Option("--engine <name>").choices(["qemu-m7", "qemu-m4"]).default("qemu-m7"))
  .option("--log <file>", "profile the front end instead, on this UBX or RTCM log")
  .option("--set <json>", "keys to set in every request; or with --log, options of a replay", "{}")
  .action(profile);

await program.parseAsync();
