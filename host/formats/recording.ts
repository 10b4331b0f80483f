/** Opens a user's files, whatever their format and order, as one stream of records. */
import type { AnyRecord, GnssRecord } from "../gnss/records.js";
import { SECONDS_PER_DAY, type GpsSeconds } from "../gnss/time.js";
import { InputError, UsageError } from "../input/errors.js";
import { STANDARD_INPUT } from "../input/files.js";
import { fileSource, type ByteSource } from "./containers/bytes.js";
import { unpack } from "./containers/unpack.js";
import { RtcmDecoder } from "./logs/decoders.js";
import { checkEphemerisCount, Merger, Source } from "./merge.js";
import type { ReadOptions, SourceInfo } from "./reader.js";
import { legacyRtcmAdvice, recognise } from "./recognise.js";

/** Further observation files are closed until their time comes, so that memory does not grow with their number. */
const FILES_KEPT_OPEN = 2;
/** Navigation data that is spread further than this from its middle could belong to two weeks of a stream. */
const MAX_DATING_REACH_S = 3 * SECONDS_PER_DAY;
/** A day's file may hold a few old records, of satellites that are out of service. */
const STRAY_SHARE = 0.05;

export interface Recording<Kinds = GnssRecord> {
  /** Every file that is read, with its header known. The counts of what was skipped grow as `batches` is read. */
  sources: SourceInfo[];
  /**
   * The ephemerides of all navigation files, then epochs in order of time unless a file's tags go back, with the ephemerides of receiver
   * logs where they stand in the log. It can be read once; stopping early closes the files.
   */
  batches: AsyncIterable<Kinds[]>;
}

/** Undefined where there are no ephemerides, or they do not single out one week. */
function timeOfNavigation(records: readonly AnyRecord[]): GpsSeconds | undefined {
  const toes = Float64Array.from(records.flatMap((record) => (record.kind === "ephemeris" ? record.toe : []))).sort();
  const strays = Math.floor(STRAY_SHARE * toes.length);
  const [first, last] = [toes[strays], toes[toes.length - 1 - strays]];
  return last - first <= 2 * MAX_DATING_REACH_S ? (first + last) / 2 : undefined;
}

class Opener {
  private readonly sources: Source[] = [];
  private readonly passedOver: InputError[] = [];
  private readonly observers: Source[] = [];
  private readonly ephemerides: AnyRecord[] = [];
  /** Files that may need the week of the others. */
  private readonly undated: Source[] = [];
  private navigationTime: GpsSeconds | undefined;
  /** Logs whose observations are in a form that is not read. */
  private readonly unreadable: { error: InputError; gaveEphemerides: boolean }[] = [];

  constructor(private readonly options: ReadOptions) {}

  async open(inputs: ByteSource[]): Promise<Recording<AnyRecord>> {
    for (const input of inputs.filter(({ live }) => !live)) await this.add(input);
    this.navigationTime = timeOfNavigation(this.ephemerides);
    for (const source of this.undated) await this.start(source);
    // Pipes last: a fault in a file should show before any wait.
    for (const input of inputs.filter(({ live }) => live)) await this.add(input);
    for (const { error, gaveEphemerides } of this.unreadable) {
      if (!gaveEphemerides && this.observers.length === 0) throw error;
      this.options.warn?.(error.message);
    }
    if (this.sources.length === 0) throw this.passedOver[0];
    for (const { file, problem } of this.passedOver) this.options.warn?.(`${file} is passed over: ${problem}`);
    return { sources: this.sources.map(({ log }) => log.info), batches: this.batches() };
  }

  private async add(input: ByteSource): Promise<void> {
    const options = { ...this.options, navigationTime: () => this.navigationTime };
    const refusals: InputError[] = [];
    let files = 0;
    for await (const { stream, ...file } of unpack(input, (message) => options.warn?.(message))) {
      files++;
      const found = await recognise(stream);
      if (typeof found !== "function") {
        await stream.close();
        const error = new InputError(file.name, undefined, found.why);
        this.passedOver.push(error);
        if (!found.isUnneeded) refusals.push(error);
        continue;
      }
      const source = new Source(file, stream, found, options);
      this.sources.push(source);
      if (found === RtcmDecoder && !input.live) {
        await Promise.all([stream.close(), source.close()]);
        this.undated.push(source);
      } else await this.start(source);
    }
    // A zip archive may hold a note beside its recordings, but it must hold something.
    if (refusals.length === files) throw refusals[0] ?? new InputError(input.name, undefined, "the archive is empty");
  }

  /** Reads up to the first epoch, which for a navigation file is all of it. */
  private async start(source: Source): Promise<void> {
    while (source.starved) await source.read();
    if (source.nextEpoch) {
      this.observers.push(source);
      if (this.observers.length > FILES_KEPT_OPEN && !source.file.live) await source.close();
    } else {
      const gaveEphemerides = source.ephemerides.length > 0;
      source.takeEphemerides(this.ephemerides);
      const advice = legacyRtcmAdvice(source.log.info.skipped.keys());
      if (advice) this.unreadable.push({ error: source.log.refusal(undefined, advice), gaveEphemerides });
      await source.close();
      checkEphemerisCount(this.ephemerides, source.log);
    }
  }

  private async *batches(): AsyncIterable<AnyRecord[]> {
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
export async function openSources(inputs: ByteSource[], options: ReadOptions = {}): Promise<Recording<AnyRecord>> {
  if (inputs.length === 0) throw new UsageError("no files were given");
  const opener = new Opener(options);
  try {
    return await opener.open(inputs);
  } catch (error) {
    await opener.close();
    throw error;
  }
}

/** `-` is standard input. */
export function fileSources(paths: readonly string[]): ByteSource[] {
  if (paths.filter((path) => path === STANDARD_INPUT).length > 1) {
    throw new UsageError("standard input (-) can be given only once");
  }
  return paths.map(fileSource);
}

/** `-` is standard input. Throws InputError, here or from `batches`, for a file that cannot be used. */
export function openRecording(
  paths: readonly string[],
  options: ReadOptions & { ionosphere: true },
): Promise<Recording<AnyRecord>>;
export function openRecording(paths: readonly string[], options?: ReadOptions): Promise<Recording>;
export async function openRecording(
  paths: readonly string[],
  options: ReadOptions = {},
): Promise<Recording<AnyRecord>> {
  return openSources(fileSources(paths), options);
}
