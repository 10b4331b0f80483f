/** Child processes that do not outlive this one. */
import { spawn, type ChildProcessWithoutNullStreams } from "node:child_process";
import { isInstalled } from "./tools.js";

const ENDING_SIGNALS = ["SIGINT", "SIGTERM", "SIGHUP"] as const;

export interface Child {
  process: ChildProcessWithoutNullStreams;
  /** How it ended, in words. */
  ended: Promise<string>;
  stop(): Promise<void>;
}

const running = new Set<Child>();
let dyingOf: NodeJS.Signals | undefined;

function stopAll(): void {
  for (const child of running) void child.stop();
}

/** Leaves the signal to the program's own handler if it has one, and otherwise dies of it once the children have. */
function onSignal(signal: NodeJS.Signals): void {
  if (process.listenerCount(signal) > 1) return;
  dyingOf = signal;
  stopAll();
}

function forget(child: Child): void {
  running.delete(child);
  if (running.size > 0) return;
  process.off("exit", stopAll);
  for (const signal of ENDING_SIGNALS) process.off(signal, onSignal);
  if (dyingOf) process.kill(process.pid, dyingOf);
}

function watch(child: Child): void {
  running.add(child);
  if (running.size > 1) return;
  process.on("exit", stopAll);
  for (const signal of ENDING_SIGNALS) process.prependListener(signal, onSignal);
}

function killGroup(leader: number): void {
  try {
    process.kill(-leader, "SIGKILL");
  } catch {
    // All of it has just ended.
  }
}

export function startChild(command: string, args: string[]): Child {
  // On Linux the kernel can also cover the deaths that no handler sees, such as SIGKILL.
  const [program, ...rest] = [
    ...(isInstalled("setpriv") ? ["setpriv", "--pdeathsig", "KILL", "--"] : []),
    command,
    ...args,
  ];
  // Detached, so that Ctrl-C reaches this process alone, and the child's end is not taken for a failure.
  const started = spawn(program, rest, { detached: true });
  const child: Child = {
    process: started,
    ended: new Promise((resolve) => {
      started.on("error", (error) => resolve(`could not be started: ${error.message}`));
      started.once("close", (code, signal) => {
        forget(child);
        resolve(signal ? `was ended by ${signal}` : `exited with code ${code}`);
      });
    }),
    stop: async () => {
      // Its whole group, since a shell may have started others.
      if (running.has(child) && started.pid !== undefined) killGroup(started.pid);
      await child.ended;
    },
  };
  watch(child);
  return child;
}
