/** What the build adds to a compiled module: its functions' names, and its seal. */
import { VERSION } from "../../core/generated.js";
import { answerOf, closeSeal, encodeSeal, SEAL_SECTION, type Exchange } from "../../core/seal.js";

const FUNCTION_NAMES = 1;
const NO_EXCHANGE: Exchange = { steps: [], answerOffset: 0, answerBytes: 0 };

const leb128 = (value: number): number[] => (value < 128 ? [value] : [(value & 127) | 128, ...leb128(value >> 7)]);
const sized = (bytes: number[]): number[] => [...leb128(bytes.length), ...bytes];
const text = (value: string): number[] => sized([...Buffer.from(value)]);
const customSection = (name: string, content: number[]): Uint8Array =>
  Uint8Array.from([0, ...sized([...text(name), ...content])]);

/** "assembly/monitor/optimal/space/Space#toPoint" is "Space_toPoint". A plain function keeps its file's name. */
function shortName(symbol: string): string {
  const [name, file = ""] = symbol
    .replace(/<[^>]*\/|\.ts\b/g, "<")
    .split("/")
    .reverse();
  const whole = /[#.]/.test(name) ? name : `${file} ${name}`;
  return (whole.match(/[A-Za-z0-9]+/g) ?? []).join("_");
}

/** `symbols` is wasm-opt's map, with a line "index:name" for each function. */
export function withNames(module: Uint8Array, symbols: string): Uint8Array {
  const taken = new Set<string>();
  const entries = [...symbols.matchAll(/^(\d+):(.*)$/gm)].map(([, index, symbol]) => {
    const name = shortName(symbol) + (taken.has(shortName(symbol)) ? `_${index}` : "");
    taken.add(name);
    return [...leb128(Number(index)), ...text(name)];
  });
  const names = [FUNCTION_NAMES, ...sized([...leb128(entries.length), ...entries.flat()])];
  return Buffer.concat([module, customSection("name", names)]);
}

export const instanceOf = (module: Uint8Array): WebAssembly.Instance =>
  new WebAssembly.Instance(new WebAssembly.Module(module as BufferSource));

/** The known answer is whatever the module gives now. Any module needs this before an engine will run it. */
export function sealed(module: Uint8Array, exchange = NO_EXCHANGE, version = VERSION): Uint8Array {
  const seal = encodeSeal(exchange, answerOf(instanceOf(module), exchange), version);
  return closeSeal(Buffer.concat([module, customSection(SEAL_SECTION, [...seal])]));
}
