import { spawn, spawnSync } from "node:child_process";
import { once } from "node:events";
import { readdirSync, readFileSync, writeFileSync } from "node:fs";
import { createServer, type Socket } from "node:net";
import { join } from "node:path";
import { describe, expect, onTestFinished, test, vi } from "vitest";
import { packageFile } from "../../package/files.js";
import { hasRecordings, recordingPath } from "../../../lab/testing/availability.js";
import { ARAIM, araim, jsonLines, scratchFolder } from "../../../lab/testing/cli.js";
import { measuredEpoch } from "../../bench/skies.js";
import { loadCore } from "../node.js";
import { openEngine } from "../open.js";
import { canRun, imageOf, THOROUGH } from "../../../lab/testing/engines/boards.js";
import { QEMU, qemuArguments, startChild } from "./link.js";
import { TARGETS } from "./targets.js";

const folder = scratchFolder();
const CASES = `${readFileSync(packageFile("fixtures/vectors/paper.jsonl"), "utf8").split("\n", 3).join("\n")}\n`;
const inNode = jsonLines(araim(["solve"], CASES).stdout);

test.each([
  [
    { engine: "qemu" },
    /--engine qemu is unknown: choose node, native, qemu-m7, qemu-m4, qemu-f405, serial:DEVICE, exec:/,
  ],
  [{ engine: "exec: " }, /needs a command/],
  [{ engine: "tcp:localhost" }, /needs a host and a port/],
  [{ engine: "tcp:localhost:65536" }, /needs a host and a port/],
  [{ fill: true }, /--fill needs the --engine/],
  [{ engine: "serial:" }, /needs a device/],
  [{ image: "x.elf" }, /--image needs the native or a QEMU engine/],
  [{ engine: "native", baud: 9600 }, /--baud needs --engine serial:DEVICE/],
  [{ engine: "native", timeout: 0 }, /--timeout must be above 0/],
])("%o is wrong usage", async (options, message) => {
  await expect(openEngine(options)).rejects.toMatchObject({
    name: "UsageError",
    message: expect.stringMatching(message),
  });
});

test.each([
  [["--engine", "serial:x", "--baud", "fast"], 2, /--baud must be a whole number/],
  [["--engine", "qemu-m7", "--image", "absent.elf"], 1, /absent\.elf: /],
  [["--engine", "qemu-m7", "--image", "package.json"], 1, /package\.json: is not an ELF file for Arm/],
  [["--engine", "exec:echo no board here >&2; exit 4"], 1, /the command exited with code 4: no board here/],
  [["--engine", `serial:${join(folder, "absent")}`], 1, /serial:.*absent: /],
])("solve %j is refused in one line", (options, status, message) => {
  const run = araim(["solve", ...options], CASES);
  expect(run).toMatchObject({ status, stdout: "", stderr: expect.stringMatching(/^araim: .*\n$/) });
  expect(run.stderr).toMatch(message);
});

test("a second --engine is refused", () => {
  const run = araim(["solve", "--engine", "node", "--engine", "native"], CASES);
  expect(run).toMatchObject({ status: 2, stderr: expect.stringMatching(/solve takes one engine/) });
});

test("without the tools, the Debian packages that are missing are named", () => {
  const run = spawnSync(process.execPath, [ARAIM, "solve", "--engine", "qemu-m4"], {
    env: { PATH: folder },
    input: "",
  });
  expect(run.status).toBe(1);
  expect(String(run.stderr)).toMatch(/^araim: qemu-m4 needs these Debian packages: (make )?qemu-system-arm\n$/);
});

describe.runIf(canRun("native"))("with a C compiler", () => {
  test("make names the missing cross compiler and its library", () => {
    const run = spawnSync("make", ["-C", packageFile("firmware"), "CROSS=absent-"], { encoding: "utf8" });
    expect(run.stderr).toMatch(/needs these Debian packages: gcc-arm-none-eabi libnewlib-arm-none-eabi/);
  });

  test("a line that the core never sees is invalid on the firmware too, and the rest go on", () => {
    const input = CASES.replace('"id":"E05"', '"id":"?"');
    const run = araim(["solve", "--engine", "native", "--verify"], input);
    expect(jsonLines(run.stdout).map(({ status }) => status)).toEqual(["invalid", "ok", "ok"]);
    expect(run.stdout).toBe(araim(["solve"], input).stdout);
  });

  test("exec: runs any command, passes over what it prints first, and leaves none of its processes", async () => {
    const pidFile = join(folder, "sleeper");
    const engine = `exec:sleep 600 & echo $! > '${pidFile}'; echo booting; '${await imageOf("native")}'`;
    expect(jsonLines(araim(["solve", "--engine", engine, "--verify"], CASES).stdout)).toEqual(inNode);
    await vi.waitFor(() => expect(isRunning(Number(readFileSync(pidFile, "utf8")))).toBe(false), 10_000);
  });

  test("tcp: reaches firmware behind a socket, and says when that has closed", async () => {
    const image = await imageOf("native");
    let socket: Socket;
    const server = createServer((accepted) => {
      const firmware = spawn(image);
      (socket = accepted).on("close", () => firmware.kill()).pipe(firmware.stdin);
      firmware.stdout.pipe(socket);
    });
    await once(server.listen(0, "127.0.0.1"), "listening");
    onTestFinished(() => void server.close());
    const engine = await openEngine({ engine: `tcp:127.0.0.1:${server.address().port}`, verify: true });
    onTestFinished(() => engine.close());
    const request = measuredEpoch(12, 1);
    expect(await engine.solve(request)).toEqual((await loadCore()).solve(request));
    expect(engine.firmware).toMatchObject({ name: "native wasm2c", verified: 1 });
    socket.end();
    await expect(engine.solve(request)).rejects.toThrow(/^tcp:127.0.0.1:\d+: the connection was closed$/);
  });

  test("a failure ends solve even while its input stays open", async () => {
    const engine = `exec:dd bs=1 count=200 2>/dev/null | '${await imageOf("native")}'`;
    const command = spawn(process.execPath, [ARAIM, "solve", "--engine", engine]);
    onTestFinished(() => void command.kill("SIGKILL"));
    command.stdin.write(CASES);
    expect(await once(command, "exit")).toEqual([1, null]);
  });

  test("an image that ends at once is reported with what it said", () => {
    const image = join(folder, "my image");
    writeFileSync(image, "#!/bin/sh\necho no board here >&2\nexit 3\n", { mode: 0o755 });
    const run = araim(["solve", "--engine", "native", "--image", image], CASES);
    expect(run).toMatchObject({ status: 1, stderr: "araim: native: my image exited with code 3: no board here\n" });
  });
});

