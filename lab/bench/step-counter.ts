/** Counts the WebAssembly instructions of a call. That follows a board's count closely, and is far quicker to get. */
import loadWabt from "wabt";
import { sealed } from "../../host/abi/seal/sections.js";
import { Core, type Request, type Result } from "../../host/core/index.js";
import { readModule } from "../../host/engines/node.js";

/** Below the module's data. */
const COUNTER_AT = 0;
/** In wabt's text, with one instruction a line: those that end a straight run, a function's last included. */
const ENDS_RUN = /^ +(loop|if|else|end|br|br_if|br_table|return)\b|^[^(]*\)$/;
/** Locals and constants mostly cost a processor nothing. */
const COUNTED = /^ {4,}(?!local\.|\(|[fi]\d+\.const)[a-z]/;

function increment(steps: number): string {
  return `i32.const ${COUNTER_AT} i32.const ${COUNTER_AT} i32.load i32.const ${steps} i32.add i32.store`;
}

/** Adds each straight run's length to the counter, just before the instruction that ends the run. */
function instrument(text: string): string {
  let steps = 0;
  const lines = text.split("\n").map((line) => {
    if (COUNTED.test(line)) steps++;
    if (!ENDS_RUN.test(line)) return line;
    const counted = `${increment(steps)}\n${line}`;
    steps = 0;
    return counted;
  });
  return lines.join("\n");
}

export type StepCounter = (request: Request) => { steps: number; result: Result };

export async function loadStepCounter(): Promise<StepCounter> {
  const wabt = await loadWabt();
  const text = wabt.readWasm(readModule(), {}).toText({});
  const core = await Core.instantiate(sealed(wabt.parseWat("counted.wat", instrument(text)).toBinary({}).buffer));
  const memory = core.requestBlock.data;
  return (request) => {
    memory.setUint32(COUNTER_AT, 0, true);
    const result = core.solve(request);
    return { steps: memory.getUint32(COUNTER_AT, true), result };
  };
}
