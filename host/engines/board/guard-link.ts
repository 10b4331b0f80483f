/** The guard's firmware as a plain line: a receiver's bytes in, an autopilot's out. */
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { basename, join } from "node:path";
import { UsageError } from "../../input/errors.js";
import { EXCEPTIONS_LAYOUT, GuardView } from "../../receiver/generated.js";
import { readReceiverModule } from "../../receiver/port.js";
import { DEFAULT_BAUD, SERIAL_PREFIX, type EngineOptions } from "../engine.js";
import { readModule } from "../node.js";
import { checkOptions } from "../open.js";
import type { Recipe } from "./images.js";
import { openProcessLink, openSerialLink, type Link } from "./link.js";
import { imageFor } from "./open.js";
import { TARGETS } from "./targets.js";

const GUARD_TARGETS = ["native", "qemu-f405"] as const;
export type GuardTarget = (typeof GUARD_TARGETS)[number];

export const GUARD_ENGINE_CHOICES = `node, ${GUARD_TARGETS.join(", ")}, ${SERIAL_PREFIX}DEVICE or ${SERIAL_PREFIX}TO,FROM`;

/** The front end's blocks of those names. */
export type GuardBlocks = Record<"guard" | "settings" | "exceptions", Uint8Array>;

/** given_t in firmware/guard/start.c: a mark, then the blocks. */
export const OPTIONS_MARK = "araim guard's options";
const MARK_BYTES = 24;
/** ARAIM_RECEIVER_MAX_EXCEPTIONS in firmware/include/araim.h. */
const USUAL_EXCEPTIONS = 4;
/** What the STM32F405's RAM holds beside the rings that these need. */
const MOST_EXCEPTIONS = { twoWay: 48, withBase: 120 };

/** QEMU drops what comes to a USART before the firmware has turned it on. The guard passes over these bytes. */
export const LEAD_IN = Buffer.alloc(4096);

/** The room for more exceptions comes out of the rings that these blocks do not use. */
function roomFor(name: GuardTarget, { exceptions, guard }: GuardBlocks): string[] {
  const [entries] = EXCEPTIONS_LAYOUT.sections;
  const count = (exceptions.length - entries.offset) / entries.stride;
  if (count <= USUAL_EXCEPTIONS) return [];
  const { isTwoWay, takesBase } = new GuardView(new DataView(guard.buffer, guard.byteOffset), 0);
  const most = isTwoWay ? MOST_EXCEPTIONS.twoWay : takesBase ? MOST_EXCEPTIONS.withBase : count;
  if (name !== "native" && count > most) {
    throw new UsageError(
      `--isd names ${count} satellites, and this image has room for ${most}: give most by their system`,
    );
  }
  const unused = [
    ...(isTwoWay ? [] : ["OUTPUT_RING_BYTES=512", "COMMAND_RING_BYTES=0"]),
    ...(isTwoWay || takesBase ? [] : ["BASE_RING_BYTES=0"]),
  ];
  return [`-DARAIM_RECEIVER_MAX_EXCEPTIONS=${count}`, ...unused.map((ring) => `-DBOARD_${ring}`)];
}

/** That of `make guard`, unless the support data needs more room. */
export function guardRecipe(name: GuardTarget, blocks?: GuardBlocks): Recipe {
  const flags = blocks ? roomFor(name, blocks) : [];
  const variables = { BOARD: TARGETS[name].board, APP: "guard", ...(flags.length > 0 && { CFLAGS: flags.join(" ") }) };
  return { module: readModule(), receiver: readReceiverModule(), variables };
}

/** A guard's image, with these blocks in place of the settings that it was built with. */
export function withBlocks(image: Buffer, { guard, settings, exceptions }: GuardBlocks): Buffer {
  const copy = Buffer.from(image);
  copy.set(Buffer.concat([guard, settings, exceptions]), image.indexOf(OPTIONS_MARK) + MARK_BYTES);
  return copy;
}

async function openProcess(name: GuardTarget, given: string | undefined, blocks: GuardBlocks): Promise<Link> {
  const image = await imageFor(name, TARGETS[name], guardRecipe(name, blocks), given);
  if (given !== undefined) {
    const link = openProcessLink(TARGETS[name], image);
    link.write(LEAD_IN);
    return link;
  }
  const folder = mkdtempSync(join(tmpdir(), "araim-"));
  const copy = join(folder, basename(image));
  writeFileSync(copy, withBlocks(readFileSync(image), blocks), { mode: 0o700 });
  const link = openProcessLink(TARGETS[name], copy);
  return { ...link, close: () => link.close().finally(() => rmSync(folder, { recursive: true, force: true })) };
}

/** One adapter both ways, or one to the board's input and one from its output. */
async function openDevices(paths: string[], baud: number): Promise<Link> {
  if (paths.length > 2 || paths.includes("")) throw new UsageError(`--engine must be ${GUARD_ENGINE_CHOICES}`);
  const toBoard = await openSerialLink(paths[0], baud);
  if (paths.length === 1 || paths[1] === paths[0]) return toBoard;
  const fromBoard = await openSerialLink(paths[1], baud).catch(async (error) => {
    await toBoard.close();
    throw error;
  });
  return {
    listen: (onBytes, onFailure) => {
      toBoard.listen(() => undefined, onFailure);
      fromBoard.listen(onBytes, onFailure);
    },
    write: toBoard.write,
    close: async () => void (await Promise.all([toBoard.close(), fromBoard.close()])),
  };
}

/** A board on a serial device, and an `image` of the caller's own, keep the settings that they were built with. */
export async function openGuardLink(options: EngineOptions, blocks: GuardBlocks): Promise<Link> {
  const { engine = "", image, baud = DEFAULT_BAUD } = options;
  const name = GUARD_TARGETS.find((target) => target === engine);
  if (!name && !engine.startsWith(SERIAL_PREFIX)) {
    throw new UsageError(`--engine ${engine} cannot run the guard: choose ${GUARD_ENGINE_CHOICES}`);
  }
  checkOptions(options);
  return name ? openProcess(name, image, blocks) : openDevices(engine.slice(SERIAL_PREFIX.length).split(","), baud);
}
