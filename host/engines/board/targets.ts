/** The engines that run a firmware image on this computer. */
export interface Target {
  /** A folder of firmware/boards/. For an emulated board, also QEMU's name for it. */
  board: string;
  emulated: boolean;
}

export const TARGETS = {
  native: { board: "native", emulated: false },
  "qemu-m7": { board: "mps2-an500", emulated: true },
  "qemu-m4": { board: "mps2-an386", emulated: true },
} satisfies Record<string, Target>;

export type TargetName = keyof typeof TARGETS;

export function isTargetName(name: string): name is TargetName {
  return Object.hasOwn(TARGETS, name);
}
