import { borrowedStructs, capitalised, placeFields, sectionsOf, sizeOf, upperSnake } from "./schema.js";
import type { Abi, PlacedField, Struct, Table } from "./schema.js";

const MONITOR_VIEWS = "../../monitor/abi/generated";

function accessors({ name, type, offset, stride, length }: PlacedField): string[] {
  const index = length ? "index: i32" : "";
  const base = `changetype<usize>(this)${length ? ` + index * ${stride}` : ""}`;
  const head = length ? `${name}(${index})` : `get ${name}()`;
  if (typeof type !== "string") {
    return [`@inline ${head}: ${type.name} { return changetype<${type.name}>(${base} + ${offset}); }`];
  }
  const value = type === "f64" || type === "f32" || type === "u32" ? type : "i32";
  const setter = length ? `set${capitalised(name)}(${index}, value: ${value}): void` : `set ${name}(value: ${value})`;
  return [
    `@inline ${head}: ${value} { return load<${type}>(${base}, ${offset}); }`,
    `@inline ${setter} { store<${type}>(${base}, value, ${offset}); }`,
  ];
}

/** A table of numbers that recur is kept as a byte for each entry, and each number once. */
function table({ name, type, doc, values }: Table): string {
  const data = upperSnake(name);
  const distinct = [...new Set(values)];
  const isIndexed = type === "f64" && distinct.length <= values.length / 2;
  const kept = (isIndexed ? distinct : values).map((value) => (type === "f64" ? value.toExponential() : value));
  const place = isIndexed ? `<usize>load<u8>(${data}_PLACES + index)` : "index";
  const load = `load<${type}>(${data} + ${place} * sizeof<${type}>())`;
  const places = values.map((value) => distinct.indexOf(value));
  return [
    `const ${data} = memory.data<${type}>([${kept.join(", ")}]);`,
    ...(isIndexed ? [`const ${data}_PLACES = memory.data<u8>([${places.join(", ")}]);`] : []),
    `/** ${doc} */`,
    `@inline export function ${name}(index: i32): ${type === "f64" ? type : "i32"} { return ${load}; }`,
  ].join("\n");
}

function view(struct: Struct): string[] {
  const name = upperSnake(struct.name);
  const [section, other] = sectionsOf(struct);
  return [
    `export const ${name}_BYTES: i32 = ${sizeOf(struct)};`,
    ...(section && !other ? [`export const ${name}_HEAD_BYTES: i32 = ${section.offset};`] : []),
    `@unmanaged export class ${struct.name} {`,
    ...placeFields(struct).flatMap(accessors),
    "}",
  ];
}

/** A module's views of its blocks. */
export function emitAssembly(abi: Abi): string[] {
  const borrowed = borrowedStructs(abi);
  return [
    ...(borrowed.length > 0 ? [`import { ${borrowed.join(", ")} } from "${MONITOR_VIEWS}";`] : []),
    ...[...abi.constants, ...(abi.inner?.constants ?? [])].map(
      ({ name, value, doc }) => `/** ${doc} */\nexport const ${name}: i32 = ${value};`,
    ),
    ...abi.enumerations.map(
      ({ name, members }) => `export const enum ${name} { ${Object.keys(members).map(capitalised).join(", ")} }`,
    ),
    ...abi.structs.flatMap(view),
    ...(abi.inner?.tables ?? []).map(table),
  ];
}
