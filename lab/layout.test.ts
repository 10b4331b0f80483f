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
  ["assembly/receiver", ["cable", "output", "epochs", "navigation", "decode", "base", "abi", ".."]],
])("the layers of %s import downward only", (folder, layers) => {
  const depthOf = (path) => layers.indexOf(path.split("/")[0]);
  const imports = importsUnder(folder);
  expect(imports.length).toBeGreaterThan(50);
  expect(imports.filter(({ file, imported }) => depthOf(imported) < depthOf(file))).toEqual([]);
});

/** Top first. The folders of one line do not import each other. */
const HOST_LAYERS = [
  "cli index.ts bundle abi/seal",
  "report",
  "bench",
  "explain guard inspect solve",
  "output",
  "replay coverage",
  "simulate trajectory formats engines",
  "abi",
  "receiver",
  "config",
  "gnss core",
  "input",
  "text package",
];

test("the layers of the host import downward only", () => {
  const folderOf = (path) => /^abi\/seal/.exec(path)?.[0] ?? path.split("/")[0];
  const depthOf = (path) => HOST_LAYERS.findIndex((layer) => layer.split(" ").includes(folderOf(path)));
  const imports = importsUnder("host").filter(({ file, imported }) => folderOf(file) !== folderOf(imported));
  expect(imports.filter(({ file }) => depthOf(file) < 0)).toEqual([]);
  const upward = imports.filter(({ file, imported }) => depthOf(imported) <= depthOf(file));
  expect(upward).toEqual([]);
});

test.each(["host", "assembly"])("no files of %s import each other, however indirectly", (folder) => {
  // Files at either end of a chain are taken away, until only cycles remain.
  let left = importsUnder(folder).map(({ file, imported }) => [file, imported.replace(/(\.js)?$/, ".ts")]);
  for (let before = Infinity; left.length < before;) {
    before = left.length;
    const [importers, imported] = [0, 1].map((end) => new Set(left.map((pair) => pair[end])));
    left = left.filter(([from, to]) => importers.has(to) && imported.has(from));
  }
  expect(left).toEqual([]);
});

test("the host imports nothing from outside itself", () => {
  expect(importsUnder("host").filter(({ imported }) => imported.startsWith(".."))).toEqual([]);
});
