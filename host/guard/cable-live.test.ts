// @module-tag long
/** `--output ubx` in real time: the command between two ptys, and the image of `araim firmware` on the emulator. */
import { execFile, spawn } from "node:child_process";
import { once } from "node:events";
import { readFileSync, writeFileSync } from "node:fs";
import { connect as dial, createServer } from "node:net";
import { join } from "node:path";
import { promisify } from "node:util";
import { describe, expect, onTestFinished, test, vi } from "vitest";
import { hasTool } from "../../lab/testing/availability.js";
import { ARAIM, araim, jsonLines, scratchFolder } from "../../lab/testing/cli.js";
import { canRun } from "../../lab/testing/engines/boards.js";
import { connect, openPty } from "../../lab/testing/guard/cables.js";
import { runGuard } from "../../lab/testing/guard/clients.js";
import { flownEpochs } from "../../lab/testing/guard/flights.js";
import { ArduPilot, Px4 } from "../../lab/testing/guard/mock-autopilots.js";
import { MockReceiver } from "../../lab/testing/guard/mock-receiver.js";
import { besidePvt, moved, nameOf, RTK_FIXED } from "../../lab/testing/guard/ubx-frames.js";
import { LEAD_IN } from "../engines/board/guard-link.js";
import { QEMU } from "../engines/board/link.js";

const folder = scratchFolder();
const PATIENCE_MS = 90_000;
const AIRLINER = ["--output", "ubx", "--profile", "lpv200", "--isd", "study"];
const execute = promisify(execFile);

function started(command, args, finished = onTestFinished) {
  const child = spawn(command, args);
  finished(() => void child.kill());
  return child;
}

/** Each gives the streams of the receiver's and the autopilot's ends. A busy computer must not make a fix late. */
const GUARDS = {
  async command(name, finished) {
    const [receiver, autopilot] = [await openPty(folder, finished), await openPty(folder, finished)];
    const devices = ["--receiver", receiver.path, "--autopilot", autopilot.path, "--max-age", "0"];
    const start = () => started(process.execPath, [ARAIM, "guard", ...AIRLINER, ...devices], finished);
    let guard = start();
    await once(guard.stderr, "data");
    const reset = () => once((guard.kill(), guard), "close").then(() => (guard = start()));
    return {
      reset,
      paths: [receiver.path, autopilot.path],
      ends: [receiver, autopilot].map(({ child }) => [child.stdout, child.stdin]),
    };
  },
  async image(name, finished) {
    const paths = ["receiver", "autopilot", "monitor"].map((end) => join(folder, `${name}-${end}`));
    const servers = paths.map((path) => createServer().listen(path).unref());
    await execute(process.execPath, [ARAIM, "firmware", join(folder, `${name}.bin`), ...AIRLINER]);
    const lines = ["-serial", `unix:${paths[0]}`, "-serial", `unix:${paths[1]}`, "-monitor", `unix:${paths[2]}`];
    started(
      QEMU,
      ["-M", "netduinoplus2", "-display", "none", "-kernel", join(folder, `${name}.bin`), ...lines],
      finished,
    );
    const ends = await Promise.all(servers.map((server) => once(server, "connection")));
    return { reset: () => ends[2][0].resume().write("system_reset\n"), ends };
  },
};

describe.concurrent.each([
  ["command", "native"],
  ["image", "qemu-f405"],
])("through the %s", (kind, engine) => {
  test.runIf(canRun(engine)).for([Px4, ArduPilot])(
    "%o gets a run of fixes, again after either reset, and none that is 1 km off",
    { timeout: 4 * PATIENCE_MS },
    async (Autopilot, { onTestFinished: finished }) => {
      const [receiver, autopilot] = [new MockReceiver("ZED-F9P", { pagesEveryS: 2, spreadS: 2 }), new Autopilot()];
      const guard = await GUARDS[kind](Autopilot.name, finished);
      const nowMs = connect(receiver, guard.ends[0], finished);
      connect(autopilot, guard.ends[1], finished);
      const expectRun = async (type) => {
        const first = receiver.fixes.length;
        await vi.waitFor(() => {
          const run = autopilot.published.slice(-10).map((fix) => [fix.tow, fix.type]);
          const sent = receiver.fixes.slice(first).map(({ frame }) => [frame.readUInt32LE(6), type]);
          expect([run.length, run[9]?.[0] - run[0]?.[0], sent.join().includes(run.join())]).toEqual([10, 1800, true]);
        }, PATIENCE_MS);
      };
      await expectRun(6);
      await guard.reset();
      await expectRun(6);
      if (Autopilot === Px4) receiver.reset(nowMs());
      else receiver.settings.forEach((_, key) => key >>> 16 === 0x2091 && receiver.settings.delete(key));
      await expectRun(6);
      receiver.spoil = (frames) => frames.map((frame) => (nameOf(frame) === "PVT" ? moved(frame, 1000) : frame));
      await expectRun(0);
    },
  );
});

