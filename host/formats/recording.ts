/** Opens a user's files, whatever their format and order, as one stream of records. */
import { InputError, UsageError } from "../input/errors.js";
import { STANDARD_INPUT } from "../input/files.js";
import { fileSource, type ByteSource } from "./containers/bytes.js";
import { unpack, type PlainFile } from "./containers/unpack.js";
import { MAX_HELD_EPHEMERIDES } from "./limits.js";
import { Merger } from "./merge.js";
import { recognise } from "./recognise.js";
import type { GnssRecord } from "../gnss/records.js";
import type { ReadOptions, SourceInfo } from "./reader.js";
import { Source, tooManyEphemerides } from "./source.js";

/** Further observation files are closed until their time comes, so that memory does not grow with their number. */
const FILES_KEPT_OPEN = 2;

export interface Recording {
  /** Every file that is read, with its header known. The counts of what was skipped grow as `batches` is read. */
  sources: SourceInfo[];
  /**
   * The ephemerides of all navigation files, then epochs in strictly ascending time, with the ephemerides of receiver
   * logs where they stand in the log. It can be read once; stopping early closes the files.
   */
  batches: AsyncIterable<GnssRecord[]>;
}

class Opener {
  readonly sources: Source[] = [];
  readonly passedOver: { name: string; why: string }[] = [];
  private readonly observers: Source[] = [];
  private readonly ephemerides: GnssRecord[] = [];

  constructor(private readonly options: ReadOptions) {}

  async add(input: ByteSource): Promise<void> {
    const sourcesBefore = this.sources.length;
    const passedBefore = this.passedOver.length;
    let refusal: InputError | undefined;
    let unneeded = false;
    for await (const file of unpack(input, (message) => this.options.warn?.(message))) {
      const recognition = await recognise(file.stream);
      if (recognition.verdict === "recording") {
        const { stream, ...reopenable } = file;
        await this.start(new Source(reopenable, stream, recognition.openDecoder, this.options), file);
        continue;
      }
      await file.stream.close();
      const why = recognition.verdict === "refused" ? recognition.why : `it is ${recognition.what}, not a recording`;
      this.passedOver.push({ name: file.name, why });
      if (recognition.verdict === "refused") refusal ??= new InputError(file.name, undefined, why);
      else unneeded = true;
    }
    // A zip archive may hold a note beside its recordings, but it must hold something.
    if (this.sources.length > sourcesBefore || unneeded) return;
    if (refusal) throw refusal;
    if (this.passedOver.length === passedBefore) throw new InputError(input.name, undefined, "the archive is empty");
  }

  /** Reads up to the first epoch, which for a navigation file is all of it. */
  private async start(source: Source, { live }: PlainFile): Promise<void> {
    this.sources.push(source);
    while (source.starved) await source.read();
    if (source.nextEpoch) {
      this.observers.push(source);
      if (this.observers.length > FILES_KEPT_OPEN && !live) await source.close();
    } else {
      source.takeEphemerides(this.ephemerides);
      await source.close();
      if (this.ephemerides.length > MAX_HELD_EPHEMERIDES) throw tooManyEphemerides(source.info.name);
    }
  }

  async *batches(): AsyncIterable<GnssRecord[]> {
    try {
      if (this.ephemerides.length > 0) yield this.ephemerides.splice(0);
      yield* new Merger(this.observers, this.options.warn).batches();
    } finally {
      await this.close();
    }
  }

  async close(): Promise<void> {
    for (const source of this.sources) await source.close();
  }
}

/** As `openRecording`, for bytes that are not in files. */
export async function openSources(inputs: ByteSource[], options: ReadOptions = {}): Promise<Recording> {
  if (inputs.length === 0) throw new UsageError("no files were given");
  const opener = new Opener(options);
  try {
    // Pipes last: a fault in a file should show before any wait.
    for (const input of inputs.toSorted((a, b) => Number(a.live) - Number(b.live))) await opener.add(input);
  } catch (error) {
    await opener.close();
    throw error;
  }
  const { sources, passedOver } = opener;
  if (sources.length === 0) throw new InputError(passedOver[0].name, undefined, passedOver[0].why);
  for (const { name, why } of passedOver) options.warn?.(`${name} is passed over: ${why}`);
  return { sources: sources.map((source) => source.info), batches: opener.batches() };
}

/** `-` is standard input. */
export function fileSources(paths: readonly string[]): ByteSource[] {
  if (paths.filter((path) => path === STANDARD_INPUT).length > 1) {
    throw new UsageError("standard input (-) can be given only once");
  }
  return paths.map(fileSource);
}

/** `-` is standard input. Throws InputError, here or from `batches`, for a file that cannot be used. */
export async function openRecording(paths: readonly string[], options: ReadOptions = {}): Promise<Recording> {
  return openSources(fileSources(paths), options);
}
