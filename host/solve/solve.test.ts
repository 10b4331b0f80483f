import { spawn } from "node:child_process";
import { once } from "node:events";
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { createInterface } from "node:readline";
import { describe, expect, test } from "vitest";
import { openEngine } from "../engines/open.js";
import { dot } from "../../lab/reference/numerics.js";
import { fixtureVectors } from "../../lab/testing/core/vector-sets.js";
import { ARAIM, araim, jsonLines, scratchFolder } from "../../lab/testing/cli.js";
import { solveFile } from "./solve-file.js";

const folder = scratchFolder();
const { paper, add } = await fixtureVectors();
const [example] = add;
const line = (change = {}) => JSON.stringify({ ...example, ...change });
const withFirst = (change) => ({ satellites: example.satellites.with(0, { ...example.satellites[0], ...change }) });

async function solveText(text: string | Buffer) {
  const file = join(folder, "cases.jsonl");
  writeFileSync(file, text);
  const [answers, warnings] = [[], []];
  for await (const answer of solveFile(file, await openEngine(), (message) => warnings.push(message)))
    answers.push(answer);
  return { answers, warnings: warnings.map((warning) => warning.replace(file, "FILE")) };
}

describe("the command", () => {
  test("answers a file of vectors, line for line", () => {
    const { status, stdout, stderr } = araim(["solve", "fixtures/vectors/paper.jsonl"]);
    expect([status, stderr]).toEqual([0, ""]);
    const answers = jsonLines(stdout);
    expect(answers.map(({ id }) => id)).toEqual(paper.map(({ id }) => id));
    answers.forEach((answer, index) => {
      const { faults, satellites, expected } = paper[index];
      expect(answer).toMatchObject({ status: "ok", reason: null, excluded: [], correction: [0, 0, 0] });
      expect(JSON.stringify(answer.faults)).toBe(JSON.stringify(faults));
      expect(answer.vpl).toBeCloseTo(expected.vplOptimum, 1);
      expect(answer.thresholds).toHaveLength(faults.length + 1);
      expect(answer.coefficients.up).toHaveLength(satellites.length);
    });
  });

  test("answers each line of standard input before the next is written, and goes on after a bad one", async () => {
    const child = spawn(process.execPath, [ARAIM, "solve"]);
    const answers = createInterface(child.stdout)[Symbol.asyncIterator]();
    for (const [text, status] of [
      [line(), "ok"],
      ["{", "invalid"],
      [line(), "ok"],
    ]) {
      child.stdin.write(`${text}\n`);
      expect(JSON.parse((await answers.next()).value).status).toBe(status);
    }
    child.stdin.end();
    expect(await once(child, "exit")).toEqual([0, null]);
  });

  test("a file that cannot be read exits with 1, and wrong usage with 2", () => {
    expect(araim(["solve", "none.jsonl"])).toEqual({
      status: 1,
      stdout: "",
      stderr: "araim: none.jsonl: no such file or folder\n",
    });
    expect(araim(["solve", "--engine", "abacus"], "").status).toBe(2);
  });
});

test.each([
  [line({ speed: 1 }), "speed is not a known key"],
  [line({ kind: "guess" }), "kind is unknown"],
  [line(withFirst({ speed: 1 })), "satellites[0].speed is not a known key"],
  [line({ faults: [{ prior: 1e-5, satellites: ["G01"], why: 1 }] }), "faults[0].why is not a known key"],
  [line({ pConst: { G: -1 } }), "pConst"],
  [line({ budget: { phmiVert: 1e-9 } }), "budget.phmiVert is not a known key"],
  [line({ satellites: undefined }), "satellites is missing"],
  [line({ exclusion: "false" }), 'exclusion must be true or false, not "false"'],
  [line({ convention: "ADD" }), "convention is unknown: it must be one of add, paper, tight"],
  [line({ pConst: { GPS: 1e-4 } }), "pConst.GPS is not a constellation's capital letter, such as G"],
  [line({ faults: [{ prior: 1e-5 }] }), "faults[0].satellites is missing"],
  [
    line({ faults: [{ prior: 1e-5, satellites: ["G01"], matrix: [] }] }),
    "faults[0] must have either satellites or a matrix",
  ],
  [line(withFirst({ pSat: undefined })), "satellites[0].pSat is missing"],
  [line(withFirst({ varInt: null })), "satellites[0].varInt must be a number, not null"],
  [line(withFirst({ los: [0, 1] })), "satellites[0].los must be a list of 3 numbers"],
  [line(withFirst({ varInt: -1 })), "satellites[0].varInt must be from"],
])("a bad case keeps its id, names its key and has no levels (%#)", async (text, reason) => {
  const { answers, warnings } = await solveText(`${text}\n${line()}`);
  expect(answers[0]).toMatchObject({ id: example.id, status: "invalid", vpl: null, hpl: null, pNotMonitored: null });
  expect(answers[0].reason).toContain(reason);
  expect(warnings).toEqual([`FILE, line 1: ${answers[0].reason}`]);
  expect(answers[1].status).toBe("ok");
});

test("text that is no case is placed by line and column, and blank lines are skipped", async () => {
  const lines = ["", "null", '{"id": 1, "id": 2}', " ", '{"pSat": NaN}', "x".repeat(9e6), line()];
  const { answers, warnings } = await solveText(lines.join("\n"));
  expect(answers.map(({ status }) => status)).toEqual(["invalid", "invalid", "invalid", "invalid", "ok"]);
  expect(warnings).toEqual([
    "FILE, line 2: the request must be an object, not null",
    'FILE, line 3, column 11: the key "id" is given twice',
    'FILE, line 5, column 10: not valid JSON: expected a value for "pSat", found "NaN"',
    "FILE, line 6: the case is longer than the limit of 8 MiB",
  ]);
});

