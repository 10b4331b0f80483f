/**
 * Marks the sums of a translated function that take a product, for numbers.h: in software, one call can do both steps.
 * wasm2c's variable var_dN is place N of WebAssembly's stack, so the next statement that names it is its only use.
 */
const PRODUCT = /^( *)(var_d(\d+) = f64_mul\((\w+, \w+)\);)$/;
const SUM = /f64_(add|sub)\((var_d\d+), (var_d\d+)\)/;
const CONTROL = /[{}:]|\bgoto\b/;

/** `lines` are those of one function, from its head. */
export function withProductsMarked(lines: string[]): string[] {
  const marked = [...lines];
  let slots = 0;
  // From the end, so that a sum of two products takes the second, whose factors are still at hand.
  for (let at = lines.length - 1; at >= 0; at--) {
    const [, indent, statement, slot, factors] = PRODUCT.exec(marked[at]) ?? [];
    if (statement === undefined) continue;
    const name = new RegExp(`\\bvar_d${slot}\\b`);
    let use = at + 1;
    while (!name.test(marked[use]) && !CONTROL.test(marked[use])) use++;
    const [sum, operation, a, b] = SUM.exec(marked[use]) ?? [];
    if (sum === undefined) continue;
    marked[at] = `${indent}KEEP_FACTORS(${slot}, ${factors}); ${statement}`;
    const place = name.test(a) ? "first" : "second";
    marked[use] = marked[use].replace(sum, `WITH_PRODUCT(${operation}, ${place}, ${a}, ${b}, ${slot})`);
    slots = Math.max(slots, Number(slot) + 1);
  }
  return slots > 0 ? marked.toSpliced(1, 0, `  DECLARE_FACTORS(${slots});`) : marked;
}
