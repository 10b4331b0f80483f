import { readFile } from "node:fs/promises";
import type { Command } from "commander";
import { closeSeal, endsInSealOf } from "../core/seal.js";
import { readModule } from "../engines/node.js";
import { InputError } from "../input/errors.js";
import { fileError } from "../input/files.js";
import { writeOwnFiles } from "../input/whole-file.js";
import { sha256 } from "../package/hash.js";
import { readReceiverModule } from "../receiver/port.js";

const COMPILED = { mark: "\0aot", name: "a compiled module" };

async function sealed(path: string): Promise<[string, Uint8Array]> {
  const file = await readFile(path).catch((error) => Promise.reject(fileError(path, error)));
  const source = [readModule(), readReceiverModule()].find((module) => endsInSealOf(file, module));
  if (!source || file.indexOf(COMPILED.mark) !== 0) {
    const problem = "is not fresh from wamrc --emit-custom-sections=araim, on this araim's araim.wasm or receiver.wasm";
    throw new InputError(path, undefined, problem);
  }
  return [path, closeSeal(file, Buffer.from(sha256(source), "hex"))];
}

export function register(program: Command): void {
  program
    .command("seal")
    .description("give a module that wamrc has compiled the digest that the C library checks")
    .argument("<files...>", "each is changed in place")
    .action(async (paths: string[]) =>
      writeOwnFiles(Object.fromEntries(await Promise.all(paths.map(sealed))), COMPILED),
    );
}
