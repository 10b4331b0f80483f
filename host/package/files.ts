import { existsSync, readFileSync } from "node:fs";
import { fileURLToPath } from "node:url";

// This file runs from host/package/ under the tests, and else from build/host/package/ or the bundle in build/bin/.
const ROOT = new URL(
  existsSync(new URL("../../package.json", import.meta.url)) ? "../../" : "../../../",
  import.meta.url,
);

/** The absolute path of a file of this package, such as "build/araim.wasm". */
export function packageFile(path: string): string {
  return fileURLToPath(new URL(path, ROOT));
}

export function packageVersion(): string {
  return (JSON.parse(readFileSync(packageFile("package.json"), "utf8")) as { version: string }).version;
}
