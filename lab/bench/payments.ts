/** Sets what the monitor charges for each step beside what that step takes on the emulated M7. */
import { readFileSync } from "node:fs";
import loadWabt from "wabt";
import { REQUEST_LAYOUT, RequestView } from "../../host/core/generated.js";
import { unpackBlock } from "../../host/core/packed.js";
import { readModule } from "../../host/engines/node.js";
import { packageFile } from "../../host/package/files.js";
import { withWatchedEngine } from "./emulator.js";

const COSTS_FILE = "assembly/monitor/work/costs.ts";
const COST = /export const (\w+) = [^[]*\[(\d+), (\d+), (\d+), (\d+)\]/g;
const COST_BYTES = 8;
const CHARGE = "w2c_monitor_account_charge";

interface Payment {
  name: string;
  size: number;
  price: number;
}

/** A step with the extras that followed it. */
interface Stretch {
  payments: Payment[];
  satellites: number;
  instructions: number;
}

interface Cost {
  name: string;
  figures: number[];
  isExtra: boolean;
}

interface Call {
  address: number;
  size: number;
  isPaid: boolean;
  /** It is refused at once, which the compiler may do without a call. */
  followsRefusal: boolean;
}

export function readCosts(): Cost[] {
  const text = readFileSync(packageFile(COSTS_FILE), "utf8");
  return [...text.matchAll(COST)].map((match) => ({
    name: match[1],
    figures: match.slice(2).map(Number),
    isExtra: match.index > text.indexOf("// Extras"),
  }));
}

/** `charge` is called from more places than any other function. */
function indexOfCharge(text: string): number {
  const calls = new Map<string, number>();
  for (const [, index] of text.matchAll(/^ +call (\d+)/gm)) calls.set(index, (calls.get(index) ?? 0) + 1);
  return Number([...calls].sort(([, a], [, b]) => b - a)[0][0]);
}

/** The shipped module, with each call of `charge` told to `note`. An import moves every function up by one. */
function instrument(text: string, charge: number): string {
  const [getState] = /global\.get \d+/.exec(text.slice(text.indexOf(`(func (;${charge};)`))) ?? [];
  const wrapper = `(func $noted (param i32 i32) (result i32)
    ${getState} local.get 0 local.get 1 local.get 0 local.get 1 call ${charge + 1} call $note)`;
  return text
    .replace(/( call|\(func) (\d+)/g, (_, use, index) => `${use} ${Number(index) === charge ? "$noted" : +index + 1}`)
    .replace("  (func (;0;)", `(import "lab" "note" (func $note (param i32 i32 i32 i32) (result i32)))\n$&`)
    .replace(/\)\s*$/, () => `${wrapper})`);
}

/** Gives a request's calls of `charge`, and its number of satellites. */
async function loadTracer(): Promise<(packed: Uint8Array) => [Call[], number]> {
  const wabt = await loadWabt();
  const text = wabt.readWasm(readModule(), {}).toText({});
  const charge = indexOfCharge(text);
  let calls: Call[] = [];
  const note = (state: number, address: number, size: number, paid: number): number => {
    calls.push({ address, size, isPaid: paid !== 0, followsRefusal: state !== 0 });
    return paid;
  };
  const bytes = wabt.parseWat("noted.wat", instrument(text, charge)).toBinary({}).buffer;
  const { instance } = await WebAssembly.instantiate(bytes as BufferSource, { lab: { note } });
  const { memory, requestOffset, solve } = instance.exports as Record<string, () => number> & {
    memory: WebAssembly.Memory;
  };
  return (packed) => {
    calls = [];
    unpackBlock(packed, new Uint8Array(memory.buffer, requestOffset()), REQUEST_LAYOUT);
    solve();
    return [calls, new RequestView(new DataView(memory.buffer), requestOffset()).satelliteCount];
  };
}

/** `marks` are the running counts of instructions at each call, and `total` is that of the whole epoch. */
function stretchesOf(costs: Cost[], all: Call[], satellites: number, marks: Uint32Array, total: number): Stretch[] {
  const calls = marks.length === all.length ? all : all.filter(({ followsRefusal }) => !followsRefusal);
  if (marks.length !== calls.length) throw new Error(`the board made ${marks.length} payments, not ${calls.length}`);
  const unwind = costs.find(({ name }) => name === "UNWIND") as Cost;
  const stretches: Stretch[] = [];
  let rest = total;
  calls.forEach(({ address, size, isPaid, followsRefusal }, index) => {
    // The costs lie in memory in the order of the file, and the first is the first to be paid.
    const cost = isPaid ? costs[(address - calls[0].address) / COST_BYTES] : unwind;
    const [fixed, perSatellite, perItem, perBoth] = cost.figures;
    const price = fixed + perSatellite * satellites + (isPaid ? size : 0) * (perItem + perBoth * satellites);
    if (!cost.isExtra) stretches.push({ payments: [], satellites, instructions: 0 });
    const stretch = stretches[stretches.length - 1];
    if (!followsRefusal) stretch.payments.push({ name: cost.name, size: isPaid ? size : 0, price });
    const instructions = index + 1 < calls.length ? (marks[index + 1] - marks[index]) >>> 0 : rest;
    stretch.instructions += instructions;
    rest -= instructions;
  });
  return stretches;
}

/** `use` gets a function from a packed request that has a work limit to the stretches of its epoch. */
export async function withStretches(
  use: (stretchesFor: (packed: Uint8Array) => Promise<Stretch[]>) => Promise<void>,
): Promise<void> {
  const [costs, callsOf] = [readCosts(), await loadTracer()];
  await withWatchedEngine("qemu-m7", false, ({ engine, symbols, trace, traceCountsAt }) => {
    const charge = symbols.get(`${CHARGE}.part.0`) ?? symbols.get(CHARGE);
    if (charge === undefined) throw new Error("the image has no function for charge");
    traceCountsAt(charge);
    return use(async (packed) => {
      trace();
      const { instructions = NaN } = await engine.exchange(packed);
      return stretchesOf(costs, ...callsOf(packed), trace(), instructions);
    });
  });
}
