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

  test("takes none as a file, where it would echo", async () => {
    expect(araim(["guard", (await device()).path])).toMatchObject({
      status: 2,
      stderr: expect.stringContaining("--receiver"),
    });
  });
});
