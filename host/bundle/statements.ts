/**
 * Rewrites wasm2c's statements for firmware/ports/wasm2c/: memory access becomes a macro of translated.c, and every operation
 * on a double one of numbers.h, so that it can be done in software. wasm2c names a variable by its type: var_d0 is an f64.
 */
type Rule = [pattern: RegExp, replacement: (...groups: string[]) => string];

const ARITHMETIC: Record<string, string> = { "+": "add", "-": "sub", "*": "mul", "/": "div" };
const FUNCTIONS: Record<string, string> = { fabs: "abs", nearbyint: "nearest", FMIN: "min", FMAX: "max" };
const TYPES: Record<string, string> = { d: "f64", f: "f32" };

/** The C type in memory, from an instruction's name such as i32_load8_s. */
function cellType(type: string, bits: string, sign = "u"): string {
  return type[0] === "f" ? type : `${sign}${bits || type.slice(1)}`;
}

/** As bits, which no compiler flag can round to a float. */
function constant(kind: string, literal: string): string {
  const value = Number(literal.replace("INFINITY", "Infinity"));
  const bytes = Buffer.alloc(kind === "d" ? 8 : 4);
  if (kind === "d") bytes.writeDoubleBE(value);
  else bytes.writeFloatBE(value);
  return `${TYPES[kind]}_reinterpret_i${8 * bytes.length}(0x${bytes.toString("hex")}u) /* ${literal} */`;
}

function comparison(a: string, operator: string, b: string): string {
  if (operator[0] === ">") return comparison(b, operator.replace(">", "<"), a);
  const name = { "<": "f64_lt", "<=": "f64_le", "==": "f64_eq", "!=": "!f64_eq" }[operator];
  return `${name}(${a}, ${b})`;
}

const ADDRESS = String.raw`_default32\(&instance->w2c_memory, \(u64\)\((var_i\d+)\)(?: \+ (\d+)u?)?`;
const LITERAL = String.raw`(-?(?:INFINITY|\d[\d.e+-]*))`;

const RULES: Rule[] = [
  [
    new RegExp(String.raw`(\w+) = ([if]\d\d)_load(\d*)(?:_([su]))?${ADDRESS}\)`),
    (value, type, bits, sign, pointer, offset = "0") =>
      `LOAD(${value}, ${cellType(type, bits, sign)}, ${pointer}, ${offset}u)`,
  ],
  [
    new RegExp(String.raw`([if]\d\d)_store(\d*)${ADDRESS}, (\w+)\)`),
    (type, bits, pointer, offset = "0", value) => `STORE(${value}, ${cellType(type, bits)}, ${pointer}, ${offset}u)`,
  ],
  [
    new RegExp(String.raw`var_([df])(\d+) = ${LITERAL};`),
    (kind, n, text) => `var_${kind}${n} = ${constant(kind, text)};`,
  ],
  [/(var_d\d+) ([-+*/])= (var_d\d+)/, (a, operator, b) => `${a} = f64_${ARITHMETIC[operator]}(${a}, ${b})`],
  [/(var_d\d+) ([<>]=?|[=!]=) (var_d\d+)/, comparison],
  [/-\((var_d\d+)\)/, (a) => `f64_neg(${a})`],
  [/\(f64\)wasm_quietf\(/, () => "f64_promote("],
  [/\(f32\)wasm_quiet\(/, () => "f32_demote("],
  [
    /\(f64\)(\(s\d\d\))?\(var_([ij])/,
    (signed, kind) => `f64_from_${signed ? "s" : "u"}${kind === "i" ? 32 : 64}(var_${kind}`,
  ],
  [
    /(?:wasm_)?(sqrt|fabs|floor|ceil|trunc|nearbyint|copysign|FMIN|FMAX)f?\(var_([df])/,
    (name, kind) => `${TYPES[kind]}_${FUNCTIONS[name] ?? name}(var_${kind}`,
  ],
  [/\bUNREACHABLE\b/, () => "TRAP()"],
  [/instance->w2c_(?!memory)/, () => "INSTANCE."],
  [/\((?:instance|w2c_\w+\*(?: instance)?), /, () => "("],
  [/\(instance\)/, () => "()"],
  [/\(w2c_\w+\*(?: instance)?\)/, () => "(void)"],
];

/** What is left of wasm2c's runtime, or of C's own doubles, in a statement that no rule knows. */
const UNTRANSLATED = /instance|wasm_|\(f64\)[(v]|var_d\d+ [-+*/<>!]|var_d\d+ ==|\(f32\)\(?var_d/;

export function rewritten(line: string): string {
  let text = line;
  for (const [pattern, replacement] of RULES) text = text.replace(pattern, (_, ...groups) => replacement(...groups));
  if (UNTRANSLATED.test(text)) throw new Error(`the translation to C has no rule for: ${line.trim()}`);
  return text;
}

/** The first value of a global, which wasm2c writes as a literal. */
export function initialValue(type: string, literal: string): string {
  const isFloat = type[0] === "f" && new RegExp(`^${LITERAL}$`).test(literal);
  return isFloat ? constant(type === "f64" ? "d" : "f", literal) : literal;
}
