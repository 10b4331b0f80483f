/** Takes off whatever a file is wrapped in, by content: gzip, .Z, zip and UTF-16, in any order. */
import { InputError } from "../../input/errors.js";
import { EXPANSION_ALLOWANCE_BYTES, MAX_EXPANSION, MAX_NESTING, MAX_ZIP_MEMBERS } from "../limits.js";
import { printable } from "../../text/printable.js";
import { Lookahead, type ByteSource, type Chunks } from "./bytes.js";

const MAGIC_BYTES = 4;
const ZIP_MAGIC = "504b0304";

/** A file with its wrappings off. */
export interface PlainFile extends ByteSource {
  /** Outermost first, such as "zip" then "gzip". */
  wrappings: string[];
  /** Already open. `open` starts again from the first byte. */
  stream: Lookahead;
}

type Warn = (message: string) => void;
type Unwrap = (name: string, chunks: Chunks, warn: Warn) => Chunks;

/** One byte a character keeps the columns. Only comments hold anything but ASCII. */
async function* narrow(_: string, chunks: Chunks): Chunks {
  const { decodeChunks } = await import("../../input/text.js");
  for await (const text of decodeChunks(chunks)) yield Buffer.from(text.replace(/[\u0100-\uffff]/g, "?"), "latin1");
}

async function* gunzip(name: string, chunks: Chunks, warn: Warn): Chunks {
  yield* (await import("./inflate.js")).gunzip(name, new Lookahead(chunks), warn);
}

async function* uncompress(name: string, chunks: Chunks): Chunks {
  yield* (await import("./lzw.js")).uncompress(name, chunks);
}

/** UTF-16 is known by its mark and the zero byte of the first character, since a raw log may start with any bytes. */
const WRAPPINGS: { name: string; magic: RegExp; unwrap: Unwrap }[] = [
  { name: "gzip", magic: /^1f8b08/, unwrap: gunzip },
  { name: "compress", magic: /^1f9d([08][9a-f]|[19]0)/, unwrap: uncompress },
  { name: "UTF-16", magic: /^(fffe..00|feff00|20002000|00200020)/, unwrap: narrow },
];

class Unpacker {
  private packedBytes = 0;
  private unpackedBytes = 0;
  private members = 0;

  constructor(
    private readonly root: ByteSource,
    private readonly warn: Warn,
  ) {}

  files(): AsyncIterable<PlainFile> {
    return this.filesIn({ ...this.root, open: () => this.counted(this.root.open()) }, []);
  }

  private async *filesIn(source: ByteSource, wrappings: string[], opened = source.open()): AsyncIterable<PlainFile> {
    const { name, live } = source;
    const stream = new Lookahead(opened);
    await stream.holds(MAGIC_BYTES);
    const magic = stream.head.toString("hex", 0, MAGIC_BYTES);
    const wrapping = WRAPPINGS.find((known) => known.magic.test(magic));

    if (!wrapping && magic !== ZIP_MAGIC) {
      yield { ...source, wrappings, stream };
    } else if (wrappings.length === MAX_NESTING) {
      await stream.close();
      throw new InputError(name, undefined, `it is packed more than ${MAX_NESTING} levels deep`);
    } else if (wrapping) {
      const unwrap = (chunks: Chunks): Chunks => this.bounded(wrapping.unwrap(name, chunks, this.warn));
      const inner = { name, live, open: () => unwrap(source.open()) };
      yield* this.filesIn(inner, [...wrappings, wrapping.name], unwrap(stream));
    } else {
      yield* this.filesInZip(source, [...wrappings, "zip"], stream);
    }
  }

  private async *filesInZip(source: ByteSource, wrappings: string[], stream: Lookahead): AsyncIterable<PlainFile> {
    const { holdInMemory, listZip, unzip } = await import("./zip.js");
    const archive = source.seekable ?? (await holdInMemory(source.name, stream));
    await stream.close();
    for (const member of await listZip(source.name, archive, this.warn, this.countMember)) {
      const name = `${source.name}/${printable(member.name)}`;
      const metered = source.seekable && {
        ...archive,
        range: (start: number, end: number) => this.counted(archive.range(start, end)),
      };
      const open = (): Chunks => this.bounded(unzip(name, metered ?? archive, member));
      yield* this.filesIn({ name, live: false, open }, wrappings);
    }
  }

  /** The members of every level count together, so nesting does not multiply the limit. */
  private readonly countMember = (): void => {
    if (++this.members <= MAX_ZIP_MEMBERS) return;
    throw new InputError(this.root.name, undefined, `the archive has more than ${MAX_ZIP_MEMBERS} members in all`);
  };

  private async *counted(chunks: Chunks): Chunks {
    for await (const chunk of chunks) {
      this.packedBytes += chunk.length;
      yield chunk;
    }
  }

  /** Every level counts against the bytes of the outermost file, so nesting does not multiply the limit. */
  private async *bounded(chunks: Chunks): Chunks {
    for await (const chunk of chunks) {
      this.unpackedBytes += chunk.length;
      if (this.unpackedBytes > Math.max(EXPANSION_ALLOWANCE_BYTES, MAX_EXPANSION * this.packedBytes)) {
        const problem = `it unpacks to more than ${MAX_EXPANSION} times its size, which no recording does`;
        throw new InputError(this.root.name, undefined, problem);
      }
      yield chunk;
    }
  }
}

/** The files in `source`: itself, or the members of a zip archive. The caller reads or closes each one's stream. */
export function unpack(source: ByteSource, warn: Warn): AsyncIterable<PlainFile> {
  return new Unpacker(source, warn).files();
}
