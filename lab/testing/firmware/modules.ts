/** Small modules with the core's exports, which do what the real core never does. */
import loadWabt from "wabt";
import { sealed } from "../../../host/abi/seal/sections.js";
import { ABI_VERSION, REQUEST_LAYOUT } from "../../../host/core/generated.js";

const wabt = await loadWabt();
const REQUEST_AT = 1024;
const RESULT_AT = 16384;
/** Past the counts, in the heads of both blocks. */
const SLOTS_AT = 24;

/** WAT for the address of an 8-byte slot in the request, and in the result. */
export const input = (slot: number) => `(i32.const ${REQUEST_AT + SLOTS_AT + 8 * slot})`;
export const output = (slot: number) => `(i32.const ${RESULT_AT + SLOTS_AT + 8 * slot})`;

export function moduleOf(solveBody: string, { fields = "", abiVersion = ABI_VERSION, resultAt = RESULT_AT } = {}) {
  const text = `(module
    (memory (export "memory") 1 1)
    ${fields}
    (func (export "abiVersion") (result i32) (i32.const ${abiVersion}))
    (func (export "requestOffset") (result i32) (i32.const ${REQUEST_AT}))
    (func (export "resultOffset") (result i32) (i32.const ${resultAt}))
    (func (export "solve") (result i32) ${solveBody} (i32.const 0)))`;
  return sealed(wabt.parseWat("test.wat", text).toBinary({}).buffer);
}

/** A packed request with these slots: doubles, or the bits of a bigint. */
export function requestOf(...slots: (number | bigint)[]) {
  const packed = Buffer.alloc(REQUEST_LAYOUT.sections[0].offset);
  slots.forEach((value, slot) => {
    if (typeof value === "bigint") packed.writeBigUInt64LE(value, SLOTS_AT + 8 * slot);
    else packed.writeDoubleLE(value, SLOTS_AT + 8 * slot);
  });
  return packed;
}

export const bitsIn = (packed: Uint8Array, slot: number) => Buffer.from(packed).readBigUInt64LE(SLOTS_AT + 8 * slot);
