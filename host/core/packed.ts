/** The packed form of a block, as it crosses a link: the head, then the used entries of each array, with no gaps. */
import { REQUEST_LAYOUT, RequestView, RESULT_LAYOUT, ResultView } from "./generated.js";
import type { Request } from "./request.js";
import { readResult, type Result } from "./result.js";
import { writeRequest, type RequestPlan } from "./write-request.js";

type Layout = typeof REQUEST_LAYOUT;
type Section = Layout["sections"][number];

/** A count beyond the capacity is for the core to refuse, so it is clipped. */
function usedBytes(head: Uint8Array, { stride, capacity, countOffset }: Section): number {
  return stride * Math.min(head[countOffset] | (head[countOffset + 1] << 8), capacity);
}

function packedLength(head: Uint8Array, { sections }: Layout): number {
  return sections.reduce((sum, section) => sum + usedBytes(head, section), sections[0].offset);
}

export function packBlock(block: Uint8Array, layout: Layout): Uint8Array {
  const packed = new Uint8Array(packedLength(block, layout));
  let at = layout.sections[0].offset;
  packed.set(block.subarray(0, at));
  for (const section of layout.sections) {
    const length = usedBytes(block, section);
    if (length > 0) packed.set(block.subarray(section.offset, section.offset + length), at);
    at += length;
  }
  return packed;
}

export function unpackBlock(packed: Uint8Array, block: Uint8Array, layout: Layout): void {
  const expected = packedLength(packed, layout);
  if (packed.length !== expected) {
    throw new RangeError(`a packed block has ${packed.length} bytes where its counts call for ${expected}`);
  }
  let at = layout.sections[0].offset;
  block.set(packed.subarray(0, at));
  for (const section of layout.sections) {
    const length = usedBytes(packed, section);
    if (length > 0) block.set(packed.subarray(at, at + length), section.offset);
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
