import { execFileSync } from "node:child_process";

/** Of an ELF file for Arm, in bytes. RAM includes all that is reserved for the stack, and no heap. */
export function flashAndRam(image: string): [number, number] {
  const report = execFileSync("arm-none-eabi-size", ["--", image], { encoding: "utf8" });
  const [text, data, bss] = report.split("\n")[1].trim().split(/\s+/).map(Number);
  return [text + data, data + bss];
}
