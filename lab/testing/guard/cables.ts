/** A mock receiver and a mock autopilot, with the guard between them. */
import { spawn } from "node:child_process";
import { once } from "node:events";
import { existsSync } from "node:fs";
import { join } from "node:path";
import { GuardFilter } from "../../../host/guard/filter.js";
import { guardBlocks } from "../../../host/guard/settings.js";
import { packageFile } from "../../../host/package/files.js";
import { run } from "../firmware/programs.js";

const STEP_MS = 2;

/** One way of a UART's line. What is sent at another rate than its listener's comes out as noise. */
class Wire {
  #queue = [];
  #credit = 0;
  idleAtMs = 0;

  send(bytes, baud) {
    if (bytes.length > 0) this.#queue.push({ bytes, baud });
  }

  get waitingMs() {
    return this.#queue.reduce((sum, { bytes, baud }) => sum + (10_000 * bytes.length) / baud, 0);
  }

  take(nowMs, listenerBaud) {
    const [next] = this.#queue;
    if (!next) return ((this.idleAtMs = nowMs), Buffer.alloc(0));
    this.#credit = (this.#credit % 1) + (STEP_MS * next.baud) / 10_000;
    const bytes = next.bytes.subarray(0, Math.floor(this.#credit));
    next.bytes = next.bytes.subarray(bytes.length);
    if (next.bytes.length === 0) this.#queue.shift();
    return next.baud === listenerBaud ? bytes : bytes.map((byte, index) => 31 * byte + 7 * index + nowMs);
  }
}

/** In simulated time, with lines that have baud rates. `heard` is all that the guard has sent to the autopilot. */
export async function simulatedCable(receiver, autopilot, options = {}) {
  const blocks = await guardBlocks({ output: "ubx", receiver: "mock", ...options });
  const [fromReceiver, toReceiver, fromAutopilot, toAutopilot] = Array.from({ length: 4 }, () => new Wire());
  const cable = { nowMs: 0, heard: [], commands: [], resetGuard, runFor };
  const clock = {
    ...{ maxAgeMs: 250, nowMs: () => cable.nowMs, busyMs: () => cable.nowMs - fromReceiver.idleAtMs },
    startMs: () => cable.nowMs + toAutopilot.waitingMs,
  };
  let unread;

  function resetGuard() {
    [cable.guard, unread] = [new GuardFilter(blocks, clock), []];
    cable.guard.onCommand = (bytes) => {
      cable.commands.push(bytes);
      toReceiver.send(bytes, cable.guard.cable.receiverBaud);
    };
  }

  /** True as soon as `isOver` is. */
  function runFor(ms, isOver = () => false) {
    for (const endMs = cable.nowMs + ms; cable.nowMs < endMs && !isOver(); cable.nowMs += STEP_MS) {
      const { nowMs, guard } = cable;
      fromReceiver.send(receiver.step(nowMs, toReceiver.take(nowMs, receiver.baud)), receiver.baud);
      fromAutopilot.send(autopilot.step(nowMs, toAutopilot.take(nowMs, autopilot.baud)), autopilot.baud);
      for (const bytes of guard.reportsOf(fromReceiver.take(nowMs, guard.cable.receiverBaud))) {
        cable.heard.push(bytes);
        toAutopilot.send(bytes, guard.cable.autopilotBaud);
      }
      unread.push(fromAutopilot.take(nowMs, guard.cable.autopilotBaud));
      if (guard.cable.isListening) guard.pushBase(Buffer.concat(unread.splice(0)));
    }
    return isOver();
  }

  resetGuard();
  return cable;
}

/** Runs a mock in real time, on the two ways of a stream, until the test ends. It gives the mock's time. */
export function connect(mock, [from, to = from], onTestFinished) {
  const [startMs, unread] = [performance.now(), []];
  from.on("data", (bytes) => unread.push(bytes));
  to.on("error", () => undefined);
  const nowMs = () => performance.now() - startMs;
  const timer = setInterval(() => to.write(mock.step(nowMs(), Buffer.concat(unread.splice(0)))), 5);
  onTestFinished(() => clearInterval(timer));
  return nowMs;
}

/** A serial device: its path, and the process whose standard input and output are its far end. */
export async function openPty(folder, onTestFinished) {
  const program = join(folder, "pty");
  if (!existsSync(program)) run("cc", [packageFile("lab/testing/guard/pty.c"), "-o", program]);
  const child = spawn(program);
  onTestFinished(() => void child.kill());
  return { path: String((await once(child.stderr, "data"))[0]), child };
}
