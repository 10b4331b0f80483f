/** `araim guard`: a receiver's bytes in, an autopilot's bytes out. */
import { checkOptions } from "../engines/open.js";
import { UsageError } from "../input/errors.js";
import { STANDARD_INPUT } from "../input/files.js";
import type { GuardBoard } from "./board.js";
import { Devices } from "./devices.js";
import { GuardFilter, type LiveClock } from "./filter.js";
import { openInput, withTicks, type GuardInput, type OpenInput } from "./input.js";
import { resolveGuard, type GuardBlocks, type GuardOptions } from "./settings.js";
import { Tally, type GuardSummary } from "./tally.js";

async function openBoard(options: GuardOptions, blocks: GuardBlocks): Promise<GuardBoard | undefined> {
  const { engine = "node", verify, image, baud, timeout, warn } = options;
  const chosen = { engine, verify, image, baud, timeout, warn };
  const hasDevice = options.receiver !== undefined || options.autopilot !== undefined;
  if (engine !== "node" && hasDevice)
    throw new UsageError("--engine is for a recording, and not for --receiver or --autopilot");
  if (engine !== "node" && [options.base ?? []].flat().length > 0)
    throw new UsageError("--engine plays a board one line, and so no --base: try `araim replay --front-end board`");
  if (engine !== "node") return (await import("./board.js")).GuardBoard.open(chosen, blocks);
  checkOptions(hasDevice ? { ...chosen, baud: undefined } : chosen);
  if (verify) warn?.("--verify compares nothing: it needs a board's --engine");
  return undefined;
}

function chooseInput(input: GuardInput | undefined, options: GuardOptions, devices: Devices): OpenInput {
  if ((input === undefined) === (options.receiver === undefined))
    throw new UsageError("give either an input or --receiver");
  if (input === STANDARD_INPUT && [options.base].flat().includes(STANDARD_INPUT))
    throw new UsageError("the receiver and --base cannot both be standard input");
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
  const { values, settings, blocks } = await resolveGuard(options);
  const devices = new Devices(options, values);
  const { chunks, isLive } = chooseInput(input, options, devices);
  const clock: LiveClock = {
    maxAgeMs: values.maxAge,
    nowMs: () => performance.now(),
    busyMs: () => devices.load.busyMs,
    startMs: () => devices.startMs,
  };
  const tally = new Tally(settings, options.position !== "monitor", warn);
  // A board is handed its input an epoch at a time, as a recording.
  const isTimed = isLive && (options.engine ?? "node") === "node";
  const filter = new GuardFilter(blocks, isTimed ? clock : undefined);
  filter.onReport = () => tally.add(filter);
  filter.onCommand = (bytes) => {
    devices.followBauds(filter.cable);
    devices.command(bytes);
  };
  const send = async (messages: Uint8Array): Promise<void> => {
    devices.send(messages);
    await onOutput?.(messages);
  };
  const sources = settings.baseFiles.map((path) => devices.baseSource(path));
  const base =
    sources.length > 0 ? new (await import("./base.js")).GuardBase(sources, settings, isLive, warn) : undefined;
  const board = await openBoard(options, blocks);
  try {
    await devices.open();
    options.onStart?.();
    for await (const chunk of isTimed && filter.speaksUbx ? withTicks(chunks) : chunks) {
      const start = filter.taken;
      let sent = 0;
      for (const report of filter.reportsOf(chunk)) {
        board?.send(chunk.subarray(sent, (sent = filter.taken - start)));
        if (filter.isLate) tally.dropFix();
        else await send(board ? await board.receive(report) : report);
        await base?.serve(filter);
      }
      board?.send(chunk.subarray(sent));
      if (filter.cable.isListening) filter.pushBase(devices.takeCommands());
      devices.followBauds(filter.cable);
      tally.advise(filter);
    }
    const rest = await board?.finish();
    if (rest?.length) await send(rest);
    if (board?.hasDiffered) return tally.summary;
    // No board sees the end of a stream. What only that brings out is never a fix.
    for (const report of filter.end()) await send(report);
  } finally {
    base?.close();
    await Promise.all([board?.close(), devices.close()]);
  }
  tally.finish(filter);
  return tally.summary;
}
