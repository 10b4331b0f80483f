import { InvalidArgumentError, type Command } from "commander";
import { DEFAULT_BAUD } from "../engines/engine.js";
import { ENGINE_CHOICES } from "../engines/open.js";

/** Adds the options that `openEngine` takes. */
export function addEngineOptions(command: Command, choices = ENGINE_CHOICES): Command {
  const once = (name: string): string => {
    if (command.getOptionValueSource("engine") !== "cli") return name;
    throw new InvalidArgumentError(`${command.name()} takes one engine; \`araim bench\` compares several.`);
  };
  return command
    .option("--engine <name>", `where the module runs: ${choices}`, once, "node")
    .option("--verify", "run Node beside the firmware, and stop unless every result has the same bytes")
    .option("--image <elf>", "your own firmware image, for the native and QEMU engines")
    .option("--baud <rate>", `of a serial device (default: ${DEFAULT_BAUD})`, Number)
    .option("--timeout <seconds>", "how long to wait for the firmware before asking again", Number);
}
