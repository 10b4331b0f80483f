/** Tests that need recordings or tools skip where those are absent, unless ARAIM_NO_SKIP is set, as in CI. */
import { spawnSync } from "node:child_process";
import { existsSync } from "node:fs";
import { join, resolve } from "node:path";
import { packageFile } from "../../host/package/files.js";

function skipUnless(present: boolean, what: string): boolean {
  if (present) return true;
  if (process.env.ARAIM_NO_SKIP) throw new Error(`${what}, and ARAIM_NO_SKIP forbids skipping`);
  process.stderr.write(`SKIPPED: ${what}\n`);
  return false;
}

const RECORDINGS = resolve(process.env.ARAIM_RECORDINGS ?? packageFile("../shared/recordings"));
const VECTORS = resolve(process.env.ARAIM_VECTORS ?? packageFile("../shared/vectors"));

export const recordingPath = (path: string) => join(RECORDINGS, path);
export const vectorPath = (name: string) => join(VECTORS, name);

export function hasRecordings() {
  return skipUnless(existsSync(recordingPath("manifest.json")), `no recordings in ${RECORDINGS} (ARAIM_RECORDINGS)`);
}

export function hasVectors() {
  return skipUnless(existsSync(vectorPath("paper.jsonl")), `no vectors in ${VECTORS} (ARAIM_VECTORS)`);
}

/** `debianPackage` is named in the notice. */
export function hasTool(command: string, debianPackage: string) {
  const found = spawnSync("sh", ["-c", 'command -v "$0"', command]).status === 0;
  return skipUnless(found, `${command} is not installed (Debian: ${debianPackage})`);
}
