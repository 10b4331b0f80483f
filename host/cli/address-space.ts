/** V8 reserves 10 GB of addresses for each WASM instance, in place of bounds checks. `ulimit -v` forbids that. */
import { readFileSync } from "node:fs";

const CHECK_BOUNDS = "--disable-wasm-trap-handler";

export function lacksAddressSpace(): boolean {
  if (process.platform !== "linux" || `${process.execArgv} ${process.env.NODE_OPTIONS}`.includes(CHECK_BOUNDS)) {
    return false;
  }
  try {
    return /^Max address space +\d/m.test(readFileSync("/proc/self/limits", "latin1"));
  } catch {
    return false;
  }
}

/** Node takes the option only as it starts, so the command runs in a child, whose ending becomes ours. */
export async function runWithBoundsChecks(): Promise<void> {
  const { spawn } = await import("node:child_process");
  const child = spawn(process.execPath, [CHECK_BOUNDS, ...process.execArgv, ...process.argv.slice(1)], {
    stdio: "inherit",
  });
  for (const name of ["SIGINT", "SIGTERM", "SIGHUP"] as const) process.on(name, () => child.kill(name));
  child.on("exit", (code, signal) => {
    if (signal) process.removeAllListeners(signal).kill(process.pid, signal);
    process.exitCode = code ?? 1;
  });
}

/** Empty for any other failure. */
export function addressSpaceRemedy(message: string): string {
  const isOfWasm = /WebAssembly.*(Out of|could not allocate) memory/.test(message);
  return isOfWasm ? `; raise the limit on memory, or set NODE_OPTIONS=${CHECK_BOUNDS}` : "";
}
