import { readFileSync } from "node:fs";
import type { Socket } from "node:net";
import { basename } from "node:path";
import { setTimeout } from "node:timers/promises";
import { startChild, type Child } from "./child.js";
import type { Link } from "./link.js";
import type { Target } from "./targets.js";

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
