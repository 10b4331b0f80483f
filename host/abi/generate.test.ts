import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { packageFile } from "../package/files.js";
import { generatedFiles } from "./generate.js";

test.each(Object.entries(generatedFiles()))("%s is what `make abi` writes", (path, text) => {
  expect(readFileSync(packageFile(path), "utf8")).toBe(text);
});
