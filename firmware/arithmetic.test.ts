import { describe, expect, test } from "vitest";
import { Core } from "../host/core/index.js";
import { canRun, startEngine } from "../lab/testing/engines/boards.js";
import { bitsIn, doubleIn, input, moduleOf, output, requestOf } from "../lab/testing/firmware/modules.js";

const roundToEven = (x: number) => (Math.abs(x % 1) === 0.5 ? 2 * Math.round(x / 2) : Math.round(x));
const BINARY = {
  add: (a: number, b: number) => a + b,
  sub: (a: number, b: number) => a - b,
  mul: (a: number, b: number) => a * b,
  div: (a: number, b: number) => a / b,
  min: Math.min,
  max: Math.max,
};
const UNARY = {
  sqrt: Math.sqrt,
  abs: Math.abs,
  floor: Math.floor,
  ceil: Math.ceil,
  trunc: Math.trunc,
  nearest: roundToEven,
};

const operations = moduleOf(
  [
    ...Object.keys(BINARY).map((name) => `(f64.${name} (f64.load ${input(0)}) (f64.load ${input(1)}))`),
    ...Object.keys(UNARY).map((name) => `(f64.${name} (f64.load ${input(0)}))`),
  ]
    .map((value, slot) => `(f64.store ${output(slot)} ${value})`)
    .join("\n"),
);

/**
 * Folds the results of many operations into one hash for each operator. The larger operand has the exponent field in
 * slot 0, and often lies just above a power of two; the other's field is lower by 0 to 63.
 */
const sweep = moduleOf(
  `(local $left i32) (local $a f64) (local $b f64)
   ${Array.from({ length: 7 }, (_, slot) => `(i64.store ${output(slot)} (i64.const 0))`).join("\n")}
   (local.set $left (i32.const 20000))
   (loop $next
     (local.set $a (call $double (i64.load ${input(0)}) (call $random)))
     (local.set $b (call $double (i64.sub (i64.load ${input(0)}) (i64.and (call $random) (i64.const 63))) (i64.const 0)))
     ${["add $a $b", "add $b $a", "sub $a $b", "sub $b $a", "mul $a $b", "div $b $a"]
       .map((words) => words.split(" "))
       .map(([name, x, y], slot) => `(call $fold ${output(slot)} (f64.${name} (local.get ${x}) (local.get ${y})))`)
       .join("\n")}
     (call $fold ${output(6)} (f64.sqrt (f64.abs (local.get $b))))
     (br_if $next (local.tee $left (i32.sub (local.get $left) (i32.const 1)))))`,
  {
    fields: `
      (global $state (mut i64) (i64.const 1))
      (func $random (result i64)
        (global.set $state (i64.add (i64.mul (global.get $state) (i64.const 6364136223846793005)) (i64.const 1)))
        (i64.xor (global.get $state) (i64.shr_u (global.get $state) (i64.const 32))))
      (func $double (param $exponent i64) (param $shift i64) (result f64)
        (f64.reinterpret_i64 (i64.or
          (i64.or (i64.shl (call $random) (i64.const 63))
                  (i64.shl (select (local.get $exponent) (i64.const 0) (i64.gt_s (local.get $exponent) (i64.const 0)))
                           (i64.const 52)))
          (i64.shr_u (i64.shr_u (call $random) (i64.const 12)) (local.get $shift)))))
      (func $fold (param $at i32) (param $value f64)
        (i64.store (local.get $at)
          (i64.add (i64.rotl (i64.load (local.get $at)) (i64.const 7)) (i64.reinterpret_f64 (local.get $value)))))`,
  },
);

describe.each(["native", "qemu-m7", "qemu-m4"] as const)("arithmetic on %s", (name) => {
  const run = test.runIf(canRun(name));

  run(
    "the sum that libgcc's soft addition gets 1 ulp wrong is exact, in either order and as a difference",
    async () => {
      const { board } = await startEngine(name, { module: operations });
      const solve = async (a: number | bigint, b: number | bigint) => (await board.exchange(requestOf(a, b))).packed;
      expect(bitsIn(await solve(1, 0xbde0000000000ff3n), 0)).toBe(0x3feffffffff00000n);
      expect(bitsIn(await solve(0xbde0000000000ff3n, 1), 0)).toBe(0x3feffffffff00000n);
      expect(bitsIn(await solve(1, 0x3de0000000000ff3n), 1)).toBe(0x3feffffffff00000n);
      expect(bitsIn(await solve(0x3de0000000000ff3n, 1), 1)).toBe(0xbfeffffffff00000n);
    },
  );

  run("signed zeros, infinities, NaN, subnormals and halves come out as in JavaScript", async () => {
    const { board } = await startEngine(name, { module: operations });
    const specials = [0, -0, NaN, -Infinity, 2.5, -(2 ** 991)];
    const pairs = [...specials, Infinity, 5e-324, -0.5, 3.5].flatMap((a) => specials.map((b) => [a, b]));
    for (const [a, b] of pairs) {
      const { packed } = await board.exchange(requestOf(a, b));
      const expected = [...Object.values(BINARY).map((f) => f(a, b)), ...Object.values(UNARY).map((f) => f(a))];
      expect(
        expected.map((_, slot) => doubleIn(packed, slot)),
        `${a} and ${b}`,
      ).toEqual(expected);
    }
  });

  run("operands at every exponent gap give Node's bits, from subnormal to nearly infinite", async () => {
    const { board } = await startEngine(name, { module: sweep });
    const core = await Core.instantiate(sweep);
    const hashes = (packed: Uint8Array) => Array.from({ length: 7 }, (_, slot) => bitsIn(packed, slot));
    for (const exponent of [1023n, 33n, 34n, 35n, 2046n]) {
      const { packed } = await board.exchange(requestOf(exponent));
      expect(hashes(packed), `exponent field ${exponent}`).toEqual(hashes(core.exchange(requestOf(exponent))));
    }
  });
});

describe.runIf(canRun("qemu-m7"))("firmware whose arithmetic would change the bits", () => {
  test("does not start on the M4F without the mended addition", async () => {
    const variables = { SOFT_DOUBLE_LDFLAGS: "" };
    await expect(startEngine("qemu-m4", { module: operations, variables })).rejects.toThrow(/arithmetic is not exact/);
  });

  test("does not start on the M7 with fused multiply-adds", async () => {
    const variables = { CFLAGS: "-ffp-contract=fast" };
    await expect(startEngine("qemu-m7", { module: operations, variables })).rejects.toThrow(/arithmetic is not exact/);
  });
});
