/* Generated from host/abi/ by `make abi`. Do not edit. */
import { Budget } from "../../monitor/abi/generated";
import { Constellation } from "../../monitor/abi/generated";
import { Levels } from "../../monitor/abi/generated";
/** Changes only when a program built for the old layout would misread the new. */
export const ABI_VERSION: i32 = 2;
/** The members of System. */
export const SYSTEMS: i32 = 4;
/** Of all systems. */
export const SATELLITES: i32 = 141;
/** Bytes of a stream that one call takes. */
export const MAX_INPUT_BYTES: i32 = 256;
/** As many as fit the room of the longest UBX frame. */
export const MAX_OBSERVATIONS: i32 = 256;
/** Kinds of remark on one frame. */
export const MAX_NOTES: i32 = 24;
/** They have a bit for each NoteCode. */
export const NOTED_BYTES: i32 = 8;
/** The members of Condition. */
export const CONDITIONS: i32 = 6;
/** Group delays in a record. */
export const DELAYS: i32 = 5;
/** Of each polynomial of the broadcast ionosphere. */
export const IONOSPHERE_TERMS: i32 = 4;
/** The highest number of a GPS satellite. */
export const GPS_SATELLITES: i32 = 32;
/** The highest number of a Galileo satellite. */
export const GALILEO_SATELLITES: i32 = 36;
/** The highest number of a BeiDou satellite. */
export const BEIDOU_SATELLITES: i32 = 63;
/** The highest number of a QZSS satellite. */
export const QZSS_SATELLITES: i32 = 10;
/** In place of a URA or URE: take the accuracy that the satellite broadcasts. */
export const BROADCAST: i32 = -1;
/** The unit of an observation's cn0. */
export const CN0_STEPS_PER_DB: i32 = 4;
/** Two codes of one frequency differ by some metres of bias and multipath. */
export const MAX_CODE_MISMATCH_M: i32 = 30;
/** The time constant of carrier smoothing. */
export const SMOOTHING_TIME_S: i32 = 100;
/** After an alert, one verdict must stand for this many epochs. */
export const RECOVERY_EPOCHS: i32 = 2;
/** And for this long. */
export const RECOVERY_S: i32 = 5;
/** Time that has gone back over a leap must stand for this long. */
export const RETURN_S: i32 = 20;
/** A satellite of a UBX stream is used only this long after its last page. */
export const MAX_SILENCE_S: i32 = 120;
/** So many satellites at odds with the error model show that it does not fit. */
export const MISFIT_SUSPECTS: i32 = 3;
/** They must be so within this long. */
export const MISFIT_WINDOW_S: i32 = 45;
/** The levels are then withheld for this long. */
export const MISFIT_HOLD_S: i32 = 600;
/** Of a base's epoch. Signals that are never used give way. */
export const MAX_BASE_OBSERVATIONS: i32 = 80;
/** A base's corrections serve for this long. */
export const MAX_BASE_AGE_S: i32 = 15;
/** And this far from it. */
export const MAX_BASE_DISTANCE_M: i32 = 20000;
/** They do not for this long after the ionosphere has differed between the two ends. */
export const STORM_HOLD_S: i32 = 300;
/** The broadcast ionosphere serves this long before and after its time. */
export const MAX_IONOSPHERE_AGE_S: i32 = 259200;
/** The most that a byte of a stream costs the front end [M7 instructions]. */
export const WORK_PER_BYTE: i32 = 3000;
/** And each epoch beside its bytes, from its request to its report. */
export const WORK_PER_EPOCH: i32 = 4200000;
/** No more work is put off than that of this many bytes. */
export const WORK_BACKLOG_BYTES: i32 = 20000;
/** A file's record has no say for longer than this after it was sent. */
export const MAX_ON_AIR_S: i32 = 21600;
/** A request up to its satellites. */
export const REQUEST_HEAD_BYTES: i32 = 312;
/** A request with all its satellites. */
export const REQUEST_BLOCK_BYTES: i32 = 3640;
/** What `judge` reads of a result. */
export const RESULT_HEAD_BYTES: i32 = 288;
/** RINEX's 1C. */
export const SIGNAL_GPS_1C: i32 = 2;
/** RINEX's 1P. */
export const SIGNAL_GPS_1P: i32 = 3;
/** RINEX's 1W. */
export const SIGNAL_GPS_1W: i32 = 4;
/** RINEX's 2C. */
export const SIGNAL_GPS_2C: i32 = 8;
/** RINEX's 2P. */
export const SIGNAL_GPS_2P: i32 = 9;
/** RINEX's 2W. */
export const SIGNAL_GPS_2W: i32 = 10;
/** RINEX's 2S. */
export const SIGNAL_GPS_2S: i32 = 15;
/** RINEX's 2L. */
export const SIGNAL_GPS_2L: i32 = 16;
/** RINEX's 2X. */
export const SIGNAL_GPS_2X: i32 = 17;
/** RINEX's 5I. */
export const SIGNAL_GPS_5I: i32 = 22;
/** RINEX's 5Q. */
export const SIGNAL_GPS_5Q: i32 = 23;
/** RINEX's 5X. */
export const SIGNAL_GPS_5X: i32 = 24;
/** RINEX's 1S. */
export const SIGNAL_GPS_1S: i32 = 30;
/** RINEX's 1L. */
export const SIGNAL_GPS_1L: i32 = 31;
/** RINEX's 1X. */
export const SIGNAL_GPS_1X: i32 = 32;
/** RINEX's 1Y. */
export const SIGNAL_GPS_1Y: i32 = 33;
/** RINEX's 2Y. */
export const SIGNAL_GPS_2Y: i32 = 34;
/** RINEX's 2D. */
export const SIGNAL_GPS_2D: i32 = 35;
/** RINEX's 1C. */
export const SIGNAL_GALILEO_1C: i32 = 2;
/** RINEX's 1A. */
export const SIGNAL_GALILEO_1A: i32 = 3;
/** RINEX's 1B. */
export const SIGNAL_GALILEO_1B: i32 = 4;
/** RINEX's 1X. */
export const SIGNAL_GALILEO_1X: i32 = 5;
/** RINEX's 1Z. */
export const SIGNAL_GALILEO_1Z: i32 = 6;
/** RINEX's 6C. */
export const SIGNAL_GALILEO_6C: i32 = 8;
/** RINEX's 6A. */
export const SIGNAL_GALILEO_6A: i32 = 9;
/** RINEX's 6B. */
export const SIGNAL_GALILEO_6B: i32 = 10;
/** RINEX's 6X. */
export const SIGNAL_GALILEO_6X: i32 = 11;
/** RINEX's 6Z. */
export const SIGNAL_GALILEO_6Z: i32 = 12;
/** RINEX's 7I. */
export const SIGNAL_GALILEO_7I: i32 = 14;
/** RINEX's 7Q. */
export const SIGNAL_GALILEO_7Q: i32 = 15;
/** RINEX's 7X. */
export const SIGNAL_GALILEO_7X: i32 = 16;
/** RINEX's 8I. */
export const SIGNAL_GALILEO_8I: i32 = 18;
/** RINEX's 8Q. */
export const SIGNAL_GALILEO_8Q: i32 = 19;
/** RINEX's 8X. */
export const SIGNAL_GALILEO_8X: i32 = 20;
/** RINEX's 5I. */
export const SIGNAL_GALILEO_5I: i32 = 22;
/** RINEX's 5Q. */
export const SIGNAL_GALILEO_5Q: i32 = 23;
/** RINEX's 5X. */
export const SIGNAL_GALILEO_5X: i32 = 24;
/** RINEX's 2I. */
export const SIGNAL_BEIDOU_2I: i32 = 2;
/** RINEX's 2Q. */
export const SIGNAL_BEIDOU_2Q: i32 = 3;
/** RINEX's 2X. */
export const SIGNAL_BEIDOU_2X: i32 = 4;
/** RINEX's 6I. */
export const SIGNAL_BEIDOU_6I: i32 = 8;
/** RINEX's 6Q. */
export const SIGNAL_BEIDOU_6Q: i32 = 9;
/** RINEX's 6X. */
export const SIGNAL_BEIDOU_6X: i32 = 10;
/** RINEX's 7I. */
export const SIGNAL_BEIDOU_7I: i32 = 14;
/** RINEX's 7Q. */
export const SIGNAL_BEIDOU_7Q: i32 = 15;
/** RINEX's 7X. */
export const SIGNAL_BEIDOU_7X: i32 = 16;
/** RINEX's 5D. */
export const SIGNAL_BEIDOU_5D: i32 = 22;
/** RINEX's 5P. */
export const SIGNAL_BEIDOU_5P: i32 = 23;
/** RINEX's 5X. */
export const SIGNAL_BEIDOU_5X: i32 = 24;
/** RINEX's 7D. */
export const SIGNAL_BEIDOU_7D: i32 = 25;
/** RINEX's 1D. */
export const SIGNAL_BEIDOU_1D: i32 = 30;
/** RINEX's 1P. */
export const SIGNAL_BEIDOU_1P: i32 = 31;
/** RINEX's 1X. */
export const SIGNAL_BEIDOU_1X: i32 = 32;
/** RINEX's 1C. */
export const SIGNAL_QZSS_1C: i32 = 2;
/** RINEX's 1E. */
export const SIGNAL_QZSS_1E: i32 = 3;
/** RINEX's 6S. */
export const SIGNAL_QZSS_6S: i32 = 9;
/** RINEX's 6L. */
export const SIGNAL_QZSS_6L: i32 = 10;
/** RINEX's 6X. */
export const SIGNAL_QZSS_6X: i32 = 11;
/** RINEX's 2S. */
export const SIGNAL_QZSS_2S: i32 = 15;
/** RINEX's 2L. */
export const SIGNAL_QZSS_2L: i32 = 16;
/** RINEX's 2X. */
export const SIGNAL_QZSS_2X: i32 = 17;
/** RINEX's 5I. */
export const SIGNAL_QZSS_5I: i32 = 22;
/** RINEX's 5Q. */
export const SIGNAL_QZSS_5Q: i32 = 23;
/** RINEX's 5X. */
export const SIGNAL_QZSS_5X: i32 = 24;
/** RINEX's 1S. */
export const SIGNAL_QZSS_1S: i32 = 30;
/** RINEX's 1L. */
export const SIGNAL_QZSS_1L: i32 = 31;
/** RINEX's 1X. */
export const SIGNAL_QZSS_1X: i32 = 32;
/** Holds the messages of any one epoch. */
export const MAX_OUTPUT_BYTES: i32 = 512;
/** Excluded satellites that a report names. Each takes a sentence, and the line must carry them in time. */
export const MAX_NAMED: i32 = 4;
/** A fix is of an epoch if it is this near its instant. */
export const SAME_INSTANT_MS: i32 = 15;
/** A fix is stale once the stream has spoken of a time this much later. */
export const MAX_AGE_MS: i32 = 500;
/** The most lag that ArduPilot can allow for. */
export const DEFAULT_MAX_LATE_MS: i32 = 250;
/** A crystal's error, over its life and range of temperature. */
export const CRYSTAL_ERROR_PPM: i32 = 200;
/** The guard's horizontal alert limit, unless it is given one. */
export const DEFAULT_HAL_M: i32 = 50;
/** And its vertical one. */
export const DEFAULT_VAL_M: i32 = 100;
/** What ArduPilot needs. */
export const DEFAULT_RATE_HZ: i32 = 5;
/** Of the monitor's units of work: what an STM32F405 has time for. */
export const WORK_PER_S: i32 = 9000000;
/** At which an epoch's ranges take a quarter of the time to the next. */
export const UBX_RECEIVER_BAUD: i32 = 460800;
/** Both autopilots try it, and then name their own. */
export const UBX_AUTOPILOT_BAUD: i32 = 115200;
/** MAVLink's first vehicle. */
export const DEFAULT_SYSTEM_ID: i32 = 1;
/** MAV_COMP_ID_GPS. */
export const DEFAULT_COMPONENT_ID: i32 = 220;
/** In a table of bytes: no entry. */
export const NONE: i32 = 255;
/** The members of Message. */
export const MESSAGES: i32 = 8;
/** Of any system. */
export const MAX_PRN: i32 = 63;
/** Every satellite's first message, and then the second ones. */
export const SATELLITE_MESSAGES: i32 = 219;
/** Those that send corrections. */
export const CORRECTED_SATELLITES: i32 = 42;
/** A signal's number is below this. */
export const SIGNALS_PER_SYSTEM: i32 = 36;
/** A sigId that is read is below this. */
export const UBX_SIG_IDS: i32 = 13;
/** The most ranging signals that a system has. */
export const ROLES: i32 = 5;
/** The members of Pair. */
export const PAIRS: i32 = 10;
/** The most pairs that a system may choose among. */
export const PAIRS_PER_CHOICE: i32 = 4;
/** Since 1980. */
export const LEAP_SECONDS: i32 = 18;
/** No coefficient is more units than this. */
export const MAX_IONOSPHERE_STEPS: i32 = 129;
export const enum Operation { Start, Feed, AddEphemeris, AddEpoch, Judge, Decode, Dilute, Write, AddIonosphere, AddBaseEpoch, FeedBase }
export const enum Event { Refused, Done, Drained, Request, Ephemeris, Epoch, Passed, Undated, Fix, Ionosphere, Frame, ToAutopilot, ToReceiver }
export const enum Block { Settings, Exceptions, Input, Ephemeris, Epoch, Request, Result, SearchStart, Verdict, Decoding, Drops, Guard, Fix, Report, Output, Ionosphere, Causes, BaseEpoch }
export const enum System { Gps, Galileo, Beidou, Qzss }
export const enum Protocol { Auto, Ubx, Rtcm }
export const enum Origin { Caller, Ubx, Rtcm }
export const enum Message { LNAV, CNAV, INAV, FNAV, D1, D2, JLNAV, JCNAV }
export const enum Format { LNAV, CNAV, INAV, FNAV, D1, D2 }
export const enum SignalChoice { Auto, L1l5, L1l2, L1 }
export const enum Pair { L1pL2p, L1caL2p, L1caL2c, L1caL5, E1E5a, E1E5b, B1iB3i, B1iB2i, QzssL1L2c, QzssL1L5 }
export const enum Standard { Add3, Add42 }
export const enum Condition { Vpl, Hpl, Emt, FalseAlert, Accuracy95, FaultFree }
export const enum Smoothing { Gap, NoCarrier, LossOfLock, Slip, Diverged, Settling, Settled }
export const enum RangeKind { Pair, Single, Differential }
export const enum BaseState { None, Ready, NoPosition, Late, NoFix, Far, Unchecked, Storm }
export const enum Codes { Agree, Stepped, Apart }
export const enum Withheld { None, Recovering, Misfit, TimeWentBack, Moved }
export const enum SatelliteState { Used, Excluded, Dropped, Requested, NoPair, BadRange, NoEphemeris, StaleEphemeris, Unhealthy, NoAccuracy, BadEphemeris, BelowMask, WeakSignal, CodeMismatch, PairGap, NoFirstSignal, NoCorrection, NotOperational, Unheard, NoFix }
export const enum Threat { Unknown, None, Detected }
export const enum NoteCode { BytesOutsideFrames, FailedChecksum, Flood, CutShort, OtherUbxMessage, OtherRtcmMessage, NoRawData, RawxLength, RawxVersion, RawxNoWeek, RawxTime, UnreadSignal, UnknownSatellite, RepeatedMeasurement, SfrbxLength, UnreadPage, PageParity, PageOfAnother, PageTime, UndatedEphemeris, ImpossibleEphemeris, ShortEphemeris, StationPosition, StationDoubtsWeek, EphemerisDoubtsWeek, WeekOverruled, Spoofing, LateFixes, SparseFixes, StrayFixes, FixOfAnotherInstant, OtherSystemMsm, PartialMsm, MalformedMsm, MsmTime, UnknownCell, RepeatedMsm, SecondStation, LateMsm, LaggingTime, StationChange, EpochCutShort, NoRoom, UnusedSignalGaveWay }
export const enum OutputFormat { None, Nmea, Mavlink, Ubx }
export const enum Position { Monitor, Receiver }
export const enum Quality { None, Single, Differential, RtkFloat, RtkFixed }
export const enum Integrity { Unknown, Protected, Failed }
export const enum FixCause { None, NoReceiver, NoRanges, NoFix, NoLevel, Limits, Fault, Spoofing, Late, OtherPosition }
export const SUPPORT_BYTES: i32 = 40;
@unmanaged export class Support {
@inline get uraM(): f64 { return load<f64>(changetype<usize>(this), 0); }
@inline set uraM(value: f64) { store<f64>(changetype<usize>(this), value, 0); }
@inline get ureM(): f64 { return load<f64>(changetype<usize>(this), 8); }
@inline set ureM(value: f64) { store<f64>(changetype<usize>(this), value, 8); }
@inline get biasIntM(): f64 { return load<f64>(changetype<usize>(this), 16); }
@inline set biasIntM(value: f64) { store<f64>(changetype<usize>(this), value, 16); }
@inline get biasAccM(): f64 { return load<f64>(changetype<usize>(this), 24); }
@inline set biasAccM(value: f64) { store<f64>(changetype<usize>(this), value, 24); }
@inline get pSat(): f64 { return load<f64>(changetype<usize>(this), 32); }
@inline set pSat(value: f64) { store<f64>(changetype<usize>(this), value, 32); }
}
export const ENVIRONMENT_BYTES: i32 = 112;
@unmanaged export class Environment {
@inline get weakM(): f64 { return load<f64>(changetype<usize>(this), 0); }
@inline set weakM(value: f64) { store<f64>(changetype<usize>(this), value, 0); }
@inline get weakElevationDeg(): f64 { return load<f64>(changetype<usize>(this), 8); }
@inline set weakElevationDeg(value: f64) { store<f64>(changetype<usize>(this), value, 8); }
@inline get kneeDbHz(): f64 { return load<f64>(changetype<usize>(this), 16); }
@inline set kneeDbHz(value: f64) { store<f64>(changetype<usize>(this), value, 16); }
@inline get heldKneeDbHz(): f64 { return load<f64>(changetype<usize>(this), 24); }
@inline set heldKneeDbHz(value: f64) { store<f64>(changetype<usize>(this), value, 24); }
@inline get kneeS(): f64 { return load<f64>(changetype<usize>(this), 32); }
@inline set kneeS(value: f64) { store<f64>(changetype<usize>(this), value, 32); }
@inline get weakDecadeDb(): f64 { return load<f64>(changetype<usize>(this), 40); }
@inline set weakDecadeDb(value: f64) { store<f64>(changetype<usize>(this), value, 40); }
@inline get freshM(): f64 { return load<f64>(changetype<usize>(this), 48); }
@inline set freshM(value: f64) { store<f64>(changetype<usize>(this), value, 48); }
@inline get freshElevationDeg(): f64 { return load<f64>(changetype<usize>(this), 56); }
@inline set freshElevationDeg(value: f64) { store<f64>(changetype<usize>(this), value, 56); }
@inline get freshBelowPeakDb(): f64 { return load<f64>(changetype<usize>(this), 64); }
@inline set freshBelowPeakDb(value: f64) { store<f64>(changetype<usize>(this), value, 64); }
@inline get freshDecadeDb(): f64 { return load<f64>(changetype<usize>(this), 72); }
@inline set freshDecadeDb(value: f64) { store<f64>(changetype<usize>(this), value, 72); }
@inline get freshS(): f64 { return load<f64>(changetype<usize>(this), 80); }
@inline set freshS(value: f64) { store<f64>(changetype<usize>(this), value, 80); }
@inline get peakDecayDbPerS(): f64 { return load<f64>(changetype<usize>(this), 88); }
@inline set peakDecayDbPerS(value: f64) { store<f64>(changetype<usize>(this), value, 88); }
@inline get maxPairGapM(): f64 { return load<f64>(changetype<usize>(this), 96); }
@inline set maxPairGapM(value: f64) { store<f64>(changetype<usize>(this), value, 96); }
@inline get maxDopplerGapM(): f64 { return load<f64>(changetype<usize>(this), 104); }
@inline set maxDopplerGapM(value: f64) { store<f64>(changetype<usize>(this), value, 104); }
}
export const SETTINGS_BYTES: i32 = 584;
@unmanaged export class Settings {
@inline get abiVersion(): u32 { return load<u32>(changetype<usize>(this), 0); }
@inline set abiVersion(value: u32) { store<u32>(changetype<usize>(this), value, 0); }
@inline get protocol(): i32 { return load<u8>(changetype<usize>(this), 4); }
@inline set protocol(value: i32) { store<u8>(changetype<usize>(this), value, 4); }
@inline get systems(): i32 { return load<u8>(changetype<usize>(this), 5); }
@inline set systems(value: i32) { store<u8>(changetype<usize>(this), value, 5); }
@inline get signals(): i32 { return load<u8>(changetype<usize>(this), 6); }
@inline set signals(value: i32) { store<u8>(changetype<usize>(this), value, 6); }
@inline get takesOneFrequency(): i32 { return load<u8>(changetype<usize>(this), 7); }
@inline set takesOneFrequency(value: i32) { store<u8>(changetype<usize>(this), value, 7); }
@inline get standard(): i32 { return load<u8>(changetype<usize>(this), 8); }
@inline set standard(value: i32) { store<u8>(changetype<usize>(this), value, 8); }
@inline get convention(): i32 { return load<u8>(changetype<usize>(this), 9); }
@inline set convention(value: i32) { store<u8>(changetype<usize>(this), value, 9); }
@inline get estimator(): i32 { return load<u8>(changetype<usize>(this), 10); }
@inline set estimator(value: i32) { store<u8>(changetype<usize>(this), value, 10); }
@inline get exclusion(): i32 { return load<u8>(changetype<usize>(this), 11); }
@inline set exclusion(value: i32) { store<u8>(changetype<usize>(this), value, 11); }
@inline get wantDetail(): i32 { return load<u8>(changetype<usize>(this), 12); }
@inline set wantDetail(value: i32) { store<u8>(changetype<usize>(this), value, 12); }
@inline get maxIterations(): i32 { return load<u8>(changetype<usize>(this), 13); }
@inline set maxIterations(value: i32) { store<u8>(changetype<usize>(this), value, 13); }
@inline get maxWork(): u32 { return load<u32>(changetype<usize>(this), 16); }
@inline set maxWork(value: u32) { store<u32>(changetype<usize>(this), value, 16); }
@inline get maskDeg(): f64 { return load<f64>(changetype<usize>(this), 24); }
@inline set maskDeg(value: f64) { store<f64>(changetype<usize>(this), value, 24); }
@inline get minCn0DbHz(): f64 { return load<f64>(changetype<usize>(this), 32); }
@inline set minCn0DbHz(value: f64) { store<f64>(changetype<usize>(this), value, 32); }
@inline get approximateTime(): f64 { return load<f64>(changetype<usize>(this), 40); }
@inline set approximateTime(value: f64) { store<f64>(changetype<usize>(this), value, 40); }
@inline baseEcefM(index: i32): f64 { return load<f64>(changetype<usize>(this) + index * 8, 48); }
@inline setBaseEcefM(index: i32, value: f64): void { store<f64>(changetype<usize>(this) + index * 8, value, 48); }
@inline get baseErrorM(): f64 { return load<f64>(changetype<usize>(this), 72); }
@inline set baseErrorM(value: f64) { store<f64>(changetype<usize>(this), value, 72); }
@inline get environment(): Environment { return changetype<Environment>(changetype<usize>(this) + 80); }
@inline get budget(): Budget { return changetype<Budget>(changetype<usize>(this) + 192); }
@inline limits(index: i32): f64 { return load<f64>(changetype<usize>(this) + index * 8, 280); }
@inline setLimits(index: i32, value: f64): void { store<f64>(changetype<usize>(this) + index * 8, value, 280); }
@inline support(index: i32): Support { return changetype<Support>(changetype<usize>(this) + index * 40 + 328); }
@inline constellations(index: i32): Constellation { return changetype<Constellation>(changetype<usize>(this) + index * 24 + 488); }
}
export const EXCEPTION_BYTES: i32 = 48;
@unmanaged export class Exception {
@inline get system(): i32 { return load<u8>(changetype<usize>(this), 0); }
@inline set system(value: i32) { store<u8>(changetype<usize>(this), value, 0); }
@inline get prn(): i32 { return load<u8>(changetype<usize>(this), 1); }
@inline set prn(value: i32) { store<u8>(changetype<usize>(this), value, 1); }
@inline get support(): Support { return changetype<Support>(changetype<usize>(this) + 8); }
}
export const EXCEPTIONS_BYTES: i32 = 6776;
export const EXCEPTIONS_HEAD_BYTES: i32 = 8;
@unmanaged export class Exceptions {
@inline get count(): i32 { return load<u16>(changetype<usize>(this), 0); }
@inline set count(value: i32) { store<u16>(changetype<usize>(this), value, 0); }
@inline entries(index: i32): Exception { return changetype<Exception>(changetype<usize>(this) + index * 48 + 8); }
}
export const INPUT_BYTES: i32 = 262;
export const INPUT_HEAD_BYTES: i32 = 5;
@unmanaged export class Input {
@inline get count(): i32 { return load<u16>(changetype<usize>(this), 0); }
@inline set count(value: i32) { store<u16>(changetype<usize>(this), value, 0); }
@inline get taken(): i32 { return load<u16>(changetype<usize>(this), 2); }
@inline set taken(value: i32) { store<u16>(changetype<usize>(this), value, 2); }
@inline get isLast(): i32 { return load<u8>(changetype<usize>(this), 4); }
@inline set isLast(value: i32) { store<u8>(changetype<usize>(this), value, 4); }
@inline bytes(index: i32): i32 { return load<u8>(changetype<usize>(this) + index * 1, 5); }
@inline setBytes(index: i32, value: i32): void { store<u8>(changetype<usize>(this) + index * 1, value, 5); }
}
export const EPHEMERIS_BYTES: i32 = 240;
@unmanaged export class Ephemeris {
@inline get system(): i32 { return load<u8>(changetype<usize>(this), 0); }
@inline set system(value: i32) { store<u8>(changetype<usize>(this), value, 0); }
@inline get prn(): i32 { return load<u8>(changetype<usize>(this), 1); }
@inline set prn(value: i32) { store<u8>(changetype<usize>(this), value, 1); }
@inline get message(): i32 { return load<u8>(changetype<usize>(this), 2); }
@inline set message(value: i32) { store<u8>(changetype<usize>(this), value, 2); }
@inline get origin(): i32 { return load<u8>(changetype<usize>(this), 3); }
@inline set origin(value: i32) { store<u8>(changetype<usize>(this), value, 3); }
@inline get isStandIn(): i32 { return load<u8>(changetype<usize>(this), 4); }
@inline set isStandIn(value: i32) { store<u8>(changetype<usize>(this), value, 4); }
@inline get hasLongFit(): i32 { return load<u8>(changetype<usize>(this), 5); }
@inline set hasLongFit(value: i32) { store<u8>(changetype<usize>(this), value, 5); }
@inline get delaysGiven(): i32 { return load<u8>(changetype<usize>(this), 6); }
@inline set delaysGiven(value: i32) { store<u8>(changetype<usize>(this), value, 6); }
@inline get health(): i32 { return load<u16>(changetype<usize>(this), 8); }
@inline set health(value: i32) { store<u16>(changetype<usize>(this), value, 8); }
@inline get issueOfData(): i32 { return load<u16>(changetype<usize>(this), 10); }
@inline set issueOfData(value: i32) { store<u16>(changetype<usize>(this), value, 10); }
@inline get accuracyM(): f64 { return load<f64>(changetype<usize>(this), 16); }
@inline set accuracyM(value: f64) { store<f64>(changetype<usize>(this), value, 16); }
@inline get transmitted(): f64 { return load<f64>(changetype<usize>(this), 24); }
@inline set transmitted(value: f64) { store<f64>(changetype<usize>(this), value, 24); }
@inline get heard(): f64 { return load<f64>(changetype<usize>(this), 32); }
@inline set heard(value: f64) { store<f64>(changetype<usize>(this), value, 32); }
@inline get toe(): f64 { return load<f64>(changetype<usize>(this), 40); }
@inline set toe(value: f64) { store<f64>(changetype<usize>(this), value, 40); }
@inline get toc(): f64 { return load<f64>(changetype<usize>(this), 48); }
@inline set toc(value: f64) { store<f64>(changetype<usize>(this), value, 48); }
@inline get af0(): f64 { return load<f64>(changetype<usize>(this), 56); }
@inline set af0(value: f64) { store<f64>(changetype<usize>(this), value, 56); }
@inline get af1(): f64 { return load<f64>(changetype<usize>(this), 64); }
@inline set af1(value: f64) { store<f64>(changetype<usize>(this), value, 64); }
@inline get af2(): f64 { return load<f64>(changetype<usize>(this), 72); }
@inline set af2(value: f64) { store<f64>(changetype<usize>(this), value, 72); }
@inline get sqrtA(): f64 { return load<f64>(changetype<usize>(this), 80); }
@inline set sqrtA(value: f64) { store<f64>(changetype<usize>(this), value, 80); }
@inline get eccentricity(): f64 { return load<f64>(changetype<usize>(this), 88); }
@inline set eccentricity(value: f64) { store<f64>(changetype<usize>(this), value, 88); }
@inline get m0(): f64 { return load<f64>(changetype<usize>(this), 96); }
@inline set m0(value: f64) { store<f64>(changetype<usize>(this), value, 96); }
@inline get deltaN(): f64 { return load<f64>(changetype<usize>(this), 104); }
@inline set deltaN(value: f64) { store<f64>(changetype<usize>(this), value, 104); }
@inline get omega0(): f64 { return load<f64>(changetype<usize>(this), 112); }
@inline set omega0(value: f64) { store<f64>(changetype<usize>(this), value, 112); }
@inline get omegaDot(): f64 { return load<f64>(changetype<usize>(this), 120); }
@inline set omegaDot(value: f64) { store<f64>(changetype<usize>(this), value, 120); }
@inline get perigee(): f64 { return load<f64>(changetype<usize>(this), 128); }
@inline set perigee(value: f64) { store<f64>(changetype<usize>(this), value, 128); }
@inline get i0(): f64 { return load<f64>(changetype<usize>(this), 136); }
@inline set i0(value: f64) { store<f64>(changetype<usize>(this), value, 136); }
@inline get iDot(): f64 { return load<f64>(changetype<usize>(this), 144); }
@inline set iDot(value: f64) { store<f64>(changetype<usize>(this), value, 144); }
@inline get cuc(): f64 { return load<f64>(changetype<usize>(this), 152); }
@inline set cuc(value: f64) { store<f64>(changetype<usize>(this), value, 152); }
@inline get cus(): f64 { return load<f64>(changetype<usize>(this), 160); }
@inline set cus(value: f64) { store<f64>(changetype<usize>(this), value, 160); }
@inline get crc(): f64 { return load<f64>(changetype<usize>(this), 168); }
@inline set crc(value: f64) { store<f64>(changetype<usize>(this), value, 168); }
@inline get crs(): f64 { return load<f64>(changetype<usize>(this), 176); }
@inline set crs(value: f64) { store<f64>(changetype<usize>(this), value, 176); }
@inline get cic(): f64 { return load<f64>(changetype<usize>(this), 184); }
@inline set cic(value: f64) { store<f64>(changetype<usize>(this), value, 184); }
@inline get cis(): f64 { return load<f64>(changetype<usize>(this), 192); }
@inline set cis(value: f64) { store<f64>(changetype<usize>(this), value, 192); }
@inline delaysS(index: i32): f64 { return load<f64>(changetype<usize>(this) + index * 8, 200); }
@inline setDelaysS(index: i32, value: f64): void { store<f64>(changetype<usize>(this) + index * 8, value, 200); }
}
export const RECEPTION_BYTES: i32 = 3;
@unmanaged export class Reception {
@inline get leapSeconds(): i32 { return load<u8>(changetype<usize>(this), 0); }
@inline set leapSeconds(value: i32) { store<u8>(changetype<usize>(this), value, 0); }
@inline get spoofing(): i32 { return load<u8>(changetype<usize>(this), 1); }
@inline set spoofing(value: i32) { store<u8>(changetype<usize>(this), value, 1); }
@inline get jamming(): i32 { return load<u8>(changetype<usize>(this), 2); }
@inline set jamming(value: i32) { store<u8>(changetype<usize>(this), value, 2); }
}
export const OBSERVATION_BYTES: i32 = 32;
@unmanaged export class Observation {
@inline get pseudorangeM(): f64 { return load<f64>(changetype<usize>(this), 0); }
@inline set pseudorangeM(value: f64) { store<f64>(changetype<usize>(this), value, 0); }
@inline get carrierCycles(): f64 { return load<f64>(changetype<usize>(this), 8); }
@inline set carrierCycles(value: f64) { store<f64>(changetype<usize>(this), value, 8); }
@inline get dopplerHz(): f32 { return load<f32>(changetype<usize>(this), 16); }
@inline set dopplerHz(value: f32) { store<f32>(changetype<usize>(this), value, 16); }
@inline get system(): i32 { return load<u8>(changetype<usize>(this), 20); }
@inline set system(value: i32) { store<u8>(changetype<usize>(this), value, 20); }
@inline get prn(): i32 { return load<u8>(changetype<usize>(this), 21); }
@inline set prn(value: i32) { store<u8>(changetype<usize>(this), value, 21); }
@inline get signal(): i32 { return load<u8>(changetype<usize>(this), 22); }
@inline set signal(value: i32) { store<u8>(changetype<usize>(this), value, 22); }
@inline get lossOfLock(): i32 { return load<u8>(changetype<usize>(this), 23); }
@inline set lossOfLock(value: i32) { store<u8>(changetype<usize>(this), value, 23); }
@inline get cn0(): i32 { return load<u8>(changetype<usize>(this), 24); }
@inline set cn0(value: i32) { store<u8>(changetype<usize>(this), value, 24); }
@inline get isUnheard(): i32 { return load<u8>(changetype<usize>(this), 25); }
@inline set isUnheard(value: i32) { store<u8>(changetype<usize>(this), value, 25); }
@inline get halfCycle(): i32 { return load<u8>(changetype<usize>(this), 26); }
@inline set halfCycle(value: i32) { store<u8>(changetype<usize>(this), value, 26); }
@inline get lock(): i32 { return load<u16>(changetype<usize>(this), 28); }
@inline set lock(value: i32) { store<u16>(changetype<usize>(this), value, 28); }
}
export const EPOCH_BYTES: i32 = 8208;
export const EPOCH_HEAD_BYTES: i32 = 16;
@unmanaged export class Epoch {
@inline get time(): f64 { return load<f64>(changetype<usize>(this), 0); }
@inline set time(value: f64) { store<f64>(changetype<usize>(this), value, 0); }
@inline get count(): i32 { return load<u16>(changetype<usize>(this), 8); }
@inline set count(value: i32) { store<u16>(changetype<usize>(this), value, 8); }
@inline get restarted(): i32 { return load<u8>(changetype<usize>(this), 10); }
@inline set restarted(value: i32) { store<u8>(changetype<usize>(this), value, 10); }
@inline get reception(): Reception { return changetype<Reception>(changetype<usize>(this) + 11); }
@inline observations(index: i32): Observation { return changetype<Observation>(changetype<usize>(this) + index * 32 + 16); }
}
export const WEIGHTING_BYTES: i32 = 12;
@unmanaged export class Weighting {
@inline coefficients(index: i32): f32 { return load<f32>(changetype<usize>(this) + index * 4, 0); }
@inline setCoefficients(index: i32, value: f32): void { store<f32>(changetype<usize>(this) + index * 4, value, 0); }
}
export const SEARCH_START_BYTES: i32 = 388;
export const SEARCH_START_HEAD_BYTES: i32 = 4;
@unmanaged export class SearchStart {
@inline get count(): i32 { return load<u16>(changetype<usize>(this), 0); }
@inline set count(value: i32) { store<u16>(changetype<usize>(this), value, 0); }
@inline satellites(index: i32): Weighting { return changetype<Weighting>(changetype<usize>(this) + index * 12 + 4); }
}
export const TRACKED_BYTES: i32 = 8;
@unmanaged export class Tracked {
@inline get system(): i32 { return load<u8>(changetype<usize>(this), 0); }
@inline set system(value: i32) { store<u8>(changetype<usize>(this), value, 0); }
@inline get prn(): i32 { return load<u8>(changetype<usize>(this), 1); }
@inline set prn(value: i32) { store<u8>(changetype<usize>(this), value, 1); }
@inline get state(): i32 { return load<u8>(changetype<usize>(this), 2); }
@inline set state(value: i32) { store<u8>(changetype<usize>(this), value, 2); }
@inline get lacksCorrections(): i32 { return load<u8>(changetype<usize>(this), 3); }
@inline set lacksCorrections(value: i32) { store<u8>(changetype<usize>(this), value, 3); }
@inline get codes(): i32 { return load<u8>(changetype<usize>(this), 4); }
@inline set codes(value: i32) { store<u8>(changetype<usize>(this), value, 4); }
@inline get lacksStrength(): i32 { return load<u8>(changetype<usize>(this), 5); }
@inline set lacksStrength(value: i32) { store<u8>(changetype<usize>(this), value, 5); }
@inline get smoothing(): i32 { return load<u8>(changetype<usize>(this), 6); }
@inline set smoothing(value: i32) { store<u8>(changetype<usize>(this), value, 6); }
@inline get isOverridden(): i32 { return load<u8>(changetype<usize>(this), 7); }
@inline set isOverridden(value: i32) { store<u8>(changetype<usize>(this), value, 7); }
}
export const VERDICT_BYTES: i32 = 1224;
export const VERDICT_HEAD_BYTES: i32 = 90;
@unmanaged export class Verdict {
@inline get time(): f64 { return load<f64>(changetype<usize>(this), 0); }
@inline set time(value: f64) { store<f64>(changetype<usize>(this), value, 0); }
@inline get instant(): f64 { return load<f64>(changetype<usize>(this), 8); }
@inline set instant(value: f64) { store<f64>(changetype<usize>(this), value, 8); }
@inline get reception(): Reception { return changetype<Reception>(changetype<usize>(this) + 16); }
@inline get status(): i32 { return load<u8>(changetype<usize>(this), 19); }
@inline set status(value: i32) { store<u8>(changetype<usize>(this), value, 19); }
@inline get reason(): i32 { return load<u8>(changetype<usize>(this), 20); }
@inline set reason(value: i32) { store<u8>(changetype<usize>(this), value, 20); }
@inline get withheld(): i32 { return load<u8>(changetype<usize>(this), 21); }
@inline set withheld(value: i32) { store<u8>(changetype<usize>(this), value, 21); }
@inline get isAvailable(): i32 { return load<u8>(changetype<usize>(this), 22); }
@inline set isAvailable(value: i32) { store<u8>(changetype<usize>(this), value, 22); }
@inline get failed(): i32 { return load<u8>(changetype<usize>(this), 23); }
@inline set failed(value: i32) { store<u8>(changetype<usize>(this), value, 23); }
@inline get kind(): i32 { return load<u8>(changetype<usize>(this), 24); }
@inline set kind(value: i32) { store<u8>(changetype<usize>(this), value, 24); }
@inline get base(): i32 { return load<u8>(changetype<usize>(this), 25); }
@inline set base(value: i32) { store<u8>(changetype<usize>(this), value, 25); }
@inline get hasIonosphere(): i32 { return load<u8>(changetype<usize>(this), 26); }
@inline set hasIonosphere(value: i32) { store<u8>(changetype<usize>(this), value, 26); }
@inline pairs(index: i32): i32 { return load<u8>(changetype<usize>(this) + index * 1, 27); }
@inline setPairs(index: i32, value: i32): void { store<u8>(changetype<usize>(this) + index * 1, value, 27); }
@inline get baseAgeS(): f64 { return load<f64>(changetype<usize>(this), 32); }
@inline set baseAgeS(value: f64) { store<f64>(changetype<usize>(this), value, 32); }
@inline get baseHorizontalM(): f64 { return load<f64>(changetype<usize>(this), 40); }
@inline set baseHorizontalM(value: f64) { store<f64>(changetype<usize>(this), value, 40); }
@inline get baseVerticalM(): f64 { return load<f64>(changetype<usize>(this), 48); }
@inline set baseVerticalM(value: f64) { store<f64>(changetype<usize>(this), value, 48); }
@inline get levels(): Levels { return changetype<Levels>(changetype<usize>(this) + 56); }
@inline get count(): i32 { return load<u16>(changetype<usize>(this), 88); }
@inline set count(value: i32) { store<u16>(changetype<usize>(this), value, 88); }
@inline satellites(index: i32): Tracked { return changetype<Tracked>(changetype<usize>(this) + index * 8 + 90); }
}
export const NOTE_BYTES: i32 = 8;
@unmanaged export class Note {
@inline get code(): i32 { return load<u16>(changetype<usize>(this), 0); }
@inline set code(value: i32) { store<u16>(changetype<usize>(this), value, 0); }
@inline get detail(): i32 { return load<u16>(changetype<usize>(this), 2); }
@inline set detail(value: i32) { store<u16>(changetype<usize>(this), value, 2); }
@inline get count(): u32 { return load<u32>(changetype<usize>(this), 4); }
@inline set count(value: u32) { store<u32>(changetype<usize>(this), value, 4); }
}
export const DECODING_BYTES: i32 = 272;
export const DECODING_HEAD_BYTES: i32 = 80;
@unmanaged export class Decoding {
@inline get frameOffset(): u32 { return load<u32>(changetype<usize>(this), 0); }
@inline set frameOffset(value: u32) { store<u32>(changetype<usize>(this), value, 0); }
@inline get hasFrames(): i32 { return load<u8>(changetype<usize>(this), 4); }
@inline set hasFrames(value: i32) { store<u8>(changetype<usize>(this), value, 4); }
@inline get measuredBy(): i32 { return load<u8>(changetype<usize>(this), 5); }
@inline set measuredBy(value: i32) { store<u8>(changetype<usize>(this), value, 5); }
@inline get isDated(): i32 { return load<u8>(changetype<usize>(this), 6); }
@inline set isDated(value: i32) { store<u8>(changetype<usize>(this), value, 6); }
@inline get reception(): Reception { return changetype<Reception>(changetype<usize>(this) + 7); }
@inline noted(index: i32): i32 { return load<u8>(changetype<usize>(this) + index * 1, 10); }
@inline setNoted(index: i32, value: i32): void { store<u8>(changetype<usize>(this) + index * 1, value, 10); }
@inline get count(): i32 { return load<u16>(changetype<usize>(this), 18); }
@inline set count(value: i32) { store<u16>(changetype<usize>(this), value, 18); }
@inline get startTime(): f64 { return load<f64>(changetype<usize>(this), 24); }
@inline set startTime(value: f64) { store<f64>(changetype<usize>(this), value, 24); }
@inline get undatedS(): f64 { return load<f64>(changetype<usize>(this), 32); }
@inline set undatedS(value: f64) { store<f64>(changetype<usize>(this), value, 32); }
@inline get statedTime(): f64 { return load<f64>(changetype<usize>(this), 40); }
@inline set statedTime(value: f64) { store<f64>(changetype<usize>(this), value, 40); }
@inline get streamTime(): f64 { return load<f64>(changetype<usize>(this), 48); }
@inline set streamTime(value: f64) { store<f64>(changetype<usize>(this), value, 48); }
@inline stationEcefM(index: i32): f64 { return load<f64>(changetype<usize>(this) + index * 8, 56); }
@inline setStationEcefM(index: i32, value: f64): void { store<f64>(changetype<usize>(this) + index * 8, value, 56); }
@inline notes(index: i32): Note { return changetype<Note>(changetype<usize>(this) + index * 8 + 80); }
}
export const DROPS_BYTES: i32 = 20;
@unmanaged export class Drops {
@inline get records(): u32 { return load<u32>(changetype<usize>(this), 0); }
@inline set records(value: u32) { store<u32>(changetype<usize>(this), value, 0); }
@inline get filters(): u32 { return load<u32>(changetype<usize>(this), 4); }
@inline set filters(value: u32) { store<u32>(changetype<usize>(this), value, 4); }
@inline get pages(): u32 { return load<u32>(changetype<usize>(this), 8); }
@inline set pages(value: u32) { store<u32>(changetype<usize>(this), value, 8); }
@inline get locks(): u32 { return load<u32>(changetype<usize>(this), 12); }
@inline set locks(value: u32) { store<u32>(changetype<usize>(this), value, 12); }
@inline get observations(): u32 { return load<u32>(changetype<usize>(this), 16); }
@inline set observations(value: u32) { store<u32>(changetype<usize>(this), value, 16); }
}
export const IONOSPHERE_BYTES: i32 = 72;
@unmanaged export class Ionosphere {
@inline get time(): f64 { return load<f64>(changetype<usize>(this), 0); }
@inline set time(value: f64) { store<f64>(changetype<usize>(this), value, 0); }
@inline alpha(index: i32): f64 { return load<f64>(changetype<usize>(this) + index * 8, 8); }
@inline setAlpha(index: i32, value: f64): void { store<f64>(changetype<usize>(this) + index * 8, value, 8); }
@inline beta(index: i32): f64 { return load<f64>(changetype<usize>(this) + index * 8, 40); }
@inline setBeta(index: i32, value: f64): void { store<f64>(changetype<usize>(this) + index * 8, value, 40); }
}
export const CAUSE_BYTES: i32 = 16;
@unmanaged export class Cause {
@inline get noiseM2(): f32 { return load<f32>(changetype<usize>(this), 0); }
@inline set noiseM2(value: f32) { store<f32>(changetype<usize>(this), value, 0); }
@inline get reflectionM2(): f32 { return load<f32>(changetype<usize>(this), 4); }
@inline set reflectionM2(value: f32) { store<f32>(changetype<usize>(this), value, 4); }
@inline get ionosphereM2(): f32 { return load<f32>(changetype<usize>(this), 8); }
@inline set ionosphereM2(value: f32) { store<f32>(changetype<usize>(this), value, 8); }
@inline get baseM2(): f32 { return load<f32>(changetype<usize>(this), 12); }
@inline set baseM2(value: f32) { store<f32>(changetype<usize>(this), value, 12); }
}
export const CAUSES_BYTES: i32 = 512;
@unmanaged export class Causes {
@inline rows(index: i32): Cause { return changetype<Cause>(changetype<usize>(this) + index * 16 + 0); }
}
export const CLOCK_BYTES: i32 = 32;
@unmanaged export class Clock {
@inline get maxLateMs(): u32 { return load<u32>(changetype<usize>(this), 0); }
@inline set maxLateMs(value: u32) { store<u32>(changetype<usize>(this), value, 0); }
@inline get errorPpm(): u32 { return load<u32>(changetype<usize>(this), 4); }
@inline set errorPpm(value: u32) { store<u32>(changetype<usize>(this), value, 4); }
@inline get baud(): u32 { return load<u32>(changetype<usize>(this), 8); }
@inline set baud(value: u32) { store<u32>(changetype<usize>(this), value, 8); }
@inline get nowMs(): u32 { return load<u32>(changetype<usize>(this), 12); }
@inline set nowMs(value: u32) { store<u32>(changetype<usize>(this), value, 12); }
@inline get busyMs(): u32 { return load<u32>(changetype<usize>(this), 16); }
@inline set busyMs(value: u32) { store<u32>(changetype<usize>(this), value, 16); }
@inline get spareMs(): f64 { return load<f64>(changetype<usize>(this), 24); }
@inline set spareMs(value: f64) { store<f64>(changetype<usize>(this), value, 24); }
}
export const CABLE_BYTES: i32 = 24;
@unmanaged export class Cable {
@inline get receiverBaud(): u32 { return load<u32>(changetype<usize>(this), 0); }
@inline set receiverBaud(value: u32) { store<u32>(changetype<usize>(this), value, 0); }
@inline get autopilotBaud(): u32 { return load<u32>(changetype<usize>(this), 4); }
@inline set autopilotBaud(value: u32) { store<u32>(changetype<usize>(this), value, 4); }
@inline get waitingBytes(): u32 { return load<u32>(changetype<usize>(this), 8); }
@inline set waitingBytes(value: u32) { store<u32>(changetype<usize>(this), value, 8); }
@inline get capacityBytes(): u32 { return load<u32>(changetype<usize>(this), 12); }
@inline set capacityBytes(value: u32) { store<u32>(changetype<usize>(this), value, 12); }
@inline get fixes(): u32 { return load<u32>(changetype<usize>(this), 16); }
@inline set fixes(value: u32) { store<u32>(changetype<usize>(this), value, 16); }
@inline get isListening(): i32 { return load<u8>(changetype<usize>(this), 20); }
@inline set isListening(value: i32) { store<u8>(changetype<usize>(this), value, 20); }
@inline get cause(): i32 { return load<u8>(changetype<usize>(this), 21); }
@inline set cause(value: i32) { store<u8>(changetype<usize>(this), value, 21); }
}
export const GUARD_BYTES: i32 = 88;
@unmanaged export class Guard {
@inline get output(): i32 { return load<u8>(changetype<usize>(this), 0); }
@inline set output(value: i32) { store<u8>(changetype<usize>(this), value, 0); }
@inline get position(): i32 { return load<u8>(changetype<usize>(this), 1); }
@inline set position(value: i32) { store<u8>(changetype<usize>(this), value, 1); }
@inline get reportOnly(): i32 { return load<u8>(changetype<usize>(this), 2); }
@inline set reportOnly(value: i32) { store<u8>(changetype<usize>(this), value, 2); }
@inline get systemId(): i32 { return load<u8>(changetype<usize>(this), 3); }
@inline set systemId(value: i32) { store<u8>(changetype<usize>(this), value, 3); }
@inline get componentId(): i32 { return load<u8>(changetype<usize>(this), 4); }
@inline set componentId(value: i32) { store<u8>(changetype<usize>(this), value, 4); }
@inline get gpsId(): i32 { return load<u8>(changetype<usize>(this), 5); }
@inline set gpsId(value: i32) { store<u8>(changetype<usize>(this), value, 5); }
@inline get isTwoWay(): i32 { return load<u8>(changetype<usize>(this), 6); }
@inline set isTwoWay(value: i32) { store<u8>(changetype<usize>(this), value, 6); }
@inline get takesBase(): i32 { return load<u8>(changetype<usize>(this), 7); }
@inline set takesBase(value: i32) { store<u8>(changetype<usize>(this), value, 7); }
@inline get rateHz(): f64 { return load<f64>(changetype<usize>(this), 8); }
@inline set rateHz(value: f64) { store<f64>(changetype<usize>(this), value, 8); }
@inline get halM(): f64 { return load<f64>(changetype<usize>(this), 16); }
@inline set halM(value: f64) { store<f64>(changetype<usize>(this), value, 16); }
@inline get valM(): f64 { return load<f64>(changetype<usize>(this), 24); }
@inline set valM(value: f64) { store<f64>(changetype<usize>(this), value, 24); }
@inline get clock(): Clock { return changetype<Clock>(changetype<usize>(this) + 32); }
@inline get cable(): Cable { return changetype<Cable>(changetype<usize>(this) + 64); }
}
export const FIX_BYTES: i32 = 112;
@unmanaged export class Fix {
@inline get time(): f64 { return load<f64>(changetype<usize>(this), 0); }
@inline set time(value: f64) { store<f64>(changetype<usize>(this), value, 0); }
@inline get latitudeDeg(): f64 { return load<f64>(changetype<usize>(this), 8); }
@inline set latitudeDeg(value: f64) { store<f64>(changetype<usize>(this), value, 8); }
@inline get longitudeDeg(): f64 { return load<f64>(changetype<usize>(this), 16); }
@inline set longitudeDeg(value: f64) { store<f64>(changetype<usize>(this), value, 16); }
@inline get heightM(): f64 { return load<f64>(changetype<usize>(this), 24); }
@inline set heightM(value: f64) { store<f64>(changetype<usize>(this), value, 24); }
@inline get geoidM(): f64 { return load<f64>(changetype<usize>(this), 32); }
@inline set geoidM(value: f64) { store<f64>(changetype<usize>(this), value, 32); }
@inline velocityMS(index: i32): f64 { return load<f64>(changetype<usize>(this) + index * 8, 40); }
@inline setVelocityMS(index: i32, value: f64): void { store<f64>(changetype<usize>(this) + index * 8, value, 40); }
@inline get horizontalAccuracyM(): f64 { return load<f64>(changetype<usize>(this), 64); }
@inline set horizontalAccuracyM(value: f64) { store<f64>(changetype<usize>(this), value, 64); }
@inline get verticalAccuracyM(): f64 { return load<f64>(changetype<usize>(this), 72); }
@inline set verticalAccuracyM(value: f64) { store<f64>(changetype<usize>(this), value, 72); }
@inline get speedAccuracyMS(): f64 { return load<f64>(changetype<usize>(this), 80); }
@inline set speedAccuracyMS(value: f64) { store<f64>(changetype<usize>(this), value, 80); }
@inline get hdop(): f64 { return load<f64>(changetype<usize>(this), 88); }
@inline set hdop(value: f64) { store<f64>(changetype<usize>(this), value, 88); }
@inline get vdop(): f64 { return load<f64>(changetype<usize>(this), 96); }
@inline set vdop(value: f64) { store<f64>(changetype<usize>(this), value, 96); }
@inline get quality(): i32 { return load<u8>(changetype<usize>(this), 104); }
@inline set quality(value: i32) { store<u8>(changetype<usize>(this), value, 104); }
@inline get hasVelocity(): i32 { return load<u8>(changetype<usize>(this), 105); }
@inline set hasVelocity(value: i32) { store<u8>(changetype<usize>(this), value, 105); }
@inline get satellites(): i32 { return load<u8>(changetype<usize>(this), 106); }
@inline set satellites(value: i32) { store<u8>(changetype<usize>(this), value, 106); }
}
export const NAMED_BYTES: i32 = 2;
@unmanaged export class Named {
@inline get system(): i32 { return load<u8>(changetype<usize>(this), 0); }
@inline set system(value: i32) { store<u8>(changetype<usize>(this), value, 0); }
@inline get prn(): i32 { return load<u8>(changetype<usize>(this), 1); }
@inline set prn(value: i32) { store<u8>(changetype<usize>(this), value, 1); }
}
export const REPORT_BYTES: i32 = 152;
@unmanaged export class Report {
@inline get fix(): Fix { return changetype<Fix>(changetype<usize>(this) + 0); }
@inline get hplM(): f64 { return load<f64>(changetype<usize>(this), 112); }
@inline set hplM(value: f64) { store<f64>(changetype<usize>(this), value, 112); }
@inline get vplM(): f64 { return load<f64>(changetype<usize>(this), 120); }
@inline set vplM(value: f64) { store<f64>(changetype<usize>(this), value, 120); }
@inline get used(): u32 { return load<u32>(changetype<usize>(this), 128); }
@inline set used(value: u32) { store<u32>(changetype<usize>(this), value, 128); }
@inline get reception(): Reception { return changetype<Reception>(changetype<usize>(this) + 132); }
@inline get integrity(): i32 { return load<u8>(changetype<usize>(this), 135); }
@inline set integrity(value: i32) { store<u8>(changetype<usize>(this), value, 135); }
@inline get cause(): i32 { return load<u8>(changetype<usize>(this), 136); }
@inline set cause(value: i32) { store<u8>(changetype<usize>(this), value, 136); }
@inline get count(): i32 { return load<u16>(changetype<usize>(this), 138); }
@inline set count(value: i32) { store<u16>(changetype<usize>(this), value, 138); }
@inline excluded(index: i32): Named { return changetype<Named>(changetype<usize>(this) + index * 2 + 140); }
}
export const OUTPUT_BYTES: i32 = 514;
export const OUTPUT_HEAD_BYTES: i32 = 2;
@unmanaged export class Output {
@inline get count(): i32 { return load<u16>(changetype<usize>(this), 0); }
@inline set count(value: i32) { store<u16>(changetype<usize>(this), value, 0); }
@inline bytes(index: i32): i32 { return load<u8>(changetype<usize>(this) + index * 1, 2); }
@inline setBytes(index: i32, value: i32): void { store<u8>(changetype<usize>(this) + index * 1, value, 2); }
}
export namespace System { // eslint-disable-line @typescript-eslint/no-namespace
const LETTER = memory.data<u8>([71, 69, 67, 74]);
/** By system: its letter in RINEX. */
@inline export function letter(index: i32): i32 { return load<u8>(LETTER + index * sizeof<u8>()); }
}
export namespace System { // eslint-disable-line @typescript-eslint/no-namespace
const SATELLITES = memory.data<u8>([32, 36, 63, 10]);
/** By system: the highest number of a satellite. */
@inline export function satellites(index: i32): i32 { return load<u8>(SATELLITES + index * sizeof<u8>()); }
}
export namespace System { // eslint-disable-line @typescript-eslint/no-namespace
const FIRST_SATELLITE = memory.data<u8>([0, 32, 68, 131]);
/** By system: the index of its number 1 among all satellites. */
@inline export function firstSatellite(index: i32): i32 { return load<u8>(FIRST_SATELLITE + index * sizeof<u8>()); }
}
export namespace System { // eslint-disable-line @typescript-eslint/no-namespace
const GEOSTATIONARY_UP_TO = memory.data<u8>([0, 0, 5, 0]);
/** By system: satellites up to this are geostationary. */
@inline export function geostationaryUpTo(index: i32): i32 { return load<u8>(GEOSTATIONARY_UP_TO + index * sizeof<u8>()); }
}
export namespace System { // eslint-disable-line @typescript-eslint/no-namespace
const GEOSTATIONARY_FROM = memory.data<u8>([255, 255, 59, 255]);
/** By system: and those from this on. */
@inline export function geostationaryFrom(index: i32): i32 { return load<u8>(GEOSTATIONARY_FROM + index * sizeof<u8>()); }
}
export namespace System { // eslint-disable-line @typescript-eslint/no-namespace
const UBX_ID = memory.data<u8>([0, 2, 3, 5]);
/** By system: u-blox's gnssId. */
@inline export function ubxId(index: i32): i32 { return load<u8>(UBX_ID + index * sizeof<u8>()); }
}
export namespace System { // eslint-disable-line @typescript-eslint/no-namespace
const MSM_TYPE = memory.data<u16>([1070, 1090, 1120, 1110]);
/** By system: its MSM1 is the next RTCM type. */
@inline export function msmType(index: i32): i32 { return load<u16>(MSM_TYPE + index * sizeof<u16>()); }
}
export namespace System { // eslint-disable-line @typescript-eslint/no-namespace
const NMEA_ID = memory.data<u8>([1, 3, 4, 5]);
/** By system: NMEA's system id. */
@inline export function nmeaId(index: i32): i32 { return load<u8>(NMEA_ID + index * sizeof<u8>()); }
}
export namespace System { // eslint-disable-line @typescript-eslint/no-namespace
/** By system: when its week 0 began. */
export function origin(index: i32): i32 { switch (index) { case 1: return 619315200; case 2: return 820108814; } return 0; }
}
export namespace System { // eslint-disable-line @typescript-eslint/no-namespace
const LAG_S = memory.data<u8>([0, 0, 14, 0]);
/** By system: how long after GPS's its weeks begin. */
@inline export function lagS(index: i32): i32 { return load<u8>(LAG_S + index * sizeof<u8>()); }
}
export namespace System { // eslint-disable-line @typescript-eslint/no-namespace
const STATES_WHOLE_WEEK = memory.data<u8>([0, 1, 1, 0]);
/** By system: 0 where its week has rolled over. */
@inline export function statesWholeWeek(index: i32): i32 { return load<u8>(STATES_WHOLE_WEEK + index * sizeof<u8>()); }
}
export namespace System { // eslint-disable-line @typescript-eslint/no-namespace
/** By system: the root of its gravitational constant. */
export function sqrtGm(index: i32): f64 { switch (index) { case 1: case 2: return 1.9964980385665298e+7; } return 1.9964981843217388e+7; }
}
export namespace System { // eslint-disable-line @typescript-eslint/no-namespace
/** By system: its rate of the Earth's rotation. */
export function earthRateRadS(index: i32): f64 { switch (index) { case 2: return 7.292115e-5; } return 7.2921151467e-5; }
}
export namespace System { // eslint-disable-line @typescript-eslint/no-namespace
const STATES_SISA = memory.data<u8>([0, 1, 0, 0]);
/** By system: 1 for a SISA, and 0 for a URA index. */
@inline export function statesSisa(index: i32): i32 { return load<u8>(STATES_SISA + index * sizeof<u8>()); }
}
export namespace System { // eslint-disable-line @typescript-eslint/no-namespace
/** By system: what its satellites usually broadcast. */
export function nominalAccuracyM(index: i32): f64 { switch (index) { case 1: return 3.12e+0; } return 3.4e+0; }
}
export namespace System { // eslint-disable-line @typescript-eslint/no-namespace
const FIRST_MESSAGE = memory.data<u8>([0, 2, 4, 6]);
/** By system: the Message that serves every signal. */
@inline export function firstMessage(index: i32): i32 { return load<u8>(FIRST_MESSAGE + index * sizeof<u8>()); }
}
export namespace System { // eslint-disable-line @typescript-eslint/no-namespace
const GEOSTATIONARY_MESSAGE = memory.data<u8>([0, 2, 5, 6]);
/** By system: what its geostationary satellites send in its place. */
@inline export function geostationaryMessage(index: i32): i32 { return load<u8>(GEOSTATIONARY_MESSAGE + index * sizeof<u8>()); }
}
export namespace System { // eslint-disable-line @typescript-eslint/no-namespace
const SECOND_MESSAGE = memory.data<u8>([1, 3, 255, 7]);
/** By system: its other Message, or NONE. */
@inline export function secondMessage(index: i32): i32 { return load<u8>(SECOND_MESSAGE + index * sizeof<u8>()); }
}
const SYSTEM_IN_LETTER_ORDER = memory.data<u8>([2, 1, 0, 3]);
/** The order of a request's constellations, which is the library's, so that both get the same bits. */
@inline export function systemInLetterOrder(index: i32): i32 { return load<u8>(SYSTEM_IN_LETTER_ORDER + index * sizeof<u8>()); }
export namespace Message { // eslint-disable-line @typescript-eslint/no-namespace
const SYSTEM = memory.data<u8>([0, 0, 1, 1, 2, 2, 3, 3]);
/** By message: its System. */
@inline export function system(index: i32): i32 { return load<u8>(SYSTEM + index * sizeof<u8>()); }
}
export namespace Message { // eslint-disable-line @typescript-eslint/no-namespace
const FORMAT = memory.data<u8>([0, 1, 2, 3, 4, 5, 0, 1]);
/** By message: its Format. */
@inline export function format(index: i32): i32 { return load<u8>(FORMAT + index * sizeof<u8>()); }
}
export namespace Message { // eslint-disable-line @typescript-eslint/no-namespace
/** By message: bit k: it comes with sigId k. */
export function ubxSigIds(index: i32): i32 { switch (index) { case 1: return 89; case 2: return 35; case 3: return 8; case 4: return 21; case 5: return 0; case 6: return 4097; case 7: return 305; } return 1; }
}
export namespace Message { // eslint-disable-line @typescript-eslint/no-namespace
const FIRST_INDEX = memory.data<u8>([0, 141, 32, 173, 68, 68, 131, 209]);
/** By message: the index of satellite 1's among SATELLITE_MESSAGES. */
@inline export function firstIndex(index: i32): i32 { return load<u8>(FIRST_INDEX + index * sizeof<u8>()); }
}
export namespace Message { // eslint-disable-line @typescript-eslint/no-namespace
const FIRST_CORRECTED = memory.data<u8>([255, 0, 255, 255, 255, 255, 255, 32]);
/** By message: the same among CORRECTED_SATELLITES; NONE for a message with an orbit. */
@inline export function firstCorrected(index: i32): i32 { return load<u8>(FIRST_CORRECTED + index * sizeof<u8>()); }
}
export namespace Message { // eslint-disable-line @typescript-eslint/no-namespace
/** By message: from how long before its toe it is used. */
export function spanBeforeS(index: i32): i32 { switch (index) { case 2: case 3: return 1800; case 4: case 5: return 3600; case 0: return 7260; case 6: return 3660; } return 604800; }
}
export namespace Message { // eslint-disable-line @typescript-eslint/no-namespace
/** By message: until how long after. */
export function spanAfterS(index: i32): i32 { switch (index) { case 1: case 7: return 604800; case 2: case 3: return 10800; case 6: return 3600; } return 7200; }
}
export namespace Message { // eslint-disable-line @typescript-eslint/no-namespace
/** By message: the RTCM message that carries it, or 0. */
export function rtcmType(index: i32): i32 { switch (index) { case 0: return 1019; case 2: return 1046; case 3: return 1045; case 4: return 1042; case 6: return 1044; } return 0; }
}
export namespace Message { // eslint-disable-line @typescript-eslint/no-namespace
const SIGNAL_HEALTH_BIT = memory.data<u8>([0, 1, 0, 0, 0, 0, 2, 0]);
/** By message: the health bit that withdraws only a signal. */
@inline export function signalHealthBit(index: i32): i32 { return load<u8>(SIGNAL_HEALTH_BIT + index * sizeof<u8>()); }
}
export namespace Message { // eslint-disable-line @typescript-eslint/no-namespace
const EITHER_HEALTH_BITS = memory.data<u8>([0, 0, 0, 0, 0, 0, 17, 0]);
/** By message: the two that withdraw only together. */
@inline export function eitherHealthBits(index: i32): i32 { return load<u8>(EITHER_HEALTH_BITS + index * sizeof<u8>()); }
}
export namespace Band { // eslint-disable-line @typescript-eslint/no-namespace
const FREQUENCY_HZ = memory.data<f64>([1.57542e+9, 1.2276e+9, 1.17645e+9, 1.27875e+9, 1.20714e+9, 1.191795e+9, 1.561098e+9, 1.26852e+9]);
/** By band: its carrier's. */
@inline export function frequencyHz(index: i32): f64 { return load<f64>(FREQUENCY_HZ + index * sizeof<f64>()); }
}
export namespace Signal { // eslint-disable-line @typescript-eslint/no-namespace
const BAND = memory.data<u8>([255, 255, 0, 0, 0, 255, 255, 255, 1, 1, 1, 255, 255, 255, 255, 1, 1, 1, 255, 255, 255, 255, 2, 2, 2, 255, 255, 255, 255, 255, 0, 0, 0, 0, 1, 1, 255, 255, 0, 0, 0, 0, 0, 255, 3, 3, 3, 3, 3, 255, 4, 4, 4, 255, 5, 5, 5, 255, 2, 2, 2, 255, 255, 255, 255, 255, 255, 255, 255, 255, 255, 255, 255, 255, 6, 6, 6, 255, 255, 255, 7, 7, 7, 255, 255, 255, 4, 4, 4, 255, 255, 255, 255, 255, 2, 2, 2, 4, 255, 255, 255, 255, 0, 0, 0, 255, 255, 255, 255, 255, 0, 0, 255, 255, 255, 255, 255, 3, 3, 3, 255, 255, 255, 1, 1, 1, 255, 255, 255, 255, 2, 2, 2, 255, 255, 255, 255, 255, 0, 0, 0, 255, 255, 255]);
/** By system and signal: its band, or NONE. */
@inline export function band(index: i32): i32 { return load<u8>(BAND + index * sizeof<u8>()); }
}
export namespace Signal { // eslint-disable-line @typescript-eslint/no-namespace
const ROLE = memory.data<u8>([255, 255, 0, 1, 1, 255, 255, 255, 3, 2, 2, 255, 255, 255, 255, 3, 3, 3, 255, 255, 255, 255, 4, 4, 4, 255, 255, 255, 255, 255, 255, 255, 255, 1, 2, 2, 255, 255, 0, 255, 0, 0, 255, 255, 255, 255, 255, 255, 255, 255, 2, 2, 2, 255, 255, 255, 255, 255, 1, 1, 1, 255, 255, 255, 255, 255, 255, 255, 255, 255, 255, 255, 255, 255, 0, 0, 0, 255, 255, 255, 2, 2, 2, 255, 255, 255, 1, 1, 1, 255, 255, 255, 255, 255, 255, 255, 255, 255, 255, 255, 255, 255, 255, 255, 255, 255, 255, 255, 255, 255, 0, 0, 255, 255, 255, 255, 255, 255, 255, 255, 255, 255, 255, 1, 1, 1, 255, 255, 255, 255, 2, 2, 2, 255, 255, 255, 255, 255, 255, 255, 255, 255, 255, 255]);
/** By system and signal: which ranging signal of its system it is, or NONE. 0 is the open one. */
@inline export function role(index: i32): i32 { return load<u8>(ROLE + index * sizeof<u8>()); }
}
export namespace Signal { // eslint-disable-line @typescript-eslint/no-namespace
/** By system and signal: among the codes of that role, the least is best. */
export function rank(index: i32): i32 { switch (index) { case 2: case 4: case 10: case 16: case 23: case 38: case 51: case 59: case 74: case 80: case 86: case 110: case 124: case 131: return 0; case 3: case 9: case 17: case 24: case 41: case 52: case 60: case 76: case 82: case 88: case 111: case 125: case 132: return 1; case 15: case 22: case 33: case 34: case 40: case 50: case 58: case 75: case 81: case 87: case 123: case 130: return 2; case 8: case 35: return 3; } return 255; }
}
export namespace Signal { // eslint-disable-line @typescript-eslint/no-namespace
/** By system and signal: 1 if it is not yet operational. */
export function isProvisional(index: i32): i32 { switch (index) { case 22: case 23: case 24: return 1; } return 0; }
}
export namespace Signal { // eslint-disable-line @typescript-eslint/no-namespace
/** By system and signal: which of a record's delays corrects it, or NONE. */
export function correction(index: i32): i32 { switch (index) { case 8: case 15: case 16: case 17: return 2; case 23: case 24: case 131: case 132: return 4; case 22: case 130: return 3; case 2: return 1; } return 255; }
}
/** By system and sigId: the signal; 0 for one that is not read. */
export function ubxSignal(index: i32): i32 { switch (index) { case 0: case 13: case 26: case 27: case 39: return 2; case 6: case 16: case 34: case 47: return 22; case 7: case 17: case 33: case 48: return 23; case 4: case 19: case 43: return 15; case 18: case 28: case 29: return 14; case 22: case 30: case 36: return 8; case 3: case 44: return 16; case 14: return 4; case 21: return 10; case 23: return 9; case 31: return 31; case 32: return 30; case 51: return 3; } return 0; }
export namespace Delay { // eslint-disable-line @typescript-eslint/no-namespace
/** By message and role: the signal's group delay is this times the record's first. */
export function firstFactor(index: i32): f64 { switch (index) { case 0: case 1: case 4: case 15: case 20: case 25: case 30: return 1e+0; case 2: case 3: case 31: return 1.6469444444444448e+0; case 16: case 32: return 1.7932703213610588e+0; case 11: return 7.932703213610588e-1; } return 0e+0; }
}
export namespace Delay { // eslint-disable-line @typescript-eslint/no-namespace
/** By message and role: plus this times its second. */
export function secondFactor(index: i32): f64 { switch (index) { case 10: case 11: case 21: case 26: return 1e+0; case 12: return 1.7032461936225225e+0; } return 0e+0; }
}
export namespace Pair { // eslint-disable-line @typescript-eslint/no-namespace
const FIRST_ROLE = memory.data<u8>([1, 0, 0, 0, 0, 0, 0, 0, 0, 0]);
/** By pair: of its first signal. */
@inline export function firstRole(index: i32): i32 { return load<u8>(FIRST_ROLE + index * sizeof<u8>()); }
}
export namespace Pair { // eslint-disable-line @typescript-eslint/no-namespace
const SECOND_ROLE = memory.data<u8>([2, 2, 3, 4, 1, 2, 2, 1, 1, 2]);
/** By pair: of its second. */
@inline export function secondRole(index: i32): i32 { return load<u8>(SECOND_ROLE + index * sizeof<u8>()); }
}
export namespace Pair { // eslint-disable-line @typescript-eslint/no-namespace
/** By pair: (f1 / f2)^2. */
export function gamma(index: i32): f64 { switch (index) { case 3: case 4: case 9: return 1.7932703213610588e+0; case 5: return 1.7032461936225225e+0; case 6: return 1.5144875130072841e+0; case 7: return 1.6724188451594368e+0; } return 1.6469444444444448e+0; }
}
export namespace Pair { // eslint-disable-line @typescript-eslint/no-namespace
/** By pair: its bias with no corrections. */
export function uncorrectedBiasM(index: i32): f64 { switch (index) { case 1: return 1.6e+0; case 2: return 1.4e+0; case 3: return 6e+0; case 9: return 2e+0; } return 0e+0; }
}
export namespace Pair { // eslint-disable-line @typescript-eslint/no-namespace
/** By pair: 1 if it is not yet operational. */
export function isProvisional(index: i32): i32 { switch (index) { case 3: return 1; } return 0; }
}
export namespace Pair { // eslint-disable-line @typescript-eslint/no-namespace
/** By pair: bit k: Message k has its group delays. */
export function servedBy(index: i32): i32 { switch (index) { case 6: case 7: return 48; case 8: case 9: return 64; case 4: return 12; case 5: return 4; } return 1; }
}
export namespace Pair { // eslint-disable-line @typescript-eslint/no-namespace
/** By pair: bit k: Message k is of its system, and lacks them. */
export function unservedBy(index: i32): i32 { switch (index) { case 5: return 8; } return 0; }
}
/** By choice, system and rank. */
export function pairChoices(index: i32): i32 { switch (index) { case 4: case 20: case 37: return 4; case 8: case 24: case 40: return 6; case 9: case 25: case 41: return 7; case 0: case 32: return 0; case 1: case 33: return 1; case 2: case 34: return 2; case 3: case 16: return 3; case 5: case 36: return 5; case 12: case 44: return 8; case 13: case 28: return 9; } return 255; }
export namespace Pair { // eslint-disable-line @typescript-eslint/no-namespace
/** By standard and pair: the monitor's UserModel. */
export function userModel(index: i32): i32 { switch (index) { case 0: case 1: case 2: case 3: case 5: case 6: case 7: case 8: case 9: return 0; case 4: return 1; } return 2; }
}
export namespace Pair { // eslint-disable-line @typescript-eslint/no-namespace
/** By standard and pair: the factor on it. */
export function varianceScale(index: i32): f64 { switch (index) { case 4: case 13: case 14: case 19: return 1e+0; case 10: case 11: case 12: case 18: return 1.3239888978064884e+0; case 3: case 9: return 6.699455196156031e+0; case 5: return 7.887992131765557e+0; case 6: return 1.2443161187487563e+1; case 7: return 8.397675813286268e+0; case 15: return 1.1774079982341663e+0; case 16: return 1.8573392646355955e+0; case 17: return 1.2534863757436023e+0; } return 8.870004301062576e+0; }
}
/** By URA index: its upper end. */
export function uraBoundM(index: i32): f64 { switch (index) { case 1: return 3.4e+0; case 2: return 4.85e+0; case 3: return 6.85e+0; case 4: return 9.65e+0; case 5: return 1.365e+1; case 6: return 2.4e+1; case 7: return 4.8e+1; case 8: return 9.6e+1; case 9: return 1.92e+2; case 10: return 3.84e+2; case 11: return 7.68e+2; case 12: return 1.536e+3; case 13: return 3.072e+3; case 14: return 6.144e+3; } return 2.4e+0; }
/** The unit of each alpha, and then each beta. */
export function ionosphereStep(index: i32): f64 { switch (index) { case 6: case 7: return 6.5536e+4; case 0: return 9.313225746154785e-10; case 1: return 7.450580596923828e-9; case 4: return 2.048e+3; case 5: return 1.6384e+4; } return 5.960464477539063e-8; }
/** By condition, from accuracy95 on. */
export function accuracySigmas(index: i32): f64 { switch (index) { case 1: return 5.33e+0; } return 1.96e+0; }
/** The GPS time at which each 23:59:60 began. */
export function leapStart(index: i32): i32 { switch (index) { case 1: return 78364801; case 2: return 109900802; case 3: return 173059203; case 4: return 252028804; case 5: return 315187205; case 6: return 346723206; case 7: return 393984007; case 8: return 425520008; case 9: return 457056009; case 10: return 504489610; case 11: return 551750411; case 12: return 599184012; case 13: return 820108813; case 14: return 914803214; case 15: return 1025136015; case 16: return 1119744016; case 17: return 1167264017; } return 46828800; }
