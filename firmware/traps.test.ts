import { describe, expect, test } from "vitest";
import { ABI_VERSION, REASON_NAMES, ResultView, STATUS_NAMES } from "../host/core/generated.js";
import { canRun, startEngine, THOROUGH } from "../lab/testing/engines/boards.js";
import { bitsIn, input, moduleOf, output, requestOf } from "../lab/testing/firmware/modules.js";

const PAGE = 65536;
const POINTER = `(i32.load ${input(1)})`;
const ACTIONS = {
  nothing: "",
  unreachable: "(unreachable)",
  inCallee: `(drop (call $fails)) (loop $forever (br $forever))`,
  divide: `(i32.store ${output(1)} (i32.div_u (i32.const 1) ${POINTER}))`,
  convert: `(i32.store ${output(1)} (i32.trunc_f64_s (f64.load ${input(1)})))`,
  load: `(f64.store ${output(1)} (f64.load ${POINTER}))`,
  store: `(f64.store ${POINTER} (f64.const 1))`,
  storeField: `(i64.store offset=200 ${POINTER} (i64.const 1))`,
  storeElement: `(i32.store8 offset=60000 ${POINTER} (i32.const 1))`,
  storeConstant: `(i32.store (i32.const ${PAGE}) (i32.const 1))`,
};
type Action = keyof typeof ACTIONS;

/** Reports a byte of its data, and spoils that byte for as long as it is doing what slot 0 asks for. */
const module = moduleOf(
  `(i64.store ${output(0)} (i64.load8_u (i32.const 16)))
   (i32.store8 (i32.const 16) (i32.const 0))
   ${Object.values(ACTIONS)
     .map((action, code) => `(if (i32.eq (i32.load ${input(0)}) (i32.const ${code})) (then ${action}))`)
     .join("\n")}
   (i32.store8 (i32.const 16) (i32.const 42))`,
  { fields: '(data (i32.const 16) "\\2a") (func $fails (result i32) (unreachable))' },
);

const TRAPS: [Action, number | bigint][] = [
  ["unreachable", 0n],
  ["inCallee", 0n],
  ["divide", 0n],
  ["convert", NaN],
  ["convert", 2 ** 31],
  ["load", BigInt(PAGE)],
  ["store", BigInt(PAGE - 4)],
  ["store", BigInt(PAGE + 16)],
  ["store", 2n ** 32n - 8n],
  ["storeField", BigInt(PAGE - 200)],
  ["storeField", 2n ** 32n - 200n],
  ["storeElement", BigInt(PAGE - 60000)],
  ["storeElement", 2n ** 32n - 60000n],
  ["storeConstant", 0n],
];

const ask = (action: Action, operand: number | bigint) =>
  requestOf(BigInt(Object.keys(ACTIONS).indexOf(action)), operand);

function verdictOf(packed: Uint8Array) {
  const view = new ResultView(new DataView(Uint8Array.from(packed).buffer), 0);
  const { vplM, hplM, emtM, sigmaAccM } = view.levels;
  return [STATUS_NAMES[view.status], REASON_NAMES[view.reason], view.hasPosition, vplM, hplM, emtM, sigmaAccM];
}

const BUILDS = [{ PORT: "wasm2c" }, { CFLAGS: "-ffreestanding" }, { PORT: "wasm2c-checked" }];

describe.each(THOROUGH ? ["native", "qemu-m7"] : ["native"])("on %s", (name) => {
  test.runIf(canRun(name)).each(THOROUGH ? BUILDS : BUILDS.slice(0, 2))(
    "with %j, a trap or an access beyond the page makes the epoch unavailable, and the next has fresh memory",
    async (variables) => {
      const { board } = await startEngine(name, { module, variables });
      for (const [action, operand] of TRAPS) {
        const { packed } = await board.exchange(ask(action, operand));
        const expected = ["unavailable", "runtimeTrap", 0, Infinity, Infinity, Infinity, Infinity];
        expect(verdictOf(packed), `${action} ${operand}`).toEqual(expected);
        expect(bitsIn((await board.exchange(ask("nothing", 0n))).packed, 0)).toBe(42n);
      }
    },
  );
});

if (THOROUGH) {
  describe.runIf(canRun("native"))("the library", () => {
    test("lets the checked port reach the page's very last bytes", async () => {
      const { board } = await startEngine("native", { module, variables: { PORT: "wasm2c-checked" } });
      await board.exchange(ask("store", BigInt(PAGE - 8)));
      expect(bitsIn((await board.exchange(ask("load", BigInt(PAGE - 8)))).packed, 1)).toBe(0x3ff0000000000000n);
    });

    test.each([
      ["of another ABI version", { abiVersion: ABI_VERSION + 1 }],
      ["whose result would lie beyond the page", { resultAt: PAGE - 8 }],
    ])("refuses a module %s", async (_, settings) => {
      await expect(startEngine("native", { module: moduleOf("", settings) })).rejects.toThrow(/not of one version/);
    });
  });
}
