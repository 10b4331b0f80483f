import { spawnSync } from "node:child_process";
import { mkdtempSync, readdirSync, readFileSync, statSync, symlinkSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { scratchFolder } from "../../lab/testing/cli.js";
import { packageFile } from "../package/files.js";
import { writeOwnFiles } from "./whole-file.js";

const KIND = { mark: "old", name: "a page" };
const scratch = scratchFolder();

function oldFile() {
  const folder = mkdtempSync(join(scratch, "case-"));
  const path = join(folder, "report.html");
  writeFileSync(path, "old", { mode: 0o600 });
  return { folder, path };
}

test("a file is replaced through a link, and keeps its permissions", async () => {
  const { folder, path } = oldFile();
  symlinkSync(path, join(folder, "link"));
  await writeOwnFiles({ [join(folder, "link")]: ["ne", "w"] }, KIND);
  expect(readFileSync(path, "utf8")).toBe("new");
  expect(statSync(path).mode & 0o777).toBe(0o600);
  expect(readdirSync(folder).sort()).toEqual(["link", "report.html"]);
});

test.each([
  ["Ctrl-C", 'process.kill(process.pid, "SIGINT")', "SIGINT"],
  ["an exit", "process.exit(0)", null],
  ["an error", 'throw new Error("no room")', null],
])("%s in the second of two files leaves the old first, and no other", (_, ending, signal) => {
  const { folder, path } = oldFile();
  const program = `
    import { writeOwnFiles } from ${JSON.stringify(packageFile("build/host/input/whole-file.js"))};
    async function* parts() { yield "half"; ${ending}; await new Promise((done) => setTimeout(done, 5000)); }
    await writeOwnFiles({ [process.argv[1]]: "new", [process.argv[1] + "2"]: parts() }, ${JSON.stringify(KIND)});`;
  expect(spawnSync(process.execPath, ["--input-type=module", "-e", program, path]).signal).toBe(signal);
  expect(readdirSync(folder)).toEqual(["report.html"]);
  expect(readFileSync(path, "utf8")).toBe("old");
});
