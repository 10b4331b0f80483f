/** Bits as text of 0s and 1s: slow and plain, and sharing nothing with the decoders. */

export const field = (value, width) =>
  BigInt.asUintN(width, BigInt(Number(value)))
    .toString(2)
    .padStart(width, "0");

export const zeros = (width) => "0".repeat(width);

export const groups = (bits, width) => bits.match(new RegExp(`.{1,${width}}`, "g")) ?? [];

export const bytesOf = (bits) => Uint8Array.from(groups(bits, 8), (byte) => parseInt(byte.padEnd(8, "0"), 2));

/** The check bits of a cyclic code, by long division. `exponents` are the generator's, highest first. */
export function remainder(bits, exponents) {
  const [degree] = exponents;
  const work = Uint8Array.from(bits + zeros(degree), Number);
  for (let at = 0; at < bits.length; at++) {
    if (work[at]) for (const exponent of exponents) work[at + degree - exponent] ^= 1;
  }
  return work.slice(-degree).join("");
}

export const crc24q = (bits) => remainder(bits, [24, 23, 18, 17, 14, 11, 10, 7, 6, 5, 4, 3, 1, 0]);

/** Packs a description such as "toe:16 -:2 af0:22" from integers by name. "-" is spare bits. */
export function pack(description, values) {
  const fields = description.trim().split(/\s+/);
  return fields
    .map((entry) => entry.split(":"))
    .map(([name, width]) => field(name === "-" ? 0 : values[name], Number(width)))
    .join("");
}
