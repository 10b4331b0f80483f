/** The packed form of a block, as it crosses a link: the head, then the used entries of each array, with no gaps. */
import { REQUEST_LAYOUT, RequestView, RESULT_LAYOUT, ResultView } from "./generated.js";
import type { RequestPlan } from "./plan.js";
import { readResult } from "./read-result.js";
import type { Request } from "./request.js";
import type { Result } from "./result.js";
import { writeRequest } from "./write-request.js";

type Layout = typeof REQUEST_LAYOUT;

/** Offset and length of each used part. A count beyond the capacity is for the core to refuse, so it is clipped. */
function usedParts(head: Uint8Array, { sections }: Layout): [number, number][] {
  const arrays = sections.map(({ offset, stride, capacity, countOffset }): [number, number] => {
    const count = head[countOffset] | (head[countOffset + 1] << 8);
    return [offset, stride * Math.min(count, capacity)];
  });
  return [[0, sections[0].offset], ...arrays];
}

function totalLength(parts: [number, number][]): number {
  return parts.reduce((sum, [, length]) => sum + length, 0);
}

export function packBlock(block: Uint8Array, layout: Layout): Uint8Array {
  const parts = usedParts(block, layout);
  const packed = new Uint8Array(totalLength(parts));
  let at = 0;
  for (const [offset, length] of parts) {
    packed.set(block.subarray(offset, offset + length), at);
    at += length;
  }
  return packed;
}

export function unpackBlock(packed: Uint8Array, block: Uint8Array, layout: Layout): void {
  const parts = usedParts(packed, layout);
  if (packed.length !== totalLength(parts)) {
    throw new RangeError(`a packed block has ${packed.length} bytes where its counts call for ${totalLength(parts)}`);
  }
  let at = 0;
  for (const [offset, length] of parts) {
    block.set(packed.subarray(at, at + length), offset);
    at += length;
  }
}

/** Throws MalformedRequest for what the block cannot express. */
export function encodeRequest(request: Request): { packed: Uint8Array; plan: RequestPlan } {
  const block = new Uint8Array(REQUEST_LAYOUT.bytes);
  const plan = writeRequest(new RequestView(new DataView(block.buffer), 0), request);
  return { packed: packBlock(block, REQUEST_LAYOUT), plan };
}

export function decodeResult(packed: Uint8Array, plan: RequestPlan): Result {
  const block = new Uint8Array(RESULT_LAYOUT.bytes);
  unpackBlock(packed, block, RESULT_LAYOUT);
  return readResult(new ResultView(new DataView(block.buffer), 0), plan);
}
