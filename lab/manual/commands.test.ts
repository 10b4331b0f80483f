/** Runs every command of the manual from the repository's root, as a reader would. `make test-manual` asks for this. */
import { spawnSync } from "node:child_process";
import { readFileSync, symlinkSync, writeFileSync } from "node:fs";
import { delimiter, join } from "node:path";
import { describe, expect, test } from "vitest";
import { packageFile } from "../../host/package/files.js";
import { ARAIM, scratchFolder } from "../testing/cli.js";
import { simulatedLog } from "../testing/gnss/logs.js";
import { examplesOf, readPages } from "./pages.js";

const scratch = scratchFolder();
symlinkSync(ARAIM, join(scratch, "araim"));

/** A file of the reader's own. */
const RTCM = "station.rtcm3";
writeFileSync(join(scratch, RTCM), Buffer.concat(simulatedLog("rtcm")));

/** It would run every other test a second time. */
const MAKE_TEST = /^make test\b(?!-).*$/m;

function run(script) {
  const commands = script.replace(MAKE_TEST, "").replaceAll(RTCM, join(scratch, RTCM));
  const env = { ...process.env, PATH: scratch + delimiter + process.env.PATH };
  const options = { cwd: packageFile("."), env, encoding: "utf8", maxBuffer: Infinity } as const;
  return spawnSync("bash", ["-e", "-o", "pipefail", "-c", `exec 2>&1\n${commands}`], options);
}

test("CI itself runs the one command that is left out here", () => {
  expect(readFileSync(packageFile(".ci/run"), "utf8")).toMatch(MAKE_TEST);
});

describe.runIf(process.env.ARAIM_TEST_MANUAL).each(readPages().filter((page) => examplesOf(page).length > 0))(
  "$path",
  (page) => {
    test.each(examplesOf(page))("$script", ({ script, shown }) => {
      const { status, stdout } = run(script);
      expect(status, stdout.slice(-2000)).toBe(0);
      let rest = stdout.split("\n");
      for (const line of shown) {
        expect(rest, `it should print: ${line}`).toContain(line);
        rest = rest.slice(rest.indexOf(line) + 1);
      }
    });
  },
);
