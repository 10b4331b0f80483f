/** What a recording holds. `araim inspect --format json` prints this. */
export interface Inspection {
  /** Of the files, joined by " and " where they differ. */
  format: string;
  files: InspectedFile[];
  epochs: number;
  /** Times are ISO 8601 in GPS time, and null where there is nothing to give. */
  start: string | null;
  end: string | null;
  /** The most common step between epochs. */
  intervalS: number | null;
  /** Steps of more than one and a half intervals. */
  gaps: number;
  /** By system letter, every message counted. */
  ephemerides: Record<string, number>;
  /** By system letter: sets of the broadcast ionosphere's coefficients, which one frequency needs. */
  ionosphere: Record<string, number>;
  /** By system letter, for the systems that have any data. */
  systems: Record<string, InspectedSystem>;
  /** `reason` is the explanation that `araim replay` would give. */
  replay: { possible: boolean; reason: string | null };
}

export interface InspectedFile {
  name: string;
  format: string;
  /** What it was packed in, outermost first. */
  wrappings: string[];
  simulated: boolean;
  approximateEcefM: [number, number, number] | null;
  /** Counts of what was passed over, by a label for people. */
  skipped: Record<string, number>;
}

export interface InspectedSystem {
  /** Those observed. */
  satellites: string[];
  /** Counts by RINEX 3 type, such as "C1C". */
  pseudoranges: Record<string, number>;
  /** The same of carrier phases and of Dopplers, such as "L1C" and "D1C". Smoothing needs carriers. */
  carriers: Record<string, number>;
  dopplers: Record<string, number>;
  /** The signal pairs that replay takes by default, of those recorded. */
  pairs: string[];
  /** Epochs in which some satellite has a pair of signals and a usable navigation record. */
  rangedEpochs: number;
  /** By reason, as in a replay's rows: how often a satellite was left out of an epoch. */
  leftOut: Record<string, number>;
  /** The satellites whose L5 CNAV calls unhealthy. A replay overrides that flag. */
  unhealthyL5: string[];
  /** Counts of ephemerides by message, such as "LNAV". */
  messages: Record<string, number>;
  firstToe: string | null;
  lastToe: string | null;
}
