/** Lines to firmware: a serial device, a socket, or the standard input and output of a process that does not outlive this one. */
import { spawn, type ChildProcessWithoutNullStreams } from "node:child_process";
import { readFileSync } from "node:fs";
import { connect, type Socket } from "node:net";
import { basename } from "node:path";
import { setTimeout } from "node:timers/promises";
import { EngineError } from "../../input/errors.js";
import { SERIAL_PREFIX } from "../engine.js";
import { isInstalled, type Target } from "./targets.js";

export const QEMU = "qemu-system-arm";

/** With `-icount shift=7` an instruction takes 128 ns, in which the boards' 25 MHz timer ticks 3.2 times. */
const ICOUNT_SHIFT = 7;
export const TICKS_PER_INSTRUCTION = 3.2;

const STDIO = "stdio,signal=off";
const KEPT_ERROR_CHARACTERS = 400;
/** For a command to end by itself, as one that writes a log or holds a connection would rather do. */
const GRACE_MS = 500;

/** In firmware/serial/line_semihosting.c. */
const SEMIHOSTING_MARK = "araim over semihosting";
const ENDING_SIGNALS = ["SIGINT", "SIGTERM", "SIGHUP"] as const;

/** It may lose or change bytes. */
export interface Link {
  /** Call once. `onFailure` says why no more bytes can come. */
  listen(onBytes: (bytes: Uint8Array) => void, onFailure: (problem: string) => void): void;
  write(bytes: Uint8Array): void;
  /** Of a serial device. What is written next waits for it. */
  setBaud?(baud: number): void;
  /** To the receiving side of the UART that answers, on an emulated board that has two. */
  writeBack?(bytes: Uint8Array): void;
  close(): Promise<void>;
}

export async function openSerialLink(path: string, baudRate: number): Promise<Link> {
  const failure = (problem: string): EngineError => new EngineError(`${SERIAL_PREFIX}${path}: ${problem}`);
  const { SerialPort } = await import("serialport").catch(() => {
    throw failure("the optional package serialport could not be loaded; run `npm install serialport`");
  });
  const port = new SerialPort({ path, baudRate, autoOpen: false });
  await new Promise<void>((resolve, reject) => {
    port.open((error) => (error ? reject(failure(error.message.replace(/^Error:? /, ""))) : resolve()));
  });
  return {
    listen: (onBytes, onFailure) => {
      port.on("data", onBytes);
      port.on("error", (error) => onFailure(error.message));
      port.on("close", () => onFailure("the device was disconnected"));
    },
    write: (bytes) => void port.write(bytes),
    setBaud: (baud) => {
      port.cork();
      port.update({ baudRate: baud }, (error) => (error ? port.emit("error", error) : port.uncork()));
    },
    close: () => new Promise((resolve) => (port.isOpen ? port.close(() => resolve()) : resolve())),
  };
}

/** A serial line behind a socket. What is written before it connects waits. */
export function openSocketLink(host: string, port: number): Link {
  const socket = connect({ host, port, noDelay: true });
  return {
    listen: (onBytes, onFailure) => {
      socket.on("data", onBytes);
      // With several addresses to try, the error has a code and no message.
      socket.on("error", (error: NodeJS.ErrnoException) => onFailure(error.message || `connect ${error.code}`));
      socket.on("close", () => onFailure("the connection was closed"));
    },
    write: (bytes) => void socket.write(bytes),
    close: async () => void socket.destroy(),
  };
}

interface Child {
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

function killGroup(leader: number): void {
  try {
    process.kill(-leader, "SIGKILL");
  } catch {
    // All of it has just ended.
  }
}

export function startChild(command: string, args: string[]): Child {
  // On Linux the kernel can also cover the deaths that no handler sees, such as SIGKILL.
  const guardian = isInstalled("setpriv") ? ["setpriv", "--pdeathsig", "KILL", "--"] : [];
  const [program, ...rest] = [...guardian, command, ...args];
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
  if (running.size === 0) {
    process.on("exit", stopAll);
    for (const signal of ENDING_SIGNALS) process.prependListener(signal, onSignal);
  }
  running.add(child);
  return child;
}

function lineArguments({ hasTwoUarts }: Target, image: string, uart: string): string[] {
  if (readFileSync(image).includes(SEMIHOSTING_MARK)) {
    return ["-semihosting-config", "enable=on,target=native", "-serial", "none"];
  }
  // A multiplexer buffers some bytes, which about doubles the rate. No byte is its escape.
  if (uart === STDIO && !hasTwoUarts)
    return ["-echr", "256", "-chardev", `${STDIO},mux=on,id=u`, "-serial", "chardev:u"];
  // Only one device may be "stdio", but the pipes that Node gives a child are sockets.
  const devices = hasTwoUarts ? [uart, "socket,fd=1"] : [uart];
  return devices.flatMap((device, index) => ["-chardev", `${device},id=u${index}`, "-serial", `chardev:u${index}`]);
}

/** The line is semihosting if the image asks for that, and else `uart`: a QEMU character device, such as "pty". */
export function qemuArguments(target: Target, image: string, uart = STDIO): string[] {
  return [
    ...["-machine", target.machine ?? target.board, "-kernel", image, "-icount", `shift=${ICOUNT_SHIFT}`],
    ...["-display", "none", "-monitor", "none", "-nic", "none", ...lineArguments(target, image, uart)],
  ];
}

/** Runs an image, with its standard input and output as the line. `image` is an absolute path. */
export function openProcessLink(target: Target, image: string, qemuOptions: string[] = []): Link {
  return target.emulated
    ? linkTo(startChild(QEMU, [...qemuArguments(target, image), ...qemuOptions]), QEMU)
    : linkTo(startChild(image, []), basename(image));
}

/** The same for a user's command, which the shell reads. */
export function openCommandLink(command: string): Link {
  const child = startChild("sh", ["-c", command]);
  return {
    ...linkTo(child, "the command"),
    close: async () => {
      child.process.stdin.end();
      await Promise.race([child.ended, setTimeout(GRACE_MS, undefined, { ref: false })]);
      await child.stop();
    },
  };
}

function linkTo({ process, ended, stop }: Child, name: string): Link {
  let complaints = "";
  process.stderr.on("data", (text: Buffer) => {
    complaints = (complaints + text.toString()).slice(0, KEPT_ERROR_CHARACTERS);
  });
  // A broken pipe means that the process has ended, which is reported with its cause.
  process.stdin.on("error", () => undefined);
  const firstComplaint = (): string | undefined => complaints.split("\n").find((line) => /^(?!.*warning:)./.test(line));
  return {
    listen: (onBytes, onFailure) => {
      process.stdout.on("data", onBytes);
      void ended.then((how) => onFailure([`${name} ${how}`, firstComplaint()].filter(Boolean).join(": ")));
    },
    write: (bytes) => void process.stdin.write(bytes),
    writeBack: (bytes) => void (process.stdout as Socket).write(bytes),
    close: stop,
  };
}
