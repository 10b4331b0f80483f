/** Takes off whatever a file is wrapped in, by content: gzip, .Z, zip and UTF-16, in any order. */
import { InputError } from "../../input/errors.js";
import { decodeChunks, MIB } from "../../input/text.js";
import type { Warn } from "../../input/warnings.js";
import { printable } from "../../text/printable.js";
import { Lookahead, type ByteSource, type Chunks } from "./bytes.js";
import { gunzip } from "./inflate.js";
import { uncompress } from "./lzw.js";
import { holdInMemory, listZip, unzip } from "./zip.js";

const MAX_NESTING = 4;
const MAX_ZIP_MEMBERS = 10_000;
/** RINEX packs by a factor of 3 to 15. The factor applies once the allowance is used up. */
const MAX_EXPANSION = 300;
const EXPANSION_ALLOWANCE_BYTES = 32 * MIB;
const MAGIC_BYTES = 4;
const ZIP_MAGIC = "504b0304";

/** A file with its wrappings off. */
export interface PlainFile extends ByteSource {
  /** Outermost first, such as "zip" then "gzip". */
  wrappings: string[];
  /** Already open. `open` starts again from the first byte. */
  stream: Lookahead;
}

/** One byte a character keeps the columns. Only comments hold anything but ASCII. */
async function* narrow(_: string, chunks: Chunks): Chunks {
  for await (const text of decodeChunks(chunks)) yield Buffer.from(text.replace(/[\u0100-\uffff]/g, "?"), "latin1");
}

/** UTF-16 is known by its mark and the zero byte of the first character, since a raw log may start with any bytes. */
const WRAPPINGS: { name: string; magic: RegExp; unwrap(name: string, input: Lookahead, warn: Warn): Chunks }[] = [
  { name: "gzip", magic: /^1f8b08/, unwrap: gunzip },
  { name: "compress", magic: /^1f9d([08][9a-f]|[19]0)/, unwrap: uncompress },
  { name: "UTF-16", magic: /^(fffe..00|feff00|20002000|00200020)/, unwrap: narrow },
];

/**
 * The files in `root`: itself, or the members of a zip archive. The caller reads or closes each one's stream.
 * Every level counts towards the limits of the outermost file, so nesting does not multiply them.
 */
export function unpack(root: ByteSource, warn: Warn): AsyncIterable<PlainFile> {
  let packedBytes = 0;
  let unpackedBytes = 0;
  let members = 0;
  const refusal = (problem: string): InputError => new InputError(root.name, undefined, problem);

  function countMember(): void {
    if (++members > MAX_ZIP_MEMBERS) throw refusal(`the archive has more than ${MAX_ZIP_MEMBERS} members in all`);
  }

  async function* counted(chunks: Chunks): Chunks {
    for await (const chunk of chunks) {
      packedBytes += chunk.length;
      yield chunk;
    }
  }

  /** Holds what `unwrap` makes of `input` to the limit, and closes `input` after it. */
  async function* bounded(input: Lookahead, unwrap: (input: Lookahead) => Chunks): Chunks {
    try {
      for await (const chunk of unwrap(input)) {
        unpackedBytes += chunk.length;
        if (unpackedBytes > Math.max(EXPANSION_ALLOWANCE_BYTES, MAX_EXPANSION * packedBytes)) {
          throw refusal(`it unpacks to more than ${MAX_EXPANSION} times its size, which no recording does`);
        }
        yield chunk;
      }
    } finally {
      await input.close();
    }
  }

  async function* filesIn(source: ByteSource, wrappings: string[], opened = source.open()): AsyncIterable<PlainFile> {
    const { name, live, seekable } = source;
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
      const unwrap = (input: Lookahead): Chunks => wrapping.unwrap(name, input, warn);
      const open = (): Chunks => bounded(new Lookahead(source.open()), unwrap);
      yield* filesIn({ name, live, open }, [...wrappings, wrapping.name], bounded(stream, unwrap));
    } else {
      const archive = seekable ?? (await holdInMemory(name, stream));
      await stream.close();
      for (const member of await listZip(name, archive, warn, countMember)) {
        const path = `${name}/${printable(member.name)}`;
        const packed = (): Chunks => archive.range(member.start, member.end);
        const unwrap = (input: Lookahead): Chunks => unzip(path, input, member);
        // An archive that is held in memory has been counted already.
        const open = (): Chunks => bounded(new Lookahead(seekable ? counted(packed()) : packed()), unwrap);
        yield* filesIn({ name: path, live: false, open }, [...wrappings, "zip"]);
      }
    }
  }

  return filesIn({ ...root, open: () => counted(root.open()) }, []);
}
