import { setFlagsFromString } from "node:v8";

/** V8's defaults suit a server. These change no result, and only the command line sets them: never the library. */
const STREAMING_FLAGS = [
  // Records outlive the first small collections, so V8 would put all later ones in the old generation: twice the memory.
  "--no-allocation-site-pretenuring",
  // A station day is over before the compiler has caught up with its usual, far larger, units.
  "--max-inlined-bytecode-size-cumulative=100",
  "--no-turbo-loop-peeling",
  "--no-wasm-loop-peeling",
  "--no-wasm-loop-unrolling",
  // Few objects survive, so waking other threads costs more than it saves, and they are busy compiling.
  "--no-parallel-scavenge",
  // The heap is small, so a full collection at once is cheaper than one in steps.
  "--no-incremental-marking",
];

/** Code that is barely hot is not worth compiling. Later versions of Node have no such flag, and would complain of it. */
const NODE_20_FLAG = "--interrupt-budget=250000";

export function tuneV8ForStreaming(): void {
  for (const flag of STREAMING_FLAGS) setFlagsFromString(flag);
  if (process.versions.node.startsWith("20.")) setFlagsFromString(NODE_20_FLAG);
}
