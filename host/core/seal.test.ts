import { crc32 as zlibCrc32 } from "node:zlib";
import { describe, expect, test } from "vitest";
import { knownExchange } from "../abi/seal/known.js";
import { instanceOf, sealed } from "../abi/seal/sections.js";
import { readModule } from "../engines/node.js";
import { readReceiverModule } from "../receiver/port.js";
import { Random } from "../simulate/random.js";
import { Core } from "./core.js";
import { RequestView, STATUS_NAMES, VERSION } from "./generated.js";
import { checkAnswer, checkDigest, closeSeal, crc32, decodeSeal, sealBytesOf } from "./seal.js";

const MODULES = { "araim.wasm": readModule(), "receiver.wasm": readReceiverModule() };

function flipped(module: Uint8Array, bit: number) {
  const copy = Uint8Array.from(module);
  copy[bit >> 3] ^= 1 << (bit & 7);
  return copy;
}

/** Without its last section: the id, two bytes of length, and the name. */
const unsealed = (module: Uint8Array) => module.subarray(0, module.length - sealBytesOf(module).length - 9);

describe.each(Object.entries(MODULES))("%s", (name, module) => {
  test("has zlib's CRC", () => {
    expect(crc32(module)).toBe(zlibCrc32(module));
  });

  test("is refused with any one of 500 bits flipped, or cut short", () => {
    const random = new Random(22);
    const bits = Array.from({ length: 500 }, () => Math.floor(random.uniform() * 8 * module.length));
    const damaged = [...bits.map((bit) => flipped(module, bit)), unsealed(module), module.subarray(0, 8)];
    for (const each of damaged) expect(() => checkDigest(name, each)).toThrow(`${name} fails its self-test`);
    checkDigest(name, module);
  });

  test("is refused if its digest is right and its answer is not", () => {
    const compiled = new WebAssembly.Module(closeSeal(flipped(module, 8 * (module.length - 8))));
    expect(() => checkAnswer(name, compiled, new WebAssembly.Instance(compiled))).toThrow(/wrong answer/);
  });
});

test("the monitor's known request is answered with levels, and the front end's with satellites", async () => {
  const answerTo = (module: Uint8Array) => {
    const { steps, answerOffset } = decodeSeal(sealBytesOf(module));
    const { memory, solve, run } = instanceOf(module).exports;
    for (const { offset, bytes, call } of steps) {
      new Uint8Array(memory.buffer).set(bytes, offset);
      if (call !== undefined) (solve ?? run)(call);
    }
    return new DataView(memory.buffer, answerOffset);
  };
  expect(STATUS_NAMES[answerTo(readModule()).getUint8(0)]).toBe("ok");
  expect(new RequestView(answerTo(readReceiverModule()), 0).satelliteCount).toBe(2);
});

describe("the binding", () => {
  const module = readModule();
  const damaged = flipped(module, 8 * 20_000);

  test("refuses a damaged module, as bytes, a buffer or a response", async () => {
    expect(() => Core.instantiateSync(damaged)).toThrow(/self-test/);
    await expect(Core.instantiate(damaged.buffer)).rejects.toThrow(/self-test/);
    await expect(Core.instantiate(Promise.resolve(new Response(damaged)))).rejects.toThrow(/self-test/);
    expect(await Core.instantiate(new Response(module))).toBeInstanceOf(Core);
  });

  test("names the version of a module that it refuses, and takes a later patch", async () => {
    const of = async (version: string) => sealed(unsealed(module), await knownExchange(module), version);
    const [other, patch] = [await of("9.1.0"), await of(VERSION.replace(/\d+$/, "99"))];
    expect(() => Core.instantiateSync(other)).toThrow(`araim.wasm is of araim 9.1.0, and this is araim ${VERSION}`);
    expect(() => Core.instantiateSync(new WebAssembly.Module(unsealed(module)))).toThrow(/of no version/);
    expect(Core.instantiateSync(patch)).toBeInstanceOf(Core);
  });

  test("leaves nothing of the known request in its blocks", () => {
    const core = Core.instantiateSync(module);
    expect(STATUS_NAMES[core.resultBlock.status]).toBe("invalid");
    core.run();
    expect(STATUS_NAMES[core.resultBlock.status]).toBe("invalid");
  });
});
