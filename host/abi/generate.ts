import { CONSTANTS, ENUMERATIONS } from "./constants.js";
import { emitAssembly } from "./emit-assembly.js";
import { emitC, emitReceiverC } from "./emit-c.js";
import { emitLibraryC, VERSION } from "./emit-library.js";
import { emitPresetsC } from "./emit-presets.js";
import { emitReceiverTypeScript, emitTypeScript } from "./emit-typescript.js";
import { STRUCTS } from "./layout.js";
import { RECEIVER_ABI } from "./receiver/abi.js";
import { emitGeoid } from "./receiver/geoid.js";
import type { Abi } from "./schema.js";

const MONITOR_ABI: Abi = { prefix: "araim", constants: CONSTANTS, enumerations: ENUMERATIONS, structs: STRUCTS };
const NOTICE = "/* Generated from host/abi/ by `make abi`. Do not edit. */";

/** The text of each generated file, by its path from the project's root. */
export function generatedFiles(): Record<string, string> {
  const text = (lines: string[]): string => [NOTICE, ...lines, ""].join("\n");
  return {
    "assembly/monitor/abi/generated.ts": text(emitAssembly(MONITOR_ABI)),
    "host/core/generated.ts": text([...emitTypeScript(), `export const VERSION = "${VERSION}";`]),
    "firmware/include/araim_abi.h": text(emitC(MONITOR_ABI)),
    "assembly/receiver/abi/generated.ts": text(emitAssembly(RECEIVER_ABI)),
    "assembly/receiver/output/geoid/generated.ts": text(emitGeoid()),
    "host/receiver/generated.ts": text(emitReceiverTypeScript(RECEIVER_ABI)),
    "firmware/include/araim_receiver_abi.h": text(emitReceiverC(RECEIVER_ABI)),
    "firmware/include/araim_presets.h": text(emitPresetsC()),
    "firmware/include/araim_codes.h": text(emitLibraryC([MONITOR_ABI, RECEIVER_ABI])),
  };
}
