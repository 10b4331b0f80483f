/** The rule on age, with a PC's live input. firmware/guard-timing.test.ts has the same rule on a board. */
import { afterEach, expect, test, vi } from "vitest";
import { altered } from "../../lab/testing/formats/ubx/encode.js";
import { AIRLINER } from "../../lab/testing/gnss/records.js";
import { readNmea, runGuard } from "../../lab/testing/guard/clients.js";
import { bytesOfEpoch, flownEpochs } from "../../lab/testing/guard/flights.js";
import { FIRST } from "../../lab/testing/guard/logs.js";
import { LineLoad } from "./devices.js";
import { guard } from "./guard.js";

const FLIGHT = flownEpochs(100, { rateHz: 5, velocity: [30, 0, 0], pagesEveryS: 4 });
const OPTIONS = { ...AIRLINER, limits: false };
let nowMs;
afterEach(() => vi.restoreAllMocks());

/** Each epoch comes when `arrivalOf` says, or when the guard next reads. */
async function* live(epochs, arrivalOf = ({ atMs }) => atMs) {
  vi.spyOn(performance, "now").mockImplementation(() => nowMs);
  nowMs = 0;
  for (const epoch of epochs) {
    nowMs = Math.max(nowMs, arrivalOf(epoch));
    yield bytesOfEpoch(epoch);
  }
}

/** A letter for each epoch: F for a fix. */
async function outcome(input, options = {}) {
  const { reports, warnings } = await runGuard(input, { ...OPTIONS, ...options });
  return { fixes: reports.map((report) => (readNmea(report).fix ? "F" : "-")).join(""), warnings };
}

const RECORDED = (await outcome(FLIGHT.map(bytesOfEpoch))).fixes;
const stopped =
  (fromMs, toMs) =>
  ({ atMs }) =>
    atMs >= fromMs ? Math.max(atMs, toMs) : atMs;

test.each([
  ["at its own pace", ({ atMs }) => atMs],
  ["with 240 ms of jitter", ({ atMs }) => atMs + (atMs % 1000 === 0 ? 240 : 0)],
  ["all at once", () => 0],
])("input that comes %s gives the file's fixes", async (_, arrivalOf) => {
  expect(RECORDED).toMatch(/^-{1,20}F+$/);
  expect(await outcome(live(FLIGHT, arrivalOf))).toEqual({ fixes: RECORDED, warnings: [] });
});

test("after a stop of 5 s, those that are over 250 ms late are withheld, with a warning", async () => {
  expect(await outcome(live(FLIGHT, stopped(8000, 13_000)))).toEqual({
    fixes: RECORDED.slice(0, 40) + "-".repeat(24) + RECORDED.slice(64),
    warnings: [expect.stringContaining("too late")],
  });
  expect((await outcome(live(FLIGHT, stopped(8000, 13_000)), { maxAge: 0 })).fixes).toBe(RECORDED);
});

test("so are the first fixes of all, if the stop began before them", async () => {
  expect((await outcome(live(FLIGHT, stopped(600, 10_000)))).fixes).toBe("-".repeat(49) + RECORDED.slice(49));
});

test("a fix that has waited for the output's reader is not sent", async () => {
  const sent = [];
  async function* inOnePiece() {
    yield Buffer.concat(FLIGHT.map(bytesOfEpoch));
  }
  vi.spyOn(performance, "now").mockImplementation(() => 100 * sent.filter(Boolean).length);
  const summary = await guard(inOnePiece(), { ...OPTIONS, onOutput: (report) => void sent.push(readNmea(report).fix) });
  expect([sent.filter(Boolean).length, summary.fixes]).toEqual([3, 3]);
});

test("a steady lag is never forgiven, and a lag that grows by 0.1% is seen", async () => {
  const hours = flownEpochs(200, { rateHz: 1 / 30, velocity: [0, 0, 0], spreadS: 30 });
  const steady = await outcome(live(hours, ({ atMs }) => atMs + (atMs >= 300_000 ? 400 : 0)));
  expect(steady.fixes).toMatch(/^-{1,3}F+-{190}$/);
  expect((await outcome(live(hours, ({ atMs }) => 1.001 * atMs))).fixes).toMatch(/^-{1,3}F+-{188,190}$/);
  expect((await outcome(live(hours.slice(0, 60), ({ atMs }) => 1.00019 * atMs))).fixes).toMatch(/^-{1,3}F+$/);
});

test.each([0.5, 2, 7200])("a receiver that starts %f s ahead, and corrects that, has its fixes", async (aheadS) => {
  const ahead = (epoch) => altered(epoch.ranges, (payload) => void payload.writeDoubleLE(epoch.tow + aheadS));
  const epochs = FLIGHT.map((epoch, index) => (index < 4 ? { ...epoch, ranges: ahead(epoch) } : epoch));
  expect((await outcome(live(epochs))).fixes).toMatch(/F{60}$/);
});

test("fixes come back after time that was pulled ahead, as from a file", async () => {
  const towAt = (s) => FIRST + s + (s < 15 ? 600 : 0);
  const epochs = flownEpochs(50, { towAt, pagesEveryS: 5 });
  const { fixes } = await outcome(live(epochs));
  expect(fixes).toMatch(/^-+F+-{20,}F{10,}$/);
});

test.each([
  [1, true],
  [0.96, true],
  [0.85, false],
  [3, false],
])("a serial line that carries %f of its rate counts as full: %s", (share, isFull) => {
  const load = new LineLoad(115_200);
  for (let atMs = 0; atMs < 10_000; atMs += 16) load.hear(16 * 11.52 * share, atMs + (atMs % 160 === 0 ? 15 : 0));
  expect(load.busyMs > 3000).toBe(isFull);
});
