import { afterAll, describe, expect, test } from "vitest";
import { ResultView } from "../../core/generated.js";
import { encodeRequest } from "../../core/packed.js";
import { Random } from "../../simulate/random.js";
import { fixtureVectors } from "../../../lab/testing/core/vector-sets.js";
import { loadCore, readModule } from "../node.js";
import { canRun, imageOf } from "../../../lab/testing/engines/boards.js";
import { FaultyLink, mockFirmware } from "../../../lab/testing/engines/links.js";
import { BoardEngine } from "./board-engine.js";
import { Board } from "./board.js";
import { encodeFrame } from "./protocol.js";
import { openProcessLink, type Link } from "./link.js";
import { TARGETS } from "./targets.js";

const module = readModule();
const core = await loadCore();
const { paper } = await fixtureVectors();
const NOTHING = new Uint8Array();

const boards: Board[] = [];
afterAll(() => Promise.all(boards.map((board) => board.close())));

/** Where nothing is lost for good no timeout is waited out, so those tests can be patient with a busy computer. */
async function connect(firmware: Link, timeoutMs = 30_000) {
  const link = new FaultyLink(firmware);
  const patience = { handshakeMs: 30_000, resultMs: timeoutMs };
  const board = new Board("bench", link, module, patience);
  boards.push(board);
  await board.identify();
  return { link, board, engine: new BoardEngine(board, { emulated: false }) };
}

const flip = (at: number) => (bytes: Buffer) => bytes.map((byte, index) => (index === at ? byte ^ 0x10 : byte));
const cut = (from: number, to: number) => (bytes: Buffer) => bytes.filter((_, index) => index < from || index >= to);
const insert =
  (at: number, ...extra: number[]) =>
  (bytes: Buffer) =>
    Buffer.concat([bytes.subarray(0, at), Buffer.from(extra), bytes.subarray(at)]);

const nativeImage = canRun("native") ? await imageOf("native") : undefined;
const FIRMWARES = [
  { label: "a mock of the firmware", present: true, start: () => mockFirmware(core, module) },
  {
    label: "the native firmware",
    present: !!nativeImage,
    start: () => openProcessLink(TARGETS.native, `${nativeImage}`),
  },
];

// Most of their time goes in waiting for the line to be still.
describe.concurrent.each(FIRMWARES.filter(({ present }) => present))("a faulty line to $label", ({ start }) => {
  const DAMAGE = Object.entries({
    "a changed type": flip(1),
    "a changed sequence number": flip(2),
    "a changed length": flip(5),
    "a changed count": flip(20),
    "a changed number": flip(100),
    "a lost byte": cut(50, 51),
    "a lost stretch": cut(3, 200),
    "an extra byte": insert(60, 0),
    "a stray end of frame": insert(60, 0xc0),
  });

  test.each(["toBoard", "toHost"] as const)(
    "damage on the way %s leads to a retry and the right result",
    async (way) => {
      const { link, engine } = await connect(start());
      for (const [index, [label, tamper]] of DAMAGE.entries()) {
        const before = link.framesSent;
        link.once(way, tamper);
        expect(await engine.solve(paper[index]), label).toEqual(core.solve(paper[index]));
        expect(link.framesSent - before, label).toBeGreaterThan(1);
      }
    },
  );

  test("a frame that is lost whole, or loses its end, is sent again after the timeout", async () => {
    const { link, engine } = await connect(start(), 400);
    for (const way of ["toBoard", "toHost"] as const) {
      for (const [index, tamper] of [() => NOTHING, (bytes: Buffer) => bytes.subarray(0, -1)].entries()) {
        link.once(way, tamper);
        expect(await engine.solve(paper[index])).toEqual(core.solve(paper[index]));
      }
    }
  });

  test("a repeated answer is not taken for the next epoch's", async () => {
    const { link, engine } = await connect(start());
    link.toBoard = (bytes) => Buffer.concat([bytes, bytes]);
    for (const request of paper.slice(0, 5)) expect(await engine.solve(request)).toEqual(core.solve(request));
  });

  test("under steady noise both ways, every epoch of a run comes back right and in order", async () => {
    const { link, engine } = await connect(start(), 1000);
    const random = new Random(7);
    link.toBoard = link.toHost = (bytes) =>
      bytes.filter(() => random.uniform() > 5e-5).map((byte) => (random.uniform() > 5e-5 ? byte : ~byte));
    const requests = paper.slice(0, 20);
    const results = await Promise.all(requests.map((request) => engine.solve(request)));
    expect(results).toEqual(requests.map((request) => core.solve(request)));
    expect(link.framesSent).toBeGreaterThan(requests.length + 3);
  });

  test("a reset between epochs, or during one, leads to a new handshake and the right result", async () => {
    const { link, engine } = await connect(start());
    link.reset(start());
    expect(await engine.solve(paper[0])).toEqual(core.solve(paper[0]));
    link.once("toHost", (bytes) => {
      link.reset(start());
      return bytes.subarray(0, 100);
    });
    expect(await engine.solve(paper[1])).toEqual(core.solve(paper[1]));
  });

  test("a board that comes back from a reset with another module is refused, then and afterwards", async () => {
    const { link, engine } = await connect(start());
    link.reset(mockFirmware(core, Buffer.from("another module")));
    await expect(engine.solve(paper[0])).rejects.toThrow(
      /^bench: the firmware has the module with SHA-256 \w{64}, and/,
    );
    await expect(engine.solve(paper[0])).rejects.toThrow(/SHA-256/);
  });

  test("a board that falls silent gives an error that says so", async () => {
    const { link, engine } = await connect(start(), 30);
    link.toHost = () => NOTHING;
    await expect(engine.solve(paper[0])).rejects.toThrow(/^bench: no answer to a request in 5 attempts \(silence\)/);
  });

  test("a line that spoils every frame gives an error that says so", async () => {
    const { link, engine } = await connect(start());
    link.toBoard = flip(100);
    await expect(engine.solve(paper[0])).rejects.toThrow(/in 20 attempts \(a damaged request\)/);
  });
});

