import binaryen from "binaryen";
import { expect, test } from "vitest";
import { resolveSettings } from "../replay/settings.js";
import { BLOCK_NAMES, EXCEPTIONS_LAYOUT, SettingsView, VerdictView } from "./generated.js";
import { openLocalPort, readReceiverModule } from "./port.js";
import { encodeSettings } from "./settings.js";

const bytes = readReceiverModule();
const module = binaryen.readBinary(bytes);
const compiled = new WebAssembly.Module(bytes);

test("the module is WebAssembly 1.0, of at most 92 kB", () => {
  module.setFeatures(binaryen.Features.MVP);
  expect(module.validate()).toBeTruthy();
  expect(bytes.length).toBeLessThanOrEqual(92_000);
});

test("it has no imports, and exactly these exports", () => {
  expect(WebAssembly.Module.imports(compiled)).toEqual([]);
  const names = WebAssembly.Module.exports(compiled).map(({ name }) => name);
  expect(names.sort().join(" ")).toBe("abiVersion blockCapacity blockLength blockOffset memory memoryBytes run");
});

test("it has one page, cannot allocate, and has no start function and no indirect call", () => {
  expect(module.getMemoryInfo()).toMatchObject({ initial: 1, max: 1 });
  expect(module.emitText()).not.toMatch(/memory\.(grow|size)|\((start|call_indirect)\b/);
});

test("its blocks lie apart in the used part of the page, and only the exceptions reach beyond that", () => {
  const { blockOffset, blockCapacity, memoryBytes } = new WebAssembly.Instance(compiled).exports;
  const spans = BLOCK_NAMES.map((_, block) => [blockOffset(block), blockOffset(block) + blockCapacity(block)]);
  const edges = spans.sort((a, b) => a[0] - b[0]).flat();
  expect(edges).toEqual(edges.toSorted((a, b) => a - b));
  expect(edges.at(-2) + EXCEPTIONS_LAYOUT.sections[0].offset).toBe(memoryBytes());
  expect(edges.at(-1)).toBeLessThanOrEqual(65_536);
  expect(memoryBytes()).toBeLessThanOrEqual(58_760);
});

test.each([
  ["no version", (view) => (view.abiVersion = 0)],
  ["no URA", (view) => (view.support(1).uraM = 0)],
  ["a URE that is not a number", (view) => (view.support(0).ureM = NaN)],
  ["a negative bias", (view) => (view.support(0).biasIntM = -1)],
  ["an unknown standard", (view) => (view.standard = 2)],
  ["a mask that is not a number", (view) => (view.minCn0DbHz = NaN)],
])("settings with %s are refused, and so is all that follows", async (_, spoil) => {
  const port = openLocalPort();
  port.write("settings", encodeSettings(await resolveSettings({})));
  expect([port.run("feed"), port.run("start"), port.run("feed"), port.run("judge")]).toEqual([
    "refused",
    "done",
    "drained",
    "refused",
  ]);
  spoil(port.view("settings", SettingsView));
  expect([port.run("start"), port.run("feed"), port.run("addEpoch")]).toEqual(Array(3).fill("refused"));
  expect(port.view("verdict", VerdictView)).toMatchObject({ isAvailable: 0, levels: { vplM: Infinity } });
});
