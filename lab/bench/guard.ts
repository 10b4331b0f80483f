/** A whole epoch of the guard on the emulated F405: every instruction from the bytes on USART1 to the report on USART2. */
import { readFileSync, writeFileSync } from "node:fs";
import { connect } from "node:net";
import { join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { guardRecipe, LEAD_IN, withBlocks } from "../../host/engines/board/guard-link.js";
import { buildImage } from "../../host/engines/board/images.js";
import { GuardBoard } from "../../host/guard/board.js";
import { GuardFilter } from "../../host/guard/filter.js";
import { guardBlocks, type GuardBlocks, type GuardOptions } from "../../host/guard/settings.js";
import { packageFile } from "../../host/package/files.js";
import { RANGE_KIND_NAMES, SATELLITE_STATE_NAMES, type RangeKind } from "../../host/receiver/generated.js";
import { grouped } from "../../host/text/wording.js";
import { AIRLINER, recordingsArePresent, recordingSet } from "../recordings/sets.js";
import { flashAndRam, inScratchFolder, symbolsOf, withWatchedLink } from "./emulator.js";
import { mean, type Finding } from "./table.js";

export const SIMULATED_LOG = packageFile("fixtures/simulated/demo.ubx");
const RECORDING = "ubx-urban-2024-269";
const USED = SATELLITE_STATE_NAMES.indexOf("used");
/** 8 ns an instruction, so that the millisecond's tick comes about as often as on the chip. */
const LIKE_THE_CHIP = ["-icount", "shift=3"];
/** Of base_bytes in guard_counts_t. */
const BASE_BYTES_OFFSET = 24;
const POLL_MS = 10;
const MAX_POLLS = 3000;

/** GPS has L5 in the simulated log. */
export const SIMULATED_SIGNALS = { signals: "l1l5" } as const;

interface GuardEpoch {
  input: Uint8Array;
  /** A base's bytes, which come just before. */
  base: Uint8Array;
  report: Uint8Array;
  /** Satellites in the position. */
  used: number;
  kind: RangeKind;
  instructions: number;
}

function epochsIn(log: Uint8Array, blocks: GuardBlocks, bases: readonly Uint8Array[]): GuardEpoch[] {
  const [cutter, filter] = [new GuardFilter(blocks), new GuardFilter(blocks)];
  let start = 0;
  return Array.from(cutter.reportsOf(log), (_, index) => {
    const input = log.subarray(start, (start = cutter.taken));
    // The emulator drops what comes before the firmware listens.
    const base = (index > 0 && bases.at(index)) || new Uint8Array(0);
    filter.pushBase(base);
    const report = Buffer.concat(filter.push(input));
    const states = Array.from({ length: filter.verdict.count }, (_, k) => filter.verdict.satellites(k).state);
    const used = states.filter((state) => state === USED).length;
    return { input, base, report, used, kind: RANGE_KIND_NAMES[filter.verdict.kind], instructions: 0 };
  });
}

/** A word of the board's memory, from the emulator's monitor. */
async function peek(monitor: string, address: number): Promise<number> {
  const socket = connect(monitor);
  socket.write(`xp /1wu ${address}\n`);
  let text = "";
  for await (const chunk of socket) {
    const found = /^[0-9a-f]+: +(\d+)\s/m.exec((text += chunk));
    if (found) return Number(found[1]);
  }
  throw new Error("the emulator has ended");
}

/** A base's bytes come on another line, and must all be in before the receiver's are sent. */
async function untilBaseHas(bytes: number, monitor: string, image: string): Promise<void> {
  const address = Number(symbolsOf(image).get("guard_counts")) + BASE_BYTES_OFFSET;
  for (let polls = 0; (await peek(monitor, address)) < bytes; polls++) {
    if (polls === MAX_POLLS) throw new Error("the board has lost bytes of the base");
    await sleep(POLL_MS);
  }
}

const guardImage = (): Promise<string> => buildImage(guardRecipe("qemu-f405"));

/** Those that have a position. Every report is checked against Node's. `bases` has a base's bytes for each epoch. */
export async function guardEpochs(
  log: Uint8Array,
  options: GuardOptions = {},
  bases: readonly Uint8Array[] = [],
): Promise<GuardEpoch[]> {
  const blocks = await guardBlocks({ ...options, maxAge: 0, base: bases.length > 0 ? "its line" : [] }, "board");
  const epochs = epochsIn(Buffer.concat([LEAD_IN, log]), blocks, bases);
  await inScratchFolder(async (folder) => {
    const [image, monitor] = [join(folder, "guard.elf"), join(folder, "monitor")];
    writeFileSync(image, withBlocks(readFileSync(await guardImage()), blocks));
    const qemuOptions = [...LIKE_THE_CHIP, "-monitor", `unix:${monitor},server=on,wait=off`];
    await withWatchedLink("qemu-f405", image, qemuOptions, async (link, { total }) => {
      const board = new GuardBoard(link, { engine: "qemu-f405", verify: true });
      let baseBytes = 0;
      for (const epoch of epochs) {
        const before = total();
        if (epoch.base.length > 0) {
          link.writeBack?.(epoch.base);
          await untilBaseHas((baseBytes += epoch.base.length), monitor, image);
        }
        board.send(epoch.input);
        await board.receive(epoch.report);
        epoch.instructions = total() - before;
      }
    });
  });
  return epochs.filter(({ used }) => used > 0);
}

export async function guard(): Promise<Finding> {
  const runs: [label: string, file: string, options: GuardOptions][] = [
    ["Simulated, `lpv200`, `study`", SIMULATED_LOG, { ...SIMULATED_SIGNALS, ...AIRLINER }],
    ["Simulated, the defaults", SIMULATED_LOG, SIMULATED_SIGNALS],
  ];
  if (recordingsArePresent()) runs.push(["A real walk, the defaults", recordingSet(RECORDING).files[0], {}]);
  const size = flashAndRam(await guardImage());
  const rows = [["The guard", "Satellites", "Mean", "Worst", "Flash", "RAM"]];
  for (const [label, file, options] of runs) {
    // The first has the ephemerides to decode, and no position to start from.
    const epochs = (await guardEpochs(readFileSync(file), options)).slice(1);
    const costs = epochs.map(({ instructions }) => instructions);
    rows.push([
      label,
      ...[mean(epochs.map(({ used }) => used)), mean(costs), Math.max(...costs), ...size].map(grouped),
    ]);
  }
  return { rows };
}
