/** The front end's notes on a frame, in words. */
import { isSystem, MESSAGE_TABLE, SYSTEM_NAMES } from "../../gnss/systems.js";
import { formatGpsTime } from "../../gnss/time.js";
import { MESSAGE_NAMES, NOTE_CODE_NAMES, type DecodingView, type NoteCode } from "../../receiver/generated.js";
import { ADVICE } from "../../receiver/notes.js";
import { systemName, type SourceLog } from "../reader.js";

/** What a decoder has to say about its frames. A fault that recurs is counted each time, and warned of once. */
export class LogNotes {
  /** Where the frame being decoded begins. */
  offset = 0;

  constructor(readonly log: SourceLog) {}

  /** Throws InputError for a flood of false headers. */
  takeFrom(decoding: DecodingView): void {
    for (let index = 0; index < decoding.count; index++) {
      const { code, detail, count } = decoding.notes(index);
      REMARKS[NOTE_CODE_NAMES[code]](this, detail, count, decoding);
    }
  }

  warn(problem: string, kind = problem): void {
    this.log.warn(`byte ${this.offset}`, problem, kind);
  }

  refuse(problem: string): never {
    throw this.log.refusal(`byte ${this.offset}`, problem);
  }
}

type Remark = (notes: LogNotes, detail: number, count: number, decoding: DecodingView) => void;
type Label = string | ((detail: number) => string);

const UBX_SYSTEMS: Partial<Record<number, string>> = { 0: "G", 1: "S", 2: "E", 3: "C", 5: "J", 6: "R", 7: "I" };
/** In the order of their message types, which run in tens from 1071. */
const MSM_SYSTEMS = "GRESJCI";
const FIRST_MSM_TYPE = 1070;

function messageTitle(message: number): string {
  const { system, format } = MESSAGE_TABLE[MESSAGE_NAMES[message]];
  return `${SYSTEM_NAMES[system]} ${format.replace(/^([IF])NAV/, "$1/NAV")}`;
}

/** Such as "GPS signal 6", or only "GLONASS" where the whole system is not read. */
function ubxSignalName(detail: number): string {
  const letter = UBX_SYSTEMS[detail >> 8] ?? String(detail >> 8);
  return isSystem(letter) ? `${systemName(letter)} signal ${detail & 0xff}` : systemName(letter);
}

function msmName(type: number): string {
  return `${systemName(MSM_SYSTEMS[Math.floor((type - FIRST_MSM_TYPE) / 10)])} MSM${type % 10}`;
}

const textOf = (label: Label, detail: number): string => (typeof label === "string" ? label : label(detail));
const pagesThat =
  (what: string): Label =>
  (message) =>
    `${messageTitle(message)} pages ${what}`;

function skip(label: Label, warning?: string): Remark {
  return (notes, detail, count) => {
    notes.log.skip(textOf(label, detail), count);
    if (warning) notes.warn(warning);
  };
}

/** For what is skipped because something is wrong with it. */
function reject(label: Label): Remark {
  return (notes, detail, count) => {
    notes.log.skip(textOf(label, detail), count);
    notes.warn(`skipping ${textOf(label, detail)}, of which this is the first`);
  };
}

function advise(code: keyof typeof ADVICE): Remark {
  return (notes) => notes.warn(ADVICE[code]);
}

function doubtWeek(witness: string): Remark {
  return (notes, _, __, { statedTime, streamTime }) => {
    const [says, taken] = [statedTime, streamTime].map((time) => formatGpsTime(time).slice(0, 10));
    const remedy = "check --date, and split a log that has a gap of days";
    notes.warn(`${witness} is dated ${says}, but the stream is being read as ${taken}: ${remedy}`, "wrong week");
  };
}

const REMARKS: Record<NoteCode, Remark> = {
  bytesOutsideFrames: skip("bytes outside frames"),
  failedChecksum: reject("frames that fail their checksum"),
  flood: (notes) => notes.refuse(`too many false frame headers for a ${notes.log.info.format} log`),
  cutShort: (notes) => notes.warn("the log is cut short in the middle of a frame"),
  otherUbxMessage: skip("other UBX messages"),
  otherRtcmMessage: skip((type) => `messages of type ${type}`),
  noRawData: (notes) => notes.warn("the log holds no RXM-RAWX or RXM-SFRBX: enable both on the receiver"),
  rawxLength: reject("RXM-RAWX messages of the wrong length"),
  rawxVersion: reject("RXM-RAWX messages of an unknown version"),
  rawxNoWeek: skip("RXM-RAWX messages from before the receiver knew the week"),
  rawxTime: reject("RXM-RAWX messages with an impossible time"),
  unreadSignal: skip((detail) => `measurements of ${ubxSignalName(detail)}`),
  unknownSatellite: skip("measurements of unknown satellites"),
  repeatedMeasurement: skip("repeated measurements"),
  sfrbxLength: reject("RXM-SFRBX messages of the wrong length"),
  unreadPage: skip((detail) => `navigation pages of ${ubxSignalName(detail)}`),
  pageParity: skip(pagesThat("that fail their parity")),
  pageOfAnother: skip(pagesThat("of another satellite")),
  pageTime: skip(pagesThat("with an impossible time")),
  undatedEphemeris: skip(
    "GPS ephemerides whose week is unknown",
    "the GPS ephemerides have a ten-bit week, and nothing else dates the log: give --date YYYY-MM-DD",
  ),
  impossibleEphemeris: skip("ephemerides with impossible values"),
  shortEphemeris: reject("ephemerides that are too short"),
  stationPosition({ log }, _, __, decoding) {
    log.info.approximateEcefM = [decoding.stationEcefM(0), decoding.stationEcefM(1), decoding.stationEcefM(2)];
  },
  stationDoubtsWeek: doubtWeek("message 1013"),
  ephemerisDoubtsWeek: doubtWeek("an ephemeris"),
  weekOverruled: advise("weekOverruled"),
  spoofing: advise("spoofing"),
  lateFixes: advise("lateFixes"),
  sparseFixes: advise("sparseFixes"),
  strayFixes: advise("strayFixes"),
  fixOfAnotherInstant: advise("fixOfAnotherInstant"),
  otherSystemMsm: skip((type) => `${msmName(type)} messages`),
  partialMsm: reject((type) => `${msmName(type)} messages (MSM4 to MSM7 are read)`),
  malformedMsm: reject("malformed MSMs"),
  msmTime: reject("MSMs with an impossible time"),
  unknownCell: skip("measurements of unknown signals or satellites"),
  repeatedMsm: skip("repeated MSMs"),
  secondStation: reject("MSMs of a second station"),
  lateMsm: skip(
    "MSMs that came after the end of their epoch",
    "an epoch goes on after its last message, so from here each is held until the next begins",
  ),
  laggingTime: reject("BeiDou MSMs whose time is not that of their epoch"),
  stationChange: (notes, station) =>
    notes.warn(`the station changes to ${station}, and smoothing starts again`, "station change"),
  epochCutShort: skip("epochs cut short", "the log ends in the middle of an epoch, which is left out"),
  noRoom: reject("measurements that an epoch has no room for"),
  unusedSignalGaveWay: skip("measurements of unused signals, in an epoch that is full"),
};
