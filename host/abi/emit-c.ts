import { DEFAULTS } from "./constants.js";
import { REQUEST, RESULT } from "./layout.js";
import { placeFields, sectionsOf, sizeOf, upperSnake } from "./schema.js";
import type { Abi, Enumeration, PlacedField, Struct } from "./schema.js";

const C_TYPES = { u8: "uint8_t", u16: "uint16_t", i16: "int16_t", u32: "uint32_t", f32: "float", f64: "double" };
const MONITOR_PREFIX = "araim";

const snake = (name: string): string => upperSnake(name).toLowerCase();
const macroName = ({ prefix }: Abi, name: string): string => `${prefix.toUpperCase()}_${name}`;

function typeName({ prefix, structs }: Abi, struct: Struct): string {
  return `${structs.includes(struct) ? prefix : MONITOR_PREFIX}_${snake(struct.name)}_t`;
}

function member(abi: Abi, { name, type, length, doc }: PlacedField): string {
  const capacity = length && (abi.constants.includes(length) ? macroName(abi, length.name) : length.value);
  const declared = typeof type === "string" ? C_TYPES[type] : typeName(abi, type);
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

function enumeration(abi: Abi, { name, doc, members }: Enumeration): string[] {
  const lines = Object.entries(members).map(
    ([key, text], code) =>
      `  ${macroName(abi, upperSnake(name))}_${upperSnake(key)} = ${code},${text && ` /* ${text} */`}`,
  );
  return ["", `/* ${doc} */`, "typedef enum {", ...lines, `} ${abi.prefix}_${snake(name)}_t;`];
}

function defines(abi: Abi): string[] {
  return abi.constants.map(
    ({ name, value, doc }) => `#define ${macroName(abi, name)} ${value < 0 ? `(${value})` : value} /* ${doc} */`,
  );
}

function types(abi: Abi): string[] {
  return [
    ...abi.enumerations.flatMap((each) => enumeration(abi, each)),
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

/** The monitor's structs. */
export function emitC(abi: Abi): string[] {
  return [
    "#ifndef ARAIM_ABI_H",
    "#define ARAIM_ABI_H",
    "",
    "#include <stdint.h>",
    "",
    ...defines(abi),
    "",
    ...Object.entries(DEFAULTS).map(([key, value]) => `#define ARAIM_DEFAULT_${upperSnake(key)} ${value}`),
    ...types(abi),
    "",
    "/* A block is its head, then counted arrays: {offset, bytes per entry, capacity, offset of the uint16_t count}. */",
    ...[REQUEST, RESULT].flatMap(sections),
    "",
    "#endif",
  ];
}

/** The front end's structs. */
export function emitReceiverC(abi: Abi): string[] {
  const guard = macroName(abi, "ABI_H");
  return [
    `#ifndef ${guard}`,
    `#define ${guard}`,
    "",
    '#include "araim_abi.h"',
    "",
    ...defines(abi),
    ...types(abi),
    "",
    "#endif",
  ];
}
