/** A module that runs one of WebAssembly's numeric operators on many operands, and folds the results into a hash. */
import { input, moduleOf, output, requestOf } from "./modules.js";

const TABLE_AT = 32768;

/** Edges of the formats, of the integers and of the fast paths, and numbers whose sums and products tie. */
const MAGNITUDES = [
  ...[0, 5e-324, 1.5e-323, 2 ** -1023, 2 ** -1022, 2 ** -537, Number.MAX_VALUE, 2 ** 1023, 2 ** 512, Infinity, NaN],
  ...[2 ** -150, 3 * 2 ** -150, 2 ** -126, 2 ** 128, 2 ** 128 - 2 ** 103, 1 + 2 ** -24, 1 + 3 * 2 ** -24],
  ...[2 ** -255, 2 ** 257, 0.5, 1, 1.5, 2, 2.5, 3, 0.1, 2 ** 31, 2 ** 32, 2 ** 52, 2 ** 63, 2 ** 64],
  ...[2 ** -31, 2 ** -32, 2 ** -33, 2 ** -53, 2 ** -54, 2 ** -55, 1 + 2 ** -26, 1 + 2 ** -27],
];
const bitsOf = (value: number) => new BigUint64Array(Float64Array.of(value).buffer)[0];
const DIRECTED = BigUint64Array.from(
  MAGNITUDES.map(bitsOf).flatMap((bits) => [bits - 1n, bits, bits + 1n].flatMap((near) => [near, near ^ (1n << 63n)])),
);

const OPERANDS: Record<string, string[]> = {
  f64: ["(local.get $a)", "(local.get $b)"],
  f32: ["a", "b"].map((name) => `(f32.demote_f64 (local.get $${name}))`),
  i64: ["a", "b"].map((name) => `(call $integer (local.get $${name}))`),
  i32: ["a", "b"].map((name) => `(i32.wrap_i64 (call $integer (local.get $${name})))`),
};

/** As an i64, with every NaN alike. */
const WIDENED: Record<string, (value: string) => string> = {
  f64: (value) => `(call $f64 ${value})`,
  f32: (value) => `(call $f32 ${value})`,
  i64: (value) => value,
  i32: (value) => `(i64.extend_i32_u ${value})`,
};

function operator(name: string, arity: number, from = name.slice(0, 3), to = name.slice(0, 3)): [string, string] {
  return [name, WIDENED[to](`(${name} ${OPERANDS[from].slice(0, arity).join(" ")})`)];
}

/** Gives 0 where the operator would trap. */
function guarded([name, value]: [string, string], condition: string): [string, string] {
  return [name, `(if (result i64) ${condition} (then ${value}) (else (i64.const 0)))`];
}

function truncation(to: string, from: string, sign: string) {
  const bits = Number(to.slice(1));
  const [least, above] = sign === "s" ? [`-0x1p${bits - 1}`, bits - 1] : ["0", bits];
  const whole = `(${from}.trunc ${OPERANDS[from][0]})`;
  const fits = `(i32.and (${from}.ge ${whole} (${from}.const ${least})) (${from}.lt ${whole} (${from}.const 0x1p${above})))`;
  return guarded(operator(`${to}.trunc_${from}_${sign}`, 1, from), fits);
}

const words = (text: string) => text.split(" ");

const [A, B, C] = ["a", "b", "c"].map((name) => `(local.get $${name})`);

/** Sums that take a product, which software does in one call. */
const WITH_PRODUCTS = words("add sub").flatMap((name) =>
  Object.entries({
    "a, b * 1": `${A} (f64.mul ${B} (f64.const 1))`,
    "a, b * c": `${A} (f64.mul ${B} ${C})`,
    "a * b, c": `(f64.mul ${A} ${B}) ${C}`,
    "a * c, b * c": `(f64.mul ${A} ${C}) (f64.mul ${B} ${C})`,
  }).map(([label, operands]): [string, string] => [
    `f64.${name} of ${label}`,
    WIDENED.f64(`(f64.${name} ${operands})`),
  ]),
);

const OPERATORS = new Map([
  ...WITH_PRODUCTS,
  ...words("f64 f32").flatMap((float) => [
    ...words("add sub mul div min max").map((name) => operator(`${float}.${name}`, 2)),
    ...words("sqrt abs neg floor ceil trunc nearest").map((name) => operator(`${float}.${name}`, 1)),
    ...words("eq ne lt le gt ge").map((name) => operator(`${float}.${name}`, 2, float, "i32")),
    guarded(operator(`${float}.copysign`, 2), `(${float}.eq ${OPERANDS[float][1]} ${OPERANDS[float][1]})`),
    ...words("i32_s i32_u i64_s i64_u").flatMap((integer) => [
      operator(`${float}.convert_${integer}`, 1, integer.slice(0, 3)),
      truncation(integer.slice(0, 3), float, integer[4]),
    ]),
  ]),
  operator("f32.demote_f64", 1, "f64"),
  operator("f64.promote_f32", 1, "f32"),
  ...words("i32 i64").flatMap((integer) => [
    ...words("clz ctz popcnt").map((name) => operator(`${integer}.${name}`, 1)),
    ...words("rotl rotr shl shr_s shr_u").map((name) => operator(`${integer}.${name}`, 2)),
    ...words("div_s div_u rem_s rem_u").map((name) => {
      const divisor = `(${integer}.add ${OPERANDS[integer][1]} (${integer}.const 1))`;
      return guarded(operator(`${integer}.${name}`, 2), `(${integer}.gt_u ${divisor} (${integer}.const 1))`);
    }),
  ]),
]);

