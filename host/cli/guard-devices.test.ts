// @module-tag long
/** `araim guard` between two serial devices, which are ptys. */
import { spawn } from "node:child_process";
import { once } from "node:events";
import { join } from "node:path";
import { beforeAll, describe, expect, onTestFinished, test, vi } from "vitest";
import { ARAIM, araim, scratchFolder } from "../../lab/testing/cli.js";
import { canRun } from "../../lab/testing/engines/boards.js";
import { run } from "../../lab/testing/firmware/programs.js";
import { runGuard } from "../../lab/testing/guard/clients.js";
import { baseOf, bytesOfEpoch, flownEpochs } from "../../lab/testing/guard/flights.js";
import { flight, WARM_UP } from "../../lab/testing/guard/logs.js";
import { packageFile } from "../package/files.js";

const PTY = join(scratchFolder(), "pty");
const PATIENCE_MS = 30_000;
const log = Buffer.concat([WARM_UP, ...flight(3)]);

function started(command, args = []) {
  const child = spawn(command, args);
  const [out, errors] = [child.stdout, child.stderr].map((stream) => {
    const chunks = [];
    stream.on("data", (chunk) => chunks.push(chunk));
    return () => Buffer.concat(chunks).toString("latin1");
  });
  onTestFinished(() => void child.kill());
  return { child, out, errors };
}

async function device() {
  const pty = started(PTY);
  await once(pty.child.stderr, "data");
  return { ...pty, path: pty.errors() };
}

describe.runIf(canRun("native"))("the guard on serial devices", () => {
  beforeAll(() => void run("cc", [packageFile("lab/testing/guard/pty.c"), "-o", PTY]));

  test.each(["receiver", "autopilot"])("sets both, echoes nothing, and says when the %s's has gone", async (end) => {
    const ends = { receiver: await device(), autopilot: await device() };
    const devices = ["--receiver", ends.receiver.path, "--autopilot", ends.autopilot.path];
    const guard = started(process.execPath, [ARAIM, "guard", ...devices, "--baud", "460800", "--max-age", "9000"]);
    await vi.waitFor(() => expect(guard.errors()).toContain("limits"), PATIENCE_MS);
    ends.autopilot.child.stdin.write("what an autopilot says\n");
    ends.receiver.child.stdin.write(log);
    const expected = (await runGuard(log)).bytes.toString("latin1");
    await vi.waitFor(() => expect(ends.autopilot.out()).toBe(expected), PATIENCE_MS);
    expect([ends.receiver.out(), guard.out()]).toEqual(["", ""]);
    ends[end].child.stdin.end();
    expect(await once(guard.child, "close")).toEqual([1, null]);
    expect(guard.errors().split("\n").slice(1)).toEqual([`araim: ${ends[end].path}: the ${end}'s device has gone`, ""]);
  });

  test.each(["its own", "the autopilot's"])("takes a base from %s device", async (whose) => {
    const [receiver, autopilot] = [await device(), await device()];
    const base = whose === "its own" ? await device() : autopilot;
    const devices = ["--receiver", receiver.path, "--autopilot", autopilot.path, "--base", base.path];
    const options = ["--signals", "l1", "--max-age", "0", "--no-limits"];
    const guard = started(process.execPath, [ARAIM, "guard", ...devices, ...options]);
    await vi.waitFor(() => expect(guard.errors()).toContain("limits"), PATIENCE_MS);
    const epochs = flownEpochs(14, { spreadS: 1 });
    const hplsOf = (text) => [...text.matchAll(/GBS,[^,]*,([^,]*),/g)].map(([, hpl]) => Number(hpl));
    const play = async (from, to) => {
      for (let index = from; index < to; index++) {
        receiver.child.stdin.write(bytesOfEpoch(epochs[index]));
        await vi.waitFor(() => expect(hplsOf(autopilot.out())).toHaveLength(index + 1), PATIENCE_MS);
      }
    };
    base.child.stdin.write(Buffer.concat(baseOf(epochs)));
    await play(0, 12);
    if (base !== autopilot) base.child.stdin.end();
    await play(12, 14);
    const alone = await runGuard(Buffer.concat(epochs.map(bytesOfEpoch)), { signals: "l1", limits: false });
    expect(hplsOf(autopilot.out()).at(-1)).toBeLessThan(hplsOf(String(alone.bytes)).at(-1));
    expect(guard.child.exitCode).toBeNull();
  });

  test("takes none as a file, where it would echo", async () => {
    expect(araim(["guard", (await device()).path])).toMatchObject({
      status: 2,
      stderr: expect.stringContaining("--receiver"),
    });
  });
});
