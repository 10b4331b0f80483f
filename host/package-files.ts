import { existsSync } from "node:fs";
import { fileURLToPath } from "node:url";

// This file runs from host/ under the tests, and from build/host/ otherwise.
const ROOT = new URL(existsSync(new URL("../package.json", import.meta.url)) ? "../" : "../../", import.meta.url);

/** The absolute path of a file of this package, such as "build/araim.wasm". */
export function packageFile(path: string): string {
  return fileURLToPath(new URL(path, ROOT));
}
