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

function stopAll(): Promise<unknown> {
  return Promise.all([...running].map((child) => child.stop()));
}

/** Leaves the signal to the program's own handler if it has one, and otherwise dies of it once the children have. */
function onSignal(signal: NodeJS.Signals): void {
  if (process.listenerCount(signal) > 1) return;
  // Whoever waits on a child must not take its end for a failure.
  for (const child of running) child.process.removeAllListeners("close").once("close", () => forget(child, signal));
  void stopAll();
}

function forget(child: Child, thenDieOf?: NodeJS.Signals): void {
  running.delete(child);
  if (running.size > 0) return;
  process.off("exit", stopAll);
  for (const signal of ENDING_SIGNALS) process.off(signal, onSignal);
  if (thenDieOf) process.kill(process.pid, thenDieOf);
}

function watch(child: Child): void {
  running.add(child);
  if (running.size > 1) return;
  process.on("exit", stopAll);
  for (const signal of ENDING_SIGNALS) process.prependListener(signal, onSignal);
}

export function startChild(command: string, args: string[]): Child {
  // On Linux the kernel can also cover the deaths that no handler sees, such as SIGKILL.
  const started = isInstalled("setpriv")
    ? spawn("setpriv", ["--pdeathsig", "KILL", "--", command, ...args])
    : spawn(command, args);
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
      started.kill("SIGKILL");
      await child.ended;
    },
  };
  watch(child);
  return child;
}
