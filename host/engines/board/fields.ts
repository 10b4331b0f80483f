/** Packed blocks as plain values, by the layout that generates their C structs. */
import { placeFields, SCALAR_BYTES, sizeOf, type PlacedField, type Scalar, type Struct } from "../../abi/schema.js";

/** Undefined is beyond the end of the bytes. */
export type Value = number | undefined | Value[] | Fields;
export interface Fields {
  [name: string]: Value;
}

const ACCESSORS = { u8: "Uint8", u16: "Uint16", i16: "Int16", u32: "Uint32", f32: "Float32", f64: "Float64" } as const;

const placed = new Map<Struct, PlacedField[]>();

function fieldsOf(struct: Struct): PlacedField[] {
  if (!placed.has(struct)) placed.set(struct, placeFields(struct));
  return placed.get(struct) ?? [];
}

/** Of a union, only `member` is read, in the union's place. */
export function readBlock(block: Struct, packed: Uint8Array, member?: string): Fields {
  const data = new DataView(packed.buffer, packed.byteOffset, packed.length);
  const read = (type: Scalar | Struct, at: number): Value => {
    if (typeof type === "string") {
      return at + SCALAR_BYTES[type] > packed.length ? undefined : data[`get${ACCESSORS[type]}`](at, true);
    }
    if (type.union) return read((type.fields.find(({ name }) => name === member) ?? type.fields[0]).type, at);
    const fields: Fields = {};
    let unusedBytes = 0;
    for (const { name, type: entry, offset, stride, length, countedBy } of fieldsOf(type)) {
      const start = at + offset - unusedBytes;
      const count = Math.min(length?.value ?? 1, countedBy ? Number(fields[countedBy] ?? 0) : Infinity);
      fields[name] = length
        ? Array.from({ length: count }, (_, k) => read(entry, start + k * stride))
        : read(entry, start);
      unusedBytes += ((length?.value ?? 1) - count) * stride;
    }
    return fields;
  };
  return read(block, 0) as Fields;
}

/** For a block whose only counted array comes last. Values that it has no field for are passed over. */
export function writeBlock(block: Struct, fields: Fields): Uint8Array {
  const data = new DataView(new ArrayBuffer(sizeOf(block)));
  const write = (type: Scalar | Struct, at: number, value: Value): void => {
    if (typeof type === "string") return data[`set${ACCESSORS[type]}`](at, Number(value), true);
    for (const { name, type: entry, offset, stride } of fieldsOf(type)) {
      const each = (value as Fields)[name];
      (Array.isArray(each) ? each : [each]).forEach((item, k) => write(entry, at + offset + k * stride, item));
    }
  };
  write(block, 0, fields);
  const { offset, stride, countedBy = "" } = fieldsOf(block)[block.fields.length - 1];
  return new Uint8Array(data.buffer, 0, offset + stride * Number(fields[countedBy]));
}