describe.runIf(canRun("native") && hasTool("gpsd", "gpsd") && hasTool("ubxtool", "gpsd-clients"))(
  "a real client",
  () => {
    /** The client has a device of its own, which is joined to the guard's. */
    async function served(receiver) {
      const guard = await GUARDS.command("", onTestFinished);
      const [[from, to], server] = [guard.ends[1], createServer().listen(0, "127.0.0.1")];
      connect(receiver, guard.ends[0], onTestFinished);
      const client = await openPty(folder, onTestFinished);
      await execute("stty", ["-F", client.path, "raw", "-echo"]);
      from.pipe(client.child.stdin.on("error", () => undefined));
      client.child.stdout.pipe(to);
      const { port } = server.address();
      server.close();
      return { ...guard, path: client.path, port };
    }
    const ubxtool = async (path, ...args) =>
      (await execute("ubxtool", ["-f", path, "-s", "115200", "-P", "27", "-w", "3", ...args])).stdout;

    test(
      "ubxtool is answered, cannot turn the ranges off, sets the line's rate, and shows why a fix is withheld",
      async () => {
        const receiver = new MockReceiver();
        receiver.spoil = (frames) => frames.map((frame) => (nameOf(frame) === "PVT" ? moved(frame, 1000) : frame));
        const { path, paths } = await served(receiver);
        await vi.waitFor(
          async () => expect(await ubxtool(path, "-p", "MON-VER")).toContain("MOD=ZED-F9P"),
          PATIENCE_MS,
        );
        expect(await ubxtool(path, "-z", "CFG-MSGOUT-UBX_RXM_RAWX_UART1,0")).toContain("UBX-ACK-ACK");
        await vi.waitFor(
          async () =>
            expect(await ubxtool(path)).toMatch(
              /fixType 0[^]*araim: withheld: a level is beyond its limit; HPL 10\d\d/,
            ),
          PATIENCE_MS,
        );
        await ubxtool(path, "-S", "57600");
        const speeds = await Promise.all(paths.map((device) => execute("stty", ["-F", device, "speed"])));
        expect(speeds.map(({ stdout }) => Number(stdout))).toEqual([460_800, 57_600]);
      },
      3 * PATIENCE_MS,
    );

    test(
      "gpsd knows it for a u-blox, and has its fixes until they are moved",
      async () => {
        const receiver = new MockReceiver("ZED-F9P", { velocity: [0, 0, 0] });
        const { path, port } = await served(receiver);
        started("gpsd", ["-N", "-n", "-S", String(port), path]);
        const socket = await vi.waitFor(
          () => ((client) => once(client, "connect").then(() => client))(dial(port, "127.0.0.1")),
          PATIENCE_MS,
        );
        onTestFinished(() => void socket.destroy());
        let text = "";
        socket.on("data", (bytes) => (text += bytes)).write('?WATCH={"enable":true,"json":true}');
        const reports = () =>
          jsonLines(text.slice(0, text.lastIndexOf("\n") + 1)).filter((report) => report.class === "TPV");
        await vi.waitFor(
          () => expect(reports().at(-1)).toMatchObject({ mode: 3, lat: expect.closeTo(45, 6) }),
          PATIENCE_MS,
        );
        receiver.spoil = (frames) =>
          frames.map((frame) => (/PVT|POS|SOL/.test(nameOf(frame)) ? moved(frame, 1000) : frame));
        await vi.waitFor(() => expect(reports().at(-1).mode).toBeLessThan(2), PATIENCE_MS);
        expect([text.includes('"driver":"u-blox"'), reports().filter(({ lat }) => Math.abs(lat - 45) > 1e-5)]).toEqual([
          true,
          [],
        ]);
      },
      3 * PATIENCE_MS,
    );
  },
);

describe.runIf(canRun("qemu-f405"))("araim firmware", () => {
  const OPTIONS = { output: "ubx", profile: "lpv200", isd: "study", hal: 33 };

  test(
    "prints the settings, and its image gives the command's bytes for a recording",
    async () => {
      const image = join(folder, "feather.bin");
      const { stdout, status } = araim(["firmware", image, ...AIRLINER, "--hal", "33", "--board", "FEATHER_F405"]);
      expect([status, ...stdout.split("\n").map((line) => line.trim().split(/ {2,}/).join(": "))]).toEqual(
        expect.arrayContaining([
          0,
          "--hal: 33 m",
          "--val: 100 m",
          "--isd: study",
          "Receiver: its TX to PB11, its RX to PB10",
        ]),
      );
      const epochs = flownEpochs(12, { flags: RTK_FIXED, spreadS: 1 });
      const log = Buffer.concat(
        epochs.flatMap(({ ranges, fix, pages }) => [ranges, fix, ...Object.values(besidePvt(fix)), ...pages]),
      );
      const [output, { bytes, summary }] = [join(folder, "heard"), await runGuard(log, OPTIONS)];
      const lines = ["null", "null", "stdio", "null", "null", `file:${output}`].flatMap((line) => ["-serial", line]);
      writeFileSync(output, "");
      started(QEMU, [
        "-M",
        "netduinoplus2",
        "-display",
        "none",
        "-monitor",
        "none",
        "-kernel",
        image,
        ...lines,
      ]).stdin.write(Buffer.concat([LEAD_IN, log]));
      await vi.waitFor(() => expect(readFileSync(output).length).toBeGreaterThanOrEqual(bytes.length), PATIENCE_MS);
      expect([readFileSync(output), summary.fixes > 0]).toEqual([bytes, true]);
      expect(araim(["firmware", image]).status).toBe(0);
    },
    3 * PATIENCE_MS,
  );

  test("leaves a file that is not its own, and names the boards", () => {
    const log = join(folder, "flight.ubx");
    writeFileSync(log, "a flight");
    expect([araim(["firmware", log]).status, readFileSync(log, "utf8")]).toEqual([1, "a flight"]);
    expect(araim(["firmware", join(folder, "a.bin"), "--board", "uno"])).toMatchObject({
      status: 2,
      stderr: expect.stringContaining("matek-f405"),
    });
  });
});
