/** Packed blocks as plain values, by the layout that generates their C structs, and how a board's differ from Node's. */
import { ENUMERATIONS } from "../../abi/constants.js";
import { REQUEST, RESULT } from "../../abi/layout.js";
import { STRUCTS } from "../../abi/receiver/layout.js";
import { capitalised, placeFields, SCALARS, sizeOf, upperSnake } from "../../abi/schema.js";
import type { PlacedField, Scalar, Struct } from "../../abi/schema.js";
import { KIND_NAMES } from "../../core/generated.js";
import { formatGpsTime } from "../../gnss/time.js";
import { listed } from "../../text/wording.js";
import type { Subject } from "../engine.js";

/** Undefined is beyond the end of the bytes. */
export type Value = number | undefined | Value[] | Fields;
export interface Fields {
  [name: string]: Value;
}

const placed = new Map<Struct, PlacedField[]>();

function fieldsOf(struct: Struct): PlacedField[] {
  if (!placed.has(struct)) placed.set(struct, placeFields(struct));
  return placed.get(struct) ?? [];
}

/** Of a union, only `member` is read, in the union's place. */
function readBlock(block: Struct, packed: Uint8Array, member?: string): Fields {
  const data = new DataView(packed.buffer, packed.byteOffset, packed.length);
  const read = (type: Scalar | Struct, at: number): Value => {
    if (typeof type === "string") {
      return at + sizeOf(type) > packed.length ? undefined : data[`get${SCALARS[type].inDataView}`](at, true);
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
    if (typeof type === "string") return data[`set${SCALARS[type].inDataView}`](at, Number(value), true);
    for (const { name, type: entry, offset, stride } of fieldsOf(type)) {
      const each = (value as Fields)[name];
      (Array.isArray(each) ? each : [each]).forEach((item, k) => write(entry, at + offset + k * stride, item));
    }
  };
  write(block, 0, fields);
  const { offset, stride, countedBy = "" } = fieldsOf(block)[block.fields.length - 1];
  return new Uint8Array(data.buffer, 0, offset + stride * Number(fields[countedBy]));
}

/** `name` is "request", "result", or that of one of the front end's blocks. */
export function readFields(name: string, packed: Uint8Array): Fields {
  const struct = [REQUEST, RESULT, ...STRUCTS].find((each) => each.name === capitalised(name));
  const fields = struct ? readBlock(struct, packed, "measurement") : {};
  return struct === REQUEST && KIND_NAMES[Number(fields.kind)] === "geometry" ? readBlock(struct, packed) : fields;
}

interface Difference {
  /** Names and indices, from the block down. */
  path: (string | number)[];
  found: Value;
  expected: Value;
}

const OTHERS_NAMED = 3;
const LEVEL_NAMES: Partial<Record<string, string>> = {
  "levels.vpl_m": "the VPL",
  "levels.hpl_m": "the HPL",
  "levels.emt_m": "the EMT",
  own_vpl_m: "the own VPL",
  own_hpl_m: "the own HPL",
};

/** Undefined if they do not differ. */
export function firstDifference(found: Uint8Array, expected: Uint8Array): string | undefined {
  if (Buffer.compare(found, expected) === 0) return undefined;
  const at = expected.findIndex((byte, index) => byte !== found[index]);
  if (at < 0 || at >= found.length) return `has ${found.length} bytes where Node's has ${expected.length}`;
  return `differs from Node's at byte ${at}: ${found[at]} instead of ${expected[at]}`;
}

export function differencesOf(
  found: Value,
  expected: Value,
  isSame: (found: Value, expected: Value) => boolean = Object.is,
  path: Difference["path"] = [],
): Difference[] {
  if (typeof expected !== "object") return isSame(found, expected) ? [] : [{ path, found, expected }];
  return Object.entries(expected).flatMap(([key, value]) =>
    differencesOf((found as Fields | undefined)?.[key], value, isSame, [...path, Array.isArray(expected) ? +key : key]),
  );
}

/** As C names it, with the satellite in place of its index. */
function fieldName({ path }: Difference, { satellites = [] }: Subject): string {
  const id = path[0] === "satellites" ? satellites[Number(path[1])] : undefined;
  const steps = (id ? path.slice(2) : path).map((step) =>
    typeof step === "number" ? `[${step}]` : `.${upperSnake(step).toLowerCase()}`,
  );
  const name = steps.join("").slice(1);
  return (LEVEL_NAMES[name] ?? name) + (id ? ` of ${id}` : "");
}

/** Such as "at 06:30:00 on 2020-06-25". */
export function occasionOf({ time, label }: Subject): string {
  return time === undefined ? `of ${label}` : `at ${formatGpsTime(time).split("T").reverse().join(" on ")}`;
}

/** `what` is the block, such as "the result". There must be a difference. */
export function differenceText(what: string, differences: Difference[], subject: Subject): string {
  const [name, ...others] = differences.map((difference) => fieldName(difference, subject));
  const codes = Object.keys(ENUMERATIONS.find((each) => each.name === capitalised(name))?.members ?? {});
  const [found, expected] = [differences[0].found, differences[0].expected].map(
    (value) => codes[Number(value)] ?? (Object.is(value, -0) ? "-0" : (value ?? "missing")),
  );
  const rest = others.length > 0 ? `. Also different: ${listed(others, OTHERS_NAMED)}` : "";
  return `in ${what}, ${name} ${occasionOf(subject)} is ${found}, where Node's is ${expected}${rest}`;
}

/** The bytes must differ. */
export function blockDifference(block: string, found: Uint8Array, expected: Uint8Array, subject: Subject): string {
  const differences = differencesOf(readFields(block, found), readFields(block, expected));
  if (differences.length === 0) return `the ${block} ${occasionOf(subject)} ${firstDifference(found, expected)}`;
  // Only the monitor's blocks list the satellites in the request's order.
  const isMonitors = block === "request" || block === "result";
  return differenceText(`the ${block}`, differences, isMonitors ? subject : { ...subject, satellites: undefined });
}
