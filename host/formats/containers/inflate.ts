import zlib from "node:zlib";
import { InputError } from "../../input/errors.js";
import { CHUNK_BYTES, type Chunks } from "./bytes.js";

/**
 * Drives zlib one write at a time. A pipeline would drop the output still in its buffers when the input turns out to
 * be cut short, and that output holds whole epochs.
 */
async function* pump(engine: zlib.Gunzip | zlib.InflateRaw, chunks: Chunks): Chunks {
  let wake = (): void => undefined;
  for (const event of ["readable", "error", "end"]) engine.on(event, () => wake());

  async function* outputUntil(finished: () => boolean): Chunks {
    for (;;) {
      const output = engine.read() as Buffer | null;
      if (output) yield output;
      else if (engine.errored) throw engine.errored;
      else if (finished() || engine.readableEnded) return;
      else await new Promise<void>((resolve) => (wake = resolve));
    }
  }

  try {
    for await (const chunk of chunks) {
      let written = false;
      engine.write(chunk, () => {
        written = true;
        wake();
      });
      yield* outputUntil(() => written);
      if (engine.readableEnded) return;
    }
    engine.end();
    yield* outputUntil(() => false);
  } finally {
    engine.destroy();
  }
}

/** `onCutShort` is called after the last byte that could be recovered. */
export async function* inflate(name: string, chunks: Chunks, framing: "gzip" | "raw", onCutShort: () => void): Chunks {
  const create = framing === "gzip" ? zlib.createGunzip : zlib.createInflateRaw;
  try {
    yield* pump(create({ chunkSize: CHUNK_BYTES }), chunks);
  } catch (error) {
    const { code, message } = error as NodeJS.ErrnoException;
    if (!code?.startsWith("Z_")) throw error;
    if (code !== "Z_BUF_ERROR") throw new InputError(name, undefined, `the compressed data is damaged (${message})`);
    onCutShort();
  }
}
