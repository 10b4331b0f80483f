/** Capacities and codes of the front end's interface. `make abi` carries them to all three languages. */
import { PAIRS_BY_NAME } from "../../gnss/signals.js";
import { MESSAGE_FORMATS, MESSAGE_TABLE, SYSTEM_NAMES, SYSTEM_TABLE } from "../../gnss/systems.js";
import type { Constant, Enumeration } from "../schema.js";
import { SATELLITE_COUNT } from "./tables.js";

const constant = (name: string, value: number, doc: string): Constant => ({ name, value, doc });

const systems = Object.values(SYSTEM_TABLE);

export const SYSTEMS = constant("SYSTEMS", systems.length, "The members of System.");
export const SATELLITES = constant("SATELLITES", SATELLITE_COUNT, "Of all systems.");
export const INPUT_BYTES = constant("MAX_INPUT_BYTES", 256, "Bytes of a stream that one call takes.");
export const MAX_OBSERVATIONS = constant("MAX_OBSERVATIONS", 256, "As many as fit the room of the longest UBX frame.");
export const MAX_NOTES = constant("MAX_NOTES", 24, "Kinds of remark on one frame.");
export const NOTED_BYTES = constant("NOTED_BYTES", 8, "They have a bit for each NoteCode.");
export const CONDITIONS = constant("CONDITIONS", 6, "The members of Condition.");
export const DELAYS = constant("DELAYS", 5, "Group delays in a record.");
export const IONOSPHERE_TERMS = constant("IONOSPHERE_TERMS", 4, "Of each polynomial of the broadcast ionosphere.");

const HOUR_S = 3600;

export const CONSTANTS: Constant[] = [
  constant("ABI_VERSION", 2, "Changes only when a program built for the old layout would misread the new."),
  ...[SYSTEMS, SATELLITES, INPUT_BYTES, MAX_OBSERVATIONS, MAX_NOTES, NOTED_BYTES, CONDITIONS, DELAYS, IONOSPHERE_TERMS],
  ...systems.map(({ name, satellites }) =>
    constant(`${name.toUpperCase()}_SATELLITES`, satellites, `The highest number of a ${name} satellite.`),
  ),
  constant("BROADCAST", -1, "In place of a URA or URE: take the accuracy that the satellite broadcasts."),
  constant("CN0_STEPS_PER_DB", 4, "The unit of an observation's cn0."),
  constant("MAX_CODE_MISMATCH_M", 30, "Two codes of one frequency differ by some metres of bias and multipath."),
  constant("SMOOTHING_TIME_S", 100, "The time constant of carrier smoothing."),
  constant("RECOVERY_EPOCHS", 2, "After an alert, one verdict must stand for this many epochs."),
  constant("RECOVERY_S", 5, "And for this long."),
  constant("RETURN_S", 20, "Time that has gone back over a leap must stand for this long."),
  constant("MAX_SILENCE_S", 120, "A satellite of a UBX stream is used only this long after its last page."),
  constant("MISFIT_SUSPECTS", 3, "So many satellites at odds with the error model show that it does not fit."),
  constant("MISFIT_WINDOW_S", 45, "They must be so within this long."),
  constant("MISFIT_HOLD_S", 600, "The levels are then withheld for this long."),
  constant("MAX_BASE_OBSERVATIONS", 80, "Of a base's epoch. Signals that are never used give way."),
  constant("MAX_BASE_AGE_S", 15, "A base's corrections serve for this long."),
  constant("MAX_BASE_DISTANCE_M", 20_000, "And this far from it."),
  constant("STORM_HOLD_S", 300, "They do not for this long after the ionosphere has differed between the two ends."),
  constant(
    "MAX_IONOSPHERE_AGE_S",
    3 * 24 * HOUR_S,
    "The broadcast ionosphere serves this long before and after its time.",
  ),
  constant("WORK_PER_BYTE", 3000, "The most that a byte of a stream costs the front end [M7 instructions]."),
  constant("WORK_PER_EPOCH", 4_200_000, "And each epoch beside its bytes, from its request to its report."),
  constant("WORK_BACKLOG_BYTES", 20_000, "No more work is put off than that of this many bytes."),
  constant("MAX_ON_AIR_S", 6 * HOUR_S, "A file's record has no say for longer than this after it was sent."),
];

