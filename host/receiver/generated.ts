/* Generated from host/abi/ by `make abi`. Do not edit. */
import { BudgetView } from "../core/generated.js";
import { ConstellationView } from "../core/generated.js";
import { LevelsView } from "../core/generated.js";
/** Changes only when a program built for the old layout would misread the new. */
export const ABI_VERSION = 2;
/** The members of System. */
export const SYSTEMS = 4;
/** Of all systems. */
export const SATELLITES = 141;
/** Bytes of a stream that one call takes. */
export const MAX_INPUT_BYTES = 256;
/** As many as fit the room of the longest UBX frame. */
export const MAX_OBSERVATIONS = 256;
/** Kinds of remark on one frame. */
export const MAX_NOTES = 24;
/** They have a bit for each NoteCode. */
export const NOTED_BYTES = 8;
/** The members of Condition. */
export const CONDITIONS = 6;
/** Group delays in a record. */
export const DELAYS = 5;
/** Of each polynomial of the broadcast ionosphere. */
export const IONOSPHERE_TERMS = 4;
/** The highest number of a GPS satellite. */
export const GPS_SATELLITES = 32;
/** The highest number of a Galileo satellite. */
export const GALILEO_SATELLITES = 36;
/** The highest number of a BeiDou satellite. */
export const BEIDOU_SATELLITES = 63;
/** The highest number of a QZSS satellite. */
export const QZSS_SATELLITES = 10;
/** In place of a URA or URE: take the accuracy that the satellite broadcasts. */
export const BROADCAST = -1;
/** The unit of an observation's cn0. */
export const CN0_STEPS_PER_DB = 4;
/** Two codes of one frequency differ by some metres of bias and multipath. */
export const MAX_CODE_MISMATCH_M = 30;
/** The time constant of carrier smoothing. */
export const SMOOTHING_TIME_S = 100;
/** After an alert, one verdict must stand for this many epochs. */
export const RECOVERY_EPOCHS = 2;
/** And for this long. */
export const RECOVERY_S = 5;
/** Time that has gone back over a leap must stand for this long. */
export const RETURN_S = 20;
/** A satellite of a UBX stream is used only this long after its last page. */
export const MAX_SILENCE_S = 120;
/** So many satellites at odds with the error model show that it does not fit. */
export const MISFIT_SUSPECTS = 3;
/** They must be so within this long. */
export const MISFIT_WINDOW_S = 45;
/** The levels are then withheld for this long. */
export const MISFIT_HOLD_S = 600;
/** Of a base's epoch. Signals that are never used give way. */
export const MAX_BASE_OBSERVATIONS = 80;
/** A base's corrections serve for this long. */
export const MAX_BASE_AGE_S = 15;
/** And this far from it. */
export const MAX_BASE_DISTANCE_M = 20000;
/** They do not for this long after the ionosphere has differed between the two ends. */
export const STORM_HOLD_S = 300;
/** The broadcast ionosphere serves this long before and after its time. */
export const MAX_IONOSPHERE_AGE_S = 259200;
/** The most that a byte of a stream costs the front end [M7 instructions]. */
export const WORK_PER_BYTE = 3000;
/** And each epoch beside its bytes, from its request to its report. */
export const WORK_PER_EPOCH = 4200000;
/** No more work is put off than that of this many bytes. */
export const WORK_BACKLOG_BYTES = 20000;
/** A file's record has no say for longer than this after it was sent. */
export const MAX_ON_AIR_S = 21600;
/** A request up to its satellites. */
export const REQUEST_HEAD_BYTES = 312;
/** A request with all its satellites. */
export const REQUEST_BLOCK_BYTES = 3640;
/** What `judge` reads of a result. */
export const RESULT_HEAD_BYTES = 288;
/** RINEX's 1C. */
export const SIGNAL_GPS_1C = 2;
/** RINEX's 1P. */
export const SIGNAL_GPS_1P = 3;
/** RINEX's 1W. */
export const SIGNAL_GPS_1W = 4;
/** RINEX's 2C. */
export const SIGNAL_GPS_2C = 8;
/** RINEX's 2P. */
export const SIGNAL_GPS_2P = 9;
/** RINEX's 2W. */
export const SIGNAL_GPS_2W = 10;
/** RINEX's 2S. */
export const SIGNAL_GPS_2S = 15;
/** RINEX's 2L. */
export const SIGNAL_GPS_2L = 16;
/** RINEX's 2X. */
export const SIGNAL_GPS_2X = 17;
/** RINEX's 5I. */
export const SIGNAL_GPS_5I = 22;
/** RINEX's 5Q. */
export const SIGNAL_GPS_5Q = 23;
/** RINEX's 5X. */
export const SIGNAL_GPS_5X = 24;
/** RINEX's 1S. */
export const SIGNAL_GPS_1S = 30;
/** RINEX's 1L. */
export const SIGNAL_GPS_1L = 31;
/** RINEX's 1X. */
export const SIGNAL_GPS_1X = 32;
/** RINEX's 1Y. */
export const SIGNAL_GPS_1Y = 33;
/** RINEX's 2Y. */
export const SIGNAL_GPS_2Y = 34;
/** RINEX's 2D. */
export const SIGNAL_GPS_2D = 35;
/** RINEX's 1C. */
export const SIGNAL_GALILEO_1C = 2;
/** RINEX's 1A. */
export const SIGNAL_GALILEO_1A = 3;
/** RINEX's 1B. */
export const SIGNAL_GALILEO_1B = 4;
/** RINEX's 1X. */
export const SIGNAL_GALILEO_1X = 5;
/** RINEX's 1Z. */
export const SIGNAL_GALILEO_1Z = 6;
/** RINEX's 6C. */
export const SIGNAL_GALILEO_6C = 8;
/** RINEX's 6A. */
export const SIGNAL_GALILEO_6A = 9;
/** RINEX's 6B. */
export const SIGNAL_GALILEO_6B = 10;
/** RINEX's 6X. */
export const SIGNAL_GALILEO_6X = 11;
/** RINEX's 6Z. */
export const SIGNAL_GALILEO_6Z = 12;
/** RINEX's 7I. */
export const SIGNAL_GALILEO_7I = 14;
/** RINEX's 7Q. */
export const SIGNAL_GALILEO_7Q = 15;
/** RINEX's 7X. */
export const SIGNAL_GALILEO_7X = 16;
/** RINEX's 8I. */
export const SIGNAL_GALILEO_8I = 18;
/** RINEX's 8Q. */
export const SIGNAL_GALILEO_8Q = 19;
/** RINEX's 8X. */
export const SIGNAL_GALILEO_8X = 20;
/** RINEX's 5I. */
export const SIGNAL_GALILEO_5I = 22;
/** RINEX's 5Q. */
export const SIGNAL_GALILEO_5Q = 23;
/** RINEX's 5X. */
export const SIGNAL_GALILEO_5X = 24;
/** RINEX's 2I. */
export const SIGNAL_BEIDOU_2I = 2;
/** RINEX's 2Q. */
export const SIGNAL_BEIDOU_2Q = 3;
/** RINEX's 2X. */
export const SIGNAL_BEIDOU_2X = 4;
/** RINEX's 6I. */
export const SIGNAL_BEIDOU_6I = 8;
/** RINEX's 6Q. */
export const SIGNAL_BEIDOU_6Q = 9;
/** RINEX's 6X. */
export const SIGNAL_BEIDOU_6X = 10;
/** RINEX's 7I. */
export const SIGNAL_BEIDOU_7I = 14;
/** RINEX's 7Q. */
export const SIGNAL_BEIDOU_7Q = 15;
/** RINEX's 7X. */
export const SIGNAL_BEIDOU_7X = 16;
/** RINEX's 5D. */
export const SIGNAL_BEIDOU_5D = 22;
/** RINEX's 5P. */
export const SIGNAL_BEIDOU_5P = 23;
/** RINEX's 5X. */
export const SIGNAL_BEIDOU_5X = 24;
/** RINEX's 7D. */
export const SIGNAL_BEIDOU_7D = 25;
/** RINEX's 1D. */
export const SIGNAL_BEIDOU_1D = 30;
/** RINEX's 1P. */
export const SIGNAL_BEIDOU_1P = 31;
/** RINEX's 1X. */
export const SIGNAL_BEIDOU_1X = 32;
/** RINEX's 1C. */
export const SIGNAL_QZSS_1C = 2;
/** RINEX's 1E. */
export const SIGNAL_QZSS_1E = 3;
/** RINEX's 6S. */
export const SIGNAL_QZSS_6S = 9;
/** RINEX's 6L. */
export const SIGNAL_QZSS_6L = 10;
/** RINEX's 6X. */
export const SIGNAL_QZSS_6X = 11;
/** RINEX's 2S. */
export const SIGNAL_QZSS_2S = 15;
/** RINEX's 2L. */
export const SIGNAL_QZSS_2L = 16;
/** RINEX's 2X. */
export const SIGNAL_QZSS_2X = 17;
/** RINEX's 5I. */
export const SIGNAL_QZSS_5I = 22;
/** RINEX's 5Q. */
export const SIGNAL_QZSS_5Q = 23;
/** RINEX's 5X. */
export const SIGNAL_QZSS_5X = 24;
/** RINEX's 1S. */
export const SIGNAL_QZSS_1S = 30;
/** RINEX's 1L. */
export const SIGNAL_QZSS_1L = 31;
/** RINEX's 1X. */
export const SIGNAL_QZSS_1X = 32;
/** Holds the messages of any one epoch. */
export const MAX_OUTPUT_BYTES = 512;
/** Excluded satellites that a report names. Each takes a sentence, and the line must carry them in time. */
export const MAX_NAMED = 4;
/** A fix is of an epoch if it is this near its instant. */
export const SAME_INSTANT_MS = 15;
/** A fix is stale once the stream has spoken of a time this much later. */
export const MAX_AGE_MS = 500;
/** The most lag that ArduPilot can allow for. */
export const DEFAULT_MAX_LATE_MS = 250;
/** A crystal's error, over its life and range of temperature. */
export const CRYSTAL_ERROR_PPM = 200;
/** The guard's horizontal alert limit, unless it is given one. */
export const DEFAULT_HAL_M = 50;
/** And its vertical one. */
export const DEFAULT_VAL_M = 100;
/** What ArduPilot needs. */
export const DEFAULT_RATE_HZ = 5;
/** Of the monitor's units of work: what an STM32F405 has time for. */
export const WORK_PER_S = 9000000;
/** At which an epoch's ranges take a quarter of the time to the next. */
export const UBX_RECEIVER_BAUD = 460800;
/** Both autopilots try it, and then name their own. */
export const UBX_AUTOPILOT_BAUD = 115200;
/** MAVLink's first vehicle. */
export const DEFAULT_SYSTEM_ID = 1;
/** MAV_COMP_ID_GPS. */
export const DEFAULT_COMPONENT_ID = 220;
/** What the export `run` does. It returns an Event. A name's index is its code. */
export const OPERATION_NAMES = ["start","feed","addEphemeris","addEpoch","judge","decode","dilute","write","addIonosphere","addBaseEpoch","feedBase"] as const;
export type Operation = (typeof OPERATION_NAMES)[number];
/** How an operation ended. A name's index is its code. */
export const EVENT_NAMES = ["refused","done","drained","request","ephemeris","epoch","passed","undated","fix","ionosphere","frame","toAutopilot","toReceiver"] as const;
export type Event = (typeof EVENT_NAMES)[number];
/** What the exports `blockOffset`, `blockLength` and `blockCapacity` take. A name's index is its code. */
export const BLOCK_NAMES = ["settings","exceptions","input","ephemeris","epoch","request","result","searchStart","verdict","decoding","drops","guard","fix","report","output","ionosphere","causes","baseEpoch"] as const;
export type Block = (typeof BLOCK_NAMES)[number];
/** A constellation. A name's index is its code. */
export const SYSTEM_NAMES = ["gps","galileo","beidou","qzss"] as const;
export type System = (typeof SYSTEM_NAMES)[number];
/** What a stream holds. A name's index is its code. */
export const PROTOCOL_NAMES = ["auto","ubx","rtcm"] as const;
export type Protocol = (typeof PROTOCOL_NAMES)[number];
/** Where a navigation record is from. Only the origin that withdrew a satellite restores it. A name's index is its code. */
export const ORIGIN_NAMES = ["caller","ubx","rtcm"] as const;
export type Origin = (typeof ORIGIN_NAMES)[number];
/** A navigation message. A name's index is its code. */
export const MESSAGE_NAMES = ["LNAV","CNAV","INAV","FNAV","D1","D2","JLNAV","JCNAV"] as const;
export type Message = (typeof MESSAGE_NAMES)[number];
/** How a Message is laid out. A name's index is its code. */
export const FORMAT_NAMES = ["LNAV","CNAV","INAV","FNAV","D1","D2"] as const;
export type Format = (typeof FORMAT_NAMES)[number];
/** Which signals may be used. A name's index is its code. */
export const SIGNAL_CHOICE_NAMES = ["auto","l1l5","l1l2","l1"] as const;
export type SignalChoice = (typeof SIGNAL_CHOICE_NAMES)[number];
/** Two signals whose combination is free of the ionosphere. A name's index is its code. */
export const PAIR_NAMES = ["l1pL2p","l1caL2p","l1caL2c","l1caL5","e1E5a","e1E5b","b1iB3i","b1iB2i","qzssL1L2c","qzssL1L5"] as const;
export type Pair = (typeof PAIR_NAMES)[number];
/** The version of the ADD whose model of multipath and noise is used. A name's index is its code. */
export const STANDARD_NAMES = ["add3","add42"] as const;
export type Standard = (typeof STANDARD_NAMES)[number];
/** A requirement of an operation. A name's index is its code. */
export const CONDITION_NAMES = ["vpl","hpl","emt","falseAlert","accuracy95","faultFree"] as const;
export type Condition = (typeof CONDITION_NAMES)[number];
/** How far a range's smoothing has come, or why it has started again. A name's index is its code. */
export const SMOOTHING_NAMES = ["gap","noCarrier","lossOfLock","slip","diverged","settling","settled"] as const;
export type Smoothing = (typeof SMOOTHING_NAMES)[number];
export const SMOOTHING_TEXTS = ["the epochs have gaps, or the signals come and go","there is no carrier phase on both frequencies","the receiver flags a loss of lock","the carriers disagree with each other or with the Doppler, as when their sign or unit is wrong","the code leaves the carrier, as when the carrier's sign is reversed","",""];
/** What all the ranges of an epoch are. A name's index is its code. */
export const RANGE_KIND_NAMES = ["pair","single","differential"] as const;
export type RangeKind = (typeof RANGE_KIND_NAMES)[number];
/** Why a base's corrections were not on offer. A name's index is its code. */
export const BASE_STATE_NAMES = ["none","ready","noPosition","late","noFix","far","unchecked","storm"] as const;
export type BaseState = (typeof BASE_STATE_NAMES)[number];
export const BASE_STATE_TEXTS = ["none of its epochs has come","","its position is not known","its corrections are too old","the rover has no position yet","it is too far away","its own ranges agree on no position","the ionosphere differs between the two ends"];
/** Whether a range's two codes differ by far more than its model allows. A name's index is its code. */
export const CODES_NAMES = ["agree","stepped","apart"] as const;
export type Codes = (typeof CODES_NAMES)[number];
/** Why the front end does not pass on the levels of a usable result. A name's index is its code. */
export const WITHHELD_NAMES = ["none","recovering","misfit","timeWentBack","moved"] as const;
export type Withheld = (typeof WITHHELD_NAMES)[number];
export const WITHHELD_TEXTS = ["","no verdict has yet stood after an alert","the ranges do not fit the error model","time has gone back","the position is far from where the ranges were weighed"];
/** What became of a tracked satellite. A name's index is its code. */
export const SATELLITE_STATE_NAMES = ["used","excluded","dropped","requested","noPair","badRange","noEphemeris","staleEphemeris","unhealthy","noAccuracy","badEphemeris","belowMask","weakSignal","codeMismatch","pairGap","noFirstSignal","noCorrection","notOperational","unheard","noFix"] as const;
export type SatelliteState = (typeof SATELLITE_STATE_NAMES)[number];
export const SATELLITE_STATE_TEXTS = ["in the position","excluded by the monitor","no room in the request","in the request, which has no result yet","lacks a signal of the pair","pseudorange is impossible","no navigation record","navigation record too old or too new","unhealthy","no accuracy prediction","navigation record gives no orbit","below the mask","signal too weak","two codes of one frequency disagree","the pair is far from its first range","lacks the first frequency","the base has no correction for it","its second signal is not yet operational","its navigation pages have stopped, so no alarm could be heard","the epoch has no position"];
/** What a receiver's own detector says. A name's index is its code. */
export const THREAT_NAMES = ["unknown","none","detected"] as const;
export type Threat = (typeof THREAT_NAMES)[number];
/** Something that the decoder passed over, or found. A name's index is its code. */
export const NOTE_CODE_NAMES = ["bytesOutsideFrames","failedChecksum","flood","cutShort","otherUbxMessage","otherRtcmMessage","noRawData","rawxLength","rawxVersion","rawxNoWeek","rawxTime","unreadSignal","unknownSatellite","repeatedMeasurement","sfrbxLength","unreadPage","pageParity","pageOfAnother","pageTime","undatedEphemeris","impossibleEphemeris","shortEphemeris","stationPosition","stationDoubtsWeek","ephemerisDoubtsWeek","weekOverruled","spoofing","lateFixes","sparseFixes","strayFixes","fixOfAnotherInstant","otherSystemMsm","partialMsm","malformedMsm","msmTime","unknownCell","repeatedMsm","secondStation","lateMsm","laggingTime","stationChange","epochCutShort","noRoom","unusedSignalGaveWay"] as const;
export type NoteCode = (typeof NOTE_CODE_NAMES)[number];
/** What the autopilot hears. A name's index is its code. */
export const OUTPUT_FORMAT_NAMES = ["none","nmea","mavlink","ubx"] as const;
export type OutputFormat = (typeof OUTPUT_FORMAT_NAMES)[number];
/** Whose position is protected and passed on. A name's index is its code. */
export const POSITION_NAMES = ["monitor","receiver"] as const;
export type Position = (typeof POSITION_NAMES)[number];
/** How a position was made. A name's index is its code. */
export const QUALITY_NAMES = ["none","single","differential","rtkFloat","rtkFixed"] as const;
export type Quality = (typeof QUALITY_NAMES)[number];
/** The guard's verdict on a position. A name's index is its code. */
export const INTEGRITY_NAMES = ["unknown","protected","failed"] as const;
export type Integrity = (typeof INTEGRITY_NAMES)[number];
/** Why a fix is not protected. A board blinks its number. A name's index is its code. */
export const FIX_CAUSE_NAMES = ["none","noReceiver","noRanges","noFix","noLevel","limits","fault","spoofing","late","otherPosition"] as const;
export type FixCause = (typeof FIX_CAUSE_NAMES)[number];
export const SUPPORT_LAYOUT = {"bytes":40,"sections":[]};
export const ENVIRONMENT_LAYOUT = {"bytes":112,"sections":[]};
export const SETTINGS_LAYOUT = {"bytes":584,"sections":[]};
export const EXCEPTION_LAYOUT = {"bytes":48,"sections":[]};
export const EXCEPTIONS_LAYOUT = {"bytes":6776,"sections":[{"offset":8,"stride":48,"capacity":141,"countOffset":0}]};
export const INPUT_LAYOUT = {"bytes":262,"sections":[{"offset":5,"stride":1,"capacity":256,"countOffset":0}]};
export const EPHEMERIS_LAYOUT = {"bytes":240,"sections":[]};
export const RECEPTION_LAYOUT = {"bytes":3,"sections":[]};
export const OBSERVATION_LAYOUT = {"bytes":32,"sections":[]};
export const EPOCH_LAYOUT = {"bytes":8208,"sections":[{"offset":16,"stride":32,"capacity":256,"countOffset":8}]};
export const WEIGHTING_LAYOUT = {"bytes":12,"sections":[]};
export const SEARCH_START_LAYOUT = {"bytes":388,"sections":[{"offset":4,"stride":12,"capacity":32,"countOffset":0}]};
export const TRACKED_LAYOUT = {"bytes":8,"sections":[]};
export const VERDICT_LAYOUT = {"bytes":1224,"sections":[{"offset":90,"stride":8,"capacity":141,"countOffset":88}]};
export const NOTE_LAYOUT = {"bytes":8,"sections":[]};
export const DECODING_LAYOUT = {"bytes":272,"sections":[{"offset":80,"stride":8,"capacity":24,"countOffset":18}]};
export const DROPS_LAYOUT = {"bytes":20,"sections":[]};
export const IONOSPHERE_LAYOUT = {"bytes":72,"sections":[]};
export const CAUSE_LAYOUT = {"bytes":16,"sections":[]};
export const CAUSES_LAYOUT = {"bytes":512,"sections":[]};
export const CLOCK_LAYOUT = {"bytes":32,"sections":[]};
export const CABLE_LAYOUT = {"bytes":24,"sections":[]};
export const GUARD_LAYOUT = {"bytes":88,"sections":[]};
export const FIX_LAYOUT = {"bytes":112,"sections":[]};
export const NAMED_LAYOUT = {"bytes":2,"sections":[]};
export const REPORT_LAYOUT = {"bytes":152,"sections":[]};
export const OUTPUT_LAYOUT = {"bytes":514,"sections":[{"offset":2,"stride":1,"capacity":512,"countOffset":0}]};
/** Integrity support data of a satellite. Where it broadcasts more than a nominal accuracy, the sigmas are raised. */
export class SupportView {
declare readonly data: DataView;
declare readonly offset: number;
constructor(data: DataView, offset: number) { this.data = data; this.offset = offset; }
/** Orbit and clock sigma for integrity, above 0; or BROADCAST [m]. */
get uraM(): number { return this.data.getFloat64(this.offset + 0, true); }
set uraM(value: number) { this.data.setFloat64(this.offset + 0, value, true); }
/** The same for accuracy and continuity [m]. */
get ureM(): number { return this.data.getFloat64(this.offset + 8, true); }
set ureM(value: number) { this.data.setFloat64(this.offset + 8, value, true); }
/** Largest nominal bias, for integrity [m]. */
get biasIntM(): number { return this.data.getFloat64(this.offset + 16, true); }
set biasIntM(value: number) { this.data.setFloat64(this.offset + 16, value, true); }
/** Largest nominal bias, for accuracy and continuity [m]. */
get biasAccM(): number { return this.data.getFloat64(this.offset + 24, true); }
set biasAccM(value: number) { this.data.setFloat64(this.offset + 24, value, true); }
/** Prior of a fault of the satellite [probability]. */
get pSat(): number { return this.data.getFloat64(this.offset + 32, true); }
set pSat(value: number) { this.data.setFloat64(this.offset + 32, value, true); }
}
/** What the antenna's surroundings add to an aircraft's errors. Start from an ARAIM_ENVIRONMENT_ initialiser. */
export class EnvironmentView {
declare readonly data: DataView;
declare readonly offset: number;
constructor(data: DataView, offset: number) { this.data = data; this.offset = offset; }
/** Sigma of a weak signal at the horizon; 0 for no such term [m]. */
get weakM(): number { return this.data.getFloat64(this.offset + 0, true); }
set weakM(value: number) { this.data.setFloat64(this.offset + 0, value, true); }
/** It falls by a factor of e with this much elevation [degrees]. */
get weakElevationDeg(): number { return this.data.getFloat64(this.offset + 8, true); }
set weakElevationDeg(value: number) { this.data.setFloat64(this.offset + 8, value, true); }
/** A new carrier counts as half weak at this strength [dB-Hz]. */
get kneeDbHz(): number { return this.data.getFloat64(this.offset + 16, true); }
set kneeDbHz(value: number) { this.data.setFloat64(this.offset + 16, value, true); }
/** And one that has been held for kneeS [dB-Hz]. */
get heldKneeDbHz(): number { return this.data.getFloat64(this.offset + 24, true); }
set heldKneeDbHz(value: number) { this.data.setFloat64(this.offset + 24, value, true); }
/** [s] */
get kneeS(): number { return this.data.getFloat64(this.offset + 32, true); }
set kneeS(value: number) { this.data.setFloat64(this.offset + 32, value, true); }
/** Above the knee, the sigma falls tenfold with this much strength [dB]. */
get weakDecadeDb(): number { return this.data.getFloat64(this.offset + 40, true); }
set weakDecadeDb(value: number) { this.data.setFloat64(this.offset + 40, value, true); }
/** Sigma of a new carrier at the horizon, freshBelowPeakDb under the strongest; 0 for no such term [m]. */
get freshM(): number { return this.data.getFloat64(this.offset + 48, true); }
set freshM(value: number) { this.data.setFloat64(this.offset + 48, value, true); }
/** [degrees] */
get freshElevationDeg(): number { return this.data.getFloat64(this.offset + 56, true); }
set freshElevationDeg(value: number) { this.data.setFloat64(this.offset + 56, value, true); }
/** [dB] */
get freshBelowPeakDb(): number { return this.data.getFloat64(this.offset + 64, true); }
set freshBelowPeakDb(value: number) { this.data.setFloat64(this.offset + 64, value, true); }
/** [dB] */
get freshDecadeDb(): number { return this.data.getFloat64(this.offset + 72, true); }
set freshDecadeDb(value: number) { this.data.setFloat64(this.offset + 72, value, true); }
/** It falls by a factor of e with this much unbroken smoothing [s]. */
get freshS(): number { return this.data.getFloat64(this.offset + 80, true); }
set freshS(value: number) { this.data.setFloat64(this.offset + 80, value, true); }
/** How fast the strongest signal is forgotten [dB/s]. */
get peakDecayDbPerS(): number { return this.data.getFloat64(this.offset + 88, true); }
set peakDecayDbPerS(value: number) { this.data.setFloat64(this.offset + 88, value, true); }
/** A pair that is further from its first range is left out; +infinity for no screen [m]. */
get maxPairGapM(): number { return this.data.getFloat64(this.offset + 96, true); }
set maxPairGapM(value: number) { this.data.setFloat64(this.offset + 96, value, true); }
/** A carrier that is further from its Doppler in a second has slipped; +infinity for no test [m]. */
get maxDopplerGapM(): number { return this.data.getFloat64(this.offset + 104, true); }
set maxDopplerGapM(value: number) { this.data.setFloat64(this.offset + 104, value, true); }
}
/** Written before `start`. What is the monitor's goes into each request, and the monitor checks it. */
export class SettingsView {
declare readonly data: DataView;
declare readonly offset: number;
constructor(data: DataView, offset: number) { this.data = data; this.offset = offset; }
/** ABI_VERSION of the front end. */
get abiVersion(): number { return this.data.getUint32(this.offset + 0, true); }
set abiVersion(value: number) { this.data.setUint32(this.offset + 0, value, true); }
/** A Protocol. */
get protocol(): number { return this.data.getUint8(this.offset + 4); }
set protocol(value: number) { this.data.setUint8(this.offset + 4, value); }
/** Bit k: System k is used. */
get systems(): number { return this.data.getUint8(this.offset + 5); }
set systems(value: number) { this.data.setUint8(this.offset + 5, value); }
/** A SignalChoice. */
get signals(): number { return this.data.getUint8(this.offset + 6); }
set signals(value: number) { this.data.setUint8(this.offset + 6, value); }
/** 1 if `auto` may take the first frequency alone, where that gives the lower level. */
get takesOneFrequency(): number { return this.data.getUint8(this.offset + 7); }
set takesOneFrequency(value: number) { this.data.setUint8(this.offset + 7, value); }
/** A Standard. The budget below should be of the same version. */
get standard(): number { return this.data.getUint8(this.offset + 8); }
set standard(value: number) { this.data.setUint8(this.offset + 8, value); }
/** The monitor's Convention. */
get convention(): number { return this.data.getUint8(this.offset + 9); }
set convention(value: number) { this.data.setUint8(this.offset + 9, value); }
/** The monitor's Estimator. */
get estimator(): number { return this.data.getUint8(this.offset + 10); }
set estimator(value: number) { this.data.setUint8(this.offset + 10, value); }
/** 1 to try exclusion after a detection. */
get exclusion(): number { return this.data.getUint8(this.offset + 11); }
set exclusion(value: number) { this.data.setUint8(this.offset + 11, value); }
/** 1 to have the monitor fill in its result's satellites and faults. It then gives no search start. */
get wantDetail(): number { return this.data.getUint8(this.offset + 12); }
set wantDetail(value: number) { this.data.setUint8(this.offset + 12, value); }
/** Cap on the optimiser's iterations per axis. */
get maxIterations(): number { return this.data.getUint8(this.offset + 13); }
set maxIterations(value: number) { this.data.setUint8(this.offset + 13, value); }
/** The monitor's limit on the work of an epoch; 0 for none [M7 instructions]. */
get maxWork(): number { return this.data.getUint32(this.offset + 16, true); }
set maxWork(value: number) { this.data.setUint32(this.offset + 16, value, true); }
/** Satellites below this elevation are not used [degrees]. */
get maskDeg(): number { return this.data.getFloat64(this.offset + 24, true); }
set maskDeg(value: number) { this.data.setFloat64(this.offset + 24, value, true); }
/** Nor are those whose open signal on the first frequency is weaker; 0 for no mask [dB-Hz]. */
get minCn0DbHz(): number { return this.data.getFloat64(this.offset + 32, true); }
set minCn0DbHz(value: number) { this.data.setFloat64(this.offset + 32, value, true); }
/** Within three days of the stream. RTCM needs it, and it may be given after `start` [s]. */
get approximateTime(): number { return this.data.getFloat64(this.offset + 40, true); }
set approximateTime(value: number) { this.data.setFloat64(this.offset + 40, value, true); }
/** A base's antenna; zeros for what its stream states. It may be given after `start` [m]. */
baseEcefM(index: number): number { return this.data.getFloat64(this.offset + 48 + index * 8, true); }
setBaseEcefM(index: number, value: number): void { this.data.setFloat64(this.offset + 48 + index * 8, value, true); }
/** How far that position may be off. It is added to the levels [m]. */
get baseErrorM(): number { return this.data.getFloat64(this.offset + 72, true); }
set baseErrorM(value: number) { this.data.setFloat64(this.offset + 72, value, true); }
/** Of the antenna. */
get environment(): EnvironmentView { return new EnvironmentView(this.data, this.offset + 80); }
/** Of the operation. */
get budget(): BudgetView { return new BudgetView(this.data, this.offset + 192); }
/** Of the operation, by Condition; +infinity where it has none. */
limits(index: number): number { return this.data.getFloat64(this.offset + 280 + index * 8, true); }
setLimits(index: number, value: number): void { this.data.setFloat64(this.offset + 280 + index * 8, value, true); }
/** By System. */
support(index: number): SupportView { return new SupportView(this.data, this.offset + 328 + index * 40); }
/** By System. */
constellations(index: number): ConstellationView { return new ConstellationView(this.data, this.offset + 488 + index * 24); }
}
/** A satellite with figures of its own. */
export class ExceptionView {
declare readonly data: DataView;
declare readonly offset: number;
constructor(data: DataView, offset: number) { this.data = data; this.offset = offset; }
/** A System. */
get system(): number { return this.data.getUint8(this.offset + 0); }
set system(value: number) { this.data.setUint8(this.offset + 0, value); }
/** From 1. */
get prn(): number { return this.data.getUint8(this.offset + 1); }
set prn(value: number) { this.data.setUint8(this.offset + 1, value); }
/** In place of its system's. */
get support(): SupportView { return new SupportView(this.data, this.offset + 8); }
}
/** Written before `start`. */
export class ExceptionsView {
declare readonly data: DataView;
declare readonly offset: number;
constructor(data: DataView, offset: number) { this.data = data; this.offset = offset; }
/** Entries in use. */
get count(): number { return this.data.getUint16(this.offset + 0, true); }
set count(value: number) { this.data.setUint16(this.offset + 0, value, true); }
/** In any order. */
entries(index: number): ExceptionView { return new ExceptionView(this.data, this.offset + 8 + index * 48); }
}
/** The next piece of a stream. It may end anywhere. */
export class InputView {
declare readonly data: DataView;
declare readonly offset: number;
constructor(data: DataView, offset: number) { this.data = data; this.offset = offset; }
/** Bytes in use. */
get count(): number { return this.data.getUint16(this.offset + 0, true); }
set count(value: number) { this.data.setUint16(this.offset + 0, value, true); }
/** Set it to 0 with each piece; the module counts it up. */
get taken(): number { return this.data.getUint16(this.offset + 2, true); }
set taken(value: number) { this.data.setUint16(this.offset + 2, value, true); }
/** 1 if the stream ends with this piece. */
get isLast(): number { return this.data.getUint8(this.offset + 4); }
set isLast(value: number) { this.data.setUint8(this.offset + 4, value); }
/** As the receiver sent them. */
bytes(index: number): number { return this.data.getUint8(this.offset + 5 + index * 1); }
setBytes(index: number, value: number): void { this.data.setUint8(this.offset + 5 + index * 1, value); }
}
/** A navigation record. One that is unhealthy or predicts no accuracy withdraws its satellite, and needs no orbit. */
export class EphemerisView {
declare readonly data: DataView;
declare readonly offset: number;
constructor(data: DataView, offset: number) { this.data = data; this.offset = offset; }
/** A System. */
get system(): number { return this.data.getUint8(this.offset + 0); }
set system(value: number) { this.data.setUint8(this.offset + 0, value); }
/** From 1. */
get prn(): number { return this.data.getUint8(this.offset + 1); }
set prn(value: number) { this.data.setUint8(this.offset + 1, value); }
/** A Message. Of CNAV only the health, the times and the delays are read. */
get message(): number { return this.data.getUint8(this.offset + 2); }
set message(value: number) { this.data.setUint8(this.offset + 2, value); }
/** An Origin. */
get origin(): number { return this.data.getUint8(this.offset + 3); }
set origin(value: number) { this.data.setUint8(this.offset + 3, value); }
/** 1 if it is not on the air now, and only fills a gap: it then restores no satellite. */
get isStandIn(): number { return this.data.getUint8(this.offset + 4); }
set isStandIn(value: number) { this.data.setUint8(this.offset + 4, value); }
/** LNAV's flag. It is not used. */
get hasLongFit(): number { return this.data.getUint8(this.offset + 5); }
set hasLongFit(value: number) { this.data.setUint8(this.offset + 5, value); }
/** Bit k: delaysS[k] is known. */
get delaysGiven(): number { return this.data.getUint8(this.offset + 6); }
set delaysGiven(value: number) { this.data.setUint8(this.offset + 6, value); }
/** As RINEX writes it; 0 when healthy. */
get health(): number { return this.data.getUint16(this.offset + 8, true); }
set health(value: number) { this.data.setUint16(this.offset + 8, value, true); }
/** It is not used. */
get issueOfData(): number { return this.data.getUint16(this.offset + 10, true); }
set issueOfData(value: number) { this.data.setUint16(this.offset + 10, value, true); }
/** URA or SISA; 0 for no prediction [m]. */
get accuracyM(): number { return this.data.getFloat64(this.offset + 16, true); }
set accuracyM(value: number) { this.data.setFloat64(this.offset + 16, value, true); }
/** When the satellite sent it, where that is known [s]. */
get transmitted(): number { return this.data.getFloat64(this.offset + 24, true); }
set transmitted(value: number) { this.data.setFloat64(this.offset + 24, value, true); }
/** The receiver's time now; 0 for that of the last epoch [s]. */
get heard(): number { return this.data.getFloat64(this.offset + 32, true); }
set heard(value: number) { this.data.setFloat64(this.offset + 32, value, true); }
/** [s] */
get toe(): number { return this.data.getFloat64(this.offset + 40, true); }
set toe(value: number) { this.data.setFloat64(this.offset + 40, value, true); }
/** [s] */
get toc(): number { return this.data.getFloat64(this.offset + 48, true); }
set toc(value: number) { this.data.setFloat64(this.offset + 48, value, true); }
/** [s] */
get af0(): number { return this.data.getFloat64(this.offset + 56, true); }
set af0(value: number) { this.data.setFloat64(this.offset + 56, value, true); }
/** [s/s] */
get af1(): number { return this.data.getFloat64(this.offset + 64, true); }
set af1(value: number) { this.data.setFloat64(this.offset + 64, value, true); }
/** [s/s^2] */
get af2(): number { return this.data.getFloat64(this.offset + 72, true); }
set af2(value: number) { this.data.setFloat64(this.offset + 72, value, true); }
/** [m^0.5] */
get sqrtA(): number { return this.data.getFloat64(this.offset + 80, true); }
set sqrtA(value: number) { this.data.setFloat64(this.offset + 80, value, true); }
/** [1] */
get eccentricity(): number { return this.data.getFloat64(this.offset + 88, true); }
set eccentricity(value: number) { this.data.setFloat64(this.offset + 88, value, true); }
/** [rad] */
get m0(): number { return this.data.getFloat64(this.offset + 96, true); }
set m0(value: number) { this.data.setFloat64(this.offset + 96, value, true); }
/** [rad/s] */
get deltaN(): number { return this.data.getFloat64(this.offset + 104, true); }
set deltaN(value: number) { this.data.setFloat64(this.offset + 104, value, true); }
/** [rad] */
get omega0(): number { return this.data.getFloat64(this.offset + 112, true); }
set omega0(value: number) { this.data.setFloat64(this.offset + 112, value, true); }
/** [rad/s] */
get omegaDot(): number { return this.data.getFloat64(this.offset + 120, true); }
set omegaDot(value: number) { this.data.setFloat64(this.offset + 120, value, true); }
/** [rad] */
get perigee(): number { return this.data.getFloat64(this.offset + 128, true); }
set perigee(value: number) { this.data.setFloat64(this.offset + 128, value, true); }
/** [rad] */
get i0(): number { return this.data.getFloat64(this.offset + 136, true); }
set i0(value: number) { this.data.setFloat64(this.offset + 136, value, true); }
/** [rad/s] */
get iDot(): number { return this.data.getFloat64(this.offset + 144, true); }
set iDot(value: number) { this.data.setFloat64(this.offset + 144, value, true); }
/** [rad] */
get cuc(): number { return this.data.getFloat64(this.offset + 152, true); }
set cuc(value: number) { this.data.setFloat64(this.offset + 152, value, true); }
/** [rad] */
get cus(): number { return this.data.getFloat64(this.offset + 160, true); }
set cus(value: number) { this.data.setFloat64(this.offset + 160, value, true); }
/** [m] */
get crc(): number { return this.data.getFloat64(this.offset + 168, true); }
set crc(value: number) { this.data.setFloat64(this.offset + 168, value, true); }
/** [m] */
get crs(): number { return this.data.getFloat64(this.offset + 176, true); }
set crs(value: number) { this.data.setFloat64(this.offset + 176, value, true); }
/** [rad] */
get cic(): number { return this.data.getFloat64(this.offset + 184, true); }
set cic(value: number) { this.data.setFloat64(this.offset + 184, value, true); }
/** [rad] */
get cis(): number { return this.data.getFloat64(this.offset + 192, true); }
set cis(value: number) { this.data.setFloat64(this.offset + 192, value, true); }
/** GPS, QZSS: TGD, then ISC L1CA, L2C, L5I, L5Q. Galileo: BGD E5a, E5b. BeiDou: TGD1, 2 [s]. */
delaysS(index: number): number { return this.data.getFloat64(this.offset + 200 + index * 8, true); }
setDelaysS(index: number, value: number): void { this.data.setFloat64(this.offset + 200 + index * 8, value, true); }
}
/** What a receiver says beside its measurements. All zero where it says nothing. */
export class ReceptionView {
declare readonly data: DataView;
declare readonly offset: number;
constructor(data: DataView, offset: number) { this.data = data; this.offset = offset; }
/** GPS time less UTC. It is used only where it is more than the module knows of [s]. */
get leapSeconds(): number { return this.data.getUint8(this.offset + 0); }
set leapSeconds(value: number) { this.data.setUint8(this.offset + 0, value); }
/** A Threat. While it is detected, no epoch is usable. */
get spoofing(): number { return this.data.getUint8(this.offset + 1); }
set spoofing(value: number) { this.data.setUint8(this.offset + 1, value); }
/** A Threat. It is only passed on. */
get jamming(): number { return this.data.getUint8(this.offset + 2); }
set jamming(value: number) { this.data.setUint8(this.offset + 2, value); }
}
/** One signal of one satellite. */
export class ObservationView {
declare readonly data: DataView;
declare readonly offset: number;
constructor(data: DataView, offset: number) { this.data = data; this.offset = offset; }
/** 0 for none [m]. */
get pseudorangeM(): number { return this.data.getFloat64(this.offset + 0, true); }
set pseudorangeM(value: number) { this.data.setFloat64(this.offset + 0, value, true); }
/** 0 for none [cycles]. */
get carrierCycles(): number { return this.data.getFloat64(this.offset + 8, true); }
set carrierCycles(value: number) { this.data.setFloat64(this.offset + 8, value, true); }
/** Positive while the satellite comes nearer; 0 for none [Hz]. */
get dopplerHz(): number { return this.data.getFloat32(this.offset + 16, true); }
set dopplerHz(value: number) { this.data.setFloat32(this.offset + 16, value, true); }
/** A System. */
get system(): number { return this.data.getUint8(this.offset + 20); }
set system(value: number) { this.data.setUint8(this.offset + 20, value); }
/** From 1. */
get prn(): number { return this.data.getUint8(this.offset + 21); }
set prn(value: number) { this.data.setUint8(this.offset + 21, value); }
/** A SIGNAL_ constant of its system; 0 for any other signal. */
get signal(): number { return this.data.getUint8(this.offset + 22); }
set signal(value: number) { this.data.setUint8(this.offset + 22, value); }
/** 1 if the carrier may have slipped since the epoch before. */
get lossOfLock(): number { return this.data.getUint8(this.offset + 23); }
set lossOfLock(value: number) { this.data.setUint8(this.offset + 23, value); }
/** Carrier to noise density; 0 where the source does not give dB-Hz [1 / CN0_STEPS_PER_DB dB-Hz]. */
get cn0(): number { return this.data.getUint8(this.offset + 24); }
set cn0(value: number) { this.data.setUint8(this.offset + 24, value); }
/** 1 if its satellite's navigation pages have stopped. Only a navigation file then lets it be used. */
get isUnheard(): number { return this.data.getUint8(this.offset + 25); }
set isUnheard(value: number) { this.data.setUint8(this.offset + 25, value); }
/** The decoder's own; not read from a caller. */
get halfCycle(): number { return this.data.getUint8(this.offset + 26); }
set halfCycle(value: number) { this.data.setUint8(this.offset + 26, value); }
/** The same. */
get lock(): number { return this.data.getUint16(this.offset + 28, true); }
set lock(value: number) { this.data.setUint16(this.offset + 28, value, true); }
}
/** The measurements of one instant. The decoders work in this block, so a stream and a caller cannot share it. */
export class EpochView {
declare readonly data: DataView;
declare readonly offset: number;
constructor(data: DataView, offset: number) { this.data = data; this.offset = offset; }
/** The receiver's time tag [s]. */
get time(): number { return this.data.getFloat64(this.offset + 0, true); }
set time(value: number) { this.data.setFloat64(this.offset + 0, value, true); }
/** Observations in use. */
get count(): number { return this.data.getUint16(this.offset + 8, true); }
set count(value: number) { this.data.setUint16(this.offset + 8, value, true); }
/** 1 if every carrier restarts here. */
get restarted(): number { return this.data.getUint8(this.offset + 10); }
set restarted(value: number) { this.data.setUint8(this.offset + 10, value); }
/** At this epoch. */
get reception(): ReceptionView { return new ReceptionView(this.data, this.offset + 11); }
/** In any order. */
observations(index: number): ObservationView { return new ObservationView(this.data, this.offset + 16 + index * 32); }
}
/** Of one satellite. */
export class WeightingView {
declare readonly data: DataView;
declare readonly offset: number;
constructor(data: DataView, offset: number) { this.data = data; this.offset = offset; }
/** The monitor's result's, rounded [east, north, up]. */
coefficients(index: number): number { return this.data.getFloat32(this.offset + 0 + index * 4, true); }
setCoefficients(index: number, value: number): void { this.data.setFloat32(this.offset + 0 + index * 4, value, true); }
}
/** The coefficients of a result whose request had wantStart. Later requests start from them, so they must stay. */
export class SearchStartView {
declare readonly data: DataView;
declare readonly offset: number;
constructor(data: DataView, offset: number) { this.data = data; this.offset = offset; }
/** The result's satelliteCount. */
get count(): number { return this.data.getUint16(this.offset + 0, true); }
set count(value: number) { this.data.setUint16(this.offset + 0, value, true); }
/** In the result's order. */
satellites(index: number): WeightingView { return new WeightingView(this.data, this.offset + 4 + index * 12); }
}
/** What became of one satellite. Those that are in the request stand in its order. */
export class TrackedView {
declare readonly data: DataView;
declare readonly offset: number;
constructor(data: DataView, offset: number) { this.data = data; this.offset = offset; }
/** A System. */
get system(): number { return this.data.getUint8(this.offset + 0); }
set system(value: number) { this.data.setUint8(this.offset + 0, value); }
/** From 1. */
get prn(): number { return this.data.getUint8(this.offset + 1); }
set prn(value: number) { this.data.setUint8(this.offset + 1, value); }
/** A SatelliteState. */
get state(): number { return this.data.getUint8(this.offset + 2); }
set state(value: number) { this.data.setUint8(this.offset + 2, value); }
/** 1 if its bias was widened, for want of CNAV's inter-signal corrections. */
get lacksCorrections(): number { return this.data.getUint8(this.offset + 3); }
set lacksCorrections(value: number) { this.data.setUint8(this.offset + 3, value); }
/** A Codes, if it is in the request. */
get codes(): number { return this.data.getUint8(this.offset + 4); }
set codes(value: number) { this.data.setUint8(this.offset + 4, value); }
/** 1 if it is in the request with no C/N0 in dB-Hz. */
get lacksStrength(): number { return this.data.getUint8(this.offset + 5); }
set lacksStrength(value: number) { this.data.setUint8(this.offset + 5, value); }
/** A Smoothing, if it is in the request. */
get smoothing(): number { return this.data.getUint8(this.offset + 6); }
set smoothing(value: number) { this.data.setUint8(this.offset + 6, value); }
/** 1 if its L5 is in the request although CNAV calls that unhealthy. */
get isOverridden(): number { return this.data.getUint8(this.offset + 7); }
set isOverridden(value: number) { this.data.setUint8(this.offset + 7, value); }
}
/** Begun with the request, and completed by `judge`. Fly on this, and not on the monitor's result. */
export class VerdictView {
declare readonly data: DataView;
declare readonly offset: number;
constructor(data: DataView, offset: number) { this.data = data; this.offset = offset; }
/** The epoch's time tag [s]. */
get time(): number { return this.data.getFloat64(this.offset + 0, true); }
set time(value: number) { this.data.setFloat64(this.offset + 0, value, true); }
/** From `judge`: the tag less the receiver's clock. The position is of this time [s]. */
get instant(): number { return this.data.getFloat64(this.offset + 8, true); }
set instant(value: number) { this.data.setFloat64(this.offset + 8, value, true); }
/** The epoch's. The guard fails a fix while the receiver reports spoofing. */
get reception(): ReceptionView { return new ReceptionView(this.data, this.offset + 16); }
/** The monitor's Status; but unavailable while it is withheld, and before `judge`. */
get status(): number { return this.data.getUint8(this.offset + 19); }
set status(value: number) { this.data.setUint8(this.offset + 19, value); }
/** The monitor's Reason. */
get reason(): number { return this.data.getUint8(this.offset + 20); }
set reason(value: number) { this.data.setUint8(this.offset + 20, value); }
/** A Withheld: why a usable result gives no levels. */
get withheld(): number { return this.data.getUint8(this.offset + 21); }
set withheld(value: number) { this.data.setUint8(this.offset + 21, value); }
/** 1 if the epoch is usable and meets every limit. */
get isAvailable(): number { return this.data.getUint8(this.offset + 22); }
set isAvailable(value: number) { this.data.setUint8(this.offset + 22, value); }
/** Bit k: Condition k is not met. All are set where the epoch is not usable. */
get failed(): number { return this.data.getUint8(this.offset + 23); }
set failed(value: number) { this.data.setUint8(this.offset + 23, value); }
/** A RangeKind. */
get kind(): number { return this.data.getUint8(this.offset + 24); }
set kind(value: number) { this.data.setUint8(this.offset + 24, value); }
/** A BaseState. */
get base(): number { return this.data.getUint8(this.offset + 25); }
set base(value: number) { this.data.setUint8(this.offset + 25, value); }
/** 1 if the broadcast ionosphere is known. */
get hasIonosphere(): number { return this.data.getUint8(this.offset + 26); }
set hasIonosphere(value: number) { this.data.setUint8(this.offset + 26, value); }
/** Where the ranges are pairs: the Pair of each System that has a satellite in the request. */
pairs(index: number): number { return this.data.getUint8(this.offset + 27 + index * 1); }
setPairs(index: number, value: number): void { this.data.setUint8(this.offset + 27 + index * 1, value); }
/** Of the base's latest epoch; 0 where none has come [s]. */
get baseAgeS(): number { return this.data.getFloat64(this.offset + 32, true); }
set baseAgeS(value: number) { this.data.setFloat64(this.offset + 32, value, true); }
/** What the base's position adds to the HPL of differential ranges [m]. */
get baseHorizontalM(): number { return this.data.getFloat64(this.offset + 40, true); }
set baseHorizontalM(value: number) { this.data.setFloat64(this.offset + 40, value, true); }
/** And to the VPL [m]. */
get baseVerticalM(): number { return this.data.getFloat64(this.offset + 48, true); }
set baseVerticalM(value: number) { this.data.setFloat64(this.offset + 48, value, true); }
/** Of the result's position. */
get levels(): LevelsView { return new LevelsView(this.data, this.offset + 56); }
/** Satellites below. */
get count(): number { return this.data.getUint16(this.offset + 88, true); }
set count(value: number) { this.data.setUint16(this.offset + 88, value, true); }
/** Every tracked satellite of the systems in use. */
satellites(index: number): TrackedView { return new TrackedView(this.data, this.offset + 90 + index * 8); }
}
/** A remark on a frame. */
export class NoteView {
declare readonly data: DataView;
declare readonly offset: number;
constructor(data: DataView, offset: number) { this.data = data; this.offset = offset; }
/** A NoteCode. */
get code(): number { return this.data.getUint16(this.offset + 0, true); }
set code(value: number) { this.data.setUint16(this.offset + 0, value, true); }
/** As the code says. */
get detail(): number { return this.data.getUint16(this.offset + 2, true); }
set detail(value: number) { this.data.setUint16(this.offset + 2, value, true); }
/** How many. */
get count(): number { return this.data.getUint32(this.offset + 4, true); }
set count(value: number) { this.data.setUint32(this.offset + 4, value, true); }
}
/** What the last `decode` has to say beside its record. */
export class DecodingView {
declare readonly data: DataView;
declare readonly offset: number;
constructor(data: DataView, offset: number) { this.data = data; this.offset = offset; }
/** Where its frame begins in the stream, modulo 2^32 [bytes]. */
get frameOffset(): number { return this.data.getUint32(this.offset + 0, true); }
set frameOffset(value: number) { this.data.setUint32(this.offset + 0, value, true); }
/** 1 once a frame has passed its checksum. */
get hasFrames(): number { return this.data.getUint8(this.offset + 4); }
set hasFrames(value: number) { this.data.setUint8(this.offset + 4, value); }
/** The Protocol that has brought measurements; auto until one has. */
get measuredBy(): number { return this.data.getUint8(this.offset + 5); }
set measuredBy(value: number) { this.data.setUint8(this.offset + 5, value); }
/** 1 once an RTCM stream that was given no date has named its week. */
get isDated(): number { return this.data.getUint8(this.offset + 6); }
set isDated(value: number) { this.data.setUint8(this.offset + 6, value); }
/** Since the last epoch. */
get reception(): ReceptionView { return new ReceptionView(this.data, this.offset + 7); }
/** Bit k: there has been a note of code k since `start`. */
noted(index: number): number { return this.data.getUint8(this.offset + 10 + index * 1); }
setNoted(index: number, value: number): void { this.data.setUint8(this.offset + 10 + index * 1, value); }
/** Notes in use. */
get count(): number { return this.data.getUint16(this.offset + 18, true); }
set count(value: number) { this.data.setUint16(this.offset + 18, value, true); }
/** Of such a stream's first measurements, by the best evidence so far; or 0 [s]. */
get startTime(): number { return this.data.getFloat64(this.offset + 24, true); }
set startTime(value: number) { this.data.setFloat64(this.offset + 24, value, true); }
/** From those to the last that came with the week unknown [s]. */
get undatedS(): number { return this.data.getFloat64(this.offset + 32, true); }
set undatedS(value: number) { this.data.setFloat64(this.offset + 32, value, true); }
/** As the note says [s]. */
get statedTime(): number { return this.data.getFloat64(this.offset + 40, true); }
set statedTime(value: number) { this.data.setFloat64(this.offset + 40, value, true); }
/** The time as which an RTCM stream is being read [s]. */
get streamTime(): number { return this.data.getFloat64(this.offset + 48, true); }
set streamTime(value: number) { this.data.setFloat64(this.offset + 48, value, true); }
/** From messages 1005 and 1006 [m]. */
stationEcefM(index: number): number { return this.data.getFloat64(this.offset + 56 + index * 8, true); }
setStationEcefM(index: number, value: number): void { this.data.setFloat64(this.offset + 56 + index * 8, value, true); }
/** Each kind once. */
notes(index: number): NoteView { return new NoteView(this.data, this.offset + 80 + index * 8); }
}
/** Entries given up since `start`, because a table was full. */
export class DropsView {
declare readonly data: DataView;
declare readonly offset: number;
constructor(data: DataView, offset: number) { this.data = data; this.offset = offset; }
/** Navigation records. */
get records(): number { return this.data.getUint32(this.offset + 0, true); }
set records(value: number) { this.data.setUint32(this.offset + 0, value, true); }
/** Smoothing filters. */
get filters(): number { return this.data.getUint32(this.offset + 4, true); }
set filters(value: number) { this.data.setUint32(this.offset + 4, value, true); }
/** Sets of pages of a navigation message. */
get pages(): number { return this.data.getUint32(this.offset + 8, true); }
set pages(value: number) { this.data.setUint32(this.offset + 8, value, true); }
/** Lock times. */
get locks(): number { return this.data.getUint32(this.offset + 12, true); }
set locks(value: number) { this.data.setUint32(this.offset + 12, value, true); }
/** Observations of RTCM epochs. */
get observations(): number { return this.data.getUint32(this.offset + 16, true); }
set observations(value: number) { this.data.setUint32(this.offset + 16, value, true); }
}
/** The coefficients of GPS's broadcast (Klobuchar) model that are in force. */
export class IonosphereView {
declare readonly data: DataView;
declare readonly offset: number;
constructor(data: DataView, offset: number) { this.data = data; this.offset = offset; }
/** When they were sent or heard; 0 while there are none [s]. */
get time(): number { return this.data.getFloat64(this.offset + 0, true); }
set time(value: number) { this.data.setFloat64(this.offset + 0, value, true); }
/** Of the amplitude [s / semicircle^k]. */
alpha(index: number): number { return this.data.getFloat64(this.offset + 8 + index * 8, true); }
setAlpha(index: number, value: number): void { this.data.setFloat64(this.offset + 8 + index * 8, value, true); }
/** Of the period [s / semicircle^k]. */
beta(index: number): number { return this.data.getFloat64(this.offset + 40 + index * 8, true); }
setBeta(index: number, value: number): void { this.data.setFloat64(this.offset + 40 + index * 8, value, true); }
}
/** The parts of a measurement's addedVarianceM2. */
export class CauseView {
declare readonly data: DataView;
declare readonly offset: number;
constructor(data: DataView, offset: number) { this.data = data; this.offset = offset; }
/** Multipath and noise, where the monitor adds none [m^2]. */
get noiseM2(): number { return this.data.getFloat32(this.offset + 0, true); }
set noiseM2(value: number) { this.data.setFloat32(this.offset + 0, value, true); }
/** The environment's [m^2]. */
get reflectionM2(): number { return this.data.getFloat32(this.offset + 4, true); }
set reflectionM2(value: number) { this.data.setFloat32(this.offset + 4, value, true); }
/** [m^2] */
get ionosphereM2(): number { return this.data.getFloat32(this.offset + 8, true); }
set ionosphereM2(value: number) { this.data.setFloat32(this.offset + 8, value, true); }
/** The base's own errors, the correction's age, and the troposphere between the ends [m^2]. */
get baseM2(): number { return this.data.getFloat32(this.offset + 12, true); }
set baseM2(value: number) { this.data.setFloat32(this.offset + 12, value, true); }
}
/** Written with the request, to explain it. */
export class CausesView {
declare readonly data: DataView;
declare readonly offset: number;
constructor(data: DataView, offset: number) { this.data = data; this.offset = offset; }
/** In the request's order. */
rows(index: number): CauseView { return new CauseView(this.data, this.offset + 0 + index * 16); }
}
/** For live input: the caller's clock, by which an epoch's age is judged. All zero for a recording. */
export class ClockView {
declare readonly data: DataView;
declare readonly offset: number;
constructor(data: DataView, offset: number) { this.data = data; this.offset = offset; }
/** A fix may start out this long after it was due, and twice this after it was sent [ms]. */
get maxLateMs(): number { return this.data.getUint32(this.offset + 0, true); }
set maxLateMs(value: number) { this.data.setUint32(this.offset + 0, value, true); }
/** The most that the clock runs fast or slow [1e-6]. */
get errorPpm(): number { return this.data.getUint32(this.offset + 4, true); }
set errorPpm(value: number) { this.data.setUint32(this.offset + 4, value, true); }
/** Of a wire that comes straight from the receiver, and so cannot run ahead of time; else 0. */
get baud(): number { return this.data.getUint32(this.offset + 8, true); }
set baud(value: number) { this.data.setUint32(this.offset + 8, value, true); }
/** Set it before each `feed` or `addEpoch`. It may wrap round [ms]. */
get nowMs(): number { return this.data.getUint32(this.offset + 12, true); }
set nowMs(value: number) { this.data.setUint32(this.offset + 12, value, true); }
/** The same: the time since the line last paused before these bytes; 0 if not known [ms]. */
get busyMs(): number { return this.data.getUint32(this.offset + 16, true); }
set busyMs(value: number) { this.data.setUint32(this.offset + 16, value, true); }
/** Set with each request or `toAutopilot`: do not send that later than this after `nowMs` [ms]. */
get spareMs(): number { return this.data.getFloat64(this.offset + 24, true); }
set spareMs(value: number) { this.data.setFloat64(this.offset + 24, value, true); }
}
/** For UBX: the state of the two lines. */
export class CableView {
declare readonly data: DataView;
declare readonly offset: number;
constructor(data: DataView, offset: number) { this.data = data; this.offset = offset; }
/** At `start`, the rate to move the receiver to. Then, the rate that its line must have now. */
get receiverBaud(): number { return this.data.getUint32(this.offset + 0, true); }
set receiverBaud(value: number) { this.data.setUint32(this.offset + 0, value, true); }
/** At `start`, the rate to listen at first. Then, the rate that its line must have now. */
get autopilotBaud(): number { return this.data.getUint32(this.offset + 4, true); }
set autopilotBaud(value: number) { this.data.setUint32(this.offset + 4, value, true); }
/** Set it before each `feed`: what has yet to go out to the autopilot. */
get waitingBytes(): number { return this.data.getUint32(this.offset + 8, true); }
set waitingBytes(value: number) { this.data.setUint32(this.offset + 8, value, true); }
/** The most that can wait so; 0 for no limit. */
get capacityBytes(): number { return this.data.getUint32(this.offset + 12, true); }
set capacityBytes(value: number) { this.data.setUint32(this.offset + 12, value, true); }
/** How many have been passed on. */
get fixes(): number { return this.data.getUint32(this.offset + 16, true); }
set fixes(value: number) { this.data.setUint32(this.offset + 16, value, true); }
/** While this is 0, keep the autopilot's bytes back: the receiver could not answer them yet. */
get isListening(): number { return this.data.getUint8(this.offset + 20); }
set isListening(value: number) { this.data.setUint8(this.offset + 20, value); }
/** The FixCause of the last report, in any output. */
get cause(): number { return this.data.getUint8(this.offset + 21); }
set cause(value: number) { this.data.setUint8(this.offset + 21, value); }
}
/** Written before `start`. All zero for a front end that gives only verdicts. */
export class GuardView {
declare readonly data: DataView;
declare readonly offset: number;
constructor(data: DataView, offset: number) { this.data = data; this.offset = offset; }
/** An OutputFormat. */
get output(): number { return this.data.getUint8(this.offset + 0); }
set output(value: number) { this.data.setUint8(this.offset + 0, value); }
/** A Position. For the receiver's, a request waits for the NAV-PVT of its instant. */
get position(): number { return this.data.getUint8(this.offset + 1); }
set position(value: number) { this.data.setUint8(this.offset + 1, value); }
/** 1 to pass on a fix that is not protected too, with its verdict beside it. */
get reportOnly(): number { return this.data.getUint8(this.offset + 2); }
set reportOnly(value: number) { this.data.setUint8(this.offset + 2, value); }
/** Of the MAVLink frames, from 1. */
get systemId(): number { return this.data.getUint8(this.offset + 3); }
set systemId(value: number) { this.data.setUint8(this.offset + 3, value); }
/** The same. */
get componentId(): number { return this.data.getUint8(this.offset + 4); }
set componentId(value: number) { this.data.setUint8(this.offset + 4, value); }
/** Which of the autopilot's receivers this is, from 0. MAVLink only. */
get gpsId(): number { return this.data.getUint8(this.offset + 5); }
set gpsId(value: number) { this.data.setUint8(this.offset + 5, value); }
/** For UBX: 1 where the receiver can be spoken to, and 0 for a recording or a pipe. */
get isTwoWay(): number { return this.data.getUint8(this.offset + 6); }
set isTwoWay(value: number) { this.data.setUint8(this.offset + 6, value); }
/** 1 if RTCM from the autopilot's line is the base station's. */
get takesBase(): number { return this.data.getUint8(this.offset + 7); }
set takesBase(value: number) { this.data.setUint8(this.offset + 7, value); }
/** Epochs in a second, which limits the monitor's work unless the settings do; 0 for no limit [Hz]. */
get rateHz(): number { return this.data.getFloat64(this.offset + 8, true); }
set rateHz(value: number) { this.data.setFloat64(this.offset + 8, value, true); }
/** A fix whose horizontal level is beyond this is withheld; 0 for the default, +infinity for none [m]. */
get halM(): number { return this.data.getFloat64(this.offset + 16, true); }
set halM(value: number) { this.data.setFloat64(this.offset + 16, value, true); }
/** The same, vertically [m]. */
get valM(): number { return this.data.getFloat64(this.offset + 24, true); }
set valM(value: number) { this.data.setFloat64(this.offset + 24, value, true); }
/** It changes after `start`. */
get clock(): ClockView { return new ClockView(this.data, this.offset + 32); }
/** So does this. */
get cable(): CableView { return new CableView(this.data, this.offset + 64); }
}
/** A position, as its maker states it. An accuracy or a dilution of 0 is not known. */
export class FixView {
declare readonly data: DataView;
declare readonly offset: number;
constructor(data: DataView, offset: number) { this.data = data; this.offset = offset; }
/** [s] */
get time(): number { return this.data.getFloat64(this.offset + 0, true); }
set time(value: number) { this.data.setFloat64(this.offset + 0, value, true); }
/** WGS 84 [degrees]. */
get latitudeDeg(): number { return this.data.getFloat64(this.offset + 8, true); }
set latitudeDeg(value: number) { this.data.setFloat64(this.offset + 8, value, true); }
/** WGS 84 [degrees]. */
get longitudeDeg(): number { return this.data.getFloat64(this.offset + 16, true); }
set longitudeDeg(value: number) { this.data.setFloat64(this.offset + 16, value, true); }
/** Above the ellipsoid [m]. */
get heightM(): number { return this.data.getFloat64(this.offset + 24, true); }
set heightM(value: number) { this.data.setFloat64(this.offset + 24, value, true); }
/** Sea level above the ellipsoid [m]. */
get geoidM(): number { return this.data.getFloat64(this.offset + 32, true); }
set geoidM(value: number) { this.data.setFloat64(this.offset + 32, value, true); }
/** North, east, down [m/s]. */
velocityMS(index: number): number { return this.data.getFloat64(this.offset + 40 + index * 8, true); }
setVelocityMS(index: number, value: number): void { this.data.setFloat64(this.offset + 40 + index * 8, value, true); }
/** Root of the sum of both axes' variances [m]. */
get horizontalAccuracyM(): number { return this.data.getFloat64(this.offset + 64, true); }
set horizontalAccuracyM(value: number) { this.data.setFloat64(this.offset + 64, value, true); }
/** Sigma [m]. */
get verticalAccuracyM(): number { return this.data.getFloat64(this.offset + 72, true); }
set verticalAccuracyM(value: number) { this.data.setFloat64(this.offset + 72, value, true); }
/** Sigma [m/s]. */
get speedAccuracyMS(): number { return this.data.getFloat64(this.offset + 80, true); }
set speedAccuracyMS(value: number) { this.data.setFloat64(this.offset + 80, value, true); }
/** Horizontal dilution of precision, or a bound on it [1]. */
get hdop(): number { return this.data.getFloat64(this.offset + 88, true); }
set hdop(value: number) { this.data.setFloat64(this.offset + 88, value, true); }
/** The same, vertically [1]. */
get vdop(): number { return this.data.getFloat64(this.offset + 96, true); }
set vdop(value: number) { this.data.setFloat64(this.offset + 96, value, true); }
/** A Quality. With none, only the time and the satellites mean anything. */
get quality(): number { return this.data.getUint8(this.offset + 104); }
set quality(value: number) { this.data.setUint8(this.offset + 104, value); }
/** 1 if the velocity is set. */
get hasVelocity(): number { return this.data.getUint8(this.offset + 105); }
set hasVelocity(value: number) { this.data.setUint8(this.offset + 105, value); }
/** How many it was made from. */
get satellites(): number { return this.data.getUint8(this.offset + 106); }
set satellites(value: number) { this.data.setUint8(this.offset + 106, value); }
}
/** A satellite. */
export class NamedView {
declare readonly data: DataView;
declare readonly offset: number;
constructor(data: DataView, offset: number) { this.data = data; this.offset = offset; }
/** A System. */
get system(): number { return this.data.getUint8(this.offset + 0); }
set system(value: number) { this.data.setUint8(this.offset + 0, value); }
/** From 1. */
get prn(): number { return this.data.getUint8(this.offset + 1); }
set prn(value: number) { this.data.setUint8(this.offset + 1, value); }
}
/** What the messages of one epoch say. */
export class ReportView {
declare readonly data: DataView;
declare readonly offset: number;
constructor(data: DataView, offset: number) { this.data = data; this.offset = offset; }
/** What is passed on. */
get fix(): FixView { return new FixView(this.data, this.offset + 0); }
/** Of the position, whether it is passed on or not; +infinity for none [m]. */
get hplM(): number { return this.data.getFloat64(this.offset + 112, true); }
set hplM(value: number) { this.data.setFloat64(this.offset + 112, value, true); }
/** The same [m]. */
get vplM(): number { return this.data.getFloat64(this.offset + 120, true); }
set vplM(value: number) { this.data.setFloat64(this.offset + 120, value, true); }
/** For `dilute`. Bit k: satellite k of the request's 32 is in the fix. */
get used(): number { return this.data.getUint32(this.offset + 128, true); }
set used(value: number) { this.data.setUint32(this.offset + 128, value, true); }
/** What the receiver said. */
get reception(): ReceptionView { return new ReceptionView(this.data, this.offset + 132); }
/** An Integrity. */
get integrity(): number { return this.data.getUint8(this.offset + 135); }
set integrity(value: number) { this.data.setUint8(this.offset + 135, value); }
/** A FixCause. */
get cause(): number { return this.data.getUint8(this.offset + 136); }
set cause(value: number) { this.data.setUint8(this.offset + 136, value); }
/** Satellites below. */
get count(): number { return this.data.getUint16(this.offset + 138, true); }
set count(value: number) { this.data.setUint16(this.offset + 138, value, true); }
/** The first of those that the monitor excluded. */
excluded(index: number): NamedView { return new NamedView(this.data, this.offset + 140 + index * 2); }
}
/** The messages of one epoch, for the autopilot; or for UBX, the next bytes for either end. */
export class OutputView {
declare readonly data: DataView;
declare readonly offset: number;
constructor(data: DataView, offset: number) { this.data = data; this.offset = offset; }
/** Bytes in use. */
get count(): number { return this.data.getUint16(this.offset + 0, true); }
set count(value: number) { this.data.setUint16(this.offset + 0, value, true); }
/** To be sent as they are. */
bytes(index: number): number { return this.data.getUint8(this.offset + 2 + index * 1); }
setBytes(index: number, value: number): void { this.data.setUint8(this.offset + 2 + index * 1, value); }
}
