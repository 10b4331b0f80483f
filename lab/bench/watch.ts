/** An emulated board under watch-plugin.c, which sees every instruction that it runs. */
import { execFileSync } from "node:child_process";
import { closeSync, ftruncateSync, openSync, readSync, writeSync } from "node:fs";
import { join } from "node:path";
import { BoardEngine } from "../../host/engines/board/board-engine.js";
import { Board } from "../../host/engines/board/board.js";
import type { Link } from "../../host/engines/board/link.js";
import { openProcessLink, QEMU } from "../../host/engines/board/process-link.js";
import { TARGETS, type TargetName } from "../../host/engines/board/targets.js";
import { loadCore, readModule } from "../../host/engines/node.js";
import { packageFile } from "../../host/package/files.js";
import type { CodeSymbol } from "./elf.js";
import type { EmulatedName } from "./measure.js";
import { inScratchFolder } from "./replay-process.js";

// The shared file, as the plugin declares it.
const SLOTS = 2 ** 19;
const TRACE_CAPACITY = 2 ** 20;
const COUNTS_AT = SLOTS;
const LIBRARY_COUNTS_AT = COUNTS_AT + 8 * SLOTS;
const TOTAL_AT = LIBRARY_COUNTS_AT + 8 * SLOTS;
const TRACE_AT = TOTAL_AT + 8;
const MARK_AT = TRACE_AT + 4 * (1 + TRACE_CAPACITY);
const FILE_BYTES = MARK_AT + 4;

const PATIENCE = { handshakeMs: 60_000, resultMs: 600_000 };

export interface Counters {
  /** Instructions run since the start. */
  total(): number;
  /** Instructions run at each address, and those run in the library for each address that called it. */
  counts(): { own: Map<number, number>; library: Map<number, number> };
  /** The addresses run since the last call, in order, up to about a million. */
  trace(): Uint32Array;
  /** From now on the trace has the total at each run of this address, and nothing else. */
  traceCountsAt(address: number): void;
}

export interface Watch extends Counters {
  engine: BoardEngine;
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
  const countsAt = (at: number): Map<number, number> => {
    const counts = new Map<number, number>();
    read(new BigUint64Array(SLOTS), at).forEach((count, slot) => count > 0 && counts.set(2 * slot, Number(count)));
    return counts;
  };
  return {
    total: () => Number(read(new BigUint64Array(1), TOTAL_AT)[0]),
    counts: () => ({ own: countsAt(COUNTS_AT), library: countsAt(LIBRARY_COUNTS_AT) }),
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
  { library = [], qemuOptions = [] }: { library?: CodeSymbol[]; qemuOptions?: string[] },
  use: (link: Link, counters: Counters) => Promise<void>,
): Promise<void> {
  return inScratchFolder(async (folder) => {
    const path = join(folder, "shared");
    const file = openSync(path, "w+");
    ftruncateSync(file, FILE_BYTES);
    for (const { start, end } of library) {
      writeSync(file, Buffer.alloc((end - start) >> 1, 1), 0, undefined, (start >> 1) % SLOTS);
    }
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

/** The same for the serial loop. Every result is checked against Node's. */
export function withWatch(
  name: EmulatedName,
  image: string,
  library: CodeSymbol[],
  use: (watch: Watch) => Promise<void>,
): Promise<void> {
  return withWatchedLink(name, image, { library }, async (link, counters) => {
    const board = new Board(name, link, readModule(), PATIENCE);
    await board.identify();
    await use({ engine: new BoardEngine(board, { emulated: true, reference: await loadCore() }), ...counters });
  });
}
