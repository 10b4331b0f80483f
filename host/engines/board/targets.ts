/** The engines that run a firmware image on this computer, and the programs that they need. */
import { accessSync, constants } from "node:fs";
import { delimiter, join } from "node:path";
import { EngineError } from "../../input/errors.js";

export interface Target {
  /** A folder of firmware/boards/. */
  board: string;
  emulated: boolean;
  /** QEMU's name for an emulated board, where that is not the folder's. */
  machine?: string;
  /** It reads its first UART and writes its second. */
  hasTwoUarts?: boolean;
  /** For estimates of time. The M7's is from llvm-mca's model of its pipeline, and the M4F's is assumed. */
  cyclesPerInstruction?: number;
}

export const TARGETS = {
  native: { board: "native", emulated: false },
  "qemu-m7": { board: "mps2-an500", emulated: true, cyclesPerInstruction: 2 },
  "qemu-m4": { board: "mps2-an386", emulated: true, cyclesPerInstruction: 1.5 },
  "qemu-f405": {
    board: "stm32f405",
    emulated: true,
    machine: "netduinoplus2",
    hasTwoUarts: true,
    cyclesPerInstruction: 1.5,
  },
} satisfies Record<string, Target>;

export type TargetName = keyof typeof TARGETS;

export function isTargetName(name: string): name is TargetName {
  return Object.hasOwn(TARGETS, name);
}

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