export const OPERATOR_NAMES = [...OPERATORS.keys()];

const canonical = (type: string, bits: string) => `
  (func $${type} (param $value ${type}) (result i64)
    (select ${bits} (i64.const -1) (${type}.eq (local.get $value) (local.get $value))))`;

const HELPERS = `
  (data (i32.const ${TABLE_AT}) "${Buffer.from(DIRECTED.buffer).toString("hex").replace(/../g, "\\$&")}")
  (global $state (mut i64) (i64.const 0))
  (func $random (result i64)
    (global.set $state (i64.add (i64.mul (global.get $state) (i64.const 6364136223846793005)) (i64.const 1)))
    (i64.xor (global.get $state) (i64.shr_u (global.get $state) (i64.const 32))))
  ;; Often with a run of zeros or of ones at either end, so that sums cancel, carry and tie.
  (func $fraction (result i64) (local $bits i64) (local $choice i64)
    (local.set $bits (call $random))
    (local.set $choice (i64.shr_u (call $random) (i64.const 40)))
    (if (i32.wrap_i64 (i64.and (local.get $choice) (i64.const 64)))
      (then (local.set $bits (i64.shr_u (local.get $bits) (local.get $choice)))))
    (if (i32.wrap_i64 (i64.and (local.get $choice) (i64.const 128)))
      (then (local.set $bits (i64.shl (local.get $bits) (i64.shr_u (local.get $choice) (i64.const 10))))))
    (if (i32.wrap_i64 (i64.and (local.get $choice) (i64.const 256)))
      (then (local.set $bits (i64.xor (local.get $bits) (i64.const -1)))))
    (i64.shr_u (local.get $bits) (i64.const 12)))
  ;; With an exponent field up to 63 below this one, and most often close to it.
  (func $double (param $field i64) (result f64)
    (local.set $field (i64.sub (local.get $field)
      (i64.shr_u (i64.shr_u (call $random) (i64.const 58)) (i64.shr_u (call $random) (i64.const 61)))))
    (f64.reinterpret_i64 (i64.or (i64.or (i64.shl (call $random) (i64.const 63)) (call $fraction))
      (i64.shl (select (local.get $field) (i64.const 0) (i64.gt_s (local.get $field) (i64.const 0))) (i64.const 52)))))
  (func $directed (param $index i32) (result f64)
    (f64.load offset=${TABLE_AT} (i32.shl (i32.rem_u (local.get $index) (i32.const ${DIRECTED.length})) (i32.const 3))))
  ;; Of any size and sign.
  (func $integer (param $value f64) (result i64)
    (i64.shr_s (i64.rotl (i64.reinterpret_f64 (local.get $value)) (i64.const 12))
               (i64.shr_u (i64.reinterpret_f64 (local.get $value)) (i64.const 52))))
  ${canonical("f64", "(i64.reinterpret_f64 (local.get $value))")}
  ${canonical("f32", "(i64.extend_i32_u (i32.reinterpret_f32 (local.get $value)))")}
  (func $apply (param $operator i32) (param $a f64) (param $b f64) (param $c f64) (result i64)
    ${"(block ".repeat(OPERATORS.size)} (br_table ${OPERATOR_NAMES.map((_, code) => code).join(" ")} (local.get $operator))
    ${[...OPERATORS.values()].map((value) => `) (return ${value})`).join("\n")})`;

export const operatorModule = moduleOf(
  `(local $left i32) (local $hash i64) (local $a f64) (local $b f64) (local $c f64)
   (local.set $left (i32.load ${input(1)}))
   (global.set $state (i64.add (i64.load ${input(2)}) (i64.shl (i64.load ${input(3)}) (i64.const 12))))
   (loop $next
     (if (i64.eqz (i64.load ${input(2)}))
       (then (local.set $a (call $directed (local.get $left)))
             (local.set $b (call $directed (i32.div_u (local.get $left) (i32.const ${DIRECTED.length}))))
             (local.set $c (call $directed (i32.wrap_i64 (call $random)))))
       (else (local.set $a (call $double (i64.load ${input(2)}))) (local.set $b (call $double (i64.load ${input(3)})))
             (local.set $c (call $double (i64.const 1024)))))
     (local.set $hash (i64.add (i64.rotl (i64.mul (local.get $hash) (i64.const 5)) (i64.const 7))
                               (call $apply (i32.load ${input(0)}) ${A} ${B} ${C})))
     (br_if $next (local.tee $left (i32.sub (local.get $left) (i32.const 1)))))
   (i64.store ${output(0)} (local.get $hash))`,
  { fields: HELPERS },
);

/** Every directed operand, or every pair of them. */
export function directedRequest(name: string) {
  const count = OPERATORS.get(name)?.includes("$b") ? DIRECTED.length ** 2 : DIRECTED.length;
  return requestOf(BigInt(OPERATOR_NAMES.indexOf(name)), BigInt(count));
}

/** `fields` are the highest exponent fields of the two operands. */
export function randomRequest(name: string, count: number, fields: number[]) {
  return requestOf(...[OPERATOR_NAMES.indexOf(name), count, ...fields].map(BigInt));
}
