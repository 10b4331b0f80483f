/** Lines that misbehave on purpose, and a stand-in for the firmware that needs no C compiler. */
import { createHash } from "node:crypto";
import { ABI_VERSION, type Core } from "../../../host/core/index.js";
import { encodeFrame, FrameReader } from "../../../host/engines/board/protocol.js";
import type { Link } from "../../../host/engines/board/link.js";
import { packageVersion } from "../../../host/package/files.js";

function words(...values: number[]) {
  return Buffer.from(Uint32Array.from(values).buffer);
}

/** Follows docs/contributing.md, with its numbers written out. */
export function mockFirmware(
  core: Core,
  module: Uint8Array,
  { protocol = 2, abi = ABI_VERSION, version = packageVersion(), room = 1e6 } = {},
): Link {
  const reader = new FrameReader();
  let greeted = false;
  let deliver: (bytes: Uint8Array) => void;
  const send = (type: number, sequence: number, ...parts: Uint8Array[]) =>
    void setImmediate(() => deliver(encodeFrame(type, sequence, Buffer.concat(parts))));
  return {
    listen(onBytes) {
      deliver = onBytes;
      send(0x80, 0);
    },
    write(bytes) {
      for (const frame of reader.read(bytes)) {
        if (frame === "damaged") send(0xff, 0, words(1));
        else if (frame.type === 0x01) {
          greeted = true;
          send(
            0x81,
            frame.sequence,
            words(protocol, abi, 0, 0, 0, room),
            createHash("sha256").update(module).digest(),
            Buffer.from(`${version}\0mock\0\0`),
          );
        } else if (!greeted) send(0xff, frame.sequence, words(2));
        else send(0x82, frame.sequence, words(0, 0, 0), core.exchange(frame.payload));
      }
    },
    close: async () => undefined,
  };
}

type Tamper = (bytes: Buffer) => Uint8Array;

/** Passes bytes through `toBoard` and `toHost`, which a test may replace at any time. */
export class FaultyLink implements Link {
  toBoard: Tamper = (bytes) => bytes;
  toHost: Tamper = (bytes) => bytes;
  framesSent = 0;
  private onBytes: (bytes: Uint8Array) => void = () => undefined;
  private onFailure: (problem: string) => void = () => undefined;

  constructor(private board: Link) {}

  listen(onBytes: (bytes: Uint8Array) => void, onFailure: (problem: string) => void) {
    this.onBytes = onBytes;
    this.onFailure = onFailure;
    const { board } = this;
    board.listen(
      (bytes) => board === this.board && onBytes(this.toHost(Buffer.from(bytes))),
      (problem) => board === this.board && onFailure(problem),
    );
  }

  write(bytes: Uint8Array) {
    this.framesSent++;
    this.board.write(this.toBoard(Buffer.from(bytes)));
  }

  /** Applies `tamper` to the next bytes that go one way, and to no others. */
  once(way: "toBoard" | "toHost", tamper: Tamper) {
    this[way] = (bytes) => {
      this[way] = (later) => later;
      return tamper(bytes);
    };
  }

  /** A reset: whatever was under way is lost, and `board` starts up on the same line. */
  reset(board: Link) {
    void this.board.close();
    this.board = board;
    this.listen(this.onBytes, this.onFailure);
  }

  close() {
    return this.board.close();
  }
}
