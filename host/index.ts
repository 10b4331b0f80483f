/** The library's public face. Coverage and reports are in "araim/coverage" and "araim/report", since they load more. */
export * from "./core/public.js";
export { EngineError, InputError, UsageError } from "./input/errors.js";

export { bench, type BenchOptions } from "./bench/bench.js";
export type { BenchFigures } from "./bench/figures.js";
export type { Engine, EngineOptions, Firmware } from "./engines/engine.js";
export { loadCore } from "./engines/node.js";
export { openEngine } from "./engines/open.js";

export type { Environment } from "./config/environments.js";
export { SUPPORT_PRESETS, type IntegritySupport } from "./config/integrity-support.js";
export { failedConditions, PROFILES, type Profile, type ProfileName } from "./config/profiles.js";

export { openRecording, type Recording } from "./formats/recording.js";
export type {
  Ephemeris,
  AnyRecord,
  GnssRecord,
  Ionosphere,
  ObservationEpoch,
  SatelliteObservation,
  SignalObservation,
} from "./gnss/records.js";
export type { ReadOptions, SourceInfo } from "./formats/reader.js";
export type { SignalChoice, System } from "./gnss/signals.js";
export { formatGpsTime, gpsSecondsOfDate, type GpsSeconds } from "./gnss/time.js";
export { guard } from "./guard/guard.js";
export { guardImage, type GuardImage, type ImageOptions } from "./guard/image.js";
export type { GuardOptions } from "./guard/settings.js";
export type { GuardSummary } from "./guard/tally.js";
export { inspect, type Inspection, type InspectOptions } from "./inspect/inspect.js";

export type { OwnPosition, ReplayEpoch, SkySatellite } from "./replay/epoch.js";
export type { Injection } from "./replay/injection.js";
export type { Moment } from "./replay/moment.js";
export type { ReplayOptions } from "./replay/options.js";
export { compareSupport, replay, replayRecords, type CompareOptions, type RecordSource } from "./replay/replay.js";
export { summaryJson, type ReplaySummary } from "./replay/summary.js";
export { formatComparison, formatSummary } from "./replay/summary-text.js";
export type { Truth } from "./trajectory/truth.js";
export { explain, type EpochExplanation } from "./explain/explain.js";
export { formatExplanation } from "./explain/text.js";
export { simulate, type SimulatedFiles } from "./simulate/simulate.js";
export type { SimulationOptions } from "./simulate/simulation.js";
