/** What the C library says of itself: its version, its errors, and words for every code. */
import { readFileSync } from "node:fs";
import { SIGMAS_AT_1E_MINUS_7, SIGMAS_AT_95_PERCENT } from "../config/profiles.js";
import { packageFile } from "../package/files.js";
import { upperSnake, type Abi, type Enumeration } from "./schema.js";

export const VERSION: string = JSON.parse(readFileSync(packageFile("package.json"), "utf8")).version;

const ERRORS: Record<string, string> = {
  notInitialised: "araim_init, or araim_receiver_start, has not succeeded",
  abi: "the header, the library and the module are not of one version",
  runtime: "the runtime has no module, or could not load it; most likely it lacks memory",
  arithmetic: "arithmetic is not IEEE 754's: it is fused, flushed to zero or wrongly rounded",
  trap: "the module trapped; this epoch is unavailable, and the next starts afresh",
  busy: "another task was using the monitor, so this epoch was not solved",
  refused: "the front end cannot use these settings, or this record",
  selfTest: "a module is damaged, or gave a wrong answer to its known request",
};

const TOLD = ["Status", "Reason", "Withheld", "SatelliteState"];

/** The tables name fields as TypeScript does. */
const withNamesOfC = (text: string): string =>
  text.replace(/\b[a-z]+[A-Z]\w*/g, (name) => upperSnake(name).toLowerCase());

function textFunction(type: string, cases: [code: string, text: string][]): string[] {
  return [
    "",
    `static inline const char *${type}_text(int code) {`,
    "  switch (code) {",
    ...cases.map(([code, text]) => `    case ${code}: return ${JSON.stringify(withNamesOfC(text))};`),
    '    default: return "unknown";',
    "  }",
    "}",
  ];
}

function textsOf(prefix: string, { name, members }: Enumeration): string[] {
  const type = `${prefix}_${upperSnake(name).toLowerCase()}`;
  const cases = Object.entries(members).map(([key, text]): [string, string] => [
    `${type.toUpperCase()}_${upperSnake(key)}`,
    text || key,
  ]);
  return textFunction(type, cases);
}

export function emitLibraryC(abis: Abi[]): string[] {
  const errors = Object.entries(ERRORS).map(([key, text]): [string, string] => [
    `ARAIM_ERROR_${upperSnake(key)}`,
    text,
  ]);
  return [
    "#ifndef ARAIM_CODES_H",
    "#define ARAIM_CODES_H",
    "",
    '#include "araim_receiver_abi.h"',
    "",
    `#define ARAIM_VERSION "${VERSION}"`,
    `#define ARAIM_HEADER_OF_VERSION_${VERSION.replace(/\W/g, "_")}`,
    "/* A name that only a library of this version has. */",
    `#define ARAIM_VERSIONED(name) name##_of_version_${VERSION.replace(/\W/g, "_")}`,
    "",
    "/* The multiples of the vertical accuracy sigma that a profile's last two limits apply to. */",
    `#define ARAIM_SIGMAS_AT_95_PERCENT ((double)${SIGMAS_AT_95_PERCENT}L)`,
    `#define ARAIM_SIGMAS_AT_1E_MINUS_7 ((double)${SIGMAS_AT_1E_MINUS_7}L)`,
    "",
    "/* Whether a call worked. The verdict on an epoch is the result's status. */",
    "typedef enum {",
    "  ARAIM_SUCCESS = 0,",
    ...errors.map(([name, text], index) => `  ${name} = ${index + 1}, /* ${text} */`),
    "} araim_error_t;",
    "",
    "/* Words for each code. A program holds only those of the functions that it calls. */",
    ...textFunction("araim_error", [["ARAIM_SUCCESS", "success"], ...errors]).slice(1),
    ...abis.flatMap(({ prefix, enumerations }) =>
      enumerations.filter(({ name }) => TOLD.includes(name)).flatMap((each) => textsOf(prefix, each)),
    ),
    "",
    "#endif",
  ];
}
