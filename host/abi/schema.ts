/** The vocabulary of `layout.ts`, and the arithmetic that gives each field its offset. */

export const SCALAR_BYTES = { u8: 1, u16: 2, i16: 2, u32: 4, f64: 8 } as const;
export type Scalar = keyof typeof SCALAR_BYTES;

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

const STRUCT_ALIGNMENT = 8;

function alignUp(offset: number, alignment: number): number {
  return Math.ceil(offset / alignment) * alignment;
}

function endOf(field: PlacedField): number {
  return field.offset + field.stride * (field.length?.value ?? 1);
}

/** Natural alignment, as C compilers for ARM and x86-64 lay a struct out. */
export function placeFields(struct: Struct): PlacedField[] {
  let end = 0;
  return struct.fields.map((field) => {
    const stride = typeof field.type === "string" ? SCALAR_BYTES[field.type] : sizeOf(field.type);
    const offset = struct.union ? 0 : alignUp(end, Math.min(stride, STRUCT_ALIGNMENT));
    const placed = { ...field, offset, stride };
    end = endOf(placed);
    return placed;
  });
}

export function sizeOf(struct: Struct): number {
  return alignUp(Math.max(...placeFields(struct).map(endOf)), STRUCT_ALIGNMENT);
}

/** A block is its fixed head followed by these. */
export function sectionsOf(block: Struct): Section[] {
  const fields = placeFields(block);
  return fields.flatMap(({ offset, stride, length, countedBy }) => {
    const count = fields.find((field) => field.name === countedBy);
    return count && length ? [{ offset, stride, capacity: length.value, countOffset: count.offset }] : [];
  });
}

export function upperSnake(name: string): string {
  return name.replace(/([a-z0-9])([A-Z])|([A-Z])([A-Z][a-z])/g, "$1$3_$2$4").toUpperCase();
}

export function capitalised(name: string): string {
  return name[0].toUpperCase() + name.slice(1);
}
