/** The vocabulary of `layout.ts`, and the arithmetic that gives each field its offset. */

export const SCALARS = {
  u8: { bytes: 1, inC: "uint8_t", inDataView: "Uint8" },
  u16: { bytes: 2, inC: "uint16_t", inDataView: "Uint16" },
  i16: { bytes: 2, inC: "int16_t", inDataView: "Int16" },
  u32: { bytes: 4, inC: "uint32_t", inDataView: "Uint32" },
  f32: { bytes: 4, inC: "float", inDataView: "Float32" },
  f64: { bytes: 8, inC: "double", inDataView: "Float64" },
} as const;
export type Scalar = keyof typeof SCALARS;

export interface Field {
  name: string;
  type: Scalar | Struct;
  doc: string;
  /** Makes the field an array of this capacity. */
  length?: Constant;
  /** The u16 field that says how much of the array is used. Only that much crosses a link. */
  countedBy?: string;
}

export interface Struct {
  name: string;
  doc: string;
  fields: Field[];
  /** The fields overlay one another. */
  union?: boolean;
}

export interface Constant {
  name: string;
  value: number;
  doc: string;
}

/** Members are numbered from 0 in order, so new ones go at the end. */
export interface Enumeration {
  name: string;
  doc: string;
  members: Record<string, string>;
}

/** Constants that a module reads by index. */
export interface Table {
  /** Of its function, after that of a namespace and a dot if it has one. */
  name: string;
  type: Scalar;
  doc: string;
  values: readonly number[];
  /** It is read so often that it is worth a board's RAM. */
  isHot?: boolean;
}

/** The interface of one module. */
export interface Abi {
  /** Of its names in C. */
  prefix: string;
  constants: readonly Constant[];
  enumerations: readonly Enumeration[];
  /** Each after those that it contains. One that is contained and not listed is the monitor's. */
  structs: readonly Struct[];
  /** What only the module itself is given. */
  inner?: { constants: readonly Constant[]; tables: readonly Table[] };
}

export const field = (type: Scalar | Struct, name: string, doc: string): Field => ({ name, type, doc });
export const f64 = (name: string, doc: string): Field => field("f64", name, doc);
export const u8 = (name: string, doc: string): Field => field("u8", name, doc);
export const array = (entry: Field, length: Constant, countedBy?: string): Field => ({ ...entry, length, countedBy });

type Column<Row> = [type: Scalar, doc: string, valueOf: (row: Row) => number];

/** A table for each column of `rows`. `key` names their namespace, and what they are indexed by unless that follows it. */
export function columnsOf<Row>(
  key: string | [prefix: string, by: string],
  rows: readonly Row[],
  columns: Record<string, Column<Row>>,
): Table[] {
  const [prefix, by] = typeof key === "string" ? [key, key] : key;
  return Object.entries(columns).map(([name, [type, doc, valueOf]]) => ({
    name: `${capitalised(prefix)}.${name}`,
    type,
    doc: `By ${by}: ${doc}.`,
    values: rows.map((row) => valueOf(row)),
  }));
}

export interface PlacedField extends Field {
  offset: number;
  /** Bytes per element. */
  stride: number;
}

/** A counted array of a block. */
export interface Section {
  offset: number;
  stride: number;
  capacity: number;
  countOffset: number;
}

function alignUp(offset: number, alignment: number): number {
  return Math.ceil(offset / alignment) * alignment;
}

function alignmentOf(type: Scalar | Struct): number {
  return typeof type === "string"
    ? SCALARS[type].bytes
    : Math.max(...type.fields.map((each) => alignmentOf(each.type)));
}

function endOf(field: PlacedField): number {
  return field.offset + field.stride * (field.length?.value ?? 1);
}

/** Natural alignment, as C compilers for ARM and x86-64 lay a struct out. */
export function placeFields(struct: Struct): PlacedField[] {
  let end = 0;
  return struct.fields.map((field) => {
    const stride = sizeOf(field.type);
    const offset = struct.union ? 0 : alignUp(end, alignmentOf(field.type));
    const placed = { ...field, offset, stride };
    end = endOf(placed);
    return placed;
  });
}

export function sizeOf(type: Scalar | Struct): number {
  if (typeof type === "string") return SCALARS[type].bytes;
  return alignUp(Math.max(...placeFields(type).map(endOf)), alignmentOf(type));
}

/** A block is its fixed head followed by these. */
export function sectionsOf(block: Struct): Section[] {
  const fields = placeFields(block);
  return fields.flatMap(({ offset, stride, length, countedBy }) => {
    const count = fields.find((field) => field.name === countedBy);
    return count && length ? [{ offset, stride, capacity: length.value, countOffset: count.offset }] : [];
  });
}

/** These structs, each after all that it contains. */
export function withContents(structs: readonly Struct[]): Struct[] {
  const contents = ({ fields }: Struct): Struct[] =>
    fields.flatMap(({ type }) => (typeof type === "string" ? [] : type));
  return [...new Set(structs.flatMap((struct) => [...withContents(contents(struct)), struct]))];
}

/** The names of the monitor's structs that another interface contains. */
export function borrowedStructs({ structs }: Abi): string[] {
  return withContents(structs).flatMap((struct) => (structs.includes(struct) ? [] : struct.name));
}

export function upperSnake(name: string): string {
  return name.replace(/([a-z0-9])([A-Z])|([A-Z])([A-Z][a-z])/g, "$1$3_$2$4").toUpperCase();
}

export function capitalised(name: string): string {
  return name[0].toUpperCase() + name.slice(1);
}
