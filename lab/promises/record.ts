/** Behind `make record-release`: writes down what a built package offers, for every later release to be held to. */
import { execFileSync } from "node:child_process";
import { cp, mkdir, readFile, writeFile } from "node:fs/promises";
import { join, resolve } from "node:path";
import { pathToFileURL } from "node:url";
import { print } from "../../host/cli/output.js";
import { packageFile } from "../../host/package/files.js";
import { CALLS, resultOfCall } from "./calls.js";
import { COMMAND_LINES, flagsOf, runAraim, SHARDED, type Run } from "./commands.js";
import { declaredBy } from "./types.js";

const root = resolve(process.argv[2] ?? packageFile("."));
const { version } = JSON.parse(await readFile(join(root, "package.json"), "utf8"));
const folder = packageFile(`fixtures/releases/${version}`);

const save = (name: string, lines: readonly string[]): Promise<void> =>
  writeFile(join(folder, name), lines.map((line) => `${line.trimEnd()}\n`).join(""));
const json = (value: unknown): string => JSON.stringify(value);
const built = (path: string): string => pathToFileURL(join(root, "build/host", path)).href;

async function outputOf(args: string): Promise<string> {
  const { exitCode, output } = await runAraim(root, args, folder);
  if (exitCode !== 0) throw new Error(`araim ${args} ended with ${exitCode}. Is ${folder}/stored in place?`);
  return output;
}

/** What this release writes for its users to keep. */
async function store(): Promise<void> {
  await outputOf("simulate --output stored/station --duration 90");
  await save("stored/shards.jsonl", await Promise.all(SHARDED.map(outputOf)));
  await save("stored/study.json", [await outputOf("coverage --merge stored/shards.jsonl --format json")]);
}

/** A hello and the first case, as they cross a serial line; and the result's bytes as the module gives them. */
async function recordLine(): Promise<void> {
  const [{ encodeFrame }, { encodeRequest }, { loadCore }] = await Promise.all(
    ["engines/board/frames.js", "core/packed.js", "index.js"].map((path) => import(built(path))),
  );
  const [line] = (await readFile(join(folder, "stored/cases.jsonl"), "utf8")).split("\n");
  const { packed } = encodeRequest(JSON.parse(line));
  const sent = Buffer.concat([encodeFrame(1, 1, new Uint8Array()), encodeFrame(2, 2, packed)]);
  const result = Buffer.from((await loadCore()).exchange(packed));
  await save("line.json", [json({ sent: sent.toString("hex"), result: result.toString("hex") })]);
}

async function recordC(): Promise<void> {
  await mkdir(join(folder, "c"), { recursive: true });
  await cp(join(root, "firmware/include"), join(folder, "c/include"), { recursive: true });
  await cp(join(root, "firmware/example/example.c"), join(folder, "c/example.c"));
  execFileSync("make", ["--silent", "-C", "firmware", "BOARD=native", "PORT=wasm2c"], { cwd: root });
  const [library, program] = ["libaraim.a", "example"].map((name) => join(root, "build/firmware/native-wasm2c", name));
  execFileSync("cc", ["-Iinclude", "example.c", library, "-lm", "-o", program], { cwd: join(folder, "c") });
  await save("c/example.txt", [execFileSync(program, { encoding: "utf8" })]);
}

await store();
const runs: Run[] = [];
for (const args of COMMAND_LINES) runs.push(await runAraim(root, args, folder));
await save("commands.jsonl", runs.map(json));
await save("flags.txt", await flagsOf(root));
const calls: string[] = [];
for (const name of Object.keys(CALLS)) calls.push(json({ name, result: await resultOfCall(root, name, folder) }));
await save("calls.jsonl", calls);
const { offers, needs } = await declaredBy(root);
await save("types-offered.txt", offers);
await save("types-needed.txt", needs);
await recordLine();
await recordC();
await print(`Recorded in ${folder}\n`);
