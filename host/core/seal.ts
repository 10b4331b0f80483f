/**
 * A module's seal: its last section, with its version, a known exchange, and a CRC-32 of the whole file. It shows damage,
 * and is no signature. firmware/src/module.c reads the same layout.
 */
import { VERSION } from "./generated.js";

/** Bytes that are put in the module's memory, and then the argument of a call, if one follows. */
export interface Step {
  offset: number;
  bytes: Uint8Array;
  call?: number;
}

/** Steps, and the place in memory of the answer that they lead to. */
export interface Exchange {
  steps: Step[];
  answerOffset: number;
  answerBytes: number;
}

export const SEAL_SECTION = "araim";
/** Where each field begins, in bytes before the end. The steps come before them all. */
const BACK = { source: 68, version: 36, stepsBytes: 20, answerOffset: 16, answerBytes: 12, answerCrc: 8, crc: 4 };
const STEP_HEAD_BYTES = 6;
const NO_CALL = 0xffff;

const CRC_TABLE = new Int32Array(256).map((_, byte) => {
  for (let bit = 0; bit < 8; bit++) byte = (byte >>> 1) ^ (byte & 1 ? 0xedb88320 : 0);
  return byte;
});

/** zlib's, which a browser does not offer. */
export function crc32(bytes: Uint8Array): number {
  let crc = -1;
  for (let at = 0; at < bytes.length; at++) crc = CRC_TABLE[(crc ^ bytes[at]) & 0xff] ^ (crc >>> 8);
  return ~crc >>> 0;
}

const viewOf = (bytes: Uint8Array): DataView => new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
const wordOf = (file: Uint8Array, field: keyof typeof BACK): number =>
  viewOf(file).getUint32(file.length - BACK[field], true);

/** The seal that a file ends in. */
export function sealBytesOf(file: Uint8Array): Uint8Array {
  return file.subarray(-(BACK.source + wordOf(file, "stepsBytes")));
}

/** As a file does that was compiled from the module with its seal kept, until it gets a CRC of its own. */
export function endsInSealOf(file: Uint8Array, module: Uint8Array): boolean {
  const seal = sealBytesOf(module);
  return seal.every((byte, at) => byte === file[file.length - seal.length + at]);
}

export function checkDigest(name: string, file: Uint8Array): void {
  if (file.length >= BACK.source && crc32(file.subarray(0, -BACK.crc)) === wordOf(file, "crc")) return;
  throw new Error(`${name} fails its self-test: it is damaged, or is older than araim ${VERSION}`);
}

/**
 * Writes the CRC of a file that ends in a seal. `source` is the SHA-256 of the module from which the file was compiled or
 * translated, where it is not that module itself.
 */
export function closeSeal(file: Uint8Array, source: ArrayLike<number> = []): Uint8Array {
  file.set(source, file.length - BACK.source);
  viewOf(file).setUint32(file.length - BACK.crc, crc32(file.subarray(0, -BACK.crc)), true);
  return file;
}

/** It lacks its CRC until `closeSeal`. */
export function encodeSeal(exchange: Exchange, answerCrc: number, version: string): Uint8Array {
  const steps = exchange.steps.flatMap(({ offset, bytes, call = NO_CALL }) => [
    ...[offset, bytes.length, call].flatMap((half) => [half & 0xff, half >> 8]),
    ...bytes,
  ]);
  const encoded = new Uint8Array(steps.length + BACK.source);
  encoded.set(steps);
  encoded.set(new TextEncoder().encode(version), encoded.length - BACK.version);
  const words = { ...exchange, answerCrc, stepsBytes: steps.length };
  for (const field of ["stepsBytes", "answerOffset", "answerBytes", "answerCrc"] as const) {
    viewOf(encoded).setUint32(encoded.length - BACK[field], words[field], true);
  }
  return encoded;
}

export function decodeSeal(encoded: Uint8Array): Exchange {
  const steps: Step[] = [];
  for (let at = 0; at < wordOf(encoded, "stepsBytes");) {
    const [offset, length, call] = [0, 2, 4].map((field) => viewOf(encoded).getUint16(at + field, true));
    at += STEP_HEAD_BYTES + length;
    steps.push({ offset, bytes: encoded.subarray(at - length, at), call: call === NO_CALL ? undefined : call });
  }
  return { steps, answerOffset: wordOf(encoded, "answerOffset"), answerBytes: wordOf(encoded, "answerBytes") };
}

/** The CRC of what an instance answers. Each module has one function that does all: `solve` or `run`. */
export function answerOf({ exports }: WebAssembly.Instance, { steps, answerOffset, answerBytes }: Exchange): number {
  const memory = new Uint8Array((exports.memory as WebAssembly.Memory).buffer);
  for (const { offset, bytes, call } of steps) {
    memory.set(bytes, offset);
    if (call !== undefined) ((exports.solve ?? exports.run) as (argument: number) => number)(call);
  }
  const crc = crc32(memory.subarray(answerOffset, answerOffset + answerBytes));
  // Neither may be taken for the caller's own.
  for (const { offset, bytes } of steps) memory.fill(0, offset, offset + bytes.length);
  memory.fill(0, answerOffset, answerOffset + answerBytes);
  return crc;
}

/** Releases that differ only in their last number take each other's modules. */
const seriesOf = (version: string): string => version.split(".", 2).join(".");

/** Checks a module's version, and has a fresh instance of it answer its known request. */
export function checkAnswer(name: string, module: WebAssembly.Module, instance: WebAssembly.Instance): void {
  const [section] = WebAssembly.Module.customSections(module, SEAL_SECTION);
  const seal = new Uint8Array(section);
  const version = String.fromCharCode(...seal.subarray(-BACK.version, -BACK.stepsBytes).filter(Boolean));
  if (seriesOf(version) !== seriesOf(VERSION)) {
    throw new Error(`${name} is of ${version ? `araim ${version}` : "no version"}, and this is araim ${VERSION}`);
  }
  try {
    if (answerOf(instance, decodeSeal(seal)) === wordOf(seal, "answerCrc")) return;
  } catch {
    // A trap is a wrong answer too.
  }
  throw new Error(`${name} fails its self-test: it gives a wrong answer to its known request`);
}
