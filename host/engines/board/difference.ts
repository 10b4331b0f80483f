/** How what a board gave differs from Node's, in words. */
import { REQUEST, RESULT } from "../../abi/layout.js";
import { STRUCTS } from "../../abi/receiver/layout.js";
import { capitalised, upperSnake, type Struct } from "../../abi/schema.js";
import { CONVENTION_NAMES, ESTIMATOR_NAMES, FRAME_NAMES, TROPOSPHERE_NAMES } from "../../core/generated.js";
import { KIND_NAMES, REASON_NAMES, STATUS_NAMES } from "../../core/generated.js";
import { formatGpsTime } from "../../gnss/time.js";
import { listed } from "../../text/wording.js";
import type { Subject } from "../engine.js";
import { readBlock, type Fields, type Value } from "./fields.js";

export interface Difference {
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
const CODE_NAMES: Partial<Record<string, readonly string[]>> = {
  status: STATUS_NAMES,
  reason: REASON_NAMES,
  kind: KIND_NAMES,
  frame: FRAME_NAMES,
  troposphere: TROPOSPHERE_NAMES,
  convention: CONVENTION_NAMES,
  estimator: ESTIMATOR_NAMES,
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
  const [found, expected] = [differences[0].found, differences[0].expected].map(
    (value) => CODE_NAMES[name]?.[Number(value)] ?? (Object.is(value, -0) ? "-0" : (value ?? "missing")),
  );
  const rest = others.length > 0 ? `. Also different: ${listed(others, OTHERS_NAMED)}` : "";
  return `in ${what}, ${name} ${occasionOf(subject)} is ${found}, where Node's is ${expected}${rest}`;
}

function structOf(block: string): Struct | undefined {
  return [REQUEST, RESULT, ...STRUCTS].find(({ name }) => name === capitalised(block));
}

export function readFields(block: string, packed: Uint8Array): Fields {
  const struct = structOf(block);
  const fields = struct ? readBlock(struct, packed, "measurement") : {};
  return struct === REQUEST && KIND_NAMES[Number(fields.kind)] === "geometry" ? readBlock(struct, packed) : fields;
}

/** `block` is "result", or the name of one of the front end's. The bytes must differ. */
export function blockDifference(block: string, found: Uint8Array, expected: Uint8Array, subject: Subject): string {
  const differences = differencesOf(readFields(block, found), readFields(block, expected));
  if (differences.length === 0) return `the ${block} ${occasionOf(subject)} ${firstDifference(found, expected)}`;
  // Only the monitor's blocks list the satellites in the request's order.
  const isMonitors = block === "request" || block === "result";
  return differenceText(`the ${block}`, differences, isMonitors ? subject : { ...subject, satellites: undefined });
}
