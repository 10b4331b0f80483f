/** The engines that run a firmware image on this computer. */
export interface Target {
  /** A folder of firmware/boards/. */
  board: string;
  emulated: boolean;
  /** QEMU's name for an emulated board, where that is not the folder's. */
  machine?: string;
  /** It reads its first UART and writes its second. */
  hasTwoUarts?: boolean;
}

export const TARGETS = {
  native: { board: "native", emulated: false },
  "qemu-m7": { board: "mps2-an500", emulated: true },
  "qemu-m4": { board: "mps2-an386", emulated: true },
  "qemu-f405": { board: "stm32f405", emulated: true, machine: "netduinoplus2", hasTwoUarts: true },
} satisfies Record<string, Target>;

export type TargetName = keyof typeof TARGETS;

export function isTargetName(name: string): name is TargetName {
  return Object.hasOwn(TARGETS, name);
}
