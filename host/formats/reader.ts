/** What the reader of every recording format takes and gives. */
import type { AnyRecord } from "../gnss/records.js";
import type { GpsSeconds } from "../gnss/time.js";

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
  warn?: (message: string) => void;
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

/** Turns one file's bytes into records, in chunks of any size. */
export interface RecordDecoder {
  readonly info: SourceInfo;
  /** The records that these bytes complete. */
  push(bytes: Uint8Array): AnyRecord[];
  /** The records still held at the end of the file. */
  end(): AnyRecord[];
}
