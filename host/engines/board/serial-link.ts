import { EngineError } from "../../input/errors.js";
import { SERIAL_PREFIX } from "../engine.js";
import type { Link } from "./link.js";

export async function openSerialLink(path: string, baudRate: number): Promise<Link> {
  const failure = (problem: string): EngineError => new EngineError(`${SERIAL_PREFIX}${path}: ${problem}`);
  const { SerialPort } = await import("serialport").catch(() => {
    throw failure("the optional package serialport could not be loaded; run `npm install serialport`");
  });
  const port = new SerialPort({ path, baudRate, autoOpen: false });
  await new Promise<void>((resolve, reject) => {
    port.open((error) => (error ? reject(failure(error.message.replace(/^Error:? /, ""))) : resolve()));
  });
  return {
    listen: (onBytes, onFailure) => {
      port.on("data", onBytes);
      port.on("error", (error) => onFailure(error.message));
      port.on("close", () => onFailure("the device was disconnected"));
    },
    write: (bytes) => void port.write(bytes),
    close: () => new Promise((resolve) => (port.isOpen ? port.close(() => resolve()) : resolve())),
  };
}
