import { CONSTANTS, DEFAULT_BUDGET, DEFAULTS, ENUMERATIONS } from "./constants.js";
import { REQUEST, RESULT, STRUCTS } from "./layout.js";
import { borrowedStructs, capitalised, placeFields, sectionsOf, sizeOf, upperSnake } from "./schema.js";
import type { Abi, Constant, Enumeration, PlacedField, Struct } from "./schema.js";

const DATA_VIEW_TYPES = { u8: "Uint8", u16: "Uint16", i16: "Int16", u32: "Uint32", f32: "Float32", f64: "Float64" };

/** The enumerations whose descriptions are shown to users. */
const WORDED = ["Reason", "SatelliteState", "Smoothing", "Withheld", "BaseState"];

function accessors({ name, type, offset, stride, length, doc }: PlacedField): string[] {
  const at = `this.offset + ${offset}${length ? ` + index * ${stride}` : ""}`;
  const head = `/** ${doc} */\n${length ? `${name}(index: number)` : `get ${name}()`}`;
  if (typeof type !== "string") return [`${head}: ${type.name}View { return new ${type.name}View(this.data, ${at}); }`];
  const littleEndian = type === "u8" ? "" : ", true";
  const setter = length ? `set${capitalised(name)}(index: number, value: number): void` : `set ${name}(value: number)`;
  return [
    `${head}: number { return this.data.get${DATA_VIEW_TYPES[type]}(${at}${littleEndian}); }`,
    `${setter} { this.data.set${DATA_VIEW_TYPES[type]}(${at}, value${littleEndian}); }`,
  ];
}

function view(struct: Struct): string[] {
  return [
    `/** ${struct.doc} */`,
    `export class ${struct.name}View {`,
    "declare readonly data: DataView;",
    "declare readonly offset: number;",
    "constructor(data: DataView, offset: number) { this.data = data; this.offset = offset; }",
    ...placeFields(struct).flatMap(accessors),
    "}",
  ];
}

function enumeration({ name, doc, members }: Enumeration): string[] {
  const list = `${upperSnake(name)}_NAMES`;
  const texts = JSON.stringify(Object.values(members));
  return [
    `/** ${doc} A name's index is its code. */`,
    `export const ${list} = ${JSON.stringify(Object.keys(members))} as const;`,
    `export type ${name} = (typeof ${list})[number];`,
    ...(WORDED.includes(name) ? [`export const ${upperSnake(name)}_TEXTS = ${texts};`] : []),
  ];
}

function frozen(name: string, values: Record<string, number>): string {
  const entries = Object.entries(values).map(([key, value]) => `${key}: ${value}`);
  return `export const ${name} = Object.freeze({ ${entries.join(", ")} });`;
}

function constant({ name, value, doc }: Constant): string {
  return `/** ${doc} */\nexport const ${name} = ${value};`;
}

function layout(block: Struct): string {
  const places = JSON.stringify({ bytes: sizeOf(block), sections: sectionsOf(block) });
  return `export const ${upperSnake(block.name)}_LAYOUT = ${places};`;
}

/** The host's views of the monitor's blocks. */
export function emitTypeScript(): string[] {
  return [
    ...CONSTANTS.map(constant),
    frozen("DEFAULT_BUDGET", DEFAULT_BUDGET),
    frozen("DEFAULTS", DEFAULTS),
    ...ENUMERATIONS.flatMap(enumeration),
    ...[REQUEST, RESULT].map(layout),
    ...STRUCTS.flatMap(view),
  ];
}

/** The host's views of the front end's blocks. */
export function emitReceiverTypeScript(abi: Abi): string[] {
  const borrowed = borrowedStructs(abi).map((name) => `${name}View`);
  return [
    `import { ${borrowed.join(", ")} } from "../core/generated.js";`,
    ...abi.constants.map(constant),
    ...abi.enumerations.flatMap(enumeration),
    ...abi.structs.map(layout),
    ...abi.structs.flatMap(view),
  ];
}
