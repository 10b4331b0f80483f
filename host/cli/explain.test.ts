import { expect, test } from "vitest";
import { araim, jsonLines } from "../../lab/testing/cli.js";

const EPOCH = [
  "fixtures/simulated/demo.obs",
  "fixtures/simulated/demo.nav",
  "--environment",
  "air",
  "--inject",
  "G05:step=90",
  "--protect",
  "45,10,130",
];
const explain = (...args) => araim(["explain", ...EPOCH, "--at", "00:02:00", ...args]);

test("the JSON holds the epoch's row, and araim solve gives its levels from the case", () => {
  const row = jsonLines(araim(["replay", ...EPOCH, "--epochs", "5", "--format", "jsonl"]).stdout).at(-1);
  const [json] = jsonLines(explain("--format", "json").stdout);
  expect(json).toMatchObject({
    ...row,
    status: "excluded",
    tests: expect.any(Array),
    drivers: { vpl: expect.any(Array) },
  });
  const near = (levelM) => expect.closeTo(levelM, 2);
  expect(jsonLines(araim(["solve"], explain("--format", "case").stdout).stdout)).toMatchObject([
    { id: row.time, excluded: ["G05"], vpl: near(row.vpl), hpl: near(row.hpl), own: { vpl: near(row.ownVpl) } },
  ]);
});

test("the summary is the default", () => {
  expect(explain()).toEqual({
    status: 0,
    stderr: "",
    stdout: expect.stringMatching(/^2024-01-01T00:02:00 GPS time: excluded/),
  });
});

test("two support data are wrong usage", () => {
  expect(explain("--isd", "study", "--isd", "icao")).toMatchObject({ status: 2, stdout: "" });
});
