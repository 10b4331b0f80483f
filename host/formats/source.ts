import { InputError } from "../input/errors.js";
import type { GpsSeconds } from "../gnss/time.js";
import type { Chunks } from "./containers/bytes.js";
import type { PlainFile } from "./containers/unpack.js";
import { MAX_HELD_EPHEMERIDES, MAX_WARNINGS_PER_FILE } from "./limits.js";
import type { OpenDecoder } from "./recognise.js";
import type { AnyRecord, ObservationEpoch } from "../gnss/records.js";
import type { ReadOptions, RecordDecoder, SourceInfo } from "./reader.js";
import { SourceLog } from "./source-log.js";
import { TimeOrder } from "./time-order.js";

interface Reading {
  info: SourceInfo;
  batches: AsyncGenerator<AnyRecord[]>;
}

async function* decode(chunks: Chunks, decoder: RecordDecoder, order: TimeOrder): AsyncGenerator<AnyRecord[]> {
  try {
    for await (const chunk of chunks) yield order.push(decoder.push(chunk));
    yield order.push(decoder.end());
  } catch (error) {
    yield order.end();
    throw error;
  }
  yield order.end();
}

/** One file's records, and a place in them. */
export class Source {
  /** The same object throughout, even where the file is closed and read again. */
  readonly info: SourceInfo;
  /** No epoch still to come is earlier. Infinite once none is left. */
  nextTime: GpsSeconds = -Infinity;
  /** Undefined while the file is closed. */
  private reading: Reading | undefined;
  private records: AnyRecord[] = [];
  private taken = 0;
  /** Where the next epoch is in `records`; their length if it has yet to be read. */
  private epochAt = 0;
  private readonly warnings = new Set<string>();

  constructor(
    private readonly file: Omit<PlainFile, "stream">,
    opened: Chunks,
    private readonly openDecoder: OpenDecoder,
    private readonly options: ReadOptions,
  ) {
    this.reading = this.startReading(opened);
    this.info = { ...this.reading.info, wrappings: file.wrappings };
  }

  get nextEpoch(): ObservationEpoch | undefined {
    return this.records[this.epochAt] as ObservationEpoch | undefined;
  }

  /** Whether `read` has to be called before the next epoch is known. */
  get starved(): boolean {
    return this.nextEpoch === undefined && this.nextTime < Infinity;
  }

  /** Reads one more batch. */
  async read(): Promise<void> {
    const { info, batches } = (this.reading ??= this.startReading(this.file.open()));
    const next = await batches.next();
    Object.assign(this.info, info);
    if (next.done) {
      this.nextTime = Infinity;
      return;
    }
    this.records.splice(0, this.taken);
    this.epochAt -= this.taken;
    this.taken = 0;
    for (const record of next.value) this.records.push(record);
    this.findEpoch();
    if (this.epochAt > MAX_HELD_EPHEMERIDES) throw tooManyEphemerides(this.info.name);
  }

  /** Moves the ephemerides that come before the next epoch to `into`. */
  takeEphemerides(into: AnyRecord[]): void {
    while (this.taken < this.epochAt) into.push(this.records[this.taken++]);
  }

  /** Call only where `nextEpoch` is known. */
  takeEpoch(ephemeridesInto: AnyRecord[]): ObservationEpoch {
    const epoch = this.nextEpoch as ObservationEpoch;
    this.takeEphemerides(ephemeridesInto);
    this.taken = ++this.epochAt;
    this.findEpoch();
    return epoch;
  }

  /** Frees the file and what was read of it. The next `read` starts again from its first byte. */
  async close(): Promise<void> {
    await this.reading?.batches.return(undefined);
    this.reading = undefined;
    this.records = [];
    this.taken = this.epochAt = 0;
  }

  private findEpoch(): void {
    while (this.epochAt < this.records.length && this.records[this.epochAt].kind !== "epoch") this.epochAt++;
    this.nextTime = this.nextEpoch?.time ?? this.nextTime;
  }

  private startReading(chunks: Chunks): Reading {
    const { file, warn } = this;
    const decoder = this.openDecoder(file.name, { ...this.options, warn }, file.live);
    const order = new TimeOrder(new SourceLog(decoder.info, warn), file.live);
    return { info: decoder.info, batches: decode(chunks, decoder, order) };
  }

  /** Says nothing twice, although the start of a file may be read twice. */
  private readonly warn = (message: string): void => {
    if (this.warnings.size > MAX_WARNINGS_PER_FILE || this.warnings.has(message)) return;
    this.warnings.add(message);
    const last = this.warnings.size > MAX_WARNINGS_PER_FILE;
    this.options.warn?.(last ? `${this.file.name}: further warnings are left out; araim inspect counts them` : message);
  };
}

export function tooManyEphemerides(name: string): InputError {
  const problem = `more than ${MAX_HELD_EPHEMERIDES} ephemerides come before an epoch; replay fewer days at a time`;
  return new InputError(name, undefined, problem);
}
