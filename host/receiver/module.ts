import { readFileSync } from "node:fs";
import { checkAnswer, checkDigest } from "../core/seal.js";
import { packageFile } from "../package/files.js";
import { LocalPort } from "./port.js";

let compiled: WebAssembly.Module | undefined;

/** The bytes of the shipped receiver.wasm. */
export function readReceiverModule(): Uint8Array<ArrayBuffer> {
  return readFileSync(packageFile("build/receiver.wasm"));
}

/** The instance that answers the known request has then heard it, and is let go. */
function provenModule(): WebAssembly.Module {
  const bytes = readReceiverModule();
  checkDigest("receiver.wasm", bytes);
  const module = new WebAssembly.Module(bytes);
  checkAnswer("receiver.wasm", module, new WebAssembly.Instance(module));
  return module;
}

/** A new instance of the shipped module in this process. */
export function openLocalPort(): LocalPort {
  return new LocalPort((compiled ??= provenModule()));
}
