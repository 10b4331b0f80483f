// @module-tag long
import { describe, expect, test } from "vitest";
import { scratchFolder } from "../lab/testing/cli.js";
import { canRun } from "../lab/testing/engines/boards.js";
import { nativeProgram, run } from "../lab/testing/firmware/programs.js";

const folder = scratchFolder();
const BOTH_TASKS_EPOCHS = 6000;

async function outcome(way: string, variables = {}) {
  return JSON.parse(run(await nativeProgram("lab/testing/firmware/tasks.c", folder, variables), [way]));
}

describe.runIf(canRun("native"))("where the library knows the system's threads", () => {
  test.each(["own", "in-place"])("two that solve with no lock, with blocks %s, get every epoch right", async (way) => {
    expect(await outcome(way)).toEqual({ right: BOTH_TASKS_EPOCHS, wrong: 0, busy: 0 });
  });

  test("a rounding mode that is set after araim_init changes no result, and is left as it was", async () => {
    expect(await outcome("rounding")).toEqual({ right: 3, wrong: 0, busy: 0 });
  });
});

describe.runIf(canRun("native"))("as on a microcontroller", () => {
  const BARE = { OPTIMISE: "-O0", CFLAGS: "-DARAIM_THREADS=0" };

  test("two tasks with their own blocks and no lock get right results or an error", async () => {
    const { right, wrong, busy } = await outcome("own", BARE);
    expect([wrong, right + busy]).toEqual([0, BOTH_TASKS_EPOCHS]);
    expect(right).toBeGreaterThan(0);
  });

  test("with the program's lock they wait, and get every epoch right", async () => {
    expect(await outcome("locked", BARE)).toEqual({ right: BOTH_TASKS_EPOCHS, wrong: 0, busy: 0 });
  });

  test("a task that breaks into another's solve in place gives both an error", async () => {
    const { wrong, busy } = await outcome("preempted", BARE);
    expect(wrong).toBe(0);
    expect(busy).toBeGreaterThan(50);
  });
});
