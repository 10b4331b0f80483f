/** A scratch copy of the project, in which one file at a time is changed, built and tested. */
import { execFileSync, spawnSync } from "node:child_process";
import { cpSync, existsSync, mkdtempSync, readFileSync, rmSync, symlinkSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { packageFile } from "../../host/package/files.js";
import type { Mutant } from "./mutants.js";

/** By the folder of a module's source: what its build is called. */
const MODULES = { "assembly/monitor": "build/araim", "assembly/receiver": "build/receiver" };

interface TestFile {
  name: string;
  status: string;
  message: string;
  assertionResults: { status: string; title: string; failureMessages: string[] }[];
}

export function moduleOf(file: string): keyof typeof MODULES | undefined {
  return (Object.keys(MODULES) as (keyof typeof MODULES)[]).find((folder) => file.startsWith(folder));
}

export class Workshop {
  private readonly folder = mkdtempSync(join(tmpdir(), "araim-mutants-"));
  private readonly shipped = new Map(
    Object.values(MODULES).map((stem) => [`${stem}.wasm`, readFileSync(packageFile(`${stem}.wasm`))]),
  );

  constructor() {
    const listing = ["ls-files", "-z", "--cached", "--others", "--exclude-standard"];
    const files = execFileSync("git", listing, { cwd: packageFile(""), encoding: "utf8" }).split("\0");
    for (const file of [...files, "build"].filter((each) => each && existsSync(packageFile(each)))) {
      cpSync(packageFile(file), join(this.folder, file), { recursive: true, preserveTimestamps: true });
    }
    symlinkSync(packageFile("node_modules"), join(this.folder, "node_modules"));
  }

  /** The first of the mutant's tests that fails; undefined if it lives. Throws if it cannot be built. */
  killerOf({ file, text, becomes, tests }: Mutant): string | undefined {
    const path = join(this.folder, file);
    const source = readFileSync(path, "utf8");
    if (source.split(text).length !== 2) throw new Error(`${file} must have this once: ${text}`);
    writeFileSync(
      path,
      source.replace(text, () => becomes),
    );
    try {
      return this.firstFailure(moduleOf(file), tests);
    } finally {
      writeFileSync(path, source);
    }
  }

  /** With `module` built from the source as it stands. */
  firstFailure(module: keyof typeof MODULES | undefined, tests: readonly string[]): string | undefined {
    const report = join(this.folder, "tests.json");
    rmSync(report, { force: true });
    for (const [path, bytes] of this.shipped) writeFileSync(join(this.folder, path), bytes);
    if (module) this.build(module);
    const options = ["--bail=1", "--maxWorkers=1", "--reporter=json", `--outputFile=${report}`];
    spawnSync("node_modules/.bin/vitest", ["run", ...tests, ...options], { cwd: this.folder, stdio: "ignore" });
    const { testResults } = JSON.parse(readFileSync(report, "utf8")) as { testResults: TestFile[] };
    const failed = testResults.find(({ status }) => status === "failed");
    if (!failed) return undefined;
    const test = failed.assertionResults.find(({ status }) => status === "failed");
    // A program that does not compile fails its tests too, and proves nothing.
    const problem = test?.failureMessages.find((message) => /\.[ch]:\d+:\d+: error/.test(message));
    if (!test || problem) throw new Error(`${failed.name} could not run: ${problem ?? failed.message}`);
    return test.title;
  }

  close(): void {
    rmSync(this.folder, { recursive: true, force: true });
  }

  /** Barely optimised, which is quick; and sealed, or the engines' refusal would pass for a kill. */
  private build(module: keyof typeof MODULES): void {
    const stem = MODULES[module];
    const run = (program: string, ...args: string[]): unknown => execFileSync(program, args, { cwd: this.folder });
    const options = ["--target", "release", "--optimizeLevel", "1", "--outFile", `${stem}.bare.wasm`];
    run("node_modules/.bin/asc", `${module}/index.ts`, ...options);
    writeFileSync(join(this.folder, `${stem}.symbols`), "");
    run(process.execPath, "build/host/abi/seal/main.js", stem);
  }
}
