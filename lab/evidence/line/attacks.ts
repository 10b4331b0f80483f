/** What can go wrong between a receiver's epoch and the guard's input, and on the autopilot's line, drawn at random and done together. */
import type { Random } from "../../../host/simulate/random.js";
import type { Burst } from "./board.js";
import { changed, LATITUDE_AT } from "./ubx.js";

export interface Epoch {
  /** When the receiver has its frames ready. */
  atMs: number;
  tow: number;
  truth: { lat: number; lon: number; hMsl: number };
  ranges: Uint8Array;
  fix: Uint8Array;
  /** The other frames of that fix, and a base station's RTCM of that time. */
  beside: Uint8Array[];
  base: Uint8Array[];
  pages: Uint8Array[];
}

export interface Attack {
  names: string[];
  /** From the receiver, and from the autopilot. */
  bursts: Burst[];
  backward: Burst[];
  /** For the board. */
  numbers: Record<string, number>;
  /** When the ranges of an epoch began and ended at the guard, and whether anything but the receiver's queue had held them. */
  deliveries: { epoch: Epoch; atMs: number; endMs: number; wasHeld: boolean }[];
}

/** What a receiver holds for its port, in milliseconds of the line. It drops the frames that do not fit. */
const QUEUE_MS = 2500;

/** As likely in each decade. */
const size = (random: Random, least: number, most: number): number => least * (most / least) ** random.uniform();

/** The ranges stay as they are, and the checksum passes. */
function retagged(ranges: Uint8Array, offS: number): Uint8Array {
  return changed(ranges, (payload) => payload.writeDoubleLE(Math.max(0, payload.readDoubleLE(0) + offS), 0));
}

function movedNorth(frame: Uint8Array, metres: number): Uint8Array {
  const at = LATITUDE_AT[frame[3]];
  return changed(frame, (payload) => at && payload.writeInt32LE(payload.readInt32LE(at) + Math.round(90 * metres), at));
}

/** Some of it poses as the start of a frame. */
function noise(random: Random): Uint8Array {
  const bytes = Uint8Array.from({ length: size(random, 8, 400) }, () => 256 * random.uniform());
  if (random.uniform() < 0.5)
    bytes.set(random.uniform() < 0.5 ? [0xb5, 0x62, 1, 7, bytes[4], bytes[5] & 7] : [0xd3, bytes[1] & 3]);
  return bytes;
}

function cut(bytes: Uint8Array, random: Random): Uint8Array {
  return bytes.subarray(0, random.between(-1, 1) * bytes.length);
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
  const [falsehood, falseM] = [plot.during("false positions", 0.3, 200, 20_000), size(random, 3, 10_000)];
  const [loss, repeats, swaps, noisiness] = ["loss", "repeats", "reordering", "noise"].map((name) =>
    plot.has(name, 0.2) ? size(random, 0.003, 0.1) : 0,
  );
  const [isFixFirst, fixLateMs] = [
    plot.has("fix first", 0.3),
    plot.has("late fixes", 0.15) ? random.between(0, stepMs) : 0,
  ];
  const frames = epochs.flatMap(({ atMs, pages }, index) => {
    const { ranges, fix, beside } = epochs[isIn(replay, atMs) ? Math.max(0, index - back) : index];
    const isFalse = (): boolean => isIn(falsehood, atMs) && random.uniform() < 0.5;
    const ofFix = [fix, ...beside].map((bytes) => ({
      atMs: isFixFirst ? atMs : atMs + fixLateMs,
      bytes: isFalse() ? movedNorth(bytes, falseM) : bytes,
    }));
    const own = [{ atMs, bytes: isIn(wild, atMs) ? retagged(ranges, wildS) : ranges }];
    own.splice(isFixFirst ? 0 : 1, 0, ...ofFix);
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
    .map((frame) => (random.uniform() < loss ? { ...frame, bytes: cut(frame.bytes, random) } : frame))
    .flatMap((frame) => (random.uniform() < noisiness ? [{ ...frame, bytes: noise(random) }, frame] : frame))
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
    return { epoch, atMs: freeMs - ends.bytes.length / bytesPerMs, endMs: freeMs, wasHeld };
  });
}

/** The autopilot's line: a base's RTCM, which may lag, and `commands` at any time, among noise and cut frames. */
function fromAutopilot(epochs: readonly Epoch[], commands: readonly Uint8Array[], plot: Plot): Burst[] {
  const { random } = plot;
  const [hasBase, lagMs] = [plot.has("base", 0.5), size(random, 10, 30_000)];
  const [orders, cuts, noisiness] = ["commands", "autopilot's cut frames", "autopilot's noise"].map((name) =>
    plot.has(name, 0.5) ? size(random, 0.01, 1) : 0,
  );
  const frames = epochs.flatMap(({ atMs, base }) => [
    ...(hasBase ? base.map((bytes) => ({ atMs: atMs + lagMs, bytes })) : []),
    ...(random.uniform() < orders
      ? [{ atMs: atMs + random.between(0, 200), bytes: commands[Math.floor(random.between(0, commands.length))] }]
      : []),
    ...(random.uniform() < noisiness ? [{ atMs, bytes: noise(random) }] : []),
  ]);
  return frames
    .map(({ atMs, bytes }) => ({
      atMs,
      bytes: random.uniform() < cuts / 2 ? cut(bytes, random) : bytes,
      isOfAutopilot: true,
    }))
    .sort((a, b) => a.atMs - b.atMs);
}

export interface Target {
  bytesPerMs: number;
  /** What an autopilot might say, where it is heard. */
  commands?: readonly Uint8Array[];
}

/** Time that runs ahead while the line falls behind gives the very bytes of a sound line, so it is not held as well. */
export function attack(
  epochs: readonly Epoch[],
  { bytesPerMs, commands }: Target,
  runsAhead: boolean,
  random: Random,
): Attack {
  const plot = new Plot(random, epochs[epochs.length - 1].atMs);
  const frames = sent(queued(epochs, bytesPerMs, plot), bytesPerMs);
  const heldMs = holding(plot, runsAhead ? 0 : 0.2);
  const stall = plot.during("board's stall", 0.15, 100, 1900);
  const numbers = {
    CLOCK_RATE: 1 + random.between(-100e-6, 100e-6),
    SOLVE_MS: plot.has("slow solving", 0.2) ? size(random, 100, 600) : random.between(1, 100),
    OUTPUT_BAUD: plot.has("slow output", 0.1) ? 4800 : 0,
    START_AT_MS: plot.has("board's reset", 0.2) ? random.between(0, plot.endMs / 2) : 0,
    TRAP_AT_MS: plot.during("trap", 0.1, 1, 1).fromMs,
    ...(stall.fromMs < Infinity && { STALL_AT_MS: stall.fromMs, STALL_MS: stall.toMs - stall.fromMs }),
  };
  const bursts = frames.map(({ atMs, bytes }) => ({ atMs: atMs + heldMs(atMs), bytes }));
  const backward = commands ? fromAutopilot(epochs, commands, plot) : [];
  return { names: plot.names, bursts, backward, numbers, deliveries: deliveriesOf(frames, bursts, epochs, bytesPerMs) };
}