const SATELLITE_STATES = {
  used: "in the position",
  excluded: "excluded by the monitor",
  dropped: "no room in the request",
  requested: "in the request, which has no result yet",
  noPair: "lacks a signal of the pair",
  badRange: "pseudorange is impossible",
  noEphemeris: "no navigation record",
  staleEphemeris: "navigation record too old or too new",
  unhealthy: "unhealthy",
  noAccuracy: "no accuracy prediction",
  badEphemeris: "navigation record gives no orbit",
  belowMask: "below the mask",
  weakSignal: "signal too weak",
  codeMismatch: "two codes of one frequency disagree",
  pairGap: "the pair is far from its first range",
  noFirstSignal: "lacks the first frequency",
  noCorrection: "the base has no correction for it",
  notOperational: "its second signal is not yet operational",
  unheard: "its navigation pages have stopped, so no alarm could be heard",
  noFix: "the epoch has no position",
};

const NOTES = {
  bytesOutsideFrames: "",
  failedChecksum: "",
  flood: "So many false headers that frames behind them are no longer looked for",
  cutShort: "The stream ends within a frame",
  otherUbxMessage: "",
  otherRtcmMessage: "Detail: the type",
  noRawData: "The stream ends with no RXM-RAWX or RXM-SFRBX",
  rawxLength: "",
  rawxVersion: "",
  rawxNoWeek: "",
  rawxTime: "",
  unreadSignal: "Detail: gnssId times 256, plus sigId",
  unknownSatellite: "",
  repeatedMeasurement: "",
  sfrbxLength: "",
  unreadPage: "Detail: gnssId times 256, plus sigId",
  pageParity: "Detail: the Message",
  pageOfAnother: "Detail: the Message",
  pageTime: "Detail: the Message",
  undatedEphemeris: "The stream ends with GPS records whose ten-bit week nothing has placed",
  impossibleEphemeris: "",
  shortEphemeris: "",
  stationPosition: "Not a fault: stationEcefM is set",
  stationDoubtsWeek: "statedTime is over half a week from streamTime",
  ephemerisDoubtsWeek: "The same",
  weekOverruled: "The same; and the stream is read as statedTime from here",
  spoofing: "The receiver reports it",
  lateFixes: "NAV-PVT keeps coming after the next epoch",
  sparseFixes: "NAV-PVT comes for only some of the epochs",
  strayFixes: "NAV-PVT comes for none of them",
  fixOfAnotherInstant: "From `judge`: the fix's time is not the time tag less the receiver's clock",
  otherSystemMsm: "Detail: the type",
  partialMsm: "MSM1 to MSM3. Detail: the type",
  malformedMsm: "",
  msmTime: "",
  unknownCell: "",
  repeatedMsm: "",
  secondStation: "",
  lateMsm: "",
  laggingTime: "",
  stationChange: "Detail: the station",
  epochCutShort: "",
  noRoom: "Observations beyond MAX_OBSERVATIONS",
  unusedSignalGaveWay: "The same, of a signal that is never used",
};

