/** Zip archives, walked by their local headers: the directory at the end is what a broken download lacks. */
import { InputError } from "../../input/errors.js";
import { MIB } from "../../input/text.js";
import type { Warn } from "../../input/warnings.js";
import { CHUNK_BYTES, type Chunks, type Lookahead, type Seekable } from "./bytes.js";
import { CUT_SHORT, damaged, inflate, withCrc } from "./inflate.js";

/** A zip file in a pipe or inside another archive has to be held in memory. */
const MAX_HELD_MIB = 128;
const ZIP_MEMBER = Buffer.from("PK\x03\x04", "latin1");
const DESCRIPTOR = Buffer.from("PK\x07\x08", "latin1");
/** The central directory, and the records that may come before it. */
const DIRECTORY_STARTS = ["PK\x01\x02", "PK\x06\x08", "PK\x06\x06", "PK\x05\x06"];
const HEADER_BYTES = 30;
const DESCRIPTOR_BYTES = 16;
const WIDE_DESCRIPTOR_BYTES = 24;
const ENCRYPTED = 1 << 0;
const SIZES_FOLLOW_DATA = 1 << 3;
const STORED = 0;
const DEFLATED = 8;
const ZIP64_FIELD = 1;
const SEE_ZIP64_FIELD = 0xffff_ffff;
/** Folders, and the metadata that macOS adds. */
const NOT_A_FILE = /\/$|(^|\/)(__MACOSX\/|\._|\.DS_Store$)/;

export interface ZipMember {
  name: string;
  method: number;
  start: number;
  end: number;
  /** Where the next header starts. */
  next: number;
  /** Undefined where the archive ends within this member. */
  crc: number | undefined;
}

async function bytesOf(archive: Seekable, start: number, count: number): Promise<Buffer> {
  const parts: Buffer[] = [];
  for await (const chunk of archive.range(start, start + count)) parts.push(Buffer.from(chunk));
  return Buffer.concat(parts);
}

/** Members are read side by side, which a pipe does not allow. */
export async function holdInMemory(name: string, chunks: Chunks): Promise<Seekable> {
  const parts: Buffer[] = [];
  let size = 0;
  for await (const chunk of chunks) {
    size += chunk.length;
    if (size > MAX_HELD_MIB * MIB) {
      const problem = `a piped or nested zip archive is limited to ${MAX_HELD_MIB} MiB; give it as a file`;
      throw new InputError(name, undefined, problem);
    }
    parts.push(Buffer.from(chunk));
  }
  const bytes = Buffer.concat(parts.splice(0));
  async function* range(start: number, end: number): Chunks {
    const part = bytes.subarray(start, end);
    for (let at = 0; at < part.length; at += CHUNK_BYTES) yield part.subarray(at, at + CHUNK_BYTES);
  }
  return { size, range };
}

function zip64PackedSize(extra: Buffer): number | undefined {
  for (let at = 0; at + 20 <= extra.length; at += 4 + extra.readUInt16LE(at + 2)) {
    if (extra.readUInt16LE(at) === ZIP64_FIELD) return Number(extra.readBigUInt64LE(at + 12));
  }
  return undefined;
}

/** A member of unstated size ends at the first descriptor that gives its own distance from the start. */
async function findDescriptor(archive: Seekable, start: number): Promise<{ end: number; crc: number | undefined }> {
  let window = Buffer.alloc(0);
  let distance = 0;
  for await (const chunk of archive.range(start, archive.size)) {
    const kept = window.subarray(-DESCRIPTOR_BYTES);
    distance += window.length - kept.length;
    window = Buffer.concat([kept, chunk]);
    const last = window.length - DESCRIPTOR_BYTES;
    for (let at = window.indexOf(DESCRIPTOR); at >= 0 && at <= last; at = window.indexOf(DESCRIPTOR, at + 1)) {
      const size = distance + at;
      if (window.readUInt32LE(at + 8) === size >>> 0) return { end: start + size, crc: window.readUInt32LE(at + 4) };
    }
  }
  return { end: archive.size, crc: undefined };
}

async function readMember(name: string, archive: Seekable, at: number, header: Buffer): Promise<ZipMember> {
  const flags = header.readUInt16LE(6);
  const nameBytes = header.readUInt16LE(26);
  const start = at + HEADER_BYTES + nameBytes + header.readUInt16LE(28);
  const variable = await bytesOf(archive, at + HEADER_BYTES, start - at - HEADER_BYTES);
  const member = { name: variable.toString("utf8", 0, nameBytes), method: header.readUInt16LE(8), start };
  if (flags & ENCRYPTED) throw new InputError(name, `byte ${at}`, "the archive is encrypted; unpack it first");

  if (flags & SIZES_FOLLOW_DATA) {
    const { end, crc } = await findDescriptor(archive, start);
    const narrow = (await bytesOf(archive, end + DESCRIPTOR_BYTES, 2)).toString() === "PK";
    return { ...member, end, crc, next: end + (narrow ? DESCRIPTOR_BYTES : WIDE_DESCRIPTOR_BYTES) };
  }
  const stated = header.readUInt32LE(18);
  const end = start + (stated === SEE_ZIP64_FIELD ? (zip64PackedSize(variable.subarray(nameBytes)) ?? stated) : stated);
  const crc = end <= archive.size ? header.readUInt32LE(14) : undefined;
  return { ...member, end: Math.min(end, archive.size), crc, next: end };
}

export async function listZip(name: string, archive: Seekable, warn: Warn, onMember: () => void): Promise<ZipMember[]> {
  const members: ZipMember[] = [];
  for (let at = 0; ;) {
    const header = await bytesOf(archive, Math.min(at, archive.size), HEADER_BYTES);
    if (DIRECTORY_STARTS.includes(header.toString("latin1", 0, 4))) break;
    if (header.length < HEADER_BYTES) {
      warn(`${name}: ${CUT_SHORT}`);
      break;
    }
    if (header.indexOf(ZIP_MEMBER) !== 0) throw new InputError(name, `byte ${at}`, "the zip archive is damaged");
    onMember();
    const member = await readMember(name, archive, at, header);
    members.push(member);
    at = member.next;
  }
  return members.filter((member) => !NOT_A_FILE.test(member.name));
}

export async function* unzip(name: string, packed: Lookahead, member: ZipMember): Chunks {
  if (member.method !== STORED && member.method !== DEFLATED) {
    throw new InputError(name, undefined, `zip method ${member.method} is not read, only deflate; unpack it first`);
  }
  const crc = yield* member.method === STORED ? withCrc(packed) : inflate(name, packed);
  // The listing has already told of an archive that is cut short, and a short member in a whole one fails here.
  if (member.crc !== undefined && crc !== member.crc) throw damaged(name, "incorrect data check");
}
