import type { Command } from "commander";

/** Adds the options that `openEngine` takes. */
export function addEngineOptions(command: Command): Command {
  return command.option("--engine <name>", "where the module runs", "node");
}
