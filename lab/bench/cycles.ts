/**
 * Cycles on the Cortex-M7, estimated by putting the instructions that QEMU ran through llvm-mca's model of its pipeline.
 * The model knows each instruction's latency, and dual issue except where both set the flags. It has no caches, wait
 * states or mispredicted branches.
 */
import { execFileSync } from "node:child_process";
import { print } from "../../host/cli/output.js";
import type { Request } from "../../host/core/index.js";
import { isInstalled, MissingTools } from "../../host/engines/board/tools.js";
import { grouped } from "../../host/text/wording.js";
import { codeSymbols, disassembly } from "./elf.js";
import { defaultImage } from "./measure.js";
import { measuredEpochs } from "../../host/bench/skies.js";
import { printTable } from "./table.js";
import { dualVectors } from "./vectors.js";
import { withWatch } from "./watch.js";

const M7_MEGAHERTZ = 400;
const MCA = "llvm-mca";
const MCA_FLAGS = [
  "-mtriple=thumbv7em-none-eabihf",
  "-mcpu=cortex-m7",
  "-iterations=1",
  "-all-views=0",
  "-summary-view",
];
const SATELLITES = 18;
const TRACES = 3;

export interface Estimate {
  instructions: number;
  cycles: number;
}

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

/** Totals over the requests, each of which must take under a million instructions. */
async function estimate(requests: Request[]): Promise<Estimate> {
  if (!isInstalled(MCA)) throw new MissingTools("the estimate of cycles", ["llvm"]);
  const image = await defaultImage("qemu-m7");
  const texts = forModel(disassembly(image));
  const symbols = codeSymbols(image);
  const [first, after] = ["board_count_start", "board_count"].map(
    (key) => symbols.find(({ name }) => name === key)?.start ?? 0,
  );
  const total = { instructions: 0, cycles: 0 };
  await withWatch("qemu-m7", image, [], async (watch) => {
    for (const request of requests) {
      watch.trace();
      await watch.engine.solve(request);
      const all = watch.trace();
      if (!all.includes(after)) throw new Error("the epoch is too long to trace");
      const call = all.subarray(all.indexOf(first), all.indexOf(after));
      total.instructions += call.length;
      total.cycles += cyclesOf(Array.from(call, (address) => texts.get(address) ?? ""));
    }
  });
  return total;
}

export async function run(): Promise<void> {
  const sets: [string, Estimate][] = [
    ["Dual-constellation vectors", await estimate((await dualVectors()).slice(0, TRACES))],
    [`${SATELLITES} measurements, with a hint`, await estimate(measuredEpochs(SATELLITES, TRACES))],
  ];
  const rows = sets.map(([label, { instructions, cycles }]) => [
    label,
    ...[instructions / TRACES, cycles / TRACES].map(grouped),
    ...[cycles / instructions, cycles / TRACES / (1000 * M7_MEGAHERTZ)].map((value) => value.toFixed(2)),
  ]);
  await printTable([[`M7, mean of ${TRACES}`, "Instructions", "Cycles, est.", "Ratio", "ms, est."], ...rows]);
  await print(`Estimates by ${MCA}, at ${M7_MEGAHERTZ} MHz.\n\n`);
}
