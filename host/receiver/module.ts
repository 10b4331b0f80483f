import { readFileSync } from "node:fs";
import { packageFile } from "../package/files.js";
import { LocalPort } from "./port.js";

let compiled: WebAssembly.Module | undefined;

/** The bytes of the shipped receiver.wasm. */
export function readReceiverModule(): Uint8Array<ArrayBuffer> {
  return readFileSync(packageFile("build/receiver.wasm"));
}

/** A new instance of the shipped module in this process. */
export function openLocalPort(): LocalPort {
  return new LocalPort((compiled ??= new WebAssembly.Module(readReceiverModule())));
}
