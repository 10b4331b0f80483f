import { print } from "../../host/cli/output.js";
import { MissingTools } from "../../host/engines/board/tools.js";

/** Where a compiler or the emulator is missing, says so and goes on. */
export async function unlessToolsAreMissing(task: () => Promise<void>): Promise<void> {
  try {
    await task();
  } catch (error) {
    if (!(error instanceof MissingTools)) throw error;
    await print(`Skipped: ${error.message}\n\n`);
  }
}
