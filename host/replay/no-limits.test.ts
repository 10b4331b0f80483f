import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { araim, scratchFolder } from "../../lab/testing/cli.js";
import { read } from "../../lab/testing/report/pages.js";

const folder = scratchFolder();
/** Ten epochs, of which a fault on every satellite spoils the last two. */
const ARGS = [
  ...["replay", "fixtures/simulated/demo.obs", "fixtures/simulated/demo.nav", "--truth", "45,10,100"],
  ...["--from", "600", "--epochs", "10", "--inject", "G:step=1e5,start=840", "--inject", "E:step=1e5,start=840"],
];

function outputsOf(...options) {
  const path = join(folder, "page.html");
  const { status, stdout } = araim([...ARGS, "--isd", "committed", ...options, "--report", path]);
  const page = read(readFileSync(path, "utf8"));
  expect(status).toBe(0);
  const text = page.texts("main")[0];
  for (const output of [stdout, text]) expect(output).not.toMatch(/\b(EMT|LPV|RNP|null|undefined|NaN|Infinity)\b/);
  return { stdout, text, page, diagrams: page.texts("h3").filter((title) => title.includes("Stanford")) };
}

test("with no limits, an epoch is available if it has levels, and only then", () => {
  const { stdout, text, page, diagrams } = outputsOf("--profile", "vehicle");
  expect(stdout).toMatch(/^Availability +80.00% \(8 of 10 epochs\)\n +Profile +vehicle, with no limits/m);
  expect(page.verdict.slice(0, 2)).toEqual([
    "Levels available in 80.00% of 10 epochs",
    expect.stringMatching(/^In 95% of them the HPL was at most .* No limit is set/),
  ]);
  expect(page.rows("Outages").map((row) => row[2])).toEqual(["2"]);
  expect([diagrams, stdout + text]).toEqual([[], expect.not.stringMatching(/[HV]AL|Conditions|below \d+ dB-Hz/)]);
});

test.each([
  [["--hal", "5000"], "HAL 5000 m in 80.00%", ["Horizontal"]],
  [["--val", "1"], "VAL 1 m in 0%", ["Vertical"]],
  [["--hal", "5000", "--val", "9000"], "HAL 5000 m and VAL 9000 m in 80.00%", ["Vertical", "Horizontal"]],
])("with %j, the summary and the report judge by those limits", (limits, headline, axes) => {
  const { stdout, page, diagrams } = outputsOf("--profile", "vehicle", ...limits);
  expect(stdout).toContain(`vehicle, with ${headline.split(" in ")[0]}\n`);
  expect(page.verdict[0]).toBe(`Available within ${headline} of 10 epochs`);
  expect(diagrams).toEqual(axes.map((axis) => `${axis} Stanford diagram`));
});

test("support data are compared by their levels, under a profile from a file", () => {
  const profile = join(folder, "robot.json");
  writeFileSync(
    profile,
    JSON.stringify({
      version: 1,
      name: "robot",
      hal: 5000,
      budget: { pHmiVert: 1e-6, pHmiHor: 1e-6, pFaVert: 1e-5, pFaHor: 1e-5 },
    }),
  );
  const { stdout, page } = outputsOf("--profile", profile, "--isd", "study");
  expect(stdout).toMatch(/Availability +80.00% +80.00%/);
  expect(page.texts("h3", page.section("Levels"))).toEqual(["HPL", "VPL"]);
});
