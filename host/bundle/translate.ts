/** A module as C, for firmware/ports/wasm2c/port.c: wasm2c's functions, around one static instance. */
import { execFileSync } from "node:child_process";
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { createRequire } from "node:module";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { sha256 } from "../package/hash.js";
import { withProductsMarked } from "./products.js";
import { initialValue, rewritten } from "./statements.js";

const PAGE_BYTES = 65536;

function runWasm2c(name: string, module: Uint8Array): { source: string; header: string } {
  const folder = mkdtempSync(join(tmpdir(), "araim-"));
  try {
    writeFileSync(join(folder, "module.wasm"), module);
    const tool = createRequire(import.meta.url).resolve("wabt/bin/wasm2c");
    // The tool is WebAssembly too, and V8's optimising compiler would spend four times as long on it as it runs.
    const args = ["--liftoff-only", tool, "module.wasm", `--module-name=${name}`, "--output=module.c"];
    execFileSync(process.execPath, args, { cwd: folder });
    const [source, header] = ["module.c", "module.h"].map((file) => readFileSync(join(folder, file), "utf8"));
    return { source, header };
  } finally {
    rmSync(folder, { recursive: true, force: true });
  }
}

/** A module that exports `memoryBytes` uses only that much of its page. */
export function usedBytes(module: Uint8Array): number {
  const { exports } = new WebAssembly.Instance(new WebAssembly.Module(module as BufferSource));
  return typeof exports.memoryBytes === "function" ? exports.memoryBytes() : PAGE_BYTES;
}

const matches = (text: string, pattern: RegExp): string[][] => [...text.matchAll(pattern)];

function instance(name: string, header: string, bytes: number): string[] {
  const globals = matches(header, /^ {2}([uf]\d\d) w2c_(\w+);$/gm).map(([, type, global]) => `  ${type} ${global};`);
  return [
    "static struct {",
    `  u8 page[PAGE_BYTES_FOR(${bytes}u + ${name.toUpperCase()}_SPARE_BYTES)] __attribute__((aligned(8)));`,
    ...globals,
    `} ${name}_instance;`,
    `static jmp_buf ${name}_trap_exit;`,
    `__attribute__((noreturn, noinline, cold, unused)) static void ${name}_trap(void) { longjmp(${name}_trap_exit, 1); }`,
    `#define INSTANCE ${name}_instance`,
    `#define TRAP ${name}_trap`,
  ];
}

function functions(source: string): string[] {
  const prototypes = matches(source, /^static \w+ w2c_\w+\(.*\);$/gm).map(([line]) => line);
  const bodies = source.slice(source.search(/^wasm_rt_func_type_t wasm2c_/m));
  const definitions = matches(bodies, /^\w+ w2c_\w+\(.*\{\n[^]*?^\}$/gm).flatMap(([text]) => {
    const lines = `static ${text}`.split("\n").filter((line) => !/FUNC_(PRO|EPI)LOGUE/.test(line));
    return ["", ...withProductsMarked(lines.map(rewritten))];
  });
  return [...prototypes.map(rewritten), ...definitions];
}

function reset(name: string, source: string, header: string): string[] {
  const globals = matches(source, /^ {2}instance->w2c_(\w+) = (?!var_)(.*);$/gm).map(([, global, literal]) => {
    const [, type] = new RegExp(`(\\w+) w2c_${global};`).exec(header) ?? [];
    return `  INSTANCE.${global} = ${initialValue(type, literal)};`;
  });
  const segments = matches(source, /LOAD_DATA\(instance->w2c_memory, (\d+u), (\w+), \d+\)/g);
  return [
    ...matches(source, /^static const u8 data_segment_[^]*?^\};$/gm).map(([text]) => text),
    `static void ${name}_reset(void) {`,
    ...globals,
    ...segments.map(([, offset, data]) => `  memcpy(INSTANCE.page + ${offset}, ${data}, sizeof ${data});`),
    "}",
  ];
}

/** Only those on i32 values, which is all that araim_port_call carries. */
function exportTable(name: string, source: string): string[] {
  const wrapper =
    /^\/\* export: '(\w+)' \*\/\n(u32|void) \w+\(\w+\* instance((?:, u32 \w+)*)\) \{[^}]*? (w2c_\w+)\(instance/gm;
  const found = matches(source, wrapper);
  const callers = found.map(([, exported, result, parameters, target]) => {
    const values = matches(parameters, /,/g).map((_, index) => `values[${index}]`);
    const call = `${result === "void" ? "" : "values[0] = "}${target}(${values.join(", ")});`;
    return `static void ${name}_call_${exported}(uint32_t *values) { ${call} }`;
  });
  const rows = found.map(([, exported]) => `  {"${exported}", ${name}_call_${exported}},`);
  return [...callers, `static const araim_export_t ${name}_exports[] = {`, ...rows, "  {NULL, NULL},", "};"];
}

/** `name` is "monitor" or "receiver". The same module always gives the same text. */
export function translate(name: string, module: Uint8Array): string {
  const { source, header } = runWasm2c(name, module);
  return [
    `/* The ${name}, translated from the WebAssembly module with SHA-256 ${sha256(module)}. */`,
    ...instance(name, header, usedBytes(module)),
    ...functions(source),
    ...reset(name, source, header),
    ...exportTable(name, source),
    `araim_module_t *araim_port_${name}(void) {`,
    "  static araim_module_t module = {",
    `    {INSTANCE.page, sizeof INSTANCE.page}, ${name}_reset, ${name}_exports, &${name}_trap_exit};`,
    "  return &module;",
    "}",
    "#undef INSTANCE",
    "#undef TRAP",
    "",
  ].join("\n");
}
