import { borrowedStructs, capitalised, placeFields, sectionsOf, sizeOf, upperSnake } from "./schema.js";
import type { Abi, PlacedField, Struct, Table } from "./schema.js";

const MONITOR_VIEWS = "../../monitor/abi/generated";
const TINY_TABLE_BYTES = 8;
const ALLOW_NAMESPACE = "// eslint-disable-line @typescript-eslint/no-namespace";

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

/** A module's page is a board's RAM, and its code is in flash. So a table is written as code, unless it is tiny or hot. */
function table(given: Table): string {
  const { name, type, doc, values, isHot } = given;
  const [space, column] = name.split(".");
  if (column) return `export namespace ${space} { ${ALLOW_NAMESPACE}\n${table({ ...given, name: column })}\n}`;
  const literal = (value: number): string => (type === "f64" ? value.toExponential() : `${value}`);
  const head = `export function ${name}(index: i32): ${type === "f64" ? type : "i32"}`;
  if (isHot || values.length * sizeOf(type) <= TINY_TABLE_BYTES) {
    const data = `const ${upperSnake(name)} = memory.data<${type}>([${values.map(literal).join(", ")}]);`;
    return `${data}\n/** ${doc} */\n@inline ${head} { return load<${type}>(${upperSnake(name)} + index * sizeof<${type}>()); }`;
  }
  const casesOf = (value: number): string[] =>
    values.flatMap((each, index) => (each === value ? `case ${index}:` : []));
  const [commonest, ...others] = [...new Set(values)].sort((a, b) => casesOf(b).length - casesOf(a).length);
  const cases = others.map((value) => `${casesOf(value).join(" ")} return ${literal(value)};`);
  return `/** ${doc} */\n${head} { switch (index) { ${cases.join(" ")} } return ${literal(commonest)}; }`;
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
  return [
    ...borrowedStructs(abi).map((name) => `import { ${name} } from "${MONITOR_VIEWS}";`),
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
