/** Runs the simulated board of lab/testing/firmware/timed_board.c, and reads its reports as an autopilot would. */
import { execFileSync } from "node:child_process";

/** Bytes that come one after the other, from `atMs` or as soon after as the line is free. */
export interface Burst {
  atMs: number;
  bytes: Uint8Array;
  isOfAutopilot?: boolean;
}

export interface Report {
  /** When it starts out. */
  atMs: number;
  baud: number;
  bytes: Buffer;
}

export interface BoardRun {
  /** To the autopilot, and to the receiver. */
  reports: Report[];
  commands: Report[];
  led: { atMs: number; isLit: number }[];
  /** When a byte of the receiver's found the ring full, or the UART at another rate. */
  lostAtMs: number[];
  trapAtMs: number;
  counts: Record<string, number>;
}

/** `numbers` are those of its board_init. */
export function runBoard(program: string, bursts: readonly Burst[], numbers: Record<string, number> = {}): BoardRun {
  const input = Buffer.concat(
    bursts.flatMap(({ atMs, bytes, isOfAutopilot = false }) => [
      Buffer.from(Uint32Array.of(atMs, Number(isOfAutopilot), bytes.length).buffer),
      bytes,
    ]),
  );
  const env = Object.fromEntries(Object.entries(numbers).map(([name, value]) => [name, String(value)]));
  const text = execFileSync(program, { input, env, encoding: "latin1", maxBuffer: Infinity });
  const events = text
    .trim()
    .split("\n")
    .map((line) => JSON.parse(line));
  const sentOn = (wanted: number): Report[] =>
    events
      .filter(({ line }) => line === wanted)
      .map(({ atMs, baud, hex }) => ({ atMs, baud, bytes: Buffer.from(hex, "hex") }));
  return {
    commands: sentOn(0),
    reports: sentOn(1),
    led: events.filter((event) => "isLit" in event),
    lostAtMs: events.flatMap(({ lostAtMs }) => lostAtMs ?? []),
    trapAtMs: events.find((event) => "trapAtMs" in event)?.trapAtMs ?? Infinity,
    counts: events.at(-1),
  };
}

/** Lengths are metres. */
export interface SentFix {
  /** GPS time. */
  msOfDay: number;
  lat: number;
  lon: number;
  hMsl: number;
  hpl: number;
  vpl: number;
}

export const MS_PER_DAY = 86_400_000;
const LEAP_SECONDS = 18;
const [GPS_INPUT, GNSS_INTEGRITY] = [232, 441];

function nmeaFix(text: string): SentFix | undefined {
  const [gga, gbs] = ["GGA", "GBS"].map((type) => text.slice(text.indexOf(`$GN${type}`)).split(",", 10));
  if (gga[6] === "0") return undefined;
  const degrees = (field: string, side: string): number =>
    ("SW".includes(side) ? -1 : 1) * (Math.floor(+field / 100) + (+field % 100) / 60);
  const seconds = 3600 * +gga[1].slice(0, 2) + 60 * +gga[1].slice(2, 4) + +gga[1].slice(4) + LEAP_SECONDS;
  const [lat, lon] = [degrees(gga[2], gga[3]), degrees(gga[4], gga[5])];
  return { msOfDay: (1000 * seconds) % MS_PER_DAY, lat, lon, hMsl: +gga[9], hpl: +gbs[2], vpl: +gbs[4] };
}

function mavlinkFix(bytes: Buffer): SentFix | undefined {
  const payloads: Record<number, Buffer> = {};
  for (let at = 0; at < bytes.length; at += 12 + bytes[at + 1]) {
    payloads[bytes.readUInt16LE(at + 7)] = Buffer.concat([bytes.subarray(at + 10, at + 10 + bytes[at + 1])], 64);
  }
  const [input, integrity] = [payloads[GPS_INPUT], payloads[GNSS_INTEGRITY]];
  if (input[61] < 3) return undefined;
  const [lat, lon] = [12, 16].map((at) => input.readInt32LE(at) / 1e7);
  const [hpl, vpl] = [4, 6].map((at) => integrity.readUInt16LE(at) / 100);
  return { msOfDay: input.readUInt32LE(8) % MS_PER_DAY, lat, lon, hMsl: input.readFloatLE(20), hpl, vpl };
}

/** Undefined for "no fix". */
export function fixOf({ bytes }: Report): SentFix | undefined {
  return bytes[0] === "$".charCodeAt(0) ? nmeaFix(bytes.toString()) : mavlinkFix(bytes);
}
