import { emitAssembly } from "./emit-assembly.js";
import { emitC } from "./emit-c.js";
import { emitTypeScript } from "./emit-typescript.js";

const NOTICE = "/* Generated from host/abi/ by `make abi`. Do not edit. */";

/** The text of each generated file, by its path from the project's root. */
export function generatedFiles(): Record<string, string> {
  const text = (lines: string[]): string => [NOTICE, ...lines, ""].join("\n");
  return {
    "assembly/monitor/abi/generated.ts": text(emitAssembly()),
    "host/core/generated.ts": text(emitTypeScript()),
    "firmware/include/araim_abi.h": text(emitC()),
  };
}
