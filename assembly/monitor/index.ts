import { ABI_VERSION } from "./abi/generated";
import { MATRIX_ROOM_BYTES, matrixRoom, request, result } from "./abi/memory";

export function abiVersion(): i32 {
  return ABI_VERSION;
}

/** The part of the page that is used, from address 0. A board gives the module no more RAM than that. */
export function memoryBytes(): usize {
  return matrixRoom() + MATRIX_ROOM_BYTES;
}

export function requestOffset(): usize {
  return changetype<usize>(request);
}

export function resultOffset(): usize {
  return changetype<usize>(result);
}

export { solve } from "./epoch";
