// @module-tag long
import { describe, expect, test } from "vitest";
import { Core } from "../host/core/index.js";
import { canRun, startEngine, THOROUGH } from "../lab/testing/engines/boards.js";
import { bitsIn, input, moduleOf, output, requestOf } from "../lab/testing/firmware/modules.js";
import { directedRequest, OPERATOR_NAMES, operatorModule, randomRequest } from "../lab/testing/firmware/operators.js";

/** Near 1, near the integers' and the floats' limits, across the fast paths' edges, and where results under- and overflow. */
const EXPONENT_FIELDS = [
  [1023, 1023],
  [1087, 1056],
  [900, 900],
  [1152, 1152],
  [775, 775],
  [1285, 1285],
  [20, 20],
  [8, 1026],
  [510, 510],
  [2046, 2046],
  [2046, 1026],
];
const ROUNDED = /^f64\.(add|sub|mul|div)|sqrt/;
const trials = (name: string) => (ROUNDED.test(name) ? 2000 : 100) * (THOROUGH ? 100 : 1);

const CASES = OPERATOR_NAMES.flatMap((name) => [
  { label: `${name} on directed operands`, request: directedRequest(name) },
  ...EXPONENT_FIELDS.map((fields) => ({
    label: `${name} on random operands below exponent fields ${fields}`,
    request: randomRequest(name, trials(name), fields),
  })),
]);

const node = await Core.instantiate(operatorModule);
const inNode = CASES.map(({ request }) => bitsIn(node.exchange(request), 0));

describe("every numeric operator gives the bits of Node's FPU", () => {
  const IMAGES = [
    ["in software on the M4F", "qemu-m4", {}],
    ["on the M7's FPU", "qemu-m7", {}],
    ["on the M7's FPU with no C library", "qemu-m7", { CFLAGS: "-ffreestanding" }],
    ["on this computer", "native", {}],
    [
      "in software with no assembly and no C library",
      "native",
      { CFLAGS: "-ffreestanding -fsanitize=undefined -fno-sanitize-recover" },
    ],
  ] as const;

  for (const [where, name, variables] of THOROUGH ? IMAGES : IMAGES.slice(0, 1)) {
    test.runIf(canRun(name))(where, async () => {
      const { board } = await startEngine(name, { module: operatorModule, variables });
      const wrong = [];
      for (const [index, { label, request }] of CASES.entries()) {
        if (bitsIn((await board.exchange(request)).packed, 0) !== inNode[index]) wrong.push(label);
      }
      expect(wrong).toEqual([]);
    });
  }
});

if (THOROUGH) {
  describe.runIf(canRun("qemu-m7"))("what would change the last bit", () => {
    const [a, b] = [0, 1].map((slot) => `(f64.load ${input(slot)})`);
    const module = moduleOf(`
    (f64.store ${output(0)} (f64.add ${a} ${b}))
    (f64.store ${output(1)} (f64.sub (f64.mul ${a} ${a}) ${b}))
    (f64.store ${output(2)} (f64.mul ${a} (f64.const 0.1)))`);

    test("the sum that libgcc gets 1 ulp wrong is exact on the M4F", async () => {
      const { board } = await startEngine("qemu-m4", { module });
      expect(bitsIn((await board.exchange(requestOf(1, 0xbde0000000000ff3n))).packed, 0)).toBe(0x3feffffffff00000n);
    });

    test("flags that fuse products, or make constants floats, change nothing", async () => {
      const variables = { CFLAGS: "-ffp-contract=fast -fsingle-precision-constant" };
      const { board } = await startEngine("qemu-m7", { module, variables });
      const request = requestOf(1 + 2 ** -30, 1);
      const expected = (await Core.instantiate(module)).exchange(request);
      const { packed } = await board.exchange(request);
      expect([1, 2].map((slot) => bitsIn(packed, slot))).toEqual([1, 2].map((slot) => bitsIn(expected, slot)));
    });

    test("firmware that would use libgcc's doubles does not start", async () => {
      const variables = { CFLAGS: "-DARAIM_SOFT_DOUBLE=0" };
      await expect(startEngine("qemu-m4", { module, variables })).rejects.toThrow(/arithmetic is not IEEE 754/);
    });

    test.each(["-ffast-math", "-ffinite-math-only", "-funsafe-math-optimizations"])(
      "%s does not compile",
      async (CFLAGS) => {
        await expect(startEngine("qemu-m7", { module, variables: { CFLAGS } })).rejects.toThrow(
          /needs IEEE 754 arithmetic/,
        );
      },
    );
  });
}
