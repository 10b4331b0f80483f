/** What a file is, from its first bytes. Names are never looked at. */
import { quoted } from "../text/printable.js";
import type { Lookahead } from "./containers/bytes.js";
import { logDecoderOf } from "./logs/decoders.js";
import type { DecoderClass } from "./reader.js";
import { RinexDecoder } from "./rinex/decoder.js";
import { firstRinexRecord, NAVIGATION_TYPES, parseFileType } from "./rinex/header.js";

/** A file that shows no known format within this many bytes is refused. */
const MAX_HEAD_BYTES = 256 * 1024;
const TEXT_HEAD_BYTES = 16_384;
const TABLE_ROWS_SEEN = 12;

interface NoRecording {
  why: string;
  /** It belongs in a folder of recordings, so a wildcard may well have brought it in. */
  isUnneeded?: boolean;
}

const unneeded = (what: string): NoRecording => ({ why: `it is ${what}, not a recording`, isUnneeded: true });

const packed = (what: string, command: string): string =>
  `it is ${what}, which is not read; unpack it first, with: ${command} FILE`;

const rawLog = (what: string, options: string): string =>
  `it looks like ${what}, which is not read; convert it to RINEX with RTKLIB: convbin ${options} -v 3.04 -os FILE`;

/** A log may begin in mid-frame, or with a receiver's prompts, so a short sync mark must be seen several times. */
const repeated = (mark: string): RegExp => new RegExp(`(?:${mark}[^]{0,4000}?){3}`);

/** The patterns are for the first bytes, as Latin-1. */
const UNNEEDED: [RegExp, string][] = [
  [/^#[a-d ][PV ]\d{4} .*[\r\n]+##/, "an SP3 file of precise orbits"],
  [/^.{60}IONEX VERSION/, "an IONEX ionosphere map"],
  [/^.{60}ANTEX VERSION/, "an ANTEX antenna file"],
  [/^%=(SNX|BIA|TRO)/, "a SINEX file"],
  [/^\s*\*+ *Week +\d+ +almanac|^ *Eccentricity *:/im, "a YUMA almanac"],
  [/^\s*\d+([ \t].*)?[\r\n]\s*\d+[ \t]+\d+[ \t]*[\r\n]\s*\d+[ \t]*[\r\n]/, "a SEM almanac"],
  [/^% (program|inp file) +:/, "an RTKLIB solution"],
  [/^\$G[A-Z]{4},.*\*[\dA-F]{2}\r?$/m, "an NMEA log with no raw measurements"],
];

const REFUSED: [RegExp, string][] = [
  [/^\s*$/, "the file is empty"],
  [
    /^\s*<(!doctype|!--|\?xml|html|head|body|script|meta|title)|<html[\s>]/i,
    "it is a web page, not a recording; the download probably met a login or error page",
  ],
  [/^version https:\/\/git-lfs/, "it is a Git LFS pointer, not the recording; fetch that with git lfs pull"],
  [/^PK\cE\cF/, "the archive is empty"],
  [/^BZh\d/, packed("a bzip2 file", "bunzip2 -k")],
  [/^\xfd7zXZ/, packed("an xz file", "unxz -k")],
  [/^\(\xb5\/\xfd/, packed("a Zstandard file", "unzstd")],
  [/^7z\xbc\xaf/, packed("a 7-Zip archive", "7z x")],
  [/^Rar!/, packed("a RAR archive", "unrar x")],
  [/^[^]{257}ustar/, packed("a tar archive", "tar xf")],
  [/\xaaD\cR/, rawLog("a NovAtel OEM log", "-r nov")],
  [new RegExp(`^\\$@|${repeated("\\$@[^]{5}\\0").source}`), rawLog("a Septentrio SBF log", "-r sbf")],
  [/^JP055|^~~005[^]{5}\r?\n/m, rawLog("a Javad GREIS log", "-r javad")],
  [repeated("\\$BIN"), rawLog("a Hemisphere log", "-r hemis")],
  [repeated("\\r\\n\\xa0\\xa1"), rawLog("a SkyTraq log", "-r stq")],
  [/^\xe2[\0\cA\x7f]/, rawLog("a BINEX file", "-r binex")],
  [
    /^#RANGE\w*A,/m,
    "it looks like a NovAtel log in ASCII, which is not read; log RANGECMPB, and then use RTKLIB: convbin -r nov FILE",
  ],
  [
    /^(# *Raw,\w*(Millis|Nanos),|Raw(,-?\d+){2},)/im,
    "it is an Android GnssLogger text log, which is not read; turn on the app's RINEX logging, or convert it with " +
      "android_rinex: gnsslogger_to_rnx -o FILE.obs FILE",
  ],
];

function recogniseRinex(head: Buffer): DecoderClass | NoRecording | undefined {
  const record = firstRinexRecord(head);
  if (!record) return undefined;
  const { type } = parseFileType(record.content);
  if (record.label === "RINEX VERSION / TYPE" && type !== "O" && !NAVIGATION_TYPES[type]) {
    if (type === "M") return unneeded("a RINEX file of weather data");
    if (/CLOCK|^ *[\d.]+ +C /.test(record.content)) return unneeded("a RINEX file of clocks");
  }
  return RinexDecoder;
}

/** A trajectory, say: rows of three or more fields that are mostly numbers. */
function isTable(text: string): boolean {
  const rows = text.split(/[\r\n]+/, TABLE_ROWS_SEEN).filter((row) => row.trim() !== "");
  const numbers = (row: string): number =>
    row.split(/[,;\t]/).filter((cell) => /^[\s"]*[-+]?[\d.]+[\s"]*$/.test(cell)).length;
  return rows.length > 1 && 2 * rows.filter((row) => numbers(row) >= 3).length >= rows.length;
}

function recogniseOther(head: Buffer): NoRecording {
  const text = head.toString("latin1", 0, TEXT_HEAD_BYTES).replace(/^\xef\xbb\xbf/, "");
  const why = REFUSED.find(([pattern]) => pattern.test(text))?.[1];
  if (why !== undefined) return { why };
  const what = UNNEEDED.find(([pattern]) => pattern.test(text))?.[1] ?? (isTable(text) ? "a CSV table" : undefined);
  if (what !== undefined) return unneeded(what);
  const start = /^[\t\r\n -~]{8}/.test(text) ? `; it starts with ${quoted(text.trim().split(/[\r\n]/, 1)[0])}` : "";
  return { why: `it is not RINEX, UBX or RTCM 3${start}` };
}

/** Reads no further than it must, since a live stream may be slow. */
export async function recognise(stream: Lookahead): Promise<DecoderClass | NoRecording> {
  do {
    const recognition = recogniseRinex(stream.head) ?? logDecoderOf(stream.head, true);
    if (recognition) return recognition;
  } while (stream.head.length < MAX_HEAD_BYTES && (await stream.extend()));
  return logDecoderOf(stream.head, false) ?? recogniseOther(stream.head);
}

/** `skipped` are the labels of what a log's reader passed over. Undefined unless RTCM's old observations are among them. */
export function legacyRtcmAdvice(skipped: Iterable<string>): string | undefined {
  const types = [...skipped].flatMap((label) => /^messages of type (100[1-4])$/.exec(label)?.[1] ?? []);
  if (types.length === 0) return undefined;
  return rawLog(`RTCM 3 with message ${types.join(" and ")} in place of MSM`, "-r rtcm3 -tr YYYY/MM/DD HH:MM:SS");
}
