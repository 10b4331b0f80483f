import { describe, expect, onTestFinished, test, vi } from "vitest";
import { canRun, imageOf } from "../../../lab/testing/engines/boards.js";
import { FaultyLink } from "../../../lab/testing/engines/links.js";
import { ResultView } from "../../core/generated.js";
import { formatGpsTime } from "../../gnss/time.js";
import { packageFile } from "../../package/files.js";
import { BLOCK_NAMES, EpochView } from "../../receiver/generated.js";
import { readReceiverModule } from "../../receiver/port.js";
import { replayOnce } from "../../replay/replay.js";
import { loadCore, readModule } from "../node.js";
import { BoardEngine } from "./board-engine.js";
import { Board } from "./board.js";
import { encodeFrame, FrameReader, type Frame } from "./protocol.js";
import { BoardFrontEnd } from "./front-end.js";
import { openProcessLink } from "./link.js";
import { TARGETS } from "./targets.js";

const FILES = ["obs", "nav"].map((kind) => packageFile(`fixtures/simulated/demo.${kind}`));
const OPTIONS = { profile: "lpv200", isd: "study", maxEpochs: 12 } as const;
const [WRITE, RESULT] = [0x04, 0x82];

async function connect(hasFrontEnd: boolean, resultMs = 30_000) {
  const link = new FaultyLink(openProcessLink(TARGETS.native, await imageOf("native")));
  const board = new Board("bench", link, readModule(), { handshakeMs: 30_000, resultMs });
  onTestFinished(() => board.close());
  await board.identify();
  const receiver = hasFrontEnd ? await BoardFrontEnd.load(board, readReceiverModule()) : undefined;
  return { link, engine: new BoardEngine(board, { emulated: false, receiver, reference: await loadCore() }) };
}

async function epochsOn(engine?: BoardEngine, epochs = [], options = {}) {
  const onEpoch = (epoch) => void epochs.push(epoch);
  await replayOnce(FILES, { ...OPTIONS, ...options, onEpoch }, { engine });
  return epochs;
}

/** Changes frames and leaves them sound, as faulty firmware would. */
function rewriting(change: (frame: Frame) => void) {
  const reader = new FrameReader();
  const rewritten = (frame: Frame) => (change(frame), encodeFrame(frame.type, frame.sequence, frame.payload));
  return (bytes: Buffer) => Buffer.concat([...reader.read(bytes)].map(rewritten));
}

const dataOf = (bytes: Buffer) => new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
const clockOf = ({ time }) => formatGpsTime(time).slice(11);
const inNode = await epochsOn();

describe.runIf(canRun("native"))("firmware that follows a replay", () => {
  test.each([false, true])("is sent later epochs before it answers the first (front end: %s)", async (hasFrontEnd) => {
    const { link, engine } = await connect(hasFrontEnd);
    const before = link.framesSent;
    let ahead = 0;
    link.once("toHost", (bytes) => ((ahead = link.framesSent - before), bytes));
    expect(await epochsOn(engine)).toEqual(inNode);
    expect(engine.firmware).toMatchObject({ verified: 12, counter: "nanoseconds" });
    // The front end's settings go out before the files are opened.
    expect(ahead).toBeGreaterThanOrEqual(hasFrontEnd ? 3 : 4);
  });

  test("gives Node's epochs over a line that loses and changes bytes, with its front end in step", async () => {
    const { link, engine } = await connect(true, 500);
    let damaged = 0;
    const noisy =
      (period: number, passed = 0) =>
      (bytes: Buffer) =>
        Buffer.from([...bytes].flatMap((byte) => (++passed % period > 0 ? [byte] : ++damaged % 2 ? [] : [~byte])));
    [link.toBoard, link.toHost] = [noisy(29_989), noisy(4999)];
    expect(await epochsOn(engine)).toEqual(inNode);
    expect(damaged).toBeGreaterThan(5);
  });

  test("does not charge a span's first epoch with the front end's work on those that lead in", async () => {
    const { engine } = await connect(true);
    const follower = await engine.follower();
    // Each operation costs 1, in place of a time that varies.
    const counted = engine.receiver.counted.bind(engine.receiver);
    engine.receiver.counted = async (operation) => ({ ...(await counted(operation)), count: 1 });
    const costs = [];
    const follow = (request, subject, take) =>
      follower.follow(request, subject, (answer, cost) => take(answer, costs.push(cost)));
    vi.spyOn(engine, "follower").mockResolvedValue({ ...follower, follow });
    await epochsOn(engine, [], { from: { afterS: 300 }, maxEpochs: 2 });
    expect(costs[0]).toBeGreaterThan(0);
    expect(costs).toEqual([costs[0], costs[0]]);
  });

  test("answers again for steps whose answers were all lost", async () => {
    const { link, engine } = await connect(true, 300);
    let heard = 0;
    link.toHost = (bytes) => bytes.filter(() => ++heard < 3000 || heard > 9000);
    expect(await epochsOn(engine)).toEqual(inNode);
  });

  test("keeps in step through epochs before the span", async () => {
    const options = { from: { afterS: 1800 }, maxEpochs: 3 };
    expect(await epochsOn((await connect(true)).engine, [], options)).toEqual(await epochsOn(undefined, [], options));
  });

  test("that gets a level wrong is named by field and time, and only the epochs before go out", async () => {
    const { link, engine } = await connect(false);
    let results = 0;
    link.toHost = rewriting(({ type, payload }) => {
      if (type === RESULT && ++results === 5) new ResultView(dataOf(payload), 12).levels.vplM = 1;
    });
    const epochs = [];
    await expect(epochsOn(engine, epochs)).rejects.toThrow(
      new RegExp(`the VPL at ${clockOf(inNode[4])} on [\\d-]+ is 1, where Node's is ${inNode[4].result.vpl}$`),
    );
    expect(epochs).toEqual(inNode.slice(0, 4));
  });

  test("whose front end makes another request is named by field, satellite and time", async () => {
    const { link, engine } = await connect(true);
    let written = 0;
    link.toBoard = rewriting(({ type, payload }) => {
      if (type !== WRITE || BLOCK_NAMES[payload[2]] !== "epoch" || ++written !== 3) return;
      new EpochView(dataOf(payload), 3).observations(0).pseudorangeM += 1;
    });
    await expect(epochsOn(engine)).rejects.toThrow(
      new RegExp(`in the request, \\S+ of [GE]\\d\\d at ${clockOf(inNode[2])} on .*`),
    );
  });
});
