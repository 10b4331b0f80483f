import type { Command } from "commander";
import type { EngineOptions } from "../engines/engine.js";
import { openEngine } from "../engines/open.js";
import { STANDARD_INPUT } from "../input/index.js";
import { addEngineOptions } from "./engine-options.js";
import { print, warn } from "./output.js";

async function solve(file: string | undefined, options: EngineOptions): Promise<void> {
  const { solveFile } = await import("../solve/solve-file.js");
  const engine = await openEngine({ ...options, warn });
  try {
    for await (const answer of solveFile(file ?? STANDARD_INPUT, engine, warn)) {
      await print(`${JSON.stringify(answer)}\n`);
    }
  } finally {
    await engine.close();
    // After a failure, a case may still be awaited from a writer that itself awaits an answer.
    if (engine.firmware) process.stdin.destroy();
  }
}

export function register(program: Command): void {
  const command = program
    .command("solve")
    .description("protection levels for ready geometries: JSON cases in, one line out for each")
    .argument("[file]", "the cases; standard input if absent or -");
  addEngineOptions(command).action(solve);
}
