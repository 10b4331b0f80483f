/** The one way in which the host reaches receiver.wasm, wherever that runs. */
import {
  ABI_VERSION,
  BLOCK_NAMES,
  EVENT_NAMES,
  OPERATION_NAMES,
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