/** From Linux's /proc. Undefined where there is no such process. */
function statusOf(pid: number | string) {
  try {
    const [state, parent] = readFileSync(`/proc/${pid}/stat`, "utf8").replace(/.*\) /s, "").split(" ");
    return { state, parent: Number(parent) };
  } catch {
    return undefined;
  }
}

const isRunning = (pid: number) => (statusOf(pid)?.state ?? "Z") !== "Z";

const ENGINES = THOROUGH ? ["native", "qemu-m7", "qemu-m4"] : ["native", "qemu-m7"];

describe.each(ENGINES)("a replay on %s has Node's bytes", (engine) => {
  function expectSameReplay(files: string[], epochs: number, ...options: string[]) {
    const args = ["replay", ...files, "--format", "jsonl", "--epochs", `${epochs}`];
    const rows = jsonLines(araim([...args, "--engine", engine, "--verify", ...options]).stdout);
    expect(rows).toHaveLength(epochs);
    expect(rows.map((row) => ({ ...row, instructions: undefined }))).toEqual(jsonLines(araim(args).stdout));
  }

  test.runIf(canRun(engine))("for simulated epochs", () => {
    expectSameReplay(["fixtures/simulated/demo.obs", "fixtures/simulated/demo.nav"], 3);
  });

  if (engine !== "native" && !THOROUGH) return;
  test.runIf(canRun(engine))("with the front end on the board too", () => {
    expectSameReplay(["fixtures/simulated/demo.obs", "fixtures/simulated/demo.nav"], 10, "--front-end", "board");
  });

  test.runIf(canRun(engine) && hasRecordings())(
    "for six minutes of real ones, a real fault among them",
    { tags: "long" },
    () => {
      expectSameReplay(["moving-2021-265/SEPT265G.21O", "moving-2021-265/SEPT2650.21P"].map(recordingPath), 360);
    },
  );
});

describe.runIf(canRun("qemu-m7"))("under QEMU", { tags: "long" }, () => {
  test("each result gains its instruction count, and is otherwise Node's", () => {
    const run = araim(["solve", "--engine", "qemu-m7", "--verify"], CASES);
    expect(jsonLines(run.stdout)).toEqual(inNode.map((answer) => ({ ...answer, instructions: expect.any(Number) })));
  });

  test("serial: drives a board through a terminal device", async () => {
    const qemu = startChild(QEMU, qemuArguments(TARGETS["qemu-m7"], await imageOf("qemu-m7"), "pty"));
    onTestFinished(() => qemu.stop());
    const [announcement] = await once(qemu.process.stdout, "data");
    const device = /\/dev\/\S+/.exec(String(announcement))?.[0];
    const run = araim(
      ["solve", "--engine", `serial:${device}`, "--baud", "921600", "--timeout", "10", "--verify"],
      CASES,
    );
    expect(run.stderr).toBe("");
    expect(jsonLines(run.stdout)).toEqual(inNode);
  });

  /** A command that has answered one line and waits for more, and the process id of its emulator. */
  async function waitingCommand() {
    const command = spawn(process.execPath, [ARAIM, "solve", "--engine", "qemu-m7"]);
    onTestFinished(() => void command.kill("SIGKILL"));
    command.stdin.write(`${CASES.split("\n")[0]}\n`);
    await once(command.stdout, "data");
    const emulator = Number(readdirSync("/proc").find((pid) => statusOf(pid)?.parent === command.pid));
    expect(isRunning(emulator)).toBe(true);
    return { command, emulator };
  }

  test.each(["SIGINT", "SIGTERM", "SIGKILL"] as const)("no emulator is left after %s", async (signal) => {
    const { command, emulator } = await waitingCommand();
    command.kill(signal);
    expect(await once(command, "exit")).toEqual([null, signal]);
    await vi.waitFor(() => expect(isRunning(emulator)).toBe(false), 10_000);
  });

  test("no emulator is left when the reader of the output goes away", async () => {
    const { command, emulator } = await waitingCommand();
    command.stdout.destroy();
    command.stdin.write(CASES);
    await once(command, "exit");
    await vi.waitFor(() => expect(isRunning(emulator)).toBe(false), 10_000);
  });

  test("an emulator that dies in mid-run ends the command with an error", async () => {
    const { command, emulator } = await waitingCommand();
    process.kill(emulator, "SIGKILL");
    command.stdin.end(CASES);
    const [[complaint], [code]] = await Promise.all([once(command.stderr, "data"), once(command, "exit")]);
    expect([String(complaint), code]).toEqual(["araim: qemu-m7: qemu-system-arm was ended by SIGKILL\n", 1]);
  });
});
