import { UsageError } from "../input/errors.js";
import { isTargetName, TARGETS } from "./board/targets.js";
import { EXEC_PREFIX, FRONT_END_PLACES, SERIAL_PREFIX, socketAddressOf, TCP_PREFIX } from "./engine.js";
import type { Engine, EngineOptions } from "./engine.js";
import { openNodeEngine } from "./node.js";

const MAX_TIMEOUT_S = 3600;

export const ENGINE_CHOICES = `node, ${Object.keys(TARGETS).join(", ")}, ${SERIAL_PREFIX}DEVICE, ${EXEC_PREFIX}COMMAND or ${TCP_PREFIX}HOST:PORT`;

function checkName(engine: string): void {
  const needs = (what: string): UsageError => new UsageError(`--engine ${engine} needs ${what}`);
  if (engine === SERIAL_PREFIX) throw needs("a device, such as serial:/dev/ttyUSB0");
  if (engine.trim() === EXEC_PREFIX) throw needs("a command, such as exec:./loop");
  if (engine.startsWith(TCP_PREFIX) && !socketAddressOf(engine))
    throw needs("a host and a port, such as tcp:localhost:4444");
  const isLine = [SERIAL_PREFIX, EXEC_PREFIX, TCP_PREFIX].some((prefix) => engine.startsWith(prefix));
  if (engine !== "node" && !isLine && !isTargetName(engine)) {
    throw new UsageError(`--engine ${engine} is unknown: choose ${ENGINE_CHOICES}`);
  }
}

export function checkOptions({ engine = "node", frontEnd = "node", fill, image, baud, timeout }: EngineOptions): void {
  const isSerial = engine.startsWith(SERIAL_PREFIX);
  checkName(engine);
  if (fill && engine === "node") throw new UsageError("--fill needs the --engine of your own firmware");
  if (!FRONT_END_PLACES.includes(frontEnd))
    throw new UsageError(`--front-end must be ${FRONT_END_PLACES.join(" or ")}`);
  if (frontEnd === "board" && engine === "node") throw new UsageError("--front-end board needs a board's --engine");
  if (image !== undefined && !isTargetName(engine)) throw new UsageError("--image needs the native or a QEMU engine");
  if (baud !== undefined && !isSerial) throw new UsageError("--baud needs --engine serial:DEVICE");
  if (baud !== undefined && !(Number.isInteger(baud) && baud > 0)) {
    throw new UsageError("--baud must be a whole number above 0");
  }
  if (timeout !== undefined && !(timeout > 0 && timeout <= MAX_TIMEOUT_S)) {
    throw new UsageError(`--timeout must be above 0 and at most ${MAX_TIMEOUT_S} s`);
  }
}

/** Call the engine's `close` when done, also after an error: it stops the emulator or frees the device. */
export async function openEngine(options: EngineOptions = {}): Promise<Engine> {
  checkOptions(options);
  const { engine = "node" } = options;
  if (engine === "node" && options.verify) options.warn?.("--verify compares nothing: it needs a board's --engine");
  if (engine === "node") return openNodeEngine();
  const { openBoardEngine } = await import("./board/open.js");
  return openBoardEngine(engine, options);
}
