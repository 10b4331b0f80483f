/** A module as C, for firmware/ports/wasm2c/translated.c: wasm2c's functions, around one static instance. */
import { execFileSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { checkDigest, closeSeal, sealBytesOf } from "../core/seal.js";
import { sha256 } from "../package/hash.js";
import { withProductsMarked } from "./products.js";
import { initialValue, rewritten } from "./statements.js";

const PAGE_BYTES = 65536;
const CALL = /^ +(\w+ = )?w2c_\w+\(.*\);$/;
const ROW_OF_BYTES = /(\d+,){1,32}/g;

/** Its header, and then its source. */
function runWasm2c(name: string, path: string): string {
  const tool = createRequire(import.meta.url).resolve("wabt/bin/wasm2c");
  // The tool is WebAssembly too, and V8's optimising compiler would spend four times as long on it as it runs.
  const args = ["--liftoff-only", tool, path, `--module-name=${name}`];
  return execFileSync(process.execPath, args, { encoding: "utf8", maxBuffer: Infinity });
}

/** A module that exports `memoryBytes` uses only that much of its page. */
export function usedBytes(module: Uint8Array): number {
  const { exports } = new WebAssembly.Instance(new WebAssembly.Module(module as BufferSource));
  return typeof exports.memoryBytes === "function" ? exports.memoryBytes() : PAGE_BYTES;
}

const matches = (text: string, pattern: RegExp): string[][] => [...text.matchAll(pattern)];

function instance(name: string, source: string, bytes: number): string[] {
  const globals = matches(source, /^ {2}([uf]\d\d) w2c_(\w+);$/gm).map(([, type, global]) => `  ${type} ${global};`);
  return [
    "static struct {",
    `  u8 page[PAGE_BYTES_FOR(${bytes}u + ${name.toUpperCase()}_SPARE_BYTES)] __attribute__((aligned(8)));`,
    ...globals,
    `} ${name}_instance ${name.toUpperCase()}_PLACE;`,
    `#define INSTANCE ${name}_instance`,
    `#define EXIT ${name}_exit`,
    `#define TRAP_FUNCTION ${name}_trap`,
    "DEFINE_EXIT()",
  ];
}

function functions(source: string): string[] {
  const prototypes = matches(source, /^static \w+ w2c_\w+\(.*\);$/gm).map(([line]) => line);
  const bodies = source.slice(source.search(/^wasm_rt_func_type_t wasm2c_.*\{$/m));
  const definitions = matches(bodies, /^\w+ w2c_\w+\(.*\{\n[^]*?^\}$/gm).flatMap(([text]) => {
    const lines = `static ${text}`.split("\n").filter((line) => !/FUNC_(PRO|EPI)LOGUE/.test(line));
    const marked = withProductsMarked(lines.map(rewritten)).map((line) => line.replace(CALL, "$& AFTER_CALL();"));
    return ["", ...marked.toSpliced(-1, 0, `  TRAPS_LEAVE_WITH(${text.startsWith("void") ? "" : "0"});`)];
  });
  return [...prototypes.map(rewritten), ...definitions];
}

/** The module's data stays bytes, so it is sealed as the module was, and the library checks it as it would the module. */
function reset(name: string, module: Uint8Array, source: string): string[] {
  const globals = matches(source, /^ {2}instance->w2c_(\w+) = (?!var_)(.*);$/gm).map(([, global, literal]) => {
    const [, type] = new RegExp(`(\\w+) w2c_${global};`).exec(source) ?? [];
    return `  INSTANCE.${global} = ${initialValue(type, literal)};`;
  });
  const data: number[] = [];
  const copies = matches(source, /LOAD_DATA\(instance->w2c_memory, (\d+u), (\w+), (\d+)\)/g).map(
    ([, offset, segment, count]) => {
      const [, listed] = new RegExp(`${segment}\\[] = {([^}]*)`).exec(source) ?? [];
      const copy = `  memcpy(INSTANCE.page + ${offset}, ${name}_file + ${data.length}, ${count});`;
      data.push(...matches(listed, /0x\w\w/g).map(([byte]) => Number(byte)));
      return copy;
    },
  );
  const file = closeSeal(Uint8Array.from([...data, ...sealBytesOf(module)]), Buffer.from(sha256(module), "hex"));
  return [
    `static const u8 ${name}_file[] = {`,
    ...matches(`${file.join(",")},`, ROW_OF_BYTES).map(([row]) => `  ${row}`),
    "};",
    `static void ${name}_reset(void) {`,
    ...globals,
    ...copies,
    "}",
  ];
}

/** Only those that take at most one i32, which is all that araim_port_call carries. */
function exportTable(name: string, source: string): string[] {
  const wrapper =
    /^\/\* export: '(\w+)' \*\/\n(u32|void) \w+\(\w+\* instance(, u32 \w+)?\) \{[^}]*? (w2c_\w+)\(instance/gm;
  const found = matches(source, wrapper);
  const callers = found.map(([, exported, result, parameter, target]) => {
    const call = `${result === "void" ? "" : "*value = "}${target}(${parameter ? "*value" : ""});`;
    return `static void ${name}_call_${exported}(uint32_t *value) { ${call} }`;
  });
  const rows = found.map(([, exported]) => `  {"${exported}", ${name}_call_${exported}},`);
  return [...callers, `static const araim_export_t ${name}_exports[] = {`, ...rows, "  {NULL, NULL},", "};"];
}

/** `name` is "monitor" or "receiver". The same module always gives the same text. */
export function translate(name: string, path: string): string {
  const module = readFileSync(path);
  checkDigest(`the ${name}`, module);
  const source = runWasm2c(name, path);
  return [
    `/* The ${name}, translated from the WebAssembly module with SHA-256 ${sha256(module)}. */`,
    ...instance(name, source, usedBytes(module)),
    ...functions(source),
    ...reset(name, module, source),
    ...exportTable(name, source),
    `static const translation_t ${name}_translation = {{${name}_file, sizeof ${name}_file},`,
    `  {INSTANCE.page, sizeof INSTANCE.page}, ${name}_reset, ${name}_exports, &EXIT};`,
    "#undef INSTANCE",
    "#undef EXIT",
    "#undef TRAP_FUNCTION",
    "",
  ].join("\n");
}
