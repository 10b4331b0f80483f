import { spawnSync } from "node:child_process";
import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { afterAll } from "vitest";
import { packageFile } from "../../host/package/files.js";

export const ARAIM = packageFile("build/bin/araim.js");

/** Runs the built command line from the project's root. */
export function araim(args: string[], input?: string | Uint8Array) {
  const options = { cwd: packageFile("."), input, encoding: "utf8", maxBuffer: 2 ** 30 } as const;
  const { status, stdout, stderr } = spawnSync(process.execPath, [ARAIM, ...args], options);
  return { status, stdout, stderr };
}

export function jsonLines(text: string) {
  return text
    .split("\n")
    .filter((line) => line !== "")
    .map((line) => JSON.parse(line));
}

/** A folder that is removed after the file's tests. Call it at the top level of a test file. */
export function scratchFolder() {
  const folder = mkdtempSync(join(tmpdir(), "araim-"));
  afterAll(() => rmSync(folder, { recursive: true, force: true }));
  return folder;
}
