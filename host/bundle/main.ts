/**
 * Many files to work on, two to drop into a build: araim.c and araim.h. The arguments are the firmware's folder, the
 * output's, and the modules' files. Without the front end's, the bundle builds only without ARAIM_WITH_RECEIVER.
 */
import { existsSync, mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { VERSION } from "../core/generated.js";
import { translate } from "./translate.js";

const INCLUDE_FOLDERS = ["include", "src", "ports", "ports/wasm2c"];
const NOTICE = "/* Generated from araim's firmware/ and its WebAssembly modules by `make dist`. Do not edit. */\n";

const CHECKED_HEADER = `#include "araim.h"
#ifndef ARAIM_HEADER_OF_VERSION_${VERSION.replace(/\W/g, "_")}
#error "This araim.c is of version ${VERSION}, and its araim.h is not."
#endif
`;

const [firmware, output, monitor, receiver] = process.argv.slice(2);

function textOf(name: string): string | undefined {
  if (name === "monitor.translated.c") return translate("monitor", monitor);
  if (name === "receiver.translated.c") return receiver && translate("receiver", receiver);
  const path = INCLUDE_FOLDERS.map((folder) => join(firmware, folder, name)).find(existsSync);
  return path && readFileSync(path, "utf8");
}

/**
 * Puts each `#include "file"` in place where it is first met, even under an `#if`: a header that is also needed without
 * that condition must come before it. araim.h, and any that has no text, stay files of their own.
 */
function amalgamated(text = "", seen = new Set<string>()): string {
  return text.replace(/^#include "(.+)"\n/gm, (line, name: string) => {
    if (name === "araim.h") return CHECKED_HEADER;
    return seen.has(name) ? "" : amalgamated(textOf(name), seen.add(name)) || line;
  });
}

try {
  const library = amalgamated(textOf("bundle.c"));
  mkdirSync(output, { recursive: true });
  writeFileSync(join(output, "araim.h"), NOTICE + amalgamated(textOf("araim.h")));
  writeFileSync(join(output, "araim.c"), NOTICE + library);
} catch (error) {
  console.error((error as Error).message);
  process.exitCode = 1;
}
