/** `araim guard`: a receiver's bytes in, an autopilot's bytes out. */
import { checkOptions } from "../engines/open.js";
import { UsageError } from "../input/errors.js";
import { QUALITY_NAMES } from "../receiver/generated.js";
import type { GuardBoard } from "./board.js";
import { Devices } from "./devices.js";
import { GuardFilter, type LiveClock } from "./filter.js";
import { openInput, type GuardInput, type OpenInput } from "./input.js";
import { maxAgeOf, resolveGuard, type GuardBlocks, type GuardOptions } from "./settings.js";
import { Tally, type GuardSummary } from "./tally.js";

/** Where in the stream a report came out, and by when it must start out. One with no fix is never too late. */
interface Due {
  end: number;
  deadlineMs: number;
}

async function openBoard(options: GuardOptions, blocks: GuardBlocks): Promise<GuardBoard | undefined> {
  const { engine = "node", verify, image, baud, timeout, warn } = options;
  const chosen = { engine, verify, image, baud, timeout, warn };
  const hasDevice = options.receiver !== undefined || options.autopilot !== undefined;
  if (engine !== "node" && hasDevice)
    throw new UsageError("--engine is for a recording, and not for --receiver or --autopilot");
  if (engine !== "node") return (await import("./board.js")).GuardBoard.open(chosen, blocks);
  checkOptions(hasDevice ? { ...chosen, baud: undefined } : chosen);
  if (verify) warn?.("--verify compares nothing: it needs a board's --engine");
  return undefined;
}

function chooseInput(input: GuardInput | undefined, options: GuardOptions, devices: Devices): OpenInput {
  if ((input === undefined) === (options.receiver === undefined))
    throw new UsageError("give either an input or --receiver");
  return input === undefined
    ? { chunks: devices.chunks, isLive: true }
    : openInput(input, options.warn ?? (() => undefined));
}

/**
 * `input` is a file's name, `-` for standard input, or the bytes themselves, cut anywhere; or undefined with `receiver`.
 * A pipe, a device and an async iterable are live, and a fix from them is withheld if it is late.
 */
export async function guard(input: GuardInput | undefined, options: GuardOptions = {}): Promise<GuardSummary> {
  const { onOutput, warn = (): void => undefined } = options;
  const { settings, blocks } = await resolveGuard(options);
  const devices = new Devices(options);
  const { chunks, isLive } = chooseInput(input, options, devices);
  const clock: LiveClock = {
    maxAgeMs: maxAgeOf(options),
    nowMs: () => performance.now(),
    busyMs: () => devices.load.busyMs,
  };
  const tally = new Tally(settings, options.position !== "monitor", warn);
  const dues: Due[] = [];
  const onReport = (): void => {
    const hasFix = QUALITY_NAMES[filter.report.fix.quality] !== "none";
    tally.add(filter);
    dues.push({ end: filter.taken, deadlineMs: hasFix ? filter.deadlineMs : Infinity });
  };
  // A board is handed its input an epoch at a time, as a recording.
  const filter = new GuardFilter(blocks, onReport, isLive && (options.engine ?? "node") === "node" ? clock : undefined);
  const send = async (messages: Uint8Array): Promise<void> => {
    devices.send(messages);
    await onOutput?.(messages);
  };
  const board = await openBoard(options, blocks);
  try {
    await devices.open();
    options.onStart?.();
    for await (const chunk of chunks) {
      const start = filter.taken;
      let sent = 0;
      for (const [index, report] of filter.push(chunk).entries()) {
        const { end, deadlineMs } = dues[index];
        board?.send(chunk.subarray(sent, (sent = end - start)));
        if (devices.startMs > deadlineMs) tally.dropFix();
        else await send(board ? await board.receive(report) : report);
      }
      dues.length = 0;
      board?.send(chunk.subarray(sent));
      tally.advise(filter);
    }
    const rest = await board?.finish();
    if (rest?.length) await send(rest);
    if (board?.hasDiffered) return tally.summary;
    // No board sees the end of a stream. What only that brings out is never a fix.
    for (const report of filter.end()) await send(report);
  } finally {
    await Promise.all([board?.close(), devices.close()]);
  }
  tally.finish(filter);
  return tally.summary;
}
