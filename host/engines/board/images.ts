/** Builds firmware images on demand, and keeps them under a hash of all that went into them. */
import { execFile } from "node:child_process";
import { createHash } from "node:crypto";
import * as fs from "node:fs";
import { homedir, tmpdir } from "node:os";
import { dirname, join } from "node:path";
import { promisify } from "node:util";
import { EngineError } from "../../input/errors.js";
import { packageFile } from "../../package/files.js";
import { readReceiverModule } from "../../receiver/port.js";
import { readModule } from "../node.js";
import { isInstalled, mayAccess, MissingTools, type Target } from "./targets.js";

const FIRMWARE = packageFile("firmware");
const BUNDLER = packageFile("build/host/bundle");
const KEY_DIGITS = 16;
const REPORTED_LINES = 12;

export interface Recipe {
  module: Uint8Array;
  /** receiver.wasm, for an image that has the front end too. */
  receiver?: Uint8Array;
  /** Variables of firmware/Makefile, such as BOARD and PORT. */
  variables: { BOARD: string } & Record<string, string>;
}

/** Beside the module where that is writable, so that `make clean` or an upgrade clears it; else the user's cache. */
function cacheFolder(): string {
  const userCache = join(process.env.XDG_CACHE_HOME || join(homedir(), ".cache"), "araim");
  for (const folder of [packageFile("build/images"), userCache]) {
    try {
      fs.mkdirSync(folder, { recursive: true });
    } catch {
      continue;
    }
    if (mayAccess(folder, fs.constants.W_OK)) return folder;
  }
  return fs.mkdtempSync(join(tmpdir(), "araim-"));
}

function firmwareSources(): Map<string, Buffer> {
  const paths = fs.readdirSync(FIRMWARE, { recursive: true, encoding: "utf8" });
  const sources = paths.filter((path) => /^Makefile$|\.([chS]|ld|mk)$/.test(path)).sort();
  return new Map(sources.map((path) => [path, fs.readFileSync(join(FIRMWARE, path))]));
}

function buildFailure(output: string): EngineError {
  const missing = /needs these Debian packages: ([^.]*)/.exec(output);
  if (missing) return new MissingTools("the firmware", missing[1].split(" "));
  return new EngineError(`the firmware could not be built:\n${output.trim().split("\n", REPORTED_LINES).join("\n")}`);
}

/** Works on a copy with short relative paths, since make cannot cope with a space in a folder's name. */
async function make(folder: string, files: Map<string, Uint8Array>, variables: string[]): Promise<void> {
  for (const [path, content] of files) {
    fs.mkdirSync(dirname(join(folder, path)), { recursive: true });
    fs.writeFileSync(join(folder, path), content);
  }
  const TOOL = join(BUNDLER, "main.js");
  // Nothing else of the environment, where a variable such as PORT or CFLAGS would change the image but not its key.
  const env = { PATH: process.env.PATH, TMPDIR: process.env.TMPDIR, LC_ALL: "C", NODE: process.execPath, TOOL };
  // Lines are enough for the profiler, and compile sooner than all that a debugger wants.
  const args = ["--silent", "DEBUG=-g1", "MODULE=araim.wasm", "OUT=out", 'BUNDLER="$$NODE" "$$TOOL"', ...variables];
  await promisify(execFile)("make", args, { cwd: folder, env, maxBuffer: Infinity }).catch((error) => {
    throw buildFailure(error.stderr || error.message);
  });
}

/** The path of the libaraim.a that was built with an image. */
export function libraryOf(image: string): string {
  return image.replace(/elf$/, "a");
}

/** The same of a microcontroller's image as it is flashed. */
export function binaryOf(image: string): string {
  return image.replace(/elf$/, "bin");
}

/** The path of the twin of an emulated board's image that talks over semihosting, in place of the UART. */
export function semihostedTwinOf(image: string): string {
  return image.replace(/\.elf$/, "-semihosted.elf");
}

/** The path of the ELF file. */
export async function buildImage({ module, receiver, variables }: Recipe): Promise<string> {
  const files = new Map<string, Uint8Array>([...firmwareSources(), ["araim.wasm", module]]);
  const settings = Object.entries(variables).map(([name, value]) => `${name}=${value}`);
  if (receiver) {
    files.set("receiver.wasm", receiver);
    settings.push("RECEIVER=1", "RECEIVER_MODULE=receiver.wasm");
  }
  const hash = createHash("sha256").update(JSON.stringify([process.platform, process.arch, settings]));
  for (const [path, content] of files) hash.update(`${path} ${content.length} `).update(content);
  for (const name of fs.readdirSync(BUNDLER).sort()) hash.update(fs.readFileSync(join(BUNDLER, name)));
  const cache = cacheFolder();
  const image = join(cache, `${variables.BOARD}-${hash.digest("hex").slice(0, KEY_DIGITS)}.elf`);
  if (fs.existsSync(image) && fs.existsSync(libraryOf(image))) return image;
  if (!isInstalled("make")) throw new MissingTools("the firmware", ["make"]);
  const folder = fs.mkdtempSync(join(cache, "building-"));
  try {
    await make(folder, files, settings);
    fs.renameSync(join(folder, "out/libaraim.a"), libraryOf(image));
    for (const pathOf of [semihostedTwinOf, binaryOf]) {
      const built = pathOf(join(folder, "out/araim.elf"));
      if (fs.existsSync(built)) fs.renameSync(built, pathOf(image));
    }
    // Last and all at once, so that another process never sees half an image.
    fs.renameSync(join(folder, "out/araim.elf"), image);
  } finally {
    fs.rmSync(folder, { recursive: true, force: true });
  }
  return image;
}

/** That of an engine's serial loop. On this computer memory is plentiful, so one image with the front end serves all. */
export function serialRecipe({ board, emulated }: Target, hasFrontEnd = false, module = readModule()): Recipe {
  const receiver = hasFrontEnd || !emulated ? readReceiverModule() : undefined;
  return { module, receiver, variables: { BOARD: board } };
}

/** The image that an engine runs: under an emulator, the semihosted one. */
export async function fastestImage({ emulated }: Target, recipe: Recipe): Promise<string> {
  const image = await buildImage(recipe);
  return emulated ? semihostedTwinOf(image) : image;
}
