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
const TIMED = '"$@" >/dev/null; code=$?; times; exit $code';

/** Throws if the command ends otherwise than with `exitCode`. Its standard output is thrown away. */
export function costOf(command: readonly string[], exitCode = 0): Cost {
  const started = performance.now();
  const { status, stdout, stderr } = spawnSync("sh", ["-c", TIMED, "sh", ...command], { encoding: "utf8" });
  const wallS = (performance.now() - started) / 1000;
  if (status !== exitCode) throw new Error(`${command.join(" ")} failed: ${stderr}`);
  const times = [...stdout.matchAll(/(\d+)m([\d.]+)s/g)].map(
    ([, minutes, seconds]) => 60 * Number(minutes) + Number(seconds),
  );
  return { wallS, cpuS: times[2] + times[3], stderr };
}

/** Linux keeps a process's peak across exec, so `maxRSS` could be this program's; VmHWM is the child's own. */
const PEAK_REPORTER = `
  import { existsSync, readFileSync } from "node:fs";
  const status = "/proc/self/status";
  const own = () => /VmHWM:\\s*(\\d+)/.exec(readFileSync(status, "utf8"))[1];
  process.on("exit", () => console.error("peak", existsSync(status) ? own() : process.resourceUsage().maxRSS));`;

/** With the command's peak memory. */
export function costOfAraim(args: string[], nodeOptions: string[] = [], exitCode = 0): Cost & { peakBytes: number } {
  const reporter = ["--import", `data:text/javascript,${encodeURIComponent(PEAK_REPORTER)}`];
  const cost = costOf([process.execPath, ...nodeOptions, ...reporter, ARAIM, ...args], exitCode);
  return { ...cost, peakBytes: 1024 * Number(/peak (\d+)/.exec(cost.stderr)?.[1]) };
}

export async function inScratchFolder(work: (folder: string) => Promise<void>): Promise<void> {
  const folder = mkdtempSync(join(tmpdir(), "araim-bench-"));
  try {
    await work(folder);
  } finally {
    rmSync(folder, { recursive: true, force: true });
  }
}
