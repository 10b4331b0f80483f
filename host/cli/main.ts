#!/usr/bin/env node
import { Command, CommanderError } from "commander";
import { InputError, UsageError } from "../input/errors.js";
import { packageVersion } from "../package/files.js";
import { printable } from "../text/printable.js";
import { addressSpaceRemedy, lacksAddressSpace, runWithBoundsChecks } from "./address-space.js";
import { complain, EXIT_FAILED, OutputClosed, print, say } from "./output.js";

const EXIT_BAD_USAGE = 2;

/** Each module adds its command to the program. Only the one that is asked for is loaded. */
const COMMANDS = new Map<string, () => Promise<{ register(program: Command): void }>>([
  ["replay", () => import("./replay.js")],
  ["explain", () => import("./explain.js")],
  ["guard", () => import("./guard.js")],
  ["firmware", () => import("./firmware.js")],
  ["solve", () => import("./solve.js")],
  ["bench", () => import("./bench.js")],
  ["inspect", () => import("./inspect.js")],
  ["coverage", () => import("./coverage.js")],
  ["simulate", () => import("./simulate.js")],
  ["seal", () => import("./seal.js")],
]);

async function buildProgram(firstArgument: string): Promise<Command> {
  const program = new Command("araim")
    .description("Advanced RAIM with optimal positioning: GNSS positions and the levels that protect them")
    .version(packageVersion())
    .showHelpAfterError("(--help lists the commands and options)")
    .configureOutput({
      writeOut: (text) => void print(text).catch(() => undefined),
      writeErr: say,
      outputError: (text) => say(text.replace(/\n(?!\(Did you mean|$)/g, " ")),
    })
    .exitOverride();
  if (firstArgument === "--version") return program;
  const asked = COMMANDS.get(firstArgument);
  for (const load of asked ? [asked] : COMMANDS.values()) (await load()).register(program);
  return program;
}

function fail(error: unknown): void {
  if (error instanceof OutputClosed) process.exit();
  if (error instanceof CommanderError) {
    // Commander has already printed its own message.
    if (error.exitCode !== 0) process.exitCode = EXIT_BAD_USAGE;
    return;
  }
  const message = error instanceof Error ? error.message : String(error);
  complain(error instanceof InputError ? printable(message) : message + addressSpaceRemedy(message));
  process.exitCode = error instanceof UsageError ? EXIT_BAD_USAGE : EXIT_FAILED;
}

async function main(): Promise<void> {
  if (lacksAddressSpace()) return runWithBoundsChecks();
  const program = await buildProgram(process.argv[2]);
  await program.parseAsync();
}

main().catch(fail);
