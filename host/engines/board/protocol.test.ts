import { gzipSync } from "node:zlib";
import fc from "fast-check";
import { expect, test } from "vitest";
import { encodeFrame, FrameReader } from "./protocol.js";

const read = (bytes: Uint8Array) => [...new FrameReader().read(bytes)];

test("a frame is its header, its payload and gzip's CRC, with SLIP's escapes", () => {
  const crc = gzipSync(Uint8Array.of(2, 0x34, 0x12, 3, 0, 0xc0, 7, 0xdb)).subarray(-8, -4);
  const expected = [0xc0, 2, 0x34, 0x12, 3, 0, 0xdb, 0xdc, 7, 0xdb, 0xdd, ...crc, 0xc0];
  expect([...encodeFrame(2, 0x1234, Uint8Array.of(0xc0, 7, 0xdb))]).toEqual(expected);
});

test("a frame is found after any noise, however its bytes are cut up", () => {
  const bytes = fc
    .array(fc.oneof(fc.constantFrom(0xc0, 0xdb, 0xdc, 0xdd), fc.nat(255)))
    .map((list) => Buffer.from(list));
  const property = fc.property(bytes, bytes, fc.nat(0xffff), fc.nat(30), (noise, payload, sequence, cut) => {
    const line = Buffer.concat([noise, encodeFrame(0x82, sequence, payload)]);
    const reader = new FrameReader();
    const frames = [...reader.read(line.subarray(0, cut)), ...reader.read(line.subarray(cut))];
    expect(frames.filter((frame) => frame !== "damaged")).toEqual([{ type: 0x82, sequence, payload }]);
  });
  fc.assert(property, { seed: 1, numRuns: 300 });
});

test("no flipped bit and no lost byte yields another frame", () => {
  const line = encodeFrame(0x82, 9, Buffer.from("levels\xc0\xdb", "latin1"));
  const [sent] = read(line);
  for (let at = 1; at < line.length; at++) {
    const flipped = Array.from({ length: 8 }, (_, bit) =>
      line.map((byte, index) => (index === at ? byte ^ (1 << bit) : byte)),
    );
    for (const spoilt of [...flipped, line.filter((_, index) => index !== at)]) {
      for (const frame of read(spoilt)) expect([sent, "damaged"]).toContainEqual(frame);
    }
  }
});

test("an endless run of bytes counts as one damaged frame", () => {
  const frames = read(Buffer.concat([Buffer.alloc(200_000, 0x55), encodeFrame(0x80, 0, Buffer.alloc(0))]));
  expect(frames).toEqual(["damaged", { type: 0x80, sequence: 0, payload: Buffer.alloc(0) }]);
});
