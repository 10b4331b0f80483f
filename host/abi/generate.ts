import { packageVersion } from "../package/files.js";
import { CONSTANTS, DEFAULT_BUDGET, DEFAULTS, ENUMERATIONS } from "./constants.js";
import { emitAssembly } from "./emit-assembly.js";
import { emitC, emitCodesC, MONITOR_MACROS } from "./emit-c.js";
import { emitPresetsC } from "./emit-presets.js";
import { emitTypeScript, frozen } from "./emit-typescript.js";
import { PLAIN_EPOCH, REQUEST, RESULT } from "./layout.js";
import { RECEIVER_ABI } from "./receiver/abi.js";
import { emitGeoid } from "./receiver/geoid.js";
import { withContents, type Abi } from "./schema.js";

const MONITOR_ABI: Abi = {
  prefix: "araim",
  constants: CONSTANTS,
  enumerations: ENUMERATIONS,
  structs: withContents([REQUEST, RESULT]),
};
const WITH_SERVER: Abi = { ...MONITOR_ABI, structs: withContents([REQUEST, RESULT, PLAIN_EPOCH]) };
const NOTICE = "/* Generated from host/abi/ by `make abi`. Do not edit. */";

const text = (lines: string[]): string => [NOTICE, ...lines, ""].join("\n");

function header(name: string, includes: string[], lines: string[]): Record<string, string> {
  const guard = `${name.toUpperCase()}_H`;
  const head = [`#ifndef ${guard}`, `#define ${guard}`, "", ...includes.flatMap((file) => [`#include ${file}`, ""])];
  return { [`firmware/include/${name}.h`]: text([...head, ...lines, "", "#endif"]) };
}

/** The text of each generated file, by its path from the project's root. */
export function generatedFiles(): Record<string, string> {
  const version = packageVersion();
  const defaults = [frozen("DEFAULT_BUDGET", DEFAULT_BUDGET), frozen("DEFAULTS", DEFAULTS)];
  return {
    "assembly/monitor/abi/generated.ts": text(emitAssembly(MONITOR_ABI)),
    "assembly/receiver/abi/generated.ts": text(emitAssembly(RECEIVER_ABI)),
    "assembly/receiver/output/geoid/generated.ts": text(emitGeoid()),
    "host/core/generated.ts": text([
      ...emitTypeScript(MONITOR_ABI),
      ...defaults,
      `export const VERSION = "${version}";`,
    ]),
    "host/receiver/generated.ts": text(emitTypeScript(RECEIVER_ABI)),
    ...header("araim_abi", ["<stdint.h>"], [...emitC(WITH_SERVER), ...MONITOR_MACROS]),
    ...header("araim_receiver_abi", ['"araim_abi.h"'], emitC(RECEIVER_ABI)),
    ...header("araim_presets", [], emitPresetsC()),
    ...header("araim_codes", ['"araim_receiver_abi.h"'], emitCodesC([MONITOR_ABI, RECEIVER_ABI], version)),
  };
}
