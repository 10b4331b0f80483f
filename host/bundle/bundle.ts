/** Many files to work on, two to drop into a build: araim.c and araim.h. */
import { existsSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { VERSION } from "../core/generated.js";
import { translate } from "./translate.js";

const INCLUDE_FOLDERS = ["include", "src", "ports", "ports/wasm2c"];
const NOTICE = "/* Generated from araim's firmware/ and its WebAssembly modules by `make dist`. Do not edit. */\n";

const HEADER_CHECK = `#ifndef ARAIM_HEADER_OF_VERSION_${VERSION.replace(/\W/g, "_")}
#error "This araim.c is of version ${VERSION}, and its araim.h is not."
#endif
`;

export interface Modules {
  monitor: Uint8Array;
  /** Without it, the bundle builds only without ARAIM_WITH_RECEIVER. */
  receiver?: Uint8Array;
}

/**
 * Puts each `#include "file"` in place where it is first met, even under an `#if`: a header that is also needed without
 * that condition must come before it. Those that `read` does not know stay as they are.
 */
function amalgamated(first: string, read: (name: string) => string | undefined): string {
  const seen = new Set<string>();
  const expand = (line: string, name: string): string => {
    if (seen.has(name)) return "";
    const text = read(name);
    if (text === undefined) return line;
    seen.add(name);
    return text.replace(/^#include "(.+)"\n/gm, expand);
  };
  return NOTICE + expand("", first);
}

/** The text of both files, by name. `firmware` is the folder of the sources. */
export function bundleOf(firmware: string, modules: Modules): Record<string, string> {
  const source = (name: string): string | undefined => {
    const path = INCLUDE_FOLDERS.map((folder) => join(firmware, folder, name)).find(existsSync);
    return path && readFileSync(path, "utf8");
  };
  const implementation = (name: string): string | undefined => {
    if (name === "araim.h") return undefined;
    const module = Object.entries(modules).find(([key]) => name === `${key}.translated.c`);
    return module?.[1] ? translate(...module) : source(name);
  };
  const library = amalgamated("bundle.c", implementation).replace('#include "araim.h"\n', `$&${HEADER_CHECK}`);
  return { "araim.h": amalgamated("araim.h", source), "araim.c": library };
}