test("a file without cases gives a warning", async () => {
  expect(await solveText("\n")).toEqual({ answers: [], warnings: ["FILE: holds no cases"] });
});

test("a file saved by PowerShell gives the same answers", async () => {
  expect(await solveText(Buffer.from(`\ufeff${line()}\r\n${line()}\r\n`, "utf16le"))).toEqual(
    await solveText(`${line()}\n${line()}`),
  );
});

test("a fault raises an alert, or is excluded where that is asked for", async () => {
  const { satellites } = add.find(({ id }) => id === "dual-096");
  const faulty = { satellites: satellites.with(0, { ...satellites[0], residual: 200 }) };
  const { answers } = await solveText(
    [faulty, { ...faulty, exclusion: true }].map((each) => JSON.stringify(each)).join("\n"),
  );
  const [alert, excluded] = answers;
  expect(alert).toMatchObject({ id: null, status: "alert", vpl: null, hpl: null, emt: null, sigmaAcc: null });
  expect(alert.correction[2]).toBeCloseTo(dot(alert.coefficients.up, [200, ...satellites.slice(1).map(() => 0)]), 9);
  expect(excluded).toMatchObject({ status: "excluded", excluded: [satellites[0].id] });
  expect(Math.hypot(...excluded.correction)).toBe(0);
});

test("satellites beyond the capacity are dropped with a warning, lowest first", async () => {
  const satellites = Array.from({ length: 34 }, (_, k) => {
    const up = (k + 3) / 40;
    const los = [Math.sqrt(1 - up * up) * Math.sin(k), Math.sqrt(1 - up * up) * Math.cos(k), up];
    return { ...example.satellites[0], id: `G${10 + k}`, los };
  });
  const { answers, warnings } = await solveText(JSON.stringify({ satellites }));
  expect(answers[0]).toMatchObject({ status: "ok", dropped: ["G10", "G11"] });
  expect(answers[0].coefficients.up.map((value) => value === 0)).toEqual(satellites.map((_, k) => k < 2));
  expect(warnings).toEqual(["FILE, line 1: there is room for 32 satellites, so the lowest were left out: G10 G11"]);
});

describe("cases that are spread over lines", () => {
  const pretty = (id, indent = 2) => JSON.stringify({ ...example, id }, null, indent);
  const outcomes = async (text) => (await solveText(text)).answers.map(({ id, status }) => `${id} ${status}`);

  test.each([
    ["one after another, among single lines", `${pretty('a"{')}\n\n${line({ id: "b" })}\n${pretty("c", "\t")}`],
    ["with no indent", ['a"{', "b", "c"].map((id) => pretty(id).replace(/^ +/gm, "")).join("\r\n")],
    [
      "in a list",
      JSON.stringify(
        ['a"{', "b", "c"].map((id) => ({ ...example, id })),
        null,
        2,
      ),
    ],
    ["in a list, a line each", `[\n${['a"{', "b", "c"].map((id) => line({ id })).join(",\n")}\n]`],
    ["in a list on one line", `[${['a"{', "b", "c"].map((id) => line({ id })).join(", ")}]`],
    ["in a list with no indent", `[${['a"{', "b", "c"].map((id) => pretty(id).replace(/^ +/gm, "")).join(",\n")}]`],
  ])("are read %s", async (_, text) => {
    expect(await outcomes(text)).toEqual(['a"{ ok', "b ok", "c ok"]);
  });

  test("a list may be longer than a case, and a broken or missing part of it is told of", async () => {
    const padded = (id) => line({ id, expected: "x".repeat(3e6) });
    expect(await outcomes(`[\n${[1, 2, 3].map(padded).join(",\n")}\n]`)).toEqual(["1 ok", "2 ok", "3 ok"]);
    const indented = [pretty(1).replace('"satellites": [', '"satellites: ['), pretty(2).slice(0, -1), pretty(3)];
    const list = `[\n${indented.join(",\n").replace(/^/gm, "  ")}`;
    expect(await outcomes(`${list}\n]`)).toEqual(["null invalid", "null invalid", "3 ok"]);
    expect(await outcomes(`[\n${line({ id: 1 })},\n`)).toEqual(["1 ok", "null invalid"]);
  });

  test("a case of countless parts costs only itself", async () => {
    const costly = [`{"id":"${'\\"'.repeat(200_000)}`, `{"satellites":[${"{},".repeat(1_100_000)}{}]}`];
    const { answers } = await solveText([...costly, line()].join("\n"));
    expect(answers.map(({ reason }) => reason)).toEqual([
      expect.stringContaining("no closing quote"),
      expect.stringContaining("more than the limit of 2000000 values"),
      null,
    ]);
  });

  test("are read from a pipe", () => {
    expect(araim(["solve"], pretty("a"))).toEqual(araim(["solve"], line({ id: "a" })));
  });

  test("a broken one gets one answer, with its line, and costs no other", async () => {
    const broken = [pretty("a").replace('"id": "a"', '"id": "a'), pretty("b").slice(0, -1), line().slice(0, 200), "{"];
    for (const text of broken) expect(await outcomes(`${text}\n${pretty("c")}`)).toEqual(["null invalid", "c ok"]);
    expect((await solveText('\n{\n  "id": 1,\n  oops\n}')).warnings).toEqual([
      expect.stringMatching(/^FILE, line 4, col/),
    ]);
  });
});

test("a legacy code page draws one warning", async () => {
  const { answers, warnings } = await solveText(
    Buffer.from(`${line()}\n${line({ id: "Zürich" })}\n`.repeat(2), "latin1"),
  );
  expect(answers[1].id).toBe("Zürich");
  expect(warnings).toEqual([expect.stringMatching(/^FILE: not UTF-8/)]);
});
