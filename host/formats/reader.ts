/** What the reader of every recording format takes and gives. */
import type { AnyRecord } from "../gnss/records.js";
import { SYSTEM_NAMES } from "../gnss/systems.js";
import type { GpsSeconds } from "../gnss/time.js";
import { InputError } from "../input/errors.js";
import type { Warn } from "../input/warnings.js";

/** Ephemerides ahead of the first epoch stay in memory. A day of GPS, Galileo and BeiDou has about 8,000. */
export const MAX_HELD_EPHEMERIDES = 500_000;
/** Further warnings about a file are left out; what it skips is still counted. */
const MAX_WARNINGS_PER_FILE = 20;

/** With those that are only skipped and counted. */
const ALL_SYSTEM_NAMES: Partial<Record<string, string>> = { ...SYSTEM_NAMES, R: "GLONASS", I: "NavIC", S: "SBAS" };

export function systemName(letter: string): string {
  return ALL_SYSTEM_NAMES[letter] ?? `system ${letter}`;
}

export interface ReadOptions {
  /** Letters of the systems wanted. A reader may leave the others out; all by default. */
  systems?: readonly string[];
  /** Signal codes wanted, by system letter. A reader may leave the others out; all by default. */
  signals?: Readonly<Record<string, readonly string[]>>;
  /** A time within three days of the data, for streams that carry no week. */
  approximateTime?: GpsSeconds;
  /** The same from the navigation files beside such a stream. What the stream itself says comes first. */
  navigationTime?: () => GpsSeconds | undefined;
  /** Also give the withdrawals of satellites that a log has no ephemeris of yet. Their orbit and `toe` are zero. */
  bareWithdrawals?: boolean;
  /** Give each epoch of a receiver's log its `receiverFix`. An epoch then waits for the NAV-PVT of its instant. */
  fixes?: boolean;
  /** Also give the coefficients of the broadcast ionosphere, as records of their own kind. */
  ionosphere?: boolean;
  /** It is a base station's, so a UBX log is searched for the position that it sends. */
  isBase?: boolean;
  /** Receives what was wrong but not fatal, with the file and place named. */
  warn?: Warn;
}

/** What a reader learnt of one file. It fills in as the file is read. */
export interface SourceInfo {
  name: string;
  /** Such as "RINEX 3.04 observation" or "UBX". */
  format: string;
  /** What it was packed in, outermost first, such as "gzip". */
  wrappings?: string[];
  /** Counts of what was passed over, by a label that a person can read. */
  skipped: Map<string, number>;
  approximateEcefM?: [number, number, number];
  /** Where that is a marker's: from it to the antenna, east, north and up. */
  antennaOffsetM?: [number, number, number];
  /** The file says that it is simulated. */
  simulated?: boolean;
}

/** Where a reader says what it learnt of a file, and what was wrong with it. */
export class SourceLog {
  readonly info: SourceInfo;
  private readonly warned = new Set<string>();

  constructor(
    name: string,
    private readonly onWarning?: Warn,
  ) {
    this.info = { name, format: "", skipped: new Map() };
  }

  skip(label: string, count = 1): void {
    if (count > 0) this.info.skipped.set(label, (this.info.skipped.get(label) ?? 0) + count);
  }

  /** Each `kind` is warned of once. So nothing is said twice, although the start of a file may be read twice. */
  warn(place: string, problem: string, kind = `${place}: ${problem}`): void {
    const { name } = this.info;
    if (this.warned.size > MAX_WARNINGS_PER_FILE || this.warned.has(kind)) return;
    if (this.warned.add(kind).size <= MAX_WARNINGS_PER_FILE) this.onWarning?.(`${name}, ${place}: ${problem}`);
    else this.onWarning?.(`${name}: further warnings are left out; araim inspect counts them`);
  }

  refusal(place: string | undefined, problem: string): InputError {
    return new InputError(this.info.name, place, problem);
  }
}

/** `live` says that someone is waiting for each epoch, so none may be held back to see what follows it. */
export type DecoderClass = new (log: SourceLog, options: ReadOptions, live: boolean) => RecordDecoder;

/** Turns one file's bytes into records, in chunks of any size. */
export interface RecordDecoder {
  /** The records that these bytes complete. */
  push(bytes: Uint8Array): AnyRecord[];
  /** The records still held at the end of the file. */
  end(): AnyRecord[];
}
