/** Lets a command finish with what it has after Ctrl-C or a hang-up, or when its output fails or is no longer read. */
import { constants } from "node:os";
import { deliver, whenOutputCloses } from "./output.js";

const SIGNALS = ["SIGINT", "SIGTERM", "SIGHUP"] as const;
/** npm passes Ctrl-C on to a command that has had it already. */
const ECHO_MS = 500;
const EXIT_CODE_BEFORE_SIGNALS = 128;
const LAST_READ_MS = 200;

export class Interruption {
  private readonly controller = new AbortController();
  readonly signal = this.controller.signal;
  private caught: { name: NodeJS.Signals; atMs: number } | undefined;
  private isWatching = false;
  private outlivesReader = false;

  constructor() {
    whenOutputCloses((hasFailed) => {
      if (hasFailed || this.outlivesReader) this.controller.abort();
      return this.signal.aborted;
    });
  }

  /** Call this once there is something to lose. Until then, and the second time, Ctrl-C ends the command at once. */
  watchSignals(): void {
    if (this.isWatching) return;
    this.isWatching = true;
    for (const name of SIGNALS) process.on(name, this.onSignal);
  }

  /** Without this, `| head` ends the command quietly. */
  watchOutput(): void {
    this.outlivesReader = true;
  }

  /** Call this last. The exit code then says what a shell would have said of the signal. */
  async end(): Promise<void> {
    const { caught } = this;
    if (caught) await deliver("");
    else this.stopWatching();
    if (!this.signal.aborted) return;
    if (caught) process.exitCode ??= EXIT_CODE_BEFORE_SIGNALS + constants.signals[caught.name];
    process.stdin.destroy();
    // The read of a silent device cannot be called off, and only a signal ends a process that is in one.
    setTimeout(() => (caught ? this.dieOf(caught.name) : process.exit()), LAST_READ_MS).unref();
  }

  private readonly onSignal = (name: NodeJS.Signals): void => {
    this.caught ??= { name, atMs: performance.now() };
    if (performance.now() - this.caught.atMs > ECHO_MS) return this.dieOf(name);
    this.controller.abort();
  };

  private stopWatching(): void {
    for (const name of SIGNALS) process.off(name, this.onSignal);
  }

  private dieOf(name: NodeJS.Signals): void {
    this.stopWatching();
    process.kill(process.pid, name);
  }
}
