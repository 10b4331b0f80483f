/**
 * Cycles on the Cortex-M7, estimated by putting the instructions that QEMU ran through llvm-mca's model of its pipeline.
 * The model knows each instruction's latency, and dual issue except where both set the flags. It has no caches, wait
 * states or mispredicted branches.
 */
import { execFileSync } from "node:child_process";
import { measuredEpochs } from "../../host/bench/skies.js";
import { isInstalled, MissingTools } from "../../host/engines/board/targets.js";
import { grouped } from "../../host/text/wording.js";
import { binutils, withWatchedEngine } from "./emulator.js";
import type { Finding } from "./table.js";

const MCA = "llvm-mca";
const MCA_FLAGS = "-mtriple=thumbv7em-none-eabihf -mcpu=cortex-m7 -iterations=1 -all-views=0 -summary-view".split(" ");
const SATELLITES = 18;
const TRACES = 3;

const RESPELLINGS: [RegExp, string][] = [
  // The model would charge a call 100 cycles.
  [/^bl(x?) /, "b$1 "],
  // Where a branch goes, what constant is loaded and how wide an instruction is do not matter to it.
  [/^(b(?:\w\w)?(?:\.[nw])? |cbn?z \w+, )[\da-f]+$/, "$1target"],
  [/^(vmov\.f\d\d \w+, )#\d+$/, "$1#1.0"],
  [/^(?!b)(\w+)\.w /, "$1 "],
  // It lacks these, so a move stands in for each.
  [/^vcmpe?(\.f\d\d) (\w+),.*/, "vmov$1 $2, $2"],
  [/^(vmrs (?!APSR)|vmsr ).*/, "mov r0, r0"],
];

/** Each instruction's text, by its address. */
function disassembly(image: string): Map<number, string> {
  const listing = binutils("objdump", "--disassemble", "--no-show-raw-insn", image).matchAll(
    /^ *(\w+):\t([^@;<\n]+)/gm,
  );
  return new Map(Array.from(listing, ([, address, text]) => [parseInt(address, 16), text.trim().replace("\t", " ")]));
}

/** From objdump's text. The model lacks IT, which the M7 folds into its neighbour, so the conditions go with it. */
export function forModel(listing: Map<number, string>): Map<number, string> {
  const modelled = new Map<number, string>();
  let conditional = 0;
  for (const [address, text] of listing) {
    const plain = conditional-- > 0 ? text.replace(/^(\w+)\w\w\b/, "$1") : text;
    const block = /^it([te]*) /.exec(text);
    if (block) conditional = block[1].length + 1;
    modelled.set(address, block ? "" : RESPELLINGS.reduce((line, [from, to]) => line.replace(from, to), plain));
  }
  return modelled;
}

export function cyclesOf(instructions: string[]): number {
  const report = execFileSync(MCA, MCA_FLAGS, { input: instructions.join("\n"), encoding: "utf8", stdio: "pipe" });
  return Number(/^Total Cycles: +(\d+)/m.exec(report)?.[1]);
}

export async function cycles(): Promise<Finding> {
  if (!isInstalled(MCA)) throw new MissingTools("the estimate of cycles", ["llvm"]);
  const total = { instructions: 0, cycles: 0 };
  await withWatchedEngine("qemu-m7", false, async ({ engine, image, symbols, trace }) => {
    const texts = forModel(disassembly(image));
    for (const request of measuredEpochs(SATELLITES, TRACES)) {
      trace();
      await engine.solve(request);
      const all = trace();
      const [start, end] = ["board_count_start", "board_count"].map((name) => all.indexOf(Number(symbols.get(name))));
      if (start < 0 || end < 0) throw new Error("the trace does not hold the whole epoch");
      total.instructions += end - start;
      total.cycles += cyclesOf(Array.from(all.subarray(start, end), (address) => texts.get(address) ?? ""));
    }
  });
  const rows = [
    ["M7", "Modelled cycles", "For an instruction"],
    [`${SATELLITES} satellites`, grouped(total.cycles / TRACES), (total.cycles / total.instructions).toFixed(2)],
  ];
  return { rows };
}
