import { borrowedStructs, capitalised, placeFields, SCALARS, sectionsOf, sizeOf, upperSnake } from "./schema.js";
import type { Abi, Enumeration, PlacedField, Struct } from "./schema.js";

/** The enumerations whose descriptions are shown to users. */
const WORDED = ["Reason", "SatelliteState", "Smoothing", "Withheld", "BaseState"];

function accessors({ name, type, offset, stride, length, doc }: PlacedField): string[] {
  const at = `this.offset + ${offset}${length ? ` + index * ${stride}` : ""}`;
  const head = `/** ${doc} */\n${length ? `${name}(index: number)` : `get ${name}()`}`;
  if (typeof type !== "string") return [`${head}: ${type.name}View { return new ${type.name}View(this.data, ${at}); }`];
  const littleEndian = type === "u8" ? "" : ", true";
  const setter = length ? `set${capitalised(name)}(index: number, value: number): void` : `set ${name}(value: number)`;
  return [
    `${head}: number { return this.data.get${SCALARS[type].inDataView}(${at}${littleEndian}); }`,
    `${setter} { this.data.set${SCALARS[type].inDataView}(${at}, value${littleEndian}); }`,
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

export function frozen(name: string, values: Record<string, number>): string {
  const entries = Object.entries(values).map(([key, value]) => `${key}: ${value}`);
  return `export const ${name} = Object.freeze({ ${entries.join(", ")} });`;
}

function layout(block: Struct): string {
  const places = JSON.stringify({ bytes: sizeOf(block), sections: sectionsOf(block) });
  return `export const ${upperSnake(block.name)}_LAYOUT = ${places};`;
}

/** The host's views of a module's blocks. */
export function emitTypeScript(abi: Abi): string[] {
  return [
    ...borrowedStructs(abi).map((name) => `import { ${name}View } from "../core/generated.js";`),
    ...abi.constants.map(({ name, value, doc }) => `/** ${doc} */\nexport const ${name} = ${value};`),
    ...abi.enumerations.flatMap(enumeration),
    ...abi.structs.map(layout),
    ...abi.structs.flatMap(view),
  ];
}
