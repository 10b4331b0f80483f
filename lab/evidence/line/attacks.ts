/** What can go wrong between a receiver's epoch and the guard's input, drawn at random and done together. */
import type { Random } from "../../../host/simulate/random.js";
import type { Burst } from "./board.js";

export interface Epoch {
  /** When the receiver has its frames ready. */
  atMs: number;
  tow: number;
  truth: { lat: number; lon: number; hMsl: number };
  ranges: Uint8Array;
  fix: Uint8Array;
  pages: Uint8Array[];
}

export interface Attack {
  names: string[];
  bursts: Burst[];
  /** For the board. */
  numbers: Record<string, number>;
  /** When the ranges of an epoch began to reach the guard, and whether anything but the receiver's queue had held them. */
  deliveries: { epoch: Epoch; atMs: number; wasHeld: boolean }[];
}

/** What a receiver holds for its port, in milliseconds of the line. It drops the frames that do not fit. */
const QUEUE_MS = 2500;

/** As likely in each decade. */
const size = (random: Random, least: number, most: number): number => least * (most / least) ** random.uniform();

/** The ranges stay as they are, and the checksum passes. */
function retagged(ranges: Uint8Array, offS: number): Uint8Array {
  const frame = Buffer.from(ranges);
  frame.writeDoubleLE(Math.max(0, frame.readDoubleLE(6) + offS), 6);
  let [sum, sumOfSums] = [0, 0];
  for (const byte of frame.subarray(2, -2)) sumOfSums += sum = (sum + byte) & 0xff;
  frame.set([sum, sumOfSums & 0xff], frame.length - 2);
  return frame;
}

class Plot {
  readonly names: string[] = [];

  constructor(
    readonly random: Random,
    readonly endMs: number,
  ) {}

  has(name: string, chance: number): boolean {
    const isDrawn = this.random.uniform() < chance;
    if (isDrawn) this.names.push(name);
    return isDrawn;
  }

  /** A span of the flight, or none. */
  during(name: string, chance: number, leastMs: number, mostMs: number): { fromMs: number; toMs: number } {
    if (!this.has(name, chance)) return { fromMs: Infinity, toMs: Infinity };
    const fromMs = this.random.between(0, 0.9 * this.endMs);
    return { fromMs, toMs: fromMs + size(this.random, leastMs, mostMs) };
  }
}

const isIn = ({ fromMs, toMs }: ReturnType<Plot["during"]>, atMs: number): boolean => atMs >= fromMs && atMs < toMs;

/** The frames in the order that the receiver queues them, with as much other traffic as fills `load` of the line. */
function queued(epochs: readonly Epoch[], bytesPerMs: number, plot: Plot): Burst[] {
  const { random } = plot;
  const stepMs = epochs[1].atMs;
  const [wild, wildS] = [plot.during("wild tags", 0.2, 100, 4000), size(random, 0.3, 1e5) * Math.sign(random.normal())];
  const silence = plot.during("receiver reset", 0.15, 500, 10_000);
  const [replay, back] = [plot.during("replay", 0.15, 100, 4000), Math.ceil(size(random, 1, 100))];
  const [backlog, load] = [plot.during("backlog", 0.3, 3000, 200_000), 1 + size(random, 0.002, 0.5)];
  if (plot.has("from the start", 0.3 * Number(backlog.fromMs < Infinity))) backlog.fromMs = 0;
  const [loss, repeats, swaps] = ["loss", "repeats", "reordering"].map((name) =>
    plot.has(name, 0.2) ? size(random, 0.003, 0.1) : 0,
  );
  const [isFixFirst, fixLateMs] = [
    plot.has("fix first", 0.3),
    plot.has("late fixes", 0.15) ? random.between(0, stepMs) : 0,
  ];
  const frames = epochs.flatMap(({ atMs, pages }, index) => {
    const { ranges, fix } = epochs[isIn(replay, atMs) ? Math.max(0, index - back) : index];
    const own = [{ atMs, bytes: isIn(wild, atMs) ? retagged(ranges, wildS) : ranges }];
    own.splice(isFixFirst ? 0 : 1, 0, { atMs: isFixFirst ? atMs : atMs + fixLateMs, bytes: fix });
    const all = [...own, ...pages.map((bytes) => ({ atMs, bytes }))];
    const spare = load * stepMs * bytesPerMs - all.reduce((sum, { bytes }) => sum + bytes.length, 0);
    if (isIn(backlog, atMs) && spare > 1) all.push({ atMs, bytes: new Uint8Array(spare) });
    return isIn(silence, atMs) ? [] : all;
  });
  frames.sort((a, b) => a.atMs - b.atMs);
  const earlier = (index: number): Burst => frames[Math.max(0, index - Math.floor(size(random, 1, 12)))];
  for (const [index, frame] of frames.entries()) {
    const overtaken = random.uniform() < swaps ? earlier(index) : undefined;
    if (overtaken) overtaken.atMs = Math.max(overtaken.atMs, frame.atMs + 1);
  }
  return frames
    .flatMap((frame, index) =>
      random.uniform() < repeats ? [frame, { ...frame, bytes: earlier(index).bytes }] : frame,
    )
    .map((frame) =>
      random.uniform() < loss
        ? { ...frame, bytes: frame.bytes.subarray(0, random.between(-1, 1) * frame.bytes.length) }
        : frame,
    )
    .filter(({ bytes }) => bytes.length > 0)
    .sort((a, b) => a.atMs - b.atMs);
}

