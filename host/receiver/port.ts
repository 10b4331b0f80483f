/** The one way in which the host reaches receiver.wasm, wherever that runs. */
import { readFileSync } from "node:fs";
import { AXES, MAX_SATELLITES, ResultView } from "../core/generated.js";
import { checkAnswer, checkDigest } from "../core/seal.js";
import { packageFile } from "../package/files.js";
import {
  ABI_VERSION,
  BLOCK_NAMES,
  EVENT_NAMES,
  OPERATION_NAMES,
  RESULT_HEAD_BYTES,
  SEARCH_START_LAYOUT,
  SearchStartView,
  type Block,
  type Event,
  type Operation,
} from "./generated.js";

/** Calls come one at a time. */
export interface ReceiverPort {
  /** Replaces the start of a block. */
  write(block: Block, bytes: Uint8Array): void | Promise<void>;
  run(operation: Operation): Event | Promise<Event>;
  /** The part of a block that is in use. It may change with the next call. */
  read(block: Block): Uint8Array | Promise<Uint8Array>;
}

/** One that answers at once. */
export type DirectPort = Pick<LocalPort, keyof ReceiverPort>;

interface ReceiverExports {
  memory: WebAssembly.Memory;
  abiVersion(): number;
  blockOffset(block: number): number;
  blockLength(block: number): number;
  run(operation: number): number;
}

/** An instance of the module in this process. */
export class LocalPort implements ReceiverPort {
  private readonly exports: ReceiverExports;
  private readonly memory: Uint8Array;
  private readonly offsets: number[];

  constructor(module: WebAssembly.Module) {
    this.exports = new WebAssembly.Instance(module).exports as unknown as ReceiverExports;
    this.memory = new Uint8Array(this.exports.memory.buffer);
    this.offsets = BLOCK_NAMES.map((_, block) => this.exports.blockOffset(block));
    const version = this.exports.abiVersion();
    if (version !== ABI_VERSION)
      throw new Error(`the front end has ABI ${version}, and this binding needs ${ABI_VERSION}`);
  }

  write(block: Block, bytes: Uint8Array): void {
    this.memory.set(bytes, this.offsetOf(block));
  }

  run(operation: Operation): Event {
    return EVENT_NAMES[this.exports.run(OPERATION_NAMES.indexOf(operation))];
  }

  read(block: Block): Uint8Array {
    const offset = this.offsetOf(block);
    return this.memory.subarray(offset, offset + this.exports.blockLength(BLOCK_NAMES.indexOf(block)));
  }

  /** The block itself, where it lies. */
  view<View>(block: Block, View: new (data: DataView, offset: number) => View): View {
    return new View(new DataView(this.memory.buffer), this.offsetOf(block));
  }

  private offsetOf(block: Block): number {
    return this.offsets[BLOCK_NAMES.indexOf(block)];
  }
}

let compiled: WebAssembly.Module | undefined;

/** The bytes of the shipped receiver.wasm. */
export function readReceiverModule(): Uint8Array<ArrayBuffer> {
  return readFileSync(packageFile("build/receiver.wasm"));
}

/** The instance that answers the known request has then heard it, and is let go. */
function provenModule(): WebAssembly.Module {
  const bytes = readReceiverModule();
  checkDigest("receiver.wasm", bytes);
  const module = new WebAssembly.Module(bytes);
  checkAnswer("receiver.wasm", module, new WebAssembly.Instance(module));
  return module;
}

/** A new instance of the shipped module in this process. */
export function openLocalPort(): LocalPort {
  return new LocalPort((compiled ??= provenModule()));
}

/** A block on the host's side of a port: filled in before it is written, or filled by what was read. */
export class Draft<View> {
  readonly view: View;
  private readonly bytes: Uint8Array;
  private readonly data: DataView;

  constructor(
    View: new (data: DataView, offset: number) => View,
    private readonly layout: typeof SEARCH_START_LAYOUT,
  ) {
    this.bytes = new Uint8Array(layout.bytes);
    this.data = new DataView(this.bytes.buffer);
    this.view = new View(this.data, 0);
  }

  /** The head, and the entries that are in use of its first array. */
  get used(): Uint8Array {
    const [section] = this.layout.sections;
    if (!section) return this.bytes;
    return this.bytes.subarray(0, section.offset + section.stride * this.data.getUint16(section.countOffset, true));
  }

  load(bytes: Uint8Array): View {
    this.bytes.set(bytes);
    return this.view;
  }
}

/** Turns the monitor's packed results into what is written before `judge`. */
export class AnswerWriter {
  private readonly start = new Draft(SearchStartView, SEARCH_START_LAYOUT);
  private readonly rows = Array.from({ length: MAX_SATELLITES }, (_, row) => this.start.view.satellites(row));

  /** The bytes are valid until the next call. */
  blocksOf(packed: Uint8Array): [Block, Uint8Array][] {
    const { start, rows } = this;
    const result = new ResultView(new DataView(packed.buffer, packed.byteOffset, packed.length), 0);
    const count = (start.view.count = result.satelliteCount);
    for (let row = 0; row < count; row++) {
      const satellite = result.satellites(row);
      for (let axis = 0; axis < AXES; axis++) rows[row].setCoefficients(axis, satellite.coefficients(axis));
    }
    return [
      ["result", packed.subarray(0, RESULT_HEAD_BYTES)],
      ["searchStart", start.used],
    ];
  }
}
