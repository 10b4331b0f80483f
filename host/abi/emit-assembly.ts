import { CONSTANTS, ENUMERATIONS } from "./constants.js";
import { STRUCTS } from "./layout.js";
import { capitalised, placeFields, sizeOf, upperSnake, type PlacedField } from "./schema.js";

function accessors({ name, type, offset, stride, length }: PlacedField): string[] {
  const index = length ? "index: i32" : "";
  const base = `changetype<usize>(this)${length ? ` + index * ${stride}` : ""}`;
  const head = length ? `${name}(${index})` : `get ${name}()`;
  if (typeof type !== "string") {
    return [`@inline ${head}: ${type.name} { return changetype<${type.name}>(${base} + ${offset}); }`];
  }
  const value = type === "f64" || type === "u32" ? type : "i32";
  const setter = length ? `set${capitalised(name)}(${index}, value: ${value}): void` : `set ${name}(value: ${value})`;
  return [
    `@inline ${head}: ${value} { return load<${type}>(${base}, ${offset}); }`,
    `@inline ${setter} { store<${type}>(${base}, value, ${offset}); }`,
  ];
}

/** The core's views of the blocks. */
export function emitAssembly(): string[] {
  return [
    ...CONSTANTS.map(({ name, value, doc }) => `/** ${doc} */\nexport const ${name}: i32 = ${value};`),
    ...ENUMERATIONS.map(
      ({ name, members }) => `export const enum ${name} { ${Object.keys(members).map(capitalised).join(", ")} }`,
    ),
    ...STRUCTS.flatMap((struct) => [
      `export const ${upperSnake(struct.name)}_BYTES: i32 = ${sizeOf(struct)};`,
      `@unmanaged export class ${struct.name} {`,
      ...placeFields(struct).flatMap(accessors),
      "}",
    ]),
  ];
}
