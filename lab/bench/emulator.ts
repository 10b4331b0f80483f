/** An image for Arm: what binutils can tell of it, and running it under watch-plugin.c, which sees every instruction. */
import { execFileSync } from "node:child_process";
import { closeSync, ftruncateSync, mkdtempSync, openSync, readSync, rmSync, writeSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { BoardEngine } from "../../host/engines/board/board-engine.js";
import { Board } from "../../host/engines/board/board.js";
import { fastestImage, serialRecipe } from "../../host/engines/board/images.js";
import { openProcessLink, QEMU, type Link } from "../../host/engines/board/link.js";
import { TARGETS, type TargetName } from "../../host/engines/board/targets.js";
import { loadCore, readModule } from "../../host/engines/node.js";
import { packageFile } from "../../host/package/files.js";

// The shared file, as the plugin declares it.
const SLOTS = 2 ** 19;
const TRACE_CAPACITY = 2 ** 20;
const TOTAL_AT = 8 * SLOTS;
const TRACE_AT = TOTAL_AT + 8;
const MARK_AT = TRACE_AT + 4 * (1 + TRACE_CAPACITY);
const FILE_BYTES = MARK_AT + 4;

const PATIENCE = { handshakeMs: 60_000, resultMs: 600_000 };

interface Counters {
  /** Instructions run since the start. */
  total(): number;
  /** The same for each address, at half that index. */
  counts(): BigUint64Array;
  /** The addresses run since the last call, in order, up to about a million. */
  trace(): Uint32Array;
  /** From now on the trace has the total at each run of this address, and nothing else. */
  traceCountsAt(address: number): void;
}

export interface Watch extends Counters {
  engine: BoardEngine;
  image: string;
  symbols: Map<string, number>;
}

export async function inScratchFolder<T>(work: (folder: string) => Promise<T>): Promise<T> {
  const folder = mkdtempSync(join(tmpdir(), "araim-bench-"));
  return work(folder).finally(() => rmSync(folder, { recursive: true, force: true }));
}

export function binutils(tool: string, ...args: string[]): string {
  return execFileSync(`arm-none-eabi-${tool}`, args, { encoding: "utf8", maxBuffer: Infinity });
}

/** In bytes. RAM includes all that is reserved for the stack, and no heap. */
export function flashAndRam(image: string): [number, number] {
  const [text, data, bss] = binutils("size", "--", image).split("\n")[1].trim().split(/\s+/).map(Number);
  return [text + data, data + bss];
}

/** The address of each function and variable, lowest first. */
export function symbolsOf(image: string): Map<string, number> {
  const rows = binutils("nm", "--numeric-sort", image).matchAll(/^(\w+) [tTwWbBdD] (\S+)$/gm);
  return new Map(Array.from(rows, ([, address, name]) => [name, parseInt(address, 16)]));
}

/** QEMU 9 dropped version 1 of the plugin interface. */
function buildPlugin(folder: string): string {
  const major = Number(/version (\d+)/.exec(execFileSync(QEMU, ["--version"], { encoding: "utf8" }))?.[1]);
  const plugin = join(folder, "watch.so");
  const flags = ["-O2", "-shared", "-fPIC", `-DPLUGIN_VERSION=${major < 9 ? 1 : 2}`];
  execFileSync("cc", [...flags, packageFile("lab/bench/watch-plugin.c"), "-o", plugin]);
  return plugin;
}

function countersOf(file: number): Counters {
  const read = <T extends NodeJS.TypedArray>(into: T, at: number): T => {
    readSync(file, into, 0, into.byteLength, at);
    return into;
  };
  return {
    total: () => Number(read(new BigUint64Array(1), TOTAL_AT)[0]),
    counts: () => read(new BigUint64Array(SLOTS), 0),
    trace: () => {
      const words = read(new Uint32Array(1 + TRACE_CAPACITY), TRACE_AT);
      writeSync(file, new Uint32Array(1), 0, 4, TRACE_AT);
      return words.subarray(1, 1 + words[0]);
    },
    traceCountsAt: (address) => writeSync(file, Uint32Array.of(address), 0, 4, MARK_AT),
  };
}

/** `image` is an absolute path, and its code lies within one MiB. */
export function withWatchedLink(
  name: TargetName,
  image: string,
  qemuOptions: string[],
  use: (link: Link, counters: Counters) => Promise<void>,
): Promise<void> {
  return inScratchFolder(async (folder) => {
    const path = join(folder, "shared");
    const file = openSync(path, "w+");
    ftruncateSync(file, FILE_BYTES);
    const plugin = ["-plugin", `${buildPlugin(folder)},shared=${path}`];
    const link = openProcessLink(TARGETS[name], image, [...plugin, ...qemuOptions]);
    try {
      await use(link, countersOf(file));
    } finally {
      await link.close();
      closeSync(file);
    }
  });
}

/** The same for an engine's serial loop. Every result is checked against Node's. */
export async function withWatchedEngine(
  name: TargetName,
  hasFrontEnd: boolean,
  use: (watch: Watch) => Promise<void>,
): Promise<void> {
  const image = await fastestImage(TARGETS[name], serialRecipe(TARGETS[name], hasFrontEnd));
  await withWatchedLink(name, image, [], async (link, counters) => {
    const board = new Board(name, link, readModule(), PATIENCE);
    await board.identify();
    const engine = new BoardEngine(board, { emulated: true, reference: await loadCore() });
    await use({ engine, image, symbols: symbolsOf(image), ...counters });
  });
}
