// @module-tag long
/** ARAIM_FUZZ_RUNS lengthens the search, and ARAIM_FUZZ_SEED makes it another. */
import { execFileSync } from "node:child_process";
import { expect, onTestFinished, test } from "vitest";
import { buildM33 } from "../../lab/bench/m33.js";
import { scratchFolder } from "../../lab/testing/cli.js";
import { SEED } from "../../lab/testing/core/fuzz.js";
import { canRun, THOROUGH } from "../../lab/testing/engines/boards.js";
import { costliestUnder } from "../../lab/testing/engines/limit-search.js";
import { packageFile } from "../package/files.js";
import { findLimit } from "./limit.js";
import { Meter } from "./meter.js";

const TRIALS = Number(process.env.ARAIM_FUZZ_RUNS ?? 70);
const folder = scratchFolder();

function m33() {
  execFileSync("npm", ["run", "--silent", "build:dist"], { cwd: packageFile(".") });
  return `exec:${buildM33(folder)}`;
}

/** With the instructions of a short deadline, which the fix alone can fill, and of a usual one. */
const PROCESSORS = [
  { name: "M7", start: () => "qemu-m7", deadlines: [2.2e5, 2e6] },
  { name: "M4F", start: () => "qemu-m4", deadlines: [2.6e6, 11.2e6] },
  { name: "M33", start: m33, deadlines: [2.6e6, 8e6] },
];

test.runIf(canRun("qemu-m7")).each(THOROUGH ? PROCESSORS : PROCESSORS.slice(0, 1))(
  "the work limit for the $name keeps its deadline against a fresh search, and uses over half of it",
  async ({ name, start, deadlines }) => {
    const meter = await Meter.open({ engine: start() });
    onTestFinished(() => meter.engine.close());
    for (const allowed of deadlines) {
      const { maxWork } = await findLimit(meter, [], { allowed, reserved: 0 });
      const share = (await costliestUnder(meter.engine, maxWork, TRIALS, SEED)) / allowed;
      if (THOROUGH) process.stderr.write(`${name}: at most ${share.toFixed(3)} of the deadline under ${maxWork}\n`);
      expect(share).toBeLessThanOrEqual(1);
      expect(share).toBeGreaterThan(0.5);
    }
  },
);
