import { existsSync, readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { packageFile } from "../../host/package/files.js";
import { MUTANTS } from "./mutants.js";

test.each(MUTANTS)("the mutant of $check still applies to $file", ({ file, text, becomes, tests }) => {
  expect(readFileSync(packageFile(file), "utf8").split(text)).toHaveLength(2);
  expect(becomes).not.toBe(text);
  expect(tests.filter((path) => !existsSync(packageFile(path)))).toEqual([]);
});
