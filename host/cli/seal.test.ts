import { createHash } from "node:crypto";
import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { crc32 } from "node:zlib";
import { expect, test } from "vitest";
import { araim, scratchFolder } from "../../lab/testing/cli.js";
import { sealBytesOf } from "../core/seal.js";
import { readReceiverModule } from "../receiver/port.js";

const folder = scratchFolder();
const module = readReceiverModule();

function written(name: string, ...parts: (string | Uint8Array)[]) {
  writeFileSync(join(folder, name), Buffer.concat(parts.map((part) => Buffer.from(part))));
  return join(folder, name);
}

test("a compiled module gets its source's SHA-256 and a CRC of its own, once", () => {
  const path = written("receiver.aot", "\0aot and machine code", sealBytesOf(module));
  expect(araim(["seal", path]).status).toBe(0);
  const file = readFileSync(path);
  expect(file.readUInt32LE(file.length - 4)).toBe(crc32(file.subarray(0, -4)));
  expect(file.includes(createHash("sha256").update(module).digest())).toBe(true);
  expect(araim(["seal", path]).status).toBe(1);
});

test.each([
  ["that lost its seal", "\0aot and machine code"],
  ["that is not compiled", module],
])("a file %s is refused, and left as it is", (_, content) => {
  const path = written("other", content);
  expect(araim(["seal", path])).toMatchObject({ status: 1, stderr: expect.stringContaining("--emit-custom-sections") });
  expect(readFileSync(path)).toEqual(Buffer.from(content));
});
