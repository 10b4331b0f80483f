/** The C headers: each module's structs, and what the library says of itself. */
import { SIGMAS_AT_1E_MINUS_7, SIGMAS_AT_95_PERCENT } from "../config/profiles.js";
import { DEFAULTS } from "./constants.js";
import { REQUEST, RESULT } from "./layout.js";
import { placeFields, SCALARS, sectionsOf, sizeOf, upperSnake } from "./schema.js";
import type { Abi, Enumeration, PlacedField, Struct } from "./schema.js";

const MONITOR_PREFIX = "araim";
/** The enumerations that have a function for their words. */
const WORDED = ["Status", "Reason", "Withheld", "SatelliteState"];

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

const snake = (name: string): string => upperSnake(name).toLowerCase();
const macroName = ({ prefix }: Abi, name: string): string => `${prefix.toUpperCase()}_${name}`;

function typeName({ prefix, structs }: Abi, struct: Struct): string {
  return `${structs.includes(struct) ? prefix : MONITOR_PREFIX}_${snake(struct.name)}_t`;
}

function member(abi: Abi, { name, type, length, doc }: PlacedField): string {
  const capacity = length && (abi.constants.includes(length) ? macroName(abi, length.name) : length.value);
  const declared = typeof type === "string" ? SCALARS[type].inC : typeName(abi, type);
  return `  ${declared} ${snake(name)}${capacity ? `[${capacity}]` : ""}; /* ${doc} */`;
}

function declaration(abi: Abi, struct: Struct): string[] {
  const name = typeName(abi, struct);
  return [
    "",
    `/* ${struct.doc} */`,
    `typedef ${struct.union ? "union" : "struct"} {`,
    ...placeFields(struct).map((field) => member(abi, field)),
    `} ${name};`,
    `typedef char ${abi.prefix}_${snake(struct.name)}_size_check[sizeof(${name}) == ${sizeOf(struct)} ? 1 : -1];`,
  ];
}

type Code = [name: string, text: string];

function codesOf(abi: Abi, { name, members }: Enumeration): Code[] {
  return Object.entries(members).map(([key, text]) => [macroName(abi, `${upperSnake(name)}_${upperSnake(key)}`), text]);
}

function enumeration(type: string, doc: string, codes: Code[]): string[] {
  const lines = codes.map(([name, text], code) => `  ${name} = ${code},${text && ` /* ${text} */`}`);
  return ["", `/* ${doc} */`, "typedef enum {", ...lines, `} ${type}_t;`];
}

export function emitC(abi: Abi): string[] {
  return [
    ...abi.constants.map(
      ({ name, value, doc }) => `#define ${macroName(abi, name)} ${value < 0 ? `(${value})` : value} /* ${doc} */`,
    ),
    ...abi.enumerations.flatMap((each) =>
      enumeration(`${abi.prefix}_${snake(each.name)}`, each.doc, codesOf(abi, each)),
    ),
    ...abi.structs.flatMap((struct) => declaration(abi, struct)),
  ];
}

function sections(block: Struct): string[] {
  const all = sectionsOf(block);
  const rows = all.map(
    (section) => `{${section.offset}, ${section.stride}, ${section.capacity}, ${section.countOffset}}`,
  );
  const prefix = `#define ARAIM_${upperSnake(block.name)}`;
  return [`${prefix}_HEAD_BYTES ${all[0].offset}`, `${prefix}_SECTIONS {${rows.join(", ")}}`];
}

export const MONITOR_MACROS = [
  "",
  ...Object.entries(DEFAULTS).map(([key, value]) => `#define ARAIM_DEFAULT_${upperSnake(key)} ${value}`),
  "",
  "/* A block is its head, then counted arrays: {offset, bytes per entry, capacity, offset of the uint16_t count}. */",
  ...[REQUEST, RESULT].flatMap(sections),
];

/** The tables name fields as TypeScript does. */
const withNamesOfC = (text: string): string => text.replace(/\b[a-z]+[A-Z]\w*/g, snake);

function textFunction(type: string, cases: Code[]): string[] {
  return [
    "",
    `static inline const char *${type}_text(int code) {`,
    "  switch (code) {",
    ...cases.map(([code, text]) => `    case ${code}: return ${JSON.stringify(withNamesOfC(text || "none"))};`),
    '    default: return "unknown";',
    "  }",
    "}",
  ];
}

export function emitCodesC(abis: Abi[], version: string): string[] {
  const failures = Object.entries(ERRORS).map(([key, text]): Code => [`ARAIM_ERROR_${upperSnake(key)}`, text]);
  const errors: Code[] = [["ARAIM_SUCCESS", "success"], ...failures];
  const worded = (abi: Abi): Enumeration[] => abi.enumerations.filter(({ name }) => WORDED.includes(name));
  return [
    `#define ARAIM_VERSION "${version}"`,
    `#define ARAIM_HEADER_OF_VERSION_${version.replace(/\W/g, "_")}`,
    "/* A name that only a library of this version has. */",
    `#define ARAIM_VERSIONED(name) name##_of_version_${version.replace(/\W/g, "_")}`,
    "",
    "/* The multiples of the vertical accuracy sigma that a profile's last two limits apply to. */",
    `#define ARAIM_SIGMAS_AT_95_PERCENT ((double)${SIGMAS_AT_95_PERCENT}L)`,
    `#define ARAIM_SIGMAS_AT_1E_MINUS_7 ((double)${SIGMAS_AT_1E_MINUS_7}L)`,
    ...enumeration("araim_error", "Whether a call worked. The verdict on an epoch is the result's status.", errors),
    "",
    "/* Words for each code. A program holds only those of the functions that it calls. */",
    ...textFunction("araim_error", errors),
    ...abis.flatMap((abi) =>
      worded(abi).flatMap((each) => textFunction(`${abi.prefix}_${snake(each.name)}`, codesOf(abi, each))),
    ),
  ];
}
