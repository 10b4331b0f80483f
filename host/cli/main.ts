#!/usr/bin/env node
import { readFileSync } from "node:fs";
import { Command, CommanderError } from "commander";
import { UsageError } from "../input/errors.js";
import { packageFile } from "../package/files.js";
import { closeOutput } from "./output.js";

const EXIT_BAD_INPUT = 1;
const EXIT_BAD_USAGE = 2;

/** Each module adds its command to the program. Only the one that is asked for is loaded. */
const COMMANDS = new Map<string, () => Promise<{ register(program: Command): void }>>([
  ["replay", () => import("./replay.js")],
  ["explain", () => import("./explain.js")],
  ["guard", () => import("./guard.js")],
  ["solve", () => import("./solve.js")],
  ["inspect", () => import("./inspect.js")],
  ["coverage", () => import("./coverage.js")],
  ["simulate", () => import("./simulate.js")],
]);

async function buildProgram(firstArgument: string): Promise<Command> {
  const { version } = JSON.parse(readFileSync(packageFile("package.json"), "utf8")) as { version: string };
  const program = new Command("araim")
    .description("Advanced RAIM with optimal positioning: GNSS positions and the levels that protect them")
    .version(version)
    .showHelpAfterError("(--help lists the commands and options)")
    .exitOverride();
  const asked = COMMANDS.get(firstArgument);
  for (const load of asked ? [asked] : COMMANDS.values()) (await load()).register(program);
  return program;
}

function exitCodeFor(error: unknown): number {
  // Commander has already printed its own message.
  if (error instanceof CommanderError) return error.exitCode === 0 ? 0 : EXIT_BAD_USAGE;
  process.stderr.write(`araim: ${error instanceof Error ? error.message : String(error)}\n`);
  return error instanceof UsageError ? EXIT_BAD_USAGE : EXIT_BAD_INPUT;
}

process.stdout.on("error", (error: NodeJS.ErrnoException) => {
  if (error.code === "EPIPE") closeOutput();
  else process.exit(exitCodeFor(new Error(`standard output: ${error.message}`)));
});
// Under `2>&1 | head` the reader of the warnings goes away too.
process.stderr.on("error", () => undefined);

try {
  await (await buildProgram(process.argv[2])).parseAsync();
} catch (error) {
  process.exitCode = exitCodeFor(error);
}
