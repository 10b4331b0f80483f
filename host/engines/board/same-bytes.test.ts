import { describe, expect, test } from "vitest";
import { measuredEpoch } from "../../bench/skies.js";
import { deepEpochs } from "../../../lab/bench/costliest.js";
import type { Request } from "../../core/index.js";
import { fixtureVectors, vectorSets } from "../../../lab/testing/core/vector-sets.js";
import { loadCore } from "../node.js";
import { canRun, startEngine, THOROUGH } from "../../../lab/testing/engines/boards.js";
import type { BoardEngine } from "./board-engine.js";

const core = await loadCore();
const fixtures = await fixtureVectors();
const everyVector = (await vectorSets())
  .slice(-1)
  .flatMap(({ paper, add, exposure }) => [...paper, ...add, ...exposure]);

const atFullCapacity = await deepEpochs();

const epoch = { ...measuredEpoch(14, 1), detail: true, exclusion: true };
const withStep = (stepM: number) => ({
  ...epoch,
  satellites: epoch.satellites.map((one, index) => ({
    ...one,
    pseudorange: one.pseudorange + (index === 3 ? stepM : 0),
  })),
});

/** One of each way through the core. */
const ASSORTED: Request[] = [
  ...fixtures.paper.slice(0, 8),
  { ...fixtures.paper[1], allocation: "joint" },
  fixtures.add[0],
  fixtures.exposure[0],
  { ...epoch, hint: undefined },
  withStep(80),
  withStep(300_000),
  { ...epoch, satellites: epoch.satellites.slice(0, 3) },
  { ...epoch, budget: { pHmiVert: NaN } },
];

const EVERYTHING = [...ASSORTED, ...everyVector, ...atFullCapacity];

/** The engine compares the bytes; this also compares what the caller gets. */
async function expectSameAsNode(engine: BoardEngine, requests: Request[]) {
  for (const request of requests) {
    expect({ ...(await engine.solve(request)), instructions: undefined }).toEqual(core.solve(request));
  }
}

test("the assorted requests reach every usable and unusable status", () => {
  expect(new Set(ASSORTED.map((request) => core.solve(request).status))).toEqual(
    new Set(["ok", "excluded", "unavailable", "invalid"]),
  );
});

describe.runIf(canRun("native"))("the native firmware gives Node's bytes on every vector and at full capacity", () => {
  const builds = [
    ["tuned", {}],
    ["fully checked", { PORT: "wasm2c-checked", OPTIMISE: "-O0" }],
    // The tuned port relies on this, and an Arm processor faults where this computer would not.
    [
      "and no access is misaligned",
      { OPTIMISE: "-O0", CFLAGS: "-fsanitize=undefined -fsanitize-undefined-trap-on-error" },
    ],
  ] as const;

  test.each(THOROUGH ? builds : builds.slice(0, 1))("%s", async (_, variables) => {
    await expectSameAsNode(await startEngine("native", { variables, verify: true }), EVERYTHING);
  });
});

describe.runIf(canRun("qemu-m7"))("the emulated boards", () => {
  const requests = THOROUGH ? EVERYTHING : ASSORTED;

  const images = [
    ["qemu-m7", {}],
    ["qemu-m4", {}],
    ["qemu-m7", { PORT: "wasm2c-checked" }],
  ] as const;

  test.each(THOROUGH ? images : images.slice(0, 1))("%s %o gives Node's bytes", async (name, variables) => {
    await expectSameAsNode(await startEngine(name, { variables, verify: true }), requests);
  });

  test("give the same results and counts over the UART as over semihosting", async () => {
    const engines = [await startEngine("qemu-m7", { overUart: true }), await startEngine("qemu-m7")];
    for (const request of [epoch, fixtures.add[0]]) {
      expect(await engines[0].solve(request)).toEqual(await engines[1].solve(request));
    }
  });

  test("count the same instructions for a request whatever came before, and fewer under a lower cap", async () => {
    const engine = await startEngine("qemu-m7");
    const counts = [];
    for (const maxIterations of [10, 0, 10, 0])
      counts.push((await engine.solve({ ...epoch, maxIterations })).instructions);
    expect(counts.slice(2)).toEqual(counts.slice(0, 2));
    expect(counts[1]).toBeLessThan(Number(counts[0]));
  });
});
