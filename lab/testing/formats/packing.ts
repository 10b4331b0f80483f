/** Writers for the containers that Node has none for. */
import zlib from "node:zlib";

/** Unix compress. With `clearWhenFull` the table is cleared as soon as it fills, as compress does when it stops paying. */
export function compress(data, { maxWidth = 16, clearWhenFull = true } = {}) {
  const bytes = [0x1f, 0x9d, 0x80 | maxWidth];
  let [width, bits, bitCount, codes] = [9, 0, 0, 0];
  const put = (code) => {
    bits |= code << bitCount;
    for (bitCount += width; bitCount >= 8; bitCount -= 8, bits >>>= 8) bytes.push(bits & 0xff);
    codes++;
  };
  const setWidth = (next) => {
    while (codes % 8 !== 0) put(0);
    width = next;
  };
  const table = new Map();
  let string = data[0];
  for (const byte of data.subarray(1)) {
    const known = table.get(string * 256 + byte);
    if (known === undefined) {
      put(string);
      const free = 257 + table.size;
      if (free >= 1 << width && width < maxWidth) setWidth(width + 1);
      if (free < 1 << maxWidth) table.set(string * 256 + byte, free);
      else if (clearWhenFull) {
        put(256);
        setWidth(9);
        table.clear();
      }
    }
    string = known ?? byte;
  }
  if (data.length > 0) put(string);
  return Buffer.from(bitCount > 0 ? [...bytes, bits] : bytes);
}

function littleEndian(...fields) {
  return Buffer.concat(fields.map(([size, value]) => Buffer.from(BigUint64Array.of(BigInt(value)).buffer, 0, size)));
}

/** `streamed` puts the sizes after the data, as archivers do that write to a pipe. */
export function zip(members, { method = 8, streamed = false, zip64 = false, flags = 0 } = {}) {
  const parts = Object.entries<string | Uint8Array>(members).flatMap(([name, content]) => {
    const data = Buffer.from(content);
    const packed = method === 8 ? zlib.deflateRawSync(data) : data;
    const size = zip64 ? 8 : 4;
    const stated = streamed ? [0, 0, 0] : [zlib.crc32(data), packed.length, data.length];
    const extra = zip64 ? littleEndian([2, 1], [2, 16], [8, stated[2]], [8, stated[1]]) : Buffer.alloc(0);
    const sizes = stated.slice(1).map((value) => [4, zip64 ? 0xffff_ffff : value]);
    const start = littleEndian([4, 0x04034b50], [2, 20], [2, flags | (streamed ? 8 : 0)], [2, method], [4, 0]);
    const rest = littleEndian([4, stated[0]], ...sizes, [2, Buffer.byteLength(name)], [2, extra.length]);
    const after = littleEndian([4, 0x08074b50], [4, zlib.crc32(data)], [size, packed.length], [size, data.length]);
    return [start, rest, Buffer.from(name), extra, packed, ...(streamed ? [after] : [])];
  });
  // The reader stops at the directory, so its closing record stands for the whole.
  return Buffer.concat([...parts, littleEndian([4, 0x06054b50], [8, 0], [8, 0], [2, 0])]);
}
