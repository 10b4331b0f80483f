import { accessSync, constants } from "node:fs";
import { delimiter, join } from "node:path";
import { EngineError } from "../../input/errors.js";

/** A compiler or the emulator is not installed. The message names the Debian packages. */
export class MissingTools extends EngineError {
  constructor(
    user: string,
    readonly packages: string[],
  ) {
    super(`${user} needs these Debian packages: ${packages.join(" ")}`);
  }
}

export function mayAccess(path: string, mode: number): boolean {
  try {
    accessSync(path, mode);
    return true;
  } catch {
    return false;
  }
}

export function isInstalled(command: string): boolean {
  return (process.env.PATH ?? "").split(delimiter).some((folder) => mayAccess(join(folder, command), constants.X_OK));
}
