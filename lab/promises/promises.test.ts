// @module-tag long
/** Holds this tree to every release in fixtures/releases/, whose README says how one is added. */
import { spawnSync } from "node:child_process";
import { readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { decodeResult, encodeRequest } from "../../host/core/packed.js";
import { FrameReader } from "../../host/engines/board/frames.js";
import { libraryOf } from "../../host/engines/board/images.js";
import { packageFile } from "../../host/package/files.js";
import { jsonLines, scratchFolder } from "../testing/cli.js";
import { canRun, imageOf } from "../testing/engines/boards.js";
import { run } from "../testing/firmware/programs.js";
import { resultOfCall } from "./calls.js";
import { flagsOf, runAraim } from "./commands.js";
import { dataOf, differences } from "./differences.js";
import { censusProgram } from "./header.js";
import { declaredBy, newlyNeeded } from "./types.js";

const ROOT = packageFile(".");
const RELEASES = packageFile("fixtures/releases");
const scratch = scratchFolder();

/** By release, the values that it had wrong: in which use, and at which keys. Their types are still promised. */
const CORRECTED = {
  // It gave GPS L1/L5 no allowance for missing inter-signal corrections, and did not name satellites below the mask.
  // Its GGA had the height above the ellipsoid as the altitude.
  "0.1.0":
    /^(replay(?!.*--systems E)|a replay of GPS).*\.(\w*[vh]pl\w*|\w*[lL]evels|available|failed|conditions|biasInt|leftOut)\b|\.GNGGA\[(8|10)\]/,
};

const missing = (released, now) => released.filter((line) => !now.includes(line));

describe.each(readdirSync(RELEASES).filter((name) => /^\d/.test(name)))("as release %s had it", (version) => {
  const folder = join(RELEASES, version);
  const read = (name) => readFileSync(join(folder, name), "utf8");
  const linesOf = (name) => read(name).trimEnd().split("\n");
  const expectKept = (released, now, use) => expect(differences(released, now, CORRECTED[version], use)).toEqual([]);

  test("every command and flag is there, with its choices and its default", async () => {
    expect(missing(linesOf("flags.txt"), await flagsOf(ROOT))).toEqual([]);
  });

  for (const { args, exitCode, output } of jsonLines(read("commands.jsonl")))
    test(`araim ${args}`, async () => {
      const now = await runAraim(ROOT, args, folder);
      expect(now.exitCode).toBe(exitCode);
      expectKept(dataOf(args, output), dataOf(args, now.output), `${args}: `);
    });

  test("its shards merge to its own study, to the byte", async () => {
    const { output } = await runAraim(ROOT, "coverage --merge stored/shards.jsonl --format json", folder);
    expect(output).toBe(read("stored/study.json"));
  });

  test("the library's types offer no less, and need no more", async () => {
    // Reserved bytes are the room that later fields take.
    const offers = linesOf("types-offered.txt").filter((line) => !/Block\.(setR|r)eserved\(/.test(line));
    const released = { offers, needs: linesOf("types-needed.txt") };
    const now = await declaredBy(ROOT);
    expect([...missing(released.offers, now.offers), ...newlyNeeded(released, now)]).toEqual([]);
  });

  for (const { name, result } of jsonLines(read("calls.jsonl")))
    test(`a program: ${name}`, async () => {
      expectKept(result, await resultOfCall(ROOT, name, folder), `${name}: `);
    });

  describe.runIf(canRun("native"))("in C", () => {
    const headers = { released: join(folder, "c/include"), today: packageFile("firmware/include") };

    /** Always with today's library. */
    async function outputOf(source, include) {
      const program = join(scratch, "program");
      const library = libraryOf(await imageOf("native"));
      run("cc", ["-std=c99", "-Wall", "-Werror", `-I${include}`, source, library, "-lm", "-pthread", "-o", program]);
      return run(program, []);
    }

    test("every constant, field and function is the same", async () => {
      const source = join(scratch, "census.c");
      const texts = readdirSync(headers.released).map((name) => read(`c/include/${name}`));
      writeFileSync(source, censusProgram(texts.join("\n")));
      const released = await outputOf(source, headers.released);
      expect(released).toMatch(/offsetof\(araim_result_t, levels\) = \d/);
      expect(await outputOf(source, headers.today)).toBe(released);
    });

    test.each(Object.keys(headers))("its example prints the same, built with the headers of: %s", async (which) => {
      const numbers = (text) => text.match(/-?[\d.]+/g).map(Number);
      expectKept(numbers(read("c/example.txt")), numbers(await outputOf(join(folder, "c/example.c"), headers[which])));
    });

    test("the firmware answers its frames on the serial line", async () => {
      const { sent, result } = JSON.parse(read("line.json"));
      const { stdout } = spawnSync(await imageOf("native"), { input: Buffer.from(sent, "hex") });
      const [identity, answer] = [...new FrameReader().read(stdout)].filter(({ sequence }) => sequence > 0);
      expect([identity.type, identity.payload.readUInt32LE(0), identity.payload.readUInt32LE(4)]).toEqual([0x81, 1, 1]);
      expect(answer.type).toBe(0x82);
      const { plan } = encodeRequest(jsonLines(read("stored/cases.jsonl"))[0]);
      expectKept(decodeResult(Buffer.from(result, "hex"), plan), decodeResult(answer.payload.subarray(8), plan));
    });
  });
});

describe("a break is seen", () => {
  const released = { status: "ok", reason: "in words", vpl: 20, pAdded: 1e-8, used: ["G01"], emt: null };

  test.each([
    [{ vpl: 20.1, reason: "in other words", work: 7 }, 0],
    [{ vpl: 19.5 }, 1],
    [{ vpl: undefined }, 1],
    [{ vpl: "20" }, 1],
    [{ pAdded: 2e-8, status: "alert", used: [], emt: 0, reason: null }, 5],
  ])("%j in a result makes %i", (change, count) => {
    expect(differences(released, { ...released, ...change })).toHaveLength(count);
  });

  test("in a new column", () => {
    const [before, after] = ["a,b\n1,2\n", "a,b,c\n1,2,3\n"].map((text) => dataOf("--format csv", text));
    expect(differences(before, after)).toHaveLength(1);
  });

  test("in a member or an argument that callers must now give", () => {
    const before = { offers: ["Fault.prior: number", "solve(0): Request"], needs: ["Fault.prior", "solve(0)"] };
    const after = { offers: [], needs: [...before.needs, "Fault.name", "solve(1)", "Start.east"] };
    expect(newlyNeeded(before, after)).toEqual(["Fault.name", "solve(1)"]);
  });
});
