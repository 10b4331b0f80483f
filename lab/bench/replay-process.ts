/** Whole commands, start-up included. */
import { spawnSync } from "node:child_process";
import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { packageFile } from "../../host/package/files.js";

export const ARAIM = packageFile("build/bin/araim.js");

export interface Cost {
  wallS: number;
  /** User and system time of all its threads. */
  cpuS: number;
  stderr: string;
}

/** The shell's `times` ends with its children's user and system time. */
const TIMED = '"$@" >/dev/null || exit; times';

/** Throws if the command fails. Its standard output is thrown away. */
export function costOf(command: readonly string[]): Cost {
  const started = performance.now();
  const { status, stdout, stderr } = spawnSync("sh", ["-c", TIMED, "sh", ...command], { encoding: "utf8" });
  const wallS = (performance.now() - started) / 1000;
  if (status !== 0) throw new Error(`${command.join(" ")} failed: ${stderr}`);
  const times = [...stdout.matchAll(/(\d+)m([\d.]+)s/g)].map(
    ([, minutes, seconds]) => 60 * Number(minutes) + Number(seconds),
  );
  return { wallS, cpuS: times[2] + times[3], stderr };
}

export async function inScratchFolder(work: (folder: string) => Promise<void>): Promise<void> {
  const folder = mkdtempSync(join(tmpdir(), "araim-bench-"));
  try {
    await work(folder);
  } finally {
    rmSync(folder, { recursive: true, force: true });
  }
}
