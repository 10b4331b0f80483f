/** What the guard sends in UBX, read as its two ends would, and the rules that it must keep there. */
import { DEFAULT_HAL_M, DEFAULT_VAL_M } from "../../../host/receiver/generated.js";
import { MS_PER_DAY, type BoardRun, type Report, type SentFix } from "./board.js";

/** By the id of NAV-POSLLH, NAV-PVT and NAV-HPPOSLLH. The longitude comes before it, and the two heights after. */
export const LATITUDE_AT: Record<number, number> = { 0x02: 8, 0x07: 28, 0x14: 12 };
const [UBX_SYNC, RTCM_SYNC] = [0xb5, 0xd3];
const [NAV, PVT, HPPOSLLH, CFG_PRT, CFG_MSG, CFG_VALSET] = [0x01, 0x07, 0x14, 0x0600, 0x0601, 0x068a];
/** RXM-RAWX and RXM-SFRBX. */
const RAW_MESSAGES = [0x0215, 0x0213];
/** UART1's rates of those and of NAV-STATUS, and its output of UBX. */
const NEEDED_KEYS = [0x209102a5, 0x20910232, 0x2091001b, 0x10740001];
const BAUD_KEY = 0x40520001;

/** With a checksum that passes. */
export function changed(given: Uint8Array, change: (payload: Buffer) => unknown): Buffer {
  const frame = Buffer.from(given);
  change(frame.subarray(6, -2));
  let [sum, sumOfSums] = [0, 0];
  for (const byte of frame.subarray(2, -2)) sumOfSums += sum = (sum + byte) & 0xff;
  frame.set([sum, sumOfSums & 0xff], frame.length - 2);
  return frame;
}

/** The UBX frames of a line, each with the time and rate of its start. Undefined if anything but whole frames was sent. */
function framesOf(pieces: readonly Report[]): Report[] | undefined {
  const stream = Buffer.concat(pieces.map(({ bytes }) => bytes));
  const frames: Report[] = [];
  for (let [at, next, pieceEnd] = [0, 0, 0]; at < stream.length;) {
    while (pieceEnd <= at) pieceEnd += pieces[next++].bytes.length;
    const length = stream[at] === RTCM_SYNC ? 6 + stream.readUInt16BE(at + 1) : 8 + stream.readUInt16LE(at + 4);
    const bytes = stream.subarray(at, (at += length));
    if (bytes[0] === RTCM_SYNC) continue;
    if (bytes[0] !== UBX_SYNC || !changed(bytes, () => undefined).equals(bytes)) return undefined;
    frames.push({ ...pieces[next - 1], bytes });
  }
  return frames;
}

const isNoFix = (frame: Buffer): boolean => frame[2] === NAV && frame[3] === PVT && frame[26] === 0;

/** Each position that was sent. Its levels are those of the text that went with it, or else the limits. */
export function ubxFixes(reports: readonly Report[]): { report: Report; fix: SentFix }[] {
  const texts = new Map(
    reports.map(({ atMs, bytes }) => [atMs, /protected; HPL (\S+) m, VPL (\S+) m/.exec(String(bytes))]),
  );
  return (framesOf(reports) ?? []).flatMap((report) => {
    const [payload, at] = [report.bytes.subarray(6), LATITUDE_AT[report.bytes[3]]];
    if (report.bytes[2] !== NAV || at === undefined || isNoFix(report.bytes)) return [];
    const [lon, lat, , hMsl] = [-4, 0, 4, 8].map((offset) => payload.readInt32LE(at + offset));
    const [, hpl = DEFAULT_HAL_M, vpl = DEFAULT_VAL_M] = texts.get(report.atMs) ?? [];
    const msOfDay = payload.readUInt32LE(report.bytes[3] === HPPOSLLH ? 4 : 0) % MS_PER_DAY;
    return { report, fix: { msOfDay, lat: lat / 1e7, lon: lon / 1e7, hMsl: hMsl / 1e3, hpl: +hpl, vpl: +vpl } };
  });
}

function harmsReceiver({ bytes, baud }: Report): boolean {
  const [message, payload] = [bytes.readUInt16BE(2), bytes.subarray(6, -2)];
  const valueAt = (key: number, size: number): number | undefined => {
    const at = payload.indexOf(Buffer.from(Uint32Array.of(key).buffer)) + 4;
    return at >= 4 && at + size <= payload.length ? payload.readUIntLE(at, size) : undefined;
  };
  if (message === CFG_MSG)
    return RAW_MESSAGES.includes(payload.readUInt16BE(0)) && payload[payload.length > 3 ? 3 : 2] === 0;
  if (message === CFG_PRT)
    return (
      payload.length >= 20 && (payload.readUInt32LE(payload.length - 12) !== baud || !(payload[payload.length - 6] & 1))
    );
  return (
    message === CFG_VALSET &&
    (NEEDED_KEYS.some((key) => valueAt(key, 1) === 0) || (valueAt(BAUD_KEY, 4) ?? baud) !== baud)
  );
}

export function faultsOf({ reports, commands }: BoardRun): string[] {
  const [heard, ordered] = [reports, commands].map(framesOf);
  if (!heard || !ordered) return ["bytes that are no whole frame"];
  const isTelling = ({ bytes }: Report): boolean =>
    isNoFix(bytes) && ((bytes[27] & 0xc3) !== 0 || bytes.subarray(30, 46).some((byte) => byte !== 0));
  return Object.entries({
    "raw data for the autopilot": heard.some(({ bytes }) => RAW_MESSAGES.includes(bytes.readUInt16BE(2))),
    "no fix, with a position or the flags of one": heard.some(isTelling),
    "a command that takes from the guard what it needs": ordered.some(harmsReceiver),
  }).flatMap(([fault, isThere]) => (isThere ? fault : []));
}
