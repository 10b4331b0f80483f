import { readFileSync } from "node:fs";
import { Core } from "../core/index.js";
import { packageFile } from "../package/files.js";
import type { Engine } from "./engine.js";

/** The bytes of the shipped araim.wasm. */
export function readModule(): Uint8Array {
  return readFileSync(packageFile("build/araim.wasm"));
}

/** An instance of the shipped module in this process. */
export async function loadCore(): Promise<Core> {
  return Core.instantiateSync(readModule());
}

export async function openNodeEngine(): Promise<Engine> {
  const core = await loadCore();
  return {
    name: "node",
    solve: async (request) => core.solve(request),
    exchange: async (packed) => ({ packed: core.exchange(packed) }),
    close: async () => undefined,
  };
}
