import { CONSTANTS, DEFAULT_BUDGET, DEFAULTS, ENUMERATIONS } from "./constants.js";
import { REQUEST, RESULT, STRUCTS } from "./layout.js";
import { placeFields, sectionsOf, sizeOf, upperSnake } from "./schema.js";
import type { Enumeration, PlacedField, Struct } from "./schema.js";

const C_TYPES = { u8: "uint8_t", u16: "uint16_t", i16: "int16_t", u32: "uint32_t", f64: "double" };

const snake = (name: string): string => upperSnake(name).toLowerCase();
const typeName = (name: string): string => `araim_${snake(name)}_t`;
const literal = (value: number): string => (value === Infinity ? "INFINITY" : String(value));

function member({ name, type, length, doc }: PlacedField): string {
  const capacity = length && (CONSTANTS.includes(length) ? `ARAIM_${length.name}` : length.value);
  const declared = typeof type === "string" ? C_TYPES[type] : typeName(type.name);
  return `  ${declared} ${snake(name)}${capacity ? `[${capacity}]` : ""}; /* ${doc} */`;
}

function declaration(struct: Struct): string[] {
  return [
    "",
    `/* ${struct.doc} */`,
    `typedef ${struct.union ? "union" : "struct"} {`,
    ...placeFields(struct).map(member),
    `} ${typeName(struct.name)};`,
    `typedef char araim_${snake(struct.name)}_size_check[sizeof(${typeName(struct.name)}) == ${sizeOf(struct)} ? 1 : -1];`,
  ];
}

function enumeration({ name, doc, members }: Enumeration): string[] {
  const lines = Object.entries(members).map(
    ([key, text], code) => `  ARAIM_${upperSnake(name)}_${upperSnake(key)} = ${code},${text && ` /* ${text} */`}`,
  );
  return ["", `/* ${doc} */`, "typedef enum {", ...lines, `} ${typeName(name)};`];
}

function sections(block: Struct): string[] {
  const all = sectionsOf(block);
  const rows = all.map(
    (section) => `{${section.offset}, ${section.stride}, ${section.capacity}, ${section.countOffset}}`,
  );
  const prefix = `#define ARAIM_${upperSnake(block.name)}`;
  return [`${prefix}_HEAD_BYTES ${all[0].offset}`, `${prefix}_SECTIONS {${rows.join(", ")}}`];
}

/** The firmware's structs. */
export function emitC(): string[] {
  const budget = Object.entries(DEFAULT_BUDGET).map(([key, value]) => `.${snake(key)} = ${literal(value)}`);
  return [
    "#ifndef ARAIM_ABI_H",
    "#define ARAIM_ABI_H",
    "",
    "#include <math.h>",
    "#include <stdint.h>",
    "",
    ...CONSTANTS.map(({ name, value, doc }) => `#define ARAIM_${name} ${value} /* ${doc} */`),
    "",
    `#define ARAIM_DEFAULT_BUDGET { \\\n  ${budget.join(", \\\n  ")} }`,
    ...Object.entries(DEFAULTS).map(([key, value]) => `#define ARAIM_DEFAULT_${upperSnake(key)} ${value}`),
    ...ENUMERATIONS.flatMap(enumeration),
    ...STRUCTS.flatMap(declaration),
    "",
    "/* A block is its head, then counted arrays: {offset, bytes per entry, capacity, offset of the uint16_t count}. */",
    ...[REQUEST, RESULT].flatMap(sections),
    "",
    "#endif",
  ];
}
