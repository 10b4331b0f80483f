import { createReadStream } from "node:fs";
import { resolve } from "node:path";
import { buffer } from "node:stream/consumers";
import { Core, REQUEST_LAYOUT, RESULT_LAYOUT } from "../../core/index.js";
import { InputError } from "../../input/errors.js";
import { fileError } from "../../input/index.js";
import { readReceiverModule } from "../../receiver/port.js";
import { DEFAULT_BAUD, EXEC_PREFIX, SERIAL_PREFIX, socketAddressOf, type EngineOptions } from "../engine.js";
import { readModule } from "../node.js";
import { BoardEngine } from "./board-engine.js";
import { Board, type Patience } from "./board.js";
import { BoardFrontEnd } from "./front-end.js";
import { fastestImage, serialRecipe, type Recipe } from "./images.js";
import { openCommandLink, openProcessLink, openSerialLink, openSocketLink, QEMU, type Link } from "./link.js";
import { isInstalled, isTargetName, MissingTools, TARGETS, type Target } from "./targets.js";

const HANDSHAKE_TIMEOUT_S = 2;
/** Late answers count, so a board has five times this in all. */
const SERIAL_TIMEOUT_S = 2;
/** A pipe loses nothing, and on a busy computer an emulator can be slow. */
const PROCESS_TIMEOUT_S = 10;
const BITS_PER_BYTE_ON_LINE = 10;

const ELF_MAGIC = "\x7fELF";
const ELF_MACHINE_AT = 18;
const ELF_MACHINE_ARM = 40;

/** QEMU would run any file as raw code. */
async function checkImage(path: string, { emulated }: Target): Promise<void> {
  const head = await buffer(createReadStream(path, { end: ELF_MACHINE_AT })).catch((error) => {
    throw fileError(path, error);
  });
  const isArmElf =
    head.toString("latin1", 0, ELF_MAGIC.length) === ELF_MAGIC && head[ELF_MACHINE_AT] === ELF_MACHINE_ARM;
  if (emulated && !isArmElf) throw new InputError(path, undefined, "is not an ELF file for Arm");
}

/** Names every missing package at once. */
export async function imageFor(name: string, target: Target, recipe: Recipe, given?: string): Promise<string> {
  const missing = target.emulated && !isInstalled(QEMU) ? [QEMU] : [];
  if (given !== undefined) await checkImage(given, target);
  try {
    const image = given ?? (await fastestImage(target, recipe));
    if (missing.length === 0) return resolve(image);
  } catch (error) {
    if (!(error instanceof MissingTools)) throw error;
    missing.unshift(...error.packages);
  }
  throw new MissingTools(name, missing);
}

export interface BoardOptions extends EngineOptions {
  /** Seconds to wait for a result where `timeout` does not say, for a caller whose requests are costly. */
  longestCallS?: number;
}

async function openLink(name: string, options: EngineOptions, module: Uint8Array): Promise<Link> {
  if (isTargetName(name)) {
    const recipe = serialRecipe(TARGETS[name], options.frontEnd === "board", module);
    return openProcessLink(TARGETS[name], await imageFor(name, TARGETS[name], recipe, options.image));
  }
  if (name.startsWith(EXEC_PREFIX)) return openCommandLink(name.slice(EXEC_PREFIX.length));
  const address = socketAddressOf(name);
  if (address) return openSocketLink(address.host, address.port);
  return openSerialLink(name.slice(SERIAL_PREFIX.length), options.baud ?? DEFAULT_BAUD);
}

function patienceFor(name: string, { baud = DEFAULT_BAUD, timeout, longestCallS }: BoardOptions): Patience {
  const longestExchangeS = ((REQUEST_LAYOUT.bytes + RESULT_LAYOUT.bytes) * BITS_PER_BYTE_ON_LINE) / baud;
  const [callS, lineS] = name.startsWith(SERIAL_PREFIX) ? [SERIAL_TIMEOUT_S, longestExchangeS] : [PROCESS_TIMEOUT_S, 0];
  return {
    handshakeMs: 1000 * (timeout ?? HANDSHAKE_TIMEOUT_S),
    resultMs: 1000 * ((timeout ?? longestCallS ?? callS) + lineS),
  };
}

/** `name` is any engine's but Node's. */
export async function openBoardEngine(
  name: string,
  options: BoardOptions = {},
  module = readModule(),
): Promise<BoardEngine> {
  const reference = options.verify ? Core.instantiateSync(module) : undefined;
  const receiverModule = options.frontEnd === "board" ? readReceiverModule() : undefined;
  const board = new Board(name, await openLink(name, options, module), module, patienceFor(name, options));
  try {
    await board.identify();
    const receiver = receiverModule && (await BoardFrontEnd.load(board, receiverModule));
    const emulated = isTargetName(name) && TARGETS[name].emulated;
    return new BoardEngine(board, { ...options, receiver, emulated, reference });
  } catch (error) {
    await board.close();
    throw error;
  }
}
