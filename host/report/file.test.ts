import { existsSync, linkSync, readFileSync, symlinkSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, it } from "vitest";
import { UsageError } from "../input/errors.js";
import { scratchFolder } from "../../lab/testing/cli.js";
import { checkReportPath, writeReport } from "./file.js";

const OURS = '<!doctype html>\n<meta name="generator" content="araim">';
const folder = scratchFolder();

function fileWith(name: string, text: string) {
  writeFileSync(join(folder, name), text);
  return join(folder, name);
}

describe("the report's path", () => {
  it("leaves no file behind, and an earlier report as it was", async () => {
    const [fresh, earlier] = [join(folder, "new.html"), fileWith("earlier.html", OURS)];
    await checkReportPath(fresh, ["-", join(folder, "missing.rnx")]);
    await checkReportPath(earlier, ["-", join(folder, "missing.rnx")]);
    expect([existsSync(fresh), readFileSync(earlier, "utf8")]).toEqual([false, OURS]);
  });

  it("names the path and the cause where it cannot be written", async () => {
    const path = join(folder, "nowhere", "report.html");
    const message = `${path}: cannot write the report: no such file or folder`;
    await expect(checkReportPath(path, [])).rejects.toThrow(message);
    await expect(writeReport(path, "")).rejects.toThrow(message);
    await expect(checkReportPath(folder, [])).rejects.toThrow("is a folder");
    await expect(checkReportPath(join(fileWith("plain", ""), "report.html"), [])).rejects.toThrow("not a folder");
  });

  it("refuses an input under any of its names", async () => {
    const input = fileWith("recording.html", "data");
    symlinkSync(input, join(folder, "soft.html"));
    linkSync(input, join(folder, "hard.html"));
    for (const name of ["recording.html", "soft.html", "hard.html"]) {
      await expect(checkReportPath(join(folder, name), [input])).rejects.toThrow("also an input");
    }
  });

  it("refuses a recording or another's page, but replaces a report of any name", async () => {
    await expect(checkReportPath(fileWith("obs.rnx", "     3.04  OBSERVATION"), [])).rejects.toThrow("not a report");
    const page = fileWith("index.html", "<!doctype html>\n<p>About araim");
    await expect(checkReportPath(page, [])).rejects.toThrow("not a report");
    await expect(writeReport(page, OURS)).rejects.toThrow("not a report");
    await expect(checkReportPath(fileWith("out", OURS), [])).resolves.toBeUndefined();
  });

  it("takes neither an empty name nor a dash", async () => {
    for (const path of ["", "-"]) await expect(checkReportPath(path, [])).rejects.toThrow(UsageError);
  });
});
