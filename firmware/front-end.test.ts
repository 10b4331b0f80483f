import { execFileSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { describe, expect, onTestFinished, test } from "vitest";
import { ResultView, STATUS_NAMES } from "../host/core/generated.js";
import { isUsable } from "../host/core/index.js";
import { Board } from "../host/engines/board/board.js";
import { BoardFrontEnd } from "../host/engines/board/front-end.js";
import { openProcessLink } from "../host/engines/board/link.js";
import { TARGETS } from "../host/engines/board/targets.js";
import { loadCore, readModule } from "../host/engines/node.js";
import { gpsSecondsOfDate } from "../host/gnss/time.js";
import { GuardFilter } from "../host/guard/filter.js";
import { guardBlocks } from "../host/guard/settings.js";
import { RANGE_KIND_NAMES, SATELLITE_STATE_NAMES } from "../host/receiver/generated.js";
import { openLocalPort, readReceiverModule } from "../host/receiver/port.js";
import { resolveSettings } from "../host/replay/settings.js";
import { hasRecordings, recordingPath } from "../lab/testing/availability.js";
import { scratchFolder } from "../lab/testing/cli.js";
import { canRun, imageOf, startEngine, THOROUGH } from "../lab/testing/engines/boards.js";
import { FaultyLink } from "../lab/testing/engines/links.js";
import { nativeProgram, run } from "../lab/testing/firmware/programs.js";
import { epochsOf, verdictOf } from "../lab/testing/firmware/streams.js";
import { rawx } from "../lab/testing/formats/ubx/encode.js";
import { baseOf, bytesOfEpoch, flownEpochs } from "../lab/testing/guard/flights.js";

const folder = scratchFolder();
const core = await loadCore();
const solveInNode = (request: Uint8Array) => core.exchange(request);
const WITH_FRONT_END = { RECEIVER: "1" };
const LOGS = [
  { format: "UBX", file: "ubx-urban-2024-269/walk.ubx", settings: {} },
  {
    format: "RTCM",
    file: "rtcm-msm7-str1-2018-195/week-rollover-STR17.rtcm3",
    settings: { approximateTime: gpsSecondsOfDate(2018, 7, 14, 43_200), systems: ["G"] },
  },
];
/** Enough for every ephemeris, and some usable epochs after them. */
const SHORT_LOG_BYTES = 250_000;
const readLog = (file: string) => readFileSync(recordingPath(file)).subarray(0, THOROUGH ? undefined : SHORT_LOG_BYTES);
const statusOf = ({ verdict }) => STATUS_NAMES[verdictOf(verdict).status];

describe.each(THOROUGH ? ["native", "qemu-m7", "qemu-f405"] : ["native"])("with both modules on %s", (name) => {
  test.runIf(canRun(name) && hasRecordings()).each(LOGS)(
    "a real $format log gives Node's requests, results and verdicts, to the byte",
    async ({ file, settings }) => {
      const { board, receiver } = await startEngine(name, { variables: WITH_FRONT_END });
      const solveOnBoard = async (request) => (await board.exchange(request)).packed;
      const expected = await epochsOf(readLog(file), openLocalPort(), solveInNode, settings);
      const found = await epochsOf(readLog(file), receiver, solveOnBoard, settings);
      const bytesOf = (epochs) => epochs.map((epoch) => Buffer.concat(Object.values(epoch)).toString("base64"));
      expect(bytesOf(found)).toEqual(bytesOf(expected));
      expect(expected.map(statusOf).filter(isUsable).length).toBeGreaterThan(10);
    },
  );
});

describe.runIf(canRun("native"))("the C interface", () => {
  test.runIf(hasRecordings())("gives the stream example Node's verdicts", async () => {
    const log = readLog(LOGS[0].file);
    const program = await nativeProgram("firmware/example/stream.c", folder);
    const settings = await resolveSettings({ profile: "vehicle", isd: "committed", systems: ["G", "E"] });
    const expected = (await epochsOf(log, openLocalPort(), solveInNode, settings)).map((epoch) => {
      const { time, levels } = verdictOf(epoch.verdict);
      const { heightM } = new ResultView(new DataView(Uint8Array.from(epoch.result).buffer), 0);
      return [time, ...(isUsable(statusOf(epoch)) ? [heightM, levels.vplM, levels.hplM] : [])].map((x) => x.toFixed(3));
    });
    const lines = execFileSync(program, { input: log, encoding: "utf8" }).trim().split("\n");
    expect(lines.map((line) => line.match(/-?\d+\.\d+/g))).toEqual(expected);
  });

  test("takes a base's bytes between the rover's, and gives Node's reports", async () => {
    const flight = flownEpochs(30, { spreadS: 1 });
    const [rover, base] = [flight.map(bytesOfEpoch), baseOf(flight)];
    const filter = new GuardFilter(await guardBlocks({ profile: "vehicle", isd: "committed", systems: ["G", "E"] }));
    const expected = rover.flatMap((bytes, index) => (filter.pushBase(base[index]), filter.push(bytes)));
    expect(RANGE_KIND_NAMES[filter.verdict.kind]).toBe("differential");
    const counted = (bytes) => [Buffer.of(bytes.length & 0xff, bytes.length >> 8), bytes];
    const input = Buffer.concat(rover.flatMap((bytes, index) => [...counted(base[index]), ...counted(bytes)]));
    const program = await nativeProgram("lab/testing/firmware/two_streams.c", folder);
    expect(execFileSync(program, { input, encoding: "utf8" })).toBe(String(Buffer.concat(expected)));
  });

  test("takes decoded records, and refuses slips", async () => {
    const [SUCCESS, NOT_INITIALISED, ABI, REFUSED] = [0, 1, 2, 7];
    const verdict = (state: string, solved: string) =>
      `(status ${STATUS_NAMES.indexOf("unavailable")}, state ${SATELLITE_STATE_NAMES.indexOf(state)}, ${solved})`;
    const printed = run(await nativeProgram("lab/testing/firmware/records.c", folder), []);
    expect(printed.split("\n").map((line) => line.trim())).toEqual([
      `before the start: ${NOT_INITIALISED}`,
      `with no araim_init, and after one that failed: ${NOT_INITIALISED} ${ABI} ${ABI}`,
      `no support data, or none for BeiDou: ${REFUSED} ${REFUSED} ${REFUSED}`,
      "standard: 1 60",
      `exceptions: ${REFUSED} ${SUCCESS}`,
      `no monitor: ${verdict("noEphemeris", "unsolved")} ${NOT_INITIALISED}`,
      `withdrawn: ${SUCCESS} ${verdict("unhealthy", "solved")} ${SUCCESS}`,
      `ionosphere, then zeros: ${SUCCESS} ${REFUSED}`,
      `base: ${SUCCESS} ${REFUSED} ${REFUSED} ${SUCCESS} ${verdict("unhealthy", "solved")} ${SUCCESS} 5`,
      `no time, too many: ${REFUSED} ${REFUSED}`,
    ]);
  });
});

describe.runIf(canRun("native"))("the front end over a line", () => {
  const stream = Buffer.concat([0, 1, 2].map((second) => rawx(100_000 + second, [{}, { sigId: 3 }])));
  const started = async () => openProcessLink(TARGETS.native, await imageOf("native"));

  async function connect() {
    const link = new FaultyLink(await started());
    const board = new Board("bench", link, readModule(), { handshakeMs: 30_000, resultMs: 30_000 });
    onTestFinished(() => board.close());
    await board.identify();
    return { link, board };
  }

  test("runs nothing twice and takes no damaged bytes, however often a message is sent", async () => {
    const { link, board } = await connect();
    const frontEnd = await BoardFrontEnd.load(board, readReceiverModule());
    // Byte 8 names the block or the operation.
    link.toBoard = (bytes) => Buffer.concat([bytes, bytes, bytes.map((byte, at) => (at === 8 ? byte ^ 2 : byte))]);
    const expected = await epochsOf(stream, openLocalPort(), solveInNode);
    expect(await epochsOf(stream, frontEnd, solveInNode)).toEqual(expected);
    expect(expected).toHaveLength(3);
  });

  test("stops after a reset, since what it had heard is gone", async () => {
    const { link, board } = await connect();
    const frontEnd = await BoardFrontEnd.load(board, readReceiverModule());
    link.reset(await started());
    await expect(frontEnd.run("feed")).rejects.toThrow(/^bench: the front end has lost all that it had heard/);
  });

  test("firmware with another front end is refused", async () => {
    const loading = BoardFrontEnd.load((await connect()).board, Buffer.from("another"));
    await expect(loading).rejects.toThrow(/front end with SHA-256 \w{64}, and/);
  });

  test.runIf(canRun("qemu-m7"))("and so is firmware with none", async () => {
    const loading = BoardFrontEnd.load((await startEngine("qemu-m7")).board, readReceiverModule());
    await expect(loading).rejects.toThrow(/has no front end: build it with RECEIVER=1/);
  });
});
