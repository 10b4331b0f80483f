/** An emulator counts instructions, not time. A clock turns a count into an estimate. */
import { M7_MEGAHERTZ, typicalEstimate } from "./cycles.js";
import type { EmulatedName } from "./measure.js";

export interface Clock {
  name: EmulatedName;
  megahertz: number;
  cyclesPerInstruction: number;
  basis: string;
}

/** llvm-mca's model of the M4 is too simple to use. */
const M4: Clock = { name: "qemu-m4", megahertz: 168, cyclesPerInstruction: 1.5, basis: "assumed" };

export async function clockOf(name: EmulatedName): Promise<Clock> {
  if (name === "qemu-m4") return M4;
  const { instructions, cycles } = await typicalEstimate();
  return { name, megahertz: M7_MEGAHERTZ, cyclesPerInstruction: cycles / instructions, basis: "from llvm-mca" };
}

export function estimatedMs({ megahertz, cyclesPerInstruction }: Clock, instructions: number): string {
  return ((instructions * cyclesPerInstruction) / (1000 * megahertz)).toFixed(1);
}

export function estimateNote(clocks: Clock[]): string {
  const parts = clocks.map(
    ({ name, megahertz, cyclesPerInstruction, basis }) =>
      `${name} at ${megahertz} MHz and ${cyclesPerInstruction.toFixed(2)} cycles an instruction, ${basis}`,
  );
  return `Milliseconds are estimates, not measurements: ${parts.join("; ")}.\n\n`;
}
