import { exceptions, spanOf } from "./abi/blocks";
import { ABI_VERSION, Block, EXCEPTIONS_HEAD_BYTES, Operation } from "./abi/generated";
import { perform } from "./operations";

export function abiVersion(): i32 {
  return ABI_VERSION;
}

/** The part of the page that is used, from address 0, when there are no exceptions. Each adds EXCEPTION_BYTES. */
export function memoryBytes(): usize {
  return changetype<usize>(exceptions()) + EXCEPTIONS_HEAD_BYTES;
}

export function blockOffset(block: Block): usize {
  return spanOf(block).offset;
}

/** The bytes that are in use now. */
export function blockLength(block: Block): i32 {
  return spanOf(block).length;
}

export function blockCapacity(block: Block): i32 {
  return spanOf(block).capacity;
}

/** Returns an Event. */
export function run(operation: Operation): i32 {
  return perform(operation);
}