test.each([
  [0, 1],
  [2.5, 3],
  [1000, 32],
])("firmware with room for %d requests has %d on the line", async (requests, most) => {
  const { packed } = encodeRequest(paper[0]);
  const { link, board } = await connect(mockFirmware(core, module, { room: requests * packed.length }));
  const before = link.framesSent;
  const replies = Array.from({ length: 50 }, () => board.exchange(packed));
  expect(link.framesSent - before).toBe(most);
  await Promise.all(replies);
  expect(link.framesSent - before).toBe(50);
});

describe("the handshake", () => {
  test.each([
    [{ protocol: 1 }, /protocol version 1, and this host 2/],
    [{ version: "0.0.9" }, /has araim 0\.0\.9, and this host \d+\.\d+/],
    [{ abi: 99 }, /ABI version 99, and this host \d/],
  ])("refuses firmware with %o", async (identity, message) => {
    await expect(connect(mockFirmware(core, module, identity))).rejects.toThrow(message);
  });

  test("is not answered by a line that only echoes", async () => {
    let echo: (bytes: Uint8Array) => void;
    const link: Link = {
      listen: (onBytes) => (echo = onBytes),
      write: (bytes) => echo(bytes),
      close: async () => undefined,
    };
    const board = new Board("loop", link, module, { handshakeMs: 10, resultMs: 10 });
    await expect(board.identify()).rejects.toThrow(/^loop: no answer to the handshake/);
  });
});

test("verifying catches a result that is one bit off, though its frame is sound", async () => {
  const skewed = {
    exchange(packed: Uint8Array) {
      const result = core.exchange(packed);
      new ResultView(new DataView(result.buffer), 0).levels.vplM *= 1 - Number.EPSILON;
      return result;
    },
  } as typeof core;
  const { board } = await connect(mockFirmware(skewed, module));
  const engine = new BoardEngine(board, { emulated: false, reference: core });
  await expect(engine.solve(paper[0])).rejects.toThrow(
    /^bench: in the result, the VPL of request 1 is [\d.]+, where Node's is [\d.]+$/,
  );
});

describe.runIf(nativeImage)("the native firmware", () => {
  const { packed } = encodeRequest(paper[0]);

  test.each([
    ["shorter", packed.subarray(0, -1)],
    ["longer", Buffer.concat([packed, Buffer.alloc(20_000)])],
    ["far shorter", NOTHING],
  ])("refuses a request that is %s than its counts call for, and serves the next", async (_, wrong) => {
    const { board } = await connect(FIRMWARES[1].start());
    await expect(board.exchange(wrong)).rejects.toThrow(/refused a message, with code 4/);
    expect((await board.exchange(packed)).packed).toEqual(Buffer.from(core.exchange(packed)));
  });

  test("refuses a message of an unknown type", async () => {
    const { link, board } = await connect(FIRMWARES[1].start());
    link.once("toBoard", (bytes) => encodeFrame(0x33, bytes.readUInt16LE(2), packed));
    await expect(board.exchange(packed)).rejects.toThrow(/refused a message, with code 3/);
  });
});