interface Half extends Burst {
  /** The frame, if this is its second half. */
  ends?: Burst;
}

function sent(frames: readonly Burst[], bytesPerMs: number): Half[] {
  let freeMs = 0;
  return frames.flatMap(({ atMs, bytes }) => {
    const startMs = Math.max(atMs, freeMs);
    if (startMs - atMs > QUEUE_MS) return [];
    freeMs = startMs + bytes.length / bytesPerMs;
    // In two, so that a stall can cut a frame.
    const half = bytes.length >> 1;
    const halves = [bytes.subarray(0, half), bytes.subarray(half)];
    return halves
      .map((part, k) => ({
        atMs: startMs + (k * half) / bytesPerMs,
        bytes: part,
        ends: k ? { atMs, bytes } : undefined,
      }))
      .filter((part) => part.bytes.length > 0);
  });
}

/** As a radio or a network holds bytes, with pauses between them all the same. */
function holding(plot: Plot, chance: number): (atMs: number) => number {
  const stall = plot.during("stall", chance, 200, 10_000);
  const [lag, lagMs] = [plot.during("steady lag", chance, 1000, 200_000), size(plot.random, 100, 5000)];
  const [growth, share] = [plot.during("growing lag", chance, 20_000, 200_000), size(plot.random, 0.002, 0.2)];
  return (atMs) =>
    Math.max(
      isIn(stall, atMs) ? stall.toMs - atMs : 0,
      isIn(lag, atMs) ? lagMs : 0,
      isIn(growth, atMs) ? share * (atMs - growth.fromMs) : 0,
    );
}

/** `left` and `came` are the halves of each frame. Ranges that were cut or retagged tell the guard nothing. */
function deliveriesOf(
  left: readonly Half[],
  came: readonly Burst[],
  epochs: readonly Epoch[],
  bytesPerMs: number,
): Attack["deliveries"] {
  const epochOf = new Map(epochs.map((epoch) => [epoch.ranges, epoch]));
  let freeMs = 0;
  return came.flatMap(({ atMs, bytes }, index) => {
    freeMs = Math.max(atMs, freeMs) + bytes.length / bytesPerMs;
    const { ends } = left[index];
    const epoch = ends && epochOf.get(ends.bytes);
    if (!epoch) return [];
    const wasHeld = atMs > left[index].atMs || ends.atMs > epoch.atMs;
    return { epoch, atMs: freeMs - ends.bytes.length / bytesPerMs, wasHeld };
  });
}

/** Time that runs ahead while the line falls behind gives the very bytes of a sound line, so it is not held as well. */
export function attack(epochs: readonly Epoch[], bytesPerMs: number, runsAhead: boolean, random: Random): Attack {
  const plot = new Plot(random, epochs[epochs.length - 1].atMs);
  const frames = sent(queued(epochs, bytesPerMs, plot), bytesPerMs);
  const heldMs = holding(plot, runsAhead ? 0 : 0.2);
  const stall = plot.during("board's stall", 0.15, 100, 1900);
  const numbers = {
    CLOCK_RATE: 1 + random.between(-100e-6, 100e-6),
    SOLVE_MS: plot.has("slow solving", 0.2) ? size(random, 100, 600) : random.between(1, 100),
    OUTPUT_BAUD: plot.has("slow output", 0.1) ? 4800 : 115_200,
    START_AT_MS: plot.has("board's reset", 0.2) ? random.between(0, plot.endMs / 2) : 0,
    TRAP_AT_MS: plot.during("trap", 0.1, 1, 1).fromMs,
    ...(stall.fromMs < Infinity && { STALL_AT_MS: stall.fromMs, STALL_MS: stall.toMs - stall.fromMs }),
  };
  const bursts = frames.map(({ atMs, bytes }) => ({ atMs: atMs + heldMs(atMs), bytes }));
  return { names: plot.names, bursts, numbers, deliveries: deliveriesOf(frames, bursts, epochs, bytesPerMs) };
}