export const ENUMERATIONS: Enumeration[] = [
  {
    name: "Operation",
    doc: "What the export `run` does. It returns an Event.",
    members: {
      start: "Forgets all that was heard, and checks the settings and the exceptions. Gives done or refused",
      feed: "Decodes the input and adds its records. Gives request or drained; call it until drained",
      addEphemeris: "Takes the ephemeris block. Gives done or refused",
      addEpoch: "Takes the epoch block. Gives request or refused",
      judge: "Takes the result block, which answers the last request, and completes the verdict. Gives done or refused",
      decode: "Decodes the input up to the next event, and adds nothing. Call it until drained",
      dilute: "Gives the report's fix its dilutions and horizontal accuracy, from the request's satellites. Gives done",
      write: "Writes the report block to the output block, as `judge` does for a guard. Gives done or refused",
      addIonosphere: "Takes the ionosphere block. Gives done; or refused, and then none are in force",
      addBaseEpoch: "Takes the baseEpoch block. Gives done or refused",
      feedBase: "Takes the input as a base station's, or for UBX as the autopilot's, once `feed` has drained",
    },
  },
  {
    name: "Event",
    doc: "How an operation ended.",
    members: {
      refused: "The settings or the record cannot be used, or the call is out of turn",
      done: "",
      drained: "All of the input is taken",
      request: "The request block is ready for the monitor",
      ephemeris: "The ephemeris block is filled",
      epoch: "The epoch block is filled",
      passed: "A frame gave no record",
      undated: "An RTCM message needs the week, which is not known; the decoding block says what is known",
      fix: "For the receiver's position, one follows each epoch: the fix block has the NAV-PVT of its instant, or none",
      ionosphere: "The ionosphere block is filled",
      frame: "For UBX: a frame has come, and has yet to be read",
      toAutopilot: "For UBX: send the output block to the autopilot, and call again",
      toReceiver: "The same, to the receiver",
    },
  },
  {
    name: "Block",
    doc: "What the exports `blockOffset`, `blockLength` and `blockCapacity` take.",
    members: {
      settings: "",
      exceptions: "Last in the page: a board needs memory only for the entries that it uses",
      input: "",
      ephemeris: "It lasts only until the next operation, which may work in its room",
      epoch: "",
      request: "The monitor's request, packed: its columns follow the last satellite that is in use",
      result: "The head of the monitor's result",
      searchStart: "Written beside the result. Without it, each search of the monitor starts afresh",
      verdict: "",
      decoding: "",
      drops: "",
      guard: "",
      fix: "The position to protect",
      report: "",
      output: "Read it before the next operation, which may work in its room",
      ionosphere: "Filled from a stream's navigation pages. A caller who writes it must then run `addIonosphere`",
      causes: "The same, but it outlasts `judge`",
      baseEpoch: "An epoch of up to MAX_BASE_OBSERVATIONS. A base's stream and a caller cannot share it",
    },
  },
  {
    name: "System",
    doc: "A constellation.",
    members: Object.fromEntries(systems.map(({ name }) => [name.toLowerCase(), ""])),
  },
  {
    name: "Protocol",
    doc: "What a stream holds.",
    members: { auto: "Either: the first measurements decide", ubx: "", rtcm: "RTCM 3" },
  },
  {
    name: "Origin",
    doc: "Where a navigation record is from. Only the origin that withdrew a satellite restores it.",
    members: { caller: "A file, or the caller's own decoder", ubx: "", rtcm: "" },
  },
  {
    name: "Message",
    doc: "A navigation message.",
    members: Object.fromEntries(
      Object.entries(MESSAGE_TABLE).map(([name, { system }]) => [name, SYSTEM_NAMES[system]]),
    ),
  },
  {
    name: "Format",
    doc: "How a Message is laid out.",
    members: Object.fromEntries(MESSAGE_FORMATS.map((name) => [name, ""])),
  },
  {
    name: "SignalChoice",
    doc: "Which signals may be used.",
    members: {
      auto: "The best that most satellites have",
      l1l5: "With Galileo's E5a",
      l1l2: "With Galileo's E5b",
      l1: "The first frequency alone",
    },
  },
  {
    name: "Pair",
    doc: "Two signals whose combination is free of the ionosphere.",
    members: Object.fromEntries(Object.entries(PAIRS_BY_NAME).map(([key, { name }]) => [key, name])),
  },
  {
    name: "Standard",
    doc: "The version of the ADD whose model of multipath and noise is used.",
    members: { add3: "", add42: "Version 4.2" },
  },
  {
    name: "Condition",
    doc: "A requirement of an operation.",
    members: {
      vpl: "[m]",
      hpl: "[m]",
      emt: "[m]",
      falseAlert: "[probability]",
      accuracy95: "95% vertical accuracy [m]",
      faultFree: "Fault-free 1e-7 vertical bound [m]",
    },
  },
  {
    name: "Smoothing",
    doc: "How far a range's smoothing has come, or why it has started again.",
    members: {
      gap: "the epochs have gaps, or the signals come and go",
      noCarrier: "there is no carrier phase on both frequencies",
      lossOfLock: "the receiver flags a loss of lock",
      slip: "the carriers disagree with each other or with the Doppler, as when their sign or unit is wrong",
      diverged: "the code leaves the carrier, as when the carrier's sign is reversed",
      settling: "",
      settled: "",
    },
  },
  {
    name: "RangeKind",
    doc: "What all the ranges of an epoch are.",
    members: { pair: "Two frequencies", single: "The first alone", differential: "The first, corrected by a base" },
  },
  {
    name: "BaseState",
    doc: "Why a base's corrections were not on offer.",
    members: {
      none: "none of its epochs has come",
      ready: "",
      noPosition: "its position is not known",
      late: "its corrections are too old",
      noFix: "the rover has no position yet",
      far: "it is too far away",
      unchecked: "its own ranges agree on no position",
      storm: "the ionosphere differs between the two ends",
    },
  },
  {
    name: "Codes",
    doc: "Whether a range's two codes differ by far more than its model allows.",
    members: { agree: "", stepped: "Their difference has jumped", apart: "It is far from that of the system's others" },
  },
  {
    name: "Withheld",
    doc: "Why the front end does not pass on the levels of a usable result.",
    members: {
      none: "",
      recovering: "no verdict has yet stood after an alert",
      misfit: "the ranges do not fit the error model",
      timeWentBack: "time has gone back",
      moved: "the position is far from where the ranges were weighed",
    },
  },
  { name: "SatelliteState", doc: "What became of a tracked satellite.", members: SATELLITE_STATES },
  {
    name: "Threat",
    doc: "What a receiver's own detector says.",
    members: { unknown: "It has none, or has not said", none: "", detected: "" },
  },
  { name: "NoteCode", doc: "Something that the decoder passed over, or found.", members: NOTES },
];
