/** The rules of docs/architecture.md that concern who may import whom. */
import { readdirSync, readFileSync } from "node:fs";
import { dirname, join, relative } from "node:path";
import { expect, test } from "vitest";
import { packageFile } from "../host/package/files.js";

/** Each file that is not a test, with what it imports from this project. Paths are from `folder`. */
function importsUnder(folder) {
  const root = packageFile(folder);
  const files = readdirSync(root, { recursive: true, encoding: "utf8" });
  return files
    .filter((file) => /(?<!\.spec|\.test)\.ts$/.test(file) && !file.includes("testing"))
    .flatMap((file) =>
      [...readFileSync(join(root, file), "utf8").matchAll(/(?:from |import\()"(\.[^"]*)"/g)].map(([, path]) => ({
        file,
        imported: relative(root, join(root, dirname(file), path)),
      })),
    );
}

test.each([
  ["assembly/monitor", ["exclusion", "solution", "optimal", "levels", "faults", "position", "work", "abi", ".."]],
  ["assembly/receiver", ["output", "epochs", "navigation", "decode", "base", "abi", ".."]],
])("the layers of %s import downward only", (folder, layers) => {
  const depthOf = (path) => layers.indexOf(path.split("/")[0]);
  const imports = importsUnder(folder);
  expect(imports.length).toBeGreaterThan(50);
  expect(imports.filter(({ file, imported }) => depthOf(imported) < depthOf(file))).toEqual([]);
});

test("the host imports nothing from outside itself", () => {
  expect(importsUnder("host").filter(({ imported }) => imported.startsWith(".."))).toEqual([]);
});
