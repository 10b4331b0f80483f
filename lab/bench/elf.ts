/** What binutils can tell of an image for Arm. */
import { execFileSync } from "node:child_process";

export interface CodeSymbol {
  name: string;
  start: number;
  end: number;
}

export interface Place {
  file: string;
  line: number;
}

function binutils(tool: string, args: string[], input?: string): string[] {
  return execFileSync(`arm-none-eabi-${tool}`, args, { encoding: "utf8", input, maxBuffer: Infinity }).split("\n");
}

/** In bytes. RAM includes all that is reserved for the stack, and no heap. */
export function flashAndRam(image: string): [number, number] {
  const [text, data, bss] = binutils("size", ["--", image])[1].trim().split(/\s+/).map(Number);
  return [text + data, data + bss];
}

/** By address. Each runs to the start of the next. */
export function codeSymbols(image: string): CodeSymbol[] {
  const found = binutils("nm", ["--numeric-sort", image]).flatMap((row) => {
    const [, address, name] = /^(\w+) [tTwW] (\S+)$/.exec(row) ?? [];
    return name ? [{ name, start: parseInt(address, 16) }] : [];
  });
  return found.map((symbol, index) => ({ ...symbol, end: found[index + 1]?.start ?? symbol.start }));
}

/** For each address, its place in the sources, and then those of the calls that were inlined to bring it there. */
export function placesOf(image: string, addresses: number[]): Place[][] {
  const input = addresses.map((address) => `${address.toString(16)}\n`).join("");
  const places: Place[][] = [];
  for (const row of binutils("addr2line", ["--addresses", "--inlines", "--exe", image], input)) {
    const [, file, line] = /^(.*):(\d+)/.exec(row) ?? [];
    if (row.startsWith("0x")) places.push([]);
    else if (file) places[places.length - 1].push({ file, line: Number(line) });
  }
  return places;
}

/** Each instruction's text, by its address. */
export function disassembly(image: string): Map<number, string> {
  const rows = binutils("objdump", ["--disassemble", "--no-show-raw-insn", image]).flatMap((row) => {
    const [, address, text] = /^ *(\w+):\t([^@;<]*)/.exec(row) ?? [];
    return text ? [[parseInt(address, 16), text.trim().replace("\t", " ")] as const] : [];
  });
  return new Map(rows);
}

export function addressOf(image: string, name: string): number {
  const row = binutils("nm", [image]).find((each) => each.endsWith(` ${name}`));
  if (row === undefined) throw new Error(`${image} has no ${name}`);
  return parseInt(row, 16);
}
