/** An emulator counts instructions, not time. These assumptions turn a count into an estimate. */
export const CLOCKS = {
  "qemu-m7": { megahertz: 400, cyclesPerInstruction: 2 },
  "qemu-m4": { megahertz: 168, cyclesPerInstruction: 1.5 },
};

export type EmulatedName = keyof typeof CLOCKS;
export const EMULATED = Object.keys(CLOCKS) as EmulatedName[];

export function estimatedMs(name: EmulatedName, instructions: number): string {
  const { megahertz, cyclesPerInstruction } = CLOCKS[name];
  return ((instructions * cyclesPerInstruction) / (1000 * megahertz)).toFixed(1);
}

export function estimateNote(names: EmulatedName[]): string {
  const assumed = names.map((name) => {
    const { megahertz, cyclesPerInstruction } = CLOCKS[name];
    return `${name} at ${megahertz} MHz and ${cyclesPerInstruction} cycles an instruction`;
  });
  return `Milliseconds are estimates, not measurements: ${assumed.join("; ")}.\n\n`;
}
