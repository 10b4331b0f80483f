/** What a file is, from its first bytes. Names are never looked at. */
import type { Lookahead } from "./containers/bytes.js";
import { CONVERTIBLE } from "./convertible.js";
import { MAX_HEAD_BYTES } from "./limits.js";
import type { ReadOptions, RecordDecoder } from "./reader.js";
import { RinexDecoder } from "./rinex/decoder.js";
import { firstRinexRecord, NAVIGATION_TYPES, parseFileType } from "./rinex/header.js";
import { quoted } from "../text/printable.js";

export type OpenDecoder = (name: string, options: ReadOptions, live: boolean) => RecordDecoder;

export type Recognition =
  | { verdict: "recording"; openDecoder: OpenDecoder; mayLackWeek?: boolean }
  /** It belongs in a folder of recordings, so a wildcard may well have brought it in. */
  | { verdict: "unneeded"; what: string }
  | { verdict: "refused"; why: string };

const TEXT_HEAD_BYTES = 16_384;
const TABLE_ROWS_SEEN = 12;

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
  ...CONVERTIBLE,
];

function recogniseRinex(head: Buffer): Recognition | undefined {
  const record = firstRinexRecord(head);
  if (!record) return undefined;
  const { type } = parseFileType(record.content);
  if (record.label === "RINEX VERSION / TYPE" && type !== "O" && !NAVIGATION_TYPES[type]) {
    if (type === "M") return { verdict: "unneeded", what: "a RINEX file of weather data" };
    if (/CLOCK|^ *[\d.]+ +C /.test(record.content)) return { verdict: "unneeded", what: "a RINEX file of clocks" };
  }
  return { verdict: "recording", openDecoder: (name, options, live) => new RinexDecoder(name, options, live) };
}

async function recogniseLog(head: Buffer, growing: boolean): Promise<Recognition | undefined> {
  if (head.length === 0) return undefined;
  const { protocolOf } = await import("./receiver-logs.js");
  const protocol = protocolOf(head, growing);
  if (!protocol) return undefined;
  const Decoder =
    protocol === "ubx"
      ? (await import("./ubx/decoder.js")).UbxDecoder
      : (await import("./rtcm/decoder.js")).RtcmDecoder;
  return {
    verdict: "recording",
    openDecoder: (name, options, live) => new Decoder(name, options, live),
    mayLackWeek: protocol === "rtcm",
  };
}

/** A trajectory, say: rows of three or more fields that are mostly numbers. */
function isTable(text: string): boolean {
  const rows = text.split(/[\r\n]+/, TABLE_ROWS_SEEN).filter((row) => row.trim() !== "");
  const numbers = (row: string): number =>
    row.split(/[,;\t]/).filter((cell) => /^[\s"]*[-+]?[\d.]+[\s"]*$/.test(cell)).length;
  return rows.length > 1 && 2 * rows.filter((row) => numbers(row) >= 3).length >= rows.length;
}

function recogniseOther(head: Buffer): Recognition {
  const text = head.toString("latin1", 0, TEXT_HEAD_BYTES).replace(/^\xef\xbb\xbf/, "");
  const why = REFUSED.find(([pattern]) => pattern.test(text))?.[1];
  if (why !== undefined) return { verdict: "refused", why };
  const what = UNNEEDED.find(([pattern]) => pattern.test(text))?.[1] ?? (isTable(text) ? "a CSV table" : undefined);
  if (what !== undefined) return { verdict: "unneeded", what };
  const start = /^[\t\r\n -~]{8}/.test(text) ? `; it starts with ${quoted(text.trim().split(/[\r\n]/, 1)[0])}` : "";
  return { verdict: "refused", why: `it is not RINEX, UBX or RTCM 3${start}` };
}

/** Reads no further than it must, since a live stream may be slow. */
export async function recognise(stream: Lookahead): Promise<Recognition> {
  do {
    const recognition = recogniseRinex(stream.head) ?? (await recogniseLog(stream.head, true));
    if (recognition) return recognition;
  } while (stream.head.length < MAX_HEAD_BYTES && (await stream.extend()));
  return (await recogniseLog(stream.head, false)) ?? recogniseOther(stream.head);
}
