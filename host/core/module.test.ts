import binaryen from "binaryen";
import { expect, test } from "vitest";
import { readModule } from "../engines/node.js";

const bytes = readModule();
const module = binaryen.readBinary(bytes);
const text = module.emitText();

test("the module is WebAssembly 1.0", () => {
  module.setFeatures(binaryen.Features.MVP);
  expect(module.validate()).toBeTruthy();
});

test("it has no imports, and exactly these exports", () => {
  const compiled = new WebAssembly.Module(bytes);
  expect(WebAssembly.Module.imports(compiled)).toEqual([]);
  const names = WebAssembly.Module.exports(compiled).map(({ name }) => name);
  expect(names.sort()).toEqual(["abiVersion", "memory", "memoryBytes", "requestOffset", "resultOffset", "solve"]);
});

test("it has one page, and cannot allocate", () => {
  expect(module.getMemoryInfo()).toMatchObject({ initial: 1, max: 1 });
  expect(text).not.toMatch(/memory\.(grow|size)/);
});

test("it has no start function and no indirect call", () => {
  expect(text).not.toMatch(/\((start|call_indirect)\b/);
});

test("it is at most 80 kB", () => {
  expect(bytes.length).toBeLessThanOrEqual(80_000);
});
