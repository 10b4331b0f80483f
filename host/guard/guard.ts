/** `araim guard`: a receiver's bytes in, an autopilot's bytes out. */
import { checkOptions } from "../engines/open.js";
import { fileSource, type Chunks } from "../formats/containers/bytes.js";
import { unpack } from "../formats/containers/unpack.js";
import type { GuardBoard } from "./board.js";
import { GuardFilter } from "./filter.js";
import { guardBlocks, type GuardBlocks, type GuardOptions } from "./settings.js";
import { Tally, type GuardSummary } from "./tally.js";

/** A file may be packed, as for a replay. What comes from a pipe or a device is taken as it is. */
async function* chunksOfFile(path: string, warn: (message: string) => void): Chunks {
  const source = fileSource(path);
  if (source.live) yield* source.open();
  else for await (const { stream } of unpack(source, warn)) yield* stream;
}

async function openBoard(options: GuardOptions, blocks: GuardBlocks): Promise<GuardBoard | undefined> {
  const { engine = "node", verify, image, baud, timeout, warn } = options;
  const chosen = { engine, verify, image, baud, timeout, warn };
  if (engine !== "node") return (await import("./board.js")).GuardBoard.open(chosen, blocks);
  checkOptions(chosen);
  if (verify) warn?.("--verify compares nothing: it needs a board's --engine");
  return undefined;
}

/** `input` is a file's name, `-` for standard input, or the bytes themselves, cut anywhere. */
export async function guard(
  input: string | Iterable<Uint8Array> | AsyncIterable<Uint8Array>,
  options: GuardOptions = {},
): Promise<GuardSummary> {
  const { onOutput, warn = (): void => undefined } = options;
  const blocks = await guardBlocks(options);
  const tally = new Tally(options.position !== "monitor", warn);
  /** Where in the stream each report came out. */
  const ends: number[] = [];
  const filter: GuardFilter = new GuardFilter(blocks, () => {
    tally.add(filter);
    ends.push(filter.taken);
  });
  const chunks = typeof input === "string" ? chunksOfFile(input, warn) : input instanceof Uint8Array ? [input] : input;
  const board = await openBoard(options, blocks);
  try {
    options.onStart?.();
    for await (const chunk of chunks) {
      const start = filter.taken;
      let sent = 0;
      for (const report of filter.push(chunk)) {
        board?.send(chunk.subarray(sent, (sent = (ends.shift() ?? start) - start)));
        const messages = board ? await board.receive(report) : report;
        await onOutput?.(messages);
      }
      board?.send(chunk.subarray(sent));
      tally.advise(filter);
    }
    const rest = await board?.finish();
    if (rest?.length) await onOutput?.(rest);
  } finally {
    await board?.close();
  }
  if (board?.hasDiffered) return tally.summary;
  // No board sees the end of a stream. What only that brings out is never a fix.
  for (const report of filter.end()) await onOutput?.(report);
  tally.finish(filter);
  return tally.summary;
}
