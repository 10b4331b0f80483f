// @module-tag long
/** The project builds no runtime. ARAIM_RUNTIME_FLAGS gives CMake one of yours: see docs/contributing.md. */
import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { beforeAll, describe, expect, test } from "vitest";
import { knownExchange } from "../host/abi/seal/known.js";
import { sealed } from "../host/abi/seal/sections.js";
import { VERSION } from "../host/core/generated.js";
import { readModule } from "../host/engines/node.js";
import { packageFile } from "../host/package/files.js";
import { sha256 } from "../host/package/hash.js";
import { araim, scratchFolder } from "../lab/testing/cli.js";
import { canRun } from "../lab/testing/engines/boards.js";
import { run, STRICT } from "../lab/testing/firmware/programs.js";

const folder = scratchFolder();
const FLAGS = process.env.ARAIM_RUNTIME_FLAGS?.split(" ");

test.runIf(canRun("native"))("a runtime's name for a module is its SHA-256, at any length", () => {
  const source = join(folder, "hash.c");
  writeFileSync(
    source,
    `#include <stdio.h>\n#include "target.h"\n#include "digests.c"
     int main(void) {
       uint8_t bytes[200], digest[32];
       for (size_t count = 0; count < sizeof bytes; count++) {
         araim_sha256(bytes, count, digest);
         for (int at = 0; at < 32; at++) printf("%02x", digest[at]);
         bytes[count] = (uint8_t)(7 * count);
       }
     }`,
  );
  const flags = ["-DARAIM_RUNTIME=1", "-Wno-unused-function", `-I${packageFile("firmware/src")}`];
  run("cc", [...STRICT, ...flags, source, "-o", join(folder, "hash")]);
  const bytes = Uint8Array.from({ length: 200 }, (_, index) => 7 * index);
  expect(run(join(folder, "hash"), [])).toBe(
    Array.from(bytes, (_, count) => sha256(bytes.subarray(0, count))).join(""),
  );
});

if (FLAGS) {
  describe("under your runtime", () => {
    beforeAll(() => {
      const programs = { loop: "build/dist/loop.c", given: "lab/testing/firmware/given_module.c" };
      const lines = Object.entries(programs).map(
        ([name, source]) =>
          `add_executable(${name} ${packageFile(source)})\ntarget_link_libraries(${name} araim::araim)`,
      );
      const head = `cmake_minimum_required(VERSION 3.13)\nproject(user C)\nadd_subdirectory(${packageFile("build/dist")} araim)`;
      writeFileSync(join(folder, "CMakeLists.txt"), [head, ...lines].join("\n"));
      run("cmake", ["-S.", "-Bout", "-DARAIM_WITH_RECEIVER=1", "-DARAIM_WITH_SERVER=1", ...FLAGS], folder);
      run("cmake", ["--build", "out"], folder);
    });
    const engine = ["--engine", `exec:${join(folder, "out/loop")}`, "--verify"];
    const given = (file: string) => run(join(folder, "out/given"), [file]);

    test.each(["add", "paper", "tight"])("the vectors of %s give Node's bytes", (name) => {
      const { status, stdout } = araim(["solve", `fixtures/vectors/${name}.jsonl`, ...engine]);
      expect([status, stdout.includes('"ok"')]).toEqual([0, true]);
    });

    test("a recording gives Node's bytes, through both modules", () => {
      const files = ["fixtures/simulated/demo.obs", "fixtures/simulated/demo.nav"];
      expect(
        araim(["replay", ...files, "--inject", "G05:step=500,start=20min", "--front-end", "board", ...engine]).status,
      ).toBe(0);
    });

    test("a module that is given at run time is taken, and refused with any of 500 bits flipped", () => {
      const file = FLAGS.join(" ").match(/MONITOR_FILE=(\S+)/)?.[1] ?? packageFile("build/araim.wasm");
      expect(given(file)).toBe(`500 refused; success; ${VERSION}; ${sha256(readModule())}`);
    });

    test("one of another release is refused by name", async () => {
      const bare = readFileSync(packageFile("build/araim.bare.wasm"));
      writeFileSync(join(folder, "other.wasm"), sealed(bare, await knownExchange(bare), "9.1.0"));
      expect(given(join(folder, "other.wasm"))).toMatch(/not of one version; 9\.1\.0;/);
    });
  });
}
